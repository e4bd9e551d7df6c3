//! The search: decide a cell, propagate, and recover from conflicts.
//!
//! Recovery has three stages, each for when the one before gives up: `backtracking`, `local_repair` and `restarts`.

mod backtracking;
mod cell_queue;
pub(super) mod chooser;
mod local_repair;
mod partial_solution;
pub(super) mod restarts;

use std::sync::Arc;

use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::constraints::Constraints;
use super::matching::{Matcher, goal::Goal, samples::Samples};
use super::rules::{states::State, sums::Entropy};
use super::wave::{Conflict, Wave, spread_limit::SpreadLimit};
use crate::grid::Cell;
use backtracking::{Backtracker, Decision, Next};
use cell_queue::CellQueue;
use chooser::{Bias, Chooser, ContextBias};
use local_repair::{BoxSizes, LocalRepair};
use partial_solution::{Assignment, FrequencyCorrection, PartialSolution};
use restarts::{Order, RestartSchedule};

#[derive(Clone, Default)]
pub struct Strategy {
    pub seed: u64,
    pub order: Order,
    /// A weight for each state.
    pub weights: Vec<f64>,
    pub bias: Option<Arc<dyn Bias>>,
    pub guide: Option<Arc<dyn ContextBias>>,
    /// Cells to decide before any other, in order.
    pub first: Vec<Cell>,
    /// Corrects the weights during the search, so that the states' frequencies in the output follow the weights.
    pub match_frequencies: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Running,
    Solved,
    /// Every possibility was tried. The cell is where the last conflict was.
    Impossible(Cell),
}

pub struct Search {
    /// The wave before any decision. A cleared cell gets its states back from here.
    initial: Arc<Wave>,
    solution: PartialSolution,
    chooser: Chooser,
    pub constraints: Constraints,
    first: std::vec::IntoIter<Cell>,
    next: Next,
    backtracker: Backtracker,
    repair: LocalRepair,
    schedule: RestartSchedule,
    matcher: Option<Matcher>,
    random: Pcg32,
    status: Status,
    conflicts: u64,
    last_conflict: Option<Cell>,
}

impl Search {
    pub fn new(initial: Arc<Wave>, strategy: Strategy) -> Self {
        let Strategy { seed, order, weights, bias, guide, first, match_frequencies } = strategy;
        let mut wave = Wave::clone(&initial);
        wave.forget_all_but(0);
        let schedule = RestartSchedule::new(order, match_frequencies, &initial);
        let correction = match_frequencies.then(|| FrequencyCorrection::new(initial.rules().clone(), &weights));
        let assignment = Assignment::new(wave.grid().volume(), correction);
        let cell_queue = CellQueue::new(&wave, schedule.heuristics(&initial), Entropy::new(&weights));
        let mut search = Self {
            initial,
            solution: PartialSolution { wave, assignment, cell_queue, undone: Vec::new() },
            chooser: Chooser::new(weights, bias, guide),
            constraints: Constraints::default(),
            first: first.into_iter(),
            next: Next::Observe,
            backtracker: Backtracker::default(),
            repair: LocalRepair::default(),
            schedule,
            matcher: None,
            random: Pcg32::seed_from_u64(seed),
            status: Status::Running,
            conflicts: 0,
            last_conflict: None,
        };
        search.begin();
        search
    }

    /// Decides one cell with all that follows from the decision, or does one piece of recovery or of matching.
    pub fn step(&mut self) -> Status {
        if self.status != Status::Running {
            return self.status;
        }
        if let Some(matcher) = &mut self.matcher {
            let PartialSolution { wave, assignment, .. } = &mut self.solution;
            let changes = matcher.step(&mut self.random, wave, &mut self.constraints);
            changes.into_iter().for_each(|(cell, state)| assignment.set(cell, Some(state)));
            self.status = if matcher.is_done() { Status::Solved } else { Status::Running };
            return self.status;
        }
        self.next = match self.next {
            Next::Repair(conflict) => self.repair_or_restart(conflict),
            Next::Backtrack(failed, conflict) => self.backtrack(failed, conflict),
            _ if !self.constraints.hold() => self.verify_constraints(),
            _ => self.observe(),
        };
        self.schedule.record(std::mem::take(&mut self.solution.wave.work), self.solution.assignment.decided);
        if self.solution.assignment.undecided() == 0 && self.constraints.hold() {
            self.status = Status::Solved;
        } else if let Next::ReportImpossible(conflict) = self.next {
            self.status = Status::Impossible(conflict);
        }
        self.status
    }

