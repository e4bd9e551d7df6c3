//! The search: decide a cell, propagate, and recover from conflicts.

mod backtracking;
mod cell_queue;
pub(super) mod chooser;
mod frequencies;
mod local_repair;
mod partial_solution;
pub(super) mod restarts;
mod sweep;

use std::sync::Arc;

use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::constraints::Constraints;
use super::matching::{Constrained, Matcher, goal::Goal, samples::Samples};
use super::rules::{states::State, sums::Entropy};
use super::wave::{Conflict, Wave, spread_limit::HoldBack};
use crate::grid::{Bounds, Cell};
use backtracking::Recovery;
use cell_queue::Agenda;
use chooser::{Bias, Chooser, Guide};
use frequencies::Shares;
use local_repair::Repair;
use partial_solution::Outcome;
use restarts::{Order, Tactic, Tactics};

/// How a search makes its choices.
#[derive(Clone, Default)]
pub struct Strategy {
    pub seed: u64,
    pub order: Order,
    /// One for each state.
    pub weights: Vec<f64>,
    pub bias: Option<Arc<dyn Bias>>,
    pub guide: Option<Arc<dyn Guide>>,
    /// Cells to decide before any other, in order.
    pub first: Vec<Cell>,
    /// Correct the weights on the way, so that the states' shares follow them.
    pub match_shares: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Running,
    Solved,
    /// Every possibility was tried. The cell is where the last one failed.
    Impossible(Cell),
}

#[derive(Clone, Copy)]
struct Decision {
    cell: Cell,
    state: State,
}

/// A step that has done this much work leaves further backtracking to the next, so that it ends soon.
const WORK_IN_ONE_STEP: u64 = 10_000;

pub struct Search {
    wave: Wave,
    /// What holds whatever happens. A cleared cell goes back to this.
    floor: Arc<Wave>,
    /// One for each level of the wave's trail.
    decisions: Vec<Decision>,
    /// A decision that failed and is not yet banned, with the conflict that began the backtracking.
    failed: Option<(Decision, Conflict)>,
    /// Whether undoing all decisions leads back to the floor, which makes running out of them a proof.
    exhaustive: bool,
    pub constraints: Constraints,
    first: std::vec::IntoIter<Cell>,
    agenda: Agenda,
    chooser: Chooser,
    recovery: Recovery,
    repair: Repair,
    tactics: Tactics,
    matcher: Option<Matcher>,
    random: Pcg32,
    outcome: Outcome,
    status: Status,
    conflicts: u64,
    trouble: Option<Cell>,
    /// Kept only for its memory.
    undone: Vec<Cell>,
}

impl Search {
    pub fn new(floor: Arc<Wave>, strategy: Strategy) -> Self {
        let (mut wave, volume) = (Wave::clone(&floor), floor.grid().volume());
        wave.forget_all_but(0);
        let tactics = Tactics::new(strategy.order, strategy.match_shares, volume);
        let tactic = tactics.current(&floor);
        let shares = strategy.match_shares.then(|| Shares::new(floor.rules().clone(), &strategy.weights));
        let mut search = Self {
            agenda: Agenda::new(&wave, tactic, Entropy::new(&strategy.weights)),
            chooser: Chooser::new(strategy.weights, strategy.bias, strategy.guide, shares),
            first: strategy.first.into_iter(),
            outcome: Outcome::new(volume),
            recovery: Recovery::new(tactic.tries, 0, volume),
            repair: Repair::default(),
            random: Pcg32::seed_from_u64(strategy.seed),
            constraints: Constraints::default(),
            decisions: Vec::new(),
            failed: None,
            matcher: None,
            status: Status::Running,
            conflicts: 0,
            trouble: None,
            undone: Vec::new(),
            exhaustive: true,
            tactics,
            wave,
            floor,
        };
        search.begin_turn(tactic);
        search
    }

