//! Reading files, and writing them so that a failure leaves the old one whole.

use std::fs;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::{limits, paths};
use crate::error::{Error, Result};

pub(crate) fn cause(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".into(),
        io::ErrorKind::PermissionDenied => "permission is denied".into(),
        io::ErrorKind::IsADirectory => "it is a folder".into(),
        io::ErrorKind::StorageFull => "the disk is full".into(),
        io::ErrorKind::ReadOnlyFilesystem => "the disk is read-only".into(),
        _ => error.to_string(),
    }
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    read_within_limit(path).map_err(|error| Error::read(path, cause(&error)))
}

/// Reads a file that another one names. A pipe or a device there could keep the program waiting for good.
pub(crate) fn read_named(path: &Path) -> io::Result<Vec<u8>> {
    let path = paths::find(path)?;
    if path.is_file() { read_within_limit(&path) } else { Err(io::Error::other("it is not an ordinary file")) }
}

fn read_within_limit(path: &Path) -> io::Result<Vec<u8>> {
    let (file, mut bytes) = (fs::File::open(path)?, Vec::new());
    // A pipe does not know its length.
    if file.metadata()?.len() > limits::FILE_BYTES
        || file.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes)? as u64 > limits::FILE_BYTES
    {
        return Err(io::Error::other(format!("it is too large. The limit is {} MB", limits::FILE_BYTES >> 20)));
    }
    Ok(bytes)
}

/// The file's name without its folder and extension.
pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Finds the commonest reasons why a write would fail, before any work is spent on it.
pub fn check_writable(path: &Path) -> Result<()> {
    if path.is_dir() {
        return Err(Error::write(path, "it is a folder"));
    }
    if !folder_of(path).is_dir() {
        return Err(Error::write(path, format!("the folder {} does not exist", folder_of(path).display())));
    }
    Ok(())
}

pub fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).map_err(|error| Error::write(path, cause(&error)))
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    write_with(path, |file| file.write_all(bytes))
}

/// Writes beside the file, then moves the result into its place.
pub(crate) fn write_with(path: &Path, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    Staged::new(path, contents)?.commit()
}

/// A file that is written, but not yet in its place. Files that belong together are all staged before any is moved.
pub(crate) struct Staged {
    temporary: TempPath,
    target: PathBuf,
}

impl Staged {
    pub fn new(path: &Path, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<Self> {
        check_writable(path)?;
        let write = || {
            // A link stays a link, and the file that it points to is replaced.
            let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
            // Opened the usual way, it gets the permissions of any new file instead of a temporary file's private ones.
            let temporary = tempfile::Builder::new()
                .prefix(".wavesmith")
                .make_in(folder_of(&target), |p| fs::File::create_new(p))?;
            if let Ok(old) = fs::metadata(&target) {
                temporary.as_file().set_permissions(old.permissions())?;
            }
            let mut writer = BufWriter::new(temporary.as_file());
            contents(&mut writer)?;
            writer.into_inner()?.sync_data()?;
            Ok(Self { temporary: temporary.into_temp_path(), target })
        };
        write().map_err(|error| Error::write(path, cause(&error)))
    }

    pub fn commit(self) -> Result<()> {
        self.temporary.persist(&self.target).map_err(|failure| Error::write(&self.target, cause(&failure.error)))
    }
}
