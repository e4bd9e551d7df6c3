//! Cutting a sprite sheet into the tiles of a set.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::floors::has_thing;
use crate::error::{Error, Result};
use crate::grid::{Direction, Topology};

use crate::model::pictures::{CellShape, Colour, Picture};
use crate::model::source::{Atlas, Origin, SetTile, Sheet, Source, TileSet, edge_labels::matching};
use crate::model::tiles::patch::Patch;

impl Source {
    /// A sheet as a tile set whose squares stay upright, and meet where their sides look alike. If it has no tiles
    /// that lead from floor to floor, those meet with a hard edge.
    pub fn of_sheet(name: String, picture: Arc<Picture>, atlas: Atlas) -> Result<Self> {
        let mut set = TileSet::default();
        atlas.count(&picture)?;
        let (picture, atlas) = without_margins(&picture, atlas).unwrap_or((picture, atlas));
        set.add_sheet(&name, picture, atlas)?;
        if set.topology.is_hex() {
            set.settle_hexagons(true);
        }
        Self::new(name, Origin::TileSet(Arc::new(set))).with_floors_joined_if_apart()
    }

    /// The source's picture, as it was opened, as a sheet.
    pub fn cut_as_sheet(&self, atlas: Atlas) -> Result<Self> {
        let picture = self.original_sample().ok_or_else(|| Error::setting("Only a picture can be cut into tiles"))?;
        Self::of_sheet(self.name.clone(), picture.clone(), atlas)
    }
}

/// A sheet of hexagons that do not reach the sides of their places, packed so that they do.
fn without_margins(sheet: &Picture, atlas: Atlas) -> Option<(Arc<Picture>, Atlas)> {
    let places = atlas.places(sheet);
    let tiles = places.positions().map(|place| (place, atlas.tile(sheet, place)));
    let (used, tiles): (Vec<_>, Vec<_>) = tiles.filter(|(_, tile)| !tile.is_clear()).unzip();
    let trimmed = CellShape::trim_hexagons(&Vec::from_iter(&tiles))?;
    let block = trimmed.first()?.extent();
    let mut packed = Picture::plain(places.times(block), Colour::CLEAR);
    used.into_iter().zip(&trimmed).for_each(|(place, tile)| packed.paste(place.times(block), tile));
    Some((Arc::new(packed), Atlas::tight([block.x, block.y])))
}

impl TileSet {
    /// Adds the sheet's tiles, less empty ones and repeats, and returns how many. A voxel model is one block.
    /// The new tiles turn if all others do, and get labels if all others have theirs from their looks.
    pub fn add_sheet(&mut self, name: &str, picture: Arc<Picture>, atlas: Atlas) -> Result<usize> {
        let (before, follows_looks) = (self.tiles.len(), self.has_rules_from_looks());
        if picture.has_levels() {
            self.add_tiles(name, &[(*picture).clone()]);
        } else {
            atlas.count(&picture)?;
            if self.names().next().is_none() && self.topology == Topology::Square {
                let tiles = Vec::from_iter(atlas.places(&picture).positions().map(|place| atlas.tile(&picture, place)));
                let shaped = Self::for_pictures(&Vec::from_iter(tiles.iter().filter(|tile| !tile.is_clear())));
                (self.topology, self.hex_side) = (shaped.topology, shaped.hex_side);
            }
            let tiles = self.cut(name, &picture, atlas);
            if tiles.extent.volume() > 1 {
                self.sheets.push(Sheet { name: name.into(), picture, atlas, tiles });
            }
        }
        if follows_looks && self.tiles.len() > before && self.check().is_ok() {
            self.label_edges_by_look();
            if self.topology == Topology::Square {
                self.weigh_by_look(before);
            }
        }
        Ok(self.tiles.len() - before)
    }

