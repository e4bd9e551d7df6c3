//! Templates: parts of a canvas that the artist keeps, to stamp them again.

use crate::document::state::{Document, Mark, Selection};
use crate::grid::{Bounds, Orientation, Pos};
use crate::model::{Paint, Patch, Picture};

#[derive(Clone, Debug, PartialEq)]
pub struct Template {
    pub name: String,
    pub patch: Patch,
}

impl Template {
    /// `None` if nothing in the selection is decided.
    pub fn of_selection(name: impl Into<String>, document: &Document, selection: &Selection) -> Option<Self> {
        let grid = document.grid();
        let bounds = grid.bounds_of(selection.cells().filter(|&cell| document.shown(cell).is_some()))?;
        let paint = |pos| document.shown(grid.cell(bounds.min + pos).filter(|&cell| selection.get(cell).is_some())?);
        Some(Self { name: name.into(), patch: Patch::from_fn(bounds.extent(), document.tiles(), paint) })
    }

    /// `None` unless all of the picture is made of the document's tiles or is transparent.
    pub fn of_picture(name: impl Into<String>, document: &Document, picture: &Picture) -> Option<Self> {
        let tiles = document.tiles();
        let read = tiles.read(picture, false).ok()?;
        let is_clear = |pos| picture.block(pos, tiles.block()).is_clear();
        let patch = Patch::from_fn(read.extent, tiles, |pos| read.get(pos).filter(|_| !is_clear(pos)).map(Paint::Tile));
        let is_known = read.extent.positions().all(|pos| read.get(pos).is_some() || is_clear(pos));
        is_known.then(|| Self { name: name.into(), patch })
    }

    /// The template alone on a canvas of its size, with each group as its first tile.
    pub fn laid_out(&self, document: &Document) -> Option<Document> {
        let tiles = document.tiles();
        let mut canvas = Document::of_model(document.model.clone(), self.patch.extent).ok()?;
        let first_tile = |name: &Option<String>| tiles.members(&tiles.named(name.as_ref()?)?).first().copied();
        canvas.layers.set_choices(canvas.grid().cells().zip(self.patch.names.iter().map(first_tile)));
        Some(canvas)
    }

    /// The box that a stamp covers. The box stands on `centre`, but sinks if need be to stay below the canvas's top.
    pub fn bounds(&self, document: &Document, centre: Pos, orientation: Orientation) -> Bounds {
        self.bounds_below(document.size().z, centre, orientation)
    }

    /// Like [`Self::bounds`], on anything that is so many levels high.
    pub fn bounds_below(&self, levels: u32, centre: Pos, orientation: Orientation) -> Bounds {
        let extent = orientation.extent(self.patch.extent);
        let z = centre.z.min(levels.saturating_sub(extent.z) as i32);
        Bounds::placed(Pos { x: centre.x - extent.x as i32 / 2, y: centre.y - extent.y as i32 / 2, z }, extent)
    }

    /// The marks of a stamp centred on a position. What falls off the canvas is left out.
    pub fn marks(&self, document: &Document, centre: Pos, orientation: Orientation) -> Vec<Mark> {
        let (grid, corner) = (document.grid(), self.bounds(document, centre, orientation).min);
        let paint = self.patch.paint(document.tiles(), orientation);
        paint.into_iter().filter_map(|(pos, paint)| Some((grid.cell(corner + pos)?, paint))).collect()
    }
}
