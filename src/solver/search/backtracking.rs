//! Backtracking: bans the decision that met a conflict, and undoes earlier decisions while the ban fails too.
//!
//! The cause of a conflict is seldom among the latest decisions, so after a few backtracks local repair takes over.

use super::partial_solution::PartialSolution;
use crate::grid::Cell;
use crate::solver::constraints::Constraints;
use crate::solver::rules::states::State;
use crate::solver::wave::Wave;

const BACKTRACKS: u32 = 8;
/// This few undecided cells can be searched to the end, however long that takes.
const SMALL_PUZZLE: usize = 256;
/// A step that has done this much work leaves further backtracking to the next step, so that no step takes long.
const WORK_IN_ONE_STEP: u64 = 10_000;

/// The choice of a state for a cell, which the papers call an observation.
#[derive(Clone, Copy)]
pub(super) struct Decision {
    pub cell: Cell,
    pub state: State,
}

/// What the search does next. Each cell is that of the conflict.
#[derive(Clone, Copy)]
pub(super) enum Next {
    Observe,
    /// Goes on backtracking from this failed decision.
    Backtrack(Decision, Cell),
    Repair(Cell),
    ReportImpossible(Cell),
}

#[derive(Default)]
pub(super) struct Backtracker {
    /// The observation stack (OS): the decisions that can still be undone, one for each level of the wave's trail.
    observation_stack: Vec<Decision>,
    /// Whether undoing all decisions leads back to the initial wave, which makes running out of decisions a proof.
    pub can_prove: bool,
    backtracks_for_proof: u32,
    /// Counted since `most_decided` last rose.
    backtracks: u32,
    /// The most cells that were decided at once since the last local repair.
    most_decided: usize,
}

impl Backtracker {
    /// Each restart doubles the backtracks allowed, which ends in a proof if there is no solution.
    pub fn new(restarts: u32, undecided_cells: usize) -> Self {
        let doublings = restarts.min(if undecided_cells <= SMALL_PUZZLE { 21 } else { 7 });
        Self { can_prove: true, backtracks_for_proof: BACKTRACKS << doublings, ..Self::default() }
    }

    fn most_backtracks(&self) -> u32 {
        if self.can_prove { self.backtracks_for_proof } else { BACKTRACKS }
    }

    /// Records a decision that held. Decisions too old for backtracking to reach are dropped, a few hundred at a time.
    #[inline]
    pub fn push(&mut self, decision: Decision, solution: &mut PartialSolution) {
        self.observation_stack.push(decision);
        if solution.assignment.decided > self.most_decided {
            (self.most_decided, self.backtracks) = (solution.assignment.decided, 0);
        }
        if self.observation_stack.len() > 1 + self.most_backtracks() as usize + 256 {
            self.forget_all_but(1 + BACKTRACKS as usize, &mut solution.wave);
        }
    }

    /// Makes all but the newest `decisions` permanent.
    pub fn forget_all_but(&mut self, decisions: usize, wave: &mut Wave) {
        self.observation_stack.drain(..self.observation_stack.len().saturating_sub(decisions));
        wave.forget_all_but(decisions);
        self.can_prove = false;
    }

    /// Allows a fresh set of backtracks, for after a local repair. Returns the most cells decided before the repair.
    pub fn renew(&mut self) -> usize {
        self.backtracks = 0;
        std::mem::take(&mut self.most_decided)
    }

    pub fn backtrack(
        &mut self,
        mut failed: Decision,
        conflict: Cell,
        solution: &mut PartialSolution,
        constraints: &mut Constraints,
    ) -> Next {
        loop {
            self.backtracks += 1;
            if self.backtracks > self.most_backtracks() {
                return Next::Repair(conflict);
            }
            if solution.attempt(constraints, |wave| wave.ban(failed.cell, failed.state)).is_ok() {
                solution.wave.merge_level();
                return Next::Observe;
            }
            match self.observation_stack.pop() {
                Some(earlier) => failed = earlier,
                None if self.can_prove => return Next::ReportImpossible(conflict),
                None => return Next::Repair(conflict),
            }
            solution.undo_level(constraints);
            if solution.wave.work > WORK_IN_ONE_STEP {
                return Next::Backtrack(failed, conflict);
            }
        }
    }
}
