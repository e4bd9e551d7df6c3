//! What the editor remembers from one start to the next, as JSON.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::stored::LearningRecord;
use crate::document::{Document, Settings};
use crate::error::Result;
use crate::formats::io::{files, json, text};
use crate::grid::Extent;
use crate::model::{Colours, Preparation, Source};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    pub light_theme: bool,
    /// The latest first.
    pub recent: Vec<PathBuf>,
    pub custom: Vec<CustomSource>,
    pub layout: WindowLayout,
}

/// Sizes are in egui's points.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct WindowLayout {
    /// The window's size while it is not maximised.
    pub size: [u16; 2],
    pub maximised: bool,
    pub source_width: u16,
    pub side_width: u16,
    pub gallery_folded: bool,
}

impl Default for WindowLayout {
    fn default() -> Self {
        Self { size: [1360, 860], maximised: false, source_width: 268, side_width: 316, gallery_folded: false }
    }
}

/// One of the artist's own samples or tile sets, with the settings last used on it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CustomSource {
    pub path: PathBuf,
    pub learning: LearningRecord,
    pub size: Extent,
    pub seamless: bool,
    #[serde(default)]
    pub preparation: PreparationRecord,
    /// `None` leaves the choice to the source.
    #[serde(default)]
    pub match_sample: Option<bool>,
    #[serde(default)]
    pub patches: u32,
}

impl CustomSource {
    pub fn of(path: PathBuf, document: &Document) -> Self {
        let Settings { learning, steps, seamless, match_sample, patches, .. } = Settings::of(document);
        let (learning, preparation) = (learning.into(), steps.into());
        Self { path, learning, size: document.size(), seamless, preparation, match_sample: Some(match_sample), patches }
    }

    pub fn settings(self, source: &Source) -> Settings {
        Settings {
            learning: self.learning.into(),
            steps: self.preparation.into(),
            size: Some(self.size),
            seamless: self.seamless,
            patches: self.patches,
            match_sample: self.match_sample.unwrap_or(source.is_matched_by_default()),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PreparationRecord {
    scale_down: u32,
    tile_offset: Option<[u32; 2]>,
    merge_colours: bool,
    reduce_colours: bool,
    margin: u32,
    upright_objects: bool,
}

impl From<Preparation> for PreparationRecord {
    fn from(Preparation { scale_down, tile_offset, colours, margin, upright_objects }: Preparation) -> Self {
        let (merge_colours, reduce_colours) = (colours == Colours::Merge, colours == Colours::Reduce);
        Self { scale_down, tile_offset, merge_colours, reduce_colours, margin, upright_objects }
    }
}

impl From<PreparationRecord> for Preparation {
    fn from(record: PreparationRecord) -> Self {
        let PreparationRecord { scale_down, tile_offset, margin, upright_objects, .. } = record;
        let unreduced = if record.merge_colours { Colours::Merge } else { Colours::Keep };
        let colours = if record.reduce_colours { Colours::Reduce } else { unreduced };
        Self { scale_down: scale_down.max(1), tile_offset, colours, margin, upright_objects }
    }
}

impl Preferences {
    /// The file's name in the data folder.
    pub const FILE: &str = "preferences.json";

    pub fn read(path: &Path) -> Result<Self> {
        let kind = "a list of preferences";
        files::read_with(path, |bytes| json::parse_verbatim(text::refuse_guessed_encoding(bytes)?, kind))
    }

    /// A path that is not valid Unicode cannot be stored, and is left out.
    pub fn write(&self, path: &Path) -> Result<()> {
        let mut stored = self.clone();
        stored.recent.retain(|path| path.to_str().is_some());
        stored.custom.retain(|custom| custom.path.to_str().is_some());
        files::write_with(path, |out| Ok(serde_json::to_writer_pretty(out, &stored)?))
    }
}
