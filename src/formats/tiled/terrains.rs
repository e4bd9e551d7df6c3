//! A tile set whose terrains are the rules: two tiles may meet where their corners and edges have the same colours.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::gid::{DIAGONAL, Gid, HORIZONTAL, VERTICAL};
use super::schema::{Layer, Map, ORTHOGONAL, Set, Transformations, WangSet};
use super::source_builder::SourceBuilder;
use crate::formats::io::{Parsed, json::Decimal, loader::Loader, paths};
use crate::grid::Topology::Square;
use crate::model::{CellShape, Colour, GroupSpec, Picture, Source, Spot, Terrain, Terrains, TileSet, terrains};
use crate::plural::first_few;

/// A tile's terrain colours, clockwise from the top edge through corners and edges, with 0 for none.
type Colours = [u8; 8];

/// One way in which a tile may be placed.
struct Candidate {
    /// Empty until the candidate becomes a tile.
    name: String,
    gid: Gid,
    colours: Colours,
    weight: f64,
}

pub fn of_set(path: &Path, set: Set, loader: &Loader) -> Parsed<Source> {
    let mut builder = SourceBuilder::load(path, map_using(set), loader)?;
    builder.files.insert(0, paths::absolute(path));
    if let Some(shape) = hexagon_of(&builder) {
        let clause = "its tiles are hexagons, which Tiled's terrains do not describe, so they may meet where their edges look alike";
        loader.warn(path, clause);
        builder.map.take_shape(shape);
        return match_edges_by_look(path, builder, loader);
    }
    let mut wang_sets = builder.map.tilesets[0].wangsets.clone().unwrap_or_default();
    for wang in &mut wang_sets {
        let lacking = wang.wangtiles.extract_if(.., |tile| !builder.sprites().has(Gid(tile.tileid.saturating_add(1))));
        let ids = first_few(lacking.map(|tile| tile.tileid.to_string()).collect());
        if !ids.is_empty() {
            loader.warn(path, &format!("the terrain set “{}” has tiles that the set lacks: {ids}", wang.name));
        }
    }
    wang_sets.retain(|wang| !wang.wangtiles.is_empty());
    if wang_sets.is_empty() {
        loader.warn(path, "no tile has a terrain, so tiles may meet where their edges look alike");
        return match_edges_by_look(path, builder, loader);
    }
    let (mut subsets, mut groups) = (Vec::<(String, Vec<String>)>::new(), Vec::new());
    let mut painted = Terrains::default();
    for (number, wang) in (1..).zip(wang_sets) {
        let added = add_tiles(&mut builder, number, &wang, loader)?;
        for (index, terrain) in (1..=u8::MAX).zip(wang.colors) {
            let (members, name) = (members(&added, index), terrain.name.trim());
            if !members.is_empty() {
                let name = if name.is_empty() { format!("{}-{index}", wang.name) } else { name.into() };
                let colour = Colour::named(&terrain.color).unwrap_or(Colour::rgb(128, 128, 128));
                let name = builder.reserve_name(&name);
                for tile in &added {
                    let spots = Spot::all().filter(|spot| tile.colours[spot.index()] == index);
                    spots.for_each(|spot| painted.paint(&tile.name, spot, Some(&name)));
                }
                painted.list.push(Terrain { name: name.clone(), colour });
                groups.push(GroupSpec { name, colour, members });
            }
        }
        let is_taken = wang.name.is_empty() || subsets.iter().any(|(other, _)| *other == wang.name);
        let name = if is_taken { format!("{} ({number})", wang.name).trim().into() } else { wang.name };
        subsets.push((name, added.into_iter().map(|tile| tile.name).collect()));
    }
    // Tiles of two terrain sets never meet, so each set is a subset, and the largest is chosen. One set needs none.
    if subsets.len() == 1 {
        subsets.clear();
    }
    let largest = subsets.iter().rev().max_by_key(|(_, tiles)| tiles.len()).map(|(name, _)| name.clone());
    let subsets = subsets.into_iter().collect();
    let mut source = builder.into_source(path, TileSet { subsets, terrains: painted, ..TileSet::default() })?;
    (source.groups, source.learning.subset) = (groups, largest);
    Ok(source)
}

/// A tile set's file does not say that it holds hexagons, so its pictures must.
fn hexagon_of(builder: &SourceBuilder) -> Option<CellShape> {
    const MOST_LOOKED_AT: usize = 256;
    let (sprites, set) = (builder.sprites(), &builder.map.tilesets[0]);
    let pictures = sprites.ids_in(set).into_iter().filter_map(|id| sprites.tile_picture(set, id));
    let is_cell = |own: &Picture| builder.map.orientation == ORTHOGONAL && own.size() == sprites.cell_size();
    let pictures = Vec::from_iter(pictures.take(MOST_LOOKED_AT).filter(|own| is_cell(own) && !own.is_clear()));
    CellShape::of_hexagons(&Vec::from_iter(&pictures))
}

/// An empty map that uses the tile set, since an output is exported as a map.
fn map_using(mut set: Set) -> Map {
    let grid = set.rest.get("grid").cloned().unwrap_or_default();
    let side = |key: &str, default: u32| {
        grid[key].as_u64().and_then(|side| side.try_into().ok()).filter(|&side| side > 1).unwrap_or(default)
    };
    (set.firstgid, set.source) = (1, None);
    Map {
        orientation: grid["orientation"].as_str().unwrap_or(ORTHOGONAL).into(),
        tilewidth: side("width", set.tilewidth),
        tileheight: side("height", set.tileheight),
        layers: vec![Layer::of_tiles("Tiles")],
        tilesets: vec![set],
        ..Map::default()
    }
}

