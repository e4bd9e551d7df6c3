//! Making a canvas.

use std::path::Path;

use super::canvas::Canvas;
use crate::document::{Document, Settings, advice_on_rules, advice_on_source, output_warning};
use crate::error::{Error, Result};
use crate::formats::{self, Input, bundled};
use crate::grid::Extent;
use crate::model::analysis::{Given, sheet_of};
use crate::model::{Colour, Learning, Picture, Source};
use crate::ops;
use crate::plural::counted;

/// How rules are learnt from a sample. Start from [`SampleSettings::default`], or from [`Canvas::sample_settings`].
///
/// ```
/// # use wavesmith::SampleSettings;
/// let mut settings = SampleSettings::default();
/// settings.symmetry = 2;
/// assert_eq!(settings.pattern_size, 3);
/// # Ok::<(), wavesmith::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SampleSettings {
    /// The side of the windows that are learnt. 1 learns only which tiles touch. Default 3.
    pub pattern_size: u32,
    /// How many of the eight turns and mirrors are learnt. Default 8.
    pub symmetry: u8,
    /// Whether the sample wraps round at its edges. Default true.
    pub wrap_input: bool,
    /// Whether the sample's bottom becomes the output's, and appears nowhere higher. Default false.
    pub ground: bool,
    /// Whether each side of the output comes from the same side of the sample. Default false.
    pub framed: bool,
    /// The pixels across and down in one tile. Default 1 by 1.
    pub tile_size: [u32; 2],
}

impl Default for SampleSettings {
    fn default() -> Self {
        Self::of(&Learning::default())
    }
}

impl SampleSettings {
    fn of(&Learning { pattern_size, symmetry, wrap_input, ground, framed, tile_size, .. }: &Learning) -> Self {
        Self { pattern_size, symmetry, wrap_input, ground, framed, tile_size }
    }

    fn learning(&self, subset: Option<String>) -> Learning {
        let Self { pattern_size, symmetry, wrap_input, ground, framed, tile_size } = *self;
        Learning { pattern_size, symmetry, wrap_input, ground, framed, tile_size, subset }
    }
}

