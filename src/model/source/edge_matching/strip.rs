//! The pixels along one side of a tile, and how unlike two such sides look.

use crate::grid::{Direction, Hexagon, Pos};
use crate::model::pictures::{Colour, Picture};

/// From 0 for sides of one texture to [`Strip::WHOLLY_UNLIKE`].
pub type Unlikeness = u32;

/// A side. That of a square is read from the top or from the left.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Strip {
    rim: Vec<Colour>,
    /// For each pixel of the rim, the colours that lie near it in the tile.
    near: Vec<Vec<Colour>>,
}

impl Strip {
    pub const WHOLLY_UNLIKE: Unlikeness = 64;
    /// A longer side is read at every few pixels.
    const LONGEST: u32 = 32;

    pub fn of(tile: &Picture, side: Direction) -> Self {
        let (thickness, full_length) = (tile.size()[side.axis()], tile.size()[1 - side.axis()]);
        let length = full_length.min(Self::LONGEST);
        let pixel = |along: u32, depth: u32| {
            let along = (2 * along + 1) * full_length / (2 * length);
            let across = if side.is_forward() { thickness - 1 - depth } else { depth };
            if side.axis() == 0 { tile.get(across, along) } else { tile.get(along, across) }
        };
        // Tiles under 8 pixels have no room for texture.
        Self::read(length, if thickness < 8 { 1 } else { (thickness / 8).clamp(2, 4) }, pixel)
    }

    /// Reads clockwise, and a little way in, past any line that is drawn round every tile.
    pub fn of_hexagon(tile: &Picture, hexagon: Hexagon, side: Direction) -> Self {
        let width = tile.width().min(tile.height());
        let (length, inset) = ((width / 2).clamp(1, Self::LONGEST), (f64::from(width) / 20.0).max(1.5));
        let pixel = |along: u32, depth: u32| {
            let point = hexagon.inside(side, (f64::from(along) + 0.5) / f64::from(length), inset + f64::from(depth));
            tile.at(Pos::flat(point[0] as i32, point[1] as i32))
        };
        Self::read(length, (width / 16).clamp(2, 4), pixel)
    }

    fn read(length: u32, depth: u32, pixel: impl Fn(u32, u32) -> Colour) -> Self {
        let (reach, pixel) = (length / 8, &pixel);
        let near = |at: u32| {
            let around = at.saturating_sub(reach)..length.min(at + reach + 1);
            let mut colours = Vec::from_iter(around.flat_map(|along| (0..depth).map(move |deep| pixel(along, deep))));
            colours.sort_unstable();
            colours.dedup();
            colours
        };
        Self { rim: (0..length).map(|along| pixel(along, 0)).collect(), near: (0..length).map(near).collect() }
    }

    pub fn reversed(&self) -> Self {
        Self { rim: self.rim.iter().rev().copied().collect(), near: self.near.iter().rev().cloned().collect() }
    }

    /// How far the pixels at one place are from every colour near that place in the other tile. Specks of one texture
    /// need not line up, since each finds its like nearby.
    fn strangeness(&self, other: &Self, at: usize) -> Unlikeness {
        let nearest = |own: &Self, other: &Self| other.near[at].iter().map(|near| near.distance(own.rim[at])).min();
        Unlikeness::from(nearest(self, other).max(nearest(other, self)).unwrap_or(0)).min(Self::WHOLLY_UNLIKE)
    }

    /// The mean strangeness of the worst quarter of the side. Gives up with [`Self::WHOLLY_UNLIKE`] above `limit`.
    pub fn unlikeness(&self, other: &Self, limit: Unlikeness) -> Unlikeness {
        if self.rim.len() != other.rim.len() {
            return Self::WHOLLY_UNLIKE;
        }
        let (quarter, mut values) = ((self.rim.len() / 4).max(1), [0; Self::LONGEST as usize]);
        let (mut sum, mut worst) = (0, 0);
        for at in 0..self.rim.len() {
            values[at] = self.strangeness(other, at);
            sum = sum + values[at] - at.checked_sub(quarter).map_or(0, |left| values[left]);
            worst = sum.max(worst);
            if worst > limit * quarter as u32 {
                return Self::WHOLLY_UNLIKE;
            }
        }
        worst.div_ceil(quarter as u32)
    }

    /// The mean strangeness of the whole side.
    pub fn mean_unlikeness(&self, other: &Self) -> Unlikeness {
        (0..self.rim.len()).map(|at| self.strangeness(other, at)).sum::<Unlikeness>() / self.rim.len() as u32
    }

    /// The mean strangeness at the worse of the side's two ends.
    pub fn unlikeness_of_ends(&self, other: &Self) -> Unlikeness {
        let (length, end) = (self.rim.len(), (self.rim.len() / 8).max(1));
        let sum = |start: usize| (start..start + end).map(|at| self.strangeness(other, at)).sum::<Unlikeness>();
        sum(0).max(sum(length - end)) / end as u32
    }
}
