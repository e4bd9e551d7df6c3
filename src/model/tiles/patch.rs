//! Small boxes of named tiles: drawn samples, lessons and templates.

use super::{Paint, TileGrid, Tiles};
use crate::grid::{Extent, Orientation, Pos, Topology, TurnedShape};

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

    /// The patch's paint in an orientation. Names that `tiles` lacks are left out.
    pub fn paint(&self, tiles: &Tiles, orientation: Orientation) -> Vec<(Pos, Paint)> {
        let turning = self.turning(tiles.topology(), orientation);
        let placed = |(pos, name): (Pos, &Option<String>)| {
            let paint = tiles.named(name.as_ref()?)?;
            let turned = paint.tile().and_then(|tile| tiles.reoriented(tile, orientation));
            Some((turning.pos(pos), turned.map_or(paint, Paint::Tile)))
        };
        self.extent.positions().zip(&self.names).filter_map(placed).collect()
    }

    /// Where each cell lands in the turned patch. A slanted box would be mostly holes, so those do not count there.
    pub fn turning(&self, topology: Topology, by: Orientation) -> TurnedShape {
        topology.turning(by, self.extent.positions().filter(|&pos| topology.is_box() || self.get(pos).is_some()))
    }

    pub fn blank(extent: Extent) -> Self {
        Self { extent, names: vec![None; extent.volume()] }
    }

    pub fn get(&self, pos: Pos) -> Option<&String> {
        if self.extent.contains(pos) { self.names[self.extent.index(pos)].as_ref() } else { None }
    }

    pub fn to_grid(&self, tiles: &Tiles) -> TileGrid {
        // A map's variants look alike, and are told apart only when the rules are compiled.
        let of_map = |name: &str| {
            let tile = tiles.first_named(name).or_else(|| tiles.first_named(name.rsplit_once(' ')?.0))?;
            tiles.stack(tile).map(|_| tile)
        };
        let tile = |name: &str| tiles.named(name).and_then(Paint::tile).or_else(|| of_map(name));
        let cells = self.names.iter().map(|name| tile(name.as_ref()?));
        TileGrid { extent: self.extent, cells: cells.collect() }
    }

    /// Pieces that the new sides would cut are left out.
    pub fn resized(&self, tiles: &Tiles, extent: Extent) -> Self {
        let is_whole = |pos: Pos, name: &String| {
            let Some(Paint::Tile(tile)) = tiles.named(name) else { return true };
            let mut cells = tiles.around(tile).map(|(offset, _)| tiles.topology().sum(pos, offset));
            cells.all(|pos| extent.contains(pos) && self.extent.contains(pos))
        };
        let names = extent.positions().map(|pos| self.get(pos).filter(|name| is_whole(pos, name)).cloned());
        Self { extent, names: names.collect() }
    }
}
