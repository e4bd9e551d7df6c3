//! The shapes that cells can have, their sides, and the names of both.

use crate::grid::direction::Direction::{self, Down, East, North, NorthEast, South, SouthWest, Up, West};
use crate::grid::extent::{Extent, Pos};
use crate::grid::orientation::Axis;
use crate::grid::stagger::Stagger;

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
