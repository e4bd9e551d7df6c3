//! Every route from the root group to a tile, as one tree.
//!
//! A tile with rules of its own inside some group must be a separate state for the solver there. So the tile gets a
//! *double*, the same picture under another id, for each set of such groups that a route to the tile passes through.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::{Error, Result};
use crate::model::tiles::{Group, GroupId, GroupKind, Paint, Tile, TileId, Tiles};

/// A path from the root down to a tile, stored as the index of its last node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route(pub u16);

/// Where a route ends, and how likely that route is.
pub struct Leaf {
    pub route: Route,
    pub tile: TileId,
    pub chance: f64,
}

#[derive(Clone, Debug)]
struct Node {
    /// A group, or at a leaf a tile.
    paint: Paint,
    parent: usize,
    /// The node's place among the children of its parent's group.
    edge: usize,
    /// How much of that child's weight the node gets.
    portion: f64,
}

/// Empty for a source without groups. Parents come before their children, and the root is first.
#[derive(Clone, Debug, Default)]
pub struct Hierarchy {
    nodes: Vec<Node>,
    /// For each tile, the groups whose own rules apply to that tile.
    scopes: BTreeMap<TileId, BTreeSet<GroupId>>,
}

impl Hierarchy {
    const MOST_NODES: usize = 20_000;

    /// Also adds the doubles to `tiles`. `scoped` pairs each group with each family that the group has rules for.
    pub(crate) fn new(tiles: &mut Tiles, root: GroupId, scoped: &BTreeSet<(GroupId, GroupId)>) -> Result<Self> {
        let (mut nodes, mut parent) = (vec![Node { paint: Paint::Group(root), parent: 0, edge: 0, portion: 1.0 }], 0);
        while let Some(node) = nodes.get(parent) {
            let children = tiles.artist_group(node.paint).map_or(&[][..], |group| &tiles.group(group).children);
            for (edge, &(child, _)) in children.iter().enumerate() {
                let leaves = || tiles.members(&child).iter().copied().map(Paint::Tile).collect();
                let below = if tiles.artist_group(child).is_some() { vec![child] } else { leaves() };
                let portion =
                    |paint: Paint| paint.tile().filter(|_| paint != child).map_or(1.0, |own| tiles.portion(own));
                nodes.extend(below.into_iter().map(|paint| Node { paint, parent, edge, portion: portion(paint) }));
            }
            if nodes.len() > Self::MOST_NODES {
                let message = "The groups lead to their tiles in too many ways. Put fewer of them in several groups";
                return Err(Error::setting(message));
            }
            parent += 1;
        }
        let mut hierarchy = Self { nodes, scopes: BTreeMap::new() };
        hierarchy.add_doubles(tiles, scoped)?;
        hierarchy.gather_members(tiles);
        tiles.group_mut(root).tiles = tiles.ids().collect();
        Ok(hierarchy)
    }

    fn add_doubles(&mut self, tiles: &mut Tiles, scoped: &BTreeSet<(GroupId, GroupId)>) -> Result<()> {
        let scope_of = |route, tile: TileId| -> BTreeSet<GroupId> {
            self.groups_on(route).filter(|&group| scoped.contains(&(group, tiles[tile].family))).collect()
        };
        let mut leaves: Vec<_> = self.routes().map(|(route, tile)| (route, (tile, scope_of(route, tile)))).collect();
        // The route through the fewest groups with rules of their own keeps the original tile.
        leaves.sort_by_key(|(_, (tile, scope))| (scope.len(), scope.clone(), *tile));
        let mut known = BTreeMap::new();
        for (route, (original, scope)) in leaves {
            let tile = match known.get(&(original, scope.clone())) {
                Some(&tile) => tile,
                None if self.scopes.contains_key(&original) => {
                    let groups: Vec<&str> = scope.iter().map(|&group| tiles.name(Paint::Group(group))).collect();
                    let name = format!("{} in {}", tiles[original].name, groups.join(" and "));
                    tiles.add(Tile { name, ..tiles[original].clone() })?
                }
                None => original,
            };
            self.nodes[route.0 as usize].paint = Paint::Tile(tile);
            self.scopes.insert(tile, scope.clone());
            known.insert((original, scope), tile);
        }
        for ((original, scope), &double) in known.iter().filter(|((original, _), tile)| original != *tile) {
            let in_scope = |turned: Option<TileId>| known.get(&(turned?, scope.clone())).copied();
            tiles.tiles[double.index()].reoriented = tiles[*original].reoriented.map(in_scope);
        }
        Ok(())
    }

