//! The rules of a tile set that name tiles: examples and single pairs.

use std::collections::BTreeSet;

use super::adjacent::{Pair, Pairs};

use crate::grid::Direction;
use crate::model::groups::{Hierarchy, ROOT};
use crate::model::source::{Example, Rule, TileSet};
use crate::model::tiles::{GroupId, Paint, Tiles};

/// One of a set's rules, resolved to two single tiles in one orientation.
pub(super) struct PairRule {
    pair: Pair,
    /// For each of the two tiles, the group that the tile must have come through for the rule to hold.
    scopes: [Option<GroupId>; 2],
    allows: bool,
}

impl TileSet {
    /// The examples and then the rules, as pairs of tiles. A later pair overrules an earlier one.
    pub(super) fn pair_rules(&self, tiles: &Tiles) -> Vec<PairRule> {
        let group = |name: &str| tiles.artist_group(tiles.named(name)?).filter(|_| name != ROOT);
        let mut rules = Vec::new();
        let mut add = |sides: [(&String, Option<GroupId>); 2], way: Direction, allows| {
            let [firsts, seconds] = sides.map(|(name, scope)| {
                let members = tiles.named(name).map(|paint| tiles.listed_in(paint)).unwrap_or_default();
                let within = |tile| scope.filter(|&scope| tiles.covers(Paint::Group(scope), Paint::Tile(tile)));
                members.into_iter().map(|tile| (tile, within(tile))).collect::<Vec<_>>()
            });
            for &(first, first_scope) in &firsts {
                for &(second, second_scope) in &seconds {
                    let pairs =
                        self.topology.orientations().filter_map(|by| Pair(first, way, second).reoriented(tiles, by));
                    rules.extend(pairs.map(|pair| PairRule { pair, scopes: [first_scope, second_scope], allows }));
                }
            }
        };
        for Example { group: name, patch, transient, .. } in &self.examples {
            // A terrain's corners say what it touches. Beside its outside, its inner tiles would lose their rim.
            let named = |pos| patch.get(pos).filter(|name| self.terrains.get(name).is_none());
            let side = |pos| Some((named(pos)?, group(name).filter(|_| !transient[patch.extent.index(pos)])));
            let ways = self.topology.forward_directions();
            for (pos, way) in patch.extent.positions().flat_map(|pos| ways.clone().map(move |way| (pos, way))) {
                if let (Some(first), Some(second)) = (side(pos), side(self.topology.next(pos, way))) {
                    add([first, second], way, true);
                }
            }
        }
        for Rule { pair, way, allows, within } in &self.rules {
            let scope = within.as_deref().and_then(group);
            if scope.is_some() || within.as_deref().is_none_or(|name| name == ROOT) {
                add(pair.each_ref().map(|name| (name, scope)), *way, *allows);
            }
        }
        rules
    }
}

/// Each group that has rules of its own, paired with each family of tiles that those rules are about.
pub(super) fn scoped_families(rules: &[PairRule], tiles: &Tiles) -> BTreeSet<(GroupId, GroupId)> {
    let sides = rules.iter().flat_map(|rule| [rule.pair.0, rule.pair.2].into_iter().zip(rule.scopes));
    sides.filter_map(|(tile, scope)| Some((scope?, tiles[tile].family))).collect()
}

/// Gives every double its original's pairs, and then applies the rules. A group's own rules come last, and so win.
pub(super) fn apply(rules: &[PairRule], tiles: &Tiles, hierarchy: &Hierarchy, pairs: &mut Pairs) {
    let mut copies = vec![Vec::new(); tiles.count()];
    tiles.ids().for_each(|tile| copies[tiles[tile].original.index()].push(tile));
    pairs.extend_to_doubles(&copies);
    let (global, scoped): (Vec<_>, Vec<_>) = rules.iter().partition(|rule| rule.scopes == [None; 2]);
    for &PairRule { pair: Pair(first, way, second), scopes, allows } in global.into_iter().chain(scoped) {
        let [firsts, seconds] = [(first, scopes[0]), (second, scopes[1])].map(|(tile, scope)| {
            copies[tile.index()].iter().filter(move |&&tile| scope.is_none_or(|group| hierarchy.is_within(tile, group)))
        });
        firsts.for_each(|&first| seconds.clone().for_each(|&second| pairs.set(Pair(first, way, second), allows)));
    }
}
