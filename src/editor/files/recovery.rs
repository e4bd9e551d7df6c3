//! What the artist is shown of the work that a killed editor has left.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::autosave::own_file_of;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::formats::{self, Input, files};
use crate::grid::Extent;
use crate::model::Picture;
use crate::plural::counted;
use crate::render;

#[derive(Default)]
pub enum Recovery {
    /// The latest leftover, if there is one, is still to be read.
    #[default]
    Unread,
    Reading,
    Offered(Leftover),
    /// The leftovers stay on the disk until the next start.
    Closed,
}

pub struct Leftover {
    pub name: String,
    /// The file that the work was opened from or last saved to.
    pub own_file: Option<PathBuf>,
    changed_at: Option<SystemTime>,
    pub preview: Result<Preview>,
}

pub struct Preview {
    pub thumbnail: Arc<Picture>,
    pub size: Extent,
    pub painted_cells: usize,
}

pub fn read_copy(copy: &Path) -> Result<Document> {
    match formats::open(copy)? {
        Input::Document(document) => Ok(document),
        Input::Source(_) => Err(Error::read(copy, "it is not a document")),
    }
}

impl Leftover {
    pub fn read(copy: &Path) -> Self {
        let (document, own_file) = (read_copy(copy), own_file_of(copy));
        let source_name = || document.as_ref().map_or("Unnamed work".into(), |own| own.source().name.clone());
        let name = own_file.as_deref().map_or_else(source_name, files::stem);
        let preview = document.map(|document| Preview {
            thumbnail: Arc::new(render::thumbnail(&document, 320)),
            size: document.size(),
            painted_cells: document.paint().filled(),
        });
        Self { name, own_file, changed_at: copy.metadata().and_then(|data| data.modified()).ok(), preview }
    }

    /// When the work was last changed, such as "3 hours ago".
    pub fn age(&self) -> Option<String> {
        Some(age_in_words(self.changed_at?.elapsed().unwrap_or_default()))
    }
}

fn age_in_words(age: Duration) -> String {
    let minutes = age.as_secs() / 60;
    match (minutes, minutes / 60) {
        (0, _) => "less than a minute ago".into(),
        (_, 0) => format!("{} ago", counted(minutes, "minute")),
        (_, hours @ ..48) => format!("{} ago", counted(hours, "hour")),
        (_, hours) => format!("{} ago", counted(hours / 24, "day")),
    }
}
