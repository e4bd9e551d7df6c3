//! Sizes and positions, in cells.

use std::fmt;
use std::ops::{Add, Mul, Sub};

use serde::{Deserialize, Serialize};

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

    pub(crate) fn axes(self) -> [i32; 3] {
        [self.x as i32, self.y as i32, self.z as i32]
    }

    pub(crate) fn with_axis(self, axis: usize, length: u32) -> Self {
        let mut lengths = <[u32; 3]>::from(self);
        lengths[axis] = length;
        lengths.into()
    }

    /// Converts an extent in blocks to voxels.
    pub(crate) fn times(self, block: Self) -> Self {
        Self { x: self.x.saturating_mul(block.x), y: self.y.saturating_mul(block.y), z: self.z.saturating_mul(block.z) }
    }

    /// Converts an extent in voxels to blocks. `None` unless the blocks fit exactly.
    pub(crate) fn divided(self, block: Self) -> Option<Self> {
        let whole = |all: u32, each: u32| all.checked_div(each).filter(|count| count * each == all);
        Some(Self { x: whole(self.x, block.x)?, y: whole(self.y, block.y)?, z: whole(self.z, block.z)? })
    }

    pub(crate) fn contains(self, pos: Pos) -> bool {
        (pos.x as u32) < self.x && (pos.y as u32) < self.y && (pos.z as u32) < self.z
    }

    /// The index of a position inside the box, in the order of [`Self::positions`].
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
