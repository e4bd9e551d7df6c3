//! A project's levels as grids of stacks.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use rustc_hash::FxHashSet;

use super::legend::{Content, Flips, Legend};
use super::project::Project;
use super::schema::{Layer, LayerDef, LayerKind, Level};
use crate::formats::io::{Parsed, limits, loader::Loader};
use crate::grid::{Extent, Pos};
use crate::model::Stack;

/// Of tiles that are stacked in one cell of a layer, so many are learnt, from the lowest up.
const DEEPEST_STACK: usize = 4;
/// A new level has every layer, so a very fine one would multiply its cells past any limit.
const FINEST_GRID: u32 = 16;

/// What a level has drawn on a layer, by cell.
fn contents<'a>(level: &'a Level, def: &'a LayerDef) -> impl Iterator<Item = (Pos, Content)> + 'a {
    let on_layer = move |layer: &'a Layer| {
        let columns = if layer.columns > 0 { layer.columns } else { def.extent_in(level.pixels()).x.max(1) };
        let listed = layer.int_grid.iter().filter(|_| layer.int_grid_csv.is_empty());
        let all = (0..).zip(layer.int_grid_csv.iter().copied());
        let values = all.chain(listed.map(|old| (old.coord_id, old.v.saturating_add(1))));
        let values = values.filter(move |&(_, value)| value > 0 && def.kind == LayerKind::IntGrid);
        let values = values.map(move |(at, value)| {
            (Pos::flat((at % columns) as i32, (at / columns) as i32), Content::Value { layer: def.uid, value })
        });
        let set = level.tile_set_of(def).filter(|_| def.kind == LayerKind::Tiles);
        let tiles = layer.grid_tiles.iter().filter_map(move |tile| {
            let [x, y] = tile.px.map(|pixels| pixels.div_euclid(def.grid_size as i32));
            Some((Pos::flat(x, y), Content::Tile { set: set?, id: tile.id, flips: Flips(tile.flips) }))
        });
        values.chain(tiles)
    };
    level.layer(def.uid).into_iter().flat_map(on_layer)
}

/// Takes the layers on the grid that has the most drawn on it. Values count double, since they teach more.
pub fn legend_of(project: &Project, path: &Path, loader: &Loader) -> Parsed<Legend> {
    let all = project.root.defs.layers.iter().rev();
    let all = Vec::from_iter(all.filter(|def| matches!(def.kind, LayerKind::IntGrid | LayerKind::Tiles)));
    let drawn = |def: &LayerDef| project.levels().map(|level| contents(level, def).count() as u64).sum::<u64>();
    let mut areas = BTreeMap::<u32, u64>::new();
    for def in &all {
        let worth = u64::from(def.grid_size).pow(2) * if def.kind == LayerKind::IntGrid { 2 } else { 1 };
        *areas.entry(def.grid_size).or_default() += drawn(def) * worth;
    }
    let grid = areas.into_iter().filter(|&(_, area)| area > 0).max_by_key(|&(_, area)| area);
    let (grid, _) = grid.ok_or("no level has anything on an IntGrid or tile layer to learn from")?;
    let (mut layers, mut seen) = (Vec::new(), BTreeSet::new());
    for def in all.into_iter().filter(|def| seen.insert(def.uid)) {
        let name = &def.identifier;
        if def.grid_size == grid {
            let depth = project.levels().map(|level| depth(level, def)).max().unwrap_or(1);
            if depth > DEEPEST_STACK {
                loader.warn(path, &format!("only the lowest {DEEPEST_STACK} tiles of a stack on “{name}” are learnt"));
            }
            layers.extend(std::iter::repeat_n(def.uid, depth.clamp(1, DEEPEST_STACK)));
        } else if drawn(def) > 0 {
            let why = format!("since its grid is {} pixels and not {grid}", def.grid_size);
            loader.warn(path, &format!("the layer “{name}” is left empty, {why}"));
        }
    }
    Ok(Legend { grid, layers, tile_sets: project.root.defs.tilesets.iter().map(|set| set.uid).collect() })
}

fn depth(level: &Level, def: &LayerDef) -> usize {
    let mut counts = BTreeMap::<Pos, usize>::new();
    contents(level, def).for_each(|(pos, _)| *counts.entry(pos).or_default() += 1);
    counts.into_values().max().unwrap_or(0)
}

pub fn extent_of(level: &Level, legend: &Legend) -> Extent {
    let [x, y] = level.pixels().map(|side| side.div_ceil(legend.grid));
    Extent::flat(x, y)
}

pub fn check_sizes(project: &Project, legend: &Legend) -> Parsed<()> {
    let has_cells = |def: &&LayerDef| def.kind == LayerKind::IntGrid || !def.auto_rule_groups.is_empty();
    if let Some(def) =
        project.root.defs.layers.iter().filter(has_cells).find(|def| def.grid_size * FINEST_GRID < legend.grid)
    {
        let (name, grid) = (&def.identifier, legend.grid);
        return Err(format!(
            "the grid of the layer “{name}” is over {FINEST_GRID} times finer than the {grid} pixels that are learnt"
        ));
    }
    let mut total = 0;
    for level in project.levels() {
        let (extent, name) = (extent_of(level, legend), &level.identifier);
        let cells = u64::from(extent.x) * u64::from(extent.y);
        if !(1..=limits::MAP_CELLS).contains(&cells) {
            return Err(format!("the level “{name}” is {extent} cells, and needs 1 to {} in all", limits::MAP_CELLS));
        }
        total += cells * legend.layers.len() as u64;
        if total > limits::LAYER_CELLS {
            return Err(format!("its levels' layers together pass the limit of {} cells", limits::LAYER_CELLS));
        }
    }
    Ok(())
}

/// One for each of the level's cells, row by row.
pub fn stacks_of(project: &Project, level: &Level, legend: &Legend) -> Parsed<Vec<Stack>> {
    let (extent, depth) = (extent_of(level, legend), legend.layers.len());
    let mut sprites = vec![None; extent.volume() * depth];
    for def in BTreeSet::from_iter(&legend.layers).into_iter().filter_map(|&uid| project.layer(uid)) {
        for (pos, content) in contents(level, def).filter(|&(pos, _)| extent.contains(pos)) {
            let unknown = || {
                let place = format!("cell {pos} of the layer “{}” in “{}”", def.identifier, level.identifier);
                format!("{place} has a value or a tile that the project lacks")
            };
            let stack = &mut sprites[extent.index(pos) * depth..][..depth];
            if let Some(free) = legend.places_of(def.uid).find(|place| stack[place.0].is_none()) {
                stack[free.0] = Some(legend.sprite_id(content).ok_or_else(unknown)?);
            }
        }
    }
    let mut known = FxHashSet::<Stack>::default();
    let shared = |own: &[_]| {
        let stack = known.get(own).cloned().unwrap_or_else(|| own.into());
        known.insert(stack.clone());
        stack
    };
    Ok(sprites.chunks_exact(depth.max(1)).map(shared).collect())
}

/// Each value alone, so that values which no level uses can be painted too.
pub fn single_values(project: &Project, legend: &Legend) -> Vec<Stack> {
    let layers = legend.layers.iter().enumerate().filter_map(|(at, &uid)| Some((at, project.layer(uid)?)));
    let values = layers.filter(|(_, def)| def.kind == LayerKind::IntGrid).flat_map(|(at, def)| {
        def.values()
            .filter_map(move |(value, _)| Some((at, legend.sprite_id(Content::Value { layer: def.uid, value })?)))
    });
    values.map(|(at, sprite)| (0..legend.layers.len()).map(|own| (own == at).then_some(sprite)).collect()).collect()
}
