//! The cells and the picture of a piece, before either becomes tiles.

use crate::grid::{Bounds, Extent, Grid, Orientation, Pos, shapes};
use crate::model::pictures::{Colour, Picture};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form {
    pub extent: Extent,
    /// For each cell of the box, x fastest, whether the cell belongs to the piece.
    pub cells: Vec<bool>,
    pub picture: Picture,
}

impl Form {
    /// The form of these cells and their pictures, in the smallest box round them. `None` if there are no cells.
    pub fn of_cells<'a>(block: Extent, looks: impl IntoIterator<Item = (Pos, &'a Picture)>) -> Option<Self> {
        let looks: Vec<_> = looks.into_iter().collect();
        let bounds = Bounds::around(looks.iter().map(|&(pos, _)| pos))?;
        let extent = bounds.extent();
        let mut cells = vec![false; extent.volume()];
        let mut picture = Picture::plain(extent.times(block), Colour::CLEAR);
        for (pos, look) in looks {
            cells[extent.index(pos - bounds.min)] = true;
            picture.paste((pos - bounds.min).times(block), look);
        }
        Some(Self { extent, cells, picture })
    }

    pub fn single(picture: Picture) -> Self {
        Self { extent: Extent::ONE, cells: vec![true], picture }
    }

    pub fn has(&self, pos: Pos) -> bool {
        self.extent.contains(pos) && self.cells[self.extent.index(pos)]
    }

    pub fn positions(&self) -> impl Iterator<Item = Pos> + '_ {
        self.extent.positions().filter(|&pos| self.has(pos))
    }

    /// The pixels or voxels in one cell, if the picture divides evenly.
    pub fn block(&self) -> Option<Extent> {
        self.picture.extent().divided(self.extent)
    }

    pub fn is_connected(&self) -> bool {
        let grid = Grid::of_box(self.extent);
        let start = self.positions().take(1).filter_map(|pos| grid.cell(pos));
        let reached = shapes::flood(&grid, start, |cell| self.cells[cell.index()]);
        !reached.is_empty() && reached.len() == self.positions().count()
    }

    pub fn reoriented(&self, orientation: Orientation) -> Self {
        let (extent, cells) = (orientation.extent(self.extent), orientation.rearrange(&self.cells, self.extent));
        Self { extent, cells, picture: self.picture.reoriented(orientation) }
    }
}
