//! The picture that leaves the editor. Undecided cells are transparent.

use super::scene::shrunk;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::grid::{Cell, Extent};
use crate::model::{Colour, Picture, TileId, Tiles};

pub fn picture_size(document: &Document, scale: u32) -> Result<[u32; 2]> {
    if scale == 0 {
        return Err(Error::setting("The scale must be at least 1"));
    }
    let ([across, down], size) = (document.tiles().size(), document.size);
    let pixels = |cells: u32, each: u32| (u64::from(cells) * u64::from(each)).saturating_mul(scale.into());
    Picture::checked_size(pixels(size.x, across), pixels(size.y, down))
}

pub fn picture(document: &Document, scale: u32) -> Result<Picture> {
    let [width, height] = picture_size(document, scale)?;
    let picture = mosaic(document.tiles(), document.size, |at| document.choices.get(Cell(at as u32)));
    Ok(if scale == 1 { picture } else { picture.resized(width, height) })
}

/// Tiles side by side, numbered row by row.
pub fn mosaic(tiles: &Tiles, extent: Extent, tile: impl Fn(usize) -> Option<TileId>) -> Picture {
    let [across, down] = tiles.size();
    let mut picture = Picture::filled(extent.x * across, extent.y * down, Colour::CLEAR);
    for (pos, tile) in extent.positions().enumerate().filter_map(|(at, pos)| Some((pos, tile(at)?))) {
        picture.paste(pos.x as u32 * across, pos.y as u32 * down, &tiles[tile].picture);
    }
    picture
}

/// A picture of about `side` pixels at most, at a cost that does not grow with the canvas.
pub fn thumbnail(document: &Document, side: u32) -> Picture {
    let (tiles, size) = (document.tiles(), document.size);
    let longest = size.x.max(size.y);
    let (stride, each) = (longest.div_ceil(side), tiles.size().map(|full| (side / longest).clamp(1, full)));
    let small: Vec<Picture> = tiles.ids().map(|tile| shrunk(&tiles[tile].picture, each)).collect();
    Picture::from_fn(size.x.div_ceil(stride) * each[0], size.y.div_ceil(stride) * each[1], |x, y| {
        let tile = document.choices.get(Cell(y / each[1] * stride * size.x + x / each[0] * stride));
        tile.map_or(Colour::CLEAR, |tile| small[tile.index()].get(x % each[0], y % each[1]))
    })
}
