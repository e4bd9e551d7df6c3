//! A Tiled map as a sample. The stack of tiles in a cell becomes one tile, so a tree stays on its grass.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use super::objects::reading::MapObjects;
use super::schema::{self, GROUP, Layer, Map, OBJECT_LAYER, TILE_LAYER};
use super::{gid::Gid, layer_data::Stacks, source_builder::SourceBuilder};
use crate::formats::io::{Parsed, loader::Loader};
use crate::grid::{Bounds, Pos};
use crate::model::{Patch, SetTile, Source, TileSet};

pub fn of_map(path: &Path, map: Map, loader: &Loader) -> Parsed<Source> {
    let mut builder = SourceBuilder::load(path, map, loader)?;
    let objects = MapObjects::take(&mut builder, path, loader);
    drop_image_layers(&mut builder.map.layers);
    let topology = builder.map.topology();
    let is_infinite = std::mem::take(&mut builder.map.infinite);
    let (layers, opacities): (Vec<_>, Vec<f64>) = schema::tile_layers(&mut builder.map.layers).into_iter().unzip();
    let stacks = Stacks::take(layers, is_infinite)?;

    let (mut tile_of_stack, mut counts) = (FxHashMap::default(), Vec::<(&[Gid], usize)>::new());
    let mut cells = Vec::with_capacity(stacks.extent.volume());
    for stack in stacks.iter() {
        let tile = *tile_of_stack.entry(stack).or_insert(counts.len());
        SourceBuilder::check_room(tile)?;
        if tile == counts.len() {
            counts.push((stack, 0));
        }
        counts[tile].1 += 1;
        cells.push(tile);
    }
    if counts.iter().all(|(stack, _)| stack.iter().all(|&gid| gid == Gid::EMPTY)) {
        loader.warn(path, "every cell is empty, so the output will be too");
    }
    loader.check_room(counts.len() as u64 * builder.sprites().cell_size().map(u64::from).iter().product::<u64>())?;
    // Scenery keeps each tile whole, however large.
    let used = FxHashSet::from_iter(counts.iter().flat_map(|(stack, _)| stack.iter().copied()));
    loader.check_room(used.into_iter().map(|gid| builder.sprites().pixels_in(gid)).sum())?;
    for (stack, count) in counts {
        let picture = builder.draw_stack(stack.iter().copied().zip(opacities.iter().copied()), loader)?;
        builder.add_tile(stack, picture, SetTile::weight_in_map(count, cells.len()));
    }
    // An infinite map may start on an odd row or column. A blank one before that keeps the map's own stagger.
    let mut lead = [0; 3];
    topology.stagger().inspect(|own| lead[own.axis as usize] = own.line(stacks.corner) & 1);
    let whole = Bounds { min: Pos::default() - lead.into(), ..Bounds::of(stacks.extent) };
    let name = |pos| stacks.extent.contains(pos).then(|| builder.tiles[cells[stacks.extent.index(pos)]].name.clone());
    let sample = Patch { extent: whole.extent(), names: whole.positions().map(name).collect() };
    let objects = objects.learnt(&sample, stacks.corner + whole.min, path, loader);
    let set = TileSet { samples: vec![sample], objects, ..TileSet::default() };
    Ok(builder.into_source(path, set)?.with_brushes())
}

/// Drops image layers, whose places would mean nothing on a generated map.
fn drop_image_layers(layers: &mut Vec<Layer>) {
    layers.retain_mut(|layer| {
        layer.layers.iter_mut().for_each(drop_image_layers);
        layer.rest.retain(|key, _| !matches!(key.as_str(), "startx" | "starty"));
        let has_layers = layer.layers.as_ref().is_some_and(|inner| !inner.is_empty());
        layer.kind == TILE_LAYER || layer.kind == OBJECT_LAYER || (layer.kind == GROUP && has_layers)
    });
}
