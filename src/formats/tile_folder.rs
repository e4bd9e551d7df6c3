//! A folder of pictures or voxel models as a tile set, whose sides meet where they look alike.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::reader::Reader;
use super::{Parsed, files, picture};
use crate::model::{Origin, Source, TileSet};

pub fn read(folder: &Path, reader: &Reader) -> Parsed<Source> {
    let entries = folder.read_dir().map_err(|error| files::cause(&error))?;
    // macOS leaves a hidden `._NAME.png` beside each picture that it copies.
    let is_tile = |path: &PathBuf| picture::has_extension(path) && !files::stem(path).starts_with('.');
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).filter(is_tile).collect();
    paths.sort();
    let mut set = TileSet::default();
    for path in paths {
        set.add_tiles(&files::stem(&path), &[reader.picture(&path).map_err(|cause| format!("it holds {cause}"))?]);
    }
    set.check().map_err(|cause| format!("as a folder of tiles, {cause}"))?;
    set.label_edges_by_pixels();
    let name = std::path::absolute(folder).map_or_else(|_| files::stem(folder), |folder| files::stem(&folder));
    Ok(Source::new(name, Origin::TileSet(Arc::new(set))))
}
