//! Chooses, among a map's drawings, those that are worth a brush.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::shapes::{Part, Shapes};
use crate::grid::{Bounds, Extent, Pos};
use crate::model::layers::{MapLayers, SpriteId};
use crate::model::source::{Brushes, StackGrid, StructureCells, StructureSpec};

const LARGEST_SIDE: u32 = 16;
/// A building of this many cells takes in the doors and chimneys that are drawn on it.
const LEAST_WITH_FITTINGS: usize = 6;

/// One shape, and the top left corner of each place that has it.
struct Candidate {
    cells: StructureCells,
    corners: Vec<Pos>,
}

/// The structures that are not `known` yet, those that cover the most first.
pub fn find(layers: &MapLayers, map: &StackGrid, known: &Brushes) -> Vec<StructureCells> {
    // Drawings are found by how their pixels meet along a picture's sides, and only a square cell has its sides there.
    if !map.topology.is_box() {
        return Vec::new();
    }
    let ground = FxHashSet::from_iter(known.grounds.iter().flat_map(|own| own.fills.iter().chain(&own.edges)));
    let taken = map
        .occurrences(&known.structures)
        .into_iter()
        .flat_map(|own| known.structures[own.structure].sprites().map(move |(at, sprite)| (own.corner + at, sprite)));
    let taken = FxHashSet::from_iter(taken);
    let shapes = Shapes::of(layers, map, |part| !ground.contains(&part.1) && !taken.contains(&part));
    let drawings = shapes.drawings();

    let is_loose = |parts: &[Part]| {
        let is_small = parts.len() <= LEAST_WITH_FITTINGS;
        !parts.iter().any(|&part| shapes.is_cut(part) || (is_small && shapes.leads_to_run(part)))
    };
    let mut by_shape = BTreeMap::<StructureCells, Vec<Pos>>::new();
    for parts in
        drawings.iter().filter(|parts| (is_compact(parts, map) && is_loose(parts)) || is_block(parts, layers, map))
    {
        let cells = StructureSpec::cells_of(map.topology, parts.iter().map(|&(pos, sprite)| (pos, Some(sprite))));
        by_shape.entry(cells).or_default().extend(bounds(parts).map(|bounds| bounds.min));
    }
    let mut candidates = Vec::from_iter(by_shape.into_iter().map(|(cells, corners)| Candidate { cells, corners }));
    candidates.sort_by_key(|own| std::cmp::Reverse(own.cells.len() * own.corners.len()));
    candidates.truncate(200);
    let mut kept = without_fragments(candidates);
    add_fittings(&mut kept, &drawings);
    kept.into_iter().map(|own| own.cells).collect()
}

fn bounds(parts: &[Part]) -> Option<Bounds> {
    Bounds::around(parts.iter().map(|&(pos, _)| pos))
}

/// Fences, cliffs and walls have any length, and are better left to the rules.
fn is_compact(parts: &[Part], map: &StackGrid) -> bool {
    let Some(extent) = bounds(parts).map(Bounds::extent) else { return false };
    let cells = FxHashSet::from_iter(parts.iter().map(|(pos, _)| pos)).len();
    let sprites = FxHashSet::from_iter(parts.iter().map(|(_, sprite)| sprite)).len();
    let is_varied = if extent.x.min(extent.y) == 1 { sprites >= cells } else { sprites * 10 >= cells * 3 };
    cells > 1 && is_varied && cells * 10 >= extent.volume() * 6 && is_small_in(map, extent)
}

fn is_small_in(map: &StackGrid, extent: Extent) -> bool {
    extent.x.max(extent.y) <= LARGEST_SIDE && extent.volume() * 5 <= map.extent.volume() * 2
}

