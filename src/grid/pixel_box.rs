//! Boxes of pixels on a drawn map.

/// A box of pixels, which includes `min` and ends before `max`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PixelBox {
    pub min: [i64; 2],
    pub max: [i64; 2],
}

impl PixelBox {
    pub fn placed(min: [i64; 2], size: [u32; 2]) -> Self {
        Self { min, max: [0, 1].map(|axis| min[axis] + i64::from(size[axis])) }
    }

    /// The smallest box that holds the points.
    pub fn around(points: impl Iterator<Item = [f64; 2]>) -> Self {
        let at =
            |point: [f64; 2]| Self { min: point.map(|at| at.floor() as i64), max: point.map(|at| at.ceil() as i64) };
        points.map(at).reduce(Self::union).unwrap_or_default()
    }

    pub fn size(self) -> [u64; 2] {
        [0, 1].map(|axis| (self.max[axis] - self.min[axis]).max(0) as u64)
    }

    pub fn is_empty(self) -> bool {
        self.size().contains(&0)
    }

    pub fn moved(self, by: [i64; 2]) -> Self {
        self.plus(Self { min: by, max: by })
    }

    /// Each side, moved by the same side of the other box.
    pub fn plus(self, other: Self) -> Self {
        self.zip(other, |a, b| a + b, |a, b| a + b)
    }

    /// Each side, moved back by the opposite side of the other box: where `other` can be put so as to meet this box.
    pub fn met_by(self, other: Self) -> Self {
        self.zip(Self { min: other.max, max: other.min }, |a, b| a - b, |a, b| a - b)
    }

    pub fn union(self, other: Self) -> Self {
        self.zip(other, i64::min, i64::max)
    }

    pub fn intersection(self, other: Self) -> Self {
        self.zip(other, i64::max, i64::min)
    }

    pub fn corners(self) -> [[f64; 2]; 4] {
        let Self { min, max } = self;
        [min, [max[0], min[1]], max, [min[0], max[1]]].map(|corner| corner.map(|at| at as f64))
    }

    fn zip(self, other: Self, low: fn(i64, i64) -> i64, high: fn(i64, i64) -> i64) -> Self {
        Self {
            min: [0, 1].map(|axis| low(self.min[axis], other.min[axis])),
            max: [0, 1].map(|axis| high(self.max[axis], other.max[axis])),
        }
    }
}
