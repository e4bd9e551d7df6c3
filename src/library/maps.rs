//! A layered map as the source: structures, layers, levels and further maps.

use std::path::Path;

use super::canvas::Canvas;
use crate::error::{Error, Result};
use crate::formats::{self, Sample};
use crate::grid::{Axis, Bounds, Extent, Pos};
use crate::ops::{self, source::SampleList};

/// A thing of several cells that was found in a map, such as a house. [`Canvas::paint`] puts one down with its top left
/// in the cell. Its name also works for a weight (1 is as in the map), a count and an exclusion.
///
/// ```
/// # use wavesmith::{Canvas, Pos};
/// let mut canvas = Canvas::bundled("town-map")?;
/// let house = canvas.structures().max_by_key(|own| own.size.volume()).map(|own| own.name.to_owned()).unwrap();
/// canvas.paint(&house, [Pos::flat(3, 3)])?;
/// canvas.set_count(&[&house], 2..=2)?;
/// canvas.fill()?;
/// # Ok::<(), wavesmith::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Structure<'a> {
    /// Guessed at first.
    pub name: &'a str,
    /// The box round its cells.
    pub size: Extent,
}

impl Canvas {
    /// The structures of the map that is the source.
    pub fn structures(&self) -> impl Iterator<Item = Structure<'_>> {
        self.document().tiles().structures().map(|(_, own)| Structure { name: &own.name, size: own.extent })
    }

    /// Finds structures and terrains. Opening a map does that, so this is for documents that were saved without them.
    pub fn find_brushes(&mut self) -> Result<()> {
        self.workspace.apply(ops::maps::find_brushes())
    }

    /// Makes a structure of what stands in a box of the map, given by two opposite corners.
    pub fn add_structure(&mut self, name: &str, corner: Pos, opposite: Pos) -> Result<()> {
        self.workspace.apply(ops::maps::add_structure(name.into(), 0, Bounds::between(corner, opposite)))
    }

    /// Gives a structure another name.
    pub fn rename_structure(&mut self, old: &str, new: &str) -> Result<()> {
        self.workspace.apply(ops::maps::rename_structure(old.into(), new.into()))
    }

    /// The structure's tiles stay, and follow the rules one by one.
    pub fn remove_structure(&mut self, name: &str) -> Result<()> {
        self.workspace.apply(ops::maps::remove_structure(name.into()))
    }

    /// Joins two structures, under the first name, in the way that the map most often has them touch.
    pub fn merge_structures(&mut self, first: &str, second: &str) -> Result<()> {
        self.workspace.apply(ops::maps::merge_structures(first.into(), second.into()))
    }

    /// Cuts a structure in two, with so many columns on the left.
    pub fn split_structure_after_columns(&mut self, name: &str, columns: u32) -> Result<()> {
        self.workspace.apply(ops::maps::split_structure(name.into(), Axis::X, columns))
    }

    /// Cuts a structure in two, with so many rows above.
    pub fn split_structure_after_rows(&mut self, name: &str, rows: u32) -> Result<()> {
        self.workspace.apply(ops::maps::split_structure(name.into(), Axis::Y, rows))
    }

    /// The names of the map's tile layers, from the lowest up. `LAYER/TILE` paints a tile on that layer alone.
    pub fn layers(&self) -> impl Iterator<Item = &str> {
        self.document().tiles().layers().into_iter().flat_map(|own| &own.layers).map(|layer| layer.name.as_str())
    }

    /// A locked layer keeps what it holds, and the other layers are generated to fit it.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// let mut canvas = Canvas::bundled("town-map")?;
    /// canvas.fill()?;
    /// let ground = canvas.layers().next().unwrap().to_owned();
    /// canvas.set_layer_locked(&ground, true)?;
    /// canvas.reroll();
    /// canvas.fill()?;
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn set_layer_locked(&mut self, layer: &str, locked: bool) -> Result<()> {
        self.workspace.apply(ops::maps::lock_layer(layer.into(), locked))
    }

    /// The names of the levels of the LDtk project that is the source.
    pub fn levels(&self) -> Vec<String> {
        self.document().source().levels().names
    }

    /// Learns from one level of an LDtk project alone, or with `None` from all, as at first.
    pub fn choose_level(&mut self, name: Option<&str>) -> Result<()> {
        self.workspace.apply(ops::maps::choose_level(name.map(String::from)))
    }

    /// Writes an LDtk project with `count` new levels: this canvas, and variations of it from the next seeds. The
    /// project is a copy of the source's, if the source is one.
    ///
    /// ```
    /// # use wavesmith::Canvas;
    /// # let folder = tempfile::tempdir().unwrap();
    /// # let path = folder.path().join("castles.ldtk");
    /// let mut canvas = Canvas::bundled("castle")?;
    /// canvas.fill()?;
    /// canvas.save_levels(&path, 3)?;
    /// assert_eq!(Canvas::open(&path)?.levels().len(), 3);
    /// # Ok::<(), wavesmith::Error>(())
    /// ```
    pub fn save_levels(&self, path: impl AsRef<Path>, count: u32) -> Result<()> {
        formats::check_levels(self.document(), count.into())?;
        formats::export_levels(&ops::with_variations(self.document(), count, &|| false)?, path.as_ref())
    }

    /// Learns from a further picture or map. Maps pool what they teach, whatever the order of their layers.
    pub fn add_sample(&mut self, path: impl AsRef<Path>) -> Result<()> {
        self.add_to(SampleList::Further, path.as_ref())
    }

    /// Forbids what a picture or a map shows: its patterns, or the tiles that touch in it.
    pub fn add_negative_sample(&mut self, path: impl AsRef<Path>) -> Result<()> {
        self.add_to(SampleList::Negative, path.as_ref())
    }

    fn add_to(&mut self, list: SampleList, path: &Path) -> Result<()> {
        let add = match formats::read_sample(path)? {
            Sample::Picture(picture) => ops::source::add_sample(list, picture),
            Sample::Map(map) => ops::maps::add_map(list, *map),
        };
        self.workspace.apply(add.read_from(path.into()))
    }

    /// Gives the canvas the size of a half-drawn map, and its drawn cells as paint. With `kept_layers`, just those
    /// layers are taken, and are locked.
    pub fn lay_map(&mut self, path: impl AsRef<Path>, kept_layers: &[&str]) -> Result<()> {
        let (path, kept) = (path.as_ref(), kept_layers.iter().map(|&name| name.into()).collect());
        let Sample::Map(map) = formats::read_sample(path)? else { return Err(Error::read(path, "it is not a map")) };
        self.workspace.apply(ops::maps::lay_map(*map, kept).read_from(path.into()))
    }
}
