//! The sources and templates that are compiled into the program.

use std::io::ErrorKind;
use std::path::Path;
use std::sync::LazyLock;

use include_dir::{Dir, include_dir};
use serde::Deserialize;

use super::level::LevelRecord;
use super::records::LearningRecord;
use super::{picture, template, text, tile_set, tile_set_json};
use crate::document::{Document, Template};
use crate::error::{Error, Result};
use crate::grid::Extent;
use crate::model::Source;

static SAMPLES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/samples");
static TEMPLATES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/templates");

/// A line of `samples/catalog.json`.
#[derive(Debug, Deserialize)]
pub struct Entry {
    pub name: String,
    pub category: String,
    pub about: String,
    file: String,
    size: [u32; 2],
    #[serde(default)]
    seamless: bool,
    #[serde(default)]
    level: LevelRecord,
    #[serde(flatten)]
    learning: LearningRecord,
}

/// The first entry is what the editor starts with.
pub fn catalog() -> &'static [Entry] {
    static CATALOG: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        serde_json::from_str(include_str!("../../samples/catalog.json"))
            .expect("the catalog is compiled in, and tested")
    });
    &CATALOG
}

pub fn find(name: &str) -> Option<&'static Entry> {
    catalog().iter().find(|entry| entry.name.eq_ignore_ascii_case(name))
}

impl Entry {
    pub fn source(&self) -> Result<Source> {
        let load = |path: &Path| Ok(SAMPLES.get_file(path).ok_or(ErrorKind::NotFound)?.contents().to_vec());
        let path = Path::new(&self.file);
        let source = load(path).map_err(|error: std::io::Error| error.to_string()).and_then(|bytes| {
            if text::looks_like_xml(&bytes) {
                tile_set::decode(path, &bytes, load)
            } else if text::looks_like_json(&bytes) {
                tile_set_json::decode(path, &bytes, load)
            } else {
                picture::decode(&bytes).map(|picture| Source::of_sample("", picture))
            }
        });
        let source = source.map_err(|cause| Error::read(path, cause))?;
        Ok(Source { name: self.name.clone(), learning: self.learning.clone().into(), ..source })
    }

    /// An empty canvas with the settings that suit the source.
    pub fn document(&self) -> Result<Document> {
        let size = Extent::flat(self.size[0], self.size[1]);
        let mut document = Document { seamless: self.seamless, ..Document::new(self.source()?, Some(size))? };
        self.level.restore_into(&mut document).map_err(|cause| Error::read(&self.file, cause))?;
        Ok(document)
    }
}

pub fn templates(source_name: &str) -> Vec<Template> {
    let files = TEMPLATES.get_dir(source_name).into_iter().flat_map(Dir::files);
    files.filter_map(|file| template::decode(file.contents()).ok()).collect()
}
