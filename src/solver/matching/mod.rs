//! Reworks a finished grid until it holds what the samples hold, in their proportions.
//!
//! A search closes open ground with common states, so anything large and rare finds no room. Here pieces of the samples
//! are grafted onto the result, and a graft stays if it brings the counts of states and pairs nearer to the samples'.
//! The grid breaks no rule after any graft, so the work can stop at any time.

pub(super) mod goal;
mod neighbour_sets;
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
use patch::{Graft, Host};
use planner::Planner;
use samples::Samples;
use score::{Score, Tally};

/// Work is counted in states that grafts have placed, whether or not they stayed, and never in time.
const WORK_FOR_EACH_CELL: u64 = 750;
const WORK_IN_ONE_STEP: u64 = 6000;
/// A model is mostly air or rock, so up to this many of its levels share the work of one.
const LEVELS_FOR_ONE: u64 = 8;
/// After this much work, or an eighth of all if that is more, it is asked whether more would help.
const SHORTEST_ROUND: u64 = 1_000_000;
/// A shortfall in likeness that nobody would see.
const NEAR_ENOUGH: f64 = 0.0005;

pub(super) struct Matcher {
    samples: Arc<Samples>,
    limits: Arc<Wave>,
    states: Vec<State>,
    tally: Tally,
    planner: Planner,
    graft: Graft,
    work: u64,
    budget: u64,
    /// The work at which this round began, and the score then.
    round: (u64, Score),
}

/// The search's own wave, in which a graft is tried out against the whole-map constraints.
pub(super) struct Constrained<'a> {
    pub wave: &'a mut Wave,
    pub constraints: &'a mut Constraints,
}

impl Matcher {
    /// Cells stay within `limits`, or as they are.
    pub fn new(
        samples: Arc<Samples>,
        goal: Goal,
        limits: Arc<Wave>,
        mut states: Vec<State>,
        random: &mut Pcg32,
    ) -> Self {
        let tally = Tally::new(samples.clone(), goal, &limits, &states);
        let planner =
            Planner::new(&Host { samples: &samples, limits: &limits, tally: &tally, states: &mut states, random });
        let levels = u64::from(limits.grid().extent.z);
        let usual = planner.open_cells() as u64 * WORK_FOR_EACH_CELL / levels.min(LEVELS_FOR_ONE);
        // A small grid has few places for each thing, and needs more tries for each.
        let budget = usual.max((SHORTEST_ROUND * 5 / 2).min(4 * usual));
        Self {
            graft: Graft::new(&limits),
            work: 0,
            budget,
            round: (0, tally.score),
            samples,
            limits,
            states,
            tally,
            planner,
        }
    }

    pub fn progress(&self) -> f32 {
        if self.is_done() { 1.0 } else { ((self.work as f64 / self.budget as f64) as f32).min(0.999) }
    }

    pub fn is_done(&self) -> bool {
        self.work >= self.budget
    }

    /// Tries some grafts, and tells `changed` of each cell that gets a new state.
    pub fn step(&mut self, random: &mut Pcg32, mut map: Constrained<'_>, mut changed: impl FnMut(Cell, State)) {
        /// What choosing a graft costs, in placed states.
        const PLANNING: u64 = 3;
        let until = self.budget.min(self.work + WORK_IN_ONE_STEP);
        // Large grafts make the output a copy, so they are a last resort for one that stays far from the sample.
        let shortfall = 1.0 - self.tally.score.likeness / self.tally.perfect;
        let largest = if self.progress() < 0.3 { 0.0 } else { 6.0 * shortfall - 0.7 }.clamp(0.25, 1.25);
        let Self { samples, limits, tally, states, planner, .. } = self;
        planner.allow(largest, &Host { samples, limits, tally, states, random });
        while self.work < until {
            let Self { samples, limits, tally, states, graft, planner, work, .. } = self;
            let mut host = Host { samples, limits, tally, states, random };
            *work += PLANNING;
            let Some(plan) = planner.next(&mut host) else { continue };
            let fits = graft.grow(plan, &mut host);
            *work += graft.work() * (1 + u64::from(fits));
            if fits && self.keep_if_better(random.random(), &mut map) {
                self.graft.changes.iter().for_each(|&(cell, state)| changed(cell, state));
            }
        }
        self.review();
    }

    /// `luck` is from 0 to 1.
    fn keep_if_better(&mut self, luck: f64, map: &mut Constrained<'_>) -> bool {
        if !self.apply_if_better(luck) {
            return false;
        }
        if map.constraints.is_empty() {
            return true;
        }
        self.tally.take_back(&mut self.states);
        // A mirror changes further cells, so the graft is judged again as the constraints have left it.
        let holds = self.try_against(map);
        let is_kept = holds && self.apply_if_better(luck);
        if is_kept {
            map.wave.merge_level();
        } else if holds {
            map.constraints.undo_level(map.wave);
        }
        is_kept
    }

    /// Early on a small loss is accepted, to get out of dead ends, and a cut costs little.
    fn apply_if_better(&mut self, luck: f64) -> bool {
        /// In likeness, of which a cell of something missing brings about 3.
        const LOSS_AT_FIRST: f64 = 8.0;
        const WORTH_OF_A_KIND: f64 = 4.0;
        const COST_OF_COPYING: f64 = 0.3;
        let (before, progress) = (self.tally.score, f64::from(self.progress()));
        self.tally.change(&self.limits, &mut self.states, &self.graft.changes);
        let Score { likeness, kinds, cut, copied } = self.tally.score;
        let gain = likeness - before.likeness + f64::from(kinds - before.kinds) * WORTH_OF_A_KIND
            - f64::from(cut - before.cut) * (1.0 + 10.0 * progress)
            - f64::from(copied - before.copied) * COST_OF_COPYING;
        let is_better = gain + LOSS_AT_FIRST * (1.0 - progress) * (1.0 - progress) * luck > 1e-9;
        if !is_better {
            self.tally.take_back(&mut self.states);
        }
        is_better
    }

    /// If the constraints hold, the wave's level stays open and the graft lists all that changed in it.
    fn try_against(&mut self, Constrained { wave, constraints }: &mut Constrained<'_>) -> bool {
        /// What a cell costs in the wave, in placed states.
        const CHECKING: u64 = 8;
        let changes = &mut self.graft.changes;
        let mut cells: Vec<Cell> = changes.iter().map(|&(cell, _)| cell).collect();
        constraints.add_twins(&mut cells);
        self.work += CHECKING * cells.len() as u64;
        let change = |wave: &mut Wave| {
            cells.iter().for_each(|&cell| wave.widen(cell, self.limits.states(cell)));
            changes.iter().for_each(|&(cell, state)| wave.decide(cell, state));
            Ok(())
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

    /// Ends the work early when it is good enough, or when a round has brought next to nothing.
    fn review(&mut self) {
        let (score, round) = (self.tally.score, SHORTEST_ROUND.max(self.budget / 8));
        let shortfall = self.tally.perfect - score.likeness;
        if score.cut == 0
            && score.copied < self.states.len() as i32 / 4
            && shortfall.abs() < NEAR_ENOUGH * self.tally.perfect
        {
            self.work = self.budget;
        } else if self.work >= self.round.0 + round {
            if score.likeness - self.round.1.likeness < (0.03 * shortfall).max(self.tally.perfect * NEAR_ENOUGH) {
                // The last round is strict, and clears up what the lenient ones have let in.
                self.work = self.work.max(self.budget.saturating_sub(round));
            }
            self.round = (self.work, score);
        }
    }
}
