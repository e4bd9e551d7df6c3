//! The grid as far as the search has filled it: a wave, and the records that must follow each change to the wave.

use super::cell_queue::CellQueue;
use super::chooser::Chooser;
use crate::grid::Cell;
use crate::solver::constraints::Constraints;
use crate::solver::rules::states::State;
use crate::solver::wave::{Conflict, Wave};

pub(super) struct PartialSolution {
    pub wave: Wave,
    pub assignment: Assignment,
    pub cell_queue: CellQueue,
    pub chooser: Chooser,
    /// Scratch space for [`Self::undo_level`].
    pub undone: Vec<Cell>,
}

impl PartialSolution {
    /// Like [`Constraints::attempt`], and brings the records up to date on success.
    pub fn attempt(
        &mut self,
        constraints: &mut Constraints,
        change: impl FnOnce(&mut Wave) -> Result<(), Conflict>,
    ) -> Result<(), Conflict> {
        let Self { wave, assignment, cell_queue, chooser, .. } = self;
        constraints.attempt(wave, change)?;
        wave.changed().for_each(|cell| record_change(wave, cell, cell_queue, assignment, chooser));
        Ok(())
    }

    pub fn undo_level(&mut self, constraints: &mut Constraints) {
        let Self { wave, assignment, cell_queue, chooser, undone } = self;
        undone.extend(wave.changed());
        constraints.undo_level(wave);
        undone.drain(..).for_each(|cell| record_change(wave, cell, cell_queue, assignment, chooser));
    }
}

#[inline(always)]
fn record_change(wave: &Wave, cell: Cell, queue: &mut CellQueue, assignment: &mut Assignment, chooser: &mut Chooser) {
    let now = wave.decided(cell);
    match now {
        Some(_) => queue.remove(cell),
        None => queue.update(wave, cell),
    }
    chooser.record(assignment.set(cell, now), now);
}

/// Stands for an undecided cell. No rule table has this many states.
const OPEN: u16 = u16::MAX;

/// The state of each decided cell.
pub(super) struct Assignment {
    states: Vec<u16>,
    pub decided: usize,
    /// The cells decided or cleared since the search's caller last asked.
    pub unreported: Vec<Cell>,
}

impl Assignment {
    pub fn new(volume: usize) -> Self {
        Self { states: vec![OPEN; volume], decided: 0, unreported: Vec::new() }
    }

    #[inline]
    pub fn get(&self, cell: Cell) -> Option<State> {
        Some(State(self.states[cell.index()])).filter(|state| state.0 != OPEN)
    }

    /// Returns the cell's earlier state.
    #[inline]
    pub fn set(&mut self, cell: Cell, now: Option<State>) -> Option<State> {
        let before = self.get(cell);
        if before != now {
            self.states[cell.index()] = now.map_or(OPEN, |state| state.0);
            self.decided = self.decided + now.is_some() as usize - before.is_some() as usize;
            self.unreported.push(cell);
        }
        before
    }

    pub fn undecided(&self) -> usize {
        self.states.len() - self.decided
    }
}
