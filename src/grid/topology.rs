//! The shape of a grid's cells. Whatever depends on the shape is a method of [`Topology`].
//!
//! A position is always a column and a row, as in Tiled. An *offset* is the position that a move leads to from the first
//! cell. In a staggered grid one move changes the column or not, depending on the row, so positions and offsets are
//! combined by [`Topology::sum`] and [`Topology::difference`]. Those work on the *lattice*, where all rows are alike.

use super::bounds::Bounds;
use super::direction::Direction::{self, Down, East, North, NorthEast, South, SouthWest, Up, West};
use super::extent::{Extent, Pos};
use super::orientation::{Axis, Orientation};
use super::stagger::Stagger;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topology {
    #[default]
    Square,
    Cubic,
    Hex(Stagger),
    /// Hexagons that stack in levels.
    HexPrism(Stagger),
    /// Diamonds in staggered rows or columns. Their neighbours are the four diagonal ones.
    Staggered(Stagger),
}

/// The shape and its names.
impl Topology {
    /// The topology of a box of pixels or voxels.
    pub fn of_box(extent: Extent) -> Self {
        if extent.z > 1 { Self::Cubic } else { Self::Square }
    }

    /// The same cells, stacked in levels or not. Diamonds do not stack.
    pub fn with_levels(self, has_levels: bool) -> Self {
        match (self, has_levels) {
            (Self::Square, true) => Self::Cubic,
            (Self::Cubic, false) => Self::Square,
            (Self::Hex(stagger), true) => Self::HexPrism(stagger),
            (Self::HexPrism(stagger), false) => Self::Hex(stagger),
            _ => self,
        }
    }

    /// The topology whose directions are the sides of this one's canvas.
    pub fn as_box(self) -> Self {
        Self::Square.with_levels(self.has_levels())
    }

    #[inline]
    pub fn stagger(self) -> Option<Stagger> {
        match self {
            Self::Square | Self::Cubic => None,
            Self::Hex(stagger) | Self::HexPrism(stagger) | Self::Staggered(stagger) => Some(stagger),
        }
    }

    #[inline]
    pub fn is_box(self) -> bool {
        self.stagger().is_none()
    }

    pub fn is_hex(self) -> bool {
        matches!(self, Self::Hex(_) | Self::HexPrism(_))
    }

    /// Whether cells are flat and have four sides and four corners, as terrains need.
    pub fn has_square_sides(self) -> bool {
        matches!(self, Self::Square | Self::Staggered(_))
    }

    pub fn has_levels(self) -> bool {
        matches!(self, Self::Cubic | Self::HexPrism(_))
    }

    /// The topology of a box of cells that starts at this position.
    pub fn seen_from(self, corner: Pos) -> Self {
        match self {
            Self::Square | Self::Cubic => self,
            Self::Hex(stagger) => Self::Hex(stagger.seen_from(corner)),
            Self::HexPrism(stagger) => Self::HexPrism(stagger.seen_from(corner)),
            Self::Staggered(stagger) => Self::Staggered(stagger.seen_from(corner)),
        }
    }

    /// A cell's sides, in the order of [`Direction::index`].
    pub fn directions(self) -> &'static [Direction] {
        match self {
            Self::Square | Self::Staggered(_) => &Direction::FLAT,
            Self::Cubic => &Direction::BOX,
            Self::Hex(_) => &[West, East, North, South, NorthEast, SouthWest],
            Self::HexPrism(_) => &Direction::ALL,
        }
    }

    /// The sides that lead to cells of the same level.
    pub fn level_directions(self) -> impl Iterator<Item = Direction> + Clone {
        self.directions().iter().copied().filter(|way| way.is_level())
    }

    /// One of each two opposite sides, so that each two neighbours are met once.
    pub fn forward_directions(self) -> impl Iterator<Item = Direction> + Clone {
        self.directions().iter().copied().filter(|way| way.is_forward())
    }

    /// How many of x, y and z can vary.
    pub fn axes(self) -> usize {
        2 + usize::from(self.has_levels())
    }

    /// An extent in this topology. A flat topology ignores `levels`.
    pub fn extent(self, x: u32, y: u32, levels: u32) -> Extent {
        Extent { x, y, z: if self.has_levels() { levels } else { 1 } }
    }

    /// What a tile's picture is made of.
    pub fn unit(self) -> &'static str {
        if self.has_levels() { "voxels" } else { "pixels" }
    }

    /// The cells in an artist's words, such as "hexagons with flat tops".
    pub fn cell_name(self) -> &'static str {
        match self {
            Self::Square => "squares",
            Self::Cubic => "cubes",
            Self::Staggered(_) => "staggered diamonds",
            _ if self.has_pointy_tops() => "hexagons with pointy tops",
            _ => "hexagons with flat tops",
        }
    }

    fn has_pointy_tops(self) -> bool {
        self.stagger().is_some_and(|stagger| stagger.axis == Axis::Y)
    }

    /// The side's name for an artist who looks at a picture, or at a model from the front.
    pub fn side_name(self, side: Direction) -> &'static str {
        let [west, east, north, south, north_east, south_west] = match self {
            Self::Square => ["left", "right", "top", "bottom", "", ""],
            Self::Cubic => ["left", "right", "back", "front", "", ""],
            Self::Staggered(_) => ["top left", "bottom right", "top right", "bottom left", "", ""],
            Self::Hex(_) if self.has_pointy_tops() => {
                ["left", "right", "top left", "bottom right", "top right", "bottom left"]
            }
            Self::Hex(_) => ["top left", "bottom right", "top", "bottom", "top right", "bottom left"],
            Self::HexPrism(_) if self.has_pointy_tops() => {
                ["left", "right", "back left", "front right", "back right", "front left"]
            }
            Self::HexPrism(_) => ["back left", "front right", "back", "front", "back right", "front left"],
        };
        [west, east, north, south, "bottom", "top", north_east, south_west][side.index()]
    }

    /// Completes "A is … B" when A lies on this side of B.
    pub fn relation(self, side: Direction) -> String {
        match (side, self.side_name(side)) {
            (Down, _) => "under".into(),
            (Up, _) => "on top of".into(),
            (_, "top") => "above".into(),
            (_, "bottom") => "below".into(),
            (_, "back") => "behind".into(),
            (_, "front") => "in front of".into(),
            (_, name @ ("left" | "right")) => format!("{name} of"),
            (_, name) => format!("at the {name} of"),
        }
    }
}

