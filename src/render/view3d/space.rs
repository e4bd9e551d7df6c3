//! Where the cells lie in the space that the camera looks at, whose unit is a voxel.

use glam::{Vec2, Vec3};

use crate::grid::{Bounds, Extent, Pos, Topology};
use crate::model::{Drawing, Tiles, cell_at, cell_corners, cell_middle};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Space {
    pub topology: Topology,
    pub cells: Extent,
    /// From a cell to the next along each axis. Among hexagons, x and y are both the distance between neighbours.
    pub pitch: Vec3,
    /// The height of all that may show, which is more than the cells' if meshes stick out.
    pub top: f32,
    /// The middle of the first cell.
    first: Vec2,
}

impl Space {
    pub fn of(tiles: &Tiles, cells: Extent) -> Self {
        let Some(meshes) = tiles.meshes() else { return Self::of_blocks(cells, tiles.block()) };
        let (topology, width) = (tiles.topology(), tiles.block().x.min(tiles.block().y) as f32);
        let [height, headroom] = [meshes.height, meshes.headroom].map(|own| own / meshes.width * width);
        let (pitch, top) = (Vec3::new(width, width, height), cells.z as f32 * height + headroom);
        let unmoved = Self { topology, cells, pitch, top, first: Vec2::ZERO };
        Self { first: -unmoved.around(Bounds::of(cells))[0].truncate(), ..unmoved }
    }

    /// A picture is drawn on voxel by voxel, whatever the size of its tiles.
    pub fn of_drawing(drawing: &Drawing) -> Self {
        let (tiles, cells) = (drawing.tiles(), drawing.extent);
        if tiles.meshes().is_some() { Self::of(tiles, cells) } else { Self::of_blocks(cells, drawing.block()) }
    }

    fn of_blocks(cells: Extent, block: Extent) -> Self {
        let pitch = Vec3::from(block.axes().map(|own| own as f32));
        Self { topology: Topology::Cubic, cells, pitch, top: cells.z as f32 * pitch.z, first: pitch.truncate() / 2.0 }
    }

    /// The box round everything, in whole voxels.
    pub fn world(&self) -> Extent {
        self.around(Bounds::of(self.cells))[1].with_z(self.top).to_array().map(|own| own.ceil().max(1.0) as u32).into()
    }

    /// The middle of a cell's floor.
    #[inline]
    pub fn floor(&self, pos: Pos) -> Vec3 {
        (self.first + cell_middle(self.topology, pos) * self.pitch.truncate()).extend(pos.z as f32 * self.pitch.z)
    }

    /// From the middle of a cell's floor to each of its corners.
    pub fn corners(&self) -> Vec<Vec3> {
        cell_corners(self.topology).into_iter().map(|corner| corner.extend(0.0) * self.pitch).collect()
    }

    /// The least and the greatest corner of the box round some cells.
    pub fn around(&self, Bounds { min, max }: Bounds) -> [Vec3; 2] {
        // The second row or column may be shifted further than the first.
        let (ones, half) = (Pos::flat(1, 1), self.corners().into_iter().fold(Vec3::ZERO, Vec3::max));
        let outer = [min, max, (min + ones).zip(max, i32::min), (max - ones).zip(min, i32::max)];
        let floors = outer.into_iter().flat_map(|a| outer.map(|b| self.floor(Pos { x: b.x, ..a })));
        let [least, most] = [Vec3::min, Vec3::max].map(|pick| floors.clone().reduce(pick).unwrap_or_default());
        [least - half, most + half.with_z(self.pitch.z)]
    }

    /// The cell that holds a point, which may lie outside the canvas.
    pub fn cell_at(&self, point: Vec3) -> Pos {
        let within = ((point - self.first.extend(0.0)) / self.pitch).clamp(Vec3::splat(-1e6), Vec3::splat(1e6));
        Pos { z: within.z.floor() as i32, ..cell_at(self.topology, within.truncate()) }
    }
}
