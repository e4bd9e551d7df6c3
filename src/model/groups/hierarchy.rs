//! Every way from the root to a tile, as one tree.
//!
//! A tile that has rules of its own within some group is a different thing to the solver there. So it gets a *double*
//! for each set of such groups that a way to it can pass through: the same picture under another number.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::{Error, Result};
use crate::grid::Orientation;
use crate::model::tiles::{GroupId, GroupKind, Paint, TileId, Tiles};

/// A way through the groups, named by the node where it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route(pub u16);

#[derive(Clone, Debug)]
struct Node {
    /// A group, or at a leaf a tile.
    what: Paint,
    parent: usize,
    /// Indexes the children of the parent's group.
    edge: usize,
}

/// Empty for a source without groups. Parents come before their children, and the root is first.
#[derive(Clone, Debug, Default)]
pub struct Hierarchy {
    nodes: Vec<Node>,
    /// For each tile, the groups whose own rules apply to it.
    scopes: BTreeMap<TileId, BTreeSet<GroupId>>,
}

impl Hierarchy {
    const MOST_NODES: usize = 20_000;

    /// Adds the doubles to the tiles. `has_own_rules` says whether a group has rules for a family of tiles.
    pub(crate) fn new(
        tiles: &mut Tiles,
        root: GroupId,
        has_own_rules: impl Fn(GroupId, GroupId) -> bool,
    ) -> Result<Self> {
        let mut hierarchy =
            Self { nodes: vec![Node { what: Paint::Group(root), parent: 0, edge: 0 }], ..Self::default() };
        let mut parent = 0;
        while let Some(node) = hierarchy.nodes.get(parent) {
            for (edge, &(child, _)) in
                tiles.made(node.what).iter().flat_map(|&group| tiles.group(group).children.iter().enumerate())
            {
                let leaves = || tiles.members(&child).iter().copied().map(Paint::Tile).collect();
                let below = if tiles.made(child).is_some() { vec![child] } else { leaves() };
                hierarchy.nodes.extend(below.into_iter().map(|what| Node { what, parent, edge }));
            }
            if hierarchy.nodes.len() > Self::MOST_NODES {
                return Err(Error::setting(
                    "The groups lead to their tiles in too many ways. Put fewer of them in several groups",
                ));
            }
            parent += 1;
        }
        hierarchy.add_doubles(tiles, has_own_rules)?;
        hierarchy.gather_members(tiles);
        Ok(hierarchy)
    }

    fn add_doubles(&mut self, tiles: &mut Tiles, has_own_rules: impl Fn(GroupId, GroupId) -> bool) -> Result<()> {
        let scope_of = |(route, tile): (Route, TileId)| {
            (
                self.groups_on(route)
                    .filter(|&group| has_own_rules(group, tiles[tile].family))
                    .collect::<BTreeSet<_>>(),
                tile,
                route,
            )
        };
        let mut leaves: Vec<_> = self.routes().map(scope_of).collect();
        // The way with the fewest rules of its own keeps the tile itself.
        leaves.sort_by_key(|(scope, tile, _)| (scope.len(), scope.clone(), *tile));
        let mut known = BTreeMap::new();
        for (scope, original, route) in leaves {
            let tile = match known.get(&(original, scope.clone())) {
                Some(&tile) => tile,
                None if self.scopes.contains_key(&original) => tiles.add_double(original, &scope)?,
                None => original,
            };
            self.nodes[route.0 as usize].what = Paint::Tile(tile);
            self.scopes.insert(tile, scope.clone());
            known.insert((original, scope), tile);
        }
        for ((original, scope), &double) in known.iter().filter(|((original, _), tile)| original != *tile) {
            for orientation in Orientation::all() {
                let turned =
                    tiles.reoriented(*original, orientation).and_then(|turned| known.get(&(turned, scope.clone())));
                turned.into_iter().for_each(|&turned| tiles.set_reoriented(double, orientation, turned));
            }
        }
        Ok(())
    }

