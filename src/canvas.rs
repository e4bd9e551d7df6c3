//! The library's face: one document, and what can be done with it.

use std::path::Path;
use std::time::Duration;

use crate::document::{Document, Limits, Mark, Policy, Possibilities, Run};
use crate::error::{Error, Result};
use crate::formats::{self, Export, Input, bundled};
use crate::grid::{Cell, Extent, Pos};
use crate::model::{Colour, Learning, Picture, Source, Subject};
use crate::render;
use crate::solver::Order;

/// How rules are learnt from a picture. Start from [`SampleSettings::default`].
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
    /// The pixels across and down in one tile. Default 1 by 1.
    pub tile_size: [u32; 2],
}

impl Default for SampleSettings {
    fn default() -> Self {
        let Learning { pattern_size, symmetry, wrap_input, ground, tile_size, .. } = Learning::default();
        Self { pattern_size, symmetry, wrap_input, ground, tile_size }
    }
}

/// A source, the paint put on it, and the generator's choices.
///
/// Tiles are named as on the command line: `#rrggbb` for a colour, `NAME K` for a variant of a tile, and `NAME` for
/// any of them or for a group. A method that fails leaves the canvas as it was.
pub struct Canvas {
    document: Document,
    possibilities: Possibilities,
    /// Kept between steps, so that stepping gives the same cells as filling.
    run: Option<Run>,
    limits: Limits,
}

impl Canvas {
    fn of(mut document: Document) -> Self {
        let mut possibilities = Possibilities::default();
        // Rules that cannot fill this size may fill another, so that is an error only when generating.
        let _ = possibilities.settle(&mut document);
        Self { document, possibilities, run: None, limits: Limits::default() }
    }

