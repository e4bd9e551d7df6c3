//! A Tiled map's layers, sprites and terrain sets in the model's terms.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::gid::Gid;
use super::schema::{self, Map, Set, WangSet};
use super::sprites::Sprites;
use crate::model::{Ground, MapLayer, MapLayers, Picture, SpriteId, SpriteSheet};

/// `None` if a stack has a tile that the map's sets lack.
pub fn of(mut map: Map, pictures: &[Arc<Picture>], stacks: &BTreeMap<String, Vec<u32>>) -> Option<MapLayers> {
    let mut names = BTreeSet::new();
    let named = |(layer, opacity): (&mut schema::Layer, f64)| {
        let stem = Some(layer.name.trim()).filter(|name| !name.is_empty()).unwrap_or("Layer");
        let mut numbered = std::iter::once(stem.to_owned()).chain((2..).map(|number| format!("{stem} ({number})")));
        MapLayer {
            name: numbered.find(|name| names.insert(name.clone())).unwrap_or_default(),
            opacity,
            holds_values: false,
        }
    };
    let layers = Vec::from_iter(schema::tile_layers(&mut map.layers).into_iter().map(named));
    let stack = |gids: &[u32]| {
        (0..layers.len()).map(|layer| gids.get(layer).copied().filter(|&gid| gid != 0).map(SpriteId)).collect()
    };
    let (drawer, used) = (Sprites { map: &map, pictures }, BTreeSet::from_iter(stacks.values().flatten().copied()));
    let used = Vec::from_iter(used.into_iter().filter(|&gid| gid != 0).map(Gid));
    let sheet = |set: &Set| {
        let picture = set.image.as_ref().and_then(|image| schema::picture_of(image, pictures)).cloned();
        let (tile_size, name) = ([set.tilewidth, set.tileheight], set.name.clone());
        SpriteSheet { name, picture, tile_size, margin: set.margin, spacing: set.spacing }
    };
    let wang_sets = map.tilesets.iter().flat_map(|set| set.wangsets.iter().flatten().map(move |wang| (set, wang)));
    Some(MapLayers {
        cell_size: drawer.cell_size(),
        sprites: used.iter().map(|&gid| Some((SpriteId(gid.0), drawer.sprite(gid)?))).collect::<Option<_>>()?,
        sheets: map.tilesets.iter().map(sheet).collect(),
        stacks: stacks.iter().map(|(name, gids)| (name.clone(), stack(gids))).collect(),
        grounds: wang_sets.flat_map(|(set, wang)| grounds(set, wang, &used)).collect(),
        layers,
        ..MapLayers::default()
    })
}

/// A tile of one colour fills that terrain. A tile of several is an edge of the one that the fewest tiles have.
fn grounds(set: &Set, wang: &WangSet, used: &[Gid]) -> Vec<Ground> {
    let is_painted = |spot: usize| wang.kind.trim() != ["corner", "edge"][spot % 2];
    let colours = |spots: [u8; 8]| BTreeSet::from_iter((0..8).filter(|&spot| is_painted(spot)).map(|spot| spots[spot]));
    let tiles = BTreeMap::from_iter(wang.wangtiles.iter().map(|tile| (tile.tileid, colours(tile.wangid))));
    let spread = |colour: &u8| tiles.values().filter(|own| own.contains(colour)).count();
    let ground = |(colour, number): (&schema::WangColour, usize)| {
        let name = Some(colour.name.trim().to_owned()).filter(|name| !name.is_empty());
        Ground { name: name.unwrap_or_else(|| format!("{}-{number}", wang.name)), ..Ground::default() }
    };
    let mut grounds = Vec::from_iter(wang.colors.iter().zip(1..).map(ground));
    for gid in used {
        let Some(own) = gid.number().checked_sub(set.firstgid).and_then(|id| tiles.get(&id)) else { continue };
        let rarest = own.iter().copied().filter(|&colour| colour > 0).rev().min_by_key(spread);
        if let Some(ground) = rarest.and_then(|colour| grounds.get_mut(usize::from(colour) - 1)) {
            if own.len() == 1 { &mut ground.fills } else { &mut ground.edges }.push(SpriteId(gid.0));
        }
    }
    grounds
}
