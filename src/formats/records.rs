//! Sources and patches as they are stored. These types are the format: the model's own may change freely.

use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::{Deserialize, Serialize};

use super::tile_set_json::{ExampleRecord, GroupRecord, RuleRecord, TileRecord};
use super::{Parsed, picture};
use crate::grid::Extent;
use crate::model::{Learning, Origin, Patch, Picture, SetTile, Source, Subset, TileSet, Variant};

/// A PNG in base 64.
#[derive(Serialize, Deserialize)]
struct PictureRecord(String);

impl PictureRecord {
    fn of(picture: &Picture) -> Self {
        Self(BASE64_STANDARD.encode(picture::encode(picture)))
    }

    fn restore(&self) -> Parsed<Picture> {
        picture::decode(&BASE64_STANDARD.decode(&self.0).map_err(|error| error.to_string())?)
    }
}

#[derive(Serialize, Deserialize)]
pub struct PatchRecord {
    size: Extent,
    cells: Vec<Option<String>>,
}

impl PatchRecord {
    pub fn of(patch: &Patch) -> Self {
        Self { size: patch.extent, cells: patch.names.clone() }
    }

    pub fn restore(self) -> Parsed<Patch> {
        if self.cells.is_empty() || self.cells.len() != self.size.volume() {
            return Err(format!("it lists {} cells for a size of {}", self.cells.len(), self.size));
        }
        Ok(Patch { extent: self.size, names: self.cells })
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LearningRecord {
    pattern_size: u32,
    symmetry: u8,
    wrap_input: bool,
    ground: bool,
    tile_size: [u32; 2],
    subset: Option<String>,
}

impl Default for LearningRecord {
    fn default() -> Self {
        Learning::default().into()
    }
}

impl From<Learning> for LearningRecord {
    fn from(Learning { pattern_size, symmetry, wrap_input, ground, tile_size, subset }: Learning) -> Self {
        Self { pattern_size, symmetry, wrap_input, ground, tile_size, subset }
    }
}

impl From<LearningRecord> for Learning {
    fn from(LearningRecord { pattern_size, symmetry, wrap_input, ground, tile_size, subset }: LearningRecord) -> Self {
        Self { pattern_size, symmetry, wrap_input, ground, tile_size, subset }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum OriginRecord {
    Sample(PictureRecord),
    TileSet {
        tiles: Vec<TileRecord>,
        neighbours: Vec<[(String, u8); 2]>,
        subsets: Vec<(String, Vec<String>)>,
        rules: Vec<RuleRecord>,
        examples: Vec<ExampleRecord>,
    },
}

impl OriginRecord {
    fn of_tile_set(set: &TileSet) -> Self {
        let tile = |tile: &SetTile| {
            TileRecord::of(tile, tile.pictures.iter().map(|picture| PictureRecord::of(picture).0).collect())
        };
        Self::TileSet {
            tiles: set.tiles.iter().map(tile).collect(),
            neighbours: set.neighbours.iter().map(|pair| pair.clone().map(|v| (v.name, v.index))).collect(),
            subsets: set.subsets.iter().map(|subset| (subset.name.clone(), subset.tiles.clone())).collect(),
            rules: set.rules.iter().map(RuleRecord::of).collect(),
            examples: set.examples.iter().map(ExampleRecord::of).collect(),
        }
    }

    fn restore(self) -> Parsed<Origin> {
        let tile = |tile: TileRecord| tile.restore(|picture| PictureRecord(picture.into()).restore());
        Ok(match self {
            Self::Sample(picture) => Origin::Sample(Arc::new(picture.restore()?)),
            Self::TileSet { tiles, neighbours, subsets, rules, examples } => Origin::TileSet(Arc::new(TileSet {
                tiles: tiles.into_iter().map(tile).collect::<Parsed<_>>()?,
                neighbours: neighbours
                    .into_iter()
                    .map(|pair| pair.map(|(name, index)| Variant { name, index }))
                    .collect(),
                subsets: subsets.into_iter().map(|(name, tiles)| Subset { name, tiles }).collect(),
                rules: rules.into_iter().map(RuleRecord::restore).collect::<Parsed<_>>()?,
                examples: examples.into_iter().map(ExampleRecord::restore).collect(),
            })),
        })
    }
}

#[derive(Serialize, Deserialize)]
pub struct SourceRecord {
    name: String,
    origin: OriginRecord,
    learning: LearningRecord,
    also: Vec<PictureRecord>,
    avoid: Vec<PictureRecord>,
    lessons: Vec<PatchRecord>,
    groups: Vec<GroupRecord>,
}

impl SourceRecord {
    pub fn of(source: &Source) -> Self {
        let pictures = |pictures: &[Arc<Picture>]| pictures.iter().map(|picture| PictureRecord::of(picture)).collect();
        Self {
            name: source.name.clone(),
            origin: match &source.origin {
                Origin::Sample(picture) => OriginRecord::Sample(PictureRecord::of(picture)),
                Origin::TileSet(set) => OriginRecord::of_tile_set(set),
            },
            learning: source.learning.clone().into(),
            also: pictures(&source.also),
            avoid: pictures(&source.avoid),
            groups: source.groups.iter().map(GroupRecord::of).collect(),
            lessons: source.lessons.iter().map(PatchRecord::of).collect(),
        }
    }

    pub fn restore(self) -> Parsed<Source> {
        let pictures =
            |records: Vec<PictureRecord>| records.iter().map(|r| r.restore().map(Arc::new)).collect::<Parsed<_>>();
        Ok(Source {
            name: self.name,
            origin: self.origin.restore()?,
            learning: self.learning.into(),
            also: pictures(self.also)?,
            avoid: pictures(self.avoid)?,
            groups: self.groups.into_iter().map(GroupRecord::restore).collect::<Parsed<_>>()?,
            lessons: self.lessons.into_iter().map(PatchRecord::restore).collect::<Parsed<_>>()?,
        })
    }
}
