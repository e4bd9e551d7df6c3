//! How a project's layers, values and tiles are numbered as a map's layers and sprites, and how those look.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::project::Project;
use super::schema::{LayerDef, LayerKind, Level, TileSetDef, Uid};
use crate::grid::{Orientation, Pos};
use crate::model::{Colour, LayerId, MapLayer, MapLayers, Picture, SheetPlace, Sprite, SpriteId, SpriteSheet, Stack};

/// Bit 0 mirrors left and right, and bit 1 top and bottom.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Flips(pub u8);

impl Flips {
    pub fn has(self, axis: usize) -> bool {
        self.0 >> axis & 1 == 1
    }

    fn orientation(self) -> Orientation {
        let mirrors_rows = Orientation::MIRROR.then(Orientation::new(2, false));
        [Orientation::UPRIGHT, Orientation::MIRROR, mirrors_rows, Orientation::new(2, false)][usize::from(self.0 & 3)]
    }
}

/// What a cell holds on one layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Value { layer: Uid, value: u32 },
    Tile { set: Uid, id: u32, flips: Flips },
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Legend {
    /// The side of a cell in pixels.
    pub grid: u32,
    /// The definition behind each of the map's layers, from the lowest up. Stacked tiles take several layers.
    pub layers: Vec<Uid>,
    pub tile_sets: Vec<Uid>,
}

// A sprite's number has the value or the tile's id in its low bits, then the flips, then the place of the layer or of
// the tile set in the legend, and at the top whether it is a value.
const FLIPS_AT: u32 = 20;
const OWNER_AT: u32 = 22;
const IS_VALUE: u32 = 1 << 31;

impl Legend {
    /// `None` for what the legend does not list, or has no room for.
    pub fn sprite_id(&self, content: Content) -> Option<SpriteId> {
        let (mark, owners, owner, number, flips) = match content {
            Content::Value { layer, value } => (IS_VALUE, &self.layers, layer, value, 0),
            Content::Tile { set, id, flips } => (0, &self.tile_sets, set, id, flips.0 & 3),
        };
        let owner = owners.iter().take((IS_VALUE >> OWNER_AT) as usize).position(|&own| own == owner)? as u32;
        (number >> FLIPS_AT == 0).then_some(SpriteId(mark | owner << OWNER_AT | u32::from(flips) << FLIPS_AT | number))
    }

    pub fn content(&self, SpriteId(code): SpriteId) -> Option<Content> {
        let (owner, number) = (((code & !IS_VALUE) >> OWNER_AT) as usize, code % (1 << FLIPS_AT));
        Some(if code & IS_VALUE != 0 {
            Content::Value { layer: *self.layers.get(owner)?, value: number }
        } else {
            Content::Tile { set: *self.tile_sets.get(owner)?, id: number, flips: Flips((code >> FLIPS_AT) as u8 & 3) }
        })
    }

    /// The map's layers that stand for one of the project's.
    pub fn places_of(&self, layer: Uid) -> impl Iterator<Item = LayerId> + '_ {
        self.layers.iter().enumerate().filter(move |(_, own)| **own == layer).map(|(at, _)| LayerId(at))
    }

    /// A tile at its own size, which may differ from the grid's. A tile that its picture lacks is clear.
    pub fn picture(&self, project: &Project, sprite: SpriteId) -> Option<Picture> {
        let plain = |colour| Picture::filled(self.grid, self.grid, colour);
        Some(match self.content(sprite)? {
            Content::Value { layer, value } => {
                let own = project.layer(layer)?.values().find(|&(own, _)| own == value);
                plain(own.and_then(|(_, own)| Colour::named(&own.color)).unwrap_or(Colour::rgb(128, 128, 128)))
            }
            Content::Tile { set, id, flips } => {
                let picture = project.tile_picture(project.tile_set(set)?, id);
                picture.map_or_else(|| plain(Colour::CLEAR), |own| own.reoriented(flips.orientation()))
            }
        })
    }

    fn sprite(&self, project: &Project, sprite: SpriteId) -> Option<Sprite> {
        let (name, place) = match self.content(sprite)? {
            Content::Value { layer, value } => (self.name_of_value(project, project.layer(layer)?, value), None),
            Content::Tile { set, id, flips } => {
                let (sheet, set) = (self.tile_sets.iter().position(|&own| own == set)?, project.tile_set(set)?);
                let ([x, y], ending) = (set.place_of(id), ["", "-x", "-y", "-xy"][usize::from(flips.0)]);
                let place = SheetPlace { sheet, at: Pos::flat(x as i32, y as i32), orientation: flips.orientation() };
                (format!("{}-{id}{ending}", set.identifier), Some(place))
            }
        };
        Some(Sprite { name, class: None, picture: self.picture(project, sprite)?.resized(self.grid, self.grid), place })
    }

    /// A name that two layers use, or none, is told apart by its layer.
    fn name_of_value(&self, project: &Project, layer: &LayerDef, value: u32) -> String {
        let own = layer.values().find(|&(own, _)| own == value).and_then(|(_, own)| own.identifier.as_ref());
        let all = self.layers.iter().filter_map(|&own| project.layer(own)).flat_map(LayerDef::values);
        match own {
            Some(name) if all.filter(|(_, other)| other.identifier.as_ref() == own).count() == 1 => name.clone(),
            Some(name) => format!("{}-{name}", layer.identifier),
            None => format!("{}-{value}", layer.identifier),
        }
    }

    /// `None` if the legend or the stacks name what the project lacks.
    pub fn map_layers(&self, project: &Project, model: &Level, stacks: BTreeMap<String, Stack>) -> Option<MapLayers> {
        let mut names = BTreeSet::new();
        let layer = |&uid: &Uid| {
            let def = project.layer(uid)?;
            let numbered = (2..).map(|number| format!("{} ({number})", def.identifier));
            let name = std::iter::once(def.identifier.clone()).chain(numbered).find(|own| names.insert(own.clone()))?;
            let holds_values = def.kind == LayerKind::IntGrid;
            // Values that are hidden or faint in LDtk must still be told apart here.
            let least = if holds_values { 0.5 } else { 0.0 };
            let opacity = if model.shows(uid) { def.display_opacity } else { 0.0 };
            Some(MapLayer { name, opacity: opacity.clamp(least, 1.0), holds_values })
        };
        let sheet = |set: &TileSetDef| SpriteSheet {
            name: set.identifier.clone(),
            picture: project.pictures.get(&set.uid).cloned(),
            tile_size: [set.tile_grid_size; 2],
            margin: set.padding,
            spacing: set.spacing,
        };
        let used = BTreeSet::from_iter(stacks.values().flat_map(|stack| stack.iter().flatten().copied()));
        Some(MapLayers {
            cell_size: [self.grid; 2],
            background: Colour::named(&model.background).unwrap_or(Colour::CLEAR),
            layers: self.layers.iter().map(layer).collect::<Option<_>>()?,
            sprites: used.into_iter().map(|id| Some((id, self.sprite(project, id)?))).collect::<Option<_>>()?,
            sheets: self.tile_sets.iter().map(|&uid| project.tile_set(uid).map(sheet)).collect::<Option<_>>()?,
            stacks,
            ..MapLayers::default()
        })
    }
}
