//! The search: decide a cell, propagate, and recover from conflicts.

use std::sync::Arc;

use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::agenda::{Agenda, Order};
use super::chooser::{Bias, Chooser};
use super::entropy::Entropy;
use super::recovery::Recovery;
use super::states::State;
use super::wave::{Conflict, Wave};
use crate::grid::{Bounds, Cell};

/// How a search makes its choices.
#[derive(Clone)]
pub struct Strategy {
    pub seed: u64,
    pub order: Order,
    /// One for each state.
    pub weights: Vec<f64>,
    pub bias: Option<Arc<dyn Bias>>,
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

pub struct Search {
    wave: Wave,
    /// What holds whatever happens. A cleared cell goes back to this.
    floor: Arc<Wave>,
    /// One for each level of the wave's trail.
    decisions: Vec<Decision>,
    /// Whether undoing all decisions leads back to the floor, which makes running out of them a proof.
    exhaustive: bool,
    agenda: Agenda,
    chooser: Chooser,
    recovery: Recovery,
    random: Pcg32,
    outcome: Outcome,
    status: Status,
    /// For `auto`: the count of resets at which the order changes next.
    switch_order_at: Option<u64>,
    conflicts: u64,
    trouble: Option<Cell>,
    touched: Vec<Cell>,
}

/// The decided cells, and which of them the caller has not heard about.
struct Outcome {
    states: Vec<Option<State>>,
    decided: usize,
    news: Vec<Cell>,
}

pub(crate) fn tune(name: &str, default: f64) -> f64 { std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default) }

impl Search {
    pub fn new(floor: Arc<Wave>, strategy: Strategy) -> Self {
        let mut wave = Wave::clone(&floor);
        wave.forget_all_but(0);
        wave.hold_back_above = (wave.rules().state_count() as f64 * tune("HB", 0.1)).max(tune("HBMIN", 8.0)) as u16;
        let mut search = Self {
            agenda: Agenda::new(&wave, strategy.order, Entropy::new(&strategy.weights)),
            chooser: Chooser::new(strategy.weights, strategy.bias, strategy.match_shares),
            outcome: Outcome { states: vec![None; wave.grid().volume()], decided: 0, news: Vec::new() },
            recovery: Recovery::new(),
            random: Pcg32::seed_from_u64(strategy.seed),
            decisions: Vec::new(),
            status: Status::Running,
            switch_order_at: (strategy.order == Order::Auto).then_some(tune("SW", 24.0) as u64),
            conflicts: 0,
            trouble: None,
            touched: Vec::new(),
            exhaustive: true,
            wave,
            floor,
        };
        search.touched.extend(search.wave.grid().cells().filter(|&cell| search.wave.count(cell) == 1));
        search.absorb_touched();
        search
    }

    /// Decides one cell, with all that follows from it.
    pub fn step(&mut self) -> Status {
        if self.status != Status::Running {
            return self.status;
        }
        if let Some(cell) = self.agenda.next(&mut self.random)
            && let Some(state) = self.chooser.pick(cell, self.wave.states(cell), &mut self.random)
        {
            let decision = Decision { cell, state };
            match self.attempt(|wave| {
                wave.decide(cell, state);
                Ok(())
            }) {
                Ok(()) => self.keep(decision),
                Err(conflict) => self.backtrack(decision, conflict),
            }
        }
        if self.outcome.decided == self.outcome.states.len() {
            self.status = Status::Solved;
        }
        self.status
    }

    /// Goes on from where it is, but may now clear cells down to another floor.
    pub fn change_floor(&mut self, floor: Arc<Wave>) {
        self.forget_all_but(0);
        (self.floor, self.recovery, self.status) = (floor, Recovery::new(), Status::Running);
        if let Some(place) = self.trouble {
            self.reset_around(place);
        }
    }

    pub fn state(&self, cell: Cell) -> Option<State> {
        self.outcome.states[cell.index()]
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
        self.recovery.restarts
    }

    /// Swaps `news` for the cells decided or cleared since the last call. A cell may be named more than once.
    pub fn take_news(&mut self, news: &mut Vec<Cell>) {
        news.clear();
        std::mem::swap(news, &mut self.outcome.news);
    }

    fn attempt(&mut self, change: impl FnOnce(&mut Wave) -> Result<(), Conflict>) -> Result<(), Conflict> {
        self.wave.attempt(change)?;
        self.touched.extend(self.wave.changed());
        self.absorb_touched();
        Ok(())
    }

