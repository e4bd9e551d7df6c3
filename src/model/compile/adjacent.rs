//! The adjacent model: a state is a tile, and the rules list which tiles may touch.

use rustc_hash::FxHashSet;

use crate::grid::{Direction, Grid, Orientation};
use crate::model::tiles::{TileGrid, TileId, Tiles};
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
        let (grid, mut seen) = (Grid::new(sample.extent, wrap), FxHashSet::default());
        for cell in grid.cells() {
            for &direction in Direction::of_cell(tiles.is_solid()).iter().filter(|way| way.is_forward()) {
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

    /// Leaves the pairs in which two pieces touch without overlapping, and adds those within a piece.
    pub fn keep_pieces_whole(&mut self, tiles: &Tiles) {
        if !tiles.has_pieces() {
            return;
        }
        self.0.retain(|&(a, way, b)| tiles.keep_whole(a, way, b) && !tiles.would_overlap(a, way, b));
        for (a, way) in tiles.ids().flat_map(|tile| Direction::ALL.map(|way| (tile, way))) {
            let Some(bonded) = tiles.bond(a, way) else { continue };
            let doubles = tiles.ids().rev().take_while(|&tile| tiles[tile].original != tile);
            self.0.extend(doubles.filter(|&b| tiles[b].original == bonded).chain([bonded]).map(|b| (a, way, b)));
        }
    }

    pub fn rule_table(&self, tiles: &Tiles) -> RuleTable {
        let (tile_count, sides) = (tiles.count(), Direction::of_cell(tiles.is_solid()).len());
        let mut lists = vec![vec![Vec::new(); tile_count]; sides];
        for &(tile, direction, neighbour) in self.0.iter().filter(|(_, way, _)| way.index() < sides) {
            lists[direction.index()][tile.index()].push(State(neighbour.0));
        }
        RuleTable::new(tile_count, lists.into_iter().map(Side::from_lists).collect())
    }
}
