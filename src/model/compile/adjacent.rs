//! The adjacent model: a state is a tile, and the rules list which tiles may touch.

use rustc_hash::FxHashSet;

use crate::grid::{Direction, Grid, Orientation};
use crate::model::tiles::{TileGrid, TileId, Tiles};
use crate::solver::{RuleTable, Side, State};

/// A tile, a direction, and the tile that lies that way.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Pair(pub TileId, pub Direction, pub TileId);

impl Pair {
    /// `None` if either tile lacks that orientation.
    pub fn reoriented(self, tiles: &Tiles, by: Orientation) -> Option<Self> {
        Some(Self(tiles.reoriented(self.0, by)?, by.direction(self.1), tiles.reoriented(self.2, by)?))
    }
}

/// The allowed pairs, each held as seen from both of its tiles.
#[derive(Default)]
pub(super) struct Pairs {
    allowed: FxHashSet<Pair>,
    /// The pairs that some rule has taken away, as opposed to those that no rule mentions.
    forbidden: FxHashSet<Pair>,
}

impl Pairs {
    pub fn set(&mut self, Pair(a, direction, b): Pair, allowed: bool) {
        for pair in [Pair(a, direction, b), Pair(b, direction.opposite(), a)] {
            if allowed {
                self.allowed.insert(pair);
            } else {
                self.allowed.remove(&pair);
                self.forbidden.insert(pair);
            }
        }
    }

    pub fn allow_unless_forbidden(&mut self, pair: Pair) {
        if !self.forbidden.contains(&pair) {
            self.set(pair, true);
        }
    }

    pub fn allows(&self, pair: Pair) -> bool {
        self.allowed.contains(&pair)
    }

    pub fn iter(&self) -> impl Iterator<Item = Pair> + '_ {
        self.allowed.iter().copied()
    }

    /// Allows or forbids every pair that touches in a sample, in each of the orientations.
    pub fn learn(&mut self, tiles: &Tiles, sample: &TileGrid, wrap: bool, turns: &[Orientation], allowed: bool) {
        let (grid, mut seen) = (Grid::new(tiles.topology(), sample.extent, wrap), FxHashSet::default());
        for cell in grid.cells() {
            for &way in tiles.topology().directions().iter().filter(|way| way.is_forward()) {
                let next = grid.neighbour(cell, way).and_then(|next| sample.cells[next.index()]);
                let pair = sample.cells[cell.index()].zip(next).map(|(a, b)| Pair(a, way, b));
                if let Some(pair) = pair.filter(|&pair| seen.insert(pair)) {
                    turns.iter().filter_map(|&by| pair.reoriented(tiles, by)).for_each(|pair| self.set(pair, allowed));
                }
            }
        }
    }

    /// `copies` lists each tile together with its doubles, which get the same pairs as the tile.
    pub fn extend_to_doubles(&mut self, copies: &[Vec<TileId>]) {
        if copies.iter().any(|tiles| tiles.len() > 1) {
            for Pair(a, way, b) in self.allowed.clone() {
                let with = |&a: &TileId| copies[b.index()].iter().map(move |&b| Pair(a, way, b));
                self.allowed.extend(copies[a.index()].iter().flat_map(with));
            }
        }
    }

    /// Drops the pairs that would break or overlap pieces, and adds the pairs inside each piece.
    pub fn keep_pieces_whole(&mut self, tiles: &Tiles) {
        if !tiles.has_pieces() {
            return;
        }
        self.allowed.retain(|&Pair(a, way, b)| tiles.keep_whole(a, way, b) && !tiles.would_overlap(a, way, b));
        for (a, way) in tiles.ids().flat_map(|tile| Direction::ALL.map(|way| (tile, way))) {
            let Some(bonded) = tiles.bond(a, way) else { continue };
            let doubles = tiles.ids().rev().take_while(|&tile| tiles[tile].original != tile);
            self.allowed
                .extend(doubles.filter(|&b| tiles[b].original == bonded).chain([bonded]).map(|b| Pair(a, way, b)));
        }
    }

    pub fn rule_table(&self, tiles: &Tiles) -> RuleTable {
        let (tile_count, sides) = (tiles.count(), tiles.topology().directions().len());
        let mut lists = vec![vec![Vec::new(); tile_count]; sides];
        for &Pair(tile, direction, neighbour) in self.allowed.iter().filter(|Pair(_, way, _)| way.index() < sides) {
            lists[direction.index()][tile.index()].push(State(neighbour.0));
        }
        RuleTable::new(tiles.topology(), tile_count, lists.into_iter().map(Side::from_lists).collect())
    }
}
