//! Laying a picture onto the canvas.

use super::{Document, Misfit};
use crate::error::Result;
use crate::grid::Pos;
use crate::model::{Colour, Paint, Picture};

impl Document {
    /// A canvas of the picture's size, with its tiles as paint. Transparent cells are left open.
    pub fn with_picture(&self, picture: &Picture) -> Result<Self> {
        let mut blank = self.reframed(self.tiles().extent_of(picture)?, Pos::default())?;
        blank.clear();
        blank.retouched(picture)
    }

    /// Where the picture differs from the document's own, the picture wins, and its tiles become paint.
    pub fn retouched(&self, picture: &Picture) -> Result<Self> {
        let (read, [width, height]) = (self.tiles().read(picture)?, self.tiles().size());
        let mut document =
            if read.extent == self.size { self.clone() } else { self.reframed(read.extent, Pos::default())? };
        for (cell, pos) in document.grid().cells().zip(read.extent.positions()) {
            let pixels = picture.crop(pos.x as u32 * width, pos.y as u32 * height, [width, height]);
            let is_clear = pixels.pixels().iter().all(|&colour| colour == Colour::CLEAR);
            // Two tiles may look alike, so the pictures are compared, not the tiles.
            if document.choices.get(cell).map_or(is_clear, |tile| self.tiles()[tile].picture == pixels) {
                continue;
            }
            document.erase([cell]);
            let mut alike = self.tiles().originals().filter(|&tile| self.tiles()[tile].picture == pixels);
            match read.get(pos) {
                _ if is_clear => {}
                Some(tile) if alike.nth(1).is_some() => {
                    document.paint.set(cell, Some(self.tiles().any_of(self.tiles()[tile].family)));
                }
                Some(tile) => {
                    document.paint.set(cell, Some(Paint::Tile(tile)));
                }
                None => {
                    document.misfits.set(cell, Some(Misfit::Foreign));
                }
            }
        }
        document.show_paint();
        Ok(document)
    }
}
