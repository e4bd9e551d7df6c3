//! What the rules come from.

mod brushes;
pub mod edge_labels;
pub mod edge_matching;
pub mod folder;
mod learning;
mod preparation;
mod sheet;
mod symmetry;
pub mod terrains;
mod tile_set;

pub use brushes::{Brushes, Occurrence, StackGrid, StructureCells, StructureSpec};
pub use learning::Learning;
pub use preparation::{Colours, MOST_ART_COLOURS, Preparation};
pub use sheet::{Atlas, Sheet, TileCount};
pub use symmetry::Letter;
pub use tile_set::{Example, FormatData, LevelSamples, Levels, Pooled, Rule, SetTile, TileSet, Variant};

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::error::Result;
use crate::grid::{Orientation, Topology};
use crate::model::groups::GroupSpec;
use crate::model::layers::MapLayers;
use crate::model::meshes::Kit;
use crate::model::pictures::{CellShape, Colour, Picture};
use crate::model::tiles::patch::Patch;
use folder::{folder_set, is_freestanding};
use preparation::{Original, Prepared};

#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    Sample(Arc<Picture>),
    TileSet(Arc<TileSet>),
    /// Tiles that other models have lent, with no rules between them. An assembly's canvas is drawn with these.
    Palette(Topology),
}

/// Everything that a rule table is compiled from. A source holds no path, so a saved document can embed it.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    pub name: String,
    pub origin: Origin,
    pub learning: Learning,
    /// Samples besides the main sample.
    pub also: Vec<Arc<Picture>>,
    /// Negative samples, whose patterns or pairs never appear.
    pub avoid: Vec<Arc<Picture>>,
    /// Arrangements that were learnt from the artist's paint.
    pub lessons: Vec<Patch>,
    pub groups: Vec<GroupSpec>,
    /// A column of tile pictures that get the first ids, ahead of the tiles cut from the samples, so that an
    /// output that becomes a sample keeps its tiles' names.
    pub first_tiles: Option<Arc<Picture>>,
    pub prepared: Prepared,
    /// The names that the artist gave to colours of the samples.
    pub colour_names: BTreeMap<Colour, String>,
}

impl Source {
    pub fn new(name: impl Into<String>, origin: Origin) -> Self {
        let (learning, also, avoid, lessons, groups, first_tiles, prepared, colour_names) = Default::default();
        let source = Self {
            name: name.into(),
            origin,
            learning,
            also,
            avoid,
            lessons,
            groups,
            first_tiles,
            prepared,
            colour_names,
        };
        Self { learning: source.usual_learning(), ..source }
    }

    pub fn usual_learning(&self) -> Learning {
        let of_tiles = Learning { pattern_size: 1, wrap_input: false, ..Learning::default() };
        match &self.origin {
            Origin::Sample(sample) if !sample.has_levels() => Learning::default(),
            // Windows of 27 voxels are too many to repeat in most models.
            Origin::Sample(_) => Learning { pattern_size: 2, ..Learning::default() },
            // Any value may touch any other, so only larger patterns tell a wall from noise.
            Origin::TileSet(set) if set.format_data.as_ref().is_some_and(|data| data.has_values()) => {
                let sides = set.samples.iter().map(|map| map.extent.x.min(map.extent.y));
                Learning { symmetry: 1, pattern_size: sides.fold(3, u32::min), ..of_tiles }
            }
            Origin::TileSet(set) if set.format_data.is_some() => Learning { symmetry: 1, ..of_tiles },
            Origin::TileSet(set) if set.kit.is_some() => Learning { ground: true, ..of_tiles },
            _ => of_tiles,
        }
    }

    /// Whether outputs match the sample's shares by default. Otherwise towns lack houses, and voxel models are all air.
    pub fn is_matched_by_default(&self) -> bool {
        self.map().is_some() || self.sample().is_some_and(|sample| sample.has_levels())
    }

    /// The map's cells, if this source came from a Tiled map, or the first level's of an LDtk project.
    pub fn map(&self) -> Option<&Patch> {
        self.tile_set().filter(|set| set.format_data.is_some())?.samples.first()
    }

    /// The layers of the map that this source came from.
    pub fn map_layers(&self) -> Option<MapLayers> {
        self.map().and_then(|_| self.tile_set()?.format_data.as_ref()?.layers())
    }

