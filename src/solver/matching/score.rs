//! Scores a grid against its goal, and keeps the score as cells change.
//!
//! Each feature adds the square root of wanted times found. That is highest when the two are in proportion, and gains
//! most from the first occurrence of something that is missing. Square roots are exact on every platform.

use std::sync::Arc;

use super::goal::{self, Goal, Zone, ZoneSize};
use super::samples::{Feature, Samples};
use crate::grid::{Cell, Direction};
use crate::solver::rules::states::{State, StateSet, States};
use crate::solver::wave::Wave;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Score {
    pub likeness: f64,
    /// How many tiles there are at all, of those that there is room for. A lost landmark is missed more than its cells.
    pub kinds: i32,
    /// How badly the sides cut things off, as the sum of [`Tally::cut_at`].
    pub cut: i32,
    /// Cells that are as the sample has them in the same place.
    pub copied: i32,
}

pub(super) struct Tally {
    samples: Arc<Samples>,
    zones: Vec<Zone>,
    uncut: [Option<StateSet>; 6],
    /// By cell, what a plain copy of the sample would have.
    copy: Vec<Option<State>>,
    /// By zone and feature.
    worths: Vec<f64>,
    found: Vec<u32>,
    pub score: Score,
    /// The likeness of a perfect match.
    pub perfect: f64,
    /// What the latest change did, to take it back by.
    score_before: Score,
    replaced: Vec<(Cell, State)>,
    counted: Vec<(usize, i32)>,
}

impl Tally {
    /// `wave` only says which cells are neighbours, here and in the other methods.
    pub fn new(samples: Arc<Samples>, goal: Goal, wave: &Wave, states: &[State]) -> Self {
        let Goal { zones, weights, uncut } = goal;
        let mut sizes = vec![ZoneSize::default(); weights.len()];
        for (cell, zone) in wave.grid().cells().zip(&zones).filter(|(_, zone)| **zone != Zone::PAINTED) {
            let size = &mut sizes[usize::from(zone.0)];
            let any = State(0);
            size[goal::kind(Feature::State(any))] += 1.0;
            for &way in samples.pair_directions.iter().filter(|&&way| wave.neighbour(cell, way).is_some()) {
                size[goal::kind(Feature::Pair(any, way, any))] += 1.0;
            }
            for &side in samples.framed_sides.iter().filter(|&&side| wave.neighbour(cell, side).is_none()) {
                size[goal::kind(Feature::AtSide(side, any))] += 1.0;
            }
        }
        let worths: Vec<f64> =
            weights.iter().zip(&sizes).flat_map(|(own, size)| goal::worths(&samples, own, *size)).collect();
        let (score, score_before, replaced, counted) = Default::default();
        let mut tally = Self {
            copy: samples.laid_on(wave.grid()),
            found: vec![0; worths.len()],
            perfect: sizes.as_flattened().iter().sum(),
            samples,
            zones,
            uncut,
            worths,
            score,
            score_before,
            replaced,
            counted,
        };
        for cell in wave.grid().cells() {
            tally.count_cell(wave, states, cell, 1);
            tally.counted.clear();
        }
        tally
    }

    /// Gives cells new states.
    pub fn change(&mut self, wave: &Wave, states: &mut [State], changes: &[(Cell, State)]) {
        self.score_before = self.score;
        self.replaced.clear();
        self.counted.clear();
        for &(cell, new) in changes {
            let old = states[cell.index()];
            self.replaced.push((cell, old));
            for (state, change) in [(old, -1), (new, 1)].into_iter().filter(|_| old != new) {
                states[cell.index()] = state;
                self.count_cell(wave, states, cell, change);
                for at in 0..self.samples.pair_directions.len() {
                    let way = self.samples.pair_directions[at];
                    if let Some(last) = wave.neighbour(cell, way.opposite()).filter(|&last| last != cell) {
                        self.count(last, self.samples.number(Feature::Pair(states[last.index()], way, state)), change);
                    }
                }
            }
        }
    }

    /// Undoes the latest change.
    pub fn take_back(&mut self, states: &mut [State]) {
        self.replaced.iter().rev().for_each(|&(cell, old)| states[cell.index()] = old);
        self.counted
            .iter()
            .for_each(|&(slot, change)| self.found[slot] = self.found[slot].wrapping_add_signed(-change));
        self.score = self.score_before;
    }

    /// Counts a cell's state, and the pairs in which it comes first.
    #[inline]
    fn count_cell(&mut self, wave: &Wave, states: &[State], cell: Cell, change: i32) {
        let state = states[cell.index()];
        self.score.cut += change * self.cut_at(wave, cell, state);
        self.score.copied += change * i32::from(self.copy[cell.index()] == Some(state));
        self.count(cell, Some(state.index()), change);
        // Pairs are counted only where states are tiles.
        if let Some(slot) = self.slot(cell, state.index()).filter(|_| !self.samples.pair_directions.is_empty()) {
            let is_first_or_last = self.found[slot] == u32::from(change > 0);
            self.score.kinds += change * i32::from(is_first_or_last && self.worths[slot] > 0.9);
        }
        for &side in self.samples.framed_sides.iter().filter(|&&side| wave.neighbour(cell, side).is_none()) {
            self.count(cell, self.samples.number(Feature::AtSide(side, state)), change);
        }
        for at in 0..self.samples.pair_directions.len() {
            let way = self.samples.pair_directions[at];
            if let Some(next) = wave.neighbour(cell, way) {
                self.count(cell, self.samples.number(Feature::Pair(state, way, states[next.index()])), change);
            }
        }
    }

    #[inline]
    fn count(&mut self, cell: Cell, feature: Option<usize>, change: i32) {
        let Some(slot) = feature.and_then(|feature| self.slot(cell, feature)) else { return };
        let before = self.found[slot];
        self.found[slot] = before.wrapping_add_signed(change);
        self.score.likeness += self.worths[slot] * (f64::from(self.found[slot]).sqrt() - f64::from(before).sqrt());
        self.counted.push((slot, change));
    }

    /// Where a feature at a cell is counted.
    #[inline]
    fn slot(&self, cell: Cell, feature: usize) -> Option<usize> {
        let zone = self.zones[cell.index()];
        (zone != Zone::PAINTED).then(|| usize::from(zone.0) * self.samples.features.len() + feature)
    }

    #[inline]
    pub fn uncut(&self, side: Direction) -> Option<States<'_>> {
        self.uncut[side.index()].as_ref().map(StateSet::view)
    }

    /// 0 if a state cuts nothing off in a cell. A road may go on in several ways, and its loose end counts for 1. A house
    /// goes on in only one, and half of it must never be worth more than none.
    #[inline]
    pub fn cut_at(&self, wave: &Wave, cell: Cell, state: State) -> i32 {
        const OF_A_FIXED_SHAPE: i32 = 12;
        let rules = wave.rules();
        let is_cut = |&&side: &&Direction| {
            wave.neighbour(cell, side).is_none() && self.uncut(side).is_some_and(|uncut| !uncut.contains(state))
        };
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

    /// About 1 for a feature that has its share, and more for one that is behind.
    #[inline]
    pub fn need(&self, cell: Cell, feature: usize) -> f64 {
        self.slot(cell, feature).map_or(1.0, |slot| self.worths[slot] / (f64::from(self.found[slot]) + 0.25).sqrt())
    }
}
