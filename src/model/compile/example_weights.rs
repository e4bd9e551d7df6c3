//! What examples say of groups' members and of weights.

use std::collections::BTreeMap;

use crate::model::groups::{GroupSpec, ROOT};
use crate::model::pictures::Colour;
use crate::model::source::{Example, TileSet};
use crate::model::tiles::{Group, Tiles};

impl TileSet {
    /// The groups, with the members and weights that the examples give. Call this before [`Self::raise_weights`].
    pub(crate) fn count_examples(&self, tiles: &Tiles, groups: &[GroupSpec]) -> Vec<GroupSpec> {
        let mut groups = groups.to_vec();
        for example in &self.examples {
            for (name, count) in counts(example, tiles) {
                match (example.raises_weights, example.group == ROOT) {
                    (true, true) => raise_everywhere(&mut groups, tiles, name, 1.0 + count),
                    (true, false) => raise_within(&mut groups, tiles, &example.group, name, 1.0 + count),
                    (false, _) => set_by_count(&mut groups, tiles, &example.group, name, count),
                }
            }
        }
        groups
    }

    /// The example for everywhere raises the tiles' own weights. It needs no groups, and so makes none.
    pub(super) fn raise_weights(&self, tiles: &mut Tiles) {
        for example in self.examples.iter().filter(|example| example.raises_weights && example.group == ROOT) {
            let raised = counts(example, tiles).into_iter().flat_map(|(name, count)| {
                family(tiles, name).into_iter().flat_map(|own| &own.tiles).map(move |&tile| (tile, 1.0 + count))
            });
            for (tile, factor) in raised.collect::<Vec<_>>() {
                tiles.tiles[tile.index()].weight = times(tiles[tile].weight, factor);
            }
        }
    }
}

/// The family of the tile with this name. `None` for a group's name.
fn family<'a>(tiles: &'a Tiles, name: &str) -> Option<&'a Group> {
    let paint = tiles.named(name).filter(|&paint| tiles.artist_group(paint).is_none())?;
    Some(tiles.group(tiles[tiles.members(&paint)[0]].family))
}

fn family_name<'a>(tiles: &'a Tiles, name: &'a str) -> &'a str {
    family(tiles, name).map_or(name, |family| &family.name)
}

/// How often each family or group is painted, in the order of first appearance.
fn counts<'a>(example: &'a Example, tiles: &'a Tiles) -> Vec<(&'a str, f64)> {
    let counted = example.patch.names.iter().zip(&example.transient).filter(|(_, is_transient)| !**is_transient);
    let (mut counts, mut places) = (Vec::new(), BTreeMap::new());
    for name in counted.filter_map(|(name, _)| name.as_deref()).map(|name| family_name(tiles, name)) {
        let at = *places.entry(name).or_insert(counts.len());
        if at == counts.len() {
            counts.push((name, 0.0));
        }
        counts[at].1 += 1.0;
    }
    counts
}

/// Stays within what a group accepts.
fn times(weight: f64, factor: f64) -> f64 {
    (weight * factor).min(1e9)
}

/// Returns whether the group lists the family or group at all.
fn raise_member(group: &mut GroupSpec, tiles: &Tiles, name: &str, factor: f64) -> bool {
    let own = group.members.iter_mut().filter(|(member, _)| family_name(tiles, member) == name);
    own.map(|(_, weight)| *weight = times(*weight, factor)).count() > 0
}

fn raise_everywhere(groups: &mut [GroupSpec], tiles: &Tiles, name: &str, factor: f64) {
    let holders =
        groups.iter_mut().map(|group| raise_member(group, tiles, name, factor)).filter(|&holds| holds).count();
    // A group that no other holds weighs as much as its members do together.
    for group in groups.iter_mut().filter(|group| holders == 0 && group.name == name) {
        group.members.iter_mut().for_each(|(_, weight)| *weight = times(*weight, factor));
    }
}

/// What is new to the group joins it, starting from its own weight.
fn raise_within(groups: &mut [GroupSpec], tiles: &Tiles, group: &str, name: &str, factor: f64) {
    for group in groups.iter_mut().filter(|own| own.name == group) {
        if !raise_member(group, tiles, name, factor) {
            group.set_member(name, times(family(tiles, name).map_or(1.0, |own| tiles[own.tiles[0]].weight), factor));
        }
    }
}

/// The count takes the place of the weight, shared among the variants. Format version 1 knows only this way.
fn set_by_count(groups: &mut Vec<GroupSpec>, tiles: &Tiles, group: &str, name: &str, count: f64) {
    if group == ROOT && groups.iter().all(|spec| spec.name != ROOT) {
        groups.push(GroupSpec { name: ROOT.into(), colour: Colour::CLEAR, members: Vec::new() });
    }
    let each = family(tiles, name).map_or(1.0, |family| 1.0 / family.tiles.len() as f64);
    // Summed rather than multiplied, so that the weight is the same to the last bit as when the file was saved.
    let weight = std::iter::repeat_n(each, count as usize).sum();
    groups.iter_mut().filter(|spec| spec.name == group).for_each(|spec| spec.set_member(name, weight));
}
