//! The wave: the states still possible in every cell, in one flat array of words.
//!
//! Every change is saved on the trail, to be undone, and put on the propagation stack, for `propagate` to spread.

pub(super) mod spread_limit;
mod strides;
mod trail;

use std::collections::VecDeque;
use std::sync::Arc;

use super::rules::states::{State, StateSet, States};
use super::rules::{CELL_INFO_BYTES, RuleTable};
use crate::grid::{Bounds, Cell, Direction, Grid};
use spread_limit::SpreadLimit;
use strides::Strides;
use trail::Trail;

/// A cell was left with no possible state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conflict(pub Cell);

#[derive(Clone, Copy, Debug)]
pub(super) struct CellInfo {
    /// The trail's epoch when the cell was last saved.
    pub stamp: u32,
    pub count: u16,
    /// The cell's [`Strides::place_of`], and [`Self::ALWAYS_SPREADS`].
    pub marks: u8,
    /// Whether the cell is on the propagation stack.
    pub is_pending: bool,
}

const _: () = assert!(size_of::<CellInfo>() == CELL_INFO_BYTES);

impl CellInfo {
    /// The mark of a cell from which even small changes spread.
    pub const ALWAYS_SPREADS: u8 = 1 << 7;
}

#[derive(Clone, Debug)]
pub struct Wave {
    pub(super) rules: Arc<RuleTable>,
    grid: Grid,
    pub(super) strides: Arc<Strides>,
    pub(super) words: Vec<u64>,
    pub(super) cells: Vec<CellInfo>,
    /// The propagation stack (PS): the pending removals, as the cells that have changed and whose neighbours are still
    /// to be narrowed. "Stack" is the papers' word; the oldest entry is taken first.
    pub(super) propagation_stack: VecDeque<Cell>,
    pub(super) trail: Trail,
    pub(super) spread_limit: SpreadLimit,
    /// A measure of effort that needs no clock: the cells propagated from, with more for a cell of many states.
    pub(super) work: u64,
    pub(super) vectorised: bool,
    pub(super) is_window: bool,
    pub(super) scratch: Vec<u64>,
}

impl Wave {
    /// Every cell may hold any of the states. Call [`Self::propagate`] before reading the wave.
    pub fn new(rules: Arc<RuleTable>, grid: Grid, states: States<'_>) -> Self {
        let (count, places) = (states.count() as u16, grid.extent.positions().map(|pos| Strides::place_of(&grid, pos)));
        let cells = places.map(|marks| CellInfo { stamp: 0, count, marks, is_pending: false }).collect();
        let mut wave = Self {
            strides: Arc::new(Strides::of(&grid, rules.directions())),
            words: states.0.repeat(grid.volume()),
            cells,
            propagation_stack: VecDeque::new(),
            trail: Trail::default(),
            spread_limit: SpreadLimit::NONE,
            work: 0,
            vectorised: true,
            is_window: false,
            scratch: Vec::new(),
            rules,
            grid,
        };
        if wave.rules.viable_along(states, wave.rules.directions()).view() != states {
            grid.cells().for_each(|cell| wave.mark_pending(cell));
        }
        wave
    }

    /// A copy of a box as a wave of its own, which wraps only where the box goes all the way round.
    pub fn window(&self, bounds: Bounds) -> Self {
        let bounds = self.grid.clip(bounds);
        let (extent, topology) = (bounds.extent(), self.grid.topology.seen_from(bounds.min));
        let wraps = [0, 1, 2].map(|i| self.grid.wraps[i] && extent.axes()[i] == self.grid.extent.axes()[i]);
        let nothing = StateSet::none(self.rules.state_count());
        let mut window = Self::new(self.rules.clone(), Grid { topology, extent, wraps }, nothing.view());
        window.is_window = true;
        window.words.clear();
        for (info, cell) in window.cells.iter_mut().zip(self.grid.cells_in(bounds)) {
            window.words.extend_from_slice(self.states(cell).0);
            info.count = self.cells[cell.index()].count;
        }
        window
    }

