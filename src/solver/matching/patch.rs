//! One change to a finished grid: a patch of a sample is pasted in, and grows until it fits its surroundings.
//!
//! A new state breaks the rules with some neighbours, and each such neighbour gets a new state in turn. Near the start
//! that is what the sample has there, so a house arrives whole. Further out the state that suits the most neighbours is
//! taken, so the gap closes. No wave is propagated, and a try costs only the cells that change.

use rand::Rng;
use rand_pcg::Pcg32;

use super::samples::{Samples, Site};
use super::score::Scorer;
use crate::grid::{Cell, Direction};
use crate::solver::rules::RuleTable;
use crate::solver::rules::states::{SparseStates, State, States};
use crate::solver::wave::Wave;

/// How often a patch may overrule a state that the same patch placed.
const MOST_OVERRULES: u32 = 3;

#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub cell: Cell,
    pub site: Site,
    /// A neighbour that is copied from the sample too, even if its present state fits.
    pub forced_neighbour: Option<Direction>,
    /// For this many steps from the first cell, the patch copies the sample wherever the rules allow.
    pub copy_depth: u32,
    pub most_cells: usize,
    /// Shapes in the patch's way are replaced by the commonest state, instead of being joined to the patch.
    pub clears: bool,
}

/// The finished grid that a patch is pasted onto, with what planning and growing a patch need.
pub(super) struct Target<'a> {
    pub samples: &'a Samples,
    /// The states that each cell may have.
    pub limits: &'a Wave,
    pub scorer: &'a Scorer,
    pub states: &'a mut [State],
    pub random: &'a mut Pcg32,
}

/// A placed cell whose neighbours are still to be looked at.
#[derive(Clone, Copy)]
struct Placed {
    cell: Cell,
    /// Where in the sample the cell's state was copied from, if anywhere.
    site: Option<Site>,
    /// Steps from the first cell.
    depth: u32,
}

pub(super) struct Patch {
    /// The cells with their new states. While the patch grows, the target has the new states and this list the old.
    pub changes: Vec<(Cell, State)>,
    queue: Vec<Placed>,
    is_placed: Vec<bool>,
    overrules_left: u32,
    candidates: Candidates,
    pairs: PairTable,
}

impl Patch {
    pub fn new(limits: &Wave) -> Self {
        let (changes, queue, overrules_left, candidates) = Default::default();
        let (is_placed, pairs) = (vec![false; limits.grid().volume()], PairTable::of(limits.rules()));
        Self { changes, queue, is_placed, overrules_left, candidates, pairs }
    }

    /// Fills `changes`, and leaves the target's states unchanged. True if the changes break no rule.
    pub fn grow(&mut self, plan: Plan, target: &mut Target<'_>) -> bool {
        self.changes.clear();
        self.queue.clear();
        self.overrules_left = MOST_OVERRULES;
        let fits = self.spread(plan, target).is_some();
        for (cell, state) in &mut self.changes {
            self.is_placed[cell.index()] = false;
            std::mem::swap(&mut target.states[cell.index()], state);
        }
        fits
    }

    /// How many states the latest try placed.
    pub fn work(&self) -> u64 {
        self.queue.len() as u64
    }

    fn spread(&mut self, plan: Plan, target: &mut Target<'_>) -> Option<()> {
        let (limits, rules) = (target.limits, target.limits.rules());
        let first = target.samples.state_at(plan.site).filter(|&state| limits.states(plan.cell).contains(state))?;
        self.place(Placed { cell: plan.cell, site: Some(plan.site), depth: 0 }, first, target);
        let mut done = 0;
        while let Some(&Placed { cell, site, depth }) = self.queue.get(done) {
            let state = target.states[cell.index()];
            for &direction in rules.directions() {
                let Some(next) = limits.neighbour(cell, direction) else { continue };
                let is_forced = done == 0 && plan.forced_neighbour == Some(direction);
                if self.pairs.allows(rules, state, direction, target.states[next.index()]) && !is_forced {
                    continue;
                }
                // A cell is its own neighbour on a seamless grid one cell wide.
                if next == cell || self.queue.len() >= plan.most_cells {
                    return None;
                }
                let site = site.map(|site| target.samples.step(site, direction));
                let copied = site.and_then(|site| target.samples.state_at(site));
                let is_copying = depth < plan.copy_depth || is_forced;
                let chosen = match copied {
                    Some(copied) if is_copying && self.suits(next, copied, target) => copied,
                    _ => self.best_fitting_state(next, direction.opposite(), copied, plan.clears, target)?,
                };
                let site = if copied == Some(chosen) { site } else { None };
                self.place(Placed { cell: next, site, depth: depth + 1 }, chosen, target);
            }
            done += 1;
        }
        Some(())
    }

    #[inline(always)]
    fn place(&mut self, placed: Placed, state: State, target: &mut Target<'_>) {
        let old = std::mem::replace(&mut target.states[placed.cell.index()], state);
        if !std::mem::replace(&mut self.is_placed[placed.cell.index()], true) {
            self.changes.push((placed.cell, old));
        }
        self.queue.push(placed);
    }

    /// Whether a state may stand in a cell, going by the cell's limits and the neighbours that are placed.
    fn suits(&self, cell: Cell, state: State, target: &Target<'_>) -> bool {
        let (limits, rules) = (target.limits, target.limits.rules());
        limits.states(cell).contains(state)
            && rules.directions().iter().all(|&direction| {
                let placed = limits.neighbour(cell, direction).filter(|next| self.is_placed[next.index()]);
                placed.is_none_or(|next| self.pairs.allows(rules, state, direction, target.states[next.index()]))
            })
    }

