//! The library's face: one document, and what can be done with it.

mod generating;
mod opening;
mod reading;
mod steering;

pub use opening::SampleSettings;
pub use reading::{Object, Piece};

use crate::document::{Document, Limits, Mark, Policy, Possibilities, Run};
use crate::error::{Error, Result};
use crate::grid::{Cell, Extent, Pos};

/// A source, the paint put on it, and the generator's choices.
///
/// Tiles are named as on the command line: `#rrggbb` for a colour, `NAME K` for a variant of a tile, and `NAME` for
/// any of them or for a group. A method that fails leaves the canvas as it was. A canvas can be sent to another thread.
///
/// ```
/// # use wavesmith::Canvas;
/// let mut canvas = Canvas::bundled("pipes")?;
/// let filled = std::thread::spawn(move || canvas.fill().map(|()| canvas));
/// assert!(filled.join().unwrap()?.is_complete());
/// # Ok::<(), wavesmith::Error>(())
/// ```
pub struct Canvas {
    document: Document,
    possibilities: Possibilities,
    /// Kept between steps, so that stepping gives the same cells as filling.
    run: Option<Run>,
    limits: Limits,
}

impl std::fmt::Debug for Canvas {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Canvas")
            .field("source", &self.document.source().name)
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}

impl Canvas {
    fn of(mut document: Document) -> Self {
        let mut possibilities = Possibilities::default();
        // Rules that cannot fill this size may fill another, so that is an error only when generating.
        let _ = possibilities.settle(&mut document);
        Self { document, possibilities, run: None, limits: Limits::default() }
    }

    fn edit(&mut self, change: impl FnOnce(&mut Document, &mut Possibilities) -> Result<()>) -> Result<()> {
        let mut document = self.document.clone();
        change(&mut document, &mut self.possibilities)?;
        self.possibilities.settle(&mut document)?;
        document.annotate();
        *self.changed() = document;
        Ok(())
    }

    fn changed(&mut self) -> &mut Document {
        self.run = None;
        &mut self.document
    }

    fn cells(&self, positions: impl IntoIterator<Item = Pos>) -> Result<Vec<Cell>> {
        let outside = |pos| Error::setting(format!("The cell {pos} lies outside the canvas of {}", self.size()));
        positions.into_iter().map(|pos| self.document.grid().cell(pos).ok_or_else(|| outside(pos))).collect()
    }

    /// Changes the size. The work stays at the top left. Only a 3D source can have several levels.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Extent};
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.resize(Extent::flat(40, 24))?;
    /// assert!(canvas.resize(Extent { x: 8, y: 8, z: 4 }).is_err());
    /// assert_eq!(canvas.size(), Extent::flat(40, 24));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn resize(&mut self, size: Extent) -> Result<()> {
        self.edit(|document, _| document.resized(size, Pos::default()).map(|resized| *document = resized))
    }

    /// Paints the cells. Choices and older paint that are in the way re-form to fit.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Pos};
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.paint("lake", (4..9).map(|x| Pos::flat(x, 6)))?;
    /// canvas.fill()?;
    /// assert_eq!(canvas.tile_at(Pos::flat(8, 6)), Some("lake 0"));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn paint(&mut self, tile: &str, cells: impl IntoIterator<Item = Pos>) -> Result<()> {
        let paint = self.document.tiles().find(tile)?;
        let marks: Vec<Mark> = self.cells(cells)?.into_iter().map(|cell| (cell, paint)).collect();
        self.edit(|document, possibilities| {
            possibilities.paint(document, &marks, Policy::default())?.whole().map(|painted| *document = painted)
        })
    }

    /// Clears paint and choices in the cells, and in the whole of any piece that they are part of.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Pos};
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.fill()?;
    /// canvas.erase([Pos::flat(3, 3)])?;
    /// assert_eq!(canvas.tile_at(Pos::flat(3, 3)), None);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn erase(&mut self, cells: impl IntoIterator<Item = Pos>) -> Result<()> {
        let cells = self.cells(cells)?;
        self.changed().erase(cells);
        Ok(())
    }
}