    fn keep(&mut self, decision: Decision) {
        self.decisions.push(decision);
        self.recovery.note_progress(self.outcome.decided);
        if self.decisions.len() > self.recovery.reach() * 2 + 256 {
            self.forget_all_but(self.recovery.reach());
        }
    }

    fn forget_all_but(&mut self, decisions: usize) {
        self.decisions.drain(..self.decisions.len().saturating_sub(decisions));
        self.wave.forget_all_but(decisions);
        self.exhaustive = false;
    }

    /// Bans the failed choice, undoing earlier ones for as long as that fails too.
    fn backtrack(&mut self, mut failed: Decision, Conflict(place): Conflict) {
        self.trouble = Some(place);
        self.conflicts += 1;
        self.propagate_more_if_troubled();
        while self.recovery.may_backtrack() {
            if self.attempt(|wave| wave.ban(failed.cell, failed.state)).is_ok() {
                return self.wave.merge_level();
            }
            match self.decisions.pop() {
                Some(earlier) => failed = earlier,
                None if self.exhaustive => return self.status = Status::Impossible(place),
                None => break,
            }
            self.touched.extend(self.wave.changed());
            self.wave.undo_level();
            self.absorb_touched();
        }
        self.reset_around(place);
    }

    /// Holding back weak changes saves time only while it causes few conflicts.
    fn propagate_more_if_troubled(&mut self) {
        if self.conflicts.is_multiple_of(8) && self.conflicts * 50 > self.outcome.decided as u64 {
            self.wave.hold_back_above = self.wave.hold_back_above.saturating_mul(2);
        }
    }

    fn reset_around(&mut self, place: Cell) {
        self.forget_all_but(0);
        let grid = *self.wave.grid();
        loop {
            match self.recovery.box_to_clear(&grid, grid.pos(place)) {
                Some(bounds) if self.clear(bounds).is_ok() => break,
                // A held-back conflict came to light at the rim.
                Some(_) => {}
                None => break self.restart(),
            }
        }
        self.switch_order_if_troubled();
    }

    fn clear(&mut self, bounds: Bounds) -> Result<(), Conflict> {
        const MARGIN: i32 = 4;
        let (grid, floor) = (*self.wave.grid(), self.floor.clone());
        // Undecided cells nearby were narrowed by what is being cleared, so they are opened as well.
        let open_nearby = grid.cells_in(bounds.grown(MARGIN)).filter(|&cell| self.state(cell).is_none());
        let cells: Vec<Cell> = grid.cells_in(bounds).chain(open_nearby).collect();
        self.attempt(|wave| {
            cells.iter().for_each(|&cell| wave.widen(cell, floor.states(cell)));
            Ok(())
        })?;
        self.wave.merge_level();
        self.outcome.news.extend(cells);
        Ok(())
    }

    fn restart(&mut self) {
        let hold_back_above = self.wave.hold_back_above;
        self.wave.clone_from(&self.floor);
        self.wave.forget_all_but(0);
        self.wave.hold_back_above = hold_back_above;
        self.touched.extend(self.wave.grid().cells());
        self.outcome.news.extend(self.wave.grid().cells());
        self.absorb_touched();
        self.agenda.restart(&self.wave, self.agenda.order());
        self.exhaustive = true;
    }

    fn switch_order_if_troubled(&mut self) {
        if self.switch_order_at.is_some_and(|resets| self.recovery.resets >= resets) {
            let order = if self.agenda.order() == Order::Scanline { Order::Auto } else { Order::Scanline };
            self.agenda.restart(&self.wave, order);
            self.switch_order_at = Some(self.recovery.resets * 4 + self.outcome.states.len() as u64 / 64);
        }
    }

    /// Brings the outcome and the agenda up to date with the touched cells.
    fn absorb_touched(&mut self) {
        for cell in self.touched.drain(..) {
            let now = self.wave.decided(cell);
            match now {
                Some(_) => self.agenda.remove(cell),
                None => self.agenda.update(&self.wave, cell),
            }
            let before = std::mem::replace(&mut self.outcome.states[cell.index()], now);
            if before != now {
                self.outcome.decided = self.outcome.decided + now.is_some() as usize - before.is_some() as usize;
                self.outcome.news.push(cell);
                self.chooser.record(before, now);
            }
        }
    }
}
