//! A part of a grid, for solving only the cells round an edit.

use super::bounds::Bounds;
use super::cells::{Cell, Grid};
use super::extent::Pos;

/// A box on a grid. The cells inside the box are numbered anew, from 0.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    grid: Grid,
    inside: Grid,
    pub bounds: Bounds,
}

impl Grid {
    pub fn frame(&self, bounds: Bounds) -> Frame {
        let bounds = self.clip(bounds);
        Frame { grid: *self, inside: Grid::of_box(bounds.extent()), bounds }
    }
}

impl Frame {
    /// The frame's number for one of the grid's cells.
    pub fn inner(&self, cell: Cell) -> Option<Cell> {
        let (offset, size) = ((self.grid.pos(cell) - self.bounds.min).axes(), self.grid.extent.axes());
        let wrapped = [0, 1, 2].map(|i| if self.grid.wraps[i] { offset[i].rem_euclid(size[i]) } else { offset[i] });
        self.inside.cell(Pos::from(wrapped))
    }

    /// The grid's number for one of the frame's cells.
    pub fn outer(&self, cell: Cell) -> Option<Cell> {
        self.grid.cell(self.bounds.min + self.inside.pos(cell))
    }
}
