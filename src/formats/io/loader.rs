//! The opening of one file: it fetches the files that this one names, and gathers what the user should be told.

use std::cell::{Cell, RefCell};
use std::io;
use std::path::{Path, PathBuf};

use super::{Parsed, files, limits};

pub struct Loader {
    load: fn(&Path) -> io::Result<Vec<u8>>,
    pixels: Cell<u64>,
    warnings: RefCell<Vec<String>>,
    fetched: RefCell<Vec<PathBuf>>,
}

impl Loader {
    pub fn new(load: fn(&Path) -> io::Result<Vec<u8>>) -> Self {
        Self { load, pixels: Cell::new(0), warnings: RefCell::default(), fetched: RefCell::default() }
    }

    pub fn bytes(&self, path: &Path) -> Parsed<Vec<u8>> {
        self.fetched.borrow_mut().push(path.into());
        (self.load)(path).map_err(|error| files::cause(&error))
    }

    /// A short file can name a large picture again and again.
    pub fn spend_pixels(&self, count: u64) -> Parsed<()> {
        self.pixels.set(self.pixels.get().saturating_add(count));
        if self.pixels.get() > limits::TOTAL_PIXELS {
            return Err(format!("the pictures and tiles together pass the limit of {} pixels", limits::TOTAL_PIXELS));
        }
        Ok(())
    }

    /// Takes a clause about a file.
    pub fn warn(&self, path: &Path, clause: &str) {
        let name = path.file_name().unwrap_or_default().display();
        self.warnings.borrow_mut().push(format!("In {name}, {clause}."));
    }

    pub fn into_warnings(self) -> Vec<String> {
        self.warnings.into_inner()
    }

    /// Also those that were asked for in vain.
    pub fn into_fetched(self) -> Vec<PathBuf> {
        self.fetched.into_inner()
    }
}