    /// Picks a cell and a state for the cell, and propagates that decision.
    #[inline]
    fn observe(&mut self) -> Next {
        let PartialSolution { wave, cell_queue, assignment, .. } = &mut self.solution;
        let first = self.first.find(|&cell| wave.count(cell) > 1);
        let Some(due) = first.or_else(|| cell_queue.next(wave, &mut self.random)) else { return Next::Observe };
        let steered = self.constraints.steer(wave, due, &mut self.random);
        let (cell, states) = steered.as_ref().map_or((due, wave.states(due)), |(cell, states)| (*cell, states.view()));
        let Some(state) = self.chooser.pick(cell, states, assignment, &mut self.random) else { return Next::Observe };
        if let Err(Conflict(conflict)) = self.solution.attempt(&mut self.constraints, |wave| wave.decide(cell, state)) {
            (self.last_conflict, self.conflicts) = (Some(conflict), self.conflicts + 1);
            return self.backtrack(Decision { cell, state }, conflict);
        }
        self.backtracker.push(Decision { cell, state }, &mut self.solution);
        Next::Observe
    }

    /// Enforces the constraints on a wave that they have not seen yet.
    fn verify_constraints(&mut self) -> Next {
        if let Err(Conflict(conflict)) = self.solution.attempt(&mut self.constraints, |_| Ok(())) {
            (self.last_conflict, self.conflicts) = (Some(conflict), self.conflicts + 1);
            return if self.backtracker.can_prove { Next::ReportImpossible(conflict) } else { Next::Repair(conflict) };
        }
        self.solution.wave.merge_level();
        Next::Observe
    }

    fn backtrack(&mut self, failed: Decision, conflict: Cell) -> Next {
        self.backtracker.backtrack(failed, conflict, &mut self.solution, &mut self.constraints)
    }

    fn repair_or_restart(&mut self, conflict: Cell) -> Next {
        let Self { initial, solution, constraints, backtracker, repair, schedule, .. } = self;
        backtracker.forget_all_but(0, &mut solution.wave);
        let bounds = repair.next_box(solution, conflict, backtracker.renew(), schedule.repair_tries());
        if bounds.extent() == initial.grid().extent || schedule.is_restart_due() {
            schedule.restart();
            solution.wave.reset_to(initial);
            solution.cell_queue.restart(&solution.wave, schedule.heuristics(initial));
            constraints.verified = false;
            self.begin();
        } else if let Err(Conflict(uncovered)) = repair.clear(bounds, initial, solution, constraints) {
            self.conflicts += 1;
            return Next::Repair(uncovered);
        }
        Next::Observe
    }

    /// Sets out from a wave that equals the initial wave, at the start and after each restart.
    fn begin(&mut self) {
        let PartialSolution { wave, assignment, .. } = &mut self.solution;
        wave.grid().cells().for_each(|cell| assignment.set(cell, wave.decided(cell)));
        let heuristics = self.schedule.heuristics(&self.initial);
        (wave.spread_limit, wave.work) = (SpreadLimit::new(heuristics.spread, wave.rules().state_count()), 0);
        self.chooser.favours_common = heuristics.favours_common;
        self.backtracker = Backtracker::new(self.schedule.restarts, assignment.undecided());
        self.repair = LocalRepair::default();
    }

    /// Sets a solved search going again, to rework its result towards the samples. Cells stay within `limits`.
    pub fn start_matching(&mut self, samples: Arc<Samples>, goal: Goal, limits: Arc<Wave>) {
        let Some(states) = self.initial.grid().cells().map(|cell| self.state(cell)).collect() else { return };
        self.backtracker.forget_all_but(0, &mut self.solution.wave);
        self.constraints.drop_preferences();
        self.matcher = Some(Matcher::new(samples, goal, limits, states));
        self.status = Status::Running;
    }

    /// From 0 to 1, or `None` before matching has begun.
    pub fn matching_progress(&self) -> Option<f32> {
        self.matcher.as_ref().map(Matcher::progress)
    }

    /// Keeps the decided cells and goes on, but from now on gives cleared cells their states from another wave.
    pub fn change_initial_wave(&mut self, initial: Arc<Wave>) {
        (self.initial, self.status) = (initial, Status::Running);
        self.backtracker = Backtracker::new(0, self.solution.assignment.undecided());
        self.backtracker.forget_all_but(0, &mut self.solution.wave);
        self.repair.sizes = BoxSizes::default();
        self.next = self.last_conflict.map_or(Next::Observe, Next::Repair);
        self.schedule.allow_any_waste();
    }

    pub fn status(&self) -> Status {
        self.status
    }

    #[inline]
    pub fn state(&self, cell: Cell) -> Option<State> {
        self.solution.assignment.get(cell)
    }

    pub fn decided(&self) -> usize {
        self.solution.assignment.decided
    }

    /// Where the latest conflict was.
    pub fn last_conflict(&self) -> Option<Cell> {
        self.last_conflict
    }

    pub fn conflicts(&self) -> u64 {
        self.conflicts
    }

    pub fn restarts(&self) -> u32 {
        self.schedule.restarts
    }

    /// Swaps `changed` for the cells decided or cleared since the last call. A cell may be named more than once.
    pub fn take_changed_cells(&mut self, changed: &mut Vec<Cell>) {
        changed.clear();
        std::mem::swap(changed, &mut self.solution.assignment.unreported);
    }
}
