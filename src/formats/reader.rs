//! The opening of one file: it fetches the files that this one names, and gathers what the user should be told.

use std::cell::{Cell, RefCell};
use std::io;
use std::path::{Path, PathBuf};

use super::{Parsed, files, limits, picture};
use crate::model::Picture;

pub struct Reader {
    load: fn(&Path) -> io::Result<Vec<u8>>,
    pixels: Cell<u64>,
    warnings: RefCell<Vec<String>>,
    fetched: RefCell<Vec<PathBuf>>,
}

impl Reader {
    pub fn new(load: fn(&Path) -> io::Result<Vec<u8>>) -> Self {
        Self { load, pixels: Cell::new(0), warnings: RefCell::default(), fetched: RefCell::default() }
    }

    pub fn bytes(&self, path: &Path) -> Parsed<Vec<u8>> {
        self.fetched.borrow_mut().push(path.into());
        (self.load)(path).map_err(|error| files::cause(&error))
    }

    /// The error completes "it needs …".
    pub fn picture(&self, path: &Path) -> Parsed<Picture> {
        let read = || {
            let picture = picture::decode(&self.bytes(path)?)?;
            self.spend_pixels(picture.pixels().len() as u64).map(|()| picture)
        };
        read().map_err(|cause| format!("the picture {}, but {cause}", path.display()))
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
