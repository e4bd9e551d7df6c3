//! The sources and templates that are compiled into the program.

use std::io::ErrorKind;
use std::path::Path;
use std::sync::LazyLock;

use include_dir::{Dir, include_dir};
use serde::Deserialize;

use super::io::loader::Loader;
use super::native::stored::{ConstraintRecord, LearningRecord, ObjectsRecord, constraints};
use super::native::template;
use super::open::{self, Input};
use crate::document::{Document, OutputSettings, Template};
use crate::error::{Error, Result};
use crate::grid::Extent;
use crate::model::Source;

static SAMPLES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/samples");
static TEMPLATES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/templates");

/// An entry of `samples/catalog.json`.
#[derive(Debug, Deserialize)]
pub struct Entry {
    pub name: String,
    pub category: String,
    pub about: String,
    file: String,
    /// Absent for an assembly, whose components set its size.
    #[serde(default)]
    size: Vec<u32>,
    #[serde(default)]
    seamless: bool,
    #[serde(default)]
    match_sample: bool,
    #[serde(default)]
    patches: u32,
    #[serde(default)]
    constraints: Vec<ConstraintRecord>,
    /// In place of the kinds that are learnt from the source.
    objects: Option<ObjectsRecord>,
    /// Used for samples only. A tile set's file has its own settings.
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

/// An empty canvas for the bundled source called `name`.
pub fn open(name: &str) -> Result<Document> {
    find(name).ok_or_else(|| Error::setting(format!("No bundled source is called “{name}”")))?.document()
}

impl Entry {
    pub fn can_be_component(&self) -> bool {
        self.category != "assemblies" && !self.file.ends_with(".glb")
    }

    /// An empty canvas with the settings that suit the source.
    pub fn document(&self) -> Result<Document> {
        let loader = Loader::new(|path| Ok(SAMPLES.get_file(path).ok_or(ErrorKind::NotFound)?.contents().to_vec()));
        let path = Path::new(&self.file);
        let input = loader.bytes(path).and_then(|bytes| open::decode(path, &bytes, &loader));
        let source = match input.map_err(|cause| Error::read(path, cause))? {
            Input::Document(assembly) => return Ok(assembly),
            Input::Source(source) => source,
        };
        let learning = if source.sample().is_some() { self.learning.clone().into() } else { source.learning.clone() };
        let size = Extent::from([0, 1, 2].map(|axis| self.size.get(axis).copied().unwrap_or(1)));
        let mut document = Document {
            settings: OutputSettings {
                seamless: self.seamless,
                match_sample: self.match_sample,
                patches: self.patches,
                ..Default::default()
            },
            ..Document::new(Source { name: self.name.clone(), learning, ..source }, Some(size))?
        };
        constraints::restore_into(&self.constraints, &mut document)
            .and_then(|()| self.objects.as_ref().map_or(Ok(()), |objects| objects.restore_into(&mut document)))
            .map_err(|cause| Error::read(&self.file, cause))?;
        Ok(document)
    }
}

pub fn templates(source_name: &str) -> Vec<Template> {
    let files = TEMPLATES.get_dir(source_name).into_iter().flat_map(Dir::files);
    files.filter_map(|file| template::decode(file.contents()).ok()).collect()
}
