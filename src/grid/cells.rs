//! The cells of a grid, and which lie next to which.

use super::bounds::Bounds;
use super::direction::Direction;
use super::extent::{Extent, Pos};
use super::orientation::Axis;
use super::topology::{Enclosure, Topology};

/// One place in a [`Grid`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cell(pub u32);

impl Cell {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Cells of one shape in a box, and for each axis whether the grid wraps round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    pub topology: Topology,
    pub extent: Extent,
    pub wraps: [bool; 3],
}

impl Grid {
    /// A seamless grid wraps in x and y, never in z. An odd number of staggered rows or columns cannot wrap.
    pub fn new(topology: Topology, extent: Extent, seamless: bool) -> Self {
        let mut wraps = [seamless, seamless, false];
        if let Some(axis) = topology.stagger().map(|stagger| stagger.axis as usize) {
            wraps[axis] &= extent.axes()[axis] % 2 == 0;
        }
        Self { topology, extent, wraps }
    }

    /// A plain box, for numbering positions and for pixels or voxels.
    pub fn of_box(extent: Extent) -> Self {
        Self::new(Topology::of_box(extent), extent, false)
    }

    pub fn volume(&self) -> usize {
        self.extent.volume()
    }

    pub fn cells(&self) -> impl DoubleEndedIterator<Item = Cell> + use<> {
        (0..self.volume() as u32).map(Cell)
    }

    #[inline]
    pub fn pos(&self, cell: Cell) -> Pos {
        let Extent { x: width, y: height, z: levels } = self.extent;
        let (row, x) = (cell.0 / width, cell.0 % width);
        let (z, y) = if levels == 1 { (0, row) } else { (row / height, row % height) };
        Pos { x: x as i32, y: y as i32, z: z as i32 }
    }

    /// The cell at a position, going round the axes that wrap.
    #[inline]
    pub fn cell(&self, pos: Pos) -> Option<Cell> {
        if self.extent.contains(pos) { Some(Cell(self.extent.index(pos) as u32)) } else { self.cell_past_edge(pos) }
    }

    fn cell_past_edge(&self, pos: Pos) -> Option<Cell> {
        let (at, size) = (pos.axes(), self.extent.axes());
        let wrapped = Pos::from([0, 1, 2].map(|i| if self.wraps[i] { at[i].rem_euclid(size[i]) } else { at[i] }));
        self.extent.contains(wrapped).then(|| Cell(self.extent.index(wrapped) as u32))
    }

    pub fn neighbour(&self, cell: Cell, direction: Direction) -> Option<Cell> {
        self.cell(self.topology.next(self.pos(cell), direction))
    }

    /// The cell that an offset leads to from a position.
    #[inline]
    pub fn cell_from(&self, pos: Pos, offset: Pos) -> Option<Cell> {
        self.cell(self.topology.sum(pos, offset))
    }

    pub fn neighbours(&self, cell: Cell) -> impl Iterator<Item = Cell> + use<> {
        let grid = *self;
        grid.topology.directions().iter().filter_map(move |&way| grid.neighbour(cell, way))
    }

    /// The cell's image in a mirror through the grid's middle. On a staggered grid the mirror stands on a line of
    /// cells, and the cells along one side may have no image.
    pub fn mirrored(&self, cell: Cell, axis: Axis) -> Option<Cell> {
        let Some(stagger) = self.topology.stagger() else {
            return self.cell(axis.flip().pos(self.pos(cell), self.extent));
        };
        let last = self.extent.axes()[axis as usize] - 1;
        let mut at = stagger.doubled(self.pos(cell)).axes();
        at[axis as usize] = if axis == stagger.axis { last & !1 } else { 2 * last } - at[axis as usize];
        self.cell(stagger.halved(at.into()))
    }

