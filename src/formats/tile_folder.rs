//! A folder of pictures or voxel models as a tile set, whose sides meet where they look alike.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{files, picture};
use crate::error::{Error, Result};
use crate::model::{Origin, Source, TileSet};

pub fn read(folder: &Path) -> Result<Source> {
    let entries = folder.read_dir().map_err(|error| Error::read(folder, files::cause(&error)))?;
    let mut paths: Vec<PathBuf> =
        entries.flatten().map(|entry| entry.path()).filter(|path| picture::has_extension(path)).collect();
    paths.sort();
    let mut set = TileSet::default();
    for path in paths {
        set.add_tiles(&files::stem(&path), &[picture::read(&path)?]);
    }
    set.check().map_err(|cause| Error::read(folder, format!("as a folder of tiles, {cause}")))?;
    set.label_edges_by_pixels();
    let name = std::path::absolute(folder).map_or_else(|_| files::stem(folder), |folder| files::stem(&folder));
    Ok(Source::new(name, Origin::TileSet(Arc::new(set))))
}
