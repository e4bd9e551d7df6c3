//! One change to a finished grid: a piece of a sample is set in, and grows until it fits what is round it.
//!
//! A new state puts some of its neighbours in the wrong. Each of those gets a new state in turn. Near the start that is
//! what the sample has there, so a house arrives whole. Further out it is whatever suits the most neighbours, so the gap
//! closes. No wave is propagated, and a try costs only the cells that it changes.

use rand::Rng;
use rand_pcg::Pcg32;

use super::neighbour_sets::{Candidates, Fits};
use super::samples::{Samples, Site};
use super::score::Tally;
use crate::grid::{Cell, Direction};
use crate::solver::rules::states::State;
use crate::solver::wave::Wave;

/// How often one graft may overrule a state that it has placed itself.
const MOST_SECOND_THOUGHTS: u32 = 3;

#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub cell: Cell,
    pub site: Site,
    /// A neighbour that is copied too, even if it fits as it is.
    pub with: Option<Direction>,
    /// For so many steps from the first cell, the sample is followed wherever it can be.
    pub faithful_depth: u32,
    pub most_cells: usize,
    /// What is in the way gives way to the commonest state, instead of being joined up with.
    pub clears: bool,
}

/// What a graft works on.
pub(super) struct Host<'a> {
    pub samples: &'a Samples,
    /// The states that each cell may have.
    pub limits: &'a Wave,
    pub tally: &'a Tally,
    pub states: &'a mut [State],
    pub random: &'a mut Pcg32,
}

/// A placed cell whose neighbours are still to be looked at.
#[derive(Clone, Copy)]
struct Front {
    cell: Cell,
    /// Where in the sample its state is from, if it is.
    site: Option<Site>,
    /// Steps from the first cell.
    depth: u32,
}

pub(super) struct Graft {
    /// The cells with their new states. While the graft grows, the host has those and this list has the old ones.
    pub changes: Vec<(Cell, State)>,
    queue: Vec<Front>,
    is_placed: Vec<bool>,
    second_thoughts: u32,
    candidates: Candidates,
    fits: Fits,
}

impl Graft {
    pub fn new(limits: &Wave) -> Self {
        let (changes, queue, second_thoughts, candidates) = Default::default();
        Self {
            changes,
            queue,
            is_placed: vec![false; limits.grid().volume()],
            second_thoughts,
            candidates,
            fits: Fits::of(limits.rules()),
        }
    }

    /// Works out the changes, and leaves the host as it was. True if they break no rule.
    pub fn grow(&mut self, plan: Plan, host: &mut Host<'_>) -> bool {
        self.changes.clear();
        self.queue.clear();
        self.second_thoughts = MOST_SECOND_THOUGHTS;
        let fits = self.spread(plan, host).is_some();
        for (cell, state) in &mut self.changes {
            self.is_placed[cell.index()] = false;
            std::mem::swap(&mut host.states[cell.index()], state);
        }
        fits
    }

    /// How many states the latest try placed.
    pub fn work(&self) -> u64 {
        self.queue.len() as u64
    }

    fn spread(&mut self, plan: Plan, host: &mut Host<'_>) -> Option<()> {
        let (limits, rules) = (host.limits, host.limits.rules());
        let first = host.samples.state_at(plan.site).filter(|&state| limits.states(plan.cell).contains(state))?;
        self.place(Front { cell: plan.cell, site: Some(plan.site), depth: 0 }, first, host);
        let mut done = 0;
        while let Some(&Front { cell, site, depth }) = self.queue.get(done) {
            let state = host.states[cell.index()];
            for &way in rules.directions() {
                let Some(next) = limits.neighbour(cell, way) else { continue };
                let is_asked_for = done == 0 && plan.with == Some(way);
                if self.fits.allows(rules, state, way, host.states[next.index()]) && !is_asked_for {
                    continue;
                }
                // A cell is its own neighbour on a seamless grid one cell wide.
                if next == cell || self.queue.len() >= plan.most_cells {
                    return None;
                }
                let site = site.map(|site| host.samples.step(site, way));
                let copied = site.and_then(|site| host.samples.state_at(site));
                let is_faithful = depth < plan.faithful_depth || is_asked_for;
                let chosen = match copied.filter(|&copied| is_faithful && self.suits(next, copied, host)) {
                    Some(copied) => copied,
                    None => self.mend(next, way.opposite(), copied, plan.clears, host)?,
                };
                let site = site.filter(|_| copied == Some(chosen));
                self.place(Front { cell: next, site, depth: depth + 1 }, chosen, host);
            }
            done += 1;
        }
        Some(())
    }

