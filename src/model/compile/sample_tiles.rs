//! Cutting samples into tiles.

use rustc_hash::FxHashMap;

use crate::error::{Error, Result};
use crate::grid::{Extent, Orientation, Pos};
use crate::model::pictures::{CellShape, Colour, Picture};
use crate::model::tiles::{TileGrid, TileId, Tiles};
use crate::model::{pieces::Candidates, source::Source};

impl Tiles {
    /// The tiles in the samples and their turns and mirrors, each weighted by its share in per cent.
    pub(super) fn cut_from(samples: &[&Picture], source: &Source) -> Result<Self> {
        let (learning, topology) = (&source.learning, source.topology());
        let [x, y] = learning.tile_size;
        let mut tiles = Self::new(CellShape { topology, block: topology.extent(x, y, x), hex_side: None });
        let mut pixels = Vec::new();
        let block = tiles.block();
        let is_one_column = |first: &Picture| first.extent().divided(block).is_some_and(|cells| cells.x * cells.z == 1);
        if let Some(first) = source.first_tiles.as_deref().filter(|first| is_one_column(first)) {
            for picture in (0..first.height() / block.y).map(|y| first.block(Pos::flat(0, y as i32), block)) {
                tiles.find_or_add(picture)?;
            }
        }
        for sample in samples {
            for pos in tiles.extent_of(sample)?.positions() {
                tiles.copy_cell(sample, pos, &mut pixels);
                let known = tiles.by_picture.get(&pixels[..]).copied();
                let tile = if let Some(known) = known { known } else { tiles.find_or_add(sample.block(pos, block))? };
                tiles.tiles[tile.index()].weight += 1.0;
            }
        }
        let counts: Vec<f64> = tiles.tiles.iter_mut().map(|tile| std::mem::take(&mut tile.weight)).collect();
        let share = 100.0 / counts.iter().sum::<f64>() / learning.orientations(topology).count() as f64;
        for (upright, count) in counts.into_iter().enumerate().filter(|&(_, count)| count > 0.0) {
            for orientation in learning.orientations(topology) {
                let picture = tiles.tiles[upright].picture.reoriented(orientation);
                let tile = tiles.find_or_add(picture)?;
                tiles.tiles[tile.index()].weight += count * share;
            }
        }
        for at in 0..tiles.tiles.len() {
            tiles.tiles[at].weight = ((tiles.tiles[at].weight * 100.0).round() / 100.0).max(0.01);
            for orientation in Orientation::all() {
                let found = tiles.showing(&tiles.tiles[at].picture.reoriented(orientation));
                tiles.tiles[at].reoriented[orientation.index()] = found;
            }
        }
        Ok(tiles)
    }

    fn find_or_add(&mut self, picture: Picture) -> Result<TileId> {
        if let Some(known) = self.showing(&picture) {
            return Ok(known);
        }
        if let &[colour] = picture.pixels() {
            let family = self.add_family(colour.to_string());
            return self.add(self.next_tile(colour.to_string(), family, picture, 0.0));
        }
        let relative = Orientation::all().find_map(|orientation| self.showing(&picture.reoriented(orientation)));
        let family = match relative {
            Some(relative) => self[relative].family,
            None => self.add_family(format!("tile{}", self.group_ids().count())),
        };
        self.add_variant(family, picture, 0.0)
    }

    /// The picture's size in tiles.
    pub fn extent_of(&self, picture: &Picture) -> Result<Extent> {
        let (whole, block) = (picture.extent(), self.block());
        let unit = picture.topology().unit();
        if picture.has_levels() && !self.topology().has_levels() {
            return Err(Error::setting("The source is flat, so it cannot take a voxel model"));
        }
        let remedy = "Crop it, or change the tile size";
        let uneven = || format!("A picture of {whole} {unit} does not divide into tiles of {block}. {remedy}");
        whole.divided(block).ok_or_else(|| Error::setting(uneven()))
    }

    /// The picture as tiles, with a hole where no tile matches. With pieces, only a transparent cell may be a hole.
    pub fn read(&self, picture: &Picture, wrap: bool) -> Result<TileGrid> {
        let (extent, mut pixels) = (self.extent_of(picture)?, Vec::new());
        if !self.has_pieces() {
            let cells = extent.positions().map(|pos| {
                self.copy_cell(picture, pos, &mut pixels);
                self.by_picture.get(&pixels[..]).copied()
            });
            return Ok(TileGrid { cells: cells.collect(), extent });
        }
        let mut alike = FxHashMap::<&[Colour], Vec<TileId>>::default();
        self.listed().for_each(|tile| alike.entry(self[tile].picture.pixels()).or_default().push(tile));
        let candidates = |pos| {
            self.copy_cell(picture, pos, &mut pixels);
            let may_be_hole = pixels.iter().all(|&colour| colour == Colour::CLEAR);
            Candidates { tiles: alike.get(&pixels[..]).map_or(&[], Vec::as_slice), may_be_hole }
        };
        self.exact_cover(extent, wrap, &extent.positions().map(candidates).collect::<Vec<_>>())
    }

    fn copy_cell(&self, picture: &Picture, cell: Pos, pixels: &mut Vec<Colour>) {
        let corner = cell.times(self.block());
        pixels.clear();
        pixels.extend(self.block().positions().map(|within| picture.at(corner + within)));
    }
}
