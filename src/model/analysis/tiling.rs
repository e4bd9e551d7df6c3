//! Whether a picture is a screenshot made of tiles, and where their grid lies.
//!
//! On the right grid a picture has far fewer different tiles than on one that is shifted a little. Of the grids for
//! which that holds, the one that describes the picture most briefly wins.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grid::{Extent, Pos};
use crate::model::pictures::Picture;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TileGridGuess {
    pub size: [u32; 2],
    /// `None` if the picture is a whole number of tiles.
    pub offset: Option<[u32; 2]>,
}

/// The sizes that are tried at every offset, for a screenshot that was cropped anywhere.
const USUAL_SIDES: [u32; 7] = [8, 12, 16, 24, 32, 48, 64];
/// The pixels each way, from the top left, that are examined.
const LONGEST_LOOKED_AT: u32 = 768;
const FEWEST_TILES_ACROSS: u32 = 5;

/// Hashes any rectangle of a picture in constant time, from a table of prefix sums.
struct BoxHashes {
    width: u32,
    height: u32,
    /// For each place, the hash of all pixels above and left of that place.
    sums: Vec<u64>,
    powers: Vec<[u64; 2]>,
}

impl BoxHashes {
    const BASES: [u64; 2] = [0x9e37_79b9_7f4a_7c15, 0xc2b2_ae3d_27d4_eb4f];

    fn of(picture: &Picture) -> Self {
        let [width, height] = picture.size().map(|side| side.min(LONGEST_LOOKED_AT));
        let ([across, down], stride) = (Self::BASES, width as usize + 1);
        let mut sums = vec![0u64; stride * (height as usize + 1)];
        for y in 0..height {
            let mut row = 0u64;
            for x in 0..width {
                let mixed = u64::from(u32::from_le_bytes(picture.get(x, y).0)).wrapping_mul(down);
                row = row.wrapping_mul(across).wrapping_add(mixed ^ mixed >> 29);
                let above = y as usize * stride + x as usize + 1;
                sums[above + stride] = sums[above].wrapping_mul(down).wrapping_add(row);
            }
        }
        let powers = (0..=LONGEST_LOOKED_AT).map(|power| Self::BASES.map(|base| base.wrapping_pow(power))).collect();
        Self { width, height, sums, powers }
    }

    fn hash(&self, [left, top]: [u32; 2], [across, down]: [u32; 2]) -> u64 {
        let sum = |x: u32, y: u32| self.sums[(y * (self.width + 1) + x) as usize];
        let strip = |y| sum(left + across, y).wrapping_sub(sum(left, y).wrapping_mul(self.powers[across as usize][0]));
        strip(top + down).wrapping_sub(strip(top).wrapping_mul(self.powers[down as usize][1]))
    }

    /// A grid's size in tiles, less a row and a column so that every offset gives the same size.
    fn cells(&self, size: [u32; 2]) -> Extent {
        Extent::flat(self.width / size[0] - 1, self.height / size[1] - 1)
    }

    fn counts(&self, size: [u32; 2], offset: [u32; 2]) -> FxHashMap<u64, u32> {
        let corner =
            |pos: Pos| [pos.x as u32 * size[0] + offset[0] % size[0], pos.y as u32 * size[1] + offset[1] % size[1]];
        let mut counts = FxHashMap::default();
        for pos in self.cells(size).positions() {
            *counts.entry(self.hash(corner(pos), size).rotate_left(32)).or_default() += 1;
        }
        counts
    }

    /// The cost per pixel of describing the picture on a grid. `None` unless shifting the grid makes it far worse.
    fn cost(&self, size: [u32; 2], [x, y]: [u32; 2]) -> Option<f64> {
        let (cells, counts) = (self.cells(size).volume(), self.counts(size, [x, y]));
        // One drawing on a plain ground repeats only that ground.
        let (distinct, repeated) = (counts.len(), counts.values().filter(|&&count| count > 1).count());
        let [right, down] = size.map(|side| side / 4 + 1);
        let is_worse = |offset, tenths| self.counts(size, offset).len() * 10 >= distinct * tenths;
        let is_grid = repeated > 2
            && distinct * 3 <= cells * 2
            && is_worse([x + right, y + down], 14)
            && is_worse([x + right, y], 11)
            && is_worse([x, y + down], 11);
        if is_grid { Some(distinct as f64 / cells as f64 + 8.0 / f64::from(size[0] * size[1])) } else { None }
    }
}

pub fn tile_grid(picture: &Picture) -> Option<TileGridGuess> {
    if picture.has_levels() {
        return block_side(picture).map(|side| TileGridGuess { size: [side; 2], offset: None });
    }
    let hashes = BoxHashes::of(picture);
    let fitting = |axis: usize| {
        let longest = ([hashes.width, hashes.height][axis] / FEWEST_TILES_ACROSS).min(128);
        (6..=longest).filter(move |&side| picture.size()[axis].is_multiple_of(side))
    };
    let cheapest = |grids: &mut dyn Iterator<Item = TileGridGuess>| {
        let costed = grids.filter_map(|grid| Some((hashes.cost(grid.size, grid.offset.unwrap_or_default())?, grid)));
        costed.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, grid)| grid)
    };
    let whole = |is_square: bool| {
        let sizes = fitting(0).flat_map(|across| fitting(1).map(move |down| [across, down]));
        sizes.filter(move |size| (size[0] == size[1]) == is_square).map(|size| TileGridGuess { size, offset: None })
    };
    let best_crop = |side: u32| {
        let best =
            |at: &dyn Fn(u32) -> [u32; 2]| (0..side).map(at).min_by_key(|&at| hashes.counts([side; 2], at).len());
        let across = best(&|x| [x, 0]).unwrap_or_default();
        TileGridGuess { size: [side; 2], offset: best(&|y| [across[0], y]) }
    };
    let fits = |side: &u32| side * 2 * FEWEST_TILES_ACROSS <= hashes.width.min(hashes.height);
    let leaves_rest = |side: u32| picture.size().iter().any(|length| length % side != 0);
    let crops = USUAL_SIDES.into_iter().filter(fits).map(best_crop);
    let cropped = crops.filter(|grid| grid.offset != Some([0, 0]) || leaves_rest(grid.size[0]));
    cheapest(&mut whole(true).chain(cropped)).or_else(|| cheapest(&mut whole(false)))
}

/// The side of the cubes that a model is built from.
fn block_side(model: &Picture) -> Option<u32> {
    /// One small building lies on some grid by chance.
    const FEWEST_BLOCKS: usize = 16;
    let costed = (3..=16).filter_map(|side| {
        let block = Extent { x: side, y: side, z: side };
        let cells = model.extent().divided(block).filter(|own| own.x.min(own.y) >= FEWEST_TILES_ACROSS && own.z > 1)?;
        let cells = Extent { x: cells.x.min(24) - 1, y: cells.y.min(24) - 1, ..cells };
        let distinct = |shift: i32| {
            let corner = |pos: Pos| pos.times(block) + Pos::flat(shift, shift);
            let block_at = |pos: Pos| Picture::from_voxels(block, |within| model.at(corner(pos) + within));
            cells.positions().map(block_at).collect::<FxHashSet<_>>().len()
        };
        let aligned = distinct(0);
        let cost = aligned * 1000 / cells.volume() + 8000 / block.volume();
        if aligned >= FEWEST_BLOCKS && distinct(1) >= 2 * aligned { Some((cost, side)) } else { None }
    });
    costed.min().map(|(_, side)| side)
}
