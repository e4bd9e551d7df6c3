//! The overlapping model: a state is a small window of the sample, and neighbours agree where they overlap.

use rustc_hash::FxHashMap;

use super::footprint::Footprint;
use crate::error::{Limit, Result};
use crate::grid::{Grid, Orientation, Pos};
use crate::model::tiles::{TileGrid, TileId, Tiles};
use crate::solver::{RuleTable, Side, State};

/// Distinct windows of one size, in the order in which they were first seen.
#[derive(Clone, Debug)]
pub(super) struct Patterns {
    pub footprint: Footprint,
    /// The tiles of all windows, end to end.
    tiles: Vec<TileId>,
    pub frequencies: Vec<f64>,
    index: FxHashMap<Box<[TileId]>, State>,
}

impl Patterns {
    pub const MOST: usize = 20_000;

    pub fn new(footprint: Footprint) -> Self {
        Self { footprint, tiles: Vec::new(), frequencies: Vec::new(), index: FxHashMap::default() }
    }

    /// The states of the adjacent model: each tile as a window of one cell.
    pub fn of_single(tiles: &Tiles) -> Result<Self> {
        let mut patterns = Self::new(Footprint::new(tiles.topology(), 1));
        tiles.ids().try_for_each(|tile| patterns.add(&[tile], tiles[tile].weight))?;
        Ok(patterns)
    }

    pub fn count(&self) -> usize {
        self.frequencies.len()
    }

    #[inline]
    pub fn get(&self, state: State) -> &[TileId] {
        let area = self.footprint.volume();
        &self.tiles[state.index() * area..][..area]
    }

    pub fn find(&self, window: &[TileId]) -> Option<State> {
        self.index.get(window).copied()
    }

    pub fn add(&mut self, window: &[TileId], frequency: f64) -> Result<()> {
        match self.find(window) {
            Some(state) => self.frequencies[state.index()] += frequency,
            None if self.count() == Self::MOST => return Err(Limit::Patterns(Self::MOST).into()),
            None => {
                self.index.insert(window.into(), State(self.count() as u16));
                self.tiles.extend_from_slice(window);
                self.frequencies.push(frequency);
            }
        }
        Ok(())
    }

    pub fn learn(&mut self, tiles: &Tiles, sample: &TileGrid, wrap: bool, orientations: &[Orientation]) -> Result<()> {
        // Most windows repeat, so only the distinct ones are turned.
        let mut upright = Self::new(self.footprint);
        let mut window = Vec::new();
        for corner in sample.extent.positions() {
            if self.read_window(sample, corner, wrap, &mut window) {
                upright.add(&window, 1.0)?;
            }
        }
        let moves: Vec<_> = orientations.iter().map(|&by| (by, self.footprint.turned(by))).collect();
        let mut turned = Vec::new();
        for state in State::all(upright.count()) {
            let window = upright.get(state);
            if !self.keeps_pieces_whole(window, tiles) {
                continue;
            }
            for (orientation, from) in &moves {
                turned.clear();
                turned.extend(from.iter().map_while(|&at| tiles.reoriented(window[at], *orientation)));
                if turned.len() == window.len() {
                    self.add(&turned, upright.frequencies[state.index()])?;
                }
            }
        }
        Ok(())
    }

    /// Fills `tiles` with the window at an anchor. False if the window has a hole, or hangs over an edge without `wrap`.
    pub fn read_window(&self, sample: &TileGrid, anchor: Pos, wrap: bool, tiles: &mut Vec<TileId>) -> bool {
        let grid = Grid::new(self.footprint.topology(), sample.extent, wrap);
        tiles.clear();
        tiles.extend(self.footprint.at(anchor).map_while(|pos| sample.cells[grid.cell(pos)?.index()]));
        tiles.len() == self.footprint.volume()
    }

    pub fn keeps_pieces_whole(&self, window: &[TileId], tiles: &Tiles) -> bool {
        let holds_along = |way| self.footprint.pairs(way).all(|[a, b]| tiles.keep_whole(window[a], way, window[b]));
        window.iter().all(|&tile| tiles[tile].atom.is_none()) || tiles.topology().forward_directions().all(holds_along)
    }

    pub fn without(self, unwanted: &Self) -> Result<Self> {
        if unwanted.count() == 0 {
            return Ok(self);
        }
        let mut kept = Self::new(self.footprint);
        for state in State::all(self.count()).filter(|&state| unwanted.find(self.get(state)).is_none()) {
            kept.add(self.get(state), self.frequencies[state.index()])?;
        }
        Ok(kept)
    }

    pub fn reoriented(&self, state: State, tiles: &Tiles, orientation: Orientation) -> Option<State> {
        let moved = self.footprint.turned(orientation).into_iter().map(|at| self.get(state)[at]);
        self.find(&moved.map(|tile| tiles.reoriented(tile, orientation)).collect::<Option<Vec<_>>>()?)
    }

    /// Two patterns fit when the strips that they share are equal, so the strips are hashed and no pairs compared.
    pub fn rule_table(&self) -> RuleTable {
        let mut sides = Vec::new();
        for forward in self.footprint.topology().forward_directions() {
            let strips = [0, 1].map(|end| self.strips(self.footprint.pairs(forward).map(|pair| pair[end]).collect()));
            let mut classes = FxHashMap::default();
            let [back, front] = [&strips[0], &strips[1]].map(|strips| {
                let classify = |strip| {
                    let next = classes.len() as u16;
                    *classes.entry(strip).or_insert(next)
                };
                strips.chunks_exact(strips.len() / self.count()).map(classify).collect::<Vec<u16>>()
            });
            let members = |class_of: &[u16]| {
                let mut members = vec![Vec::new(); classes.len()];
                State::all(self.count()).for_each(|state| members[class_of[state.index()] as usize].push(state));
                members
            };
            let (with_back, with_front) = (members(&back), members(&front));
            sides.extend([Side::from_classes(back, &with_front), Side::from_classes(front, &with_back)]);
        }
        RuleTable::new(self.footprint.topology(), self.count(), sides)
    }

    /// For each pattern in turn, its tiles at these offsets.
    fn strips(&self, places: Vec<usize>) -> Vec<TileId> {
        let mut strips = Vec::with_capacity(places.len() * self.count());
        for window in self.tiles.chunks_exact(self.footprint.volume()) {
            strips.extend(places.iter().map(|&at| window[at]));
        }
        strips
    }
}
