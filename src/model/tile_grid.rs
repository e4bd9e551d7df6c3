//! Small boxes of tiles: samples, lessons and templates.

use super::{Paint, TileId, Tiles};
use crate::grid::{Extent, Grid, Orientation, Pos};

/// A box of tiles that may have holes, x fastest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TileGrid {
    pub extent: Extent,
    pub cells: Vec<Option<TileId>>,
}

impl TileGrid {
    pub fn get(&self, pos: Pos) -> Option<TileId> {
        self.extent.contains(pos).then(|| self.cells[self.extent.index(pos)]).flatten()
    }

    /// Fills `tiles` with the window at a position. False if it has a hole or leaves a grid that does not wrap.
    pub fn window(&self, corner: Pos, size: Extent, wrap: bool, tiles: &mut Vec<TileId>) -> bool {
        let grid = Grid::new(self.extent, wrap);
        tiles.clear();
        tiles.extend(size.positions().map_while(|offset| self.cells[grid.cell(corner + offset)?.index()]));
        tiles.len() == size.volume()
    }

    /// Calls `visit` with every whole window of a size, until it fails.
    pub(super) fn each_window<E>(
        &self,
        size: Extent,
        wrap: bool,
        mut visit: impl FnMut(Pos, &[TileId]) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut tiles = Vec::new();
        self.extent.positions().try_for_each(|pos| match self.window(pos, size, wrap, &mut tiles) {
            true => visit(pos, &tiles),
            false => Ok(()),
        })
    }
}

/// A box of paint by name, which keeps its meaning when the rules change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Patch {
    pub extent: Extent,
    /// One for each cell, x fastest.
    pub names: Vec<Option<String>>,
}

impl Patch {
    pub fn from_fn(extent: Extent, tiles: &Tiles, paint: impl Fn(Pos) -> Option<Paint>) -> Self {
        Self { extent, names: extent.positions().map(|pos| Some(tiles.name(paint(pos)?).to_owned())).collect() }
    }

    /// The paint that this source knows, turned along with the box.
    pub fn paint(&self, tiles: &Tiles, orientation: Orientation) -> Vec<(Pos, Paint)> {
        let placed = |(pos, name): (Pos, &Option<String>)| {
            let paint = tiles.named(name.as_ref()?)?;
            let turned = paint.tile().and_then(|tile| tiles.reoriented(tile, orientation));
            Some((orientation.pos(pos, self.extent), turned.map_or(paint, Paint::Tile)))
        };
        self.extent.positions().zip(&self.names).filter_map(placed).collect()
    }

    pub fn blank(extent: Extent) -> Self {
        Self { extent, names: vec![None; extent.volume()] }
    }

    pub fn get(&self, pos: Pos) -> Option<&String> {
        self.extent.contains(pos).then(|| self.names[self.extent.index(pos)].as_ref())?
    }

    pub fn to_grid(&self, tiles: &Tiles) -> TileGrid {
        let cells = self.names.iter().map(|name| tiles.named(name.as_ref()?)?.tile());
        TileGrid { extent: self.extent, cells: cells.collect() }
    }
}
