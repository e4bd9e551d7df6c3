//! Sources and patches as they are stored. These types are the format: the model's own may change freely.

use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::{Deserialize, Serialize};

use super::groups::GroupRecord;
use super::names::PatchRecord;
use super::tile_set::SetRecord;
use crate::formats::images::picture;
use crate::formats::io::Parsed;
use crate::grid::Extent;
use crate::model::{Learning, Origin, Picture, Source};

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
