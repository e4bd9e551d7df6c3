//! How the cells of a box are laid out in [`Planes`](super::planes::Planes).
//!
//! They are dealt out to the sheets like cards, so that a cell's neighbours lie on other sheets. Narrowing the sheets one
//! after another then carries a change across as many cells as there are sheets.

use super::bit_planes::{CELLS_IN_SHEET, Plane, Slot};
use crate::grid::{Bounds, Cell, Direction, Extent, Pos};
use crate::solver::wave::Wave;

/// The cell at place `p` of the box goes to bit `p / sheets` of sheet `p % sheets`.
pub(super) struct Deal {
    pub sheets: usize,
    /// How many places apart neighbours lie, along each axis.
    strides: [usize; 3],
    pub cells: Vec<(Cell, Slot)>,
    /// The bits that stand for a cell.
    pub used: Vec<Plane>,
    /// For each direction, the cells on that face of the box.
    pub faces: [Vec<Plane>; 6],
    /// The cells that have a neighbour outside the box, or across a seam.
    pub rim: Vec<Plane>,
}

impl Deal {
    /// The box must be clipped to the wave's grid.
    pub fn of(wave: &Wave, bounds: Bounds) -> Self {
        let (extent, directions) = (bounds.extent(), wave.rules.directions());
        let (sheets, strides) = shape(extent);
        let blank = || vec![Plane::default(); sheets];
        let (cells, faces) = (Vec::with_capacity(extent.volume()), std::array::from_fn(|_| blank()));
        let mut deal = Self { sheets, strides, cells, used: blank(), faces, rim: blank() };
        let leaves_box = |pos: Pos, direction: Direction| !extent.contains(pos + direction.step());
        for start in (Extent { x: 1, ..extent }).positions() {
            let is_outer_row = directions.iter().any(|&it| it.axis() != 0 && leaves_box(start, it));
            let place = start.y as usize * strides[1] + start.z as usize * strides[2];
            let mut slot = Slot { sheet: place % sheets, bit: place / sheets };
            for pos in (0..extent.x as i32).map(|x| Pos { x, ..start }) {
                let Some(cell) = wave.grid().cell(bounds.min + pos) else { continue };
                deal.cells.push((cell, slot));
                slot.add_to(&mut deal.used);
                if is_outer_row || pos.x == 0 || pos.x == extent.x as i32 - 1 {
                    for &direction in directions.iter().filter(|&&direction| leaves_box(pos, direction)) {
                        slot.add_to(&mut deal.faces[direction.index()]);
                        if wave.neighbour(cell, direction).is_some() {
                            slot.add_to(&mut deal.rim);
                        }
                    }
                }
                slot.sheet += 1;
                if slot.sheet == sheets {
                    slot = Slot { sheet: 0, bit: slot.bit + 1 };
                }
            }
        }
        deal
    }

    /// The sheet on which the neighbours of a sheet's cells lie, and how many bits further on.
    pub fn beside(&self, sheet: usize, direction: Direction) -> (usize, isize) {
        let step = self.strides[direction.axis()] as isize * if direction.is_forward() { 1 } else { -1 };
        let (place, sheets) = (sheet as isize + step, self.sheets as isize);
        (place.rem_euclid(sheets) as usize, place.div_euclid(sheets))
    }

    /// One of the cells of a sheet whose bit is not in the plane.
    pub fn missing_from(&self, sheet: usize, plane: Plane) -> Option<Cell> {
        let is_missing = |slot: Slot| slot.sheet == sheet && !Slot { sheet: 0, ..slot }.is_in(&[plane]);
        self.cells.iter().find(|&&(_, slot)| is_missing(slot)).map(|&(cell, _)| cell)
    }
}

/// The fewest sheets that hold a box, with strides that visit every sheet before they come back to one.
fn shape(extent: Extent) -> (usize, [usize; 3]) {
    let [width, height, levels] = extent.axes().map(|size| size as usize);
    let mut sheets = extent.volume().div_ceil(CELLS_IN_SHEET);
    loop {
        let visits_all = |stride: &usize| (1..sheets).all(|steps| !(steps * stride).is_multiple_of(sheets));
        let stride_from = |least: usize| (least..).find(visits_all).unwrap_or(least);
        let row = stride_from(width);
        let level = stride_from(row * height);
        if level * (levels - 1) + row * height <= sheets * CELLS_IN_SHEET {
            return (sheets, [1, row, level]);
        }
        sheets += 1;
    }
}
