//! The adjacent model: a state is a tile, and the rules list which tiles may touch.

use rustc_hash::FxHashSet;

use super::{TileGrid, TileId, Tiles};
use crate::grid::{Direction, Orientation};
use crate::solver::{RuleTable, Side, State};

/// A tile, a direction, and the tile that lies that way.
type Pair = (TileId, Direction, TileId);

/// Holds each pair as seen from both of its tiles.
#[derive(Default)]
pub(super) struct Pairs(FxHashSet<Pair>);

impl Pairs {
    pub fn insert(&mut self, tiles: &Tiles, (a, direction, b): Pair, orientations: impl Iterator<Item = Orientation>) {
        for orientation in orientations {
            if let (Some(a), Some(b)) = (tiles.reoriented(a, orientation), tiles.reoriented(b, orientation)) {
                let direction = orientation.direction(direction);
                self.0.extend([(a, direction, b), (b, direction.opposite(), a)]);
            }
        }
    }

    pub fn learn(&mut self, tiles: &Tiles, sample: &TileGrid, wrap: bool, orientations: &[Orientation]) {
        let (grid, mut seen) = (crate::grid::Grid::new(sample.extent, wrap), FxHashSet::default());
        for cell in grid.cells() {
            for direction in [Direction::East, Direction::South] {
                let next = grid.neighbour(cell, direction).and_then(|next| sample.cells[next.index()]);
                if let (Some(a), Some(b)) = (sample.cells[cell.index()], next)
                    && seen.insert((a, direction, b))
                {
                    self.insert(tiles, (a, direction, b), orientations.iter().copied());
                }
            }
        }
    }

    pub fn set(&mut self, (a, direction, b): Pair, allowed: bool) {
        for pair in [(a, direction, b), (b, direction.opposite(), a)] {
            if allowed {
                self.0.insert(pair)
            } else {
                self.0.remove(&pair)
            };
        }
    }

    /// `alike` lists for each tile itself and its doubles, which get the same pairs.
    pub fn spread_over(&mut self, alike: &[Vec<TileId>]) {
        if alike.iter().any(|tiles| tiles.len() > 1) {
            for (a, direction, b) in self.0.clone() {
                self.0.extend(
                    alike[a.index()].iter().flat_map(|&a| alike[b.index()].iter().map(move |&b| (a, direction, b))),
                );
            }
        }
    }

    pub fn remove_all(&mut self, unwanted: &Self) {
        self.0.retain(|pair| !unwanted.0.contains(pair));
    }

    pub fn rule_table(&self, tile_count: usize) -> RuleTable {
        let mut lists = vec![vec![Vec::new(); tile_count]; Direction::FLAT.len()];
        for &(tile, direction, neighbour) in &self.0 {
            lists[direction.index()][tile.index()].push(State(neighbour.0));
        }
        RuleTable::new(tile_count, lists.into_iter().map(Side::from_lists).collect())
    }
}