    /// Decides one cell with all that follows from it, or clears one box.
    pub fn step(&mut self) -> Status {
        if self.status != Status::Running {
            return self.status;
        }
        if let Some(matcher) = &mut self.matcher {
            let map = Constrained { wave: &mut self.wave, constraints: &mut self.constraints };
            matcher.step(&mut self.random, map, |cell, state| _ = self.outcome.set(cell, Some(state)));
            self.status = if matcher.is_done() { Status::Solved } else { Status::Running };
            return self.status;
        }
        if let Some(place) = self.repair.due_at.take() {
            self.clear_around(place);
        } else if let Some((failed, conflict)) = self.failed.take() {
            self.backtrack(failed, conflict);
        } else if !self.constraints.hold() {
            self.verify();
        } else if let Some(decision @ Decision { cell, state }) = self.choose() {
            match self.attempt(|wave| {
                wave.decide(cell, state);
                Ok(())
            }) {
                Ok(()) => self.keep(decision),
                Err(conflict) => {
                    (self.trouble, self.conflicts) = (Some(conflict.0), self.conflicts + 1);
                    self.backtrack(decision, conflict);
                }
            }
        }
        self.tactics.note(std::mem::take(&mut self.wave.work), self.outcome.decided);
        if self.outcome.open() == 0 && self.constraints.hold() {
            self.status = Status::Solved;
        }
        self.status
    }

    #[inline]
    fn choose(&mut self) -> Option<Decision> {
        let first = self.first.find(|&cell| self.wave.count(cell) > 1);
        let due = first.or_else(|| self.agenda.next(&self.wave, &mut self.random))?;
        let steered = self.constraints.steer(&self.wave, due, &mut self.random);
        let (cell, states) =
            steered.as_ref().map_or((due, self.wave.states(due)), |(cell, states)| (*cell, states.view()));
        Some(Decision { cell, state: self.chooser.pick(cell, states, &mut self.random)? })
    }

    /// Enforces the constraints on a wave that they have not seen.
    fn verify(&mut self) {
        let Err(Conflict(place)) = self.attempt(|_| Ok(())).map(|()| self.wave.merge_level()) else { return };
        (self.trouble, self.conflicts) = (Some(place), self.conflicts + 1);
        if self.exhaustive { self.status = Status::Impossible(place) } else { self.repair.due_at = Some(place) }
    }

    pub fn status(&self) -> Status {
        self.status
    }

    /// Sets a solved search going again, to rework its result towards the samples. Cells stay within `limits`.
    pub fn start_matching(&mut self, samples: Arc<Samples>, goal: Goal, limits: Arc<Wave>) {
        let Some(states) = self.wave.grid().cells().map(|cell| self.outcome.get(cell)).collect() else { return };
        self.forget_all_but(0);
        self.constraints.relent();
        self.matcher = Some(Matcher::new(samples, goal, limits, states, &mut self.random));
        self.status = Status::Running;
    }

    /// How far matching has got, from 0 to 1, once it has begun.
    pub fn matching_progress(&self) -> Option<f32> {
        self.matcher.as_ref().map(Matcher::progress)
    }

    /// Goes on from where it is, but may now clear cells down to another floor.
    pub fn change_floor(&mut self, floor: Arc<Wave>) {
        self.forget_all_but(0);
        (self.floor, self.status) = (floor, Status::Running);
        self.recovery = Recovery::new(self.tactics.current(&self.floor).tries, 0, self.outcome.open());
        (self.repair.due_at, self.failed) = (self.trouble, None);
        self.tactics.persist();
    }

    #[inline]
    pub fn state(&self, cell: Cell) -> Option<State> {
        self.outcome.get(cell)
    }

    pub fn decided(&self) -> usize {
        self.outcome.decided
    }

    /// Where the latest conflict was.
    pub fn trouble(&self) -> Option<Cell> {
        self.trouble
    }

    pub fn conflicts(&self) -> u64 {
        self.conflicts
    }

    /// How often the search has cleared the whole grid.
    pub fn restarts(&self) -> u32 {
        self.tactics.turn()
    }

    /// Swaps `news` for the cells decided or cleared since the last call. A cell may be named more than once.
    pub fn take_news(&mut self, news: &mut Vec<Cell>) {
        news.clear();
        std::mem::swap(news, &mut self.outcome.news);
    }

    fn attempt(&mut self, change: impl FnOnce(&mut Wave) -> Result<(), Conflict>) -> Result<(), Conflict> {
        self.constraints.attempt(&mut self.wave, change)?;
        let Self { wave, agenda, outcome, chooser, .. } = self;
        wave.changed().for_each(|cell| absorb(wave, cell, agenda, outcome, chooser));
        Ok(())
    }

