//! A mesh in its cell.

use std::sync::Arc;

use glam::{Affine3A, Mat3, Vec2, Vec3};

use super::mesh::Mesh;
use crate::grid::{Bounds, Direction, Orientation, Pos, Topology};

/// The mesh that a tile shows.
#[derive(Clone, Debug)]
pub struct Placed {
    pub mesh: Arc<Mesh>,
    /// Its place among the kit's meshes. `None` for a mesh that was made of the tile's voxels.
    pub in_kit: Option<usize>,
    pub origin: Vec3,
    pub turn: Orientation,
}

impl Placed {
    /// From the mesh's space to one that starts in the middle of the cell's floor.
    pub fn transform(&self) -> Affine3A {
        Affine3A::from_mat3(turning(self.turn)) * Affine3A::from_translation(-self.origin)
    }
}

/// The meshes of a model's tiles.
#[derive(Clone, Debug)]
pub struct TileMeshes {
    /// By listed tile. A piece's mesh belongs to one of its cells, and an empty tile has none.
    pub by_tile: Vec<Option<Placed>>,
    /// A cell's size in the meshes' units.
    pub width: f32,
    pub height: f32,
    /// How far the tallest mesh sticks out above its cells.
    pub headroom: f32,
}

/// An orientation as a matrix, exact for quarter turns.
pub fn turning(by: Orientation) -> Mat3 {
    const ROW: f32 = 0.866_025_4;
    const COSINES: [f32; 12] = [1.0, ROW, 0.5, 0.0, -0.5, -ROW, -1.0, -ROW, -0.5, 0.0, 0.5, ROW];
    let [cos, sin] = [0, 9].map(|later| COSINES[usize::from(by.twelfths() + later) % 12]);
    let flip = if by.is_mirrored() { -1.0 } else { 1.0 };
    Mat3::from_cols(Vec3::new(cos * flip, 0.0, -sin), Vec3::Y, Vec3::new(sin * flip, 0.0, cos))
}

/// A cell's middle as seen from above, in cell widths.
pub fn cell_middle(topology: Topology, pos: Pos) -> Vec2 {
    topology.middle(pos).map(|at| at as f32).into()
}

/// The corners round a cell's middle, clockwise as seen from above, in cell widths.
pub fn cell_corners(topology: Topology) -> Vec<Vec2> {
    let first = cell_middle(topology, topology.step(Direction::East));
    let half_side = if topology.is_hex() { 0.288_675_13 } else { 0.5 };
    let corner = first / 2.0 + first.perp() * half_side;
    let turned = |turns| turning(topology.orientation(turns, false)) * Vec3::new(corner.x, 0.0, corner.y);
    (0..topology.turns()).rev().map(turned).map(|own| Vec2::new(own.x, own.z)).collect()
}

/// The cell that holds a point, in cell widths from the first cell's middle.
pub fn cell_at(topology: Topology, point: Vec2) -> Pos {
    let guess = (point / (cell_middle(topology, Pos::flat(2, 2)) / 2.0)).round();
    let guess = Pos::flat(guess.x as i32, guess.y as i32);
    if topology.is_box() {
        return guess;
    }
    let near = Bounds::between(guess - Pos::flat(1, 1), guess + Pos::flat(1, 1)).positions();
    let distance = |&pos: &Pos| cell_middle(topology, pos).distance_squared(point).to_bits();
    near.min_by_key(distance).unwrap_or(guess)
}
