//! A mesh as seen from above, and the cells that it covers.

use glam::{Vec2, Vec3Swizzles};
use rustc_hash::FxHashSet;

use crate::grid::{Pos, Topology};
use crate::model::meshes::{KitCell, Mesh, cell_at, cell_middle};

/// A mesh that is more cells across than this is no tile.
pub const WIDEST_PIECE: f32 = 12.0;
/// Dots across a cell.
const FINENESS: f32 = 24.0;

/// All lengths are in cell widths.
pub struct Shadow {
    topology: Topology,
    /// The middles of the dots that the mesh covers.
    dots: Vec<Vec2>,
}

/// How much of one cell a mesh covers.
#[derive(Clone, Copy)]
pub struct Cover {
    pub pos: Pos,
    pub share: f32,
    /// Whether it runs through the cell, as a wall does.
    is_crossed: bool,
}

impl Shadow {
    /// Empty for a mesh that is too large.
    pub fn of(mesh: &Mesh, cell: KitCell) -> Self {
        let [least, most] = mesh.bounds().map(|corner| corner.xz() / cell.width);
        let (topology, mut dots) = (cell.topology(), FxHashSet::default());
        for triangle in mesh.triangles().filter(|_| (most - least).max_element() <= WIDEST_PIECE + 0.5) {
            let [a, b, c] = triangle.points.map(|point| (point.xz() / cell.width - least) * FINENESS - 0.5);
            let (area, from, to) = ((b - a).perp_dot(c - a), a.min(b).min(c).ceil(), a.max(b).max(c).floor());
            for y in (from.y as i32..=to.y as i32).filter(|_| area.abs() > 1e-4) {
                let is_inside = |&x: &i32| {
                    let dot = Vec2::new(x as f32, y as f32);
                    [[a, b], [b, c], [c, a]].iter().all(|&[from, to]| (to - from).perp_dot(dot - from) / area >= -1e-4)
                };
                dots.extend((from.x as i32..=to.x as i32).filter(is_inside).map(|x| [x, y]));
            }
        }
        let middle = |[x, y]: [i32; 2]| least + (Vec2::new(x as f32, y as f32) + 0.5) / FINENESS;
        Self { topology, dots: dots.into_iter().map(middle).collect() }
    }

    /// The cells that it reaches into, row by row, if `origin` is the middle of the first cell of the grid.
    pub fn covers(&self, origin: Vec2) -> Vec<Cover> {
        let mut cells = std::collections::BTreeMap::new();
        for dot in self.dots.iter().map(|&dot| dot - origin) {
            let pos = cell_at(self.topology, dot);
            let within = dot - cell_middle(self.topology, pos);
            let (count, least, most) = cells.entry([pos.y, pos.x]).or_insert((0.0, within, within));
            (*count, *least, *most) = (*count + 1.0, least.min(within), most.max(within));
        }
        let whole = FINENESS * FINENESS * if self.topology.is_hex() { 0.866 } else { 1.0 };
        let cover = |([y, x], (count, least, most)): ([i32; 2], (f32, Vec2, Vec2))| Cover {
            pos: Pos::flat(x, y),
            share: (count / whole).min(1.0),
            is_crossed: (most - least).max_element() > 0.8 && least.max_element() < 0.3 && most.min_element() > -0.3,
        };
        cells.into_iter().map(cover).collect()
    }

    /// The cells that are the mesh's own, as opposed to those that it only sticks out into. Never empty.
    pub fn cells(&self, origin: Vec2) -> Vec<Cover> {
        let covers = self.covers(origin);
        let those = |holds: fn(&Cover) -> bool| Vec::from_iter(covers.iter().copied().filter(holds));
        let own = [those(|own| own.share >= 0.4), those(|own| own.is_crossed)].into_iter().find(|own| !own.is_empty());
        let largest = covers.iter().copied().max_by_key(|own| own.share.to_bits());
        own.unwrap_or_else(|| vec![largest.unwrap_or(Cover { pos: Pos::default(), share: 0.0, is_crossed: false })])
    }
}