    fn keep(&mut self, decision: Decision) {
        self.decisions.push(decision);
        self.recovery.note_progress(self.outcome.decided);
        if self.decisions.len() > self.recovery.reach(self.exhaustive) + 256 {
            self.forget_all_but(self.recovery.reach(false));
        }
    }

    fn forget_all_but(&mut self, decisions: usize) {
        self.decisions.drain(..self.decisions.len().saturating_sub(decisions));
        self.wave.forget_all_but(decisions);
        self.exhaustive = false;
    }

    /// Bans the failed choice, undoing earlier ones for as long as that fails too.
    fn backtrack(&mut self, mut failed: Decision, Conflict(place): Conflict) {
        while self.recovery.may_backtrack(self.exhaustive) {
            if self.attempt(|wave| wave.ban(failed.cell, failed.state)).is_ok() {
                return self.wave.merge_level();
            }
            match self.decisions.pop() {
                Some(earlier) => failed = earlier,
                None if self.exhaustive => return self.status = Status::Impossible(place),
                None => break,
            }
            self.undo_level();
            if self.wave.work > WORK_IN_ONE_STEP {
                return self.failed = Some((failed, Conflict(place)));
            }
        }
        self.repair.due_at = Some(place);
    }

    fn clear_around(&mut self, place: Cell) {
        self.forget_all_but(0);
        let (grid, floor) = (*self.wave.grid(), self.floor.clone());
        let (radius, mut centre) = (self.recovery.radius_to_clear(), grid.pos(place));
        if self.recovery.is_stubborn() {
            centre = self.repair.towards_open_cells(&grid, &self.outcome, centre, radius);
        } else {
            self.repair.goal = None;
        }
        let bounds = grid.clip(Bounds::at(centre).grown(radius));
        if bounds.extent() == grid.extent || self.tactics.is_spent() {
            return self.restart();
        }
        // A held-back change may be what hid the conflict.
        grid.cells_in(bounds.grown(1)).for_each(|cell| self.wave.be_thorough_at(cell));
        let mut cells = self.repair.cells_to_clear(&grid, &self.outcome, bounds);
        self.constraints.add_twins(&mut cells);
        let widen_all = |wave: &mut Wave| {
            cells.iter().for_each(|&cell| wave.widen(cell, floor.states(cell)));
            Ok(())
        };
        match self.attempt(widen_all) {
            Ok(()) => self.wave.merge_level(),
            Err(Conflict(uncovered)) => {
                self.conflicts += 1;
                (self.repair.due_at, self.repair.unfinished) = (Some(uncovered), cells);
            }
        }
    }

    fn restart(&mut self) {
        self.tactics.next_turn();
        let tactic = self.tactics.current(&self.floor);
        self.wave.reset_to(&self.floor);
        self.constraints.verified = false;
        self.agenda.restart(&self.wave, tactic);
        self.begin_turn(tactic);
    }

    /// The wave must equal the floor.
    fn begin_turn(&mut self, tactic: Tactic) {
        for cell in self.wave.grid().cells() {
            let now = self.wave.decided(cell);
            self.chooser.record(self.outcome.set(cell, now), now);
        }
        (self.wave.hold_back, self.wave.work) = (HoldBack::new(tactic.spread, self.wave.rules().state_count()), 0);
        self.chooser.favours_common = tactic.favours_common;
        self.recovery = Recovery::new(tactic.tries, self.tactics.turn(), self.outcome.open());
        (self.repair, self.exhaustive) = (Repair::default(), true);
    }

    fn undo_level(&mut self) {
        let Self { wave, agenda, outcome, chooser, undone, constraints, .. } = self;
        undone.extend(wave.changed());
        constraints.undo_level(wave);
        undone.drain(..).for_each(|cell| absorb(wave, cell, agenda, outcome, chooser));
    }
}

/// Tells all who follow the wave that a cell has changed.
#[inline(always)]
fn absorb(wave: &Wave, cell: Cell, agenda: &mut Agenda, outcome: &mut Outcome, chooser: &mut Chooser) {
    let now = wave.decided(cell);
    match now {
        Some(_) => agenda.remove(cell),
        None => agenda.update(wave, cell),
    }
    chooser.record(outcome.set(cell, now), now);
}
