//! The settings that say how rules are learnt from a source.

use crate::error::{Error, Result};
use crate::grid::{Orientation, Topology};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Learning {
    /// The cells along one side of a pattern. Size 1 is the adjacent model, which learns only which tiles touch.
    pub pattern_size: u32,
    /// How many of the eight turns and mirrors are learnt, in the classic order.
    pub symmetry: u8,
    pub wrap_input: bool,
    pub ground: bool,
    /// Each side of the output comes from the same side of a sample.
    pub framed: bool,
    /// The pixels in one tile of a sample. A block of voxels is as high as it is wide.
    pub tile_size: [u32; 2],
    pub subset: Option<String>,
}

impl Default for Learning {
    fn default() -> Self {
        Self {
            pattern_size: 3,
            symmetry: 8,
            wrap_input: true,
            ground: false,
            framed: false,
            tile_size: [1, 1],
            subset: None,
        }
    }
}

impl Learning {
    pub const LARGEST_PATTERN: u32 = 16;

    /// Tiles that are not square cannot be given a quarter turn. Hexagons take all their twelve orientations from a
    /// symmetry of 3 up, since no fewer turns make a whole.
    pub(crate) fn orientations(&self, topology: Topology) -> impl Iterator<Item = Orientation> + Clone + use<> {
        let square = self.tile_size[0] == self.tile_size[1];
        let count = if topology.is_hex() && self.symmetry > 2 { usize::MAX } else { self.symmetry.into() };
        topology.orientations().take(count).filter(move |orientation| square || orientation.keeps_rows())
    }

    pub(crate) fn check(&self) -> Result<()> {
        if !(1..=Self::LARGEST_PATTERN).contains(&self.pattern_size) {
            let (most, given) = (Self::LARGEST_PATTERN, self.pattern_size);
            return Err(Error::setting(format!("The pattern size must be from 1 to {most}, not {given}")));
        }
        if !(1..=8).contains(&self.symmetry) {
            return Err(Error::setting(format!("The symmetry must be from 1 to 8, not {}", self.symmetry)));
        }
        if self.tile_size.contains(&0) {
            return Err(Error::setting("The tile size must be at least 1 pixel each way"));
        }
        Ok(())
    }
}
