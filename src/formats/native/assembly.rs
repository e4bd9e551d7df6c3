//! An assembly as readable JSON, with its sources in files beside it.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;

use super::stored::components::{self, ComponentRecord};
use super::version::NEWER;
use crate::document::Document;
use crate::formats::io::{Parsed, files, json, paths};
use crate::model::Source;

const VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FileRecord {
    wavesmith_assembly: u32,
    sources: BTreeMap<String, String>,
    components: Vec<ComponentRecord>,
}

/// A source may be in any format, so the caller supplies `open_source`, which takes a path.
pub fn decode(path: &Path, bytes: &[u8], open_source: impl Fn(&Path) -> Parsed<Source>) -> Parsed<Document> {
    let file: FileRecord = json::parse(bytes, "an assembly")?;
    if file.wavesmith_assembly > VERSION {
        return Err(NEWER.into());
    }
    let part = |(name, file): (String, String)| {
        let path = paths::beside(path, &file);
        let source = open_source(&path);
        source
            .map(|source| Source { name, ..source })
            .map_err(|cause| format!("it needs the source {}, but {cause}", path.display()))
    };
    let parts: Vec<Source> = file.sources.into_iter().map(part).collect::<Parsed<_>>()?;
    let assembly = components::from_records(file.components, parts.iter().any(Source::is_solid), None)?;
    Document::of_assembly(&files::stem(path), parts, assembly).map_err(|error| error.to_string())
}
