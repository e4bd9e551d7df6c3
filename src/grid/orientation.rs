//! Turns and mirrors, and what they do to positions, directions and boxes.

use super::direction::Direction;
use super::extent::{Extent, Pos};

/// One of the eight turns and mirrors about the vertical axis: turned first, then mirrored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Orientation {
    /// Quarter turns anticlockwise, 0 to 3.
    turns: u8,
    /// Left and right swapped.
    mirrored: bool,
}

impl Orientation {
    pub const UPRIGHT: Self = Self { turns: 0, mirrored: false };
    pub const TURN_CLOCKWISE: Self = Self { turns: 3, mirrored: false };
    pub const MIRROR: Self = Self { turns: 0, mirrored: true };

    pub fn new(turns: u8, mirrored: bool) -> Self {
        Self { turns: turns % 4, mirrored }
    }

    /// The original WFC program's order: as drawn, mirrored, turned, turned and mirrored, and so on.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..8).map(|k| Self::new(k / 2, k % 2 == 1))
    }

    /// The orientation's index in [`Self::all`].
    pub fn index(self) -> usize {
        self.turns as usize * 2 + self.mirrored as usize
    }

    pub fn turns(self) -> u8 {
        self.turns
    }

    pub fn is_mirrored(self) -> bool {
        self.mirrored
    }

    /// This orientation followed by another.
    pub fn then(self, next: Self) -> Self {
        // A turn after a mirror equals the opposite turn before the mirror.
        let turns = if self.mirrored { 4 - next.turns } else { next.turns };
        Self::new(self.turns + turns, self.mirrored != next.mirrored)
    }

    pub fn offset(self, mut offset: Pos) -> Pos {
        for _ in 0..self.turns {
            (offset.x, offset.y) = (offset.y, -offset.x);
        }
        if self.mirrored {
            offset.x = -offset.x;
        }
        offset
    }

    pub fn direction(self, direction: Direction) -> Direction {
        Direction::of_step(self.offset(direction.step())).unwrap_or(direction)
    }

    pub fn extent(self, extent: Extent) -> Extent {
        if self.turns % 2 == 1 { Extent { x: extent.y, y: extent.x, ..extent } } else { extent }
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
