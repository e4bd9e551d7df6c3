//! The canvas, and painting on it.

use std::path::Path;

use crate::document::{Document, Limits};
use crate::error::{Error, Result};
use crate::formats::{picture, read_sketch};
use crate::grid::{Extent, Pos};
use crate::model::Colour;
use crate::ops::{self, Operation, Workspace, cells_at};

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
    pub(super) workspace: Workspace,
    pub(super) limits: Limits,
}

impl std::fmt::Debug for Canvas {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let source = &self.document().source().name;
        f.debug_struct("Canvas").field("source", source).field("size", &self.size()).finish_non_exhaustive()
    }
}

impl Canvas {
    /// Rules that cannot fill this size may fill another size, so that is an error only when generating.
    pub(super) fn of(document: Document) -> Result<Self> {
        Ok(Self { workspace: Workspace::open(document, [])?, limits: Limits::default() })
    }

    pub(super) fn document(&self) -> &Document {
        self.workspace.document()
    }

    /// For an operation that checks nothing and leaves the rules alone.
    pub(super) fn apply_infallible(&mut self, operation: Operation) {
        let outcome = self.workspace.apply(operation);
        debug_assert_eq!(outcome, Ok(()));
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
        self.workspace.apply(ops::canvas::resize(<[u32; 3]>::from(size).map(Some), Pos::default()))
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
        let paint = self.document().tiles().find(tile)?;
        let marks = cells_at(self.document(), cells)?.into_iter().map(|cell| (cell, paint));
        self.workspace.apply(ops::painting::paint_all(marks.collect()))
    }

    /// Paints from a picture that is stretched over the canvas, and clears the choices. `legend` names the tile or group
    /// for a colour such as `#3070d0`. Any other colour stands for the group that is nearest in colour, and transparent
    /// pixels paint nothing. Where two groups cannot touch, cells are left for the tiles that lead across.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut canvas = Canvas::bundled("countryside")?;
    /// canvas.sketch("samples/pictures/islands.png", &[])?;
    /// canvas.fill()?;
    /// assert!(canvas.sketch("samples/pictures/islands.png", &[("#000000", "moon")]).is_err());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn sketch(&mut self, path: impl AsRef<Path>, legend: &[(&str, &str)]) -> Result<()> {
        let entry = |&(code, name): &(&str, &str)| {
            let colour = Colour::named(code).ok_or_else(|| Error::setting(format!("“{code}” is no colour")))?;
            Ok((colour, Some(name.to_owned())))
        };
        let (sketch, legend) = if legend.is_empty() {
            read_sketch(path.as_ref(), self.workspace.document().tiles())?
        } else {
            let legend = legend.iter().map(entry).collect::<Result<_>>()?;
            (picture::read(path.as_ref())?, legend)
        };
        self.workspace.apply(ops::painting::sketch(sketch, legend))
    }

    /// Clears paint and choices in the cells, in their images in a mirror, and in the whole of any piece that they are
    /// part of. Objects that the generator put there go too.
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
        self.workspace.apply(ops::painting::erase(cells_at(self.document(), cells)?))
    }
}
