//! A flat picture or a voxel model.

use super::colour::Colour;
use crate::error::{Limit, Result};
use crate::grid::{Direction, Extent, Orientation, Pos, Topology};

/// A box of colours, x fastest: pixels if it has one level, and voxels if it has more. Clear voxels are empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Picture {
    extent: Extent,
    pixels: Vec<Colour>,
}

impl Picture {
    /// Two gigabytes of memory.
    const MOST_PIXELS: u64 = 1 << 29;

    pub fn from_fn(width: u32, height: u32, mut pixel: impl FnMut(u32, u32) -> Colour) -> Self {
        let mut pixels = Vec::with_capacity(width as usize * height as usize);
        for y in 0..height {
            pixels.extend((0..width).map(|x| pixel(x, y)));
        }
        Self { extent: Extent::flat(width, height), pixels }
    }

    pub fn from_voxels(extent: Extent, voxel: impl FnMut(Pos) -> Colour) -> Self {
        Self { extent, pixels: extent.positions().map(voxel).collect() }
    }

    /// There must be a pixel for each place.
    pub(crate) fn of_pixels([width, height]: [u32; 2], pixels: Vec<Colour>) -> Self {
        debug_assert_eq!(pixels.len(), width as usize * height as usize);
        Self { extent: Extent::flat(width, height), pixels }
    }

    pub fn filled(width: u32, height: u32, colour: Colour) -> Self {
        Self::plain(Extent::flat(width, height), colour)
    }

    pub fn plain(extent: Extent, colour: Colour) -> Self {
        Self { extent, pixels: vec![colour; extent.volume()] }
    }

    /// Refuses an extent whose voxels would not fit in memory.
    pub fn checked_extent(extent: Extent) -> Result<Extent> {
        if extent.volume() as u64 > Self::MOST_PIXELS { Err(Limit::Voxels(extent).into()) } else { Ok(extent) }
    }

    /// Refuses a size whose pixels would not fit in memory.
    pub fn checked_size(width: u64, height: u64) -> Result<[u32; 2]> {
        if width.saturating_mul(height) > Self::MOST_PIXELS {
            return Err(Limit::Pixels(width, height).into());
        }
        Ok([width as u32, height as u32])
    }

    pub fn width(&self) -> u32 {
        self.extent.x
    }

    pub fn height(&self) -> u32 {
        self.extent.y
    }

    pub fn size(&self) -> [u32; 2] {
        [self.extent.x, self.extent.y]
    }

    pub fn extent(&self) -> Extent {
        self.extent
    }

    pub fn topology(&self) -> Topology {
        Topology::of_box(self.extent())
    }

    pub fn has_levels(&self) -> bool {
        self.extent.z > 1
    }

    pub fn is_clear(&self) -> bool {
        self.pixels.iter().all(|&colour| colour == Colour::CLEAR)
    }

    pub fn pixels(&self) -> &[Colour] {
        &self.pixels
    }

    pub fn pixels_mut(&mut self) -> &mut [Colour] {
        &mut self.pixels
    }

    /// Four bytes a pixel.
    pub fn bytes(&self) -> Vec<u8> {
        self.pixels.iter().flat_map(|colour| colour.0).collect()
    }

    /// The pixel on the lowest level.
    #[inline]
    pub fn get(&self, x: u32, y: u32) -> Colour {
        self.pixels[y as usize * self.extent.x as usize + x as usize]
    }

    /// Clear outside the box.
    #[inline]
    pub fn at(&self, pos: Pos) -> Colour {
        if self.extent.contains(pos) { self.pixels[self.extent.index(pos)] } else { Colour::CLEAR }
    }

    /// The pixels or voxels along any of these sides.
    pub(crate) fn along(&self, sides: &[Direction]) -> impl Iterator<Item = Colour> {
        let is_there = |&pos: &Pos| sides.iter().any(|&side| self.extent.has_on_side(pos, side));
        self.extent.positions().filter(is_there).map(|pos| self.at(pos))
    }

    /// Does nothing outside the box.
    pub fn put(&mut self, pos: Pos, colour: Colour) {
        if self.extent.contains(pos) {
            self.pixels[self.extent.index(pos)] = colour;
        }
    }

    pub fn crop(&self, left: u32, top: u32, [width, height]: [u32; 2]) -> Self {
        Self::from_fn(width, height, |x, y| self.get(left + x, top + y))
    }

