//! Between cells and the coordinates of Tiled's objects.

use crate::formats::tiled::schema::{ISOMETRIC, Map, Set};
use crate::grid::{Pos, Projection};
use crate::model::ObjectSprite;

#[derive(Clone, Copy)]
pub struct Geometry {
    is_isometric: bool,
    tile: [u32; 2],
    /// The grid as objects are placed on it. Those of an oblique map are placed before it is skewed.
    projection: Projection,
}

impl Geometry {
    pub fn of(map: &Map) -> Self {
        let (is_isometric, drawn) = (map.orientation == ISOMETRIC, map.projection());
        let projection =
            if is_isometric || !map.topology().is_box() { drawn } else { Projection::orthogonal(drawn.size()) };
        Self { is_isometric, tile: projection.size(), projection }
    }

    /// A cell's sides in object coordinates. On an isometric map, both axes are measured in tile heights.
    pub fn cell_size(self) -> [f64; 2] {
        [self.tile[usize::from(self.is_isometric)], self.tile[1]].map(f64::from)
    }

    /// The point that is a share of the way across and down a cell's box.
    pub fn place_in(self, cell: Pos, share: f64) -> [f64; 2] {
        if !self.is_isometric {
            return [0, 1].map(|axis| self.projection.corner(cell)[axis] as f64 + share * self.cell_size()[axis]);
        }
        [0, 1].map(|axis| (f64::from(cell.axes()[axis]) + share) * self.cell_size()[axis])
    }

    pub fn cell_at(self, place: [f64; 2]) -> Pos {
        if self.is_isometric { Projection::orthogonal([self.tile[1]; 2]) } else { self.projection }.pos_at(place)
    }

    /// A place, moved by so many pixels on the screen.
    fn moved(self, [x, y]: [f64; 2], [right, down]: [f64; 2]) -> [f64; 2] {
        let slant = right * f64::from(self.tile[1]) / f64::from(self.tile[0]);
        if self.is_isometric { [x + down + slant, y + down - slant] } else { [x + right, y + down] }
    }

    /// The point of a tile object that its coordinates give, in halves from its top left corner.
    pub fn anchor(self, set: &Set) -> [u8; 2] {
        let names = ["topleft", "top", "topright", "left", "center", "right", "bottomleft", "bottom", "bottomright"];
        let given = set.rest.get("objectalignment").and_then(|name| name.as_str());
        let known = (0..).zip(names).find(|&(_, name)| Some(name) == given);
        known.map_or([u8::from(self.is_isometric), 2], |(at, _)| [at % 3, at / 3])
    }

    /// Where a tile object stands: half a cell above the middle of its lower side.
    pub fn foot(self, place: [f64; 2], [width, height]: [f64; 2], anchor: [u8; 2], degrees: f64) -> [f64; 2] {
        let [across, below] = anchor.map(|halves| f64::from(halves) / 2.0);
        let (right, down) = ((0.5 - across) * width, (1.0 - below) * height - height.min(self.tile[1].into()) / 2.0);
        let (sin, cos) = degrees.to_radians().sin_cos();
        self.moved(place, [right * cos - down * sin, right * sin + down * cos])
    }

    /// The coordinates of a tile object that stands in a cell.
    pub fn sprite_place(self, cell: Pos, sprite: &ObjectSprite, anchor: [u8; 2]) -> [f64; 2] {
        let mut corner = sprite.corner(self.projection).map(|pixels| pixels as f64);
        if self.is_isometric {
            corner[0] = (f64::from(self.tile[0]) - f64::from(sprite.size[0])) / 2.0;
        }
        let from_middle = |axis: usize| {
            corner[axis] + (f64::from(sprite.size[axis]) * f64::from(anchor[axis]) - f64::from(self.tile[axis])) / 2.0
        };
        self.moved(self.place_in(cell, 0.5), [0, 1].map(from_middle))
    }
}
