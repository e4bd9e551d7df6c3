//! The symmetry letters of the classic tile set format, and the variants that each letter gives a tile.

use crate::grid::{Bounds, Orientation, Pos, Topology};
use crate::model::pictures::{Colour, Picture};

/// A tile's symmetry, named after a letter that has the same one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letter {
    X,
    I,
    Diagonal,
    T,
    L,
    F,
    /// A hexagon that looks the same after `period` turns. If it is its own mirror image, `mirror` is the number of
    /// turns after which a mirror brings it back.
    Hex {
        period: u8,
        mirror: Option<u8>,
    },
    /// Likewise for a square with a symmetry that no letter has. A mesh cannot be turned to fit a letter, as a picture is.
    Square {
        period: u8,
        mirror: Option<u8>,
    },
}

impl Letter {
    pub const ALL: [Self; 6] = [Self::X, Self::I, Self::Diagonal, Self::T, Self::L, Self::F];

    /// The symmetry of a hexagon, given which orientations leave it as it is.
    pub fn of_hexagon(topology: Topology, is_same: impl Fn(Orientation) -> bool) -> Self {
        let period = [1, 2, 3].into_iter().find(|&turns| is_same(topology.orientation(turns, false))).unwrap_or(6);
        match (period, (0..period).find(|&turns| is_same(topology.orientation(turns, true)))) {
            (1, Some(_)) => Self::X,
            (period, mirror) => Self::Hex { period, mirror },
        }
    }

    /// The symmetry of a square, given which orientations leave it as it is.
    pub fn of_square(is_same: impl Fn(Orientation) -> bool) -> Self {
        let period = [1, 2].into_iter().find(|&turns| is_same(Orientation::new(turns, false))).unwrap_or(4);
        let own = Self::Square { period, mirror: (0..period).find(|&turns| is_same(Orientation::new(turns, true))) };
        let is_alike = |letter: &Self| Orientation::all().all(|by| letter.variant(by) == own.variant(by));
        Self::ALL.into_iter().find(is_alike).unwrap_or(own)
    }

    /// The symmetries that a tile of this shape can have.
    pub fn all(topology: Topology) -> Vec<Self> {
        let mirrors = |period| (0..period).map(Some).chain([None]).map(move |mirror| Self::Hex { period, mirror });
        let of_hexagons = [Self::X].into_iter().chain([1, 2, 3, 6].into_iter().flat_map(mirrors).skip(1));
        if topology.is_hex() { of_hexagons.collect() } else { Self::ALL.into() }
    }

    pub fn symbol(self) -> String {
        match self {
            Self::X => "X".into(),
            Self::I => "I".into(),
            Self::Diagonal => "\\".into(),
            Self::T => "T".into(),
            Self::L => "L".into(),
            Self::F => "F".into(),
            Self::Hex { period, mirror: None } | Self::Square { period, mirror: None } => period.to_string(),
            Self::Hex { period, mirror: Some(turns) } | Self::Square { period, mirror: Some(turns) } => {
                format!("{period}m{turns}")
            }
        }
    }

    pub fn of_symbol(topology: Topology, symbol: &str) -> Option<Self> {
        let of_squares = [(1, None), (2, None), (4, Some(2)), (4, Some(3))].into_iter().filter(|_| topology.is_box());
        let of_squares = of_squares.map(|(period, mirror)| Self::Square { period, mirror });
        Self::all(topology).into_iter().chain(of_squares).find(|letter| letter.symbol().eq_ignore_ascii_case(symbol))
    }

    /// How many variants turning alone gives. Those come first.
    pub fn turned_variants(self) -> u8 {
        match self {
            Self::X => 1,
            Self::I | Self::Diagonal => 2,
            Self::T | Self::L | Self::F => 4,
            Self::Hex { period, .. } | Self::Square { period, .. } => period,
        }
    }

    pub fn variants(self) -> u8 {
        self.turned_variants()
            * if matches!(self, Self::F | Self::Hex { mirror: None, .. } | Self::Square { mirror: None, .. }) {
                2
            } else {
                1
            }
    }

