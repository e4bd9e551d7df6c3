//! An assembly as readable JSON, with its sources in files beside it.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;

use super::stored::{ComponentRecord, components};
use super::version::check_version;
use crate::document::{Document, assembly_document};
use crate::formats::images::picture;
use crate::formats::io::{Parsed, files, json, loader::Loader, paths, try_map};
use crate::model::Source;

const VERSION: u32 = 2;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FileRecord {
    wavesmith_assembly: u32,
    sources: BTreeMap<String, String>,
    components: Vec<ComponentRecord>,
}

/// A source may be in any format, so the caller supplies `open_source`, which takes a path.
pub fn decode(
    path: &Path,
    bytes: &[u8],
    loader: &Loader,
    open_source: impl Fn(&Path) -> Parsed<Source>,
) -> Parsed<Document> {
    let file: FileRecord = json::parse(bytes, "an assembly")?;
    check_version(file.wavesmith_assembly, VERSION)?;
    picture::check_total(file.sources.values().map(|source| paths::beside(path, source)), loader)?;
    let part = |(name, file): (String, String)| {
        let path = paths::beside(path, &file);
        let needs = |cause| format!("it needs the source {}, but {cause}", path.display());
        open_source(&path).map(|source| Source { name, ..source }).map_err(needs)
    };
    let parts = try_map(file.sources, part)?;
    let topology = parts.iter().map(Source::topology).max().unwrap_or_default();
    let assembly = components::from_records(file.components, topology, None)?;
    assembly_document(&files::stem(path), parts, assembly).map_err(|error| error.to_string())
}
