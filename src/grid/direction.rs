//! The directions from a cell to its neighbours.

use super::extent::{Extent, Pos};

/// One of a cell's six sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Direction {
    West,
    East,
    North,
    South,
    Down,
    Up,
}

impl Direction {
    /// The four horizontal directions come first, so that a flat grid uses a prefix.
    pub const ALL: [Self; 6] = [Self::West, Self::East, Self::North, Self::South, Self::Down, Self::Up];
    pub const FLAT: [Self; 4] = [Self::West, Self::East, Self::North, Self::South];

    pub fn index(self) -> usize {
        self as usize
    }

    /// 0 for x, 1 for y, 2 for z.
    pub fn axis(self) -> usize {
        self.index() / 2
    }

    pub fn is_forward(self) -> bool {
        self.index() % 2 == 1
    }

    pub fn opposite(self) -> Self {
        Self::ALL[self.index() ^ 1]
    }

    pub fn step(self) -> Pos {
        let mut step = [0; 3];
        step[self.axis()] = if self.is_forward() { 1 } else { -1 };
        Pos::from(step)
    }

    pub fn of_step(step: Pos) -> Option<Self> {
        Self::ALL.into_iter().find(|direction| direction.step() == step)
    }
}

impl Extent {
    /// Whether a position lies on this side of the box.
    pub(crate) fn has_on_side(self, pos: Pos, side: Direction) -> bool {
        !self.contains(pos + side.step())
    }
}