    /// The position, or its repeat across a seam if that is nearer to `from`.
    pub fn nearest(&self, from: Pos, to: Pos) -> Pos {
        let (plain, size) = ((to - from).axes(), self.extent.axes());
        let shortest = |i: usize| (plain[i] + size[i] / 2).rem_euclid(size[i]) - size[i] / 2;
        from + Pos::from([0, 1, 2].map(|i| if self.wraps[i] { shortest(i) } else { plain[i] }))
    }

    /// The shortest offset from one position to another, across a seam if that way is shorter.
    pub fn offset(&self, from: Pos, to: Pos) -> Pos {
        self.topology.difference(self.nearest(from, to), from)
    }

    /// How many rings of cells lie between two positions.
    pub fn distance(&self, from: Pos, to: Pos) -> i32 {
        self.topology.rings(self.offset(from, to))
    }

    /// The cells no further than a [`Self::distance`] from a position.
    pub fn cells_within(&self, pos: Pos, distance: i32) -> impl Iterator<Item = Cell> + use<> {
        let grid = *self;
        let is_near = move |&cell: &Cell| grid.topology.is_box() || grid.distance(pos, grid.pos(cell)) <= distance;
        self.cells_in(self.topology.grown(Bounds::at(pos), distance)).filter(is_near)
    }

    /// Like [`Self::bounds_of`], for cells that are to be put down elsewhere.
    pub fn enclose(&self, cells: impl IntoIterator<Item = Cell>) -> Option<Enclosure> {
        let mut positions = cells.into_iter().map(|cell| self.pos(cell)).peekable();
        let first = *positions.peek()?;
        self.topology.enclose(positions.map(|pos| self.nearest(first, pos)))
    }

    /// Cuts a box down so that no cell is covered twice or lies outside the grid. The result may straddle a seam.
    pub fn clip(&self, bounds: Bounds) -> Bounds {
        let (mut min, mut max, size) = (bounds.min.axes(), bounds.max.axes(), self.extent.axes());
        for i in 0..3 {
            if !self.wraps[i] {
                (min[i], max[i]) = (min[i].max(0), max[i].min(size[i] - 1));
            } else if max[i] - min[i] + 1 >= size[i] {
                (min[i], max[i]) = (0, size[i] - 1);
            }
        }
        Bounds { min: min.into(), max: max.into() }
    }

    pub fn cells_in(&self, bounds: Bounds) -> impl Iterator<Item = Cell> + use<> {
        let grid = *self;
        self.clip(bounds).positions().filter_map(move |pos| grid.cell(pos))
    }

    /// A box round the cells, which straddles a seam if the cells lie on both sides of that seam.
    pub fn bounds_of(&self, cells: impl IntoIterator<Item = Cell>) -> Option<Bounds> {
        let mut positions = cells.into_iter().map(|cell| self.pos(cell));
        let first = positions.next()?;
        Some(positions.fold(Bounds::at(first), |bounds, pos| bounds.including(self.nearest(first, pos))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_seamless_grid_has_neighbours_across_the_edge() {
        let extent = Extent::from([4, 3, 2]);
        assert_eq!(Grid::of_box(extent).neighbour(Cell(0), Direction::West), None);
        let seamless = Grid::new(Topology::of_box(extent), extent, true);
        assert_eq!(seamless.neighbour(Cell(0), Direction::West), Some(Cell(3)));
        assert_eq!(seamless.neighbour(Cell(0), Direction::North), Some(Cell(8)));
        assert_eq!(seamless.neighbour(Cell(0), Direction::Up), Some(Cell(12)));
        assert_eq!(seamless.neighbour(Cell(0), Direction::Down), None);
    }

    #[test]
    fn a_box_across_a_seam_names_each_cell_once() {
        let grid = Grid::new(Topology::of_box(Extent::flat(8, 3)), Extent::flat(8, 3), true);
        let bounds = grid.bounds_of([Cell(0), Cell(7)]).unwrap();
        assert_eq!(bounds.extent(), Extent::flat(2, 1));
        assert_eq!(grid.cells_in(bounds.grown(2)).count(), 6 * 3);
    }
}
