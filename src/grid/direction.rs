//! The directions from a cell to its neighbours.

use super::extent::{Extent, Pos};

/// One of a cell's sides. Boxes have the first six. Hexagons have two more, and their first four are slanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Direction {
    West,
    East,
    North,
    South,
    Down,
    Up,
    NorthEast,
    SouthWest,
}

impl Direction {
    pub const COUNT: usize = 8;
    pub const ALL: [Self; Self::COUNT] =
        [Self::West, Self::East, Self::North, Self::South, Self::Down, Self::Up, Self::NorthEast, Self::SouthWest];
    /// The sides of a box. The four horizontal ones come first.
    pub const BOX: [Self; 6] = [Self::West, Self::East, Self::North, Self::South, Self::Down, Self::Up];
    pub const FLAT: [Self; 4] = [Self::West, Self::East, Self::North, Self::South];

    #[inline]
    pub fn index(self) -> usize {
        self as usize
    }

    /// The line that the direction lies on: 0 for x, 1 for y, 2 for z, and 3 for a hexagon's third.
    pub fn axis(self) -> usize {
        self.index() / 2
    }

    pub fn is_forward(self) -> bool {
        self.index() % 2 == 1
    }

    pub fn is_level(self) -> bool {
        !matches!(self, Self::Down | Self::Up)
    }

    #[inline]
    pub fn opposite(self) -> Self {
        Self::ALL[self.index() ^ 1]
    }

    /// The step in a box, or on a lattice. Between columns and rows of any shape it is [`super::Topology::next`].
    pub fn step(self) -> Pos {
        const STEPS: [[i32; 3]; Direction::COUNT] =
            [[-1, 0, 0], [1, 0, 0], [0, -1, 0], [0, 1, 0], [0, 0, -1], [0, 0, 1], [1, -1, 0], [-1, 1, 0]];
        STEPS[self.index()].into()
    }
}

impl Extent {
    /// Whether a position lies on this side of the box.
    pub(crate) fn has_on_side(self, pos: Pos, side: Direction) -> bool {
        !self.contains(pos + side.step())
    }
}
