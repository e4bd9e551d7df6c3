//! A folder of pictures or voxel models as a tile set, whose sides meet where they look alike.

use std::path::{Path, PathBuf};

use super::picture;
use crate::formats::io::{Parsed, files, loader::Loader, try_map};
use crate::model::Source;

pub fn read(folder: &Path, loader: &Loader) -> Parsed<Source> {
    let entries = folder.read_dir().map_err(|error| files::cause(&error))?;
    // macOS leaves a hidden `._NAME.png` beside each picture that it copies.
    let is_tile = |path: &PathBuf| picture::has_extension(path) && !files::stem(path).starts_with('.');
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).filter(is_tile).collect();
    paths.sort();
    picture::check_total(paths.iter().cloned(), loader)?;
    let load = |path: &Path| picture::load(path, loader).map_err(|cause| format!("it holds {cause}"));
    let pictures = try_map(&paths, |path| load(path).map(|picture| (files::stem(path), picture)))?;
    let name = std::path::absolute(folder).map_or_else(|_| files::stem(folder), |folder| files::stem(&folder));
    let source = Source::of_folder(name, pictures).map_err(|cause| format!("as a folder of tiles, {cause}"))?;
    if source.topology().is_hex() {
        source.with_floors_joined_if_apart().map_err(|error| error.to_string())
    } else {
        Ok(source)
    }
}
