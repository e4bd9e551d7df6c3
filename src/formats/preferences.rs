//! What the editor remembers from one start to the next, as JSON.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::records::LearningRecord;
use super::{files, text};
use crate::error::{Error, Result};
use crate::grid::Extent;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    pub light_theme: bool,
    /// The latest first.
    pub recent: Vec<PathBuf>,
    pub custom: Vec<CustomSource>,
}

/// One of the artist's own samples or tile sets, with the settings last used on it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CustomSource {
    pub path: PathBuf,
    pub learning: LearningRecord,
    pub size: Extent,
    pub seamless: bool,
}

impl Preferences {
    pub fn read(path: &Path) -> Result<Self> {
        serde_json::from_str(&text::decode(&files::read(path)?)).map_err(|error| Error::read(path, error))
    }

    /// A path that is not valid Unicode cannot be stored, and is left out.
    pub fn write(&self, path: &Path) -> Result<()> {
        let mut stored = self.clone();
        stored.recent.retain(|path| path.to_str().is_some());
        stored.custom.retain(|custom| custom.path.to_str().is_some());
        files::write_with(path, |out| Ok(serde_json::to_writer_pretty(out, &stored)?))
    }
}
