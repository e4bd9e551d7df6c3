//! What a cell's picture looks like when the cell is turned.

use rustc_hash::FxHashSet;

use super::colour::Colour;
use super::picture::Picture;
use crate::grid::{Extent, Hexagon, Orientation, Point, Pos, Projection, Topology};

/// The shape of a source's cells, and of their pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CellShape {
    pub topology: Topology,
    /// The pixels or voxels in one picture.
    pub block: Extent,
    /// See [`Hexagon::side`]. `None` for a regular hexagon, and for other shapes.
    pub hex_side: Option<u32>,
}

impl CellShape {
    pub fn hexagon(self) -> Option<Hexagon> {
        let stagger = self.topology.stagger().filter(|_| self.topology.is_hex())?;
        Some(Hexagon::new(stagger.axis, [self.block.x, self.block.y], self.hex_side))
    }

    /// How such cells lie in a picture, unless their map says otherwise.
    pub fn projection(self) -> Projection {
        let size = [self.block.x, self.block.y];
        match (self.topology.stagger(), self.hexagon()) {
            (Some(stagger), Some(hexagon)) => Projection::hexagonal(stagger, hexagon),
            (Some(stagger), None) => Projection::staggered(stagger, [2 * size[0], size[1]]),
            (None, _) => Projection::orthogonal(size),
        }
    }

    /// Whether a turned picture fits its cell.
    pub fn can_turn(self) -> bool {
        self.topology.is_hex() || self.block.x == self.block.y
    }

    /// The largest box of a flat picture that lies wholly in the cell, for judging its texture.
    pub fn inner_part(self, picture: &Picture) -> Picture {
        let Some(hexagon) = self.hexagon() else { return picture.clone() };
        let mut size = picture.size().map(|length| length.saturating_sub(2).max(1));
        size[hexagon.axis as usize] = hexagon.side.max(1);
        picture.crop((picture.width() - size[0]) / 2, (picture.height() - size[1]) / 2, size)
    }

    /// Whether a flat picture is opaque all over the cell.
    pub fn is_covered_by(self, picture: &Picture) -> bool {
        let is_inside = |pos: &Pos| self.hexagon().is_none_or(|own| own.depth_of(middle_of(*pos)) > 1.0);
        picture.extent().positions().filter(is_inside).all(|pos| picture.at(pos).alpha() > 0)
    }

    /// Whether a hexagon's picture looks the same in an orientation, apart from some texture.
    pub fn looks_same(self, picture: &Picture, by: Orientation) -> bool {
        let turned = self.turned(picture, by);
        // Turning moves every outline by a part of a pixel.
        let is_near = |pos: Pos| {
            let mut near = Topology::Square.surroundings().map(|by| picture.at(pos + by));
            near.any(|own| own.distance(turned.at(pos)) <= 24)
        };
        picture.extent().positions().filter(|&pos| !is_near(pos)).count() <= picture.pixels().len() / 200
    }

    /// One cell's picture in an orientation.
    pub fn turned(self, picture: &Picture, by: Orientation) -> Picture {
        match self.hexagon() {
            Some(hexagon) if !by.keeps_rows() => turned_hexagon(picture, hexagon, by),
            // A diamond's picture is a view from above, in which the screen's mirror stands on a diagonal.
            None if by.is_mirrored() && !self.topology.is_box() => {
                picture.reoriented(Orientation::new(by.turns() + 3, true))
            }
            _ => picture.reoriented(by),
        }
    }
}

pub(super) fn middle_of(pixel: Pos) -> Point {
    [pixel.x, pixel.y].map(|at| f64::from(at) + 0.5)
}

/// Pixel art has few colours, and must get no new ones.
fn is_smooth(picture: &Picture) -> bool {
    const MOST_IN_PIXEL_ART: usize = 64;
    let mut seen = FxHashSet::default();
    !picture.has_levels() && picture.pixels().iter().any(|&own| seen.insert(own) && seen.len() > MOST_IN_PIXEL_ART)
}

/// The four pixels round a point, mixed by their nearness.
fn mixed_at(picture: &Picture, point: Point) -> Colour {
    let corner = Pos::flat((point[0] - 0.5).floor() as i32, (point[1] - 0.5).floor() as i32);
    let nearness = |pos: Pos| (0..2).map(|axis| 1.0 - (middle_of(pos)[axis] - point[axis]).abs()).product();
    Colour::mean(Extent::flat(2, 2).positions().map(|by| (picture.at(corner + by), nearness(corner + by))))
}

/// Keeps the outline where it is, so that no cracks open between turned tiles.
fn turned_hexagon(picture: &Picture, hexagon: Hexagon, by: Orientation) -> Picture {
    const RIM: f64 = 1.5;
    let is_smooth = is_smooth(picture);
    Picture::from_voxels(picture.extent(), |pos| {
        let (own, before) = (picture.at(pos), hexagon.before_turning(by, middle_of(pos)));
        let pixel = |depth: f64| {
            let [x, y] = hexagon.towards_middle(before, depth).map(|at| at.floor() as i32);
            picture.at(Pos { x, y, z: pos.z })
        };
        if hexagon.depth_of(middle_of(pos)) > RIM {
            return if is_smooth { mixed_at(picture, before) } else { pixel(0.0) };
        }
        if pixel(2.0 * RIM).alpha() == 0 {
            return pixel(0.0);
        }
        let further_in = hexagon.towards_middle(middle_of(pos), 2.0 * RIM).map(|at| at as i32);
        let has_outline = picture.at(Pos { x: further_in[0], y: further_in[1], z: pos.z }).alpha() > 0;
        match (0..=6).map(|half| pixel(f64::from(half) / 2.0)).find(|near| near.alpha() > 0) {
            _ if !has_outline => pixel(0.0),
            Some(near) if own.alpha() > 0 => near.with_alpha(own.alpha()),
            _ => Colour::CLEAR,
        }
    })
}
