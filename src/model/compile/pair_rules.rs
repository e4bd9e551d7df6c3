//! The rules of a tile set that name tiles: examples and single pairs.

use std::collections::BTreeSet;

use super::adjacent::Pairs;
use crate::grid::{Direction, Orientation};
use crate::model::groups::definition::{GroupSpec, ROOT};
use crate::model::groups::hierarchy::Hierarchy;
use crate::model::pictures::colour::Colour;
use crate::model::source::tile_set::{Example, Rule, TileSet};
use crate::model::tiles::{GroupId, Paint, TileId, Tiles};

/// A rule about two single tiles, each of which may have to be within a group.
pub(super) struct Statement {
    sides: [(TileId, Option<GroupId>); 2],
    direction: Direction,
    allows: bool,
}

impl TileSet {
    /// The groups, with the members and weights that their examples give.
    pub(crate) fn count_examples(&self, tiles: &Tiles, groups: &[GroupSpec]) -> Vec<GroupSpec> {
        let mut groups = groups.to_vec();
        for Example { group, patch, transient } in &self.examples {
            let counted = patch
                .names
                .iter()
                .zip(transient)
                .filter(|(_, is_transient)| !**is_transient)
                .filter_map(|(name, _)| name.as_ref());
            let member = |name: &String| match tiles
                .named(name)
                .map(|paint| tiles.group(tiles[tiles.members(&paint)[0]].family))
            {
                Some(family) => (family.name.clone(), 1.0 / family.tiles.len() as f64),
                None => (name.clone(), 1.0),
            };
            let members: Vec<(String, f64)> = counted.map(member).collect();
            if group == ROOT && !members.is_empty() && groups.iter().all(|spec| spec.name != ROOT) {
                groups.push(GroupSpec { name: ROOT.into(), colour: Colour::CLEAR, members: Vec::new() });
            }
            for spec in groups.iter_mut().filter(|spec| spec.name == *group) {
                members.iter().for_each(|(name, _)| {
                    spec.set_member(name, members.iter().filter(|(other, _)| other == name).map(|(_, each)| each).sum())
                });
            }
        }
        groups
    }

    /// In the order in which they apply: a later one overrules an earlier.
    pub(super) fn statements(&self, tiles: &Tiles) -> Vec<Statement> {
        let group = |name: &str| tiles.named(name).and_then(|paint| tiles.made(paint)).filter(|_| name != ROOT);
        let mut statements = Vec::new();
        let mut state = |sides: [(&String, Option<GroupId>); 2], direction: Direction, allows| {
            let [firsts, seconds] = sides.map(|(name, scope)| {
                let members = tiles.named(name).map(|paint| tiles.originals_of(paint)).unwrap_or_default();
                let within = |tile| scope.filter(|&scope| tiles.covers(Paint::Group(scope), Paint::Tile(tile)));
                members.into_iter().map(|tile| (tile, within(tile))).collect::<Vec<_>>()
            });
            for (first, second) in firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second))) {
                for orientation in Orientation::all() {
                    if let [(Some(a), in_a), (Some(b), in_b)] =
                        [first, second].map(|&(tile, scope)| (tiles.reoriented(tile, orientation), scope))
                    {
                        statements.push(Statement {
                            sides: [(a, in_a), (b, in_b)],
                            direction: orientation.direction(direction),
                            allows,
                        });
                    }
                }
            }
        };
        for Example { group: name, patch, transient } in &self.examples {
            let side = |pos| {
                let at = patch.extent.contains(pos).then(|| patch.extent.index(pos))?;
                Some((patch.names[at].as_ref()?, group(name).filter(|_| !transient[at])))
            };
            for (pos, way) in patch
                .extent
                .positions()
                .flat_map(|pos| [Direction::East, Direction::South, Direction::Up].map(|way| (pos, way)))
            {
                side(pos)
                    .zip(side(pos + way.step()))
                    .into_iter()
                    .for_each(|(first, second)| state([first, second], way, true));
            }
        }
        for Rule { pair, way, allows, within } in &self.rules {
            let scope = within.as_deref().and_then(group);
            if scope.is_some() || within.as_deref().is_none_or(|name| name == ROOT) {
                state(pair.each_ref().map(|name| (name, scope)), *way, *allows);
            }
        }
        statements
    }
}

/// Each group that has rules of its own, with the families of tiles that they are about.
pub(super) fn scoped_families(statements: &[Statement], tiles: &Tiles) -> BTreeSet<(GroupId, GroupId)> {
    statements
        .iter()
        .flat_map(|statement| statement.sides)
        .filter_map(|(tile, scope)| Some((scope?, tiles[tile].family)))
        .collect()
}

/// Gives every double its original's pairs, and then applies the statements: those for everywhere first.
pub(super) fn apply(statements: &[Statement], tiles: &Tiles, hierarchy: &Hierarchy, pairs: &mut Pairs) {
    let mut alike = vec![Vec::new(); tiles.count()];
    tiles.ids().for_each(|tile| alike[tiles[tile].original.index()].push(tile));
    pairs.spread_over(&alike);
    let is_scoped = |statement: &&Statement| statement.sides.iter().any(|(_, scope)| scope.is_some());
    for Statement { sides, direction, allows } in
        statements.iter().filter(|s| !is_scoped(s)).chain(statements.iter().filter(is_scoped))
    {
        let [firsts, seconds] = sides.map(|(tile, scope)| {
            alike[tile.index()].iter().filter(move |&&tile| scope.is_none_or(|group| hierarchy.is_within(tile, group)))
        });
        firsts.for_each(|&first| seconds.clone().for_each(|&second| pairs.set((first, *direction, second), *allows)));
    }
}
