//! Scores a grid against its goal, and keeps the score up to date as cells change.
//!
//! Each feature adds the square root of its wanted count times its found count. The sum is highest when the counts are
//! in proportion, and gains most from a missing feature's first occurrence. Square roots are exact on every platform.

use std::sync::Arc;

use super::goal::{self, Goal, Zone, ZoneSize};
use super::samples::{Feature, Samples};
use crate::grid::{Cell, Direction};
use crate::solver::rules::states::{State, StateSet};
use crate::solver::wave::Wave;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Score {
    pub likeness: f64,
    /// How many different tiles occur, among the tiles that there is room for. A lost landmark is worse than its cells.
    pub kinds: i32,
    /// How badly the sides cut things off, as the sum of [`Scorer::cut_at`].
    pub cut: i32,
    /// How many cells have the state that the sample has in the same place.
    pub copied: i32,
}

pub(super) struct Scorer {
    samples: Arc<Samples>,
    zones: Vec<Zone>,
    pub uncut: [Option<StateSet>; Direction::COUNT],
    /// By cell, what a plain copy of the sample would have.
    copy: Vec<Option<State>>,
    /// For each zone and feature, the worth of the first occurrence and how many occurrences the grid has.
    worths: Vec<f64>,
    found: Vec<u32>,
    pub score: Score,
    /// The likeness of a perfect match.
    pub perfect: f64,
    undo: Undo,
}

/// What the latest change did, for [`Scorer::take_back`].
#[derive(Default)]
struct Undo {
    score: Score,
    replaced: Vec<(Cell, State)>,
    counted: Vec<(usize, i32)>,
}

impl Scorer {
    /// `wave` only says which cells are neighbours, here and in the other methods.
    pub fn new(samples: Arc<Samples>, goal: Goal, wave: &Wave, states: &[State]) -> Self {
        let Goal { zones, weights, uncut } = goal;
        let mut sizes = vec![ZoneSize::default(); weights.len()];
        for (cell, zone) in wave.grid().cells().zip(&zones).filter(|(_, zone)| **zone != Zone::PAINTED) {
            let size = &mut sizes[usize::from(zone.0)];
            let any = State(0);
            size[goal::kind(Feature::State(any))] += 1.0;
            for &side in samples.pair_directions.iter().filter(|&&side| wave.neighbour(cell, side).is_some()) {
                size[goal::kind(Feature::Pair(any, side, any))] += 1.0;
            }
            for &side in samples.framed_sides.iter().filter(|&&side| wave.neighbour(cell, side).is_none()) {
                size[goal::kind(Feature::AtSide(side, any))] += 1.0;
            }
        }
        let worths: Vec<f64> =
            weights.iter().zip(&sizes).flat_map(|(own, size)| goal::worths(&samples, own, *size)).collect();
        let (copy, found) = (samples.laid_on(wave.grid()), vec![0; worths.len()]);
        let (score, perfect) = (Score::default(), sizes.as_flattened().iter().sum());
        let mut scorer = Self { samples, zones, uncut, copy, worths, found, score, perfect, undo: Undo::default() };
        for cell in wave.grid().cells() {
            scorer.count_cell(wave, states, cell, 1);
            scorer.undo.counted.clear();
        }
        scorer
    }

    pub fn change(&mut self, wave: &Wave, states: &mut [State], changes: &[(Cell, State)]) {
        self.undo.score = self.score;
        self.undo.replaced.clear();
        self.undo.counted.clear();
        for &(cell, new) in changes {
            let old = states[cell.index()];
            self.undo.replaced.push((cell, old));
            if old == new {
                continue;
            }
            for (state, change) in [(old, -1), (new, 1)] {
                states[cell.index()] = state;
                self.count_cell(wave, states, cell, change);
                for at in 0..self.samples.pair_directions.len() {
                    let direction = self.samples.pair_directions[at];
                    if let Some(last) = wave.neighbour(cell, direction.opposite()).filter(|&last| last != cell) {
                        let pair = Feature::Pair(states[last.index()], direction, state);
                        self.count(last, self.samples.index_of(pair), change);
                    }
                }
            }
        }
    }

