//! Wavesmith's own tile set: readable JSON, with its pictures in a folder beside the file.

use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::stored::{GroupRecord, LearningRecord, SetRecord};
use super::version::check_version;
use crate::error::{Error, Result};
use crate::formats::images::picture;
use crate::formats::io::{Parsed, files, json, loader::Loader, paths, spelling, try_map};
use crate::model::{Model, Origin, Picture, Source};

/// The newest version. A set is saved in the oldest version that can hold it.
const VERSION: u32 = 2;

/// `Set` is a [`SetRecord`] for writing, and plain JSON for the first step of reading.
#[derive(Serialize, Deserialize)]
struct FileRecord<Set> {
    wavesmith_tile_set: u32,
    #[serde(flatten)]
    set: Set,
    #[serde(default)]
    groups: Vec<GroupRecord>,
    /// The paths of sample pictures. Samples made of named tiles are in the set.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    sample_pictures: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    learning: Option<LearningRecord>,
}

pub fn decode(path: &Path, bytes: &[u8], loader: &Loader) -> Parsed<Source> {
    // Read in two steps, since a flattened record would let a misspelt field pass.
    let file: FileRecord<Map<String, Value>> = json::parse(bytes, "a tile set")?;
    check_version(file.wavesmith_tile_set, VERSION)?;
    let read = |name: &str| picture::load(&paths::beside(path, name), loader);
    let mut record = SetRecord::deserialize(file.set).map_err(|error| format!("it is not a tile set: {error}"))?;
    record.restore_links(Some(path));
    let read_kit =
        |name: &str| loader.bytes(&paths::beside(path, name)).map_err(|cause| format!("it needs {name}, but {cause}"));
    record.kit.iter_mut().try_for_each(|kit| kit.move_in(read_kit))?;
    picture::check_total(record.pictures().chain(&file.sample_pictures).map(|name| paths::beside(path, name)), loader)?;
    let mut source = Source::new(files::stem(path), Origin::TileSet(Arc::new(record.restore(read)?)));
    source.groups = try_map(file.groups, GroupRecord::restore)?;
    // A file that is written by hand need not spell out its terrains' groups.
    if source.tile_set().is_some_and(|set| source.groups.iter().all(|own| set.terrains.get(&own.name).is_none())) {
        source.regroup_terrains(&Default::default());
    }
    let samples = try_map(&file.sample_pictures, |name| read(name).map(Arc::new));
    source.also = samples.map_err(|cause| format!("it needs {cause}"))?;
    source.learning = file.learning.map_or(source.learning, Into::into);
    unknown_settings(bytes)?.iter().for_each(|clause| loader.warn(path, clause));
    check_names(&source).map(|()| source)
}

/// A clause for each field of `learning` that means nothing. Released programs open such files, so it is no error.
fn unknown_settings(bytes: &[u8]) -> Parsed<Vec<String>> {
    let (file, usual) = (json::parse::<Value>(bytes, "a tile set")?, serde_json::json!(LearningRecord::default()));
    let names = |record: &Value| Vec::from_iter(record.as_object().into_iter().flat_map(Map::keys).cloned());
    let known = names(&usual);
    let unknown = names(&file["learning"]).into_iter().filter(|name| !known.contains(name));
    Ok(unknown
        .map(|name| format!("the setting “{name}” is unknown, and is ignored{}", spelling::hint(&name, &known)))
        .collect())
}

/// Refuses unknown names. The model would ignore them, so a typing mistake would silently lose a rule.
fn check_names(source: &Source) -> Parsed<()> {
    let tiles = Model::tiles_of(source).map_err(|error| error.to_string())?;
    let mut names: Vec<&String> = source.groups.iter().flat_map(|group| &group.members).map(|(name, _)| name).collect();
    if let Some(set) = source.tile_set() {
        names.extend(set.samples.iter().flat_map(|sample| sample.names.iter().flatten()));
        names.extend(set.pieces.iter().flat_map(|piece| piece.made_of.values()));
        names.extend(set.rules.iter().flat_map(|rule| rule.pair.iter().chain(&rule.within)));
        names.extend(set.examples.iter().flat_map(|each| each.patch.names.iter().flatten().chain([&each.group])));
    }
    let unknown = names.into_iter().find(|name| tiles.named(name).is_none() && *name != crate::model::ROOT);
    unknown.map_or(Ok(()), |name| Err(format!("it names “{name}”, which is neither a tile nor a group")))
}

/// Writes the pictures first, so that the JSON never names a missing picture.
pub fn write(path: &Path, source: &Source) -> Result<()> {
    let set = source.tile_set().ok_or_else(|| Error::setting("The source is a sample, not a tile set"))?;
    files::check_writable(path)?;
    files::create_folder(&path.with_extension(""))?;
    let mut taken = std::collections::BTreeSet::new();
    let mut store = |name: &str, picture: &Picture| {
        let plain: String =
            name.chars().take(60).map(|c| if c.is_alphanumeric() || " -".contains(c) { c } else { '_' }).collect();
        let mut names = std::iter::once(plain.clone()).chain((2..).map(|number| format!("{plain} ({number})")));
        // Some file systems do not tell capitals from small letters.
        let unused = names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default();
        let file = format!("{}/{unused}.{}", files::stem(path), if picture.has_levels() { "vox" } else { "png" });
        picture::write(&path.parent().unwrap_or(path).join(&file), picture).map(|()| file)
    };
    let uses_learning = source.has_samples() || source.learning.ground;
    let mut record = SetRecord::of(set, &mut store)?;
    if let Some(kit) = &mut record.kit {
        let meshes = kit.move_out(format!("{}/meshes.glb", files::stem(path)));
        files::write(&path.with_extension("").join("meshes.glb"), &meshes)?;
    }
    let has_links = record.store_links(Some(path));
    let file = FileRecord {
        wavesmith_tile_set: if has_links || SetRecord::needs_version_2(set) { VERSION } else { 1 },
        set: record,
        groups: source.groups.iter().map(GroupRecord::of).collect(),
        sample_pictures: source.also.iter().map(|sample| store("sample", sample)).collect::<Result<_>>()?,
        learning: if uses_learning { Some(source.learning.clone().into()) } else { None },
    };
    files::write_with(path, |out| Ok(serde_json::to_writer_pretty(out, &file)?))
}
