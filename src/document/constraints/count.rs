//! Keeps the number of some tiles within a range.
//!
//! Enforcing alone would use up the allowance where generation starts, or make up the lack where it ends. So the
//! count is also steered to keep pace with the share of the canvas that is settled.

use std::collections::BTreeSet;

use rand::RngExt;
use rand_pcg::Pcg32;

use super::presence::{Presence, TilePresence};
use crate::document::state::{Document, states_without};
use crate::grid::{Cell, Pos};
use crate::model::{Subject, TileId};
use crate::solver::{Conflict, Constraint, StateSet, Wave};

/// The least count is aimed for by this share of the way, so that the last cells are not forced.
const AIM: f64 = 0.93;
/// How many cells, ever further from the cell that is due, are tried for a tile that is lacking.
const TRIES: i32 = 32;

pub struct Count {
    presence: TilePresence,
    least: usize,
    most: usize,
    /// The states that neither show the tiles nor lead to them, and the states that merely do not show them.
    avoiding: [StateSet; 2],
    latest: Cell,
    /// From 0 to 1. Shifts when each tile is due, so that not every output has a tile where its generation starts.
    phase: Option<f64>,
}

impl Count {
    pub fn new(document: &Document, tiles: &BTreeSet<TileId>, least: usize, most: usize) -> Self {
        let without = states_without(&document.model, tiles.iter().copied().map(Subject::Tile));
        let avoiding = [document.model.rules.viable(without.view()), without];
        Self { presence: TilePresence::new(document, tiles), least, most, avoiding, latest: Cell(0), phase: None }
    }
}

impl Constraint for Count {
    fn notice(&mut self, wave: &Wave, anchor: Cell) {
        self.presence.update(wave, anchor, |cell, before, now| {
            if now != before {
                self.latest = cell;
            }
        });
    }

    fn enforce(&mut self, wave: &mut Wave, _: bool) -> Result<(), Conflict> {
        let presence = &self.presence;
        let (sure, open) = (presence.count(Presence::Surely), presence.count(Presence::Maybe));
        if sure > self.most || sure + open < self.least || self.least > self.most {
            Err(presence.conflict_at(self.latest))
        } else if open > 0 && sure == self.most {
            presence.cells(Presence::Maybe).try_for_each(|cell| presence.forbid(wave, cell))
        } else if open > 0 && sure + open == self.least {
            presence.cells(Presence::Maybe).try_for_each(|cell| presence.force(wave, cell))
        } else {
            Ok(())
        }
    }

    fn steer(&mut self, wave: &Wave, due: Cell, random: &mut Pcg32) -> Option<(Cell, StateSet)> {
        let phase = *self.phase.get_or_insert_with(|| random.random());
        let presence = &self.presence;
        let (sure, volume) = (presence.count(Presence::Surely), presence.layout.cells.volume());
        let settled = 1.0 - presence.count(Presence::Maybe) as f64 / volume as f64;
        let narrowed = |anchor: Cell, wanted| {
            let mut states = wave.states(anchor).to_set();
            states.keep(wanted);
            (!states.view().is_empty()).then_some((anchor, states))
        };
        if sure < self.least && sure as f64 + phase < self.least as f64 * settled / AIM {
            // The cell that is due is hemmed in by decided cells, so a tile that needs a rim has to go further out.
            let (grid, centre) = (presence.layout.cells, presence.layout.place(due));
            let near = |reach: i32| Pos::flat(random.random_range(-reach..=reach), random.random_range(-reach..=reach));
            let mut cells = (0..TRIES).map(|tried| (tried + 2) / 3).map(near).filter_map(|by| grid.cell(centre + by));
            let (anchor, states) = presence.at(cells.find(|&cell| presence.get(cell) == Presence::Maybe)?);
            return narrowed(anchor, states);
        }
        let is_ahead = sure as f64 + phase >= self.most as f64 * settled / AIM && self.most < volume;
        self.avoiding.iter().filter(|_| is_ahead).find_map(|states| narrowed(due, states.view()))
    }
}
