//! The cells and the picture of a piece, before either becomes tiles.

use crate::grid::{Enclosure, Extent, Grid, Orientation, Pos, Topology, TurnedShape, shapes};
use crate::model::pictures::{CellShape, Colour, Picture};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form {
    pub extent: Extent,
    /// For each cell of the box, x fastest, whether the cell belongs to the piece.
    pub cells: Vec<bool>,
    pub picture: Picture,
}

impl Form {
    /// The form of these cells and their pictures, in the smallest box round them. `None` if there are no cells.
    pub fn of_cells<'a>(shape: CellShape, looks: impl IntoIterator<Item = (Pos, &'a Picture)>) -> Option<Self> {
        let looks: Vec<_> = looks.into_iter().collect();
        let CellShape { topology, block, .. } = shape;
        let Enclosure { corner, extent } = topology.enclose(looks.iter().map(|&(pos, _)| pos))?;
        let mut cells = vec![false; extent.volume()];
        let mut picture = Picture::plain(extent.times(block), Colour::CLEAR);
        for (pos, look) in looks {
            let at = topology.difference(pos, corner);
            cells[extent.index(at)] = true;
            picture.paste(at.times(block), look);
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

    pub fn is_connected(&self, topology: Topology) -> bool {
        let grid = Grid::new(topology, self.extent, false);
        let start = self.positions().take(1).filter_map(|pos| grid.cell(pos));
        let reached = shapes::flood(&grid, start, |cell| self.cells[cell.index()]);
        !reached.is_empty() && reached.len() == self.positions().count()
    }

    /// Where each cell lands in the [`Self::reoriented`] form.
    pub fn turning(&self, topology: Topology, by: Orientation) -> TurnedShape {
        topology.turning(by, self.extent.positions().filter(|&pos| topology.is_box() || self.has(pos)))
    }

    pub fn reoriented(&self, shape: CellShape, orientation: Orientation) -> Self {
        if !shape.topology.is_box() {
            let look = |at| shape.turned(&self.picture.block(at, shape.block), orientation);
            let looks = Vec::from_iter(self.positions().map(|at| (shape.topology.turned(orientation, at), look(at))));
            return Self::of_cells(shape, looks.iter().map(|(at, look)| (*at, look))).unwrap_or_else(|| self.clone());
        }
        let (extent, cells) = (orientation.extent(self.extent), orientation.rearrange(&self.cells, self.extent));
        Self { extent, cells, picture: self.picture.reoriented(orientation) }
    }
}