/// Positions and offsets.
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

/// Turns and mirrors.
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

    pub fn has_orientation(self, orientation: Orientation) -> bool {
        orientation.twelfths().is_multiple_of(12 / self.turns())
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

#[cfg(test)]
mod tests {
    use super::*;

    fn all() -> impl Iterator<Item = Topology> {
        let staggers = [Stagger::POINTY, Stagger::FLAT].map(|own| [own, Stagger { is_even: true, ..own }]).concat();
        staggers.into_iter().flat_map(|own| [Topology::Hex(own), Topology::Staggered(own)]).chain([Topology::Square])
    }

    fn near() -> impl Iterator<Item = Pos> {
        Bounds::between(Pos::flat(-3, -3), Pos::flat(3, 3)).positions()
    }

    fn neighbours(topology: Topology, x: i32, y: i32) -> Vec<[i32; 2]> {
        Vec::from_iter(
            topology.level_directions().map(|way| topology.next(Pos::flat(x, y), way)).map(|at| [at.x, at.y]),
        )
    }

    #[test]
    fn neighbours_are_those_of_tiled() {
        let (pointy, flat) =
            (Topology::Hex(Stagger::POINTY), Topology::Hex(Stagger { is_even: true, ..Stagger::FLAT }));
        assert_eq!(neighbours(pointy, 2, 2), [[1, 2], [3, 2], [1, 1], [2, 3], [2, 1], [1, 3]]);
        assert_eq!(neighbours(pointy, 2, 1), [[1, 1], [3, 1], [2, 0], [3, 2], [3, 0], [2, 2]]);
        assert_eq!(neighbours(flat, 2, 2), [[1, 2], [3, 3], [2, 1], [2, 3], [3, 2], [1, 3]]);
        assert_eq!(neighbours(Topology::Staggered(Stagger::POINTY), 2, 2), [[1, 1], [2, 3], [2, 1], [1, 3]]);
    }

    #[test]
    fn turning_keeps_lengths_and_composes() {
        for (topology, offset) in all().flat_map(|own| near().map(move |offset| (own, offset))) {
            for first in topology.orientations() {
                let turned = topology.turned(first, offset);
                assert_eq!(topology.squared_length(turned), topology.squared_length(offset));
                for second in topology.orientations() {
                    assert_eq!(topology.turned(first.then(second), offset), topology.turned(second, turned));
                }
            }
        }
    }

    #[test]
    fn a_shape_has_the_same_offsets_wherever_it_lies() {
        let shape = [Pos::flat(1, 0), Pos::flat(0, 1), Pos::flat(0, 2), Pos::flat(1, 1)];
        for topology in all() {
            let offsets_at = |place| {
                let moved = shape.map(|offset| topology.sum(place, offset));
                let Enclosure { corner, extent } = topology.enclose(moved).unwrap();
                let offsets = moved.map(|pos| topology.difference(pos, corner));
                assert_eq!(Bounds::around(offsets), Some(Bounds::of(extent)));
                offsets
            };
            assert!(near().all(|place| offsets_at(place) == offsets_at(Pos::default())));
        }
    }
}
