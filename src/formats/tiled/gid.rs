//! Tiled's global tile id: a tile's number across all tile sets of a map, with its flips in the top bits.

use crate::grid::{Axis, Orientation};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gid(pub u32);

pub const HORIZONTAL: u32 = 1 << 31;
pub const VERTICAL: u32 = 1 << 30;
pub const DIAGONAL: u32 = 1 << 29;
/// The fourth bit turns hexagons, and means nothing on other maps.
const FLAGS: u32 = 0b1111 << 28;

impl Gid {
    pub const EMPTY: Self = Self(0);

    pub fn number(self) -> u32 {
        self.0 & !FLAGS
    }

    /// The same tile under every combination of flips, starting with none.
    pub fn flips(self) -> impl Iterator<Item = Self> {
        let mirrors = [0, HORIZONTAL, VERTICAL, HORIZONTAL | VERTICAL];
        [0, DIAGONAL].into_iter().flat_map(move |diagonal| mirrors.map(|flips| Self(self.number() | diagonal | flips)))
    }

    pub fn has(self, flag: u32) -> bool {
        self.0 & flag != 0
    }

    /// Tiled swaps x and y first, and then flips.
    pub fn orientation(self) -> Orientation {
        let steps = [(DIAGONAL, Orientation::new(3, true)), (HORIZONTAL, Axis::X.flip()), (VERTICAL, Axis::Y.flip())];
        let taken = steps.into_iter().filter(|&(flag, _)| self.has(flag));
        taken.fold(Orientation::UPRIGHT, |all, (_, step)| all.then(step))
    }

    /// A letter for each flip, to tell tiles apart by name.
    pub fn letters(self) -> String {
        let letters = [(HORIZONTAL, 'h'), (VERTICAL, 'v'), (DIAGONAL, 'd')];
        letters.into_iter().filter(|&(flag, _)| self.has(flag)).map(|(_, letter)| letter).collect()
    }
}
