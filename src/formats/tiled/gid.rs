//! Tiled's global tile id: a tile's number across all tile sets of a map, with its flips in the top bits.

use crate::grid::{Axis, Orientation, Topology};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gid(pub u32);

pub const HORIZONTAL: u32 = 1 << 31;
pub const VERTICAL: u32 = 1 << 30;
/// Turns a hexagon by 60° instead.
pub const DIAGONAL: u32 = 1 << 29;
/// Turns a hexagon by 120°, and means nothing on other maps.
const TWO_SIXTHS: u32 = 1 << 28;
const FLAGS: u32 = 0b1111 << 28;

impl Gid {
    pub const EMPTY: Self = Self(0);

    pub fn number(self) -> u32 {
        self.0 & !FLAGS
    }

    /// The same tile in each orientation that the cells have, starting upright.
    pub fn flips(self, topology: Topology) -> impl Iterator<Item = Self> {
        let turns: &[u32] = if topology.is_hex() { &[0, DIAGONAL, TWO_SIXTHS] } else { &[0, DIAGONAL] };
        let mirrors = [0, HORIZONTAL, VERTICAL, HORIZONTAL | VERTICAL];
        turns.iter().flat_map(move |turn| mirrors.map(|flips| Self(self.number() | turn | flips)))
    }

    pub fn has(self, flag: u32) -> bool {
        self.0 & flag != 0
    }

    /// Tiled swaps a square's x and y first, and then flips it. It flips a hexagon first, and then turns it clockwise.
    pub fn orientation(self, topology: Topology) -> Orientation {
        let [across, down] = [(HORIZONTAL, Axis::X.flip()), (VERTICAL, Axis::Y.flip())];
        let steps: &[_] = if topology.is_hex() {
            &[across, down, (DIAGONAL, topology.orientation(5, false)), (TWO_SIXTHS, topology.orientation(4, false))]
        } else {
            &[(DIAGONAL, Orientation::new(3, true)), across, down]
        };
        let taken = steps.iter().filter(|&&(flag, _)| self.has(flag));
        taken.fold(Orientation::UPRIGHT, |all, &(_, step)| all.then(step))
    }

    /// A hexagon's turn in degrees clockwise, and the tile without that turn.
    pub fn split_turn(self) -> (u32, Self) {
        let degrees = 60 * u32::from(self.has(DIAGONAL)) + 120 * u32::from(self.has(TWO_SIXTHS));
        (degrees, Self(self.0 & !(DIAGONAL | TWO_SIXTHS)))
    }

    /// A letter for each flip, and a hexagon's turn, to tell tiles apart by name.
    pub fn letters(self, topology: Topology) -> String {
        let (degrees, flipped) = if topology.is_hex() { self.split_turn() } else { (0, self) };
        let letters = [(HORIZONTAL, 'h'), (VERTICAL, 'v'), (DIAGONAL, 'd')];
        let letters = String::from_iter(letters.into_iter().filter(|&(flag, _)| flipped.has(flag)).map(|(_, own)| own));
        if degrees == 0 { letters } else { format!("{letters}r{degrees}") }
    }
}