/// A solid building whose tiles repeat, such as an office block. Left to the rules, it could grow over the whole
/// canvas, so it is a structure even if the map's side cuts it.
fn is_block(parts: &[Part], layers: &MapLayers, map: &StackGrid) -> bool {
    const LEAST_SIDE: u32 = 4;
    let Some(extent) = bounds(parts).map(Bounds::extent) else { return false };
    let is_solid = || {
        let solid = parts.iter().filter(|(_, sprite)| layers.sprites[sprite].coverage() > 0.97);
        FxHashSet::from_iter(solid.map(|(pos, _)| pos)).len() * 10 >= extent.volume() * 8
    };
    let repeats = || FxHashSet::from_iter(parts.iter().map(|(_, sprite)| sprite)).len() * 2 <= parts.len();
    extent.x.min(extent.y) >= LEAST_SIDE && is_small_in(map, extent) && repeats() && is_solid()
}

/// Of two shapes of which one holds the other, the smaller is a remnant, unless it is far commoner or is a building
/// that lacks nothing. Then the larger is an accident.
fn without_fragments(candidates: Vec<Candidate>) -> Vec<Candidate> {
    let mut dropped = BTreeSet::new();
    for (small, inner) in candidates.iter().enumerate() {
        for (large, outer) in candidates.iter().enumerate() {
            if small != large && holds(&outer.cells, &inner.cells) {
                let (whole, part) = (outer.corners.len(), inner.corners.len());
                let is_accident = part > whole * 3 || (part * 3 >= whole && is_annexed(&outer.cells, &inner.cells));
                dropped.insert(if is_accident { large } else { small });
            }
        }
    }
    candidates.into_iter().enumerate().filter(|(at, _)| !dropped.contains(at)).map(|(_, own)| own).collect()
}

/// Whether `outer` is the full rectangle `inner` with less than a row added, as a house with a flower at its wall.
fn is_annexed(outer: &StructureCells, inner: &StructureCells) -> bool {
    let Some(extent) = Bounds::around(inner.keys().copied()).map(Bounds::extent) else { return false };
    let is_building = inner.len() >= LEAST_WITH_FITTINGS && inner.len() == extent.volume();
    is_building && (1..extent.x.min(extent.y) as usize).contains(&(outer.len() - inner.len()))
}

fn holds(outer: &StructureCells, inner: &StructureCells) -> bool {
    let Some(&first) = inner.keys().next() else { return false };
    outer.keys().map(|&at| at - first).any(|shift| {
        let has = |at: Pos, sprite: &SpriteId| outer.get(&(at + shift)).is_some_and(|own| own.contains(sprite));
        inner.iter().all(|(&at, sprites)| sprites.iter().all(|sprite| has(at, sprite)))
    })
}

/// Gives each building the small drawings that lie within it wherever the building stands. A fitting is no structure
/// of its own unless it is found elsewhere too.
fn add_fittings(candidates: &mut Vec<Candidate>, drawings: &[Vec<Part>]) {
    let mut starting = FxHashMap::<Pos, Vec<&[Part]>>::default();
    drawings.iter().for_each(|parts| starting.entry(parts[0].0).or_default().push(parts));
    let mut fitted = FxHashSet::<Part>::default();
    for Candidate { cells, corners } in candidates.iter_mut().filter(|own| own.cells.len() >= LEAST_WITH_FITTINGS) {
        let within = |&corner: &Pos| -> BTreeSet<Part> {
            let near = cells.keys().filter_map(|&at| starting.get(&(corner + at))).flatten();
            let is_inside = |parts: &&&[Part]| {
                parts.len() < cells.len() && parts.iter().all(|&(pos, _)| cells.contains_key(&(pos - corner)))
            };
            near.filter(is_inside).flat_map(|parts| parts.iter().map(move |&(pos, own)| (pos - corner, own))).collect()
        };
        let everywhere = corners.iter().map(within).reduce(|a, b| &a & &b).unwrap_or_default();
        for (at, sprite) in everywhere {
            fitted.extend(corners.iter().map(|&corner| (corner + at, sprite)));
            let sprites = cells.entry(at).or_default();
            if let Err(place) = sprites.binary_search(&sprite) {
                sprites.insert(place, sprite);
            }
        }
    }
    candidates.retain(|Candidate { cells, corners }| {
        let is_fitted =
            |corner: Pos| cells.iter().all(|(&at, own)| own.iter().all(|&own| fitted.contains(&(corner + at, own))));
        !corners.iter().copied().all(is_fitted)
    });
}
