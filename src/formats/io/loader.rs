//! Fetches the files that an opened file names, from the disk or the bundled samples, and gathers warnings.

use std::cell::{Cell, OnceCell, RefCell};
use std::io;
use std::path::{Path, PathBuf};

use super::{Parsed, files, limits, paths};

/// Where the artist has found the files that one opened file names in vain.
#[derive(Clone, Debug, Default)]
pub struct FoundFiles {
    /// Each path as it is named, with the file that stands for it.
    pairs: Vec<(PathBuf, PathBuf)>,
}

impl FoundFiles {
    pub fn add(&mut self, named: PathBuf, found: PathBuf) {
        self.pairs.insert(0, (named, found));
    }

    /// Files that were moved were likely moved together, so the others are looked for beside those that are found.
    fn instead_of(&self, path: &Path) -> Option<PathBuf> {
        if self.pairs.is_empty() || paths::find(path).is_ok() {
            return None;
        }
        let chosen = self.pairs.iter().filter(|(named, _)| named == path).map(|(_, found)| found.clone());
        let namesakes = self.pairs.iter().filter_map(|(_, found)| Some(found.with_file_name(path.file_name()?)));
        chosen.chain(namesakes).find(|candidate| candidate.is_file())
    }
}

pub struct Loader {
    read_file: fn(&Path) -> io::Result<Vec<u8>>,
    pub found: FoundFiles,
    pixels_spent: Cell<u64>,
    pub warnings: RefCell<Vec<String>>,
    /// The first warning of an unknown name, which may be why a file is then refused.
    first_slip: OnceCell<String>,
    /// Every path asked for, including missing files, which the editor watches for too.
    pub requested: RefCell<Vec<PathBuf>>,
    /// The latest path that led to no file.
    pub missing: RefCell<Option<PathBuf>>,
}

impl Loader {
    pub fn new(read_file: fn(&Path) -> io::Result<Vec<u8>>) -> Self {
        let (found, pixels_spent, warnings, first_slip, requested, missing) = Default::default();
        Self { read_file, found, pixels_spent, warnings, first_slip, requested, missing }
    }

    /// The file that is read for `path`.
    pub fn locate(&self, path: &Path) -> PathBuf {
        self.found.instead_of(path).unwrap_or_else(|| path.into())
    }

    pub fn bytes(&self, path: &Path) -> Parsed<Vec<u8>> {
        let path = self.locate(path);
        self.requested.borrow_mut().push(path.clone());
        (self.read_file)(&path).map_err(|error| {
            if error.kind() == io::ErrorKind::NotFound {
                self.missing.replace(Some(path));
            }
            files::cause(&error)
        })
    }

    /// Counts pixels against one limit for the whole load, since a short file can name a large picture many times.
    pub fn spend_pixels(&self, count: u64) -> Parsed<()> {
        self.check_room(count)?;
        self.pixels_spent.set(self.pixels_spent.get() + count);
        Ok(())
    }

    /// Refuses now what spending so many more pixels would refuse later.
    pub fn check_room(&self, count: u64) -> Parsed<()> {
        limits::check_total(self.pixels_spent.get().saturating_add(count))
    }

    /// `clause` completes "In FILE, …".
    pub fn warn(&self, path: &Path, clause: &str) {
        self.warnings.borrow_mut().push(warning(path, clause));
    }

    /// Warns of a name that the format does not have.
    pub fn warn_of_slip(&self, path: &Path, clause: &str) {
        self.first_slip.get_or_init(|| warning(path, clause));
        self.warn(path, clause);
    }

    /// The cause of a refusal with the slip that may lie behind it, since a refusal shows no warnings.
    pub fn with_slip(&self, cause: String) -> String {
        match self.first_slip.get() {
            Some(slip) => format!("{cause}. {}", slip.trim_end_matches('.')),
            None => cause,
        }
    }
}

/// A clause about a file as a whole sentence.
pub fn warning(path: &Path, clause: &str) -> String {
    format!("In {}, {clause}.", path.file_name().unwrap_or_default().display())
}
