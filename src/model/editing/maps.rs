//! Changes to a layered map as a source: its surfaces as groups, and further maps.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::{Error, Result};
use crate::model::groups::{GroupSpec, ROOT};
use crate::model::pictures::Colour;
use crate::model::source::{Brushes, LevelSamples, Levels, Pooled, SetTile, Source, StructureSpec, TileSet};
use crate::model::tiles::patch::Patch;

impl Source {
    pub fn change_brushes(&mut self, change: impl FnOnce(&mut Brushes)) {
        if let Some(set) = self.tile_set_mut() {
            change(set.brushes.get_or_insert_default());
        }
    }

    /// Gives each ground a group, and each group the tiles that lie on its ground and are in no group yet.
    ///
    /// A stroke should be the surface itself, with its edges round it and no house on it. So edges, and structures on
    /// any but the largest ground, have the weight 0 in the group, and have their own weight at the root.
    pub fn offer_grounds(&mut self) {
        let (Some(layers), Some(set), Some(brushes)) = (self.map_layers(), self.tile_set(), self.brushes()) else {
            return;
        };
        let built = BTreeSet::from_iter(brushes.structures.iter().flat_map(StructureSpec::sprites).map(|(_, own)| own));
        let grouped = BTreeSet::from_iter(self.groups.iter().flat_map(|group| &group.members).map(|(name, _)| name));
        let mut groups = self.groups.clone();
        let mut join = |name: &str, colour, tile: &SetTile, weight| {
            let known = groups.iter().position(|group| group.name == name);
            let new = GroupSpec { name: name.into(), colour, members: Vec::new() };
            let group = if let Some(at) = known { &mut groups[at] } else { groups.push_mut(new) };
            group.members.push((tile.name.clone(), weight));
        };
        for (rank, ground) in brushes.grounds.iter().enumerate() {
            let colour = layers.colour_of(ground);
            for tile in set.tiles.iter().filter(|tile| !grouped.contains(&tile.name)) {
                let Some(stack) = layers.stacks.get(&tile.name) else { continue };
                let mut sprites = layers.visible(stack).map(|(_, sprite)| sprite);
                let Some(top) = sprites.rfind(|&own| brushes.is_ground(own)).filter(|&own| ground.has(own)) else {
                    continue;
                };
                let is_built_on = rank > 0 && stack.iter().flatten().any(|sprite| built.contains(sprite));
                let is_aside = is_built_on || !ground.fills.contains(&top);
                join(&ground.name, colour, tile, if is_aside { 0.0 } else { tile.weight });
                if is_aside {
                    join(ROOT, Colour::CLEAR, tile, tile.weight);
                }
            }
        }
        self.groups = groups;
    }

    /// Learns from the project's level of this name, or else from all. Further maps stay.
    pub fn choose_level(&mut self, name: Option<&str>) -> Result<()> {
        let none = || Error::setting(Levels::NONE);
        let set = self.tile_set_mut().ok_or_else(none)?;
        let own = set.format_data.clone().ok_or_else(none)?;
        let LevelSamples { data, samples, objects } = own.with_level(name).map_err(Error::setting)?;
        let all = own.with_level(None).map_err(Error::setting)?.samples;
        set.samples.retain(|map| !all.contains(map));
        set.samples.splice(..0, samples);
        // Each level has its own background.
        if let Some(layers) = data.layers() {
            for (stack, tile) in set.tiles.iter_mut().filter_map(|tile| Some((layers.stacks.get(&tile.name)?, tile))) {
                tile.pictures = vec![layers.draw(layers.visible(stack))];
            }
        }
        (set.format_data, set.objects) = (Some(data), objects);
        let smallest = set.samples.iter().map(|map| map.extent.x.min(map.extent.y)).min().unwrap_or(1);
        self.learning.pattern_size = self.learning.pattern_size.min(smallest);
        self.weigh_by_maps();
        Ok(())
    }

    /// The cells of another source's maps in this source's tiles. Stacks that are new become tiles of weight 0.
    pub fn take_in_maps(&mut self, other: &Self) -> Result<Vec<Patch>> {
        let data = |source: &Self| source.map().and(source.tile_set()?.format_data.clone());
        let own = self.tile_set().and_then(|set| set.format_data.clone());
        let own = own.ok_or_else(|| Error::setting("The source is not from Tiled or LDtk, so it cannot take a map"))?;
        let not_a_map = || Error::setting(format!("“{}” is not a map", other.name));
        let (maps, other) = other.tile_set().map(|set| &set.samples).zip(data(other)).ok_or_else(not_a_map)?;
        let Pooled { data, names } = own.pooled(&*other).map_err(Error::setting)?;
        let layers = data.layers().ok_or_else(not_a_map)?;
        if let Some(set) = self.tile_set_mut() {
            let known = BTreeSet::from_iter(set.names().cloned());
            for name in BTreeSet::from_iter(names.values()).into_iter().filter(|name| !known.contains(*name)) {
                let picture = layers.draw(layers.visible(&layers.stacks[name]));
                set.tiles.push(SetTile { weight: 0.0, ..SetTile::upright(name.clone(), picture) });
            }
            set.format_data = Some(data);
        }
        let renamed = |name: &Option<String>| names.get(name.as_ref()?).cloned();
        Ok(maps
            .iter()
            .map(|map| Patch { extent: map.extent, names: map.names.iter().map(renamed).collect() })
            .collect())
    }

    /// Gives each tile of the maps its share of them as its weight, and scales its weights in groups to match.
    pub fn weigh_by_maps(&mut self) {
        let Some(TileSet { samples, tiles, .. }) = self.tile_set_mut() else { return };
        let mut counts = BTreeMap::<&String, usize>::new();
        samples.iter().flat_map(|map| &map.names).flatten().for_each(|name| *counts.entry(name).or_default() += 1);
        let (all, mut changes) = (counts.values().sum(), BTreeMap::new());
        for tile in tiles {
            let weight = counts.get(&tile.name).map_or(0.0, |&count| SetTile::weight_in_map(count, all));
            changes.insert(tile.name.clone(), (std::mem::replace(&mut tile.weight, weight), weight));
        }
        for group in &mut self.groups {
            // A tile that weighed nothing has no place in a group worth keeping, and is offered anew.
            group.members.retain(|(name, _)| changes.get(name).is_none_or(|&(old, _)| old > 0.0));
            for (name, weight) in &mut group.members {
                *weight *= changes.get(name).map_or(1.0, |&(old, new)| new / old);
            }
        }
        self.offer_grounds();
    }
}
