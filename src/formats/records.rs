//! Sources and patches as they are stored. These types are the format: the model's own may change freely.

use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::{Deserialize, Serialize};

use super::{Parsed, picture};
use crate::grid::Extent;
use crate::model::{Learning, Letter, Origin, Patch, Picture, SetTile, Source, Subset, TileSet, Variant};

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
struct TileRecord {
    name: String,
    symmetry: String,
    weight: f64,
    pictures: Vec<PictureRecord>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum OriginRecord {
    Sample(PictureRecord),
    TileSet { tiles: Vec<TileRecord>, neighbours: Vec<[(String, u8); 2]>, subsets: Vec<(String, Vec<String>)> },
}

impl OriginRecord {
    fn of_tile_set(set: &TileSet) -> Self {
        let tile = |tile: &SetTile| TileRecord {
            name: tile.name.clone(),
            symmetry: tile.letter.symbol().into(),
            weight: tile.weight,
            pictures: tile.pictures.iter().map(PictureRecord::of).collect(),
        };
        Self::TileSet {
            tiles: set.tiles().iter().map(tile).collect(),
            neighbours: set.neighbours().iter().map(|pair| pair.clone().map(|v| (v.name, v.index))).collect(),
            subsets: set.subsets().iter().map(|subset| (subset.name.clone(), subset.tiles.clone())).collect(),
        }
    }

    fn restore(self) -> Parsed<Origin> {
        let tile = |TileRecord { name, symmetry, weight, pictures }| {
            let letter = Letter::of_symbol(&symmetry).ok_or(format!("the symmetry “{symmetry}” is unknown"))?;
            Ok(SetTile {
                name,
                letter,
                weight,
                pictures: pictures.iter().map(PictureRecord::restore).collect::<Parsed<_>>()?,
            })
        };
        Ok(match self {
            Self::Sample(picture) => Origin::Sample(Arc::new(picture.restore()?)),
            Self::TileSet { tiles, neighbours, subsets } => Origin::TileSet(Arc::new(TileSet::new(
                tiles.into_iter().map(tile).collect::<Parsed<_>>()?,
                neighbours.into_iter().map(|pair| pair.map(|(name, index)| Variant { name, index })).collect(),
                subsets.into_iter().map(|(name, tiles)| Subset { name, tiles }).collect(),
            )?)),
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
            lessons: self.lessons.into_iter().map(PatchRecord::restore).collect::<Parsed<_>>()?,
        })
    }
}