    /// Lists each group's tiles with the doubles in place, and adds the group "not NAME" for all other routes.
    fn gather_members(&self, tiles: &mut Tiles) {
        for group in tiles.artist_groups().collect::<Vec<_>>() {
            let [inside, outside] = [true, false].map(|wanted| {
                let routes = self.routes().filter(|&(route, _)| self.passes(route, group) == wanted);
                Vec::from_iter(routes.map(|(_, tile)| tile).collect::<BTreeSet<_>>())
            });
            tiles.group_mut(group).tiles = inside;
            let name = format!("not {}", tiles.group(group).name);
            if !outside.is_empty() && tiles.named(&name).is_none() {
                tiles.add_group(Group { name, kind: GroupKind::Outside(group), tiles: outside, children: Vec::new() });
            }
        }
    }

    pub fn root(&self) -> Option<GroupId> {
        self.nodes.first()?.paint.group()
    }

    pub fn routes(&self) -> impl Iterator<Item = (Route, TileId)> + '_ {
        self.nodes.iter().zip(0..).filter_map(|(node, at)| Some((Route(at), node.paint.tile()?)))
    }

    pub fn tile_at(&self, route: Route) -> Option<TileId> {
        self.nodes.get(route.0 as usize)?.paint.tile()
    }

    /// The groups on a route, from the tile upward, without the root.
    pub fn groups_on(&self, route: Route) -> impl Iterator<Item = GroupId> + '_ {
        let above = std::iter::successors(Some(self.nodes[route.0 as usize].parent), |&at| Some(self.nodes[at].parent));
        above.take_while(|&at| at != 0).filter_map(|at| self.nodes[at].paint.group())
    }

    pub fn passes(&self, route: Route, group: GroupId) -> bool {
        self.root() == Some(group) || self.groups_on(route).any(|on| on == group)
    }

    pub(crate) fn is_within(&self, tile: TileId, group: GroupId) -> bool {
        self.scopes.get(&tile).is_some_and(|scope| scope.contains(&group))
    }

    /// Each node's weight in its parent. `weight` is given the parent's group and the child's place in that group.
    pub fn edge_weights(&self, weight: impl Fn(GroupId, usize) -> f64) -> Vec<f64> {
        let of = |node: &Node| self.nodes[node.parent].paint.group().map_or(0.0, |group| weight(group, node.edge));
        self.nodes.iter().map(|node| of(node) * node.portion).collect()
    }

    /// The chance of each route, going down from `start` and choosing at each group by weight among the children that
    /// still lead to a tile that `fits`.
    pub fn descend(&self, start: GroupId, weights: &[f64], fits: impl Fn(TileId) -> bool) -> Vec<Leaf> {
        let leaf_weight = |node: &Node| f64::from(node.paint.tile().is_some_and(&fits));
        let mut open_weight: Vec<f64> = self.nodes.iter().map(leaf_weight).collect();
        for (at, node) in self.nodes.iter().enumerate().skip(1).rev() {
            open_weight[node.parent] += if open_weight[at] > 0.0 { weights[at] } else { 0.0 };
        }
        let mut chances = vec![0.0; self.nodes.len()];
        for (at, node) in self.nodes.iter().enumerate().filter(|&(at, _)| open_weight[at] > 0.0) {
            let inherited = chances[node.parent] * weights[at] / open_weight[node.parent].max(f64::MIN_POSITIVE);
            chances[at] = if node.paint == Paint::Group(start) { 1.0 } else { inherited };
        }
        let total = self.routes().map(|(route, _)| chances[route.0 as usize]).sum::<f64>().max(f64::MIN_POSITIVE);
        self.routes().map(|(route, tile)| Leaf { route, tile, chance: chances[route.0 as usize] / total }).collect()
    }
}
