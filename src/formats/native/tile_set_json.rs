//! Wavesmith's own tile set: readable JSON, with its pictures in a folder beside it. `docs/formats.md` describes it.

use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::stored::groups::GroupRecord;
use super::stored::source::LearningRecord;
use super::stored::tile_set::SetRecord;
use super::version::NEWER;
use crate::error::{Error, Result};
use crate::formats::images::picture;
use crate::formats::io::loader::Loader;
use crate::formats::io::{Parsed, files, json, paths};
use crate::model::{Model, Origin, Picture, Source};

const VERSION: u32 = 1;

/// The set's own fields stand beside these.
#[derive(Serialize, Deserialize)]
struct FileRecord<Set> {
    wavesmith_tile_set: u32,
    #[serde(flatten)]
    set: Set,
    #[serde(default)]
    groups: Vec<GroupRecord>,
    /// Samples that are pictures.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    sample_pictures: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    learning: Option<LearningRecord>,
}

pub fn decode(path: &Path, bytes: &[u8], loader: &Loader) -> Parsed<Source> {
    let malformed = |error| format!("it is not a tile set: {error}");
    // Read in two steps, since a flattened record would let a misspelt field pass.
    let file: FileRecord<Map<String, Value>> = json::parse(bytes, "a tile set")?;
    if file.wavesmith_tile_set > VERSION {
        return Err(NEWER.into());
    }
    let read = |name: &str| picture::load(&paths::beside(path, name), loader);
    let set = SetRecord::deserialize(file.set).map_err(malformed)?.restore(read)?;
    let plain = Source::new(files::stem(path), Origin::TileSet(Arc::new(set)));
    let source = Source {
        groups: file.groups.into_iter().map(GroupRecord::restore).collect::<Parsed<_>>()?,
        also: file
            .sample_pictures
            .iter()
            .map(|name| read(name).map(Arc::new).map_err(|cause| format!("it needs {cause}")))
            .collect::<Parsed<_>>()?,
        learning: file.learning.map_or(plain.learning.clone(), Into::into),
        ..plain
    };
    check_names(&source).map(|()| source)
}

/// In a file, an unknown name is a slip, and must not silently cost a rule.
fn check_names(source: &Source) -> Parsed<()> {
    let tiles = Model::tiles_of(source).map_err(|error| error.to_string())?;
    let in_groups = source.groups.iter().flat_map(|group| &group.members).map(|(name, _)| name);
    let sets = || source.tile_set().into_iter();
    let in_rules = sets().flat_map(|set| &set.rules).flat_map(|rule| rule.pair.iter().chain(&rule.within));
    let in_examples = sets()
        .flat_map(|set| &set.examples)
        .flat_map(|example| example.patch.names.iter().flatten().chain([&example.group]));
    let in_samples = sets().flat_map(|set| &set.samples).flat_map(|sample| sample.names.iter().flatten());
    let unknown = in_groups
        .chain(in_samples)
        .chain(in_rules)
        .chain(in_examples)
        .find(|name| tiles.named(name).is_none() && *name != crate::model::ROOT);
    unknown.map_or(Ok(()), |name| Err(format!("it names “{name}”, which is neither a tile nor a group")))
}

/// The pictures go first, so that the file never names one that is not there.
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
        let file = format!(
            "{}/{}.{}",
            files::stem(path),
            names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default(),
            if picture.is_solid() { "vox" } else { "png" }
        );
        picture::write(&path.parent().unwrap_or(path).join(&file), picture).map(|()| file)
    };
    let file = FileRecord {
        wavesmith_tile_set: VERSION,
        set: SetRecord::of(set, &mut store)?,
        groups: source.groups.iter().map(GroupRecord::of).collect(),
        sample_pictures: source.also.iter().map(|sample| store("sample", sample)).collect::<Result<_>>()?,
        learning: (source.has_samples() || source.learning.ground).then(|| source.learning.clone().into()),
    };
    files::write_with(path, |out| Ok(serde_json::to_writer_pretty(out, &file)?))
}
