//! The adjacent model: a state is a tile, and the rules list which tiles may touch.

use bitvec::vec::BitVec;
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
        Some(Self(
            tiles.reoriented(self.0, by)?,
            tiles.topology().turned_side(by, self.1),
            tiles.reoriented(self.2, by)?,
        ))
    }
}

/// The allowed pairs, each held as seen from both of its tiles.
#[derive(Default)]
pub(super) struct Pairs {
    /// For each tile and direction, a bit for each neighbour. A map's layers allow millions of pairs.
    allowed: Vec<[BitVec; Direction::COUNT]>,
    /// The pairs that some rule has taken away, as opposed to those that no rule mentions.
    forbidden: FxHashSet<Pair>,
}

impl Pairs {
    pub fn set(&mut self, Pair(a, direction, b): Pair, allowed: bool) {
        for pair in [Pair(a, direction, b), Pair(b, direction.opposite(), a)] {
            self.put(pair, allowed);
            if !allowed {
                self.forbidden.insert(pair);
            }
        }
    }

    /// Sets the pair as seen from its first tile alone.
    fn put(&mut self, Pair(a, way, b): Pair, allowed: bool) {
        if self.allowed.len() <= a.index() {
            self.allowed.resize_with(a.index() + 1, Default::default);
        }
        let row = &mut self.allowed[a.index()][way.index()];
        if row.len() <= b.index() {
            row.resize((b.index() + 1).next_multiple_of(256), false);
        }
        row.set(b.index(), allowed);
    }

    pub fn allow_unless_forbidden(&mut self, pair: Pair) {
        if !self.forbidden.contains(&pair) {
            self.set(pair, true);
        }
    }

    pub fn allows(&self, Pair(a, way, b): Pair) -> bool {
        self.allowed.get(a.index()).and_then(|rows| rows[way.index()].get(b.index())).is_some_and(|bit| *bit)
    }

    pub fn neighbours(&self, tile: TileId, way: Direction) -> impl Iterator<Item = TileId> + '_ {
        let row = self.allowed.get(tile.index()).map(|rows| &rows[way.index()]);
        row.into_iter().flat_map(|row| row.iter_ones()).map(|other| TileId(other as u16))
    }

    pub fn iter(&self) -> impl Iterator<Item = Pair> + '_ {
        let sides = (0..self.allowed.len() as u16).flat_map(|tile| Direction::ALL.map(|way| (TileId(tile), way)));
        sides.flat_map(|(tile, way)| self.neighbours(tile, way).map(move |other| Pair(tile, way, other)))
    }

    /// `keeps` must say the same of a pair from both of its tiles.
    pub fn retain(&mut self, keeps: impl Fn(Pair) -> bool) {
        Vec::from_iter(self.iter().filter(|&pair| !keeps(pair))).into_iter().for_each(|pair| self.put(pair, false));
    }

    /// Allows or forbids every pair that touches in a sample, in each of the orientations.
    pub fn learn(&mut self, tiles: &Tiles, sample: &TileGrid, wrap: bool, turns: &[Orientation], allowed: bool) {
        let (grid, mut seen) = (Grid::new(tiles.topology(), sample.extent, wrap), FxHashSet::default());
        for cell in grid.cells() {
            for way in tiles.topology().forward_directions() {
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
            for Pair(a, way, b) in Vec::from_iter(self.iter()) {
                let with = |&a: &TileId| copies[b.index()].iter().map(move |&b| Pair(a, way, b));
                copies[a.index()].iter().flat_map(with).for_each(|pair| self.put(pair, true));
            }
        }
    }

    /// Drops the pairs that would break or overlap pieces, and adds the pairs inside each piece.
    pub fn keep_pieces_whole(&mut self, tiles: &Tiles) {
        if !tiles.has_pieces() {
            return;
        }
        self.retain(|Pair(a, way, b)| tiles.keep_whole(a, way, b) && !tiles.would_overlap(a, way, b));
        for (a, way) in tiles.ids().flat_map(|tile| tiles.topology().directions().iter().map(move |&way| (tile, way))) {
            let Some(bonded) = tiles.bond(a, way) else { continue };
            let doubles = tiles.ids().rev().take_while(|&tile| tiles[tile].original != tile);
            for b in doubles.filter(|&b| tiles[b].original == bonded).chain([bonded]) {
                self.put(Pair(a, way, b), true);
            }
        }
    }

    pub fn rule_table(&self, tiles: &Tiles) -> RuleTable {
        let side = |&way: &Direction| {
            let neighbours = |tile| self.neighbours(tile, way).map(|other| State(other.0)).collect();
            Side::from_lists(tiles.ids().map(neighbours).collect())
        };
        RuleTable::new(tiles.topology(), tiles.count(), tiles.topology().directions().iter().map(side).collect())
    }
}
