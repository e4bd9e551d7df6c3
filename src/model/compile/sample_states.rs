//! A model's samples as states, and what they say about the sides of an output.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::anchors::Layout;
use super::model::{Model, Subject};
use crate::grid::{Direction, Grid, Orientation};
use crate::model::tiles::{TileGrid, TileId};
use crate::solver::{Samples, State, StateGrid, StateSet};

impl Model {
    /// The samples in the form that matching needs, built on first use. `None` for a source without samples.
    pub fn samples_as_states(&self) -> Option<&Arc<Samples>> {
        let make = || {
            let learning = &self.source.learning;
            let turned = |by| self.states().map(|state| self.patterns.reoriented(state, &self.tiles, by)).collect();
            let images = learning.orientations(self.tiles.topology()).map(|by| (by, turned(by))).collect();
            // Pairs are counted only between single tiles, because a larger pattern contains its pairs already.
            let forward = self.rules.directions().iter().filter(|way| way.is_forward() && !self.is_overlapping());
            let grids = self.samples.iter().map(|sample| self.as_states(sample)).collect();
            let is_framed = learning.framed && !learning.wrap_input;
            Arc::new(Samples::new(grids, images, self.state_count(), forward.copied().collect(), is_framed))
        };
        if self.samples.is_empty() { None } else { Some(self.sample_states.get_or_init(make)) }
    }

    fn as_states(&self, sample: &TileGrid) -> StateGrid {
        let (wrap, mut window) = (self.source.learning.wrap_input, Vec::new());
        let grid = Layout::new(Grid::new(self.tiles.topology(), sample.extent, wrap), self.footprint()).anchors;
        let state = |corner| {
            self.patterns.read_window(sample, corner, wrap, &mut window).then(|| self.state_showing(&window))?
        };
        StateGrid { grid, states: grid.extent.positions().map(state).collect() }
    }

    /// For each side of the output, the states that cut no object off there, and those that a sample has at that side.
    /// A texture has no objects to cut off, and gets no limit.
    pub fn uncut_states(&self) -> [Option<StateSet>; Direction::COUNT] {
        /// A sample with less plain ground than this is a texture.
        const LEAST_BACKGROUND: f64 = 0.04;
        /// A sample that wraps is a texture too, unless this share of a side is clear of objects.
        const LEAST_CLEAR: f64 = 0.7;
        let mut limits: [Option<StateSet>; Direction::COUNT] = Default::default();
        let Some(samples) = self.samples_as_states() else { return limits };
        let along = |side| samples.along(side, self.footprint().span.x as i32 - 1);
        let seen: Vec<Vec<State>> = self.rules.directions().iter().copied().map(along).collect();
        let on_level = self.rules.directions().iter().zip(&seen).filter(|(side, _)| side.is_level());
        let background = self.background(&Vec::from_iter(on_level.flat_map(|(_, seen)| seen).copied()));
        let total: f64 = self.states().map(|state| samples.count(state)).sum();
        let plain: f64 = background.view().iter().map(|state| samples.count(state)).sum();
        let has_things = plain >= total * LEAST_BACKGROUND;
        for (&side, seen) in self.rules.directions().iter().zip(seen) {
            let mut clear = self.leading_to(&background, side);
            let clear_cells = seen.iter().filter(|&&state| clear.view().contains(state)).count();
            let runs_on = self.source.learning.wrap_input && (clear_cells as f64) < seen.len() as f64 * LEAST_CLEAR;
            if side == Direction::Down {
                clear.clear();
            } else if !has_things || (runs_on && side != Direction::Up) {
                continue;
            }
            for state in seen {
                clear.insert(state);
            }
            limits[side.index()] = Some(clear);
        }
        limits
    }

    /// Of the states that can tile a plane alone, the commonest and those that reach a sample's side.
    fn background(&self, at_sides: &[State]) -> StateSet {
        let is_plain =
            |&state: &State| self.tiles.topology().level_directions().all(|way| self.rules.allows(state, way, state));
        let weight = |state: &State| self.default_weight(Subject::Pattern(*state));
        let commonest = self.states().filter(is_plain).max_by(|a, b| weight(a).total_cmp(&weight(b)));
        StateSet::of(self.state_count(), at_sides.iter().copied().filter(is_plain).chain(commonest))
    }

    /// The states that background can follow, in this direction, within one footprint.
    fn leading_to(&self, background: &StateSet, way: Direction) -> StateSet {
        let (mut reached, mut before) = (background.clone(), background.clone());
        for _ in 0..=self.footprint().reach() {
            self.rules.support(reached.view(), way.opposite(), &mut before);
            reached.add(before.view());
        }
        reached
    }

    /// For a picture with ground, the states whose top row has only tiles from the samples' top rows.
    pub fn sky_states(&self) -> Option<StateSet> {
        if !self.source.learning.ground || self.tiles.topology().has_levels() || self.samples.is_empty() {
            return None;
        }
        let top_rows = self.samples.iter().flat_map(|sample| &sample.cells[..sample.extent.x as usize]).flatten();
        let mirror = |tile: TileId| self.tiles.reoriented(tile, Orientation::MIRROR);
        let sky: BTreeSet<TileId> = top_rows.flat_map(|&tile| [Some(tile), mirror(tile)]).flatten().collect();
        let is_sky = |&state: &State| {
            self.pattern(state)[..self.footprint().span.x as usize].iter().all(|tile| sky.contains(tile))
        };
        Some(StateSet::of(self.state_count(), self.states().filter(is_sky)))
    }
}
