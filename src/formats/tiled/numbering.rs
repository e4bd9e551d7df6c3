//! The gids that an exported map uses for a document's tiles, and the tile sets that those need.
//!
//! A tile keeps the gids that it came with, or else its place on the artist's sheet. A turned tile or a part of a
//! piece takes those of the tile with its picture. Only what is left is packed into a new sheet.

use rustc_hash::FxHashMap;
use serde_json::json;

use super::schema::{Set, Tile, Transformations, WangColour, WangSet, WangTile, fields};
use super::{gid::Gid, origin::TiledOrigin};
use crate::document::Document;
use crate::formats::io::json::Decimal;
use crate::grid::{Hexagon, Orientation, Topology};
use crate::model::{CellShape, Paint, Picture, Sheet, Spot, TileId, TileSet};

pub struct Numbering<'a> {
    document: &'a Document,
    sprites_are_gids: bool,
    /// The gid on each layer, by a tile's name.
    by_name: FxHashMap<&'a str, Vec<Gid>>,
    by_picture: FxHashMap<Picture, Vec<Gid>>,
    /// The artist's sheets, each with its first gid.
    sheets: Vec<(u32, &'a Sheet)>,
    first_packed: u32,
    packed: Vec<TileId>,
    /// A tile's turns and mirrors share one packed picture, by flips.
    packed_gids: FxHashMap<(&'a str, Picture), Gid>,
}

impl<'a> Numbering<'a> {
    /// `next` is the first gid that the origin's tile sets leave free.
    pub fn new(document: &'a Document, origin: Option<&'a TiledOrigin>, mut next: u32) -> Self {
        let (set, mut sheets) = (document.source().tile_set(), Vec::new());
        let stacks = origin.into_iter().flat_map(|origin| &origin.stacks);
        let mut by_name: FxHashMap<&str, Vec<Gid>> =
            stacks.map(|(name, stack)| (name.as_str(), stack.iter().copied().map(Gid).collect())).collect();
        for sheet in set.into_iter().flat_map(|set| &set.sheets) {
            for (place, name) in sheet.named() {
                by_name.entry(name).or_insert(vec![Gid(next.saturating_add(sheet.tiles.extent.index(place) as u32))]);
            }
            sheets.push((next, sheet));
            next = next.saturating_add(sheet.tiles.extent.volume() as u32);
        }
        let mut by_picture = FxHashMap::default();
        for tile in set.into_iter().flat_map(|set| &set.tiles) {
            let Some(stack) = by_name.get(tile.name.as_str()) else { continue };
            by_picture.entry(tile.pictures[0].clone()).or_insert(stack.clone());
        }
        let (packed, packed_gids) = Default::default();
        Self {
            document,
            sprites_are_gids: origin.is_some(),
            by_name,
            by_picture,
            sheets,
            first_packed: next,
            packed,
            packed_gids,
        }
    }

    /// The gid that a tile puts on each layer. A packed tile goes on the lowest.
    pub fn stack_of(&mut self, tile: TileId) -> Vec<Gid> {
        let tiles = self.document.tiles();
        if let Some(stack) = tiles.stack(tile).filter(|_| self.sprites_are_gids) {
            return stack.iter().map(|sprite| sprite.map_or(Gid::EMPTY, |sprite| Gid(sprite.0))).collect();
        }
        let (family, picture) = (tiles.group(tiles[tile].family), &tiles[tile].picture);
        let own = self.by_name.get(family.name.as_str());
        if let Some(stack) = own.filter(|_| family.tiles[0] == tile).or_else(|| self.by_picture.get(picture)) {
            return stack.clone();
        }
        if picture.is_clear() {
            return Vec::new();
        }
        let shape = tiles.cell_shape();
        if let Some(stack) = if shape.topology.is_hex() { self.turned_hexagon(tile) } else { self.flipped(picture) } {
            return stack;
        }
        let key = (family.name.as_str(), picture.clone());
        if !self.packed_gids.contains_key(&key) {
            for (gid, turned) in turns(shape, Gid(self.first_packed.saturating_add(self.packed.len() as u32)), picture)
            {
                self.packed_gids.entry((key.0, turned)).or_insert(gid);
            }
            self.packed.push(tile);
        }
        vec![self.packed_gids[&key]]
    }

    /// The stack of a known picture, flipped to show this one.
    fn flipped(&self, picture: &Picture) -> Option<Vec<Gid>> {
        let mut all = Gid::EMPTY.flips(Topology::Square).map(|flips| flips.orientation(Topology::Square));
        all.find_map(|by| reoriented(self.by_picture.get(&picture.reoriented(by.inverse()))?, Topology::Square, by))
    }

    /// The stack of the tile as it was drawn, turned to show this one. A hexagon's turn cannot be undone exactly.
    fn turned_hexagon(&self, tile: TileId) -> Option<Vec<Gid>> {
        let (tiles, set) = (self.document.tiles(), self.document.source().tile_set()?);
        let name = &tiles.group(tiles[tiles.made_of(tile).unwrap_or(tile)].family).name;
        let (stack, drawn) = (self.by_name.get(name.as_str())?, set.tiles.iter().find(|own| own.name == *name)?);
        let mut all = turns(tiles.cell_shape(), Gid::EMPTY, &drawn.pictures[0]);
        let (flips, _) = all.find(|(_, turned)| *turned == tiles[tile].picture)?;
        reoriented(stack, tiles.topology(), flips.orientation(tiles.topology()))
    }

    /// `store` is given each set's picture, and returns its file's name.
    pub fn into_sets(self, mut store: impl FnMut(&Picture) -> String) -> Vec<Set> {
        let (tiles, source) = (self.document.tiles(), self.document.source());
        let names = self.packed.iter().map(|&tile| tiles.name(Paint::Group(tiles[tile].family)).to_owned());
        let names: Vec<String> = names.collect();
        let packed: Vec<_> = names.iter().zip(self.packed.iter().map(|&tile| &tiles[tile].picture)).collect();
        let last = (!packed.is_empty()).then(|| Sheet::packed(&source.name, tiles.size(), &packed));
        let sheets = self.sheets.iter().copied().chain(last.as_ref().map(|sheet| (self.first_packed, sheet)));
        sheets.map(|(firstgid, sheet)| set_of(sheet, firstgid, store(&sheet.picture), source.tile_set())).collect()
    }
}

/// The flips of a gid that Tiled can draw in the cell, each with its picture. Tiled turns a hexagon as it is, which
/// fits only a regular one.
fn turns(shape: CellShape, gid: Gid, picture: &Picture) -> impl Iterator<Item = (Gid, Picture)> {
    let shape = if shape.topology.is_hex() { shape } else { CellShape { topology: Topology::Square, ..shape } };
    let all = gid.flips(shape.topology).map(move |own| (own, own.orientation(shape.topology)));
    let fitting = all.filter(move |(_, by)| by.keeps_rows() || shape.hexagon().is_none_or(Hexagon::is_regular));
    fitting.map(move |(own, by)| (own, shape.turned(picture, by)))
}

fn reoriented(stack: &[Gid], topology: Topology, by: Orientation) -> Option<Vec<Gid>> {
    let flip = |&gid: &Gid| match gid {
        Gid::EMPTY => Some(gid),
        _ => gid.flips(topology).find(|own| own.orientation(topology) == gid.orientation(topology).then(by)),
    };
    stack.iter().map(flip).collect()
}

fn set_of(sheet: &Sheet, firstgid: u32, image: String, tile_set: Option<&TileSet>) -> Set {
    let (places, [width, height]) = (sheet.tiles.extent, sheet.picture.size());
    let named = sheet.named().map(|(place, name)| {
        let rest = fields(json!({"properties": [{"name": "name", "type": "string", "value": name}]}));
        Tile { id: places.index(place) as u32, rest, ..Tile::default() }
    });
    let terrains = tile_set.and_then(|set| wang_set(sheet, set));
    let turns = terrains.is_some() && tile_set.is_some_and(|set| set.tiles.iter().all(|tile| tile.turns));
    let flips = Transformations { hflip: true, vflip: true, rotate: true, preferuntransformed: true };
    Set {
        firstgid,
        name: sheet.name.clone(),
        tilewidth: sheet.atlas.tile_size[0],
        tileheight: sheet.atlas.tile_size[1],
        margin: sheet.atlas.margin,
        spacing: sheet.atlas.spacing,
        image: Some(image),
        tiles: Some(named.collect()),
        transformations: turns.then_some(flips),
        wangsets: terrains.map(|terrains| vec![terrains]),
        rest: fields(
            json!({"columns": places.x, "tilecount": places.volume(), "imagewidth": width, "imageheight": height}),
        ),
        ..Set::default()
    }
}

/// The terrains on a sheet's tiles, so that Tiled's terrain brush goes on where Wavesmith left off.
fn wang_set(sheet: &Sheet, TileSet { terrains, .. }: &TileSet) -> Option<WangSet> {
    let number = |name: Option<&str>| {
        terrains.list.iter().zip(1..=u8::MAX).find(|(own, _)| Some(&*own.name) == name).map_or(0, |(_, number)| number)
    };
    let tile = |(place, name): (_, &String)| WangTile {
        tileid: sheet.tiles.extent.index(place) as u32,
        wangid: terrains.on(name).map(number),
    };
    let wangtiles: Vec<WangTile> = sheet.named().map(tile).filter(|tile| tile.wangid != [0; 8]).collect();
    let uses = |corners: bool| {
        let spots = Spot::all().filter(|spot| spot.is_corner() == corners);
        wangtiles.iter().any(|tile| spots.clone().any(|spot| tile.wangid[spot.index()] != 0))
    };
    let kind = match (uses(true), uses(false)) {
        (false, false) => return None,
        (true, false) => "corner",
        (false, true) => "edge",
        (true, true) => "mixed",
    };
    let no_icon = || fields(json!({"tile": -1}));
    let colors = terrains.list.iter().map(|terrain| WangColour {
        name: terrain.name.clone(),
        color: terrain.colour.with_alpha(255).to_string(),
        probability: Some(Decimal(1.0)),
        rest: no_icon(),
    });
    Some(WangSet { name: "Terrains".into(), kind: kind.into(), colors: colors.collect(), wangtiles, rest: no_icon() })
}