    /// The block at `pos`, counted in blocks.
    pub fn block(&self, pos: Pos, block: Extent) -> Self {
        Self::from_voxels(block, |within| self.at(pos.times(block) + within))
    }

    /// Copies a picture that fits into this one.
    pub fn paste(&mut self, corner: Pos, picture: &Self) {
        let starts = Extent { x: 1, ..picture.extent }.positions();
        for (start, row) in starts.zip(picture.pixels.chunks_exact(picture.extent.x as usize)) {
            self.pixels[self.extent.index(corner + start)..][..row.len()].copy_from_slice(row);
        }
    }

    pub fn reoriented(&self, orientation: Orientation) -> Self {
        Self { extent: orientation.extent(self.extent), pixels: orientation.rearrange(&self.pixels, self.extent) }
    }

    /// Takes the nearest pixel, so that edges stay crisp.
    pub fn resized(&self, width: u32, height: u32) -> Self {
        let [across, down] = self.size();
        Self::from_fn(width, height, |x, y| self.get(nearest(x, width, across), nearest(y, height, down)))
    }

    /// Like [`Self::resized`], on every axis.
    pub fn resampled(&self, extent: Extent) -> Self {
        let (to, from) = (<[u32; 3]>::from(extent), <[u32; 3]>::from(self.extent));
        let source = |pos: Pos| [0, 1, 2].map(|i| nearest(pos.axes()[i] as u32, to[i], from[i]) as i32);
        Self::from_voxels(extent, |pos| self.at(source(pos).into()))
    }

    /// The voxels as seen from above. Lower voxels are darker, so that steps can be made out.
    pub fn top_view(&self) -> Self {
        let levels = self.extent.z as i32;
        Self::from_fn(self.width(), self.height(), |x, y| {
            let at = |depth: i32| self.at(Pos { x: x as i32, y: y as i32, z: levels - 1 - depth });
            let Some(depth) = (0..levels).find(|&depth| at(depth).alpha() > 0) else { return Colour::CLEAR };
            at(depth).lit(1.0 - 0.35 * depth as f32 / levels as f32)
        })
    }

    /// The same colours in another box of the same volume.
    pub fn reshaped(self, extent: Extent) -> Option<Self> {
        (extent.volume() == self.pixels.len()).then_some(Self { extent, ..self })
    }

    /// Mixes in `share` 255ths of another picture of the same size.
    pub fn blend(&mut self, other: &Self, share: u8) {
        for (own, &other) in self.pixels.iter_mut().zip(&other.pixels).filter(|(own, other)| *own != *other) {
            *own = Colour::mean([(*own, f64::from(255 - share)), (other, f64::from(share))]);
        }
    }

    /// Lays a picture of the same size on this one.
    pub fn overlay(&mut self, above: &Self, opacity: f64) {
        lay_row(&mut self.pixels, &above.pixels, opacity);
    }

    /// Lays a flat picture on this one, with its top left corner at any place.
    pub fn overlay_at(&mut self, [left, top]: [i64; 2], above: &Self, opacity: f64) {
        let ([width, height], [across, down]) = (self.size().map(i64::from), above.size().map(i64::from));
        let (first, end) = (left.max(0), (left + across).min(width));
        for y in (top.max(0)..(top + down).min(height)).filter(|_| first < end) {
            let below = &mut self.pixels[(y * width + first) as usize..(y * width + end) as usize];
            lay_row(below, &above.pixels[((y - top) * across + first - left) as usize..], opacity);
        }
    }

    pub fn recoloured(&self, mut change: impl FnMut(Colour) -> Colour) -> Self {
        Self { pixels: self.pixels.iter().map(|&colour| change(colour)).collect(), ..*self }
    }

    pub fn mean(&self) -> Colour {
        if let [only] = self.pixels[..] { only } else { Colour::mean(self.pixels.iter().map(|&own| (own, 1.0))) }
    }
}

fn lay_row(below: &mut [Colour], above: &[Colour], opacity: f64) {
    for (below, &above) in below.iter_mut().zip(above) {
        *below = match above.alpha() {
            255 if opacity >= 1.0 => above,
            alpha => above.with_alpha((f64::from(alpha) * opacity).round() as u8).laid_on(*below),
        };
    }
}

fn nearest(at: u32, to: u32, from: u32) -> u32 {
    ((2 * u64::from(at) + 1) * u64::from(from) / (2 * u64::from(to))) as u32
}