    /// Opens a picture or a tile set as an empty canvas, or continues a document or an exported PNG.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        match formats::open(path.as_ref())? {
            Input::Source(source) => Document::new(source, None).map(Self::of),
            Input::Document(document) => Ok(Self::of(document)),
        }
    }

    /// An empty canvas for one of the sources that `wavesmith samples` lists.
    pub fn bundled(name: &str) -> Result<Self> {
        let entry =
            bundled::find(name).ok_or_else(|| Error::setting(format!("No bundled source is called “{name}”")))?;
        entry.document().map(Self::of)
    }

    /// An empty canvas that learns from pixels: red, green, blue and alpha, row by row.
    pub fn from_rgba(width: u32, height: u32, rgba: &[u8], settings: &SampleSettings) -> Result<Self> {
        let (pixels, rest) = rgba.as_chunks::<4>();
        if pixels.is_empty() || !rest.is_empty() || pixels.len() != Extent::flat(width, height).volume() {
            return Err(Error::setting(format!("{} bytes are not a picture of {width}×{height} pixels", rgba.len())));
        }
        let picture =
            Picture::from_fn(width, height, |x, y| Colour::of_pixel(pixels[y as usize * width as usize + x as usize]));
        let SampleSettings { pattern_size, symmetry, wrap_input, ground, tile_size } = *settings;
        let learning = Learning { pattern_size, symmetry, wrap_input, ground, tile_size, ..Learning::default() };
        Document::new(Source { learning, ..Source::of_sample("sample", picture) }, None).map(Self::of)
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

    fn subjects(&self, tile: &str) -> Result<Vec<Subject>> {
        let tiles = self.document.tiles();
        Ok(tiles.originals_of(tiles.find(tile)?).into_iter().map(Subject::Tile).collect())
    }

    /// The size in cells.
    pub fn size(&self) -> Extent {
        self.document.size
    }

    /// Changes the size. The work stays at the top left.
    pub fn resize(&mut self, size: Extent) -> Result<()> {
        self.edit(|document, _| document.resized(size, Pos::default()).map(|resized| *document = resized))
    }

    /// Whether the output tiles with itself. Choices that break the seam are cleared.
    pub fn set_seamless(&mut self, seamless: bool) -> Result<()> {
        self.edit(|document, _| {
            document.set_seamless(seamless);
            Ok(())
        })
    }

    /// The same canvas and seed always give the same cells, within one version of Wavesmith.
    pub fn set_seed(&mut self, seed: u64) {
        self.changed().seed = seed;
    }

    /// Which cell the generator decides next.
    pub fn set_order(&mut self, order: Order) {
        self.changed().order = order;
    }

    /// Whether the weights are corrected on the way, so that tile shares follow the sample's.
    pub fn set_match_sample(&mut self, match_sample: bool) {
        self.changed().match_sample = match_sample;
    }

    /// When [`Self::fill`] gives up. With `None`, the default, it does after 20 seconds without progress.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.limits.time = limit;
    }

    /// How often a tile is picked. At 0 it appears only where paint needs it.
    pub fn set_weight(&mut self, tile: &str, weight: f64) -> Result<()> {
        let subjects = self.subjects(tile)?;
        self.changed().set_weights(subjects, weight)
    }

    /// An excluded tile never appears.
    pub fn set_excluded(&mut self, tile: &str, excluded: bool) -> Result<()> {
        let subjects = self.subjects(tile)?;
        self.edit(|document, _| {
            document.set_excluded(subjects, excluded);
            Ok(())
        })
    }

    /// Paints the cells. Choices and older paint that are in the way re-form to fit.
    pub fn paint(&mut self, tile: &str, cells: impl IntoIterator<Item = Pos>) -> Result<()> {
        let paint = self.document.tiles().find(tile)?;
        let marks: Vec<Mark> = self.cells(cells)?.into_iter().map(|cell| (cell, paint)).collect();
        self.edit(|document, possibilities| {
            possibilities.paint(document, &marks, Policy::default())?.whole().map(|painted| *document = painted)
        })
    }

    /// Clears paint and choices in the cells.
    pub fn erase(&mut self, cells: impl IntoIterator<Item = Pos>) -> Result<()> {
        let cells = self.cells(cells)?;
        self.changed().erase(cells);
        Ok(())
    }

    /// Clears every choice. Paint stays.
    pub fn reroll(&mut self) {
        let document = self.changed();
        document.reroll(document.seed);
    }

    fn with_run<T>(&mut self, advance: impl FnOnce(&mut Run) -> Result<T>) -> Result<T> {
        let mut run = self.run.take().map_or_else(|| self.possibilities.run(&self.document), Ok)?;
        let outcome = advance(&mut run)?;
        run.store_in(&mut self.document);
        self.document.annotate();
        self.run = (!self.document.is_complete()).then_some(run);
        Ok(outcome)
    }

    /// Makes one decision, with all that follows from it. True once every cell is decided.
    pub fn step(&mut self) -> Result<bool> {
        self.with_run(Run::step)
    }

    /// Decides every open cell.
    pub fn fill(&mut self) -> Result<()> {
        self.fill_while(|_| true)
    }

    /// Like [`Self::fill`], but asks every few milliseconds whether to go on, giving the progress from 0 to 1.
    pub fn fill_while(&mut self, mut go_on: impl FnMut(f32) -> bool) -> Result<()> {
        let limits = self.limits;
        self.with_run(|run| {
            run.finish(limits, |run| if go_on(run.progress()) { Ok(()) } else { Err(Error::Cancelled) })
        })
    }

    /// The names of all tiles.
    pub fn tile_names(&self) -> impl Iterator<Item = &str> {
        self.document.tiles().originals().map(|tile| self.document.tiles()[tile].name.as_str())
    }

    /// The name of a cell's tile, if the cell is on the canvas and decided.
    pub fn tile_at(&self, pos: Pos) -> Option<&str> {
        let tiles = self.document.tiles();
        Some(&tiles[tiles[self.document.choices.get(self.document.grid().cell(pos)?)?].original].name)
    }

    /// The name and cell of each object, for a document in which the editor has defined some.
    pub fn objects(&self) -> impl Iterator<Item = (&str, Pos)> {
        let objects = &self.document.objects;
        objects.placed.iter().map(|object| (objects.name(object.kind), object.at))
    }

    /// The name and cells of each piece.
    pub fn pieces(&self) -> impl Iterator<Item = (&str, Vec<Pos>)> {
        let grid = self.document.grid();
        self.document
            .pieces()
            .map(move |piece| (piece.name, piece.cells.into_iter().map(|cell| grid.pos(cell)).collect()))
    }

    /// The picture's width, height and pixels: red, green, blue and alpha, row by row. Open cells are transparent.
    pub fn to_rgba(&self) -> Result<(u32, u32, Vec<u8>)> {
        render::picture(&self.document, 1).map(|picture| (picture.width(), picture.height(), picture.bytes()))
    }

    /// Writes a `.png`, `.wavesmith`, `.json`, `.csv`, `.vox` or `.glb` file. The first two reopen with [`Self::open`].
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        formats::export(&self.document, path.as_ref(), Export::default())
    }
}
