//! Groups as the artist defines them, and their place among a source's tiles.

use std::collections::BTreeSet;

use crate::error::{Error, Result};
use crate::model::pictures::Colour;
use crate::model::tiles::{Group, GroupId, GroupKind, Paint, TileId, Tiles};

/// The name of the top group, which also holds every tile that no other group holds.
pub const ROOT: &str = "root";

#[derive(Clone, Debug, PartialEq)]
pub struct GroupSpec {
    pub name: String,
    pub colour: Colour,
    /// Tiles or groups by name, each with its weight in this group. A tile's weight applies to each of its variants.
    pub members: Vec<(String, f64)>,
}

impl GroupSpec {
    pub fn set_member(&mut self, name: &str, weight: f64) {
        match self.members.iter_mut().find(|(member, _)| member == name) {
            Some(member) => member.1 = weight,
            None => self.members.push((name.into(), weight)),
        }
    }
}

impl Tiles {
    /// Adds the groups and returns the root, unless there is no group at all. A member that the source lacks is left
    /// out, as is a group that has only such members, so that a subset or a redrawn sample still works.
    pub(crate) fn add_groups(&mut self, specs: &[GroupSpec]) -> Result<Option<GroupId>> {
        for (at, GroupSpec { name, members, .. }) in specs.iter().enumerate() {
            if self.named(name).is_some() || specs[..at].iter().any(|earlier| earlier.name == *name) {
                return Err(Error::setting(format!("The name “{name}” is taken, so no group can have it")));
            }
            if members.is_empty() && name != ROOT {
                return Err(Error::setting(format!("The group “{name}” would be empty. Give it a tile, or delete it")));
            }
            let is_refused = |(member, weight): &&(String, f64)| member == ROOT || !(0.0..=1e9).contains(weight);
            if let Some((member, _)) = members.iter().find(is_refused) {
                return Err(Error::setting(format!("The group “{name}” cannot hold “{member}” with that weight")));
            }
        }
        if specs.is_empty() {
            return Ok(None);
        }
        for spec in specs.iter().filter(|spec| spec.name != ROOT) {
            self.add_nested(spec, specs, &mut Vec::new())?;
        }
        let mut children = specs.iter().find(|spec| spec.name == ROOT).map_or(Vec::new(), |root| self.children(root));
        let inner = self.group_ids().flat_map(|group| &self.group(group).children);
        let held: BTreeSet<Paint> = inner.chain(&children).map(|&(child, _)| child).collect();
        // A family's weight counts once for each variant, and an inner group's weight counts once.
        let portions = |child: Paint| self.members(&child).iter().map(|&tile| self.portion(tile)).sum::<f64>();
        let times = |child| if self.artist_group(child).is_some() { 1.0 } else { portions(child) };
        // The root takes whatever no group holds, at weights that leave each tile as frequent as it was ungrouped.
        for id in self.group_ids().filter(|&group| !held.contains(&self.any_of(group))) {
            let group = self.group(id);
            let loose = group.tiles.iter().filter(|&&tile| !held.contains(&Paint::Tile(tile)));
            if matches!(group.kind, GroupKind::Artist(_)) {
                let total = group.children.iter().map(|&(child, weight)| weight * times(child)).sum();
                children.push((Paint::Group(id), total));
            } else if loose.clone().count() == group.tiles.len() {
                children.push((self.any_of(id), self.family_weight(id)));
            } else {
                children.extend(loose.map(|&tile| (Paint::Tile(tile), self[tile].weight)));
            }
        }
        Ok(Some(self.add_artist_group(ROOT, Colour::rgb(128, 128, 128), children)))
    }

    fn children(&self, spec: &GroupSpec) -> Vec<(Paint, f64)> {
        spec.members.iter().filter_map(|(name, weight)| Some((self.named(name)?, *weight))).collect()
    }

    /// Adds a group's inner groups and then the group. `above` is the path to the group, in which a cycle shows.
    fn add_nested<'a>(&mut self, spec: &'a GroupSpec, specs: &'a [GroupSpec], above: &mut Vec<&'a str>) -> Result<()> {
        const DEEPEST: usize = 64;
        if let Some(at) = above.iter().position(|&name| name == spec.name) {
            let ring = [&above[at..], &[&*spec.name]].concat().join("” holds “");
            return Err(Error::setting(format!("A group cannot be inside itself, but “{ring}”")));
        }
        if above.len() == DEEPEST {
            return Err(Error::setting(format!("The group “{}” lies more than {DEEPEST} groups deep", spec.name)));
        }
        if self.named(&spec.name).is_some() {
            return Ok(());
        }
        above.push(&spec.name);
        let mut inner = spec.members.iter().filter_map(|(name, _)| specs.iter().find(|inner| inner.name == *name));
        inner.try_for_each(|inner| self.add_nested(inner, specs, above))?;
        above.pop();
        let children = self.children(spec);
        if !children.is_empty() {
            self.add_artist_group(&spec.name, spec.colour, children);
        }
        Ok(())
    }

    fn add_artist_group(&mut self, name: &str, colour: Colour, children: Vec<(Paint, f64)>) -> GroupId {
        let tiles: BTreeSet<TileId> = children.iter().flat_map(|(child, _)| self.members(child)).copied().collect();
        let tiles = Vec::from_iter(tiles);
        self.add_group(Group { name: name.into(), kind: GroupKind::Artist(colour), tiles, children })
    }

    /// The paint's group, if the artist defined that group.
    pub fn artist_group(&self, paint: Paint) -> Option<GroupId> {
        paint.group().filter(|&group| matches!(self.group(group).kind, GroupKind::Artist(_)))
    }

    /// The artist's groups, without the root.
    pub fn artist_groups(&self) -> impl Iterator<Item = GroupId> + '_ {
        self.group_ids()
            .filter(|&group| self.artist_group(Paint::Group(group)).is_some() && self.group(group).name != ROOT)
    }

    pub fn families(&self) -> impl Iterator<Item = GroupId> + '_ {
        self.group_ids().filter(|&group| self.group(group).kind == GroupKind::Family)
    }

    /// The tiles that can appear without coming through a group, as paint.
    pub fn outside(&self, group: GroupId) -> Option<Paint> {
        self.group_ids().find(|&other| self.group(other).kind == GroupKind::Outside(group)).map(Paint::Group)
    }

    /// Whether the paint is a "not NAME" group, which only keeps another group out.
    pub fn is_outside_group(&self, paint: Paint) -> bool {
        matches!(paint, Paint::Group(group) if matches!(self.group(group).kind, GroupKind::Outside(_)))
    }

    /// The artist's groups that hold the paint at any depth, the nearest first, without the root.
    pub fn ancestors(&self, paint: Paint) -> Vec<GroupId> {
        let holds = |parent: GroupId, inner: Paint| {
            let covers =
                |child| self.artist_group(child).or(self.artist_group(inner)).is_none() && self.covers(child, inner);
            self.group(parent).children.iter().any(|&(child, _)| child == inner || covers(child))
        };
        let parents = |inner: Paint| self.artist_groups().filter(move |&group| holds(group, inner));
        let (mut found, mut next): (Vec<_>, _) = (parents(paint).collect(), 0);
        while let Some(&inner) = found.get(next) {
            let above: Vec<_> = parents(Paint::Group(inner)).filter(|group| !found.contains(group)).collect();
            found.extend(above);
            next += 1;
        }
        found
    }
}
