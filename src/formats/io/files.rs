//! Reading files, and writing them so that a failure leaves the old one whole.

use std::fs;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::{Parsed, limits, paths, text};
use crate::error::{Error, Result};

/// An I/O error as a clause for the user.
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

/// Reads and decodes a file, and puts the file's name into any error.
pub(crate) fn read_with<T>(path: &Path, decode: impl FnOnce(&[u8]) -> Parsed<T>) -> Result<T> {
    decode(&read(path)?).map_err(|cause| Error::read(path, cause))
}

/// Reads a file that another file names. Pipes and devices are refused, since reading them might never end.
pub(crate) fn read_named(path: &Path) -> io::Result<Vec<u8>> {
    let path = paths::find(path)?;
    if path.is_file() { read_within_limit(&path) } else { Err(io::Error::other("it is not an ordinary file")) }
}

fn read_within_limit(path: &Path) -> io::Result<Vec<u8>> {
    let (file, mut bytes) = (fs::File::open(path)?, Vec::new());
    let (length, most) = (file.metadata()?.len(), limits::FILE_BYTES);
    let too_large = || io::Error::other(format!("it is too large. The limit is {} MB", most >> 20));
    if length > most {
        return Err(too_large());
    }
    (&file).take(text::PREFIX_BYTES as u64).read_to_end(&mut bytes)?;
    // An Aseprite file begins with its length, which may look like text, but a zero follows in its header.
    if text::opens_with(&bytes, &["<", "{"]) && !bytes.contains(&0) {
        limits::check_text(length).map_err(io::Error::other)?;
    }
    bytes.try_reserve_exact(length as usize)?;
    // A pipe reports a length of 0, so the bytes are counted as well.
    file.take(most).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > most { Err(too_large()) } else { Ok(bytes) }
}

pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn folder_of(path: &Path) -> &Path {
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
    if is_protected(path) {
        return Err(Error::write(path, "permission is denied, since the file is write-protected"));
    }
    Ok(())
}

/// Moving a new file over an old one asks only the folder's permission, so the old file's must be asked here.
fn is_protected(path: &Path) -> bool {
    let is_denied = |error: io::Error| error.kind() == io::ErrorKind::PermissionDenied;
    let refuses_writing = || fs::OpenOptions::new().append(true).open(path).is_err_and(is_denied);
    fs::metadata(path).is_ok_and(|old| old.is_file() && (old.permissions().readonly() || refuses_writing()))
}

pub fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).map_err(|error| Error::write(path, cause(&error)))
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    write_with(path, |file| file.write_all(bytes))
}

/// Writes a temporary file in the same folder, then moves it to `path`.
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
            // `create_new` gives the permissions of any new file, where a temporary file's would be private.
            let create = |path: &Path| fs::File::create_new(path);
            let temporary = tempfile::Builder::new().prefix(".wavesmith").make_in(folder_of(&target), create)?;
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
