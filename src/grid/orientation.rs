//! Turns and mirrors, and what they do to positions, directions and boxes.

use super::direction::Direction;
use super::extent::{Extent, Pos};

/// A turn about the vertical axis, and then perhaps a mirror. Squares have eight of these and hexagons twelve.
///
/// The methods that move things are for boxes, such as pictures. Cells of any shape are moved by their topology.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Orientation {
    /// Twelfths of a circle anticlockwise, which count both quarters and sixths.
    twelfths: u8,
    /// Left and right swapped.
    mirrored: bool,
}

impl Orientation {
    /// How many values [`Self::index`] has.
    pub const COUNT: usize = 24;
    pub const UPRIGHT: Self = Self { twelfths: 0, mirrored: false };
    pub const TURN_CLOCKWISE: Self = Self { twelfths: 9, mirrored: false };
    pub const MIRROR: Self = Self { twelfths: 0, mirrored: true };

    /// So many quarter turns.
    pub fn new(turns: u8, mirrored: bool) -> Self {
        Self::of_twelfths(turns % 4 * 3, mirrored)
    }

    pub(super) fn of_twelfths(twelfths: u8, mirrored: bool) -> Self {
        Self { twelfths: twelfths % 12, mirrored }
    }

    /// A square's, in the original WFC program's order: as drawn, mirrored, turned, turned and mirrored, and so on.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..8).map(|k| Self::new(k / 2, k % 2 == 1))
    }

    /// An index into a table of all orientations of all shapes.
    pub fn index(self) -> usize {
        self.twelfths as usize * 2 + self.mirrored as usize
    }

    /// Whole quarter turns.
    pub fn turns(self) -> u8 {
        self.twelfths / 3
    }

    pub fn twelfths(self) -> u8 {
        self.twelfths
    }

    pub fn is_turned(self) -> bool {
        self.twelfths != 0
    }

    /// Whether rows stay rows, so that a picture of any size keeps that size.
    pub fn keeps_rows(self) -> bool {
        self.twelfths.is_multiple_of(6)
    }

    pub fn is_mirrored(self) -> bool {
        self.mirrored
    }

    /// This orientation followed by another.
    pub fn then(self, next: Self) -> Self {
        // A turn after a mirror equals the opposite turn before the mirror.
        let twelfths = if self.mirrored { 12 - next.twelfths } else { next.twelfths };
        Self::of_twelfths(self.twelfths + twelfths, self.mirrored != next.mirrored)
    }

    /// The orientation that undoes this one.
    pub fn inverse(self) -> Self {
        if self.mirrored { self } else { Self::of_twelfths(12 - self.twelfths, false) }
    }

    pub fn offset(self, mut offset: Pos) -> Pos {
        for _ in 0..self.turns() {
            (offset.x, offset.y) = (offset.y, -offset.x);
        }
        if self.mirrored {
            offset.x = -offset.x;
        }
        offset
    }

    pub fn direction(self, direction: Direction) -> Direction {
        Direction::BOX.into_iter().find(|way| way.step() == self.offset(direction.step())).unwrap_or(direction)
    }

    pub fn extent(self, extent: Extent) -> Extent {
        if self.turns() % 2 == 1 { Extent { x: extent.y, y: extent.x, ..extent } } else { extent }
    }

    /// Where a position in a box of this extent lands in the reoriented box.
    pub fn pos(self, pos: Pos, extent: Extent) -> Pos {
        let far_corner = self.offset(Pos::flat(extent.x as i32 - 1, extent.y as i32 - 1));
        self.offset(pos) - far_corner.zip(Pos::default(), i32::min)
    }

    /// Reorients a box of values stored x fastest.
    pub fn rearrange<T: Clone>(self, values: &[T], extent: Extent) -> Vec<T> {
        let (mut moved, new_extent) = (values.to_vec(), self.extent(extent));
        for (pos, value) in extent.positions().zip(values) {
            moved[new_extent.index(self.pos(pos, extent))] = value.clone();
        }
        moved
    }
}

/// One of the two directions in which a picture can be flipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Axis {
    X,
    Y,
}

impl Axis {
    pub fn flip(self) -> Orientation {
        Orientation::new(if self == Self::X { 0 } else { 2 }, true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_turn_is_anticlockwise() {
        assert_eq!(Orientation::new(1, false).rearrange(&[1, 2, 3, 4, 5, 6], Extent::flat(3, 2)), [3, 6, 2, 5, 1, 4]);
        assert_eq!(Orientation::new(1, false).direction(Direction::East), Direction::North);
    }

    #[test]
    fn composing_equals_applying_one_after_the_other() {
        let offset = Pos::flat(2, 5);
        for first in Orientation::all() {
            for second in Orientation::all() {
                assert_eq!(first.then(second).offset(offset), second.offset(first.offset(offset)));
            }
        }
    }
}
