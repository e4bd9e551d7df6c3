use std::fmt;
use std::ops::{Add, Mul, Sub};

use serde::{Deserialize, Serialize};

use super::{Axis, Bounds, Direction};

/// A size in cells.
///
/// ```
/// # use wavesmith::{Extent, Pos};
/// let row = Extent::flat(3, 1);
/// assert_eq!((row.volume(), row.positions().last()), (3, Some(Pos::flat(2, 0))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "[u32; 3]", into = "[u32; 3]")]
pub struct Extent {
    /// Cells from left to right.
    pub x: u32,
    /// Cells from top to bottom.
    pub y: u32,
    /// Levels; 1 for a picture.
    pub z: u32,
}

impl Extent {
    pub(crate) const ONE: Self = Self::flat(1, 1);

    /// An extent one level high.
    pub const fn flat(x: u32, y: u32) -> Self {
        Self { x, y, z: 1 }
    }

    /// The number of cells, saturating for absurd sizes.
    pub fn volume(self) -> usize {
        (self.x as usize).saturating_mul(self.y as usize).saturating_mul(self.z as usize)
    }

    /// Every position, x fastest, then y, then z.
    pub fn positions(self) -> impl Iterator<Item = Pos> {
        Bounds::of(self).positions()
    }

    pub(crate) fn axes(self) -> [i32; 3] {
        [self.x as i32, self.y as i32, self.z as i32]
    }

    pub(crate) fn with_axis(self, axis: usize, length: u32) -> Self {
        let mut lengths = <[u32; 3]>::from(self);
        lengths[axis] = length;
        lengths.into()
    }

    /// The extent in voxels, if this one is in blocks.
    pub(crate) fn times(self, block: Self) -> Self {
        Self { x: self.x.saturating_mul(block.x), y: self.y.saturating_mul(block.y), z: self.z.saturating_mul(block.z) }
    }

    /// The extent in blocks, if it is a whole number of them.
    pub(crate) fn divided(self, block: Self) -> Option<Self> {
        let whole = |all: u32, each: u32| all.checked_div(each).filter(|count| count * each == all);
        Some(Self { x: whole(self.x, block.x)?, y: whole(self.y, block.y)?, z: whole(self.z, block.z)? })
    }

    /// Whether a position lies on one of the six sides.
    pub(crate) fn has_on_side(self, pos: Pos, side: Direction) -> bool {
        !self.contains(pos + side.step())
    }

    pub(crate) fn contains(self, pos: Pos) -> bool {
        (pos.x as u32) < self.x && (pos.y as u32) < self.y && (pos.z as u32) < self.z
    }

    /// The place of a contained position in the order of [`Self::positions`].
    pub(crate) fn index(self, pos: Pos) -> usize {
        (pos.z as usize * self.y as usize + pos.y as usize) * self.x as usize + pos.x as usize
    }
}

impl From<[u32; 3]> for Extent {
    fn from([x, y, z]: [u32; 3]) -> Self {
        Self { x, y, z }
    }
}

impl From<Extent> for [u32; 3] {
    fn from(extent: Extent) -> Self {
        [extent.x, extent.y, extent.z]
    }
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}×{}", self.x, self.y)?;
        if self.z != 1 { write!(f, "×{}", self.z) } else { Ok(()) }
    }
}

/// Coordinates of a cell, or an offset between two. May lie outside a grid.
///
/// ```
/// # use wavesmith::Pos;
/// assert_eq!(Pos::flat(2, 3) + Pos::from([0, 0, 1]), Pos { x: 2, y: 3, z: 1 });
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "[i32; 3]", into = "[i32; 3]")]
pub struct Pos {
    /// Runs right.
    pub x: i32,
    /// Runs down.
    pub y: i32,
    /// Runs up; 0 in a picture.
    pub z: i32,
}

impl Pos {
    /// A position on the lowest level.
    pub const fn flat(x: i32, y: i32) -> Self {
        Self { x, y, z: 0 }
    }

    pub(crate) fn axes(self) -> [i32; 3] {
        [self.x, self.y, self.z]
    }

