//! The outline in which a mesh meets the floor or the ceiling of a cell.

use glam::{Vec2, Vec3, Vec3Swizzles};

use crate::grid::{Orientation, Topology};
use crate::model::meshes::{KitCell, Mesh, cell_corners, cell_middle};

const DIRECTIONS: usize = 24;

/// How far the outline reaches from the cell's middle in each direction, anticlockwise, in cell widths.
#[derive(Clone, Copy)]
pub struct Lid([f32; DIRECTIONS]);

impl Lid {
    /// `middle` is the middle of the floor or the ceiling. `None` if the mesh meets it in a line at most.
    pub fn of(mesh: &Mesh, cell: KitCell, middle: Vec3) -> Option<Self> {
        let topology = cell.topology();
        let sides = Vec::from_iter(topology.level_directions().map(|way| cell_middle(topology, topology.step(way))));
        let mut points = Vec::new();
        for triangle in mesh.triangles() {
            let [a, b, c] = triangle.points.map(|point| (point - middle) / cell.width);
            for [from, to] in
                [[a, b], [b, c], [c, a]].into_iter().filter(|ends| ends.iter().all(|end| end.y.abs() < 0.004))
            {
                let steps = (from.distance(to) * 32.0).ceil().clamp(1.0, 512.0);
                let along = (0..=steps as u32).map(|step| from.xz().lerp(to.xz(), step as f32 / steps));
                points.extend(along.filter(|point| sides.iter().all(|side| side.dot(*point) < 0.51)));
            }
        }
        let lid = Self::round(&points);
        (0..DIRECTIONS).all(|at| lid.0[at] + lid.0[(at + DIRECTIONS / 2) % DIRECTIONS] > 0.04).then_some(lid)
    }

    fn round(points: &[Vec2]) -> Self {
        Self(std::array::from_fn(|at| {
            let direction = Vec2::from_angle(-std::f32::consts::TAU * at as f32 / DIRECTIONS as f32);
            points.iter().map(|point| point.dot(direction)).fold(-1.0, f32::max)
        }))
    }

    /// Whether it fills the cell, but for a bevel.
    pub fn is_full(&self, topology: Topology) -> bool {
        self.0.iter().zip(Self::round(&cell_corners(topology)).0).all(|(own, whole)| *own > whole - 0.075)
    }

    /// The orientations that turn it into the other.
    pub fn turns_into(&self, other: &Self, topology: Topology) -> Vec<Orientation> {
        let fits = |by: &Orientation| {
            (0..DIRECTIONS).all(|at| {
                let turned = at + 2 * usize::from(by.twelfths());
                let landed = if by.is_mirrored() { 5 * DIRECTIONS / 2 - turned } else { turned };
                (self.0[at] - other.0[landed % DIRECTIONS]).abs() < 0.025
            })
        };
        topology.orientations().filter(fits).collect()
    }

    pub fn meets(&self, other: &Self, topology: Topology) -> bool {
        (self.is_full(topology) && other.is_full(topology)) || !self.turns_into(other, topology).is_empty()
    }
}
