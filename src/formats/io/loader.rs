//! Fetches the files that an opened file names, from the disk or the bundled samples, and gathers warnings.

use std::cell::{Cell, RefCell};
use std::io;
use std::path::{Path, PathBuf};

use super::{Parsed, files, limits};

pub struct Loader {
    read_file: fn(&Path) -> io::Result<Vec<u8>>,
    pixels_spent: Cell<u64>,
    pub warnings: RefCell<Vec<String>>,
    /// Every path asked for, including missing files, which the editor watches for too.
    pub requested: RefCell<Vec<PathBuf>>,
}

impl Loader {
    pub fn new(read_file: fn(&Path) -> io::Result<Vec<u8>>) -> Self {
        let (pixels_spent, warnings, requested) = Default::default();
        Self { read_file, pixels_spent, warnings, requested }
    }

    pub fn bytes(&self, path: &Path) -> Parsed<Vec<u8>> {
        self.requested.borrow_mut().push(path.into());
        (self.read_file)(path).map_err(|error| files::cause(&error))
    }

    /// Counts pixels against one limit for the whole load, since a short file can name a large picture many times.
    pub fn spend_pixels(&self, count: u64) -> Parsed<()> {
        self.pixels_spent.set(self.pixels_spent.get().saturating_add(count));
        if self.pixels_spent.get() > limits::TOTAL_PIXELS {
            return Err(format!("the pictures and tiles together pass the limit of {} pixels", limits::TOTAL_PIXELS));
        }
        Ok(())
    }

    /// `clause` completes "In FILE, …".
    pub fn warn(&self, path: &Path, clause: &str) {
        let name = path.file_name().unwrap_or_default().display();
        self.warnings.borrow_mut().push(format!("In {name}, {clause}."));
    }
}
