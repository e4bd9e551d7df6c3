//! Templates: parts of a canvas that the artist keeps, to stamp them again.

use crate::document::state::{Document, Mark, Selection};
use crate::grid::{Bounds, Enclosure, Orientation, Pos, Topology};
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
        let Enclosure { corner, extent } =
            grid.enclose(selection.cells().filter(|&cell| document.shown(cell).is_some()))?;
        let paint = |pos| document.shown(grid.cell_from(corner, pos).filter(|&cell| selection.get(cell).is_some())?);
        Some(Self { name: name.into(), patch: Patch::from_fn(extent, document.tiles(), paint) })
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
        self.bounds_below(document.topology(), document.size().z, centre, orientation)
    }

    /// Like [`Self::bounds`], on anything that is so many levels high.
    pub fn bounds_below(&self, topology: Topology, levels: u32, centre: Pos, orientation: Orientation) -> Bounds {
        let turning = self.patch.turning(topology, orientation);
        let extent = turning.extent;
        // A staggered stamp is held by one cell, so that it turns about that cell.
        let (x, y) = if topology.is_box() { (extent.x, extent.y) } else { (self.patch.extent.x, self.patch.extent.y) };
        let middle = Pos::flat(x as i32 / 2, y as i32 / 2);
        let corner = topology.difference(centre, if topology.is_box() { middle } else { turning.pos(middle) });
        Bounds::placed(Pos { z: centre.z.min(levels.saturating_sub(extent.z) as i32), ..corner }, extent)
    }

    /// The marks of a stamp centred on a position. What falls off the canvas is left out.
    pub fn marks(&self, document: &Document, centre: Pos, orientation: Orientation) -> Vec<Mark> {
        let (grid, corner) = (document.grid(), self.bounds(document, centre, orientation).min);
        let paint = self.patch.paint(document.tiles(), orientation);
        paint.into_iter().filter_map(|(pos, paint)| Some((grid.cell_from(corner, pos)?, paint))).collect()
    }
}
