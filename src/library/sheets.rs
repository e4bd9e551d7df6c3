//! Sprite sheets, and the turning and terrains of their tiles.

use std::path::Path;
use std::sync::Arc;

use super::canvas::Canvas;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::formats::{files, picture};
use crate::model::analysis::sprite_sheet::sheet_layout;
use crate::model::{Atlas, Source, Spot};
use crate::ops;

/// How tiles lie in a sprite sheet, in pixels.
///
/// ```
/// # use wavesmith::SheetLayout;
/// let mut layout = SheetLayout::new([16, 16]);
/// (layout.margin, layout.spacing) = (1, 1);
/// assert_eq!(SheetLayout::guess("samples/sheets/orchard.png")?, Some(layout));
/// # Ok::<(), wavesmith::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SheetLayout {
    /// A tile's width and height.
    pub tile_size: [u32; 2],
    /// What lies above and left of the first tile.
    pub margin: u32,
    /// What lies between two tiles.
    pub spacing: u32,
}

impl SheetLayout {
    /// Tiles with no margin and no spacing.
    pub fn new(tile_size: [u32; 2]) -> Self {
        Self { tile_size, margin: 0, spacing: 0 }
    }

    /// The layout of a picture that looks like a sprite sheet, and `None` for any other picture.
    pub fn guess(path: impl AsRef<Path>) -> Result<Option<Self>> {
        let guess = sheet_layout(&picture::read(path.as_ref())?);
        Ok(guess.map(|Atlas { tile_size, margin, spacing }| Self { tile_size, margin, spacing }))
    }
}

impl Canvas {
    /// An empty canvas with a sprite sheet's tiles, which stay upright and meet where their sides look alike. Each is
    /// named after the file and its place, counted from 0.
    ///
    /// ```
    /// # use wavesmith::{Canvas, SheetLayout};
    /// let path = "samples/sheets/orchard.png";
    /// let canvas = Canvas::open_sheet(path, SheetLayout::guess(path)?.unwrap())?;
    /// assert_eq!(canvas.tile_names().next(), Some("orchard-0 0"));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn open_sheet(path: impl AsRef<Path>, layout: SheetLayout) -> Result<Self> {
        let (path, SheetLayout { tile_size, margin, spacing }) = (path.as_ref(), layout);
        let (picture, atlas) = (Arc::new(picture::read(path)?), Atlas { tile_size, margin, spacing });
        Self::of(Document::new(Source::of_sheet(files::stem(path), picture, atlas)?, None)?)
    }

    /// Whether all tiles of a tile set are also used turned and mirrored.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut canvas = Canvas::open_auto("samples/sheets/orchard.png")?;
    /// let upright = canvas.tile_names().count();
    /// canvas.set_tiles_turn(true)?;
    /// assert!(canvas.tile_names().count() > 2 * upright);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_tiles_turn(&mut self, turn: bool) -> Result<()> {
        self.workspace.apply(ops::tile_set::set_turning_of_all(turn))
    }

    /// Paints a terrain on corners and edges of a tile: "top", "top right", "right" and so on round to "top left".
    /// Sides with the same terrains meet, and the terrain becomes a group. `None` clears them.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Pos};
    /// let mut canvas = Canvas::open_auto("samples/sheets/orchard.png")?;
    /// canvas.paint_terrain(Some("water"), "orchard-9", &["top left", "top right", "bottom left", "bottom right"])?;
    /// canvas.paint("water", [Pos::flat(4, 4)])?;
    /// canvas.fill()?;
    /// assert_eq!(canvas.tile_at(Pos::flat(4, 4)), Some("orchard-9 0"));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn paint_terrain(&mut self, terrain: Option<&str>, tile: &str, spots: &[&str]) -> Result<()> {
        let mark = |name: &&str| {
            Ok(((tile.to_owned(), Spot::named(name).map_err(Error::setting)?), terrain.map(String::from)))
        };
        self.workspace.apply(ops::terrains::paint(spots.iter().map(mark).collect::<Result<_>>()?))
    }

    /// Like [`Self::paint_terrain`], on one corner or edge and on all others in the set that look like it.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Pos};
    /// let mut canvas = Canvas::open_auto("samples/sheets/orchard.png")?;
    /// canvas.fill_terrain(Some("water"), "orchard-0", "bottom right")?;
    /// canvas.paint("water", [Pos::flat(4, 4)])?;
    /// canvas.fill()?;
    /// let open_water = [9, 19, 20, 23].map(|place| format!("orchard-{place} 0"));
    /// assert!(open_water.iter().any(|tile| canvas.tile_at(Pos::flat(4, 4)) == Some(tile)));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn fill_terrain(&mut self, terrain: Option<&str>, tile: &str, spot: &str) -> Result<()> {
        let start = (tile.to_owned(), Spot::named(spot).map_err(Error::setting)?);
        self.workspace.apply(ops::terrains::fill(start, terrain.map(String::from)))
    }
}
