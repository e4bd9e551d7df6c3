//! How the solver's grid lies on the output's.
//!
//! A state covers a footprint of cells, and its *anchor* is the solver's cell at the top left of them. Unless the
//! output is seamless there are fewer anchors than cells, because a pattern may not hang over the edge. A footprint
//! of rings has its anchor in the middle and may hang over, so it has an anchor for each cell of a level.

use super::footprint::{Footprint, Offset};
use crate::grid::{Bounds, Cell, Extent, Grid, Pos};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub cells: Grid,
    pub anchors: Grid,
    pub footprint: Footprint,
}

impl Layout {
    pub fn new(cells: Grid, footprint: Footprint) -> Self {
        let (size, span) = (cells.extent.axes(), footprint.span.axes());
        let anchors = [0, 1, 2].map(|i| if cells.wraps[i] { size[i] } else { (size[i] - span[i] + 1).max(1) } as u32);
        Self { cells, anchors: Grid { extent: anchors.into(), ..cells }, footprint }
    }

    /// The anchor whose state decides a cell's tile, and where the cell lies in that anchor's footprint.
    #[inline]
    pub fn owner(&self, cell: Cell) -> (Cell, Offset) {
        if self.cells.extent == self.anchors.extent {
            return (cell, Offset(0));
        }
        let pos = self.cells.pos(cell);
        let anchor = pos.zip(Bounds::of(self.anchors.extent).max, i32::min);
        (Cell(self.anchors.extent.index(anchor) as u32), self.footprint.offset_of(pos - anchor))
    }

    /// The cells whose tiles an anchor decides: its own cell, and at the far edges the rest of its footprint.
    pub fn owned(&self, anchor: Cell) -> impl Iterator<Item = (Cell, Offset)> + use<> {
        let (layout, pos) = (*self, self.anchors.pos(anchor));
        let (at, anchors, cells) = (pos.axes(), self.anchors.extent.axes(), self.cells.extent.axes());
        let span = Extent::from([0, 1, 2].map(|i| if at[i] == anchors[i] - 1 { cells[i] - at[i] } else { 1 } as u32));
        span.positions()
            .map(move |step| (Cell(layout.cells.extent.index(pos + step) as u32), layout.footprint.offset_of(step)))
    }

    /// The cells under an anchor's footprint.
    #[inline]
    pub fn covered(&self, anchor: Cell) -> impl Iterator<Item = (Cell, Offset)> + use<> {
        let (cells, pos) = (self.cells, self.anchors.pos(anchor));
        self.footprint.at(pos).enumerate().filter_map(move |(i, pos)| Some((cells.cell(pos)?, Offset(i))))
    }

    /// The anchors whose footprints lie over a cell.
    pub fn covering(&self, cell: Cell) -> impl Iterator<Item = (Cell, Offset)> + use<> {
        let (anchors, pos) = (self.anchors, self.cells.pos(cell));
        self.footprint.anchors_over(pos).enumerate().filter_map(move |(i, pos)| Some((anchors.cell(pos)?, Offset(i))))
    }

    /// The anchors whose footprints reach into a box of cells.
    pub fn anchors_over(&self, cells: Bounds) -> Bounds {
        let near = self.cells.topology.grown(cells, self.footprint.rings);
        self.anchors.clip(Bounds { min: near.min - Bounds::of(self.footprint.span).max, ..near })
    }

    /// The cell in the middle of an anchor's footprint, to point the artist at.
    pub fn place(&self, anchor: Cell) -> Pos {
        let middle = self.anchors.pos(anchor) + Pos::from(self.footprint.span.axes().map(|span| span / 2));
        self.cells.cell(middle).map_or(self.anchors.pos(anchor), |cell| self.cells.pos(cell))
    }
}
