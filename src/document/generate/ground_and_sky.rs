//! Keeps the sample's ground at the bottom of the canvas, and its sky at the top.
//!
//! The limits are preferences. They narrow only the wave that a search starts from, so paint may still go anywhere.

use crate::document::state::Document;
use crate::grid::{Cell, Direction};
use crate::solver::{StateSet, Wave};

pub struct SideLimits {
    limits: Vec<(Direction, StateSet)>,
    /// Round the artist's work a side is narrowed cell by cell. On an empty canvas, whole or not at all.
    is_piecemeal: bool,
}

impl SideLimits {
    /// `None` if the document asks for none.
    pub fn of(document: &Document) -> Option<Self> {
        let model = &document.model;
        let mut limits = Vec::from_iter(model.sky_states().map(|sky| (Direction::North, sky)));
        if document.settings.match_sample && model.tiles.topology().has_levels() {
            // Ground is one thing as wide as the canvas, which no patch could bring in afterwards.
            let mut uncut = model.uncut_states();
            limits.extend(
                [Direction::Down, Direction::Up]
                    .into_iter()
                    .filter_map(|side| Some((side, uncut[side.index()].take()?))),
            );
        }
        let is_piecemeal = !(document.paint().is_empty() && document.choices().is_empty());
        (!limits.is_empty()).then_some(Self { limits, is_piecemeal })
    }

    pub fn narrow(&self, wave: &mut Wave) {
        let grid = *wave.grid();
        for (side, states) in &self.limits {
            let can_fit =
                |&cell: &Cell| grid.extent.has_on_side(grid.pos(cell), *side) && wave.states(cell).meets(states.view());
            let cells: Vec<Cell> = grid.cells().filter(can_fit).collect();
            let mut restrict = |wave: &mut Wave, cell| wave.restrict(cell, states.view());
            if self.is_piecemeal {
                wave.apply_fitting(&cells, &mut restrict);
            } else if wave.attempt(|wave| cells.iter().try_for_each(|&cell| restrict(wave, cell))).is_ok() {
                wave.merge_level();
            }
        }
    }
}
