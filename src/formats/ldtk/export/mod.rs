//! Writes documents as new levels: in a copy of the project that they came from, or else in a new project.

mod blanks;
mod definitions;
mod entities;
mod ids;
mod layers;
mod level;
mod links;
mod printer;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::legend::Legend;
use super::new_level::NewLevel;
use super::origin::LdtkOrigin;
use super::project::{Project, level_lists};
use crate::document::Document;
use crate::error::{Error, Result};
use crate::formats::images::picture;
use crate::formats::io::files::{self, Staged};
use crate::formats::io::{Parsed, limits, loader::Loader, paths, try_map};
use crate::formats::tiled::origin::TiledOrigin;
use crate::model::MapCells;
use definitions::Additions;
use ids::Ids;
use links::Links;

/// The grid on which a picture's pixels become cells.
const USUAL_GRID: u32 = 16;

/// Refuses what LDtk cannot hold. `count` is the number of levels.
pub fn check(document: &Document, count: u64) -> Result<()> {
    let [across, down] = document.tiles().size();
    if document.topology().has_levels() {
        return Err(Error::setting("An LDtk level is flat, and this output is 3D. Write .vox, .glb or .json instead"));
    }
    if !document.topology().is_box() {
        let fault = format!("LDtk's cells are squares, and these are {}", document.topology().cell_name());
        return Err(Error::setting(format!("{fault}. Write .tmx or .png instead")));
    }
    if across != down {
        let fault = format!("LDtk's cells are square, and these are {across}×{down} pixels");
        return Err(Error::setting(format!("{fault}. Write .tmx or .png instead")));
    }
    if (document.size().volume() as u64).saturating_mul(count) > limits::MAP_CELLS {
        let fault = format!("The new levels of an LDtk project may have {} cells in all", limits::MAP_CELLS);
        return Err(Error::setting(format!("{fault}. Make them smaller or fewer")));
    }
    Ok(())
}

/// The documents share one source.
pub fn write(documents: &[Document], path: &Path) -> Result<()> {
    let Some(first) = documents.first() else { return Ok(()) };
    check(first, documents.len() as u64)?;
    files::check_writable(path)?;
    let contents = files_for(first, documents, path).map_err(|cause| Error::write(path, cause))?;
    let folders = contents.iter().filter_map(|(file, _)| file.parent()).filter(|own| !own.as_os_str().is_empty());
    folders.into_iter().try_for_each(files::create_folder)?;
    let staged = try_map(&contents, |(file, bytes)| Staged::new(file, |out| out.write_all(bytes)))?;
    staged.into_iter().try_for_each(Staged::commit)
}

/// The project's own file comes last, so that it never names a file that is not there yet.
fn files_for(first: &Document, documents: &[Document], path: &Path) -> Parsed<Vec<(PathBuf, Vec<u8>)>> {
    let set = first.source().tile_set();
    let origin = set.and_then(LdtkOrigin::of);
    let grid = Some(first.tiles().size()[0]).filter(|&side| side > 1).unwrap_or(USUAL_GRID);
    let (mut whole, mut pictures) = match origin {
        // The project may have been edited since it was opened, and none of that must be lost.
        Some(origin) if origin.is_from(path) => {
            let loader = Loader::new(files::read_named);
            let project = Project::read(path, &loader.bytes(path)?, &loader)?;
            (project.json()?, project.pictures)
        }
        Some(origin) => (origin.project.json()?, origin.project.pictures.clone()),
        None => (blanks::project(grid), BTreeMap::new()),
    };
    let mut ids = Ids::new(&whole, documents);
    ids.fill_in(&mut whole);
    let folder = origin.and_then(|origin| origin.file.as_deref().map(paths::base_of));
    let mut links = Links::new(path, folder.or_else(|| set.and_then(TiledOrigin::of)?.folder.clone()), &whole);
    let known = Project::of(whole.clone(), pictures.clone())?;
    links.copy_missing_pictures(&known);

    let legend = origin.map_or_else(|| Legend { grid, ..Legend::default() }, |origin| origin.legend.clone());
    let mut additions = Additions::new(&known, legend, &mut ids);
    let stacks = additions.stacks_of(first.tiles(), origin.is_some());
    additions.define_objects(documents);
    let legend = additions.add_to(&mut whole, |uid, picture| {
        pictures.insert(uid, picture.clone());
        links.add_picture(picture)
    });
    level::add_missing_layers(&mut whole, &known, &mut ids)?;

    let (project, blank) = (Project::of(whole.clone(), pictures)?, blanks::model_level());
    let model = project.model_level(origin.and_then(|origin| origin.level.as_deref())).unwrap_or(&blank);
    for document in documents {
        let stack_at = |pos| stacks.get(document.tile_at(document.grid().cell(pos)?)?.index()).cloned();
        let cells = MapCells { extent: document.size(), seed: document.settings.seed, stack_at: &stack_at };
        level::add(
            &mut whole,
            &NewLevel { project: &project, legend: &legend, model, cells: &cells },
            document,
            &mut ids,
        );
    }
    ids.store(&mut whole);
    links.move_paths(&mut whole, &project);

    let mut contents = Vec::from_iter(links.pictures().map(|(file, own)| (file, picture::encode(own))));
    contents.extend(separate_levels(&mut whole, path));
    contents.push((path.into(), printer::text(&whole, whole["minifyJson"] == true).into_bytes()));
    Ok(contents)
}

/// Takes the levels' layers out of a project that keeps them in files of their own, which are named as LDtk names them.
fn separate_levels(whole: &mut Value, path: &Path) -> Vec<(PathBuf, Vec<u8>)> {
    if whole["externalLevels"] != true {
        return Vec::new();
    }
    let is_numbered = whole["flags"].as_array().is_some_and(|all| all.contains(&"PrependIndexToLevelFileNames".into()));
    let (is_minified, header, mut contents) =
        (whole["minifyJson"] == true, whole.get("__header__").cloned(), Vec::new());
    let levels = level_lists(whole).into_iter().flatten().filter_map(Value::as_object_mut);
    for (index, level) in levels.enumerate() {
        let number = if is_numbered { format!("{index:04}-") } else { String::new() };
        let name = level.get("identifier").and_then(Value::as_str).unwrap_or_default();
        let name = format!("{}/{number}{}.ldtkl", files::stem(path), paths::safe_file_name(name));
        level.insert("externalRelPath".into(), Value::Null);
        level.extend(header.clone().map(|header| ("__header__".into(), header)));
        contents.push((paths::beside(path, &name), printer::text(&level.clone().into(), is_minified).into_bytes()));
        level.remove("__header__");
        level.extend([("layerInstances".into(), Value::Null), ("externalRelPath".into(), name.into())]);
    }
    contents
}
