//! How a map looks when its cells are not simply pictures side by side.
//!
//! A tile's own picture always has the size of a cell, since rules and lists need that. Scenery has the art as it is.

use std::collections::BTreeMap;

use super::layers::{SpriteId, Stack};
use super::pictures::{Colour, Picture};
use crate::grid::{Bounds, DrawOrder, PixelBox, Projection};

#[derive(Clone, Debug)]
pub struct Scenery {
    pub projection: Projection,
    pub order: DrawOrder,
    /// From the lowest up.
    pub layers: Vec<SceneryLayer>,
    /// How far the sides of an exported picture lie from those of the cells, to make room for shifted layers.
    pub margins: PixelBox,
    /// Every sprite that `stacks` has.
    pub sprites: BTreeMap<SpriteId, Cutout>,
    /// By a tile's name.
    pub stacks: BTreeMap<String, Stack>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SceneryLayer {
    pub offset: [i64; 2],
    /// Each channel of the art is multiplied by this.
    pub tint: Colour,
    /// 0 for a layer that the map hides.
    pub opacity: f64,
}

impl SceneryLayer {
    pub const PLAIN: Self = Self { offset: [0; 2], tint: Colour([255; 4]), opacity: 1.0 };
}

/// Art of any size in its place.
#[derive(Clone, Debug)]
pub struct Cutout {
    pub picture: Picture,
    /// In pixels from the top left corner of the cell's box.
    pub corner: [i64; 2],
}

impl Cutout {
    pub fn area(&self) -> PixelBox {
        PixelBox::placed(self.corner, self.picture.size())
    }

    /// The colour at a pixel of the cell's box, or beyond it.
    pub fn at(&self, pixel: [i64; 2]) -> Colour {
        let [x, y] = [0, 1].map(|axis| u32::try_from(pixel[axis] - self.corner[axis]).unwrap_or(u32::MAX));
        if x < self.picture.width() && y < self.picture.height() { self.picture.get(x, y) } else { Colour::CLEAR }
    }

    /// Without its clear rim. `None` if all of it is clear.
    pub fn trimmed(&self) -> Option<Self> {
        let drawn = self.picture.extent().positions().filter(|&pos| self.picture.at(pos).alpha() > 0);
        let bounds = Bounds::around(drawn)?;
        let (first, size) = (bounds.min, bounds.extent());
        Some(Self {
            picture: self.picture.crop(first.x as u32, first.y as u32, [size.x, size.y]),
            corner: [0, 1].map(|axis| self.corner[axis] + i64::from(first.axes()[axis])),
        })
    }
}
