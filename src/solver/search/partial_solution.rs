//! The decided cells, and which of them the caller has not heard about.

use crate::grid::Cell;
use crate::solver::rules::states::State;

/// No rule table has this many states.
const OPEN: u16 = u16::MAX;

pub(super) struct Outcome {
    states: Vec<u16>,
    pub decided: usize,
    pub news: Vec<Cell>,
}

impl Outcome {
    pub fn new(volume: usize) -> Self {
        Self { states: vec![OPEN; volume], decided: 0, news: Vec::new() }
    }

    #[inline]
    pub fn get(&self, cell: Cell) -> Option<State> {
        Some(State(self.states[cell.index()])).filter(|state| state.0 != OPEN)
    }

    /// Returns what was there.
    #[inline]
    pub fn set(&mut self, cell: Cell, now: Option<State>) -> Option<State> {
        let before = self.get(cell);
        if before != now {
            self.states[cell.index()] = now.map_or(OPEN, |state| state.0);
            self.decided = self.decided + now.is_some() as usize - before.is_some() as usize;
            self.news.push(cell);
        }
        before
    }

    /// How many cells are undecided.
    pub fn open(&self) -> usize {
        self.states.len() - self.decided
    }
}
