//! Matching: reworks a finished grid until the grid holds what the samples hold, in their proportions.
//!
//! A search fills open ground with common states, so anything large and rare finds no room. Here patches of the samples
//! are pasted onto the result, and a patch stays if it brings the counts of states and pairs nearer to the samples'.
//! The grid breaks no rule after any patch, so the work can stop at any time.

pub(super) mod goal;
mod patch;
mod planner;
pub(super) mod samples;
mod score;

use std::sync::Arc;

use rand::RngExt;
use rand_pcg::Pcg32;

use super::constraints::Constraints;
use super::rules::states::State;
use super::wave::Wave;
use crate::grid::Cell;
use goal::Goal;
use patch::{Patch, Target};
use planner::Planner;
use samples::Samples;
use score::{Score, Scorer};

/// Work is counted in states that patches have placed, kept or not, and never in time.
const WORK_FOR_EACH_CELL: u64 = 750;
const WORK_IN_ONE_STEP: u64 = 6000;
/// A 3D output is mostly air or rock, so up to this many levels share the work of one level.
const LEVELS_FOR_ONE: u64 = 8;
/// After each round of this much work, or of an eighth of the budget if that is more, matching may end early.
const SHORTEST_ROUND: u64 = 1_000_000;
/// A shortfall in likeness that nobody would see.
const NEAR_ENOUGH: f64 = 0.0005;

pub(super) struct Matcher {
    samples: Arc<Samples>,
    limits: Arc<Wave>,
    states: Vec<State>,
    scorer: Scorer,
    planner: Planner,
    patch: Patch,
    work: u64,
    budget: u64,
    /// The work at which this round began, and the score then.
    round_start: (u64, Score),
}

impl Matcher {
    /// A cell keeps its state or gets a state that `limits` allows there.
    pub fn new(samples: Arc<Samples>, goal: Goal, limits: Arc<Wave>, states: Vec<State>) -> Self {
        let (scorer, planner) = (Scorer::new(samples.clone(), goal, &limits, &states), Planner::new(&limits));
        let levels = u64::from(limits.grid().extent.z);
        let usual = planner.open.len() as u64 * WORK_FOR_EACH_CELL / levels.min(LEVELS_FOR_ONE);
        // A small grid has few places for each thing, and needs more tries for each.
        let budget = usual.max((SHORTEST_ROUND * 5 / 2).min(4 * usual));
        let (patch, round_start) = (Patch::new(&limits), (0, scorer.score));
        Self { samples, limits, states, scorer, planner, patch, work: 0, budget, round_start }
    }

    pub fn progress(&self) -> f32 {
        if self.is_done() { 1.0 } else { ((self.work as f64 / self.budget as f64) as f32).min(0.999) }
    }

    pub fn is_done(&self) -> bool {
        self.work >= self.budget
    }

    /// Tries some patches, and returns the changes kept. The search's `wave` is used only to check the constraints.
    pub fn step(&mut self, random: &mut Pcg32, wave: &mut Wave, constraints: &mut Constraints) -> Vec<(Cell, State)> {
        /// The work of planning one patch.
        const PLANNING: u64 = 3;
        let until = self.budget.min(self.work + WORK_IN_ONE_STEP);
        // Large patches make the output a copy, so they are a last resort for an output that stays far from the sample.
        let shortfall = 1.0 - self.scorer.score.likeness / self.scorer.perfect;
        let largest = if self.progress() < 0.3 { 0.0 } else { 6.0 * shortfall - 0.7 }.clamp(0.25, 1.25);
        self.planner.limit_size((largest * self.states.len() as f64) as usize, &self.samples);
        let mut kept = Vec::new();
        while self.work < until {
            let Self { samples, limits, scorer, states, patch, planner, work, .. } = self;
            let mut target = Target { samples, limits, scorer, states, random };
            *work += PLANNING;
            let Some(plan) = planner.next(&mut target) else { continue };
            let fits = patch.grow(plan, &mut target);
            *work += patch.work() * (1 + u64::from(fits));
            if fits && self.keep_if_better(random.random(), wave, constraints) {
                kept.extend(&self.patch.changes);
            }
        }
        self.stop_early_if_stalled();
        kept
    }

