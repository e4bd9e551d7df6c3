//! A source as a document stores it, with its pictures inline.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::picture::{pixels_in, restore_picture, store_picture};
use super::{groups::GroupRecord, names::PatchRecord, tile_set::SetRecord};
use crate::document::Assembly;
use crate::formats::io::{Parsed, limits, try_map};
use crate::model::{Colour, Learning, Model, Origin, Picture, Source};

fn named_colour((code, name): (String, String)) -> Parsed<(Colour, String)> {
    Ok((Colour::named(&code).ok_or_else(|| format!("“{code}” is not a colour"))?, name))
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
    fn from(record: LearningRecord) -> Self {
        let LearningRecord { pattern_size, symmetry, wrap_input, ground, framed, tile_size, subset } = record;
        Self { pattern_size, symmetry, wrap_input, ground, framed, tile_size, subset }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum OriginRecord {
    Sample(String),
    TileSet(Box<SetRecord>),
    Assembly(Vec<SourceRecord>),
}

#[derive(Serialize, Deserialize)]
pub struct SourceRecord {
    name: String,
    origin: OriginRecord,
    learning: LearningRecord,
    also: Vec<String>,
    avoid: Vec<String>,
    lessons: Vec<PatchRecord>,
    groups: Vec<GroupRecord>,
    /// Since version 2.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    first_tiles: Option<String>,
    /// By colour code. Since version 2.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    colour_names: BTreeMap<String, String>,
}

impl SourceRecord {
    /// Only an assembly has `parts`.
    pub fn of(source: &Source, parts: &[&Source]) -> Self {
        let pictures = |pictures: &[Arc<Picture>]| pictures.iter().map(|picture| store_picture(picture)).collect();
        // Storing pictures inline cannot fail.
        let inline = |set| SetRecord::of(set, |_, picture| Ok(store_picture(picture))).unwrap_or_default();
        let origin = match &source.origin {
            Origin::Sample(picture) => OriginRecord::Sample(store_picture(picture)),
            Origin::TileSet(set) => OriginRecord::TileSet(Box::new(inline(set))),
            Origin::Palette(_) => OriginRecord::Assembly(parts.iter().map(|part| Self::of(part, &[])).collect()),
        };
        Self {
            name: source.name.clone(),
            origin,
            learning: source.learning.clone().into(),
            also: pictures(&source.also),
            avoid: pictures(&source.avoid),
            first_tiles: source.first_tiles.as_deref().map(store_picture),
            colour_names: source.colour_names.iter().map(|(colour, name)| (colour.to_string(), name.clone())).collect(),
            groups: source.groups.iter().map(GroupRecord::of).collect(),
            lessons: source.lessons.iter().map(PatchRecord::of).collect(),
        }
    }

    /// The model of a canvas, and its assembly if it is one, still without components.
    pub fn compile(self) -> Parsed<(Option<Assembly>, Arc<Model>)> {
        limits::check_total(self.pixels())?;
        let OriginRecord::Assembly(parts) = self.origin else {
            return Model::compile(self.restore()?)
                .map(|model| (None, Arc::new(model)))
                .map_err(|error| error.to_string());
        };
        let compiled = Assembly::of_sources(&self.name, try_map(parts, Self::restore)?);
        compiled.map(|(assembly, palette)| (Some(assembly), palette)).map_err(|error| error.to_string())
    }

    pub fn tile_sets(&mut self) -> Vec<&mut SetRecord> {
        match &mut self.origin {
            OriginRecord::Sample(_) => Vec::new(),
            OriginRecord::TileSet(set) => vec![set],
            OriginRecord::Assembly(parts) => parts.iter_mut().flat_map(Self::tile_sets).collect(),
        }
    }

    /// The pixels of all the pictures, going by their headers.
    fn pixels(&self) -> u64 {
        let own: u64 = match &self.origin {
            OriginRecord::Sample(sample) => pixels_in(sample),
            OriginRecord::TileSet(set) => set.pictures().map(|stored| pixels_in(stored)).sum(),
            OriginRecord::Assembly(parts) => parts.iter().map(Self::pixels).sum(),
        };
        let others = self.also.iter().chain(&self.avoid).chain(&self.first_tiles);
        own + others.map(|stored| pixels_in(stored)).sum::<u64>()
    }

    fn restore(self) -> Parsed<Source> {
        let picture = |stored: String| restore_picture(&stored).map(Arc::new);
        Ok(Source {
            name: self.name,
            origin: match self.origin {
                OriginRecord::Sample(sample) => Origin::Sample(picture(sample)?),
                OriginRecord::TileSet(set) => Origin::TileSet(Arc::new(set.restore(restore_picture)?)),
                OriginRecord::Assembly(_) => return Err("an assembly cannot be a source of another".into()),
            },
            learning: self.learning.into(),
            also: try_map(self.also, picture)?,
            avoid: try_map(self.avoid, picture)?,
            first_tiles: self.first_tiles.map(picture).transpose()?,
            prepared: Default::default(),
            colour_names: self.colour_names.into_iter().map(named_colour).collect::<Parsed<_>>()?,
            groups: try_map(self.groups, GroupRecord::restore)?,
            lessons: try_map(self.lessons, PatchRecord::restore)?,
        })
    }
}
