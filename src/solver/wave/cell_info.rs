//! What a wave knows of a cell besides its states, and how that leads to the cell's neighbours.

use crate::grid::{Cell, Direction, Grid};
use crate::solver::rules::CELL_INFO_BYTES;

const _: () = assert!(size_of::<CellInfo>() == CELL_INFO_BYTES);

#[derive(Clone, Copy, Debug)]
pub struct CellInfo {
    /// The trail's epoch when the cell was last saved.
    pub stamp: u32,
    pub count: u16,
    /// A bit for each direction in which the cell lies on the grid's edge, and [`Self::ALWAYS_SPREADS`].
    pub marks: u8,
    /// Whether the cell is on the propagation stack.
    pub is_pending: bool,
}

impl CellInfo {
    /// The mark of a cell from which even small changes spread.
    pub const ALWAYS_SPREADS: u8 = 1 << 7;
}

/// What to add to a cell's index to reach each neighbour, which avoids dividing the index into coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Strides {
    inside: [u32; 6],
    across_seam: [Option<u32>; 6],
}

impl Strides {
    pub fn of(grid: &Grid) -> Self {
        let size = grid.extent.axes();
        let stride = |d: Direction| [1, size[0], size[0] * size[1]][d.axis()] * if d.is_forward() { 1 } else { -1 };
        Self {
            inside: Direction::ALL.map(|d| stride(d) as u32),
            across_seam: Direction::ALL
                .map(|d| grid.wraps[d.axis()].then(|| (stride(d) * (1 - size[d.axis()])) as u32)),
        }
    }

    #[inline(always)]
    pub fn neighbour(&self, cell: Cell, marks: u8, side: usize) -> Option<Cell> {
        let stride = if marks >> side & 1 == 0 { self.inside[side] } else { self.across_seam[side]? };
        Some(Cell(cell.0.wrapping_add(stride)))
    }
}
