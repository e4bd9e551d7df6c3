//! A tile set whose terrains are the rules: two tiles may meet where their corners and edges have the same colours.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::gid::{DIAGONAL, Gid, HORIZONTAL, VERTICAL};
use super::schema::{self, Layer, Map, ORTHOGONAL, Set, Transformations, WangSet};
use super::source_builder::SourceBuilder;
use crate::error::Limit;
use crate::formats::io::loader::Loader;
use crate::formats::io::{Parsed, paths};
use crate::grid::Pos;
use crate::model::{Colour, GroupSpec, Source, TileSet, Tiles};

/// From the top edge on clockwise, with 0 for none.
type Colours = [u8; 8];

/// Where each of a tile's [`Colours`] lies, from its middle.
const PLACES: [(i32, i32); 8] = [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];

/// One way in which a tile may be placed.
struct Candidate {
    gid: Gid,
    colours: Colours,
    weight: f64,
}

pub fn of_set(path: &Path, set: Set, loader: &Loader) -> Parsed<Source> {
    let mut builder = SourceBuilder::load(path, map_round(set), loader)?;
    builder.files.insert(0, paths::absolute(path));
    let own = &builder.map.tilesets[0];
    let wang_sets: Vec<_> = own.wangsets.iter().flatten().filter(|wang| !wang.wangtiles.is_empty()).collect();
    if wang_sets.is_empty() {
        loader.warn(path, "no tile has a terrain, so tiles may meet where their edges look alike");
        return by_pixels(path, builder, loader);
    }
    let colours_of = |wang: &WangSet| wang.colors.iter().map(|own| (own.name.clone(), own.color.clone())).collect();
    let plans: Vec<(String, Vec<Candidate>, Vec<_>)> =
        wang_sets.into_iter().map(|wang| (wang.name.clone(), candidates(own, wang), colours_of(wang))).collect();
    let (mut subsets, mut groups) = (Vec::<(String, Vec<String>)>::new(), Vec::new());
    for (number, (name, candidates, colours)) in (1..).zip(plans) {
        let added = add_tiles(&mut builder, number, candidates, loader)?;
        for (colour, (own, code)) in (1..=u8::MAX).zip(colours) {
            let members = members(&added, colour);
            if !members.is_empty() {
                let name =
                    builder.claim(&if own.trim().is_empty() { format!("{name}-{colour}") } else { own.trim().into() });
                groups.push(GroupSpec {
                    name,
                    colour: Colour::named(&code).unwrap_or(Colour::rgb(128, 128, 128)),
                    members,
                });
            }
        }
        let is_taken = name.is_empty() || subsets.iter().any(|(other, _)| *other == name);
        let name = if is_taken { format!("{name} ({number})").trim().into() } else { name };
        subsets.push((name, added.into_iter().map(|(name, _)| name).collect()));
    }
    // Tiles of two terrain sets never meet, so one set is used at a time.
    let largest = subsets.iter().rev().max_by_key(|(_, tiles)| tiles.len()).map(|(name, _)| name.clone());
    if subsets.len() == 1 {
        subsets.clear();
    }
    let subset = largest.filter(|_| !subsets.is_empty());
    let mut source =
        builder.into_source(path, TileSet { subsets: subsets.into_iter().collect(), ..TileSet::default() })?;
    (source.groups, source.learning.subset) = (groups, subset);
    Ok(source)
}

