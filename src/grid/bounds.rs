//! Boxes of positions.

use super::extent::{Extent, Pos};

/// A box with both corners included. Empty when `max` is below `min` on any axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub min: Pos,
    pub max: Pos,
}

impl Extent {
    /// Every position, x fastest, then y, then z.
    pub fn positions(self) -> impl Iterator<Item = Pos> {
        Bounds::of(self).positions()
    }
}

impl Bounds {
    pub fn at(pos: Pos) -> Self {
        Self { min: pos, max: pos }
    }

    pub fn between(a: Pos, b: Pos) -> Self {
        Self::at(a).including(b)
    }

    /// The smallest box round the positions. `None` if there are no positions.
    pub fn around(positions: impl IntoIterator<Item = Pos>) -> Option<Self> {
        positions.into_iter().map(Self::at).reduce(|all, next| all.including(next.min))
    }

    pub fn of(extent: Extent) -> Self {
        Self { min: Pos::default(), max: Pos::from(extent.axes().map(|size| size - 1)) }
    }

    pub fn placed(min: Pos, extent: Extent) -> Self {
        Self { min, max: min + Self::of(extent).max }
    }

    pub fn including(self, pos: Pos) -> Self {
        Self { min: self.min.zip(pos, i32::min), max: self.max.zip(pos, i32::max) }
    }

    pub fn grown(self, by: i32) -> Self {
        Self { min: self.min - Pos::from([by; 3]), max: self.max + Pos::from([by; 3]) }
    }

    pub fn extent(self) -> Extent {
        Extent::from((self.max - self.min).axes().map(|span| (span + 1).max(0) as u32))
    }

    /// Every position, x fastest, then y, then z.
    pub fn positions(self) -> impl Iterator<Item = Pos> {
        let Self { min, max } = self;
        let mut next = min;
        (0..self.extent().volume()).map(move |_| {
            let pos = next;
            next.x += 1;
            if next.x > max.x {
                (next.x, next.y) = (min.x, next.y + 1);
                if next.y > max.y {
                    (next.y, next.z) = (min.y, next.z + 1);
                }
            }
            pos
        })
    }
}
