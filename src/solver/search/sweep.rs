//! A path over the grid that never encloses an undecided cell.
//!
//! Lines tend to run on in the direction in which a picture grows, so going row by row leaves upright streaks. This
//! path crosses the grid in bands, to and fro, and so grows sideways as much as onward.

use std::ops::{Range, RangeInclusive};

use rand::RngExt;
use rand_pcg::Pcg32;

use crate::grid::{Cell, Direction, Grid};

/// Thinner bands leave upright streaks, and thicker bands leave level streaks.
const BAND_ROWS: RangeInclusive<u32> = 3..=6;
const STATES_OF_SMALL_SHAPES: u32 = 56;

pub(super) struct Sweep {
    is_downward: bool,
    scale: u32,
    width: u32,
    /// The rows of all levels together.
    rows: u32,
    wraps: bool,
    /// Rows, counted from the starting edge.
    band: Range<u32>,
    columns_done: u32,
    first_column: u32,
    leftward: bool,
}

impl Sweep {
    pub fn new(grid: &Grid, start: Direction, state_count: usize) -> Self {
        // Sources with more states draw larger shapes, and a band must hold a shape to grow sideways through it.
        let scale = (state_count as u32 / STATES_OF_SMALL_SHAPES).isqrt().max(1);
        let (width, rows, wraps) = (grid.extent.x, grid.extent.y * grid.extent.z, grid.wraps[0]);
        let (is_downward, band) = (start == Direction::North, 0..0);
        Self { is_downward, scale, width, rows, wraps, band, columns_done: width, first_column: 0, leftward: true }
    }

    /// The next column of the band, or `None` when the whole grid has been handed out.
    pub fn next_column(&mut self, random: &mut Pcg32) -> Option<impl Iterator<Item = Cell> + use<>> {
        if self.columns_done == self.width {
            if self.band.end == self.rows {
                return None;
            }
            // Bands differ in height and in where they close, so that they leave no regular marks.
            self.band = self.band.end..(self.band.end + random.random_range(BAND_ROWS) * self.scale).min(self.rows);
            self.first_column = if self.wraps { random.random_range(0..self.width) } else { 0 };
            (self.columns_done, self.leftward) = (0, !self.leftward);
        }
        let Self { is_downward, width, rows, columns_done, .. } = *self;
        let x = (self.first_column + if self.leftward { width - 1 - columns_done } else { columns_done }) % width;
        self.columns_done += 1;
        Some(self.band.clone().map(move |row| Cell(x + width * if is_downward { row } else { rows - 1 - row })))
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::grid::Extent;

    #[test]
    fn a_sweep_names_every_cell_once() {
        for (size, seamless, start) in [([7, 20, 1], true, Direction::North), ([1, 5, 3], false, Direction::South)] {
            let grid = Grid::new(Extent::from(size), seamless);
            let (mut sweep, mut random) = (Sweep::new(&grid, start, 200), Pcg32::seed_from_u64(1));
            let mut cells: Vec<Cell> = std::iter::from_fn(|| sweep.next_column(&mut random)).flatten().collect();
            cells.sort();
            assert_eq!(cells, grid.cells().collect::<Vec<_>>());
        }
    }
}
