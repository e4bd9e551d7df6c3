//! Grids in which every other row, or every other column, is shifted by half a cell.

use super::extent::Pos;
use super::orientation::Axis;

/// Which rows or columns are shifted, as in Tiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Stagger {
    /// With `Y` rows are shifted right, and hexagons have pointy tops. With `X` columns are shifted down.
    pub axis: Axis,
    /// Whether the even rows or columns are the shifted ones.
    pub is_even: bool,
}

impl Stagger {
    pub const POINTY: Self = Self { axis: Axis::Y, is_even: false };
    pub const FLAT: Self = Self { axis: Axis::X, is_even: false };

    /// The words that Tiled and our JSON have for the axis and for the index.
    pub fn words(self) -> [&'static str; 2] {
        [if self.axis == Axis::X { "x" } else { "y" }, if self.is_even { "even" } else { "odd" }]
    }

    pub fn of_words(words: [&str; 2]) -> Option<Self> {
        let all = [Axis::X, Axis::Y].into_iter().flat_map(|axis| [false, true].map(|is_even| Self { axis, is_even }));
        all.into_iter().find(|stagger| stagger.words() == words)
    }

    /// The number of the position's row or column, whichever is staggered.
    #[inline]
    pub fn line(self, pos: Pos) -> i32 {
        if self.axis == Axis::X { pos.x } else { pos.y }
    }

    /// How many half cells a row or column lies further on than the first does.
    #[inline]
    fn shift(self, pos: Pos) -> i32 {
        if self.is_even { -(self.line(pos) & 1) } else { self.line(pos) & 1 }
    }

    /// Where a cell is on the screen, counted from the first cell: in half cells along its row or column, and in rows
    /// or columns across. The two numbers have an even sum.
    #[inline]
    pub fn doubled(self, pos: Pos) -> Pos {
        match self.axis {
            Axis::X => Pos { y: 2 * pos.y + self.shift(pos), ..pos },
            Axis::Y => Pos { x: 2 * pos.x + self.shift(pos), ..pos },
        }
    }

    /// The reverse of [`Self::doubled`].
    #[inline]
    pub fn halved(self, at: Pos) -> Pos {
        match self.axis {
            Axis::X => Pos { y: (at.y - self.shift(at)) >> 1, ..at },
            Axis::Y => Pos { x: (at.x - self.shift(at)) >> 1, ..at },
        }
    }

    /// The stagger of a box that starts at this position.
    pub fn seen_from(self, corner: Pos) -> Self {
        Self { is_even: self.is_even != (self.line(corner) & 1 == 1), ..self }
    }
}
