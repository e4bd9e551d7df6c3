//! Combining positions and offsets.
//!
//! A position is always a column and a row, as in Tiled. An *offset* is the position that a move leads to from the first
//! cell. In a staggered grid one move changes the column or not, depending on the row, so positions and offsets are
//! combined by [`Topology::sum`] and [`Topology::difference`]. Those work on the *lattice*, where all rows are alike.

use super::sides::Topology;
use crate::grid::bounds::Bounds;
use crate::grid::direction::Direction;
use crate::grid::extent::{Extent, Pos};
use crate::grid::orientation::Axis;

impl Topology {
    /// The position in coordinates in which every cell's neighbours are a [`Direction::step`] away.
    #[inline]
    pub fn to_lattice(self, pos: Pos) -> Pos {
        let Some(stagger) = self.stagger() else { return pos };
        let Pos { x, y, z } = stagger.doubled(pos);
        match (self, stagger.axis) {
            (Self::Staggered(_), _) => Pos { x: (x + y) >> 1, y: (y - x) >> 1, z },
            (_, Axis::Y) => Pos { x: (x - y) >> 1, y, z },
            (_, Axis::X) => Pos { x, y: (y - x) >> 1, z },
        }
    }

    /// The reverse of [`Self::to_lattice`].
    #[inline]
    pub fn off_lattice(self, at @ Pos { x, y, z }: Pos) -> Pos {
        let Some(stagger) = self.stagger() else { return at };
        stagger.halved(match (self, stagger.axis) {
            (Self::Staggered(_), _) => Pos { x: x - y, y: x + y, z },
            (_, Axis::Y) => Pos { x: 2 * x + y, y, z },
            (_, Axis::X) => Pos { x, y: 2 * y + x, z },
        })
    }

    /// Where an offset leads from a position.
    #[inline]
    pub fn sum(self, pos: Pos, offset: Pos) -> Pos {
        self.stagger().map_or(pos + offset, |own| own.halved(own.doubled(pos) + own.doubled(offset)))
    }

    /// The offset that leads to `pos` from `origin`.
    #[inline]
    pub fn difference(self, pos: Pos, origin: Pos) -> Pos {
        self.stagger().map_or(pos - origin, |own| own.halved(own.doubled(pos) - own.doubled(origin)))
    }

    /// The offset of the neighbour in a direction.
    #[inline]
    pub fn step(self, direction: Direction) -> Pos {
        self.off_lattice(direction.step())
    }

    /// The position of the neighbour in a direction.
    #[inline]
    pub fn next(self, pos: Pos, direction: Direction) -> Pos {
        self.off_lattice(self.to_lattice(pos) + direction.step())
    }

    pub fn direction_of(self, offset: Pos) -> Option<Direction> {
        self.directions().iter().copied().find(|&way| self.step(way) == offset)
    }

    /// How many rings of cells out an offset leads. A square's ring includes the cells at its corners.
    pub fn rings(self, offset: Pos) -> i32 {
        let Pos { x, y, z } = self.to_lattice(offset);
        x.abs().max(y.abs()).max(z.abs()).max(if self.is_hex() { (x + y).abs() } else { 0 })
    }

    /// The square of an offset's length: as the crow flies among squares, and in steps among hexagons.
    pub fn squared_length(self, offset: Pos) -> u64 {
        let lengths = if self.is_hex() {
            [self.rings(Pos { z: 0, ..offset }), 0, offset.z]
        } else {
            self.to_lattice(offset).axes()
        };
        lengths.into_iter().map(|length| u64::from(length.unsigned_abs()).pow(2)).sum()
    }

    /// A box round all that lies within so many [`Self::rings`] of the given box.
    pub fn grown(self, bounds: Bounds, rings: i32) -> Bounds {
        bounds.grown(if matches!(self, Self::Staggered(_)) { rings.saturating_mul(2) } else { rings })
    }

    /// The offsets of the ring round a cell on its level, and of the cell itself.
    pub fn surroundings(self) -> impl Iterator<Item = Pos> + Clone {
        let square = (0..9).map(move |at| self.off_lattice(Pos::flat(at % 3 - 1, at / 3 - 1)));
        square.filter(move |&offset| self.rings(offset) <= 1)
    }

    /// The middle of a cell as seen from above, in units of the distance between neighbours.
    pub fn middle(self, pos: Pos) -> [f64; 2] {
        const ROW: f64 = 0.866_025_403_784_438_6;
        let Some(stagger) = self.stagger() else { return [pos.x.into(), pos.y.into()] };
        let scale = match (self, stagger.axis) {
            (Self::Staggered(_), _) => [std::f64::consts::FRAC_1_SQRT_2; 2],
            (_, Axis::Y) => [0.5, ROW],
            (_, Axis::X) => [ROW, 0.5],
        };
        let at = stagger.doubled(pos);
        [f64::from(at.x) * scale[0], f64::from(at.y) * scale[1]]
    }

    /// The smallest box that holds the positions as offsets from its corner. A shape has the same offsets wherever it lies.
    pub fn enclose(self, positions: impl IntoIterator<Item = Pos>) -> Option<Enclosure> {
        let positions = Vec::from_iter(positions);
        let first = self.stagger().and_then(|own| positions.iter().copied().min_by_key(|&pos| own.line(pos)));
        let first = first.unwrap_or_default();
        let bounds = Bounds::around(positions.iter().map(|&pos| self.difference(pos, first)))?;
        Some(Enclosure { corner: self.sum(first, bounds.min), extent: bounds.extent() })
    }
}

/// A box whose cells are offsets from a corner. Unlike [`Bounds`], it keeps its shape when it starts in a shifted row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Enclosure {
    pub corner: Pos,
    pub extent: Extent,
}
