//! Where some tiles are, and where they still can be, in cells of the output.

use std::collections::BTreeSet;

use crate::document::state::Document;
use crate::grid::Cell;
use crate::model::{Layout, Offset, TileId};
use crate::solver::{Conflict, StateSet, States, Wave};

/// Whether a cell shows one of the tiles, going by the states that are left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Never,
    Maybe,
    Surely,
}

/// The tiles of a constraint, and their presence in each cell.
pub struct TilePresence {
    pub layout: Layout,
    /// By offset in a pattern, the states that show any of the tiles there.
    by_offset: Vec<StateSet>,
    presence: Vec<Presence>,
    /// How many cells have each [`Presence`].
    counts: [usize; 3],
}

impl TilePresence {
    pub fn new(document: &Document, tiles: &BTreeSet<TileId>) -> Self {
        let (layout, volume) = (document.layout(), document.size().volume());
        let at = |offset| document.model.showing_any(Offset(offset), tiles);
        let by_offset = (0..layout.footprint.volume()).map(at).collect();
        Self { layout, by_offset, presence: vec![Presence::Never; volume], counts: [volume, 0, 0] }
    }

    /// The anchor that answers for a cell, and the states with which it shows one of the tiles there.
    pub fn at(&self, cell: Cell) -> (Cell, States<'_>) {
        let (anchor, offset) = self.layout.owner(cell);
        (anchor, self.by_offset[offset.0].view())
    }

    pub fn force(&self, wave: &mut Wave, cell: Cell) -> Result<(), Conflict> {
        let (anchor, states) = self.at(cell);
        wave.restrict(anchor, states)
    }

    pub fn forbid(&self, wave: &mut Wave, cell: Cell) -> Result<(), Conflict> {
        let (anchor, states) = self.at(cell);
        wave.forbid(anchor, states)
    }

    pub fn conflict_at(&self, cell: Cell) -> Conflict {
        Conflict(self.layout.owner(cell).0)
    }

    #[inline]
    pub fn get(&self, cell: Cell) -> Presence {
        self.presence[cell.index()]
    }

    pub fn count(&self, presence: Presence) -> usize {
        self.counts[presence as usize]
    }

    pub fn cells(&self, presence: Presence) -> impl Iterator<Item = Cell> + '_ {
        self.layout.cells.cells().filter(move |&cell| self.get(cell) == presence)
    }

    /// Reads an anchor again, and tells `visit` of each cell that it answers for, as it was and as it is.
    #[inline]
    pub fn update(&mut self, wave: &Wave, anchor: Cell, mut visit: impl FnMut(Cell, Presence, Presence)) {
        let states = wave.states(anchor);
        for (cell, offset) in self.layout.owned(anchor) {
            let shown = self.by_offset[offset.0].view();
            let now = if !states.meets(shown) {
                Presence::Never
            } else if states.is_within(shown) {
                Presence::Surely
            } else {
                Presence::Maybe
            };
            let before = std::mem::replace(&mut self.presence[cell.index()], now);
            self.counts[before as usize] -= 1;
            self.counts[now as usize] += 1;
            visit(cell, before, now);
        }
    }
}
