//! Which pixels of a drawn map a picture shows.

use std::ops::Range;

use crate::grid::{PixelBox, Pos, Projection};
use crate::model::{Colour, Cutout, Picture};

/// A part of a map, perhaps reduced. Each of its pixels shows the one map pixel at its middle. So tiles that meet at
/// full size meet at any size, where scaling each by itself would open cracks between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    /// The map's pixels to one of the window's, in parts of [`Self::WHOLE`].
    step: i64,
    /// In the window's own pixels, counted from the map's origin, so that panning does not make the picture shimmer.
    pixels: PixelBox,
}

impl Window {
    const WHOLE: i64 = 1 << 16;

    /// Shows `area` with `step` of the map's pixels to one of its own. Art is never enlarged.
    pub fn onto(area: PixelBox, step: f64) -> Self {
        let step = (step.clamp(1.0, 1e6) * Self::WHOLE as f64).round() as i64;
        let unplaced = Self { step, pixels: PixelBox::default() };
        let min = area.min.map(|at| unplaced.first_from(at));
        Self { step, pixels: PixelBox { min, max: [0, 1].map(|i| unplaced.first_from(area.max[i]).max(min[i] + 1)) } }
    }

    pub fn step(self) -> f64 {
        self.step as f64 / Self::WHOLE as f64
    }

    pub fn size(self) -> [u32; 2] {
        self.pixels.size().map(|length| length as u32)
    }

    /// The top left and the bottom right corner, in the map's pixels.
    pub fn ends(self) -> [[f64; 2]; 2] {
        [self.pixels.min, self.pixels.max].map(|end| end.map(|at| at as f64 * self.step()))
    }

    pub fn area(self) -> PixelBox {
        PixelBox::around(self.ends().into_iter())
    }

    /// The part that shows `area`, and where that part starts in this window.
    pub fn part(self, area: PixelBox) -> Option<(Self, Pos)> {
        let pixels = self.showing(area);
        let [x, y] = [0, 1].map(|axis| (pixels.min[axis] - self.pixels.min[axis]) as i32);
        (!pixels.is_empty()).then_some((Self { pixels, ..self }, Pos::flat(x, y)))
    }

    #[inline]
    fn showing(self, area: PixelBox) -> PixelBox {
        let [min, max] = [area.min, area.max].map(|end| end.map(|at| self.first_from(at)));
        PixelBox { min, max }.intersection(self.pixels)
    }

    /// The map's pixel that one of the window's shows.
    #[inline]
    fn shown_by(self, pixel: i64) -> i64 {
        ((2 * pixel + 1) * self.step).div_euclid(2 * Self::WHOLE)
    }

    /// The first of the window's pixels that shows this pixel of the map, or a later one.
    #[inline]
    fn first_from(self, pixel: i64) -> i64 {
        if self.step == Self::WHOLE {
            pixel
        } else {
            (2 * Self::WHOLE * pixel + self.step - 1).div_euclid(2 * self.step)
        }
    }

    pub fn blank(self) -> Picture {
        Picture::filled(self.size()[0], self.size()[1], Colour::CLEAR)
    }

    /// Lays art on the window's picture, for the cell whose box has this corner.
    pub fn lay(self, picture: &mut Picture, cutout: &Cutout, corner: [i64; 2]) {
        let area = cutout.area().moved(corner);
        let (shown, width, art_width) = (self.showing(area), picture.width() as usize, cutout.picture.width() as usize);
        if shown.is_empty() {
            return;
        }
        let left = (shown.min[0] - self.pixels.min[0]) as usize;
        for y in shown.min[1]..shown.max[1] {
            let art = &cutout.picture.pixels()[(self.shown_by(y) - area.min[1]) as usize * art_width..][..art_width];
            let row = &mut picture.pixels_mut()[(y - self.pixels.min[1]) as usize * width + left..];
            for (x, below) in (shown.min[0]..shown.max[0]).zip(row) {
                let above = art[(self.shown_by(x) - area.min[0]) as usize];
                *below = match (above.alpha(), below.alpha()) {
                    (0, _) => continue,
                    (255, _) | (_, 0) => above,
                    (_, 255) => above.over(*below),
                    _ => above.laid_on(*below),
                };
            }
        }
    }

    /// Visits each stretch of a row that lies in one cell, as a range of the picture's pixels.
    pub fn visit_runs(self, projection: Projection, mut visit: impl FnMut(Pos, Range<usize>)) {
        let (PixelBox { min, max }, width) = (self.pixels, self.size()[0] as usize);
        let middle = |pixel: i64| self.shown_by(pixel) as f64 + 0.5;
        let columns = Vec::from_iter((min[0]..max[0]).map(middle));
        for (row, y) in (min[1]..max[1]).map(middle).enumerate() {
            let pos_at = |column: usize| columns.get(column).map(|&x| projection.pos_at([x, y]));
            let (mut start, mut own) = (0, pos_at(0));
            while let Some(pos) = own {
                // Cells are convex, so a run's end is found by doubling and halving.
                let (mut inside, mut beyond) = (start, start + 1);
                own = pos_at(beyond);
                while own == Some(pos) {
                    (inside, beyond) = (beyond, 2 * beyond - start);
                    own = pos_at(beyond);
                }
                while beyond - inside > 1 {
                    let between = inside.midpoint(beyond);
                    match pos_at(between) {
                        found if found == Some(pos) => inside = between,
                        found => (beyond, own) = (between, found),
                    }
                }
                visit(pos, row * width + start..row * width + beyond);
                start = beyond;
            }
        }
    }
}
