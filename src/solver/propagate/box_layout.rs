//! Which bit of which batch of the bit planes stands for each cell of a box.
//!
//! Successive cells go to successive batches, so that a cell's neighbours lie in other batches. Narrowing the batches
//! one after another then carries a change across as many cells as there are batches.

use super::bit_planes::{CELLS_IN_BATCH, Plane, Slot};
use crate::grid::{Bounds, Cell, Direction, Extent, Pos};
use crate::solver::wave::Wave;

/// The cell at place `p` of the box goes to bit `p / batches` of batch `p % batches`.
pub(super) struct BoxLayout {
    pub batches: usize,
    /// How many places apart neighbours lie, along each axis.
    strides: [usize; 3],
    pub cells: Vec<(Cell, Slot)>,
    /// The bits that stand for a cell.
    pub used: Vec<Plane>,
    /// For each direction, the cells on that face of the box.
    pub faces: [Vec<Plane>; 6],
    /// The cells that have a neighbour outside the box, or across a seam.
    pub border: Vec<Plane>,
}

impl BoxLayout {
    /// The box must be clipped to the wave's grid.
    pub fn of(wave: &Wave, bounds: Bounds) -> Self {
        let (extent, directions) = (bounds.extent(), wave.rules.directions());
        let (batches, strides) = shape(extent);
        let blank = || vec![Plane::default(); batches];
        let (cells, faces) = (Vec::with_capacity(extent.volume()), std::array::from_fn(|_| blank()));
        let mut layout = Self { batches, strides, cells, used: blank(), faces, border: blank() };
        let leaves_box = |pos: Pos, direction: Direction| !extent.contains(pos + direction.step());
        for start in (Extent { x: 1, ..extent }).positions() {
            let is_outer_row = directions.iter().any(|&side| side.axis() != 0 && leaves_box(start, side));
            let place = start.y as usize * strides[1] + start.z as usize * strides[2];
            let mut slot = Slot { batch: place % batches, bit: place / batches };
            for pos in (0..extent.x as i32).map(|x| Pos { x, ..start }) {
                let Some(cell) = wave.grid().cell(bounds.min + pos) else { continue };
                layout.cells.push((cell, slot));
                slot.add_to(&mut layout.used);
                if is_outer_row || pos.x == 0 || pos.x == extent.x as i32 - 1 {
                    for &direction in directions.iter().filter(|&&direction| leaves_box(pos, direction)) {
                        slot.add_to(&mut layout.faces[direction.index()]);
                        if wave.neighbour(cell, direction).is_some() {
                            slot.add_to(&mut layout.border);
                        }
                    }
                }
                slot.batch += 1;
                if slot.batch == batches {
                    slot = Slot { batch: 0, bit: slot.bit + 1 };
                }
            }
        }
        layout
    }

    /// The batch that holds the neighbours of a batch's cells, and how many bits further on the neighbours lie.
    pub fn beside(&self, batch: usize, direction: Direction) -> (usize, isize) {
        let step = self.strides[direction.axis()] as isize * if direction.is_forward() { 1 } else { -1 };
        let (place, batches) = (batch as isize + step, self.batches as isize);
        (place.rem_euclid(batches) as usize, place.div_euclid(batches))
    }

    /// A cell of the batch whose bit is not set in the plane.
    pub fn missing_from(&self, batch: usize, plane: Plane) -> Option<Cell> {
        let is_missing = |slot: Slot| slot.batch == batch && !Slot { batch: 0, ..slot }.is_in(&[plane]);
        self.cells.iter().find(|&&(_, slot)| is_missing(slot)).map(|&(cell, _)| cell)
    }
}

/// The fewest batches that hold a box, with strides that visit every batch before any batch comes round again.
fn shape(extent: Extent) -> (usize, [usize; 3]) {
    let [width, height, levels] = extent.axes().map(|size| size as usize);
    let mut batches = extent.volume().div_ceil(CELLS_IN_BATCH);
    loop {
        let visits_all = |stride: &usize| (1..batches).all(|steps| !(steps * stride).is_multiple_of(batches));
        let stride_from = |least: usize| (least..).find(visits_all).unwrap_or(least);
        let row = stride_from(width);
        let level = stride_from(row * height);
        if level * (levels - 1) + row * height <= batches * CELLS_IN_BATCH {
            return (batches, [1, row, level]);
        }
        batches += 1;
    }
}
