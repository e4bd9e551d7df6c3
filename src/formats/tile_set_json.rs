//! Wavesmith's own tile set: readable JSON, with its pictures in a folder beside it. `docs/formats.md` describes it.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Parsed, files, picture, text};
use crate::error::{Error, Result};
use crate::grid::Extent;
use crate::model::{
    Colour, Example, GroupSpec, Letter, Model, Origin, Patch, Picture, Rule, SetTile, Source, Subset, TileSet, Variant,
};

const VERSION: u32 = 1;
/// In place of a symmetry letter, for a tile that never turns.
const FIXED: &str = "fixed";
const SIDES: [&str; 4] = ["left", "right", "top", "bottom"];

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct FileRecord {
    wavesmith_tile_set: u32,
    tiles: Vec<TileRecord>,
    #[serde(default)]
    groups: Vec<GroupRecord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    neighbours: Vec<[(String, u8); 2]>,
    #[serde(default)]
    rules: Vec<RuleRecord>,
    #[serde(default)]
    examples: Vec<ExampleRecord>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    subsets: BTreeMap<String, Vec<String>>,
}

/// A document stores its tile set with these same records, and each picture in place of its path.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TileRecord {
    name: String,
    pictures: Vec<String>,
    symmetry: Option<String>,
    weight: Option<f64>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    edges: BTreeMap<String, String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct GroupRecord {
    name: String,
    colour: Option<String>,
    #[serde(default)]
    members: Vec<(String, f64)>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct RuleRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    across: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    down: Option<[String; 2]>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    forbid: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    within: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ExampleRecord {
    group: String,
    rows: Vec<Vec<Option<String>>>,
    /// Column and row.
    #[serde(default)]
    transient: Vec<[u32; 2]>,
}

impl TileRecord {
    pub fn of(tile: &SetTile, pictures: Vec<String>) -> Self {
        let edges = SIDES.into_iter().zip(&tile.edges).filter(|(_, label)| !label.is_empty());
        Self {
            name: tile.name.clone(),
            pictures,
            symmetry: Some(if tile.turns { tile.letter.symbol() } else { FIXED }.into()),
            weight: Some(tile.weight),
            edges: edges.map(|(side, label)| (side.into(), label.clone())).collect(),
        }
    }

    pub fn restore(mut self, load: impl Fn(&str) -> Parsed<Picture>) -> Parsed<SetTile> {
        let (name, symbol) = (self.name, self.symmetry.as_deref().unwrap_or("X"));
        let letter = Letter::of_symbol(symbol).or((symbol == FIXED).then_some(Letter::X));
        let letter = letter.ok_or(format!(
            "the tile “{name}” has the symmetry “{symbol}”, not one of X, I, \\, T, L, F and {FIXED}"
        ))?;
        let edges = SIDES.map(|side| self.edges.remove(side).unwrap_or_default());
        if let Some(side) = self.edges.keys().next() {
            return Err(format!("the tile “{name}” has an edge “{side}”, not one of {}", SIDES.join(", ")));
        }
        let pictures = self
            .pictures
            .iter()
            .map(|picture| load(picture).map_err(|cause| format!("the tile “{name}” needs {cause}")));
        Ok(SetTile {
            pictures: pictures.collect::<Parsed<_>>()?,
            turns: symbol != FIXED,
            letter,
            weight: self.weight.unwrap_or(1.0),
            edges,
            name,
        })
    }
}

impl GroupRecord {
    pub fn of(group: &GroupSpec) -> Self {
        Self { name: group.name.clone(), colour: Some(group.colour.to_string()), members: group.members.clone() }
    }

    pub fn restore(self) -> Parsed<GroupSpec> {
        let text = self.colour.as_deref().unwrap_or("grey");
        let colour = Colour::named(text).ok_or(format!("the group “{}” has the unknown colour “{text}”", self.name))?;
        Ok(GroupSpec { name: self.name, colour, members: self.members })
    }
}

impl RuleRecord {
    pub fn of(rule: &Rule) -> Self {
        let pair = |wanted| (rule.is_vertical == wanted).then(|| rule.pair.clone());
        Self { across: pair(false), down: pair(true), forbid: !rule.allows, within: rule.within.clone() }
    }

    pub fn restore(self) -> Parsed<Rule> {
        let is_vertical = self.down.is_some();
        let pair = self.across.xor(self.down).ok_or("a rule needs either “across” or “down”")?;
        Ok(Rule { pair, is_vertical, allows: !self.forbid, within: self.within })
    }
}

impl ExampleRecord {
    pub fn of(Example { group, patch, transient }: &Example) -> Self {
        let transient =
            patch.extent.positions().zip(transient).filter(|(_, on)| **on).map(|(pos, _)| [pos.x as u32, pos.y as u32]);
        Self {
            group: group.clone(),
            rows: patch.names.chunks(patch.extent.x as usize).map(<[_]>::to_vec).collect(),
            transient: transient.collect(),
        }
    }

    /// Short rows are filled up with empty cells.
    pub fn restore(self) -> Example {
        let extent = Extent::flat(
            self.rows.iter().map(Vec::len).max().unwrap_or(0).max(1) as u32,
            self.rows.len().max(1) as u32,
        );
        let names = extent.positions().map(|pos| self.rows.get(pos.y as usize)?.get(pos.x as usize)?.clone()).collect();
        let transient = extent.positions().map(|pos| self.transient.contains(&[pos.x as u32, pos.y as u32])).collect();
        Example { group: self.group, patch: Patch { extent, names }, transient }
    }
}

/// `load` gives the bytes of a picture's file.
pub fn decode(path: &Path, bytes: &[u8], load: impl Fn(&Path) -> std::io::Result<Vec<u8>>) -> Parsed<Source> {
    let file: FileRecord =
        serde_json::from_str(&text::decode(bytes)).map_err(|error| format!("it is not a tile set: {error}"))?;
    if file.wavesmith_tile_set > VERSION {
        return Err("it was saved by a newer Wavesmith. Update to open it".into());
    }
    let read = |name: &str| {
        let path = path.parent().unwrap_or(path).join(name.replace('\\', "/"));
        let picture = load(&path).map_err(|error| files::cause(&error)).and_then(|bytes| picture::decode(&bytes));
        picture.map_err(|cause| format!("the picture {}, but {cause}", path.display()))
    };
    let set = TileSet {
        tiles: file.tiles.into_iter().map(|tile| tile.restore(read)).collect::<Parsed<_>>()?,
        neighbours: file.neighbours.into_iter().map(|pair| pair.map(|(name, index)| Variant { name, index })).collect(),
        subsets: file.subsets.into_iter().map(|(name, tiles)| Subset { name, tiles }).collect(),
        rules: file.rules.into_iter().map(RuleRecord::restore).collect::<Parsed<_>>()?,
        examples: file.examples.into_iter().map(ExampleRecord::restore).collect(),
    };
    let groups = file.groups.into_iter().map(GroupRecord::restore).collect::<Parsed<_>>()?;
    set.check()?;
    let source = Source { groups, ..Source::new(files::stem(path), Origin::TileSet(Arc::new(set))) };
    check_names(&source).map(|()| source)
}

/// In a file, an unknown name is a slip, and must not silently cost a rule.
fn check_names(source: &Source) -> Parsed<()> {
    let model = Model::compile(source.clone()).map_err(|error| error.to_string())?;
    let in_groups = source.groups.iter().flat_map(|group| &group.members).map(|(name, _)| name);
    let sets = || source.tile_set().into_iter();
    let in_rules = sets().flat_map(|set| &set.rules).flat_map(|rule| rule.pair.iter().chain(&rule.within));
    let in_examples = sets()
        .flat_map(|set| &set.examples)
        .flat_map(|example| example.patch.names.iter().flatten().chain([&example.group]));
    let unknown = in_groups
        .chain(in_rules)
        .chain(in_examples)
        .find(|name| model.tiles.named(name).is_none() && *name != crate::model::ROOT);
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
            "{}/{}.png",
            files::stem(path),
            names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
        );
        picture::write(&path.parent().unwrap_or(path).join(&file), picture).map(|()| file)
    };
    let tile = |tile: &SetTile| {
        Ok(TileRecord::of(tile, tile.pictures.iter().map(|picture| store(&tile.name, picture)).collect::<Result<_>>()?))
    };
    let file = FileRecord {
        wavesmith_tile_set: VERSION,
        tiles: set.tiles.iter().map(tile).collect::<Result<_>>()?,
        groups: source.groups.iter().map(GroupRecord::of).collect(),
        neighbours: set
            .neighbours
            .iter()
            .map(|pair| pair.clone().map(|variant| (variant.name, variant.index)))
            .collect(),
        rules: set.rules.iter().map(RuleRecord::of).collect(),
        examples: set.examples.iter().map(ExampleRecord::of).collect(),
        subsets: set.subsets.iter().map(|subset| (subset.name.clone(), subset.tiles.clone())).collect(),
    };
    files::write_with(path, |out| Ok(serde_json::to_writer_pretty(out, &file)?))
}