    /// A state for a cell that agrees with the neighbour towards `cause`, and with the most other neighbours.
    fn best_fitting_state(
        &mut self,
        cell: Cell,
        cause: Direction,
        copied: Option<State>,
        clears: bool,
        target: &mut Target<'_>,
    ) -> Option<State> {
        let (limits, rules, candidates) = (target.limits, target.limits.rules(), &mut self.candidates);
        let allowed_by = |side: Direction, next: Cell| rules.allowed(target.states[next.index()], side.opposite());
        candidates.start(allowed_by(cause, limits.neighbour(cell, cause)?), limits.states(cell));

        // Which neighbour is satisfied first is left to chance.
        let (later, first) = rules.directions().split_at(target.random.next_u32() as usize % rules.directions().len());
        let (mut old_neighbours, mut count) = ([SparseStates(&[]); Direction::COUNT], 0);
        for &direction in first.iter().chain(later).filter(|&&direction| direction != cause) {
            match limits.neighbour(cell, direction) {
                Some(next) if !self.is_placed[next.index()] => {
                    (old_neighbours[count], count) = (allowed_by(direction, next), count + 1)
                }
                Some(next) if !candidates.prefer(allowed_by(direction, next)) => {
                    self.overrules_left = self.overrules_left.checked_sub(1)?;
                }
                Some(_) => {}
                None => {
                    if let Some(uncut) = &target.scorer.uncut[direction.index()] {
                        candidates.narrow(|at| uncut.0[at as usize]);
                    }
                }
            }
        }
        let may_clear = clears && candidates.view().contains(target.samples.commonest);
        let misfits = old_neighbours[..count].iter().filter(|&&allowed| !candidates.prefer(allowed)).count();
        if misfits > 0 && may_clear {
            return Some(target.samples.commonest);
        }
        if copied.is_some_and(|copied| candidates.view().contains(copied)) {
            return copied;
        }
        if matches!(candidates.view().0, [(_, word)] if word.is_power_of_two()) {
            return candidates.view().iter().next();
        }
        let weight = |state: State| target.scorer.weight(cell, state);
        let total: f64 = candidates.view().iter().map(weight).sum();
        let mut remaining = total * f64::from(target.random.next_u32()) / 4_294_967_296.0;
        candidates.view().iter().find(|&state| {
            remaining -= weight(state);
            remaining <= 0.0
        })
    }
}

/// A bit for each direction and pair of states, for quick look-ups. Empty where the table would not stay in the cache.
struct PairTable {
    bits: Vec<u64>,
    words: usize,
    sides: usize,
}

impl PairTable {
    const MOST_STATES: usize = 2048;

    fn of(rules: &RuleTable) -> Self {
        let (count, sides) = (rules.state_count(), rules.directions().last().map_or(0, |last| last.index() + 1));
        let words = if count <= Self::MOST_STATES { count.div_ceil(64) } else { 0 };
        let mut bits = vec![0; count * sides * words];
        for state in State::all(count).filter(|_| words > 0) {
            for &way in rules.directions() {
                let row = &mut bits[(state.index() * sides + way.index()) * words..];
                rules.allowed(state, way).0.iter().for_each(|&(at, word)| row[at as usize] = word);
            }
        }
        Self { bits, words, sides }
    }

    /// The same as [`RuleTable::allows`]. `rules` must be the rules that the table was made from.
    #[inline(always)]
    fn allows(&self, rules: &RuleTable, state: State, direction: Direction, neighbour: State) -> bool {
        let row = state.index() * self.sides + direction.index();
        match self.bits.get(row * self.words + neighbour.index() / 64) {
            Some(word) => word >> (neighbour.0 % 64) & 1 == 1,
            None => rules.allows(state, direction, neighbour),
        }
    }
}

/// The states still in the running for a cell. Kept sparse, since few remain however many states there are.
#[derive(Default)]
struct Candidates {
    words: Vec<(u32, u64)>,
    narrowed: Vec<(u32, u64)>,
}

impl Candidates {
    fn start(&mut self, SparseStates(words): SparseStates<'_>, within: States<'_>) {
        self.words.clear();
        let kept = words.iter().map(|&(at, word)| (at, word & within.0[at as usize]));
        self.words.extend(kept.filter(|&(_, word)| word != 0));
    }

    #[inline]
    fn view(&self) -> SparseStates<'_> {
        SparseStates(&self.words)
    }

    /// Keeps only the candidates that are in the given set. If none is, keeps all and returns false.
    fn prefer(&mut self, SparseStates(mut words): SparseStates<'_>) -> bool {
        self.narrow(|at| {
            while words.first().is_some_and(|&(own, _)| own < at) {
                words = &words[1..];
            }
            words.first().filter(|&&(own, _)| own == at).map_or(0, |&(_, word)| word)
        })
    }

    #[inline]
    fn narrow(&mut self, mut word_at: impl FnMut(u32) -> u64) -> bool {
        self.narrowed.clear();
        let kept = self.words.iter().map(|&(at, word)| (at, word & word_at(at)));
        self.narrowed.extend(kept.filter(|&(_, word)| word != 0));
        let is_any_left = !self.narrowed.is_empty();
        if is_any_left {
            std::mem::swap(&mut self.words, &mut self.narrowed);
        }
        is_any_left
    }
}