    pub fn take_back(&mut self, states: &mut [State]) {
        self.undo.replaced.iter().rev().for_each(|&(cell, old)| states[cell.index()] = old);
        for &(slot, change) in &self.undo.counted {
            self.found[slot] = self.found[slot].wrapping_add_signed(-change);
        }
        self.score = self.undo.score;
    }

    /// Counts a cell's state, and the pairs in which the cell comes first. `change` is 1 to add and -1 to remove.
    #[inline]
    fn count_cell(&mut self, wave: &Wave, states: &[State], cell: Cell, change: i32) {
        let state = states[cell.index()];
        self.score.cut += change * self.cut_at(wave, cell, state);
        self.score.copied += change * i32::from(self.copy[cell.index()] == Some(state));
        self.count(cell, Some(state.index()), change);
        // Pairs are counted only where states are tiles.
        if !self.samples.pair_directions.is_empty()
            && let Some(slot) = self.slot(cell, state.index())
        {
            let is_first_or_last = self.found[slot] == u32::from(change > 0);
            self.score.kinds += change * i32::from(is_first_or_last && self.worths[slot] > 0.9);
        }
        for at in 0..self.samples.framed_sides.len() {
            let side = self.samples.framed_sides[at];
            if wave.neighbour(cell, side).is_none() {
                self.count(cell, self.samples.index_of(Feature::AtSide(side, state)), change);
            }
        }
        for at in 0..self.samples.pair_directions.len() {
            let direction = self.samples.pair_directions[at];
            if let Some(next) = wave.neighbour(cell, direction) {
                self.count(cell, self.samples.index_of(Feature::Pair(state, direction, states[next.index()])), change);
            }
        }
    }

    #[inline]
    fn count(&mut self, cell: Cell, feature: Option<usize>, change: i32) {
        let Some(slot) = feature.and_then(|feature| self.slot(cell, feature)) else { return };
        let before = self.found[slot];
        self.found[slot] = before.wrapping_add_signed(change);
        self.score.likeness += self.worths[slot] * (f64::from(self.found[slot]).sqrt() - f64::from(before).sqrt());
        self.undo.counted.push((slot, change));
    }

    /// The index into `worths` and `found` for a feature at a cell. `None` for a painted cell.
    #[inline]
    fn slot(&self, cell: Cell, feature: usize) -> Option<usize> {
        let (zone, features) = (self.zones[cell.index()], self.samples.features.len());
        if zone == Zone::PAINTED { None } else { Some(usize::from(zone.0) * features + feature) }
    }

    /// How badly the grid's sides cut off a state's shape in a cell. A road can go on in several ways, and its loose
    /// end counts for 1. A house goes on in only one way, and half a house must never be worth more than no house.
    #[inline]
    pub fn cut_at(&self, wave: &Wave, cell: Cell, state: State) -> i32 {
        const OF_A_FIXED_SHAPE: i32 = 12;
        let rules = wave.rules();
        let cuts = |uncut: &StateSet| !uncut.view().contains(state);
        let is_cut =
            |side: &&Direction| wave.neighbour(cell, **side).is_none() && self.uncut[side.index()].iter().any(cuts);
        let harm = |&side: &Direction| match rules.neighbours(state, side).take(3).count() {
            0 | 1 => OF_A_FIXED_SHAPE,
            // A wall that repeats, and then ends.
            2 => OF_A_FIXED_SHAPE / 2,
            _ => 1,
        };
        rules.directions().iter().filter(is_cut).map(harm).sum()
    }

    /// How likely a state is to be picked where any of several would do.
    #[inline]
    pub fn weight(&self, cell: Cell, state: State) -> f64 {
        self.slot(cell, state.index()).map_or(1.0, |slot| self.worths[slot] * self.worths[slot])
    }

    /// About 1 for a feature at its wanted frequency, and more for a feature that is too rare.
    #[inline]
    pub fn need(&self, cell: Cell, feature: usize) -> f64 {
        self.slot(cell, feature).map_or(1.0, |slot| self.worths[slot] / (f64::from(self.found[slot]) + 0.25).sqrt())
    }
}
