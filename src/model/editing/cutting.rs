//! Cutting a sprite sheet into the tiles of a set.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{Error, Result};
use crate::grid::Direction;
use crate::model::pictures::Picture;
use crate::model::source::{Atlas, Origin, SetTile, Sheet, Source, TileSet, edge_labels::matching};
use crate::model::tiles::patch::Patch;

impl Source {
    /// A sheet as a tile set whose tiles stay upright, and meet where their sides look alike.
    pub fn of_sheet(name: String, picture: Arc<Picture>, atlas: Atlas) -> Result<Self> {
        let mut set = TileSet::default();
        set.add_sheet(&name, picture, atlas)?;
        Ok(Self::new(name, Origin::TileSet(Arc::new(set))))
    }

    /// The source's picture, as it was opened, as a sheet.
    pub fn cut_as_sheet(&self, atlas: Atlas) -> Result<Self> {
        let picture = self.original_sample().ok_or_else(|| Error::setting("Only a picture can be cut into tiles"))?;
        Self::of_sheet(self.name.clone(), picture.clone(), atlas)
    }

    /// The tile set with a further label on every plain surface, by which all of them meet.
    pub fn with_surfaces_joined(&self) -> Self {
        let mut joined = self.clone();
        let tiles = joined.tile_set_mut().into_iter().flat_map(|set| &mut set.tiles);
        for tile in tiles.filter(|tile| tile.is_surface()) {
            tile.edges[..Direction::FLAT.len()].iter_mut().for_each(|label| label.push_str(",surface"));
        }
        joined
    }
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
            let tiles = self.cut(name, &picture, atlas);
            if tiles.extent.volume() > 1 {
                self.sheets.push(Sheet { name: name.into(), picture, atlas, tiles });
            }
        }
        if follows_looks && self.tiles.len() > before && self.check().is_ok() {
            self.label_edges_by_look();
            self.weigh_by_look(before);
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
                tile.set_turning(turns);
                self.tiles.push_mut(tile).name.clone()
            });
            placed.names[number] = Some(name.clone());
        }
        placed
    }

    /// Whether no label was typed or imported, so that all can be made anew without loss.
    fn has_rules_from_looks(&self) -> bool {
        let is_made = |label: &String| {
            label.trim_end_matches(['<', '>']).strip_prefix('e').is_some_and(|number| number.parse::<u32>().is_ok())
        };
        self.pieces.is_empty() && self.tiles.iter().all(|tile| tile.edges[..Direction::FLAT.len()].iter().all(is_made))
    }

    /// With equal weights a map is all borders and bushes. So from the tile `first` on, plain ground weighs more, and
    /// things that stand on it weigh less.
    fn weigh_by_look(&mut self, first: usize) {
        const GROUND: f64 = 40.0;
        const THING: f64 = 0.5;
        let tiles = &mut self.tiles[first..];
        let is_ground =
            |tile: &SetTile| !self.topology.has_levels() && tile.is_surface() && !has_thing(&tile.pictures[0]);
        let mut variants: FxHashMap<String, f64> = FxHashMap::default();
        tiles
            .iter()
            .filter(|tile| is_ground(tile))
            .for_each(|tile| *variants.entry(tile.edges[0].clone()).or_default() += 1.0);
        for tile in tiles.iter_mut().filter(|tile| tile.is_surface() && !self.topology.has_levels()) {
            tile.weight = if is_ground(tile) { (GROUND / variants[&tile.edges[0]]).round().max(1.0) } else { THING };
        }
    }
}

impl SetTile {
    /// Whether the tile could cover a canvas alone with no lines running through it, going by its labels.
    pub fn is_surface(&self) -> bool {
        let first = &self.edges[0];
        let is_even = !first.is_empty() && *first == matching(first, Direction::East);
        is_even && self.edges[..Direction::FLAT.len()].iter().all(|label| label == first)
    }
}

/// Whether much of a tile is of colours that its rim lacks.
fn has_thing(tile: &Picture) -> bool {
    const ALIKE: u8 = 24;
    let (width, height) = (tile.width(), tile.height());
    // The corners show the ground, even where a plant reaches the middle of a side.
    let is_in_corner = |at: u32, length: u32| 4 * at.min(length - 1 - at) < length;
    let rim = tile
        .extent()
        .positions()
        .filter(|&pos| Direction::FLAT.iter().any(|&side| tile.extent().has_on_side(pos, side)));
    let ground = rim.filter(|pos| is_in_corner(pos.x as u32, width) && is_in_corner(pos.y as u32, height));
    let ground: FxHashSet<_> = ground.map(|pos| tile.at(pos)).collect();
    let strange = tile.pixels().iter().filter(|pixel| ground.iter().all(|own| own.distance(**pixel) > ALIKE));
    strange.count() * 10 > tile.pixels().len()
}
