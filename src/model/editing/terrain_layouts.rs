//! The usual ways of laying out the tiles of a terrain on a sheet.

use crate::grid::{Extent, Pos};
use crate::model::source::terrains::Spot;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TerrainLayout {
    /// A patch with its four sides and corners.
    Patch,
    /// The four inner corners of a patch, round a hole.
    Hole,
    Corners16,
    Edges16,
    /// The 47 tiles in a square, as Tiled's example has them.
    Blob7By7,
    /// The 47 tiles as Godot's template has them.
    Blob12By4,
}

/// A place that the layout leaves free.
const FREE: u16 = 256;

impl TerrainLayout {
    pub const ALL: [Self; 6] =
        [Self::Patch, Self::Hole, Self::Corners16, Self::Edges16, Self::Blob7By7, Self::Blob12By4];

    pub fn label(self) -> &'static str {
        match self {
            Self::Patch => "9 tiles: a patch, 3×3",
            Self::Hole => "4 tiles: a hole, 2×2",
            Self::Corners16 => "16 tiles by corners, 4×4",
            Self::Edges16 => "16 tiles by edges, 4×4",
            Self::Blob7By7 => "47 tiles, 7×7",
            Self::Blob12By4 => "47 tiles, 12×4",
        }
    }

    /// For each tile, a bit for each [`Spot`] that lies inside the terrain.
    fn rows(self) -> &'static [&'static [u16]] {
        match self {
            Self::Patch => &[&[8, 40, 32], &[10, 170, 160], &[2, 130, 128]],
            Self::Hole => &[&[162, 138], &[168, 42]],
            Self::Corners16 => &[&[32, 10, 168, 40], &[136, 42, 170, 162], &[2, 130, 138, 160], &[0, 8, 34, 128]],
            Self::Edges16 => &[&[16, 20, 84, 80], &[17, 21, 85, 81], &[1, 5, 69, 65], &[0, 4, 68, 64]],
            Self::Blob7By7 => &[
                &[0, 4, 92, 124, 116, 80, 0],
                &[16, 20, 87, 223, 241, 21, 64],
                &[29, 117, 85, 71, 221, 125, 112],
                &[31, 253, 113, 28, 127, 247, 209],
                &[23, 199, 213, 95, 255, 245, 81],
                &[5, 84, 93, 119, 215, 193, 17],
                &[0, 1, 7, 197, 69, 68, 65],
            ],
            Self::Blob12By4 => &[
                &[16, 20, 84, 80, 213, 92, 116, 87, 28, 125, 124, 112],
                &[17, 21, 85, 81, 29, 127, 253, 113, 31, 119, FREE, 245],
                &[1, 5, 69, 65, 23, 223, 247, 209, 95, 255, 221, 241],
                &[0, 4, 68, 64, 117, 71, 197, 93, 7, 199, 215, 193],
            ],
        }
    }

    pub fn extent(self) -> Extent {
        Extent::flat(self.rows()[0].len() as u32, self.rows().len() as u32)
    }

    /// Each spot that the layout paints, with its tile's place and whether it lies inside the terrain.
    pub fn spots(self) -> impl Iterator<Item = (Pos, Spot, bool)> {
        let is_used = move |spot: &Spot| match self {
            Self::Patch | Self::Hole | Self::Corners16 => spot.is_corner(),
            Self::Edges16 => !spot.is_corner(),
            Self::Blob7By7 | Self::Blob12By4 => true,
        };
        let tiles = self.extent().positions().zip(self.rows().concat()).filter(|&(_, bits)| bits != FREE);
        tiles.flat_map(move |(place, bits)| {
            Spot::all().filter(is_used).map(move |spot| (place, spot, bits >> spot.index() & 1 == 1))
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;

    #[test]
    fn each_layout_has_all_its_tiles_once() {
        let different = |layout: TerrainLayout| {
            BTreeSet::from_iter(layout.rows().concat().into_iter().filter(|&bits| bits != FREE)).len()
        };
        assert_eq!(TerrainLayout::ALL.map(different), [9, 4, 16, 16, 47, 47]);
    }

    #[test]
    fn neighbours_in_a_layout_agree_on_the_spots_that_they_share() {
        // Godot's template is three blocks side by side, which do not join.
        for layout in TerrainLayout::ALL.into_iter().filter(|&layout| layout != TerrainLayout::Blob12By4) {
            let mut points = BTreeMap::new();
            for (place, spot, is_inside) in layout.spots() {
                let point = (place * 2 + spot.offset()).axes();
                assert_eq!(*points.entry(point).or_insert(is_inside), is_inside, "{layout:?} at {place}");
            }
        }
    }
}
