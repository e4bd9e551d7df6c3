//! Tiled's maps and tile sets, in XML and in JSON. `docs/tiled.md` says what is kept.
//!
//! Tiled's JSON is the one shape that the rest works on. XML is turned into it on the way in, and made from it on the
//! way out, so that fields which mean nothing to Wavesmith survive both.

mod cells;
mod data;
mod export;
mod from_xml;
mod gid;
mod library;
mod sample;
mod to_xml;
mod wang;

use std::path::Path;

pub use export::{Syntax, write};

use super::Parsed;
use super::reader::Reader;
use crate::model::Source;

/// A map as a sample, or a tile set with its terrains as the rules.
pub fn decode(path: &Path, bytes: &[u8], reader: &Reader) -> Parsed<Source> {
    let file = library::parse(bytes)?;
    if file.get("layers").is_some() || file.get("type").is_some_and(|kind| kind == "map") {
        sample::of_map(path, data::typed(file, "a Tiled map")?, reader)
    } else {
        wang::of_set(path, data::typed(file, "a Tiled tile set")?, reader)
    }
}
