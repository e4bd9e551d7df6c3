//! Which graft to try next, and where.

use rand::{Rng, RngExt};

use super::patch::{Host, Plan};
use super::samples::{Feature, Site};
use crate::grid::{Cell, Direction};

pub(super) struct Planner {
    /// The cells that have a choice, and those of them that lie on a side.
    open: Vec<Cell>,
    open_on_sides: Vec<Cell>,
    most_cells: usize,
}

/// Half of all tries end at this many cells, a quarter at twice as many, and so on.
const SMALLEST_ALLOWANCE: usize = 24;

impl Planner {
    pub fn new(host: &Host<'_>) -> Self {
        let (limits, grid) = (host.limits, host.limits.grid());
        let open: Vec<Cell> = grid.cells().filter(|&cell| limits.count(cell) > 1).collect();
        let is_on_side = |&cell: &Cell| Direction::FLAT.into_iter().any(|side| limits.neighbour(cell, side).is_none());
        Self { open_on_sides: open.iter().copied().filter(is_on_side).collect(), open, most_cells: 0 }
    }

    /// Larger grafts than so much of the grid are not tried.
    pub fn allow(&mut self, share: f64, host: &Host<'_>) {
        let cells = (share * host.states.len() as f64) as usize;
        self.most_cells = cells.min(2 * host.samples.volume()).max(SMALLEST_ALLOWANCE);
    }

    pub fn open_cells(&self) -> usize {
        self.open.len()
    }

    pub fn next(&self, host: &mut Host<'_>) -> Option<Plan> {
        match host.random.next_u32() % 10 {
            0 if host.tally.score.cut > 0 => self.uncutting(host),
            0..5 => self.splicing(host),
            _ => self.planting(host),
        }
    }

    /// Something that the output has too little of, at a place that may suit it.
    fn planting(&self, host: &mut Host<'_>) -> Option<Plan> {
        let (samples, grid, cell) = (host.samples, host.limits.grid(), *pick(&self.open, host)?);
        let drawn = [(); 4].map(|()| host.random.random_range(0..samples.features.len()));
        let need = |&feature: &usize| host.tally.need(cell, feature);
        let occurrences = &samples.features[drawn.into_iter().max_by(|a, b| need(a).total_cmp(&need(b)))?];
        let site = *pick(&occurrences.sites, host)?;
        let mut at = grid.pos(cell).axes();
        for (axis, length) in grid.extent.axes().into_iter().enumerate() {
            if length == 1 || grid.wraps[axis] {
                continue;
            }
            // What stands on the ground, or reaches a side of the sample, fits only as far from that side.
            let [before, after] = [0, 1].map(|end| samples.room(site, Direction::ALL[2 * axis + end]));
            if matches!(occurrences.feature, Feature::AtSide(side, _) if side.axis() == axis) {
                at[axis] = if before < after { 0 } else { length - 1 };
            } else if axis == Direction::Up.axis() && host.random.random_ratio(4, 5) {
                at[axis] = before;
            } else if host.random.random_range(0..3 + before.min(after)) == 0 {
                at[axis] = if before < after { before } else { length - 1 - after };
            }
        }
        let with = if let Feature::Pair(_, way, _) = occurrences.feature { Some(way) } else { None };
        Some(Plan { with, ..self.plan(grid.cell(at.into())?, site, host) })
    }

    /// A place in the output goes on as some like place in the sample does.
    fn splicing(&self, host: &mut Host<'_>) -> Option<Plan> {
        let (samples, limits, mut cell) = (host.samples, host.limits, *pick(&self.open, host)?);
        let mut site = *pick(&samples.features[host.states[cell.index()].index()].sites, host)?;
        let way = *pick(limits.rules().directions(), host)?;
        for _ in 0..4 {
            (cell, site) = (limits.neighbour(cell, way)?, samples.step(site, way));
            if samples.state_at(site)? != host.states[cell.index()] {
                return Some(self.plan(cell, site, host));
            }
        }
        None
    }

    /// Something common takes the place of what a side cuts off.
    fn uncutting(&self, host: &mut Host<'_>) -> Option<Plan> {
        let drawn = [(); 12].map(|()| pick(&self.open_on_sides, host));
        let harm = |cell: &Cell| host.tally.cut_at(host.limits, *cell, host.states[cell.index()]);
        let cell = drawn.into_iter().flatten().copied().max_by_key(harm).filter(|cell| harm(cell) > 0)?;
        let (samples, other) = (host.samples, pick(&self.open, host)?.index());
        let state = if host.random.random() { samples.commonest } else { host.states[other] };
        let site = *pick(&samples.features[state.index()].sites, host)?;
        Some(Plan { faithful_depth: 0, ..self.plan(cell, site, host) })
    }

    fn plan(&self, cell: Cell, site: Site, host: &mut Host<'_>) -> Plan {
        let most_cells = (SMALLEST_ALLOWANCE << host.random.next_u32().trailing_zeros().min(16)).min(self.most_cells);
        let is_large = most_cells >= 4 * SMALLEST_ALLOWANCE && host.random.random();
        let faithful_depth = if is_large { u32::MAX } else { host.random.random_range(0..10) };
        Plan { cell, site, with: None, faithful_depth, most_cells, clears: host.random.random() }
    }
}

fn pick<'a, T>(items: &'a [T], host: &mut Host<'_>) -> Option<&'a T> {
    items.get(((u64::from(host.random.next_u32()) * items.len() as u64) >> 32) as usize)
}
