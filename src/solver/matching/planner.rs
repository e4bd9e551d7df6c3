//! Which patch to try next, and where.

use rand::{Rng, RngExt};

use super::patch::{Plan, Target};
use super::samples::{Feature, Samples, Site};
use crate::grid::{Cell, Direction};
use crate::solver::wave::Wave;

pub(super) struct Planner {
    /// The cells that may have more than one state.
    pub open: Vec<Cell>,
    open_on_sides: Vec<Cell>,
    most_cells: usize,
}

/// Half of all tries end at this many cells, a quarter at twice as many, and so on.
const FIRST_SIZE_LIMIT: usize = 24;

impl Planner {
    pub fn new(limits: &Wave) -> Self {
        let open: Vec<Cell> = limits.grid().cells().filter(|&cell| limits.count(cell) > 1).collect();
        let is_on_side =
            |&cell: &Cell| limits.grid().topology.level_directions().any(|side| limits.neighbour(cell, side).is_none());
        Self { open_on_sides: open.iter().copied().filter(is_on_side).collect(), open, most_cells: 0 }
    }

    pub fn limit_size(&mut self, cells: usize, samples: &Samples) {
        self.most_cells = cells.min(2 * samples.volume()).max(FIRST_SIZE_LIMIT);
    }

    pub fn next(&self, target: &mut Target<'_>) -> Option<Plan> {
        match target.random.next_u32() % 10 {
            0 if target.scorer.score.cut > 0 => self.replace_cut_shape(target),
            0..5 => self.continue_as_in_sample(target),
            _ => self.add_rare_feature(target),
        }
    }

    /// Plans a patch round a feature that the output has too little of, at a place that may suit the feature.
    fn add_rare_feature(&self, target: &mut Target<'_>) -> Option<Plan> {
        let (samples, grid, cell) = (target.samples, target.limits.grid(), *pick(&self.open, target)?);
        let drawn = [(); 4].map(|()| target.random.random_range(0..samples.features.len()));
        let need = |&feature: &usize| target.scorer.need(cell, feature);
        let occurrences = &samples.features[drawn.into_iter().max_by(|a, b| need(a).total_cmp(&need(b)))?];
        let site = *pick(&occurrences.sites, target)?;
        let mut at = grid.pos(cell).axes();
        for (axis, length) in grid.extent.axes().into_iter().enumerate() {
            if length == 1 || grid.wraps[axis] {
                continue;
            }
            // What stands on the ground, or reaches a side of the sample, fits only as far from that side.
            let [before, after] = [0, 1].map(|end| samples.room(site, Direction::BOX[2 * axis + end]));
            if matches!(occurrences.feature, Feature::AtSide(side, _) if side.axis() == axis) {
                at[axis] = if before < after { 0 } else { length - 1 };
            } else if axis == Direction::Up.axis() && target.random.random_ratio(4, 5) {
                at[axis] = before;
            } else if target.random.random_range(0..3 + before.min(after)) == 0 {
                at[axis] = if before < after { before } else { length - 1 - after };
            }
        }
        let forced_neighbour = if let Feature::Pair(_, side, _) = occurrences.feature { Some(side) } else { None };
        Some(Plan { forced_neighbour, ..self.plan(grid.cell(at.into())?, site, target) })
    }

    /// Finds a place in the sample with the same state as a cell, and plans a patch where the two first differ.
    fn continue_as_in_sample(&self, target: &mut Target<'_>) -> Option<Plan> {
        let (samples, limits, mut cell) = (target.samples, target.limits, *pick(&self.open, target)?);
        let mut site = *pick(&samples.features[target.states[cell.index()].index()].sites, target)?;
        let direction = *pick(limits.rules().directions(), target)?;
        for _ in 0..4 {
            (cell, site) = (limits.neighbour(cell, direction)?, samples.step(site, direction));
            if samples.state_at(site)? != target.states[cell.index()] {
                return Some(self.plan(cell, site, target));
            }
        }
        None
    }

    /// Plans a common state in place of a shape that a side of the grid cuts off.
    fn replace_cut_shape(&self, target: &mut Target<'_>) -> Option<Plan> {
        let drawn = [(); 12].map(|()| pick(&self.open_on_sides, target));
        let harm = |cell: &Cell| target.scorer.cut_at(target.limits, *cell, target.states[cell.index()]);
        let cell = drawn.into_iter().flatten().copied().max_by_key(harm).filter(|cell| harm(cell) > 0)?;
        let (samples, other) = (target.samples, pick(&self.open, target)?.index());
        let state = if target.random.random() { samples.commonest } else { target.states[other] };
        let site = *pick(&samples.features[state.index()].sites, target)?;
        Some(Plan { copy_depth: 0, ..self.plan(cell, site, target) })
    }

    fn plan(&self, cell: Cell, site: Site, target: &mut Target<'_>) -> Plan {
        let most_cells = (FIRST_SIZE_LIMIT << target.random.next_u32().trailing_zeros().min(16)).min(self.most_cells);
        let is_large = most_cells >= 4 * FIRST_SIZE_LIMIT && target.random.random();
        let copy_depth = if is_large { u32::MAX } else { target.random.random_range(0..10) };
        Plan { cell, site, forced_neighbour: None, copy_depth, most_cells, clears: target.random.random() }
    }
}

fn pick<'a, T>(items: &'a [T], target: &mut Target<'_>) -> Option<&'a T> {
    items.get(((u64::from(target.random.next_u32()) * items.len() as u64) >> 32) as usize)
}
