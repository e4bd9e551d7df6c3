//! Fits one map into the terms of another, whose tile sets and layers may come in another order.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Arc;

use super::gid::Gid;
use super::schema::{self, Map, Set};
use super::sprites::Sprites;
use crate::formats::io::Parsed;
use crate::model::Picture;

/// A map without its cells, and the stacks of its tiles.
pub struct Outline {
    pub map: Map,
    pub pictures: Vec<Arc<Picture>>,
    pub stacks: BTreeMap<String, Vec<u32>>,
    pub files: BTreeMap<usize, PathBuf>,
}

impl Outline {
    fn sprites(&self) -> Sprites<'_> {
        Sprites { map: &self.map, pictures: &self.pictures }
    }

    /// Adds the sets, layers and stacks that are lacking. Returns the name here of each of the other's tiles.
    pub fn take_in(&mut self, mut other: Self) -> Parsed<BTreeMap<String, String>> {
        if self.map.grid_name() != other.map.grid_name() {
            return Err(format!("That map is {}, but the source is {}", other.map.grid_name(), self.map.grid_name()));
        }
        self.renumber(&mut other);
        let places = self.places_of_layers(&mut other);
        let depth = schema::tile_layers(&mut self.map.layers).len();
        self.stacks.values_mut().for_each(|stack| stack.resize(depth, 0));
        let mut known = BTreeMap::from_iter(self.stacks.iter().rev().map(|(name, own)| (own.clone(), name.clone())));
        let mut names = BTreeMap::new();
        for (old_name, gids) in other.stacks {
            let mut stack = vec![0; depth];
            places
                .iter()
                .zip(gids)
                .filter_map(|(&place, gid)| Some((place?, gid)))
                .for_each(|(at, gid)| stack[at] = gid);
            let name = known.entry(stack).or_insert_with_key(|stack| {
                let stem = self.sprites().name_of_stack(&Vec::from_iter(stack.iter().copied().map(Gid)));
                let mut names = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem} ({number})")));
                let name = names.find(|name| !self.stacks.contains_key(name)).unwrap_or_default();
                self.stacks.insert(name.clone(), stack.clone());
                name
            });
            names.insert(old_name, name.clone());
        }
        Ok(names)
    }

    /// What makes two sets the same, whatever they are called: their pictures, and how those are cut.
    fn likeness(&self, set: &Set) -> impl PartialEq + use<> {
        let picture = |image: &Option<String>| schema::picture_of(image.as_ref()?, &self.pictures).cloned();
        let own = set.tiles.iter().flatten().filter_map(|tile| Some((tile.id, tile.x, tile.y, picture(&tile.image)?)));
        let cut = set.image.is_some().then_some([set.tilewidth, set.tileheight, set.margin, set.spacing]);
        (picture(&set.image), cut, Vec::from_iter(own))
    }

    /// Gives the other's stacks this map's gids.
    fn renumber(&mut self, other: &mut Self) {
        let first_of = |gid: u32| other.sprites().locate(Gid(gid)).filter(|_| gid != 0).map(|(set, _)| set.firstgid);
        let used = other.stacks.values().flatten().filter_map(|&gid| Some((gid, first_of(gid)?)));
        let (firsts, mut moved) = (BTreeMap::from_iter(used), BTreeMap::new());
        for (index, mut set) in std::mem::take(&mut other.map.tilesets).into_iter().enumerate() {
            let (old, likeness) = (set.firstgid, other.likeness(&set));
            if let Some(same) = self.map.tilesets.iter().find(|own| self.likeness(own) == likeness) {
                moved.insert(old, same.firstgid);
            } else if firsts.values().any(|&first| first == old) {
                set.firstgid = self.sprites().first_free_gid();
                for image in set.images_mut() {
                    self.pictures.extend(schema::picture_of(image, &other.pictures).cloned());
                    *image = self.pictures.len().saturating_sub(1).to_string();
                }
                self.files.extend(other.files.get(&index).map(|file| (self.map.tilesets.len(), file.clone())));
                moved.insert(old, self.map.tilesets.push_mut(set).firstgid);
            }
        }
        for gid in other.stacks.values_mut().flatten() {
            if let Some((&old, &new)) = firsts.get(gid).and_then(|first| moved.get_key_value(first)) {
                *gid = (*gid - old).saturating_add(new);
            }
        }
    }

    /// Pairs layers by their names and by the tiles on them. An empty layer needs no place, and any other that finds
    /// none is added on top.
    fn places_of_layers(&mut self, other: &mut Self) -> Vec<Option<usize>> {
        /// What a shared name is worth, where having all tiles in common is worth 1.
        const SAME_NAME: f64 = 0.9;
        let [own, others] = [&mut *self, &mut *other].map(|outline| {
            let used = |at| BTreeSet::from_iter(outline.stacks.values().filter_map(|own| own.get(at).copied()));
            let layers = schema::tile_layers(&mut outline.map.layers).into_iter().enumerate();
            Vec::from_iter(layers.map(|(at, (layer, opacity))| (layer.name.clone(), opacity, &used(at) - &[0].into())))
        });
        let mut pairs = Vec::new();
        for (from, (name, opacity, gids)) in others.iter().enumerate().filter(|(_, (.., gids))| !gids.is_empty()) {
            for (to, (own_name, own_opacity, own_gids)) in own.iter().enumerate() {
                let shared = gids.intersection(own_gids).count() as f64 / gids.len() as f64;
                let score = shared + if name.trim().eq_ignore_ascii_case(own_name.trim()) { SAME_NAME } else { 0.0 };
                if score > 0.0 || (from == to && opacity == own_opacity) {
                    pairs.push((score, from, to));
                }
            }
        }
        pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut places, mut depth) = (vec![None; others.len()], own.len());
        for (_, from, to) in pairs {
            if places[from].is_none() && !places.contains(&Some(to)) {
                places[from] = Some(to);
            }
        }
        for (from, (layer, _)) in schema::tile_layers(&mut other.map.layers).into_iter().enumerate() {
            if places[from].is_none() && !others[from].2.is_empty() {
                self.map.layers.push(std::mem::take(layer));
                (places[from], depth) = (Some(depth), depth + 1);
            }
        }
        places
    }
}