    pub fn levels(&self) -> Levels {
        self.tile_set().and_then(|set| set.format_data.as_ref()).map(|data| data.levels()).unwrap_or_default()
    }

    pub fn brushes(&self) -> Option<&Brushes> {
        self.tile_set()?.brushes.as_ref()
    }

    pub fn of_sample(name: impl Into<String>, sample: Picture) -> Self {
        Self::new(name, Origin::Sample(Arc::new(sample)))
    }

    pub fn sample(&self) -> Option<&Arc<Picture>> {
        if let Origin::Sample(picture) = &self.origin { Some(picture) } else { None }
    }

    pub fn tile_set(&self) -> Option<&TileSet> {
        if let Origin::TileSet(set) = &self.origin { Some(set) } else { None }
    }

    pub fn kit(&self) -> Option<&Kit> {
        self.tile_set()?.kit.as_deref()
    }

    pub fn topology(&self) -> Topology {
        match &self.origin {
            Origin::Sample(sample) => sample.topology(),
            Origin::TileSet(set) => set.topology,
            Origin::Palette(topology) => *topology,
        }
    }

    pub fn has_samples(&self) -> bool {
        self.sample().is_some() || !self.also.is_empty() || self.tile_set().is_some_and(|set| !set.samples.is_empty())
    }

    pub fn has_negative_samples(&self) -> bool {
        !self.avoid.is_empty() || self.brushes().is_some_and(|brushes| !brushes.avoid.is_empty())
    }

    /// Named pictures as a tile set, whose sides meet where they look alike.
    pub fn of_folder(name: String, mut pictures: Vec<(String, Picture)>) -> Result<Self, String> {
        if let Some(trimmed) = CellShape::trim_hexagons(&Vec::from_iter(pictures.iter().map(|(_, own)| own))) {
            pictures.iter_mut().zip(trimmed).for_each(|((_, own), trimmed)| *own = trimmed);
        }
        let set = folder_set(&pictures, 8, false);
        set.check()?;
        let prepared = Prepared { original: Some(Original::Folder(Arc::new(pictures))), ..Prepared::default() };
        Ok(Self { prepared, ..Self::new(name, Origin::TileSet(Arc::new(set))) })
    }

    /// The folder's pictures as they were drawn. `None` once the set has been edited, or read from a saved document.
    pub fn folder(&self) -> Option<&[(String, Picture)]> {
        if let Some(Original::Folder(pictures)) = &self.prepared.original { Some(pictures) } else { None }
    }

    /// Whether a folder has an object on plain ground that looks different upside down.
    pub fn has_objects_with_an_up(&self) -> bool {
        let has_up = |tile: &Picture| is_freestanding(tile) && tile.reoriented(Orientation::new(2, false)) != *tile;
        self.folder().is_some_and(|pictures| pictures.iter().any(|(_, tile)| has_up(tile)))
    }

    pub(super) fn original_sample(&self) -> Option<&Arc<Picture>> {
        if let Some(Original::Sample(sample)) = &self.prepared.original { Some(sample) } else { self.sample() }
    }

    /// The source with another main sample, to which no preparation is applied.
    pub fn with_sample(&self, sample: Picture) -> Self {
        Self { origin: Origin::Sample(Arc::new(sample)), prepared: Prepared::default(), ..self.clone() }
    }

    /// The source under other settings. Preparation starts again from the pictures as they were opened.
    pub fn with_settings(&self, learning: Learning, steps: Preparation) -> Self {
        let mut changed = Self { learning, ..self.clone() };
        let (learning, is_same) = (&changed.learning, steps == self.prepared.steps);
        if let Some(pictures) = self.folder().filter(|_| !is_same || learning.symmetry != self.learning.symmetry) {
            changed.origin = Origin::TileSet(Arc::new(folder_set(pictures, learning.symmetry, steps.upright_objects)));
            changed.prepared.steps = steps;
        } else if let Some(original) = self.original_sample().filter(|_| !is_same || steps.tile_offset.is_some()) {
            changed.origin = Origin::Sample(Arc::new(steps.apply(original, learning.tile_size)));
            changed.prepared = Prepared { steps, original: Some(Original::Sample(original.clone())) };
        }
        changed
    }

    pub fn with_learning(&self, learning: Learning) -> Self {
        self.with_settings(learning, self.prepared.steps)
    }
}
