//! The turns and mirrors that a shape has, and what they do to offsets, sides and groups of cells.

use super::offsets::Enclosure;
use super::sides::Topology;
use crate::grid::direction::Direction;
use crate::grid::extent::{Extent, Pos};
use crate::grid::orientation::Orientation;

impl Topology {
    /// How many turns make a full circle.
    pub fn turns(self) -> u8 {
        if self.is_hex() { 6 } else { 4 }
    }

    /// So many of this shape's turns anticlockwise, and then perhaps a mirror.
    pub fn orientation(self, turns: u8, mirrored: bool) -> Orientation {
        Orientation::of_twelfths(turns % self.turns() * (12 / self.turns()), mirrored)
    }

    /// As drawn, mirrored, turned, turned and mirrored, and so on.
    pub fn orientations(self) -> impl Iterator<Item = Orientation> + Clone {
        (0..2 * self.turns()).map(move |at| self.orientation(at / 2, at % 2 == 1))
    }

    /// The orientation that a variant's number stands for: the turns, and then their mirror images.
    pub fn variant_orientation(self, index: u8) -> Orientation {
        self.orientation(index, index >= self.turns())
    }

    pub fn turn_clockwise(self) -> Orientation {
        self.orientation(self.turns() - 1, false)
    }

    /// An offset, turned and mirrored about the first cell.
    pub fn turned(self, by: Orientation, offset: Pos) -> Pos {
        let Some(stagger) = self.stagger() else { return by.offset(offset) };
        if !self.is_hex() {
            return stagger.halved(by.offset(stagger.doubled(offset)));
        }
        let turn = |Pos { x, y, z }, _| Pos { x: x + y, y: -x, z };
        let turned = self.off_lattice((0..by.twelfths() / 2).fold(self.to_lattice(offset), turn));
        if by.is_mirrored() { stagger.halved(Orientation::MIRROR.offset(stagger.doubled(turned))) } else { turned }
    }

    pub fn turned_side(self, by: Orientation, side: Direction) -> Direction {
        self.direction_of(self.turned(by, self.step(side))).unwrap_or(side)
    }

    /// How a shape is turned and mirrored into the smallest box round it.
    pub fn turning(self, by: Orientation, shape: impl IntoIterator<Item = Pos>) -> TurnedShape {
        let enclosure = self.enclose(shape.into_iter().map(|pos| self.turned(by, pos)));
        let Enclosure { corner, extent } =
            enclosure.unwrap_or(Enclosure { corner: Pos::default(), extent: Extent::ONE });
        TurnedShape { topology: self, by, corner, extent }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TurnedShape {
    topology: Topology,
    by: Orientation,
    corner: Pos,
    pub extent: Extent,
}

impl TurnedShape {
    /// Where one of the shape's positions lands in the new box.
    pub fn pos(&self, pos: Pos) -> Pos {
        self.topology.difference(self.topology.turned(self.by, pos), self.corner)
    }
}
