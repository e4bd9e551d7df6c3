//! Running the generator.

use std::time::Duration;

use super::canvas::Canvas;
use crate::document::Run;
use crate::error::{Error, Result};
use crate::ops;
use crate::solver::Order;

impl Canvas {
    /// The same canvas and seed always give the same cells, within one version of Wavesmith.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// let [first, again] = [(); 2].map(|()| {
    ///     canvas.reroll();
    ///     canvas.set_seed(7);
    ///     canvas.fill().and_then(|()| canvas.to_rgba())
    /// });
    /// assert_eq!(first?, again?);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_seed(&mut self, seed: u64) {
        self.apply_infallible(ops::canvas::set_seed(seed));
    }

    /// Which cell the generator decides next.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Order, Pos};
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.set_order(Order::Scanline);
    /// canvas.step()?;
    /// assert!(canvas.tile_at(Pos::flat(0, 0)).is_some());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_order(&mut self, order: Order) {
        self.apply_infallible(ops::canvas::set_order(order));
    }

    /// When [`Self::fill`] gives up. With `None`, the default, it does after 20 seconds without progress.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.set_time_limit(Some(std::time::Duration::from_secs(60)));
    /// canvas.fill()?;
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.limits.time = limit;
    }

    /// Clears every choice. Paint and the seed stay.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.fill()?;
    /// canvas.reroll();
    /// assert!(!canvas.is_complete());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn reroll(&mut self) {
        self.apply_infallible(ops::canvas::clear_choices());
    }

    /// Makes one decision, with all that follows from it. True once every cell is decided. When matching the sample,
    /// further steps rework the full canvas before that.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// while !canvas.step()? {
    ///     // Draw the canvas here, to watch it grow.
    /// }
    /// assert!(canvas.is_complete());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn step(&mut self) -> Result<bool> {
        self.workspace.generate(Run::step)
    }

    /// Decides every open cell. Earlier choices change only if the open cells cannot be filled round them.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.fill()?;
    /// assert!(canvas.is_complete());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn fill(&mut self) -> Result<()> {
        self.fill_while(|_| true)
    }

    /// For when [`Self::fill`] has failed: tries the sizes nearby for up to `time`, and fills the canvas at the nearest
    /// that works. In an assembly, the size is a component's. Returns a sentence that names the size, or `None`, with the
    /// canvas unchanged, if none was found or the present size works.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Extent};
    /// let mut house = Canvas::bundled("brick-house")?;
    /// house.resize_component("ground floor", Extent { x: 43, y: 14, z: 10 })?;
    /// assert!(house.fill().is_err());
    /// let found = house.fill_at_working_size(std::time::Duration::from_secs(120))?;
    /// assert_eq!(found.as_deref(), Some("It works with “ground floor” at 44×14×10."));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn fill_at_working_size(&mut self, time: Duration) -> Result<Option<String>> {
        let Some(found) = ops::sizes::that_works(self.document(), time, &|| false) else { return Ok(None) };
        let sentence = found.to_string();
        self.workspace.apply(ops::sizes::take(found)).map(|()| Some(sentence))
    }

    /// Like [`Self::fill`], but asks every few milliseconds whether to go on, giving the progress from 0 to 1.
    ///
    /// ```
    /// # use wavesmith::{Canvas, Error, Extent};
    /// # let mut canvas = Canvas::bundled("castle")?;
    /// canvas.resize(Extent::flat(100, 100))?;
    /// assert_eq!(canvas.fill_while(|progress| progress < 0.5), Err(Error::Cancelled));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn fill_while(&mut self, mut go_on: impl FnMut(f32) -> bool) -> Result<()> {
        let ask = |run: &mut Run| if go_on(run.progress()) { Ok(()) } else { Err(Error::Cancelled) };
        self.workspace.generate(|run| run.finish(self.limits, ask))
    }
}