fn probability(set: &Set, id: u32) -> f64 {
    Decimal::or_one(set.tile(id).and_then(|tile| tile.probability))
}

fn is_allowed(gid: Gid, Transformations { hflip, vflip, rotate, .. }: Transformations) -> bool {
    if rotate {
        hflip || vflip || !gid.orientation(Square).is_mirrored()
    } else {
        !gid.has(DIAGONAL) && (hflip || !gid.has(HORIZONTAL)) && (vflip || !gid.has(VERTICAL))
    }
}

fn candidates(set: &Set, wang: &WangSet) -> Vec<Candidate> {
    let is_used = |place: usize| wang.kind.trim() != ["corner", "edge"][place % 2];
    let mut transformations = set.transformations.unwrap_or_default();
    transformations.rotate &= set.tilewidth == set.tileheight;
    let used_colours =
        |drawn: Colours| -> Colours { std::array::from_fn(|place| if is_used(place) { drawn[place] } else { 0 }) };
    let as_drawn: FxHashSet<Colours> = wang.wangtiles.iter().map(|tile| used_colours(tile.wangid)).collect();
    let mut found = Vec::new();
    for tile in &wang.wangtiles {
        let drawn = used_colours(tile.wangid);
        let colours = drawn.iter().filter_map(|&colour| wang.colors.get(usize::from(colour).checked_sub(1)?));
        let weight =
            colours.map(|colour| Decimal::or_one(colour.probability)).product::<f64>() * probability(set, tile.tileid);
        for gid in Gid(tile.tileid.saturating_add(1)).flips(Square).filter(|&gid| is_allowed(gid, transformations)) {
            let colours = terrains::reoriented(drawn, gid.orientation(Square));
            if gid.0 == gid.number() || !(transformations.preferuntransformed && as_drawn.contains(&colours)) {
                found.push(Candidate { name: String::new(), gid, colours, weight });
            }
        }
    }
    // Where terrain ends at nothing, Tiled leaves cells empty.
    let has_gap = |colours: &Colours| (0..8).any(|place| is_used(place) && colours[place] == 0);
    if as_drawn.iter().any(has_gap) && !as_drawn.contains(&[0; 8]) {
        found.push(Candidate { name: String::new(), gid: Gid::EMPTY, colours: [0; 8], weight: 1.0 });
    }
    found
}

/// Returns the candidates that became tiles. A flip that changes nothing is skipped.
fn add_tiles(builder: &mut SourceBuilder, set_number: u32, wang: &WangSet, loader: &Loader) -> Parsed<Vec<Candidate>> {
    let (mut added, mut seen) = (Vec::new(), FxHashSet::default());
    for candidate in candidates(&builder.map.tilesets[0], wang) {
        let picture = builder.draw_stack([(candidate.gid, 1.0)].into_iter(), loader)?;
        SourceBuilder::check_room(added.len())?;
        if seen.insert((candidate.gid.number(), candidate.colours, picture.clone())) {
            let tile = builder.add_tile(&[candidate.gid], picture, candidate.weight);
            // The edges in the order of the directions: left, right, top and bottom.
            for (edge, middle) in tile.edges.iter_mut().zip([6, 2, 0, 4]) {
                *edge = label(set_number, [7, 0, 1].map(|step| candidate.colours[(middle + step) % 8]));
            }
            added.push(Candidate { name: tile.name.clone(), ..candidate });
        }
    }
    Ok(added)
}

/// The edge label for a side's three colours, read clockwise. An arrow gives the direction of an uneven side.
fn label(set_number: u32, [first, middle, last]: [u8; 3]) -> String {
    let arrow = match first.cmp(&last) {
        std::cmp::Ordering::Less => ">",
        std::cmp::Ordering::Equal => "",
        std::cmp::Ordering::Greater => "<",
    };
    format!("t{set_number}:{}-{middle}-{}{arrow}", first.min(last), first.max(last))
}

/// The members of a terrain's group: the tiles that have the most of its colour.
fn members(tiles: &[Candidate], colour: u8) -> Vec<(String, f64)> {
    let share = |candidate: &Candidate| candidate.colours.iter().filter(|&&other| other == colour).count();
    let most = tiles.iter().map(share).max().filter(|&most| most > 0);
    let fullest = tiles.iter().filter(|candidate| Some(share(candidate)) == most);
    fullest.map(|candidate| (candidate.name.clone(), candidate.weight)).collect()
}

fn match_edges_by_look(path: &Path, mut builder: SourceBuilder, loader: &Loader) -> Parsed<Source> {
    for id in builder.sprites().ids_in(&builder.map.tilesets[0]) {
        let (gid, weight) = (Gid(id.saturating_add(1)), probability(&builder.map.tilesets[0], id));
        let picture = builder.draw_stack([(gid, 1.0)].into_iter(), loader)?;
        SourceBuilder::check_room(builder.tiles.len())?;
        if !picture.is_clear() {
            builder.add_tile(&[gid], picture, weight);
        }
    }
    let mut source = builder.into_source(path, TileSet::default())?;
    if let Some(set) = source.tile_set_mut() {
        set.label_edges_by_look();
    }
    if source.topology().is_hex() {
        source.with_floors_joined_if_apart().map_err(|error| error.to_string())
    } else {
        Ok(source)
    }
}