    #[inline(always)]
    fn place(&mut self, front: Front, state: State, host: &mut Host<'_>) {
        let old = std::mem::replace(&mut host.states[front.cell.index()], state);
        if !std::mem::replace(&mut self.is_placed[front.cell.index()], true) {
            self.changes.push((front.cell, old));
        }
        self.queue.push(front);
    }

    /// Whether a state may stand in a cell, going by the cell's limits and the neighbours that are placed.
    fn suits(&self, cell: Cell, state: State, host: &Host<'_>) -> bool {
        let (limits, rules) = (host.limits, host.limits.rules());
        limits.states(cell).contains(state)
            && rules.directions().iter().all(|&way| {
                let placed = limits.neighbour(cell, way).filter(|next| self.is_placed[next.index()]);
                placed.is_none_or(|next| self.fits.allows(rules, state, way, host.states[next.index()]))
            })
    }

    /// A state for a cell that agrees with its neighbour towards `cause`, and with as many others as it can.
    fn mend(
        &mut self,
        cell: Cell,
        cause: Direction,
        copied: Option<State>,
        clears: bool,
        host: &mut Host<'_>,
    ) -> Option<State> {
        let (limits, rules, candidates) = (host.limits, host.limits.rules(), &mut self.candidates);
        let allowed_by =
            |way: Direction, next: Cell| rules.sides[way.opposite().index()].allowed(host.states[next.index()]);
        candidates.start(allowed_by(cause, limits.neighbour(cell, cause)?), limits.states(cell));

        // Which neighbour gets its way first is left to chance.
        let (later, first) = rules.directions().split_at(host.random.next_u32() as usize % rules.directions().len());
        let (mut old_neighbours, mut count) = ([(cause, cell); 6], 0);
        for &way in first.iter().chain(later).filter(|&&way| way != cause) {
            match limits.neighbour(cell, way) {
                Some(next) if !self.is_placed[next.index()] => {
                    (old_neighbours[count], count) = ((way, next), count + 1)
                }
                Some(next) if !candidates.prefer(allowed_by(way, next)) => {
                    self.second_thoughts = self.second_thoughts.checked_sub(1)?;
                }
                Some(_) => {}
                None => host.tally.uncut(way).into_iter().for_each(|uncut| candidates.prefer_set(uncut)),
            }
        }
        let may_clear = clears && candidates.view().contains(host.samples.commonest);
        let broken = old_neighbours[..count].iter().filter(|&&(way, next)| !candidates.prefer(allowed_by(way, next)));
        if broken.count() > 0 && may_clear {
            return Some(host.samples.commonest);
        }
        if copied.is_some_and(|copied| candidates.view().contains(copied)) {
            return copied;
        }
        if matches!(candidates.view().0, [(_, word)] if word.is_power_of_two()) {
            return candidates.view().iter().next();
        }
        let weight = |state: State| host.tally.weight(cell, state);
        let total: f64 = candidates.view().iter().map(weight).sum();
        let mut mark = total * f64::from(host.random.next_u32()) / 4_294_967_296.0;
        candidates.view().iter().find(|&state| {
            mark -= weight(state);
            mark <= 0.0
        })
    }
}
