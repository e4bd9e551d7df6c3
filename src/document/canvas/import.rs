//! Laying a picture onto the canvas.

use super::carry_over::reframed;
use crate::document::state::{Document, Misfit};
use crate::error::Result;
use crate::grid::Pos;
use crate::model::{Paint, Picture};

/// A canvas of the picture's size, with its tiles as paint. Transparent cells are left open.
pub fn with_picture(document: &Document, picture: &Picture) -> Result<Document> {
    let mut blank = reframed(document, document.tiles().extent_of(picture)?, Pos::default())?;
    blank.clear();
    retouched(&blank, picture)
}

/// Where the picture differs from the document's own, the picture wins, and its tiles become paint.
pub fn retouched(document: &Document, picture: &Picture) -> Result<Document> {
    let (tiles, mut changed) = (document.tiles(), document.clone());
    let read = tiles.read(picture, document.settings.seamless)?;
    if read.extent != document.size() {
        changed = reframed(document, read.extent, Pos::default())?;
    }
    for (cell, pos) in changed.grid().cells().zip(read.extent.positions()) {
        let pixels = picture.block(pos, tiles.block());
        let is_clear = pixels.is_clear();
        // Two tiles may look alike, so the pictures are compared, not the tiles.
        if changed.choices().get(cell).map_or(is_clear, |tile| tiles[tile].picture == pixels) {
            continue;
        }
        changed.layers.erase(cell);
        let mut alike = tiles.listed().filter(|&tile| tiles[tile].picture == pixels);
        match read.get(pos) {
            _ if is_clear => {}
            Some(tile) if tiles[tile].atom.is_none() && alike.nth(1).is_some() => {
                changed.layers.put_paint(cell, tiles.any_of(tiles[tile].family), tiles);
            }
            Some(tile) => changed.layers.put_paint(cell, Paint::Tile(tile), tiles),
            None => changed.layers.mark_misfit(cell, Misfit::Foreign),
        }
    }
    Ok(changed)
}
