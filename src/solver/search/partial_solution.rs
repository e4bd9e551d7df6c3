//! The grid as far as the search has filled it: a wave, and the states and frequencies that follow the wave.

use std::sync::Arc;

use super::cell_queue::CellQueue;
use crate::grid::Cell;
use crate::solver::constraints::Constraints;
use crate::solver::rules::{RuleTable, states::State};
use crate::solver::wave::{Conflict, Wave};

pub(super) struct PartialSolution {
    pub wave: Wave,
    pub assignment: Assignment,
    pub cell_queue: CellQueue,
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
        let Self { wave, assignment, cell_queue, .. } = self;
        constraints.attempt(wave, change)?;
        wave.changed().for_each(|cell| record_change(wave, cell, cell_queue, assignment));
        Ok(())
    }

    pub fn undo_level(&mut self, constraints: &mut Constraints) {
        let Self { wave, assignment, cell_queue, undone } = self;
        undone.extend(wave.changed());
        constraints.undo_level(wave);
        undone.drain(..).for_each(|cell| record_change(wave, cell, cell_queue, assignment));
    }
}

#[inline(always)]
fn record_change(wave: &Wave, cell: Cell, queue: &mut CellQueue, assignment: &mut Assignment) {
    let now = wave.decided(cell);
    match now {
        Some(_) => queue.remove(cell),
        None => queue.update(wave, cell),
    }
    assignment.set(cell, now);
}

/// Stands for an undecided cell. No rule table has this many states.
const OPEN: u16 = u16::MAX;

pub(super) struct Assignment {
    states: Vec<u16>,
    pub decided: usize,
    /// The cells decided or cleared since the search's caller last asked.
    pub unreported: Vec<Cell>,
    pub correction: Option<FrequencyCorrection>,
}

impl Assignment {
    pub fn new(volume: usize, correction: Option<FrequencyCorrection>) -> Self {
        Self { states: vec![OPEN; volume], decided: 0, unreported: Vec::new(), correction }
    }

    #[inline]
    pub fn get(&self, cell: Cell) -> Option<State> {
        let state = self.states[cell.index()];
        if state == OPEN { None } else { Some(State(state)) }
    }

    #[inline]
    pub fn set(&mut self, cell: Cell, now: Option<State>) {
        let before = self.get(cell);
        if before != now {
            self.states[cell.index()] = now.map_or(OPEN, |state| state.0);
            self.decided = self.decided + usize::from(now.is_some()) - usize::from(before.is_some());
            self.unreported.push(cell);
        }
        if let Some(correction) = &mut self.correction {
            correction.record(before, now);
        }
    }

    pub fn undecided(&self) -> usize {
        self.states.len() - self.decided
    }
}

/// Keeps the first few cells from swinging the corrections.
const SLACK: f64 = 3.0;
/// How hard the shortfall of a state's likely neighbours counts, at one step away and at two.
const LOOKAHEAD_GAINS: [f64; 2] = [16.0, 12.0];

/// Corrects the weights during the search, so that the states' frequencies in the output follow the weights. Most cells
/// are forced and never picked, so a state is also favoured for leading to neighbours that are too rare so far.
pub(super) struct FrequencyCorrection {
    rules: Arc<RuleTable>,
    wanted: Vec<f64>,
    placed: Vec<u32>,
    total: u32,
    /// For each state, a factor for the shortfall of the neighbours that the state tends to bring.
    lookahead: Vec<f64>,
    placed_since_lookahead: usize,
}

impl FrequencyCorrection {
    pub fn new(rules: Arc<RuleTable>, weights: &[f64]) -> Self {
        let (count, total) = (weights.len(), weights.iter().sum::<f64>().max(f64::MIN_POSITIVE));
        let wanted = weights.iter().map(|weight| (weight / total).max(1e-30)).collect();
        Self { rules, wanted, placed: vec![0; count], total: 0, lookahead: vec![1.0; count], placed_since_lookahead: 0 }
    }

    #[inline]
    fn record(&mut self, before: Option<State>, after: Option<State>) {
        if let Some(state) = before {
            self.placed[state.index()] -= 1;
            self.total -= 1;
        }
        if let Some(state) = after {
            self.placed[state.index()] += 1;
            self.total += 1;
            self.placed_since_lookahead += 1;
        }
    }

    /// Above 1 for a state that is rarer so far than its weight asks.
    fn shortfall(&self, state: usize) -> f64 {
        (self.wanted[state] * f64::from(self.total) + SLACK) / (f64::from(self.placed[state]) + SLACK)
    }

    /// What to multiply the state's weight by: its shortfall to the eighth power, and its lookahead.
    #[inline]
    pub fn factor(&self, state: State) -> f64 {
        let own = (0..3).fold(self.shortfall(state.index()), |power, _| power * power);
        (own * self.lookahead[state.index()]).clamp(1e-17, 1e17)
    }

    /// The lookahead costs a pass over all states, so the next is made only after a like number of placed cells.
    pub fn refresh_if_stale(&mut self) {
        if self.placed_since_lookahead < self.wanted.len().max(32) / 2 {
            return;
        }
        let mut values: Vec<f64> = (0..self.wanted.len()).map(|state| libm::log(self.shortfall(state))).collect();
        let mut exponents = vec![0.0; values.len()];
        for gain in LOOKAHEAD_GAINS {
            values = self.mean_of_neighbours(&values);
            exponents.iter_mut().zip(&values).for_each(|(exponent, value)| *exponent += gain * value);
        }
        (self.lookahead, self.placed_since_lookahead) = (exponents.into_iter().map(libm::exp).collect(), 0);
    }

    /// For each state, the value to expect of a neighbour that is picked by weight.
    fn mean_of_neighbours(&self, values: &[f64]) -> Vec<f64> {
        let mut means = vec![0.0; values.len()];
        for side in &self.rules.sides {
            let means_by_class = side.classes().map(|neighbours| {
                let add = |(sum, total): (f64, f64), state: State| {
                    (sum + self.wanted[state.index()] * values[state.index()], total + self.wanted[state.index()])
                };
                let (sum, total) = neighbours.fold((0.0, f64::MIN_POSITIVE), add);
                sum / total / self.rules.sides.len() as f64
            });
            let by_class: Vec<f64> = means_by_class.collect();
            means.iter_mut().zip(&side.class_of).for_each(|(mean, &class)| *mean += by_class[class as usize]);
        }
        means
    }
}
