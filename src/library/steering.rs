//! Weights, exclusions and constraints.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::Canvas;
use crate::document::constraints::{Constraint, Demand};
use crate::error::{Error, Result};
use crate::model::{Subject, TileId};

impl Canvas {
    fn tiles_named(&self, names: &[&str]) -> Result<BTreeSet<TileId>> {
        let tiles = self.document.tiles();
        let paints = names.iter().map(|name| tiles.find(name)).collect::<Result<Vec<_>>>()?;
        Ok(paints.into_iter().flat_map(|paint| tiles.originals_of(paint)).collect())
    }

    fn check_single_grid(&self) -> Result<()> {
        if self.document.model.is_assembly() {
            return Err(Error::setting("An assembly cannot be seamless, and takes no constraints"));
        }
        Ok(())
    }

    fn constrain(&mut self, demand: Demand, tiles: &[&str]) -> Result<()> {
        self.check_single_grid()?;
        let constraint = Constraint { demand, tiles: self.tiles_named(tiles)? };
        self.edit(|document, _| {
            document.impose(vec![constraint]);
            Ok(())
        })
    }

    /// Whether the output tiles with itself in x and y. Choices that break the seam are cleared.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Pos};
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.set_seamless(true)?;
    /// canvas.fill()?;
    /// assert_eq!(canvas.tile_at(Pos::flat(-1, 0)), canvas.tile_at(Pos::flat(23, 0)));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_seamless(&mut self, seamless: bool) -> Result<()> {
        seamless.then(|| self.check_single_grid()).transpose()?;
        self.edit(|document, _| {
            document.set_seamless(seamless);
            Ok(())
        })
    }

    /// How often a tile is picked. At 0 it appears only where paint needs it.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.set_weight("tree", 0.0)?;
    /// canvas.fill()?;
    /// assert!(canvas.size().positions().all(|pos| canvas.tile_at(pos) != Some("tree 0")));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_weight(&mut self, tile: &str, weight: f64) -> Result<()> {
        let tiles = self.tiles_named(&[tile])?;
        self.changed().set_weights(tiles.into_iter().map(Subject::Tile), weight)
    }

    /// An excluded tile never appears.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Pos};
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.set_excluded("tree", true)?;
    /// assert!(canvas.paint("tree", [Pos::flat(2, 2)]).is_err());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_excluded(&mut self, tile: &str, excluded: bool) -> Result<()> {
        let tiles = self.tiles_named(&[tile])?;
        self.edit(|document, _| {
            document.set_excluded(tiles.into_iter().map(Subject::Tile), excluded);
            Ok(())
        })
    }

    /// Whether the output is made to hold what the sample holds, large things included, in its proportions. It is on
    /// for maps and voxel models, and off for pictures.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut canvas = Canvas::bundled("lava")?;
    /// canvas.set_match_sample(true);
    /// canvas.fill()?;
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_match_sample(&mut self, match_sample: bool) {
        self.changed().match_sample = match_sample;
    }

    /// Fills the four sides with any of these tiles, in place of an earlier border.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Pos};
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.set_border(&["lake"])?;
    /// canvas.fill()?;
    /// assert_eq!(canvas.tile_at(Pos::flat(0, 9)), Some("lake 0"));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_border(&mut self, tiles: &[&str]) -> Result<()> {
        self.constrain(Demand::Border([true; 4]), tiles)
    }

    /// Keeps the number of cells with these tiles within a range.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.set_count(&["tree"], 12..=12)?;
    /// canvas.fill()?;
    /// assert_eq!(canvas.size().positions().filter(|&pos| canvas.tile_at(pos) == Some("tree 0")).count(), 12);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_count(&mut self, tiles: &[&str], range: RangeInclusive<u32>) -> Result<()> {
        self.constrain(Demand::Count { least: *range.start(), most: *range.end() }, tiles)
    }

    /// Makes all cells with these tiles one region, as the floor of a level must be.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut canvas = Canvas::bundled("terraces")?;
    /// canvas.connect(&["walkway", "bridge"])?;
    /// canvas.fill()?;
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn connect(&mut self, tiles: &[&str]) -> Result<()> {
        self.constrain(Demand::Connected, tiles)
    }
}
