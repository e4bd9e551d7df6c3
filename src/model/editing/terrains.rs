//! Painting terrains on tiles. Each terrain's group follows.

use std::collections::{BTreeMap, BTreeSet};

use super::tile_set::spare_colour;
use crate::grid::Direction;
use crate::model::groups::GroupSpec;
use crate::model::pictures::Colour;
use crate::model::source::terrains::{Spot, Terrain, Terrains};
use crate::model::source::{Source, TileSet, edge_labels::matching};

/// A spot on the tile of this name.
pub type TileSpot = (String, Spot);

impl Source {
    /// Makes the terrain if it is new. A group of that name becomes the terrain's, and lends its colour.
    pub fn add_terrain(&mut self, name: &str, colour: Option<Colour>) {
        let of_group = self.groups.iter().find(|group| group.name == name).map(|group| group.colour);
        let group_count = self.groups.len();
        let Some(terrains) = self.tile_set_mut().map(|set| &mut set.terrains) else { return };
        if terrains.get(name).is_none() {
            let colour = of_group.or(colour).unwrap_or(spare_colour(terrains.list.len().max(group_count)));
            terrains.list.push(Terrain { name: name.into(), colour });
        }
    }

    /// A terrain and its group have one colour.
    pub fn set_group_colour(&mut self, name: &str, colour: Colour) {
        self.groups.iter_mut().filter(|group| group.name == name).for_each(|group| group.colour = colour);
        if self.tile_set().is_some_and(|set| set.terrains.get(name).is_some()) {
            let terrains = self.tile_set_mut().into_iter().flat_map(|set| &mut set.terrains.list);
            terrains.filter(|terrain| terrain.name == name).for_each(|terrain| terrain.colour = colour);
        }
    }

    /// `None` clears a spot. A new terrain takes the colour of the art under its first mark.
    pub fn paint_terrains(&mut self, marks: &[(TileSpot, Option<String>)]) {
        for (spot, name) in marks.iter().filter_map(|(spot, terrain)| Some((spot, terrain.as_ref()?))) {
            if let Some(set) = self.tile_set().filter(|set| set.terrains.get(name).is_none()) {
                self.add_terrain(name, set.colour_at(spot));
            }
        }
        let Some(set) = self.tile_set_mut() else { return };
        let before = set.terrains.clone();
        for ((tile, spot), terrain) in marks {
            set.terrains.paint(tile, *spot, terrain.as_deref());
        }
        self.regroup_terrains(&before);
    }

    /// Moves tiles into and out of the terrains' groups, as far as the terrains differ from `before`. What the artist
    /// has put in a group or taken out of it stays so.
    pub fn regroup_terrains(&mut self, before: &Terrains) {
        let Some(set) = self.tile_set().cloned() else { return };
        for Terrain { name, colour } in &set.terrains.list {
            let (old, new) = (before.members(name), set.terrains.members(name));
            let known = self.groups.iter().position(|group| group.name == *name);
            let blank = GroupSpec { name: name.clone(), colour: *colour, members: Vec::new() };
            let group = if let Some(at) = known { &mut self.groups[at] } else { self.groups.push_mut(blank) };
            group.members.retain(|(member, _)| new.contains(&member) || !old.contains(&member));
            for tile in set.tiles.iter().filter(|tile| new.contains(&&tile.name) && !old.contains(&&tile.name)) {
                group.set_member(&tile.name, tile.weight);
            }
        }
        // A terrain may wait for its first tile, but a group cannot be empty.
        self.groups.retain(|group| !group.members.is_empty() || set.terrains.get(&group.name).is_none());
    }
}

impl TileSet {
    /// `None` where the tile is see-through.
    fn colour_at(&self, (name, spot): &TileSpot) -> Option<Colour> {
        let picture = &self.tiles.iter().find(|tile| tile.name == *name)?.pictures[0];
        let size = picture.size().map(|side| side.div_ceil(4));
        let [left, top] =
            [0, 1].map(|axis| (picture.size()[axis] - size[axis]) * (spot.offset().axes()[axis] + 1) as u32 / 2);
        Some(picture.crop(left, top, size).mean()).filter(|colour| colour.alpha() == u8::MAX)
    }

    /// The spots that the edge labels say are of one surface with this one. A corner lies on two sides, so corners
    /// lead round the whole surface. An edge leads only to the edges with its label.
    pub fn spots_alike(&self, start: &TileSpot) -> Vec<TileSpot> {
        let mut at_point: BTreeMap<_, Vec<TileSpot>> = BTreeMap::new();
        let mut points_of: BTreeMap<TileSpot, Vec<_>> = BTreeMap::new();
        for tile in &self.tiles {
            for (label, side) in tile.edges.iter().zip(Direction::FLAT).filter(|(label, _)| !label.is_empty()) {
                let label = label.split(',').next().unwrap_or_default().trim();
                let from_start = matches!(side, Direction::East | Direction::North);
                let label = if from_start { label.to_owned() } else { matching(label, side) };
                for (spot, along) in Spot::along(side).into_iter().zip(0..) {
                    let point = (label.clone(), spot.is_corner().then_some(side.axis()), along);
                    at_point.entry(point.clone()).or_default().push((tile.name.clone(), spot));
                    points_of.entry((tile.name.clone(), spot)).or_default().push(point);
                }
            }
        }
        let (mut found, mut waiting) = (BTreeSet::from([start.clone()]), vec![start.clone()]);
        while let Some(spot) = waiting.pop() {
            let reached = points_of.get(&spot).into_iter().flatten().filter_map(|point| at_point.remove(point));
            waiting.extend(reached.flatten().filter(|other| found.insert(other.clone())));
        }
        Vec::from_iter(found)
    }
}
