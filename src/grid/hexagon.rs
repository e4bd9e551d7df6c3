//! The hexagon in a tile's picture.

use super::direction::Direction;
use super::orientation::{Axis, Orientation};
use super::stagger::Stagger;
use super::topology::Topology;

/// A point in pixels from a picture's top left corner.
pub type Point = [f64; 2];

/// A hexagon that touches all four sides of its picture. It need not be regular.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hexagon {
    /// The stagger's axis: `Y` for a pointy top.
    pub axis: Axis,
    pub size: [u32; 2],
    /// The length of the two sides that lie on the picture's sides.
    pub side: u32,
}

impl Hexagon {
    /// Without a `side`, the hexagon is a regular one that is stretched to the picture.
    pub fn new(axis: Axis, size: [u32; 2], side: Option<u32>) -> Self {
        let length = size[axis as usize];
        Self { axis, size, side: side.unwrap_or(length / 2).min(length) }
    }

    /// The distances between the middles of neighbours: half a cell along a row or column, and a whole one across.
    pub fn pitch(self) -> Point {
        let mut pitch = self.size.map(|length| f64::from(length) / 2.0);
        pitch[self.axis as usize] += f64::from(self.side) / 2.0;
        pitch
    }

    pub fn middle(self) -> Point {
        self.size.map(|length| f64::from(length) / 2.0)
    }

    /// Whether turning the picture as it is, as Tiled does, keeps the hexagon within a pixel of its place.
    pub fn is_regular(self) -> bool {
        let (length, width) = (f64::from(self.size[self.axis as usize]), f64::from(self.size[1 - self.axis as usize]));
        (length * 0.75f64.sqrt() - width).abs() <= 1.0 && (2.0 * f64::from(self.side) - length).abs() <= 1.0
    }

    /// The two ends of a side, in clockwise order.
    pub fn ends(self, side: Direction) -> [Point; 2] {
        let topology = Topology::Hex(Stagger { axis: self.axis, is_even: false });
        let [before, after] = [1, 5].map(|turns| topology.turned_side(topology.orientation(turns, false), side));
        let corner = |other: Direction| {
            let [own, other] = [side, other].map(|way| topology.middle(topology.step(way)));
            // A corner lies on the picture's side, and either in its middle or at an end of a straight side.
            let (outward, middle) = ([0, 1].map(|axis| own[axis] + other[axis]), self.middle());
            let is_point = outward[1 - self.axis as usize].abs() < 0.1;
            [0, 1].map(|axis| match (axis == self.axis as usize, is_point) {
                (false, true) => middle[axis],
                (true, false) => middle[axis] + outward[axis].signum() * f64::from(self.side) / 2.0,
                _ => middle[axis] + outward[axis].signum() * middle[axis],
            })
        };
        [corner(before), corner(after)]
    }

    /// How many pixels inside the hexagon a point lies. Negative outside.
    pub fn depth_of(self, point: Point) -> f64 {
        let (middle, across) = (self.middle(), self.axis as usize);
        let [out, along] = [across, 1 - across].map(|axis| (point[axis] - middle[axis]).abs());
        let (rise, run) = (middle[across] - f64::from(self.side) / 2.0, middle[1 - across]);
        (run - along).min(((middle[across] - out) * run - along * rise) / (rise * rise + run * run).sqrt())
    }

    /// A point near the outline, moved about so many pixels inward.
    pub fn towards_middle(self, point: Point, pixels: f64) -> Point {
        let middle = self.middle();
        let share = (pixels / middle[0].min(middle[1])).min(1.0);
        [0, 1].map(|axis| point[axis] + (middle[axis] - point[axis]) * share)
    }

    /// The point that lies a share of the way clockwise along a side, and so many pixels inward.
    pub fn inside(self, side: Direction, share: f64, pixels: f64) -> Point {
        let [from, to] = self.ends(side);
        self.towards_middle([0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share), pixels)
    }

    /// Where a point of the turned picture was before the turn. Neighbours' middles go to neighbours' middles, so
    /// the sides of a stretched hexagon still meet.
    pub fn before_turning(self, by: Orientation, point: Point) -> Point {
        const ROW: f64 = 0.866_025_403_784_438_6;
        let (middle, pitch) = (self.middle(), self.pitch());
        let scale = [0, 1].map(|axis| pitch[axis] / if axis == self.axis as usize { ROW } else { 0.5 });
        let [x, y] = [0, 1].map(|axis| (point[axis] - middle[axis]) / scale[axis]);
        let x = if by.is_mirrored() { -x } else { x };
        let (cosine, sine) = [(1.0, 0.0), (0.5, ROW), (-0.5, ROW), (-1.0, 0.0), (-0.5, -ROW), (0.5, -ROW)]
            [usize::from(by.twelfths() / 2)];
        [middle[0] + (x * cosine - y * sine) * scale[0], middle[1] + (x * sine + y * cosine) * scale[1]]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sides_run_clockwise() {
        let (pointy, flat) = (Hexagon::new(Axis::Y, [14, 12], Some(6)), Hexagon::new(Axis::X, [60, 52], None));
        assert_eq!(pointy.ends(Direction::East), [[14.0, 3.0], [14.0, 9.0]]);
        assert_eq!(pointy.ends(Direction::North), [[0.0, 3.0], [7.0, 0.0]]);
        assert_eq!(flat.ends(Direction::North), [[15.0, 0.0], [45.0, 0.0]]);
        assert_eq!(flat.ends(Direction::SouthWest), [[15.0, 52.0], [0.0, 26.0]]);
    }

    #[test]
    fn a_turn_brings_the_next_corner_round() {
        let hexagon = Hexagon::new(Axis::Y, [16, 16], None);
        let turn = Topology::Hex(Stagger::POINTY).orientation(1, false);
        let [x, y] = hexagon.before_turning(turn, [8.0, 0.0]);
        assert!((x - 16.0).abs() < 1e-9 && (y - 4.0).abs() < 1e-9, "{x} {y}");
    }
}