    /// Becomes a copy of a wave on the same grid, without allocating.
    pub(super) fn reset_to(&mut self, other: &Self) {
        self.words.clone_from(&other.words);
        self.cells.clone_from(&other.cells);
        self.propagation_stack.clone_from(&other.propagation_stack);
        self.trail = Trail { epoch: other.trail.epoch, ..Trail::default() };
    }

    pub fn rules(&self) -> &Arc<RuleTable> {
        &self.rules
    }

    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    #[inline]
    pub fn states(&self, cell: Cell) -> States<'_> {
        States(&self.words[cell.index() * self.rules.words..][..self.rules.words])
    }

    #[inline]
    pub fn count(&self, cell: Cell) -> usize {
        self.cells[cell.index()].count as usize
    }

    /// The cell's state, if only one is left.
    #[inline]
    pub fn decided(&self, cell: Cell) -> Option<State> {
        if self.count(cell) == 1 { self.states(cell).iter().next() } else { None }
    }

    #[inline]
    pub fn neighbour(&self, cell: Cell, direction: Direction) -> Option<Cell> {
        self.strides.towards(cell, self.cells[cell.index()].marks, direction)
    }

    /// Removes the cell's states that are not `allowed`.
    pub fn restrict(&mut self, cell: Cell, allowed: States<'_>) -> Result<(), Conflict> {
        if self.states(cell).is_within(allowed) { Ok(()) } else { self.rewrite(cell, |at, word| word & allowed.0[at]) }
    }

    /// Like [`Self::restrict`] for each limit, but counts a cell's states only once however often the cell is named.
    pub fn restrict_all<'a>(&mut self, limits: impl Iterator<Item = (Cell, States<'a>)>) -> Result<(), Conflict> {
        let mut narrowed = Vec::new();
        limits.for_each(|(cell, allowed)| {
            if !self.states(cell).is_within(allowed) {
                self.words_to_change(cell).iter_mut().zip(allowed.0).for_each(|(word, allowed)| *word &= allowed);
                // A count of 0 marks a cell that is in `narrowed` already.
                if std::mem::take(&mut self.cells[cell.index()].count) != 0 {
                    narrowed.push(cell);
                }
            }
        });
        narrowed.into_iter().try_for_each(|cell| self.rewrite(cell, |_, word| word))
    }

    pub fn forbid(&mut self, cell: Cell, banned: States<'_>) -> Result<(), Conflict> {
        if self.states(cell).meets(banned) { self.rewrite(cell, |at, word| word & !banned.0[at]) } else { Ok(()) }
    }

    pub(super) fn decide(&mut self, cell: Cell, state: State) -> Result<(), Conflict> {
        for (at, word) in self.words_to_change(cell).iter_mut().enumerate() {
            *word = u64::from(at == state.index() / 64) << (state.index() % 64);
        }
        self.cells[cell.index()].count = 1;
        Ok(())
    }

    pub(super) fn ban(&mut self, cell: Cell, state: State) -> Result<(), Conflict> {
        self.rewrite(cell, |at, word| if at == state.index() / 64 { word & !(1 << (state.index() % 64)) } else { word })
    }

    /// Gives states back to a cell. Propagating from the neighbours then removes the added states that do not fit.
    pub fn widen(&mut self, cell: Cell, added: States<'_>) {
        if !added.is_within(self.states(cell)) {
            // Adding states cannot empty a cell.
            let _ = self.rewrite(cell, |at, word| word | added.0[at]);
            self.mark_neighbours_pending(cell);
        }
    }

    /// Like [`Self::widen`] with all the cell's states in `wider`, a wave that this wave was narrowed from.
    pub fn widen_to(&mut self, cell: Cell, wider: &Self) {
        if self.count(cell) != wider.count(cell) {
            self.words_to_change(cell).copy_from_slice(wider.states(cell).0);
            self.cells[cell.index()].count = wider.cells[cell.index()].count;
            self.mark_neighbours_pending(cell);
        }
    }

    fn mark_neighbours_pending(&mut self, cell: Cell) {
        for &direction in self.rules.directions() {
            if let Some(neighbour) = self.neighbour(cell, direction) {
                self.mark_pending(neighbour);
            }
        }
    }

    #[inline]
    pub(super) fn rewrite(&mut self, cell: Cell, new_word: impl Fn(usize, u64) -> u64) -> Result<(), Conflict> {
        let mut count = 0;
        for (at, word) in self.words_to_change(cell).iter_mut().enumerate() {
            *word = new_word(at, *word);
            count += word.count_ones() as u16;
        }
        self.cells[cell.index()].count = count;
        if count == 0 { Err(Conflict(cell)) } else { Ok(()) }
    }

    /// Every change except propagation's own goes through here, to be saved and propagated.
    fn words_to_change(&mut self, cell: Cell) -> &mut [u64] {
        self.mark_pending(cell);
        let words = &mut self.words[cell.index() * self.rules.words..][..self.rules.words];
        let info = &mut self.cells[cell.index()];
        self.trail.save(cell, &mut info.stamp, info.count, words);
        words
    }

    fn mark_pending(&mut self, cell: Cell) {
        if !std::mem::replace(&mut self.cells[cell.index()].is_pending, true) {
            self.propagation_stack.push_back(cell);
        }
    }

    /// Exempts a cell from the spread limit's soft rules, so that even its small changes are propagated.
    pub(super) fn always_spread_from(&mut self, cell: Cell) {
        self.cells[cell.index()].marks |= CellInfo::ALWAYS_SPREADS;
    }

    /// Propagates with portable code even where the processor has vector instructions. The results are the same.
    #[allow(dead_code, reason = "for the tests")]
    pub fn disable_vectors(&mut self) {
        self.vectorised = false;
    }

    /// Starts a level: changes from here on can be undone together.
    pub fn open_level(&mut self) {
        self.trail.level_starts.push(self.trail.saved.len());
        self.next_epoch();
    }

    /// The cells changed in the top level. A cell may be named more than once.
    pub fn changed(&self) -> impl Iterator<Item = Cell> + '_ {
        let start = self.trail.level_starts.last().copied().unwrap_or(0);
        self.trail.saved[start..].iter().map(|&(cell, _)| cell)
    }

    /// Keeps the top level's changes as part of the level below, or for good if there is none.
    pub fn merge_level(&mut self) {
        self.trail.level_starts.pop();
        if self.trail.level_starts.is_empty() {
            self.forget_all_but(0);
        }
    }

    pub fn undo_level(&mut self) {
        let (start, width) = (self.trail.level_starts.pop().unwrap_or(0), self.rules.words);
        let old_words = self.trail.words[start * width..].chunks_exact(width);
        for (&(cell, count), old) in self.trail.saved[start..].iter().zip(old_words).rev() {
            self.words[cell.index() * width..][..width].copy_from_slice(old);
            self.cells[cell.index()].count = count;
        }
        self.trail.saved.truncate(start);
        self.trail.words.truncate(start * width);
        for cell in self.propagation_stack.drain(..) {
            self.cells[cell.index()].is_pending = false;
        }
        self.next_epoch();
    }

    pub(super) fn forget_all_but(&mut self, levels: usize) {
        self.trail.forget_all_but(levels, self.rules.words);
    }

    fn next_epoch(&mut self) {
        if self.trail.epoch == u32::MAX {
            self.cells.iter_mut().for_each(|info| info.stamp = 0);
            self.trail.epoch = 0;
        }
        self.trail.epoch += 1;
    }
}

impl PartialEq for Wave {
    fn eq(&self, other: &Self) -> bool {
        self.grid == other.grid && self.words == other.words
    }
}
