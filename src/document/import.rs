//! Laying a picture onto the canvas.

use super::{Document, Misfit};
use crate::error::Result;
use crate::grid::Pos;
use crate::model::{Paint, Picture};

impl Document {
    /// A canvas of the picture's size, with its tiles as paint. Transparent cells are left open.
    pub fn with_picture(&self, picture: &Picture) -> Result<Self> {
        let mut blank = self.reframed(self.tiles().extent_of(picture)?, Pos::default())?;
        blank.clear();
        blank.retouched(picture)
    }

    /// Where the picture differs from the document's own, the picture wins, and its tiles become paint.
    pub fn retouched(&self, picture: &Picture) -> Result<Self> {
        let read = self.tiles().read(picture, self.seamless)?;
        let mut document =
            if read.extent == self.size { self.clone() } else { self.reframed(read.extent, Pos::default())? };
        for (cell, pos) in document.grid().cells().zip(read.extent.positions()) {
            let pixels = picture.block(pos, self.tiles().block());
            let is_clear = pixels.is_clear();
            // Two tiles may look alike, so the pictures are compared, not the tiles.
            if document.choices.get(cell).map_or(is_clear, |tile| self.tiles()[tile].picture == pixels) {
                continue;
            }
            document.erase_cell(cell);
            let mut alike = self.tiles().originals().filter(|&tile| self.tiles()[tile].picture == pixels);
            match read.get(pos) {
                _ if is_clear => {}
                Some(tile) if self.tiles()[tile].atom.is_none() && alike.nth(1).is_some() => {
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
