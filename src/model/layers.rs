//! The layers of a game's map, in terms that no file format owns.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::pictures::{Colour, Picture};
use crate::grid::{Bounds, Direction, Extent, Orientation, Pos};

/// A layer's place among a map's layers, from the lowest up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LayerId(pub usize);

/// The number by which the map's own format knows a sprite.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SpriteId(pub u32);

/// What a cell holds on each layer, from the lowest up.
pub type Stack = Arc<[Option<SpriteId>]>;

#[derive(Clone, Debug)]
pub struct MapLayer {
    /// No two layers share a name.
    pub name: String,
    /// 0 for a layer that the map hides, such as one of collisions.
    pub opacity: f64,
    /// Its sprites are plain colours that stand for what a cell is, such as a wall or a ladder.
    pub holds_values: bool,
}

/// What one layer shows in one cell.
#[derive(Clone, Debug)]
pub struct Sprite {
    pub name: String,
    /// What the map's author called this kind of sprite.
    pub class: Option<String>,
    pub picture: Picture,
    pub place: Option<SheetPlace>,
}

/// Where a sprite lies on a sheet, and how the map has turned it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SheetPlace {
    /// An index into [`MapLayers::sheets`].
    pub sheet: usize,
    pub at: Pos,
    pub orientation: Orientation,
}

/// The sprites that make up a surface, such as grass or a path.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ground {
    pub name: String,
    pub fills: Vec<SpriteId>,
    pub edges: Vec<SpriteId>,
}

impl Ground {
    pub fn has(&self, sprite: SpriteId) -> bool {
        self.fills.contains(&sprite) || self.edges.contains(&sprite)
    }
}

#[derive(Clone, Debug)]
pub struct SpriteSheet {
    pub name: String,
    /// `None` for a collection of pictures.
    pub picture: Option<Arc<Picture>>,
    pub tile_size: [u32; 2],
    pub margin: u32,
    pub spacing: u32,
}

/// A canvas or a sample, as [`AutoTiling`] reads it.
pub struct MapCells<'a> {
    pub extent: Extent,
    pub seed: u64,
    /// `None` for a cell that is undecided.
    pub stack_at: &'a dyn Fn(Pos) -> Option<Stack>,
}

pub struct PlacedSprite {
    pub sprite: SpriteId,
    /// In pixels from the map's top left corner.
    pub corner: [i64; 2],
    pub opacity: f64,
}

/// A map's own rules for drawing its cells, such as LDtk's auto-layers. They change how cells look, not what they hold.
pub trait AutoTiling: std::fmt::Debug + Send + Sync {
    /// All that shows in an area, from the back to the front. `is_shown` overrules which layers the map shows.
    fn sprites(&self, cells: &MapCells<'_>, area: Bounds, is_shown: Option<&[bool]>) -> Vec<PlacedSprite>;
    /// The picture may be larger or smaller than a cell.
    fn picture(&self, sprite: SpriteId) -> Option<Picture>;
}

#[derive(Clone, Debug, Default)]
pub struct MapLayers {
    pub cell_size: [u32; 2],
    pub background: Colour,
    pub auto_tiling: Option<Arc<dyn AutoTiling>>,
    pub layers: Vec<MapLayer>,
    /// Every sprite that `stacks` has.
    pub sprites: BTreeMap<SpriteId, Sprite>,
    pub sheets: Vec<SpriteSheet>,
    /// By a tile's name.
    pub stacks: BTreeMap<String, Stack>,
    /// The terrains that the map's author has defined.
    pub grounds: Vec<Ground>,
}

impl Sprite {
    /// The share of the pixels along a side that are drawn.
    pub fn ink(&self, side: Direction) -> f64 {
        share_drawn(self.picture.along(&[side]))
    }

    /// The share of all pixels that are drawn.
    pub fn coverage(&self) -> f64 {
        share_drawn(self.picture.pixels().iter().copied())
    }
}

fn share_drawn(pixels: impl Iterator<Item = Colour>) -> f64 {
    let (drawn, all) = pixels.fold((0, 0), |(drawn, all), own| (drawn + u32::from(own.alpha() > 0), all + 1));
    f64::from(drawn) / f64::from(all.max(1))
}

impl MapLayers {
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = LayerId> + use<> {
        (0..self.layers.len()).map(LayerId)
    }

    pub fn named(&self, name: &str) -> Option<LayerId> {
        self.layers.iter().position(|layer| layer.name == name).map(LayerId)
    }

    /// A stack's sprites on the layers that the map shows, from the lowest up.
    pub fn visible<'a>(&'a self, stack: &'a Stack) -> impl DoubleEndedIterator<Item = (LayerId, SpriteId)> + 'a {
        self.ids().filter(|layer| self.layers[layer.0].opacity > 0.0).filter_map(|id| Some((id, stack[id.0]?)))
    }

    /// Draws sprites in the order given, each at its layer's opacity.
    pub fn draw(&self, sprites: impl Iterator<Item = (LayerId, SpriteId)>) -> Picture {
        let mut picture = Picture::filled(self.cell_size[0], self.cell_size[1], self.background);
        for (layer, sprite) in sprites {
            picture.overlay(&self.sprites[&sprite].picture, self.layers[layer.0].opacity);
        }
        picture
    }

    /// The mean colour of a ground's commonest fill.
    pub fn colour_of(&self, ground: &Ground) -> Colour {
        let fill = ground.fills.iter().find_map(|sprite| self.sprites.get(sprite));
        fill.map_or(Colour::rgb(128, 128, 128), |sprite| sprite.picture.mean().with_alpha(255))
    }

    pub fn name_of(&self, stack: &Stack) -> String {
        let parts = Vec::from_iter(stack.iter().flatten().map(|sprite| self.sprites[sprite].name.as_str()));
        if parts.is_empty() { "empty".into() } else { parts.join("+") }
    }
}