    /// The first voxel of the block at this position.
    pub(crate) fn times(self, block: Extent) -> Self {
        self.zip(block.axes().into(), |at, each| at * each)
    }

    /// The block that the voxel at this position is in.
    pub(crate) fn divided(self, block: Extent) -> Self {
        self.zip(block.axes().into(), i32::div_euclid)
    }

    pub(crate) fn zip(self, other: Self, combine: impl Fn(i32, i32) -> i32) -> Self {
        Self { x: combine(self.x, other.x), y: combine(self.y, other.y), z: combine(self.z, other.z) }
    }
}

impl From<[i32; 3]> for Pos {
    fn from([x, y, z]: [i32; 3]) -> Self {
        Self { x, y, z }
    }
}

impl From<Pos> for [i32; 3] {
    fn from(pos: Pos) -> Self {
        pos.axes()
    }
}

impl Add for Pos {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.zip(other, |a, b| a + b)
    }
}

impl Sub for Pos {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.zip(other, |a, b| a - b)
    }
}

impl Mul<i32> for Pos {
    type Output = Self;

    fn mul(self, factor: i32) -> Self {
        self.axes().map(|at| at * factor).into()
    }
}

impl fmt::Display for Pos {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}", self.x, self.y)?;
        if self.z != 0 { write!(f, ", {}", self.z) } else { Ok(()) }
    }
}

/// One place in a [`Grid`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cell(pub u32);

impl Cell {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An extent, and for each axis whether its two ends meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    pub extent: Extent,
    pub wraps: [bool; 3],
}

impl Grid {
    /// A seamless grid wraps in x and y, never in z.
    pub fn new(extent: Extent, seamless: bool) -> Self {
        Self { extent, wraps: [seamless, seamless, false] }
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
        self.cell(self.pos(cell) + direction.step())
    }

    pub fn mirrored(&self, cell: Cell, axis: Axis) -> Cell {
        Cell(self.extent.index(axis.flip().pos(self.pos(cell), self.extent)) as u32)
    }

    /// The shortest offset from one position to another, across a seam if that is nearer.
    pub fn offset(&self, from: Pos, to: Pos) -> Pos {
        let (plain, size) = ((to - from).axes(), self.extent.axes());
        let shortest = |i: usize| (plain[i] + size[i] / 2).rem_euclid(size[i]) - size[i] / 2;
        Pos::from([0, 1, 2].map(|i| if self.wraps[i] { shortest(i) } else { plain[i] }))
    }

    /// The greatest difference along any one axis.
    pub fn distance(&self, from: Pos, to: Pos) -> i32 {
        self.offset(from, to).axes().into_iter().map(i32::abs).max().unwrap_or(0)
    }

    /// The part of a box that names each cell at most once. It may still straddle a seam.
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

    /// A box round the cells, straddling a seam when they lie on both sides of it.
    pub fn bounds_of(&self, cells: impl IntoIterator<Item = Cell>) -> Option<Bounds> {
        let mut positions = cells.into_iter().map(|cell| self.pos(cell));
        let first = positions.next()?;
        Some(positions.fold(Bounds::at(first), |bounds, pos| bounds.including(first + self.offset(first, pos))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_seamless_grid_has_neighbours_across_the_edge() {
        let extent = Extent::from([4, 3, 2]);
        assert_eq!(Grid::new(extent, false).neighbour(Cell(0), Direction::West), None);
        let seamless = Grid::new(extent, true);
        assert_eq!(seamless.neighbour(Cell(0), Direction::West), Some(Cell(3)));
        assert_eq!(seamless.neighbour(Cell(0), Direction::North), Some(Cell(8)));
        assert_eq!(seamless.neighbour(Cell(0), Direction::Up), Some(Cell(12)));
        assert_eq!(seamless.neighbour(Cell(0), Direction::Down), None);
    }

    #[test]
    fn a_box_across_a_seam_names_each_cell_once() {
        let grid = Grid::new(Extent::flat(8, 3), true);
        let bounds = grid.bounds_of([Cell(0), Cell(7)]).unwrap();
        assert_eq!(bounds.extent(), Extent::flat(2, 1));
        assert_eq!(grid.cells_in(bounds.grown(2)).count(), 6 * 3);
    }
}
