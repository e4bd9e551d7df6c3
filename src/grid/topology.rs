//! The shape of a grid's cells. Whatever depends on the shape is a method of [`Topology`].

use super::direction::Direction;
use super::extent::Extent;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topology {
    #[default]
    Square,
    Cubic,
}

impl Topology {
    /// The topology of a box of pixels or voxels.
    pub fn of_box(extent: Extent) -> Self {
        if extent.z > 1 { Self::Cubic } else { Self::Square }
    }

    /// A cell's sides, in the order of [`Direction::index`].
    pub fn directions(self) -> &'static [Direction] {
        match self {
            Self::Square => &Direction::FLAT,
            Self::Cubic => &Direction::ALL,
        }
    }

    /// The sides that lead to cells of the same level.
    pub fn level_directions(self) -> impl Iterator<Item = Direction> + Clone {
        self.directions().iter().copied().filter(|way| way.step().z == 0)
    }

    pub fn has_levels(self) -> bool {
        self == Self::Cubic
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

    /// The side's name for an artist who looks at a picture, or at a model from the front.
    pub fn side_name(self, side: Direction) -> &'static str {
        match self {
            Self::Square => ["left", "right", "top", "bottom", "bottom", "top"][side.index()],
            Self::Cubic => ["left", "right", "back", "front", "bottom", "top"][side.index()],
        }
    }

    /// Completes "A is … B" when A lies on this side of B.
    pub fn relation(self, side: Direction) -> &'static str {
        match self {
            Self::Square => ["left of", "right of", "above", "below", "under", "on top of"][side.index()],
            Self::Cubic => ["left of", "right of", "behind", "in front of", "under", "on top of"][side.index()],
        }
    }
}
