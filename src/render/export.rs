//! The picture that leaves the editor. Undecided cells are transparent.

use super::scene::shrunk;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::grid::{Cell, Extent, Pos};
use crate::model::{Colour, Picture, TileId, Tiles};

pub fn picture_size(document: &Document, scale: u32) -> Result<[u32; 2]> {
    if scale == 0 {
        return Err(Error::setting("The scale must be at least 1"));
    }
    let ([across, down], size) = (document.tiles().size(), document.size);
    let pixels = |cells: u32, each: u32| (u64::from(cells) * u64::from(each)).saturating_mul(scale.into());
    Picture::checked_size(pixels(size.x, across), pixels(size.y, down))
}

/// What a picture shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layers {
    Map,
    Objects,
    Both,
}

/// The map alone.
pub fn picture(document: &Document, scale: u32) -> Result<Picture> {
    layers(document, Layers::Map, scale)
}

pub fn layers(document: &Document, layers: Layers, scale: u32) -> Result<Picture> {
    let [width, height] = picture_size(document, scale)?;
    let tile = |at| document.choices.get(Cell(at as u32)).filter(|_| layers != Layers::Objects);
    let mut picture = mosaic(document.tiles(), document.size, tile);
    if layers != Layers::Map {
        draw_objects(document, &mut picture);
    }
    Ok(if scale == 1 { picture } else { picture.resized(width, height) })
}

/// Each object is a disc of its kind's colour, or the whole cell where that is too small for one.
fn draw_objects(document: &Document, picture: &mut Picture) {
    let [across, down] = document.tiles().size();
    let off_centre = |at: i32, side: u32| (2 * at + 1) as f32 / side as f32 - 1.0;
    let is_inside =
        |pos: &Pos| across.min(down) < 4 || off_centre(pos.x, across).powi(2) + off_centre(pos.y, down).powi(2) < 0.6;
    let disc: Vec<Pos> = Extent::flat(across, down).positions().filter(is_inside).collect();
    for (object, kind) in
        document.objects.placed.iter().filter_map(|object| Some((object, document.objects.kind(object.kind)?)))
    {
        let [left, top] = [object.at.x as u32 * across, object.at.y as u32 * down];
        disc.iter().for_each(|pos| picture.set(left + pos.x as u32, top + pos.y as u32, kind.colour));
    }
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