/// The map that an output is written as.
fn map_round(mut set: Set) -> Map {
    let grid = set.rest.get("grid").cloned().unwrap_or_default();
    let side = |key: &str, own: u32| {
        grid[key].as_u64().and_then(|side| side.try_into().ok()).filter(|&side| side > 1).unwrap_or(own)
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
    schema::or_one(set.tile(id).and_then(|tile| tile.probability))
}

fn is_allowed(gid: Gid, Transformations { hflip, vflip, rotate, .. }: Transformations) -> bool {
    if rotate {
        hflip || vflip || !gid.orientation().is_mirrored()
    } else {
        !gid.has(DIAGONAL) && (hflip || !gid.has(HORIZONTAL)) && (vflip || !gid.has(VERTICAL))
    }
}

fn candidates(set: &Set, wang: &WangSet) -> Vec<Candidate> {
    let is_used = |place: usize| wang.kind.trim() != ["corner", "edge"][place % 2];
    let mut transformations = set.transformations.unwrap_or_default();
    transformations.rotate &= set.tilewidth == set.tileheight;
    let upright =
        |own: Colours| -> Colours { std::array::from_fn(|place| if is_used(place) { own[place] } else { 0 }) };
    let as_drawn: FxHashSet<Colours> = wang.wangtiles.iter().map(|tile| upright(tile.wangid)).collect();
    let mut found = Vec::new();
    for tile in &wang.wangtiles {
        let own = upright(tile.wangid);
        let colours = own.iter().filter_map(|&colour| wang.colors.get(usize::from(colour).checked_sub(1)?));
        let weight =
            colours.map(|colour| schema::or_one(colour.probability)).product::<f64>() * probability(set, tile.tileid);
        for gid in Gid(tile.tileid.saturating_add(1)).flips().filter(|&gid| is_allowed(gid, transformations)) {
            let mut colours = own;
            for (&(x, y), colour) in PLACES.iter().zip(own) {
                let moved = gid.orientation().offset(Pos::flat(x, y));
                PLACES.iter().position(|&place| place == (moved.x, moved.y)).inspect(|&place| colours[place] = colour);
            }
            if gid.0 == gid.number() || !(transformations.preferuntransformed && as_drawn.contains(&colours)) {
                found.push(Candidate { gid, colours, weight });
            }
        }
    }
    // Where terrain ends at nothing, Tiled leaves cells empty.
    let ends = |colours: &Colours| (0..8).any(|place| is_used(place) && colours[place] == 0);
    if as_drawn.iter().any(ends) && !as_drawn.contains(&[0; 8]) {
        found.push(Candidate { gid: Gid::EMPTY, colours: [0; 8], weight: 1.0 });
    }
    found
}

/// Returns the candidates that became tiles, with their names. A flip that changes nothing does not.
fn add_tiles(
    builder: &mut SourceBuilder,
    set_number: u32,
    candidates: Vec<Candidate>,
    loader: &Loader,
) -> Parsed<Vec<(String, Candidate)>> {
    let (mut added, mut seen) = (Vec::new(), FxHashSet::default());
    for candidate in candidates {
        let picture = builder.look([(candidate.gid, 1.0)].into_iter(), loader)?;
        if added.len() == Tiles::MOST {
            return Err(Limit::Tiles(Tiles::MOST).to_string());
        } else if seen.insert((candidate.gid.number(), candidate.colours, picture.clone())) {
            let tile = builder.add_tile(&[candidate.gid], picture, candidate.weight);
            // The edges in the order of the directions: left, right, top and bottom.
            for (edge, middle) in tile.edges.iter_mut().zip([6, 2, 0, 4]) {
                *edge = label(set_number, [7, 0, 1].map(|step| candidate.colours[(middle + step) % 8]));
            }
            added.push((tile.name.clone(), candidate));
        }
    }
    Ok(added)
}

/// Of a side's colours, read clockwise.
fn label(set_number: u32, [first, middle, last]: [u8; 3]) -> String {
    let arrow = match first.cmp(&last) {
        std::cmp::Ordering::Less => ">",
        std::cmp::Ordering::Equal => "",
        std::cmp::Ordering::Greater => "<",
    };
    format!("t{set_number}:{}-{middle}-{}{arrow}", first.min(last), first.max(last))
}

/// The tiles that are all of one terrain, or if there are none, those that have some of it.
fn members(tiles: &[(String, Candidate)], colour: u8) -> Vec<(String, f64)> {
    let share = |candidate: &Candidate| candidate.colours.iter().filter(|&&own| own == colour).count();
    let most = tiles.iter().map(|(_, candidate)| share(candidate)).max().filter(|&most| most > 0);
    let fullest = tiles.iter().filter(|(_, candidate)| Some(share(candidate)) == most);
    fullest.map(|(name, candidate)| (name.clone(), candidate.weight)).collect()
}

fn by_pixels(path: &Path, mut builder: SourceBuilder, loader: &Loader) -> Parsed<Source> {
    for id in builder.ids_in(&builder.map.tilesets[0]) {
        let (gid, weight) = (Gid(id.saturating_add(1)), probability(&builder.map.tilesets[0], id));
        let picture = builder.look([(gid, 1.0)].into_iter(), loader)?;
        if builder.tiles.len() == Tiles::MOST {
            return Err(Limit::Tiles(Tiles::MOST).to_string());
        } else if !picture.is_clear() {
            builder.add_tile(&[gid], picture, weight);
        }
    }
    let mut source = builder.into_source(path, TileSet::default())?;
    source.tile_set_mut().into_iter().for_each(TileSet::label_edges_by_pixels);
    Ok(source)
}
