//! The `.wavetemplate` format: a small JSON file that names a tile, or nothing, for each cell.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{stored::PatchRecord, version::check_version};
use crate::document::Template;
use crate::error::Result;
use crate::formats::io::{Parsed, files, json, text};

pub const EXTENSION: &str = "wavetemplate";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct TemplateRecord {
    version: u32,
    name: String,
    #[serde(flatten)]
    patch: PatchRecord,
}

pub fn read(path: &Path) -> Result<Template> {
    files::read_with(path, decode)
}

pub fn write(path: &Path, template: &Template) -> Result<()> {
    let Template { name, patch } = template;
    let record = TemplateRecord { version: VERSION, name: name.clone(), patch: PatchRecord::of(patch) };
    files::write_with(path, |out| Ok(serde_json::to_writer(out, &record)?))
}

pub(crate) fn decode(bytes: &[u8]) -> Parsed<Template> {
    let record: TemplateRecord = json::parse(text::refuse_guessed_encoding(bytes)?, "a template")?;
    check_version(record.version, VERSION)?;
    Ok(Template { name: record.name, patch: record.patch.restore()? })
}
