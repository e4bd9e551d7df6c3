//! Opens a Tiled file as a source.

use std::path::Path;

use super::{file, map_sample, terrains};
use crate::formats::io::{Parsed, json, loader::Loader};
use crate::model::Source;

/// A map as a sample, or a tile set with its terrains as the rules.
pub fn decode(path: &Path, bytes: &[u8], loader: &Loader) -> Parsed<Source> {
    let mut file = file::read(path, bytes, loader)?;
    if file.get("layers").is_some() || file.get("type").is_some_and(|kind| kind == "map") {
        file::drop_flaws(&mut file, path, loader);
        map_sample::of_map(path, json::from_value(file, "a Tiled map")?, loader)
    } else {
        terrains::of_set(path, json::from_value(file, "a Tiled tile set")?, loader)
    }
}
