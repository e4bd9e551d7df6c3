//! Which files the work belongs to, and what the artist is being asked about them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::autosave::Autosave;
use super::cutting::Cutting;
use super::purpose::FilePurpose;
use super::recovery::Recovery;
use super::sketching::Sketching;
use super::source_watch::SourceWatch;
use crate::document::Document;
use crate::editor::examples::Example;
use crate::editor::messages::Aside;
use crate::formats::{Export, FoundFiles, files};
use crate::model::Source;

/// An action that would lose unsaved work, and so waits for the artist's answer.
pub enum Question {
    Close,
    /// A document with the file that it came from, or with none for an autosave.
    Open(Box<Document>, Option<PathBuf>),
    /// An empty canvas of another source, with the file that the source came from.
    Start(Box<Document>, Option<PathBuf>),
    Try(Box<Document>, &'static Example),
}

/// A file that did not open because another, which it names, is not there.
pub struct MissingFile {
    pub opening: PathBuf,
    pub missing: PathBuf,
    /// The text of the notice that tells of it.
    pub message: String,
}

/// The file that the work was opened from or saved to.
struct OwnFile {
    path: PathBuf,
    source_name: String,
    /// An edit has made another source of the work since. Undoing that comes back to the file.
    is_left: bool,
}

/// What belongs to a piece of work besides its document, kept while another piece of work is on show.
#[derive(Default)]
pub struct LeftWork {
    pub example: Option<&'static Example>,
    pub tips: Vec<Aside>,
    pub shows_repeats: bool,
    pub files: LeftFiles,
}

#[derive(Default)]
pub struct LeftFiles {
    own: Option<OwnFile>,
    source_path: Option<PathBuf>,
}

pub struct OpenFiles {
    /// The window is to ask for a file's name.
    pub asking: Option<FilePurpose>,
    pub question: Option<Question>,
    pub may_close: bool,
    pub export: Export,
    /// How many levels an export to LDtk adds.
    pub levels: u32,
    pub cutting: Option<Cutting>,
    pub sketching: Option<Sketching>,
    pub autosave: Autosave,
    pub recovery: Recovery,
    pub watch: Option<SourceWatch>,
    pub missing: Option<MissingFile>,
    /// By the file that was being opened.
    pub found: BTreeMap<PathBuf, FoundFiles>,
    /// The action to take once a save has succeeded.
    pub(in crate::editor) after_saving: Option<Question>,
    own: Option<OwnFile>,
}

impl OpenFiles {
    pub fn new(data_folder: &Path) -> Self {
        Self {
            asking: None,
            question: None,
            may_close: false,
            export: Export::default(),
            levels: 1,
            cutting: None,
            sketching: None,
            autosave: Autosave::start(&data_folder.join("autosave")),
            recovery: Recovery::default(),
            watch: None,
            missing: None,
            found: BTreeMap::new(),
            after_saving: None,
            own: None,
        }
    }

    pub fn found_for(&self, path: &Path) -> FoundFiles {
        self.found.get(path).cloned().unwrap_or_default()
    }

    /// Whether a dialog about files lies over the window.
    pub fn awaits_answer(&self) -> bool {
        self.question.is_some()
            || self.asking.is_some()
            || self.cutting.is_some()
            || self.sketching.is_some()
            || matches!(self.recovery, Recovery::Offered(_))
    }

    pub fn own_path(&self) -> Option<&Path> {
        self.own.as_ref().filter(|file| !file.is_left).map(|file| file.path.as_path())
    }

    pub fn set_own(&mut self, path: Option<PathBuf>, source: &Source) {
        self.own = path.map(|path| OwnFile { path, source_name: source.name.clone(), is_left: false });
    }

    /// Lets go of the work's file and its source's file.
    pub fn leave(&mut self) -> LeftFiles {
        LeftFiles { own: self.own.take(), source_path: self.watch.take().map(|watch| watch.path) }
    }

    /// Returns the source's file, which is to be watched again.
    pub fn return_to(&mut self, left: LeftFiles) -> Option<PathBuf> {
        self.own = left.own;
        left.source_path
    }

    /// Call when the source's name has changed.
    pub fn follow(&mut self, source: &Source) {
        if let Some(file) = &mut self.own {
            file.is_left = file.source_name != source.name;
        }
    }

    pub fn name(&self, source: &Source) -> String {
        self.own_path().map_or_else(|| source.name.clone(), files::stem)
    }

    /// The file that the source came from.
    pub fn source_path(&self, source: &Source) -> Option<&Path> {
        self.watch.as_ref().filter(|watch| watch.source_name == source.name).map(|watch| watch.path.as_path())
    }

    /// For when the artist cancels the file dialog, or the save fails.
    pub fn decline(&mut self) {
        (self.asking, self.after_saving) = (None, None);
    }
}
