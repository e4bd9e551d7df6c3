//! A mesh as a cloud of coloured points, which gives its symmetry and the voxels that stand in for it.

use glam::{IVec3, Vec3, Vec3Swizzles};
use rustc_hash::FxHashMap;

use crate::grid::{Extent, Orientation, Pos};
use crate::model::meshes::{KitCell, Mesh, cell_corners, cell_middle, turning};
use crate::model::pictures::{Colour, Picture};

/// The voxels across a cell.
const ACROSS: f32 = 16.0;
/// Points are spread about this many to a cell's width.
const FINENESS: f32 = 32.0;

/// The voxels in one cell.
pub fn block_of(cell: KitCell) -> Extent {
    let across = cell_corners(cell.topology()).into_iter().fold(glam::Vec2::ZERO, glam::Vec2::max) * 2.0 * ACROSS;
    let levels = (cell.height / cell.width * ACROSS).round().clamp(2.0, 4.0 * ACROSS);
    Extent { x: across.x.round() as u32, y: across.y.round() as u32, z: levels as u32 }
}

/// In cell widths from the mesh's origin. Undersides are left out, since they are not seen.
pub struct Cloud {
    cell: KitCell,
    points: Vec<(Vec3, Colour)>,
}

impl Cloud {
    pub fn of(mesh: &Mesh, origin: Vec3, cell: KitCell) -> Self {
        const MOST: usize = 1 << 19;
        let seen = |is_top: bool| {
            mesh.triangles()
                .filter(move |own| (own.normal().y > -0.9 || own.is_double_sided()) && is_top == (own.normal().y > 0.1))
        };
        // Tops come last, so that theirs is the colour of a voxel that holds an edge.
        let points = seen(false).chain(seen(true)).flat_map(|triangle| {
            let coloured =
                move |shares| Some(((triangle.point(shares) - origin) / cell.width, triangle.colour(shares)?));
            triangle.spread(cell.width / FINENESS).filter_map(coloured)
        });
        Self { cell, points: points.take(MOST).collect() }
    }

    /// Tells whether a mesh of one cell looks the same in an orientation.
    pub fn likeness(&self) -> impl Fn(Orientation) -> bool {
        let place = |point: Vec3| (point * FINENESS + 0.37).floor().as_ivec3();
        let mut colours = FxHashMap::<IVec3, Vec<Colour>>::default();
        for &(point, colour) in &self.points {
            let known = colours.entry(place(point)).or_default();
            if known.iter().all(|own| own.distance(colour) > 6) {
                known.push(colour);
            }
        }
        move |by| {
            let is_matched = |&&(point, colour): &&(Vec3, Colour)| {
                let near = (13..40).map(|at| IVec3::new(at % 3, at / 3 % 3, at / 9 % 3) - 1);
                let landed = place(turning(by) * point);
                near.filter_map(|step| colours.get(&(landed + step))).flatten().any(|own| own.distance(colour) <= 24)
            };
            self.points.iter().filter(|point| !is_matched(point)).nth(self.points.len() / 500).is_none()
        }
    }

    /// The voxels of the cell at an offset from the first. In the top cell, whatever sticks out above is pressed flat.
    pub fn voxels(&self, offset: Pos, is_top: bool, is_ground: bool) -> Picture {
        let (topology, block, height) = (self.cell.topology(), block_of(self.cell), self.cell.height / self.cell.width);
        let half = cell_corners(topology).into_iter().fold(glam::Vec2::ZERO, glam::Vec2::max);
        let (mut voxels, mut highest) = (Picture::plain(block, Colour::CLEAR), vec![f32::MIN; block.volume()]);
        for &(point, colour) in &self.points {
            let across = ((point.xz() - cell_middle(topology, offset)) / half + 1.0) / 2.0;
            let up = point.y / height - offset.z as f32;
            if across.min_element() < -0.001
                || across.max_element() > 1.001
                || (up > 1.001 && !is_top)
                || (up < 0.0 && offset.z > 0)
            {
                continue;
            }
            let along = |share: f32, length: u32| ((share * length as f32) as i32).clamp(0, length as i32 - 1);
            let pos = Pos { x: along(across.x, block.x), y: along(across.y, block.y), z: along(up, block.z) };
            if up >= highest[block.index(pos)] {
                highest[block.index(pos)] = up;
                voxels.put(pos, colour);
            }
        }
        // Ground is solid, or turning a hexagon's voxels would open holes in its slopes.
        for column in (Extent { z: 1, ..block }).positions().filter(|_| is_ground && offset.z == 0) {
            let lowest = (0..block.z as i32).map(|z| (z, voxels.at(Pos { z, ..column }))).find(|own| own.1.alpha() > 0);
            lowest.into_iter().for_each(|(top, colour)| (0..top).for_each(|z| voxels.put(Pos { z, ..column }, colour)));
        }
        // A cell that shows nothing would count as empty.
        if voxels.is_clear() {
            voxels.put(Pos::flat(block.x as i32 / 2, block.y as i32 / 2), Colour::rgb(128, 128, 128));
        }
        voxels
    }
}