    fn gather_members(&self, tiles: &mut Tiles) {
        for group in tiles.made_groups().collect::<Vec<_>>() {
            let [inside, outside] = [true, false].map(|wanted| {
                let found =
                    self.routes().filter(|&(route, _)| self.passes(route, group) == wanted).map(|(_, tile)| tile);
                Vec::from_iter(found.collect::<BTreeSet<_>>())
            });
            tiles.group_mut(group).tiles = inside;
            let name = format!("not {}", tiles.group(group).name);
            if !outside.is_empty() && tiles.named(&name).is_none() {
                let complement = tiles.add_group(name);
                let complement = tiles.group_mut(complement);
                (complement.kind, complement.tiles) = (GroupKind::Outside(group), outside);
            }
        }
        self.root().into_iter().for_each(|root| tiles.group_mut(root).tiles = tiles.ids().collect());
    }

    pub fn root(&self) -> Option<GroupId> {
        if let Paint::Group(root) = self.nodes.first()?.what { Some(root) } else { None }
    }

    pub fn routes(&self) -> impl Iterator<Item = (Route, TileId)> + '_ {
        self.nodes.iter().zip(0..).filter_map(|(node, at)| Some((Route(at), node.what.tile()?)))
    }

    pub fn tile_at(&self, route: Route) -> Option<TileId> {
        self.nodes.get(route.0 as usize)?.what.tile()
    }

    /// From the tile upward, without the root.
    pub fn groups_on(&self, route: Route) -> impl Iterator<Item = GroupId> + '_ {
        let above = std::iter::successors(Some(self.nodes[route.0 as usize].parent), |&at| Some(self.nodes[at].parent));
        above
            .take_while(|&at| at != 0)
            .filter_map(|at| if let Paint::Group(group) = self.nodes[at].what { Some(group) } else { None })
    }

    pub fn passes(&self, route: Route, group: GroupId) -> bool {
        self.root() == Some(group) || self.groups_on(route).any(|on| on == group)
    }

    pub(crate) fn is_within(&self, tile: TileId, group: GroupId) -> bool {
        self.scopes.get(&tile).is_some_and(|scope| scope.contains(&group))
    }

    /// For each node, the weight of the edge that leads to it. `weight` gets the group and the child's place in it.
    pub fn edge_weights(&self, weight: impl Fn(GroupId, usize) -> f64) -> Vec<f64> {
        let of = |node: &Node| {
            if let Paint::Group(group) = self.nodes[node.parent].what { weight(group, node.edge) } else { 0.0 }
        };
        self.nodes.iter().map(of).collect()
    }

    /// The chance of each route, going down from `start` and choosing at each group by weight among the children that
    /// still lead to a possible tile.
    pub fn descend(
        &self,
        start: GroupId,
        weights: &[f64],
        is_possible: impl Fn(TileId) -> bool,
    ) -> Vec<(Route, TileId, f64)> {
        let mut open: Vec<f64> =
            self.nodes.iter().map(|node| f64::from(node.what.tile().is_some_and(&is_possible))).collect();
        for (at, node) in self.nodes.iter().enumerate().skip(1).rev() {
            open[node.parent] += if open[at] > 0.0 { weights[at] } else { 0.0 };
        }
        let mut chances = vec![0.0; self.nodes.len()];
        for (at, node) in self.nodes.iter().enumerate().filter(|&(at, _)| open[at] > 0.0) {
            let inherited = chances[node.parent] * weights[at] / open[node.parent].max(f64::MIN_POSITIVE);
            chances[at] = if node.what == Paint::Group(start) { 1.0 } else { inherited };
        }
        let total = self.routes().map(|(route, _)| chances[route.0 as usize]).sum::<f64>().max(f64::MIN_POSITIVE);
        self.routes().map(|(route, tile)| (route, tile, chances[route.0 as usize] / total)).collect()
    }
}
