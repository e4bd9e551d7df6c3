//! Weights, exclusions and constraints.

use std::ops::RangeInclusive;

use super::canvas::Canvas;
use crate::document::ConstraintKind;
use crate::error::Result;
use crate::ops::{self, Target};

impl Canvas {
    fn constrain(&mut self, kind: ConstraintKind, tiles: &[&str]) -> Result<()> {
        self.workspace.apply(ops::constraints::impose(vec![(kind, Target::named(tiles))]))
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
        self.workspace.apply(ops::canvas::set_seamless(seamless))
    }

    /// How often a tile is picked. At 0 it appears only where paint needs it. A group's weight is how often
    /// the groups above it pick it, and leaves its tiles elsewhere alone.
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
        self.workspace.apply(ops::weights::set_by_name(tile.into(), weight))
    }

    /// Keeps the present weights and weight maps under a name, in place of any set of that name. Sets are saved with
    /// the canvas, and the editor shows them.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.set_weight("tree", 0.0)?;
    /// canvas.keep_weight_set("bare")?;
    /// canvas.set_weight("tree", 50.0)?;
    /// canvas.recall_weight_set("bare")?;
    /// canvas.fill()?;
    /// assert!(canvas.size().positions().all(|pos| canvas.tile_at(pos) != Some("tree 0")));
    /// assert!(canvas.weight_sets().eq(["bare"]));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn keep_weight_set(&mut self, name: &str) -> Result<()> {
        self.workspace.apply(ops::weights::keep_set(name.into()))
    }

    /// Goes back to the weights and weight maps of a set, for the cells that are generated from now on.
    pub fn recall_weight_set(&mut self, name: &str) -> Result<()> {
        self.workspace.apply(ops::weights::recall_set(name.into()))
    }

    /// Deletes a set. The present weights stay.
    pub fn remove_weight_set(&mut self, name: &str) -> Result<()> {
        self.workspace.apply(ops::weights::remove_set(name.into()))
    }

    /// The names of the sets, in alphabetical order.
    pub fn weight_sets(&self) -> impl Iterator<Item = &str> {
        self.workspace.document().steering.weight_sets.keys().map(String::as_str)
    }

    /// Gives a colour a name, which every method then accepts in place of its code. An empty name takes it away.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Pos};
    /// let mut canvas = Canvas::bundled("islands")?;
    /// canvas.rename_colour("#93c655", "meadow")?;
    /// canvas.paint("meadow", [Pos::flat(9, 9)])?;
    /// assert_eq!(canvas.tile_at(Pos::flat(9, 9)), Some("#93c655"));
    /// assert_eq!(canvas.colour_name("#93c655").as_deref(), Some("meadow"));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn rename_colour(&mut self, colour: &str, name: &str) -> Result<()> {
        self.workspace.apply(ops::source::rename_colour(colour.into(), name.into()))
    }

    /// A colour's given name, or else words such as "dark green". `None` if the source has no such colour.
    pub fn colour_name(&self, colour: &str) -> Option<String> {
        let tiles = self.workspace.document().tiles();
        tiles.find_colour(colour).ok().map(|tile| tiles.colour_name(tile))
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
        self.workspace.apply(ops::weights::exclude(Target::named(&[tile]), excluded))
    }

    /// Shares unpainted ground among the top groups, by their weights, in patches about this many cells wide. 0 turns
    /// that off. It takes a flat tile set with groups.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// Canvas::bundled("countryside")?.set_patches(12)?;
    /// assert!(Canvas::bundled("lava")?.set_patches(12).is_err());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_patches(&mut self, cells: u32) -> Result<()> {
        self.workspace.apply(ops::canvas::set_patches(cells))
    }

    /// Whether the output is made to hold what the sample holds, large things included, in its proportions. It is on
    /// for maps and voxel models, and off for pictures.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut town = Canvas::bundled("town")?;
    /// let mut kinds_of_tile = |match_sample| -> wavesmith::Result<usize> {
    ///     town.set_match_sample(match_sample);
    ///     town.reroll();
    ///     town.fill()?;
    ///     Ok(town.size().positions().map(|pos| town.tile_at(pos)).collect::<std::collections::HashSet<_>>().len())
    /// };
    /// assert!(kinds_of_tile(true)? > kinds_of_tile(false)?);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_match_sample(&mut self, match_sample: bool) {
        self.apply_infallible(ops::canvas::set_match_sample(match_sample));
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
        self.constrain(ConstraintKind::Border([true; 4]), tiles)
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
        self.constrain(ConstraintKind::Count { least: *range.start(), most: *range.end() }, tiles)
    }

    /// Makes all cells with these tiles one region, as the floor of a level must be.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Pos};
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.paint("lake", [Pos::flat(4, 2), Pos::flat(19, 2)])?;
    /// canvas.connect(&["lake"])?;
    /// canvas.fill()?;
    /// assert!((4..19).all(|x| (0..24).any(|y| canvas.tile_at(Pos::flat(x, y)) == Some("lake 0"))));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn connect(&mut self, tiles: &[&str]) -> Result<()> {
        self.constrain(ConstraintKind::Connected, tiles)
    }
}
