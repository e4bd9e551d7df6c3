//! Sources and patches as they are stored. These types are the format: the model's own may change freely.

use crate::model::{TileId, Tiles};
use std::collections::BTreeSet;
use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::{Deserialize, Serialize};

use super::tile_set_records::{GroupRecord, SetRecord};
use super::{Parsed, picture};
use crate::grid::Extent;
use crate::model::{Colours, Learning, Origin, Patch, Picture, Preparation, Source};

/// A PNG in base 64. That of a voxel model comes after its number of levels and a colon.
#[derive(Serialize, Deserialize)]
struct PictureRecord(String);

impl PictureRecord {
    fn of(picture: &Picture) -> Self {
        let levels = if picture.is_solid() { format!("{}:", picture.extent().z) } else { String::new() };
        Self(levels + &BASE64_STANDARD.encode(picture::encode(picture)))
    }

    fn restore(&self) -> Parsed<Picture> {
        let (levels, png) = self.0.split_once(':').unwrap_or(("1", &self.0));
        let flat = picture::decode(&BASE64_STANDARD.decode(png).map_err(|error| error.to_string())?)?;
        let extent =
            levels.parse().ok().and_then(|z| Some(Extent { x: flat.width(), y: flat.height().checked_div(z)?, z }));
        extent
            .and_then(|extent| flat.reshaped(extent))
            .ok_or_else(|| format!("a picture does not have {levels} levels"))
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
    framed: bool,
    tile_size: [u32; 2],
    subset: Option<String>,
}

impl Default for LearningRecord {
    fn default() -> Self {
        Learning::default().into()
    }
}

impl From<Learning> for LearningRecord {
    fn from(Learning { pattern_size, symmetry, wrap_input, ground, framed, tile_size, subset }: Learning) -> Self {
        Self { pattern_size, symmetry, wrap_input, ground, framed, tile_size, subset }
    }
}

impl From<LearningRecord> for Learning {
    fn from(
        LearningRecord { pattern_size, symmetry, wrap_input, ground, framed, tile_size, subset }: LearningRecord,
    ) -> Self {
        Self { pattern_size, symmetry, wrap_input, ground, framed, tile_size, subset }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PreparationRecord {
    scale_down: u32,
    tile_offset: Option<[u32; 2]>,
    merge_colours: bool,
    reduce_colours: bool,
    margin: u32,
    upright_objects: bool,
}

impl From<Preparation> for PreparationRecord {
    fn from(Preparation { scale_down, tile_offset, colours, margin, upright_objects }: Preparation) -> Self {
        let (merge_colours, reduce_colours) = (colours == Colours::Merge, colours == Colours::Reduce);
        Self { scale_down, tile_offset, merge_colours, reduce_colours, margin, upright_objects }
    }
}

impl From<PreparationRecord> for Preparation {
    fn from(record: PreparationRecord) -> Self {
        let PreparationRecord { scale_down, tile_offset, margin, upright_objects, .. } = record;
        let colours = match (record.reduce_colours, record.merge_colours) {
            (true, _) => Colours::Reduce,
            (false, true) => Colours::Merge,
            (false, false) => Colours::Keep,
        };
        Self { scale_down: scale_down.max(1), tile_offset, colours, margin, upright_objects }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum OriginRecord {
    Sample(PictureRecord),
    TileSet(Box<SetRecord>),
    Assembly(Vec<SourceRecord>),
}

impl OriginRecord {
    fn of(origin: &Origin) -> Self {
        match origin {
            Origin::Sample(picture) => Self::Sample(PictureRecord::of(picture)),
            // Storing a picture in place cannot fail.
            Origin::TileSet(set) => Self::TileSet(
                SetRecord::of(set, |_, picture| Ok(PictureRecord::of(picture).0)).unwrap_or_default().into(),
            ),
            Origin::Assembly(parts) => Self::Assembly(parts.iter().map(SourceRecord::of).collect()),
        }
    }

    fn restore(self) -> Parsed<Origin> {
        Ok(match self {
            Self::Sample(picture) => Origin::Sample(Arc::new(picture.restore()?)),
            Self::TileSet(set) => {
                Origin::TileSet(Arc::new(set.restore(|picture| PictureRecord(picture.into()).restore())?))
            }
            Self::Assembly(parts) => {
                Origin::Assembly(Arc::new(parts.into_iter().map(SourceRecord::restore).collect::<Parsed<_>>()?))
            }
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
    /// Since version 2.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    first_tiles: Option<PictureRecord>,
}

impl SourceRecord {
    pub fn of(source: &Source) -> Self {
        let pictures = |pictures: &[Arc<Picture>]| pictures.iter().map(|picture| PictureRecord::of(picture)).collect();
        Self {
            name: source.name.clone(),
            origin: OriginRecord::of(&source.origin),
            learning: source.learning.clone().into(),
            also: pictures(&source.also),
            avoid: pictures(&source.avoid),
            first_tiles: source.first_tiles.as_deref().map(PictureRecord::of),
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
            first_tiles: self.first_tiles.map(|tiles| tiles.restore().map(Arc::new)).transpose()?,
            prepared: Default::default(),
            groups: self.groups.into_iter().map(GroupRecord::restore).collect::<Parsed<_>>()?,
            lessons: self.lessons.into_iter().map(PatchRecord::restore).collect::<Parsed<_>>()?,
        })
    }
}

pub fn names(tiles: &Tiles, set: &BTreeSet<TileId>) -> Vec<String> {
    set.iter().map(|&tile| tiles[tile].name.clone()).collect()
}

pub fn named(tiles: &Tiles, names: &[String]) -> Parsed<BTreeSet<TileId>> {
    let paints: Vec<_> = names
        .iter()
        .map(|name| tiles.named(name).ok_or(format!("the tile “{name}” is unknown")))
        .collect::<Parsed<_>>()?;
    Ok(paints.iter().flat_map(|paint| tiles.members(paint)).copied().collect())
}
