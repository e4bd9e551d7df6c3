//! Detecting enlarged pixel art, and scaling it back down.

use super::{colour::Colour, palette, picture::Picture};
use crate::grid::{Bounds, Extent, Pos};

/// For each place along an axis, how many pixels there differ from the pixel before them.
fn edges_along(picture: &Picture, axis: usize) -> Vec<u32> {
    let (extent, pixels) = (picture.extent(), picture.pixels());
    let stride = [1, extent.x as usize, extent.x as usize * extent.y as usize][axis];
    let length = extent.axes()[axis] as usize;
    let mut edges = vec![0; length];
    let differs = |(a, b): &(&Colour, &Colour)| a != b && a.distance(**b) > palette::ALIKE;
    for run in pixels.chunks_exact(stride * length) {
        let slices = run.chunks_exact(stride).zip(run[stride..].chunks_exact(stride));
        for (count, (before, own)) in edges[1..].iter_mut().zip(slices).filter(|(_, (before, own))| before != own) {
            *count += before.iter().zip(own).filter(differs).count() as u32;
        }
    }
    edges
}

fn greatest_divisor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { greatest_divisor(b, a % b) }
}

/// The greatest factor by which every pixel is repeated each way. The picture may be cropped inside such a block.
pub fn enlargement(picture: &Picture) -> Option<u32> {
    /// Fewer edges than this line up by chance, unless they line up with the picture's sides too.
    const ENOUGH_EDGES: usize = 12;
    let (mut between_edges, mut with_sides, mut count, mut shortest) = (0, 0, 0, usize::MAX);
    for axis in 0..picture.topology().axes() {
        let edges = edges_along(picture, axis);
        let places: Vec<usize> = (0..edges.len()).filter(|&place| edges[place] > 0).collect();
        between_edges = places.windows(2).map(|pair| pair[1] - pair[0]).fold(between_edges, greatest_divisor);
        with_sides = places.iter().copied().chain([edges.len()]).fold(with_sides, greatest_divisor);
        (count, shortest) = (count + places.len(), shortest.min(edges.len()));
    }
    let common = if count >= ENOUGH_EDGES { between_edges } else { with_sides };
    (2..=shortest / 3).rev().find(|factor| count > 0 && common % factor == 0).map(|factor| factor as u32)
}

/// One pixel from the middle of each block, with the blocks laid where the picture's edges are.
pub fn scaled_down(picture: &Picture, factor: u32) -> Picture {
    if factor <= 1 {
        return picture.clone();
    }
    let middles = |axis: usize| -> Vec<i32> {
        let edges = edges_along(picture, axis);
        let step = (factor as usize).min(edges.len());
        let on_grid = |phase: &usize| edges.iter().skip(*phase).step_by(step).sum::<u32>();
        let phase = (0..step).rev().max_by_key(on_grid).unwrap_or(0);
        ((phase + step / 2) % step..edges.len()).step_by(step).map(|place| place as i32).collect()
    };
    let [x, y, z] = [0, 1, 2].map(middles);
    let extent = Extent { x: x.len() as u32, y: y.len() as u32, z: z.len() as u32 };
    let reach = if picture.has_levels() { factor.min(64) as i32 } else { 1 };
    Picture::from_voxels(extent, |pos| {
        let middle = Pos { x: x[pos.x as usize], y: y[pos.y as usize], z: z[pos.z as usize] };
        // A thin wall must not fall between the middles of two blocks.
        let block = Bounds::placed(middle - Pos::from([reach / 2; 3]), Extent::from([reach as u32; 3])).positions();
        let mut colours = std::iter::once(middle).chain(block).map(|pos| picture.at(pos));
        colours.find(|&colour| colour != Colour::CLEAR).unwrap_or(Colour::CLEAR)
    })
}
