//! Making an output the next sample.

use std::sync::Arc;

use super::carry_over::{cropped, with_source};
use crate::document::state::Document;
use crate::error::{Error, Result};
use crate::grid::{Bounds, Extent, Pos};
use crate::model::{Colour, Paint, Patch, Picture, Source, TileId, Tiles};

/// An empty canvas that learns from a box of the output. The settings stay, and so do the tiles' names and order.
pub fn learnt_from_output(document: &Document, bounds: Bounds) -> Result<Document> {
    let part = cropped(document, bounds)?;
    if !part.is_complete() {
        return Err(Error::setting("A sample cannot have open cells. Fill them, or select a finished part"));
    }
    if document.assembly.is_some() {
        return Err(Error::setting("An assembly cannot be its own sample. Export it as .vox, and open that"));
    }
    let (tiles, mut blank) = (document.tiles(), document.clone());
    let tile = |pos| part.tile_at(part.grid().cell(pos)?);
    let mut source = if document.source().sample().is_some() {
        let column = Extent::flat(1, tiles.listed().count() as u32);
        let first_tiles = Some(Arc::new(laid_out(tiles, column, |pos| Some(TileId(pos.y as u16)))));
        Source { first_tiles, ..document.source().with_sample(laid_out(tiles, part.size(), tile)) }
    } else {
        document.model.source_learnt_from(Patch::from_fn(part.size(), tiles, |pos| tile(pos).map(Paint::Tile)))
    };
    source.learning.wrap_input = document.settings.seamless && part.size() == document.size();
    // A tile set has no settings for a sample, and without matching the output would not follow the new sample.
    blank.settings.match_sample |= !document.source().has_samples();
    blank.clear();
    blank.reroll(document.settings.seed);
    with_source(&blank, source)
}

fn laid_out(tiles: &Tiles, extent: Extent, tile: impl Fn(Pos) -> Option<TileId>) -> Picture {
    let mut picture = Picture::plain(extent.times(tiles.block()), Colour::CLEAR);
    for (pos, tile) in extent.positions().filter_map(|pos| Some((pos, tile(pos)?))) {
        picture.paste(pos.times(tiles.block()), &tiles[tile].picture);
    }
    picture
}