    /// Tiles are numbered by their place from 0, as Tiled numbers them.
    fn cut(&mut self, stem: &str, sheet: &Picture, atlas: Atlas) -> Patch {
        let turns = !self.tiles.is_empty() && self.tiles.iter().all(|tile| tile.turns);
        let mut known: FxHashMap<_, _> =
            self.tiles.iter().map(|tile| (tile.pictures[0].clone(), tile.name.clone())).collect();
        let mut placed = Patch::blank(atlas.places(sheet));
        for (number, place) in placed.extent.positions().enumerate() {
            let picture = atlas.tile(sheet, place);
            if picture.is_clear() {
                continue;
            }
            let name = known.entry(picture).or_insert_with_key(|picture| {
                let wanted = if placed.names.len() == 1 { stem.into() } else { format!("{stem}-{number}") };
                let mut tile = SetTile::upright(self.unused_name(&wanted, false), picture.clone());
                tile.set_turning(CellShape { block: picture.extent(), ..self.cell_shape() }, turns);
                self.tiles.push_mut(tile).name.clone()
            });
            placed.names[number] = Some(name.clone());
        }
        placed
    }

    /// Whether no label was typed or imported, so that all can be made anew without loss.
    pub(super) fn has_rules_from_looks(&self) -> bool {
        let is_made = |label: &String| {
            label.trim_end_matches(['<', '>']).strip_prefix('e').is_some_and(|number| number.parse::<u32>().is_ok())
        };
        self.pieces.is_empty() && self.tiles.iter().all(|tile| tile.edges[..Direction::FLAT.len()].iter().all(is_made))
    }

    /// With equal weights a map is a maze of borders, full of bushes. So from the tile `first` on, the ground that most
    /// sides show weighs most. Things on a ground weigh little, and so do borders that lead away from the main ground.
    fn weigh_by_look(&mut self, first: usize) {
        const MAIN_GROUND: f64 = 24.0;
        const OTHER_GROUND: f64 = 2.0;
        const INNER_BORDER: f64 = 0.15;
        /// As a share of its ground.
        const THING: f64 = 0.015;
        let mut grounds: BTreeMap<[String; 2], Vec<(usize, bool)>> = BTreeMap::new();
        for (at, tile) in self.tiles.iter().enumerate().skip(first).filter(|(_, tile)| is_opaque(tile) && repeats(tile))
        {
            let labels = [Direction::West, Direction::North].map(|side| tile.edges[side.index()].clone());
            grounds.entry(labels).or_default().push((at, has_thing(&tile.pictures[0])));
        }
        grounds.retain(|_, tiles| tiles.iter().any(|&(_, has_thing)| !has_thing));
        let sides = |tile: &SetTile, labels: &[String; 2]| tile.edges.iter().filter(|own| labels.contains(own)).count();
        let shown = |labels: &&[String; 2]| self.tiles.iter().map(|tile| sides(tile, labels)).sum::<usize>();
        let main = grounds.keys().max_by_key(shown).filter(|_| first == 0);
        if let Some(main) = main {
            self.tiles.iter_mut().filter(|tile| sides(tile, main) == 0).for_each(|tile| {
                // A see-through tile that has nothing to do with the ground is meant for another layer.
                tile.weight = if is_opaque(tile) { INNER_BORDER } else { 0.0 };
            });
        }
        for (labels, tiles) in &grounds {
            let total = if Some(labels) == main { MAIN_GROUND } else { OTHER_GROUND };
            let plain = tiles.iter().filter(|&&(_, has_thing)| !has_thing).count();
            for &(at, has_thing) in tiles {
                let weight = if has_thing { total * THING } else { total / plain as f64 };
                self.tiles[at].weight = (weight * 100.0).round().max(1.0) / 100.0;
            }
        }
    }
}

fn is_opaque(tile: &SetTile) -> bool {
    tile.pictures[0].pixels().iter().all(|pixel| pixel.alpha() == u8::MAX)
}

/// Whether the tile could cover a canvas alone.
fn repeats(tile: &SetTile) -> bool {
    let meets_itself = |way: Direction| matching(&tile.edges[way.index()], way) == tile.edges[way.opposite().index()];
    meets_itself(Direction::East) && meets_itself(Direction::South)
}