    /// `leniency` is a random number from 0 to 1, which scales the loss that is accepted.
    fn keep_if_better(&mut self, leniency: f64, wave: &mut Wave, constraints: &mut Constraints) -> bool {
        if !self.apply_if_better(leniency) {
            return false;
        }
        if constraints.is_empty() {
            return true;
        }
        self.scorer.take_back(&mut self.states);
        // A mirror changes further cells, so the patch is judged again with those changes.
        let holds = self.check_constraints(wave, constraints);
        let is_kept = holds && self.apply_if_better(leniency);
        if is_kept {
            wave.merge_level();
        } else if holds {
            constraints.undo_level(wave);
        }
        is_kept
    }

    /// Early on a small loss is accepted, to get out of dead ends, and cutting a shape off at a side costs little.
    fn apply_if_better(&mut self, leniency: f64) -> bool {
        /// These three are in units of likeness. One cell of a missing feature brings about 3.
        const LOSS_AT_FIRST: f64 = 8.0;
        const WORTH_OF_A_KIND: f64 = 4.0;
        const COST_OF_COPYING: f64 = 0.3;
        let (before, progress) = (self.scorer.score, f64::from(self.progress()));
        self.scorer.change(&self.limits, &mut self.states, &self.patch.changes);
        let Score { likeness, kinds, cut, copied } = self.scorer.score;
        let gain = likeness - before.likeness + f64::from(kinds - before.kinds) * WORTH_OF_A_KIND
            - f64::from(cut - before.cut) * (1.0 + 10.0 * progress)
            - f64::from(copied - before.copied) * COST_OF_COPYING;
        let is_better = gain + LOSS_AT_FIRST * (1.0 - progress) * (1.0 - progress) * leniency > 1e-9;
        if !is_better {
            self.scorer.take_back(&mut self.states);
        }
        is_better
    }

    /// If the constraints hold, the wave's level stays open and the patch lists all of that level's changes.
    fn check_constraints(&mut self, wave: &mut Wave, constraints: &mut Constraints) -> bool {
        /// The work of checking one cell in the wave.
        const CHECKING: u64 = 8;
        let changes = &mut self.patch.changes;
        let mut cells: Vec<Cell> = changes.iter().map(|&(cell, _)| cell).collect();
        constraints.add_linked_cells(&mut cells);
        self.work += CHECKING * cells.len() as u64;
        let change = |wave: &mut Wave| {
            cells.iter().for_each(|&cell| wave.widen(cell, self.limits.states(cell)));
            changes.iter().try_for_each(|&(cell, state)| wave.decide(cell, state))
        };
        if constraints.attempt(wave, change).is_err() {
            return false;
        }
        let Some(decided) = cells.iter().map(|&cell| Some((cell, wave.decided(cell)?))).collect() else {
            constraints.undo_level(wave);
            return false;
        };
        *changes = decided;
        true
    }

    /// Ends the work early when the score is good enough, or when a round has brought next to nothing.
    fn stop_early_if_stalled(&mut self) {
        let (score, round) = (self.scorer.score, SHORTEST_ROUND.max(self.budget / 8));
        let shortfall = self.scorer.perfect - score.likeness;
        let (work_then, score_then) = self.round_start;
        let is_original = score.copied < self.states.len() as i32 / 4;
        if score.cut == 0 && is_original && shortfall.abs() < NEAR_ENOUGH * self.scorer.perfect {
            self.work = self.budget;
        } else if self.work >= work_then + round {
            if score.likeness - score_then.likeness < (0.03 * shortfall).max(self.scorer.perfect * NEAR_ENOUGH) {
                // Skip to the last round, which accepts little loss and clears up what earlier rounds let in.
                self.work = self.work.max(self.budget.saturating_sub(round));
            }
            self.round_start = (self.work, score);
        }
    }
}
