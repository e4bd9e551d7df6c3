//! A map as its own rules draw it.

use std::collections::BTreeMap;

use super::scene::shrunk;
use crate::document::Document;
use crate::grid::{Bounds, Extent, Pos};
use crate::model::{Colour, MapCells, Picture, PlacedSprite, TileId, Tiles};

pub struct AutoTiled<'a, F> {
    pub tiles: &'a Tiles,
    pub extent: Extent,
    pub seed: u64,
    pub tile_at: F,
}

/// The document's choices.
pub fn auto_tiled(document: &Document) -> AutoTiled<'_, impl Fn(Pos) -> Option<TileId>> {
    let (grid, seed) = (document.grid(), document.settings.seed);
    let tile_at = move |pos| document.choices().get(grid.cell(pos)?);
    AutoTiled { tiles: document.tiles(), extent: document.size(), seed, tile_at }
}

impl<F: Fn(Pos) -> Option<TileId>> AutoTiled<'_, F> {
    /// An area with `size` pixels to a cell, and undecided cells clear. `None` for a map without such rules, and for
    /// cells so much smaller than they were drawn that their plain colours say more.
    pub fn picture(&self, area: Bounds, size: [u32; 2], is_shown: Option<&[bool]>) -> Option<Picture> {
        const SMALLEST: u32 = 4;
        let (tiles, layers) = (self.tiles, self.tiles.layers()?);
        let rules = layers.auto_tiling.as_ref().filter(|_| size[0] >= SMALLEST.min(layers.cell_size[0]))?;
        let stack_at = |pos| tiles.stack((self.tile_at)(pos)?).cloned();
        let cells = MapCells { extent: self.extent, seed: self.seed, stack_at: &stack_at };
        let scaled =
            |pixels: i64, axis: usize| (pixels * i64::from(size[axis])).div_euclid(layers.cell_size[axis].into());
        let small = |own: Picture| shrunk(&own, [0, 1].map(|axis| scaled(own.size()[axis].into(), axis).max(1) as u32));
        let (block, mut pictures) = (Extent::flat(size[0], size[1]), BTreeMap::new());
        let mut picture = Picture::plain(area.extent().times(block), layers.background);
        for PlacedSprite { sprite, corner, opacity } in rules.sprites(&cells, area, is_shown) {
            let Some(own) = pictures.entry(sprite).or_insert_with(|| rules.picture(sprite).map(small)) else {
                continue;
            };
            let start = area.min.times(block).axes();
            picture.overlay_at([0, 1].map(|axis| scaled(corner[axis], axis) - i64::from(start[axis])), own, opacity);
        }
        let clear = Picture::plain(block, Colour::CLEAR);
        for pos in area.positions().filter(|&pos| stack_at(pos).is_none()) {
            let added = (self.tile_at)(pos).map(|tile| shrunk(&tiles[tile].picture, size));
            picture.paste((pos - area.min).times(block), added.as_ref().unwrap_or(&clear));
        }
        Some(picture)
    }
}