impl Canvas {
    /// Opens anything that `wavesmith generate` does. A sample or a tile set gives an empty canvas, and a document or an
    /// exported PNG is continued, with its groups, constraints and objects.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let canvas = Canvas::open("samples/pictures/lava.png")?;
    /// assert!(!canvas.is_complete());
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        match formats::open(path.as_ref())? {
            Input::Source(source) => Document::new(source, None).and_then(Self::of),
            Input::Document(document) => Self::of(document),
        }
    }

    /// Continues a `.wavesmith` document from its bytes, so that a game can have one compiled in.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let saved = Canvas::bundled("castle")?.to_bytes()?;
    /// let mut canvas = Canvas::from_bytes(&saved)?;
    /// canvas.fill()?;
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        formats::document::decode(bytes).map_err(|cause| Error::read("the bytes", cause)).and_then(Self::of)
    }

    /// An empty canvas for one of the sources that `wavesmith samples` lists.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// assert!(Canvas::bundled("terrain")?.size().z > 1);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn bundled(name: &str) -> Result<Self> {
        bundled::open(name).and_then(Self::of)
    }

    /// An empty canvas that learns from pixels: red, green, blue and alpha, row by row.
    ///
    /// ```
    /// # use wavesmith::{Canvas, SampleSettings};
    /// let (black, white) = ([0, 0, 0, 255], [255; 4]);
    /// let chequer = [black, white, white, black].concat();
    /// let canvas = Canvas::from_rgba(2, 2, &chequer, &SampleSettings::default())?;
    /// assert!(canvas.tile_names().eq(["#000000", "#ffffff"]));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn from_rgba(width: u32, height: u32, rgba: &[u8], settings: &SampleSettings) -> Result<Self> {
        let (pixels, rest) = rgba.as_chunks::<4>();
        if pixels.is_empty() || !rest.is_empty() || pixels.len() != Extent::flat(width, height).volume() {
            return Err(Error::setting(format!(
                "A picture of {width}×{height} pixels cannot be made of {}",
                counted(rgba.len(), "byte")
            )));
        }
        let colour = |x, y| Colour::of_pixel(pixels[y as usize * width as usize + x as usize]);
        let source = Source::of_sample("sample", Picture::from_fn(width, height, colour));
        Self::of(Document::new(source.with_learning(settings.learning(None)), None)?)
    }

    /// How the rules are learnt now.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// assert!(Canvas::bundled("meadow")?.sample_settings().ground);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn sample_settings(&self) -> SampleSettings {
        SampleSettings::of(&self.document().source().learning)
    }

    /// Learns the rules anew. Choices that no longer fit are cleared.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut canvas = Canvas::bundled("lava")?;
    /// let mut settings = canvas.sample_settings();
    /// settings.pattern_size = 2;
    /// canvas.set_sample_settings(&settings)?;
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_sample_settings(&mut self, settings: &SampleSettings) -> Result<()> {
        let subset = self.document().source().learning.subset.clone();
        self.workspace.apply(ops::source::set_learning(settings.learning(subset)))
    }

    /// Like [`Self::open`], with the settings that Wavesmith suggests for the file, as `--auto` takes them. It also opens
    /// photos and screenshots that have too many colours to be learnt as they are, and cuts a sprite sheet into tiles.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let canvas = Canvas::open_auto("samples/pictures/meadow.png")?;
    /// assert!(canvas.sample_settings().ground);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn open_auto(path: impl AsRef<Path>) -> Result<Self> {
        match formats::open(path.as_ref())? {
            Input::Source(source) if let Some(atlas) = sheet_of(&source) => {
                Self::of(Document::new(source.cut_as_sheet(atlas)?, None)?)
            }
            Input::Source(source) => Self::of(Settings::suggested(&source, &Given::default()).document(&source)?),
            Input::Document(document) => Self::of(document),
        }
    }

    /// Takes the settings that Wavesmith suggests for the source, and says in one line what they are. Choices are
    /// cleared. Paint stays, and keeps the canvas at its size.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut canvas = Canvas::open("samples/pictures/meadow.png")?;
    /// assert_eq!(canvas.take_suggested_settings()?, "Side view with ground");
    /// assert_eq!(canvas.sample_settings().symmetry, 2);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn take_suggested_settings(&mut self) -> Result<String> {
        let suggested = Settings::suggested(self.document().source(), &Given::default());
        let settings = Settings { seamless: self.document().settings.seamless, ..suggested };
        self.workspace.apply(ops::source::take_settings("", settings.clone()))?;
        Ok(settings.summary(self.document().source()))
    }

    /// Makes the finished canvas the sample, and clears it. The settings and the tiles' names and order stay, and the
    /// sample wraps only if the canvas is seamless.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut canvas = Canvas::bundled("islands")?;
    /// canvas.fill()?;
    /// canvas.use_output_as_sample()?;
    /// assert!(!canvas.is_complete() && !canvas.sample_settings().wrap_input);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn use_output_as_sample(&mut self) -> Result<()> {
        self.workspace.apply(ops::source::use_output_as_sample())
    }

    /// What is likely to be wrong with the source, the steering or the output, in whole sentences.
    ///
    /// ```
    /// # use wavesmith::{Canvas, SampleSettings};
    /// let greys = [[90, 90, 90, 255], [91, 90, 90, 255], [200; 4], [90, 90, 90, 255]].concat();
    /// let canvas = Canvas::from_rgba(2, 2, &greys, &SampleSettings::default())?;
    /// assert!(canvas.advice()[0].contains("near-identical colours"));
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn advice(&self) -> Vec<String> {
        let advice = advice_on_source(self.document()).into_iter().chain(advice_on_rules(self.document()));
        advice.map(|advice| advice.message).chain(output_warning(self.document())).collect()
    }
}
