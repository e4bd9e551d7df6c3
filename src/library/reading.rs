//! Getting the result out.

use std::path::Path;

use super::canvas::Canvas;
use crate::document::pieces_in;
use crate::error::{Error, Result};
use crate::formats::{self, Export};
use crate::grid::{Extent, Pos};
use crate::render;

/// A tile of several cells, as it lies on the canvas.
///
/// ```
/// # use wavesmith::Canvas;
/// let mut canvas = Canvas::bundled("tetrominoes")?;
/// canvas.fill()?;
/// assert!(canvas.pieces().all(|piece| piece.cells.len() == 4));
/// # Ok::<(), wavesmith::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece<'a> {
    /// Its name in the tile set.
    pub name: &'a str,
    /// All that it covers.
    pub cells: Vec<Pos>,
}

impl Canvas {
    /// The size in cells.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Extent};
    /// assert_eq!(Canvas::bundled("castle")?.size(), Extent::flat(24, 24));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn size(&self) -> Extent {
        self.document().size()
    }

    /// Whether every cell is decided.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// assert!(!canvas.is_complete());
    /// canvas.fill()?;
    /// assert!(canvas.is_complete());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn is_complete(&self) -> bool {
        self.document().is_complete()
    }

    /// The names of all tiles.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// assert!(Canvas::bundled("castle")?.tile_names().any(|name| name == "tree 0"));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn tile_names(&self) -> impl Iterator<Item = &str> {
        self.document().tiles().outward_tiles().map(|tile| self.document().tiles()[tile].name.as_str())
    }

    /// The name of a cell's tile, if the cell is on the canvas and decided.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Pos};
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.fill()?;
    /// assert!(canvas.tile_at(Pos::flat(0, 0)).is_some() && canvas.tile_at(Pos::flat(-1, 0)).is_none());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn tile_at(&self, pos: Pos) -> Option<&str> {
        let document = self.document();
        Some(&document.tiles()[document.tiles().outward(document.tile_at(document.grid().cell(pos)?)?)].name)
    }

    /// The pieces, in the order of their first cells.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut canvas = Canvas::bundled("tetrominoes")?;
    /// canvas.fill()?;
    /// assert_eq!(canvas.pieces().count(), 100);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_>> {
        let grid = self.document().grid();
        let positions = move |cells: Vec<_>| cells.into_iter().map(|cell| grid.pos(cell)).collect();
        pieces_in(self.document()).map(move |piece| Piece { name: piece.name, cells: positions(piece.cells) })
    }

    /// The size in pixels or voxels, and red, green, blue and alpha for each: x fastest, then y, then z. Open cells and
    /// empty voxels are transparent. Square cells lie side by side, and hexagons and staggered diamonds as on the canvas.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let canvas = Canvas::bundled("lava")?;
    /// let (size, rgba) = canvas.to_rgba()?;
    /// assert_eq!(rgba.len(), 4 * size.volume());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn to_rgba(&self) -> Result<(Extent, Vec<u8>)> {
        let (document, topology) = (self.document(), self.document().topology());
        let is_interlocked = !topology.is_box() && !topology.has_levels();
        let picture =
            if is_interlocked { render::picture(document, 1) } else { render::voxels(document, render::Layers::Map) };
        picture.map(|picture| (picture.extent(), picture.bytes()))
    }

    /// The canvas as a `.wavesmith` document, for [`Self::from_bytes`].
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.fill()?;
    /// assert!(Canvas::from_bytes(&canvas.to_bytes()?)?.is_complete());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        formats::document::encode(self.document()).map_err(|cause| Error::write("the bytes", cause))
    }

    /// Writes a `.png`, `.wavesmith`, `.json`, `.csv`, `.tmx`, `.tmj`, `.ldtk`, `.vox` or `.glb` file. The first two
    /// reopen with [`Self::open`].
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// # let folder = tempfile::tempdir().unwrap();
    /// # let path = folder.path().join("map.png");
    /// canvas.fill()?;
    /// canvas.save(&path)?;
    /// assert!(Canvas::open(&path)?.is_complete());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        formats::export(self.document(), path.as_ref(), Export::default())
    }
}