    /// The orientation that turns the drawn tile into the variant with this number.
    pub fn orientation(self, topology: Topology, variant: u8) -> Orientation {
        topology.orientation(variant % self.turned_variants(), variant >= self.turned_variants())
    }

    /// Whether a square picture has this symmetry. A little texture may differ, away from the rim.
    pub(crate) fn describes(self, picture: &Picture) -> bool {
        let extent = picture.extent();
        let is_on_rim = |pos| picture.topology().directions().iter().any(|&side| extent.has_on_side(pos, side));
        Orientation::all().all(|orientation| {
            let [actual, claimed] = self.equal_views(picture, orientation);
            let unlike =
                Vec::from_iter(extent.positions().filter(|&pos| actual.at(pos).distance(claimed.at(pos)) > 24));
            unlike.len() <= picture.pixels().len() / 16 && !unlike.into_iter().any(is_on_rim)
        })
    }

    /// Whether the picture's sides roughly have this symmetry. Each third of a side is compared
    /// by its mean, so that a texture does not count.
    pub(crate) fn suits_sides_of(self, picture: &Picture, tolerance: u8) -> bool {
        let (width, levels) = (picture.width() as i32, picture.extent().z as i32);
        let top_side = |picture: &Picture| {
            let ends = [0, (width + 1) / 3, width - (width + 1) / 3, width];
            let mean = |from: i32, to: i32| {
                let third = Bounds { min: Pos::flat(from, 0), max: Pos { x: to - 1, y: 0, z: levels - 1 } };
                Colour::mean(third.positions().map(|pos| (picture.at(pos), 1.0)))
            };
            [0, 1, 2].map(|third| mean(ends[third], ends[third + 1]))
        };
        Orientation::all().all(|orientation| {
            let [actual, claimed] = self.equal_views(picture, orientation);
            (0..4).map(|turns| Orientation::new(turns, false)).all(|turn| {
                let [actual, claimed] = [&actual, &claimed].map(|picture| top_side(&picture.reoriented(turn)));
                actual.into_iter().zip(claimed).all(|(a, b)| a.distance(b) <= tolerance)
            })
        })
    }

    /// The picture in an orientation, and in the variant that this letter claims to look the same.
    fn equal_views(self, picture: &Picture, orientation: Orientation) -> [Picture; 2] {
        [orientation, self.orientation(Topology::Square, self.variant(orientation))]
            .map(|each| picture.reoriented(each))
    }

    /// The number of the variant that an orientation turns the drawn tile into.
    pub(crate) fn variant(self, orientation: Orientation) -> u8 {
        let turns = if matches!(self, Self::Hex { .. }) { orientation.twelfths() / 2 } else { orientation.turns() };
        let turned = turns % self.turned_variants();
        match self {
            _ if !orientation.is_mirrored() => turned,
            Self::X | Self::I => turned,
            Self::Diagonal | Self::L => turned ^ 1,
            Self::T => (4 - turned) % 4,
            Self::F | Self::Hex { mirror: None, .. } | Self::Square { mirror: None, .. } => {
                turned + self.turned_variants()
            }
            Self::Hex { period, mirror: Some(turns) } | Self::Square { period, mirror: Some(turns) } => {
                (period + turns - turned) % period
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_gives_the_variants_of_the_classic_format() {
        // As drawn, mirrored, turned a quarter, that mirrored, and so on.
        let variants = |letter: Letter| Vec::from_iter(Orientation::all().map(|each| letter.variant(each)));
        assert_eq!(variants(Letter::X), [0; 8]);
        assert_eq!(variants(Letter::I), [0, 0, 1, 1, 0, 0, 1, 1]);
        assert_eq!(variants(Letter::Diagonal), [0, 1, 1, 0, 0, 1, 1, 0]);
        assert_eq!(variants(Letter::T), [0, 0, 1, 3, 2, 2, 3, 1]);
        assert_eq!(variants(Letter::L), [0, 1, 1, 0, 2, 3, 3, 2]);
        assert_eq!(variants(Letter::F), [0, 4, 1, 5, 2, 6, 3, 7]);
    }
}
