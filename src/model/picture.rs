use super::Colour;
use crate::error::{Limit, Result};
use crate::grid::{Extent, Orientation};

/// A rectangle of pixels, row by row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Picture {
    width: u32,
    height: u32,
    pixels: Vec<Colour>,
}

impl Picture {
    /// Two gigabytes' worth.
    const MOST_PIXELS: u64 = 1 << 29;

    pub fn from_fn(width: u32, height: u32, mut pixel: impl FnMut(u32, u32) -> Colour) -> Self {
        let mut pixels = Vec::with_capacity(width as usize * height as usize);
        for y in 0..height {
            pixels.extend((0..width).map(|x| pixel(x, y)));
        }
        Self { width, height, pixels }
    }

    pub fn filled(width: u32, height: u32, colour: Colour) -> Self {
        Self { width, height, pixels: vec![colour; width as usize * height as usize] }
    }

    /// The size as it is, unless a picture that large would not fit in memory.
    pub fn checked_size(width: u64, height: u64) -> Result<[u32; 2]> {
        if width.saturating_mul(height) > Self::MOST_PIXELS {
            return Err(Limit::Pixels(width, height).into());
        }
        Ok([width as u32, height as u32])
    }

    pub fn width(&self) -> u32 {
        self.width
    }

    pub fn height(&self) -> u32 {
        self.height
    }

    pub fn size(&self) -> [u32; 2] {
        [self.width, self.height]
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

    #[inline]
    pub fn get(&self, x: u32, y: u32) -> Colour {
        self.pixels[y as usize * self.width as usize + x as usize]
    }

    pub fn set(&mut self, x: u32, y: u32, colour: Colour) {
        self.pixels[y as usize * self.width as usize + x as usize] = colour;
    }

    pub fn crop(&self, left: u32, top: u32, [width, height]: [u32; 2]) -> Self {
        Self::from_fn(width, height, |x, y| self.get(left + x, top + y))
    }

    /// Copies a picture that fits into this one.
    pub fn paste(&mut self, left: u32, top: u32, picture: &Self) {
        for (y, row) in picture.pixels.chunks_exact(picture.width as usize).enumerate() {
            let start = (top as usize + y) * self.width as usize + left as usize;
            self.pixels[start..start + row.len()].copy_from_slice(row);
        }
    }

    pub fn reoriented(&self, orientation: Orientation) -> Self {
        let extent = Extent::flat(self.width, self.height);
        let Extent { x: width, y: height, .. } = orientation.extent(extent);
        Self { width, height, pixels: orientation.rearrange(&self.pixels, extent) }
    }

    /// Takes the nearest pixel, so that edges stay crisp.
    pub fn resized(&self, width: u32, height: u32) -> Self {
        let nearest =
            |at: u32, to: u32, from: u32| ((2 * u64::from(at) + 1) * u64::from(from) / (2 * u64::from(to))) as u32;
        Self::from_fn(width, height, |x, y| self.get(nearest(x, width, self.width), nearest(y, height, self.height)))
    }

    pub fn recoloured(&self, mut change: impl FnMut(Colour) -> Colour) -> Self {
        Self { pixels: self.pixels.iter().map(|&colour| change(colour)).collect(), ..*self }
    }

    pub fn mean(&self) -> Colour {
        match self.pixels[..] {
            [only] => only,
            _ => Colour::mean(self.pixels.iter().map(|&colour| (colour, 1.0))),
        }
    }
}
