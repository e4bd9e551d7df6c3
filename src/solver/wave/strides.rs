//! What to add to a cell's index to reach each neighbour, which avoids dividing the index into coordinates.

use crate::grid::{Cell, Direction, Grid, Pos};

/// Leads from every cell to an index past the end of any wave.
const NOWHERE: u32 = 1 << 31;

type Rows = [[u32; Direction::COUNT]; Strides::PLACES];

/// A row of strides for each kind of place that a cell can have. It is kept in two orders, since a look-up from one to
/// the other would slow the innermost loops.
#[derive(Debug)]
pub struct Strides {
    by_side: Rows,
    by_direction: Rows,
}

impl Strides {
    pub const PLACES: usize = 1 << 7;

    /// A bit for each side of the box that the position lies on, and one for a shifted row or column.
    #[inline]
    pub fn place_of(grid: &Grid, pos: Pos) -> u8 {
        let ends = |at: i32, size: u32| (at == 0) as u8 | ((at == size as i32 - 1) as u8) << 1;
        let is_odd = grid.topology.stagger().map_or(0, |stagger| stagger.line(pos) as u8 & 1);
        ends(pos.x, grid.extent.x) | ends(pos.y, grid.extent.y) << 2 | ends(pos.z, grid.extent.z) << 4 | is_odd << 6
    }

    pub fn of(grid: &Grid, sides: &[Direction]) -> Self {
        let [mut by_side, mut by_direction]: [Rows; 2] = [[[NOWHERE; _]; _]; 2];
        let first_few = if grid.topology.is_box() { 2 } else { 3 };
        let [xs, ys, zs] = grid.extent.axes().map(|size| (0..first_few.min(size - 1)).chain([size - 1]));
        for (y, z) in zs.flat_map(|z| ys.clone().map(move |y| (y, z))) {
            for pos in xs.clone().map(|x| Pos { x, y, z }) {
                let Some(own) = grid.cell(pos) else { continue };
                let place = usize::from(Self::place_of(grid, pos));
                for (side, &way) in sides.iter().enumerate() {
                    let stride =
                        grid.cell(grid.topology.next(pos, way)).map_or(NOWHERE, |next| next.0.wrapping_sub(own.0));
                    (by_side[place][side], by_direction[place][way.index()]) = (stride, stride);
                }
            }
        }
        Self { by_side, by_direction }
    }

    /// The index of the neighbour on the rules' side with this number. It is out of range if there is no neighbour.
    #[inline(always)]
    pub fn index(&self, cell: Cell, marks: u8, side: usize) -> usize {
        cell.0.wrapping_add(self.by_side[usize::from(marks) % Self::PLACES][side % Direction::COUNT]) as usize
    }

    #[inline(always)]
    pub fn neighbour(&self, cell: Cell, marks: u8, side: usize) -> Option<Cell> {
        let index = self.index(cell, marks, side) as u32;
        (index < NOWHERE).then_some(Cell(index))
    }

    #[inline(always)]
    pub fn towards(&self, cell: Cell, marks: u8, direction: Direction) -> Option<Cell> {
        let index = cell.0.wrapping_add(self.by_direction[usize::from(marks) % Self::PLACES][direction.index()]);
        (index < NOWHERE).then_some(Cell(index))
    }
}
