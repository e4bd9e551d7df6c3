//! A folder of glTF files, or one file of several top nodes, as a kit.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::file::File;
use super::nodes::Reader;
use crate::formats::images::picture;
use crate::formats::io::{Parsed, files, loader::Loader, paths};
use crate::model::{Kit, KitMesh, Mesh, ROOT, Source};

pub const EXTENSIONS: &[&str] = &["glb", "gltf"];

/// The folder's glTF files, unless it is rather a folder of pictures into which a model was exported.
pub fn kit_in(folder: &Path) -> Option<Vec<PathBuf>> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let (meshes, pictures) = (files_in(folder), entries.filter(|entry| picture::has_extension(&entry.path())).count());
    let names_textures =
        |path: &PathBuf| path.parent() == Some(folder) && path.extension().is_some_and(|own| own == "gltf");
    (meshes.len() >= pictures.max(1) || meshes.iter().any(names_textures)).then_some(meshes)
}

/// The glTF files in a folder and its subfolders, in order. Hidden ones, and links to folders, are passed over.
fn files_in(folder: &Path) -> Vec<PathBuf> {
    const DEEPEST: usize = 6;
    const MOST_FOLDERS: usize = 2000;
    let (mut found, mut open) = (Vec::new(), std::collections::VecDeque::from([(folder.to_owned(), 0)]));
    for _ in 0..MOST_FOLDERS {
        let Some((folder, depth)) = open.pop_front() else { break };
        let entries = folder.read_dir().into_iter().flatten().flatten();
        for entry in entries.filter(|entry| !entry.file_name().to_string_lossy().starts_with('.')) {
            let path = entry.path();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                open.extend((depth < DEEPEST).then_some((path, depth + 1)));
            } else if path.extension().is_some_and(|own| EXTENSIONS.iter().any(|known| own.eq_ignore_ascii_case(known)))
            {
                found.push(path);
            }
        }
    }
    found.sort();
    found
}

/// `paths` are those of [`kit_in`].
pub fn read(folder: &Path, paths: &[PathBuf], loader: &Loader) -> Parsed<Source> {
    check_count(paths.len())?;
    let (mut reader, mut meshes) = (Reader::new(loader), Vec::new());
    for path in paths {
        let name = paths::leading_to(folder, path);
        let mut read = || {
            let bytes = loader.bytes(path)?;
            let file = File::parse(path, &bytes, loader)?;
            if paths.len() == 1 { reader.top_nodes(&file) } else { Ok(vec![(None, reader.whole(&file)?)]) }
        };
        let own = read().map_err(|cause| format!("it holds {name}, but {cause}"))?;
        if own.iter().all(|(_, mesh)| mesh.triangle_count() == 0) {
            loader.warn(path, "there are no triangles, so it is left out");
        } else {
            meshes.extend(listed(path, &name, own));
        }
    }
    let name = std::path::absolute(folder).map_or_else(|_| files::stem(folder), |folder| files::stem(&folder));
    source(folder, name, meshes, loader)
}

/// One file, whose top nodes are the tiles.
pub fn decode(path: &Path, bytes: &[u8], loader: &Loader) -> Parsed<Source> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    source(path, files::stem(path), listed(path, &name, top_nodes(path, bytes, loader)?), loader)
}

/// The meshes of a file's top nodes, with the nodes' names.
pub fn top_nodes(path: &Path, bytes: &[u8], loader: &Loader) -> Parsed<Vec<(Option<String>, Mesh)>> {
    Reader::new(loader).top_nodes(&File::parse(path, bytes, loader)?)
}

fn listed(path: &Path, file: &str, meshes: Vec<(Option<String>, Mesh)>) -> Vec<KitMesh> {
    let is_alone = meshes.len() == 1;
    let entry = |(node, mesh): (Option<String>, Mesh)| {
        let node = node.filter(|name| !is_alone && !name.trim().is_empty());
        let name = node.as_ref().map_or_else(|| files::stem(path), |name| name.trim().into());
        KitMesh { name, file: file.into(), node, mesh: Arc::new(mesh), origin: Default::default(), rim: Vec::new() }
    };
    meshes.into_iter().map(entry).collect()
}

fn check_count(meshes: usize) -> Parsed<()> {
    let limit = Kit::MOST_MESHES;
    if meshes > limit { Err(format!("it has {meshes} meshes, and the limit for a kit is {limit}")) } else { Ok(()) }
}

fn source(path: &Path, name: String, mut meshes: Vec<KitMesh>, loader: &Loader) -> Parsed<Source> {
    check_count(meshes.len())?;
    if meshes.is_empty() {
        return Err("it has no triangles to make tiles of".into());
    }
    // A name that ends in a space and a number could be that of another tile's variant.
    let all = BTreeSet::from_iter(meshes.iter().map(|own| own.name.clone()));
    let mut taken = BTreeSet::from([ROOT.to_owned()]);
    for own in &mut meshes {
        let as_variant =
            own.name.rsplit_once(' ').filter(|(stem, end)| all.contains(*stem) && end.parse::<f32>().is_ok());
        let stem = as_variant.map_or(own.name.clone(), |(stem, end)| format!("{stem}-{end}"));
        let mut names = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}-{number}")));
        own.name = names.find(|name| taken.insert(name.clone())).unwrap_or_default();
    }
    let (source, notes) = Source::of_meshes(name, meshes)?;
    notes.iter().for_each(|note| loader.warn(&paths::absolute(path), note));
    Ok(source)
}
