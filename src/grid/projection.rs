//! Where the cells of one level lie in a picture. The arithmetic is Tiled's, so that both programs draw a map alike.

use super::bounds::Bounds;
use super::direction::Direction;
use super::extent::Pos;
use super::hexagon::{Hexagon, Point};
use super::orientation::Axis;
use super::pixel_box::PixelBox;
use super::stagger::Stagger;
use super::topology::Topology;

/// The layout of cells in pixels. It does not depend on a map's size, so an isometric map reaches left of 0.
///
/// Each cell has a *box* of the same size round it. Its art stands on that box's bottom left corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Projection {
    size: [u32; 2],
    kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Orthogonal,
    /// How far each row lies right of the one above, and each column below the one to its left.
    Oblique([i32; 2]),
    Isometric,
    Staggered(Stagger),
    /// With the length of [`Hexagon::side`].
    Hexagonal(Stagger, u32),
}

/// The order in which the cells of a map of squares are drawn, and so which tall tile hides which.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DrawOrder {
    pub is_leftwards: bool,
    pub is_upwards: bool,
}

/// Far beyond any map, and yet safe to add to and to double.
const FARTHEST: f64 = 2e8;

fn cell_number(at: f64) -> i32 {
    // `floor` is a call on processors without SSE 4.1, and this runs for every pixel of a canvas seen from afar.
    let whole = at.clamp(-FARTHEST, FARTHEST) as i32;
    whole - i32::from(f64::from(whole) > at)
}

impl Projection {
    pub fn orthogonal(size: [u32; 2]) -> Self {
        Self { size: size.map(|length| length.max(1)), kind: Kind::Orthogonal }
    }

    /// A skew that would fold the map flat or turn it over is ignored.
    pub fn oblique(size: [u32; 2], skew: [i32; 2]) -> Self {
        let plain = Self::orthogonal(size);
        let [width, height] = plain.size.map(i64::from);
        let [right, down] = skew.map(i64::from);
        let is_sound = right * down < width * height && right.abs() <= 4 * width && down.abs() <= 4 * height;
        if skew != [0; 2] && is_sound { Self { kind: Kind::Oblique(skew), ..plain } } else { plain }
    }

    pub fn isometric(size: [u32; 2]) -> Self {
        Self { kind: Kind::Isometric, ..Self::orthogonal(size) }
    }

    /// Staggered cells lie a whole number of pixels apart, so an odd length loses a pixel.
    pub fn staggered(stagger: Stagger, size: [u32; 2]) -> Self {
        Self { size: size.map(|length| (length & !1).max(2)), kind: Kind::Staggered(stagger) }
    }

    pub fn hexagonal(stagger: Stagger, hexagon: Hexagon) -> Self {
        let (mut size, across) = (Self::staggered(stagger, hexagon.size).size, stagger.axis as usize);
        size[across] = (hexagon.side + ((hexagon.size[across] - hexagon.side) & !1)).max(hexagon.side).max(1);
        size[across] += u32::from(hexagon.side == 0) * (size[across] & 1);
        Self { size, kind: Kind::Hexagonal(stagger, hexagon.side) }
    }

    /// The size of a cell's box.
    pub fn size(self) -> [u32; 2] {
        self.size
    }

    pub fn topology(self) -> Topology {
        match self.kind {
            Kind::Staggered(stagger) => Topology::Staggered(stagger),
            Kind::Hexagonal(stagger, _) => Topology::Hex(stagger),
            _ => Topology::Square,
        }
    }

    pub fn is_orthogonal(self) -> bool {
        self.kind == Kind::Orthogonal
    }

    pub fn has_diamonds(self) -> bool {
        matches!(self.kind, Kind::Isometric | Kind::Staggered(_))
    }

    pub fn hexagon(self) -> Option<Hexagon> {
        let Kind::Hexagonal(stagger, side) = self.kind else { return None };
        Some(Hexagon { axis: stagger.axis, size: self.size, side })
    }

    /// The pixels that one cell covers.
    pub fn cell_area(self) -> f64 {
        let [across, down] = self.steps();
        self.lines().map_or(across[0] * down[1] - across[1] * down[0], |(_, pitch)| 2.0 * (pitch[0] * pitch[1]) as f64)
    }

    /// On a staggered grid, the pixels in one step of [`Stagger::doubled`].
    #[inline]
    fn lines(self) -> Option<(Stagger, [i64; 2])> {
        let (stagger, side) = match self.kind {
            Kind::Staggered(stagger) => (stagger, 0),
            Kind::Hexagonal(stagger, side) => (stagger, side),
            _ => return None,
        };
        let pitch = |axis: Axis| (self.size[axis as usize] + if axis == stagger.axis { side } else { 0 }) / 2;
        Some((stagger, [Axis::X, Axis::Y].map(|axis| i64::from(pitch(axis)))))
    }

    /// The way from a four-sided cell to its neighbours in the east and in the south.
    #[inline]
    fn steps(self) -> [Point; 2] {
        let [width, height] = self.size.map(f64::from);
        match self.kind {
            Kind::Isometric | Kind::Staggered(_) => [[width / 2.0, height / 2.0], [-width / 2.0, height / 2.0]],
            Kind::Oblique([right, down]) => [[width, down.into()], [right.into(), height]],
            _ => [[width, 0.0], [0.0, height]],
        }
    }

    /// The point between cells at which a cell's column and row begin. Staggered lines count as if none were shifted.
    #[inline]
    pub fn vertex(self, pos: Pos) -> Point {
        let [x, y] = [pos.x, pos.y].map(f64::from);
        if let Some((stagger, pitch)) = self.lines() {
            let halves = if stagger.axis == Axis::X { [x, 2.0 * y] } else { [2.0 * x, y] };
            return [0, 1].map(|axis| halves[axis] * pitch[axis] as f64);
        }
        let [across, down] = self.steps();
        let start = [if self.kind == Kind::Isometric { across[0] } else { 0.0 }, 0.0];
        [0, 1].map(|axis| start[axis] + x * across[axis] + y * down[axis])
    }

    /// The top left corner of a cell's box.
    #[inline]
    pub fn corner(self, pos: Pos) -> [i64; 2] {
        if let Some((stagger, pitch)) = self.lines() {
            let mut halves = stagger.doubled(pos).axes();
            halves[1 - stagger.axis as usize] += i32::from(stagger.is_even);
            return [0, 1].map(|axis| i64::from(halves[axis]) * pitch[axis]);
        }
        let ([x, y], [width, height]) = ([pos.x, pos.y].map(i64::from), self.size.map(i64::from));
        match self.kind {
            Kind::Isometric => [((x - y) * width) >> 1, ((x + y) * height) >> 1],
            Kind::Oblique([right, down]) => [x * width + (y + 1) * i64::from(right), y * height + x * i64::from(down)],
            _ => [x * width, y * height],
        }
    }

    pub fn middle(self, pos: Pos) -> Point {
        if self.lines().is_some() {
            return [0, 1].map(|axis| self.corner(pos)[axis] as f64 + f64::from(self.size[axis]) / 2.0);
        }
        let ([across, down], vertex) = (self.steps(), self.vertex(pos));
        [0, 1].map(|axis| vertex[axis] + (across[axis] + down[axis]) / 2.0)
    }

    /// A cell's sides with their ends, clockwise and measured from the cell's middle.
    pub fn sides(self) -> Vec<(Direction, [Point; 2])> {
        if let Some(hexagon) = self.hexagon() {
            let from_middle = |end: Point| [0, 1].map(|axis| end[axis] - hexagon.middle()[axis]);
            return self
                .topology()
                .level_directions()
                .map(|side| (side, hexagon.ends(side).map(from_middle)))
                .collect();
        }
        let [across, down] = self.steps();
        let corners = [[-0.5, 0.5], [-0.5, -0.5], [0.5, -0.5], [0.5, 0.5]]
            .map(|[x, y]| [0, 1].map(|axis| x * across[axis] + y * down[axis]));
        let sides = [Direction::West, Direction::North, Direction::East, Direction::South];
        (0..4).map(|at| (sides[at], [corners[at], corners[(at + 1) % 4]])).collect()
    }

    /// The cell that a point lies in.
    #[inline]
    pub fn pos_at(self, point: Point) -> Pos {
        let Some((stagger, pitch)) = self.lines() else {
            let [x, y] = self.in_steps(point, self.vertex(Pos::default()));
            return Pos::flat(cell_number(x), cell_number(y));
        };
        let (across, along) = (stagger.axis as usize, 1 - stagger.axis as usize);
        let (halves, line) = (point[along] / pitch[along] as f64, cell_number(point[across] / pitch[across] as f64));
        let shift = |line: i32| f64::from((line & 1) ^ i32::from(stagger.is_even));
        let place = |line: i32| cell_number((halves - shift(line)) / 2.0);
        // The tips of a line's cells reach in between those of the line before.
        let tip = f64::from(self.size[across]) - pitch[across] as f64;
        let off_middle = (halves - shift(line) - 2.0 * f64::from(place(line)) - 1.0).abs();
        let line = line - i32::from(point[across] - f64::from(line) * (pitch[across] as f64) < tip * off_middle);
        if stagger.axis == Axis::X { Pos::flat(line, place(line)) } else { Pos::flat(place(line), line) }
    }

    /// How many of [`Self::steps`] lead from `start` to a point.
    #[inline]
    fn in_steps(self, point: Point, start: Point) -> Point {
        let ([across, down], [x, y]) = (self.steps(), [0, 1].map(|axis| point[axis] - start[axis]));
        let area = across[0] * down[1] - across[1] * down[0];
        [(x * down[1] - y * down[0]) / area, (y * across[0] - x * across[1]) / area]
    }

    /// Where a point lies on the cell at 0,0 as seen from above, in shares of that cell's own picture.
    pub fn seen_from_above(self, point: Point) -> Point {
        let middle = self.middle(Pos::default());
        match self.hexagon() {
            Some(_) => [0, 1].map(|axis| (point[axis] - middle[axis]) / f64::from(self.size[axis]) + 0.5),
            None => self.in_steps(point, middle).map(|steps| steps + 0.5),
        }
    }

    /// The smallest box round some cells.
    pub fn frame(self, Bounds { min, max }: Bounds) -> PixelBox {
        if self.lines().is_none() {
            let corners = [min.x, max.x + 1].map(|x| [min.y, max.y + 1].map(|y| self.vertex(Pos::flat(x, y))));
            return PixelBox::around(corners.into_iter().flatten());
        }
        let next = (min + Pos::flat(1, 1)).zip(max, i32::min);
        let outermost = [min, next, Pos::flat(max.x, min.y), Pos::flat(max.x, next.y), Pos::flat(min.x, max.y)];
        let boxes = outermost.into_iter().chain([Pos::flat(next.x, max.y)]);
        boxes.map(|pos| PixelBox::placed(self.corner(pos), self.size)).reduce(PixelBox::union).unwrap_or_default()
    }

    /// Columns and rows that hold every cell that a box touches.
    pub fn cover(self, pixels: PixelBox) -> Bounds {
        let [first, others @ ..] = pixels.corners().map(|corner| self.pos_at(corner));
        let Bounds { min, max } = others.into_iter().fold(Bounds::at(first), Bounds::including);
        let play = if self.lines().is_some() { Pos::flat(1, 1) } else { Pos::default() };
        Bounds { min: min - play, max: max + play }
    }

    /// Visits cells from the back to the front, on the level of `min`.
    pub fn visit(self, Bounds { min, max }: Bounds, order: DrawOrder, mut visit: impl FnMut(Pos)) {
        let mut visit = |x, y| visit(Pos { x, y, z: min.z });
        match (self.kind, self.topology().stagger()) {
            (Kind::Isometric, _) => (min.x + min.y..=max.x + max.y).for_each(|depth| {
                (min.x.max(depth - max.y)..=max.x.min(depth - min.y)).for_each(|x| visit(x, depth - x));
            }),
            (_, Some(Stagger { axis: Axis::X, is_even })) => (2 * min.y..2 * max.y + 2).for_each(|half| {
                let first = min.x + ((min.x ^ half ^ i32::from(is_even)) & 1);
                (first..=max.x).step_by(2).for_each(|x| visit(x, half >> 1));
            }),
            (_, stagger) => {
                let DrawOrder { is_leftwards, is_upwards } =
                    if stagger.is_some() { DrawOrder::default() } else { order };
                for y in (min.y..=max.y).map(|y| if is_upwards { min.y + max.y - y } else { y }) {
                    (min.x..=max.x).for_each(|x| visit(if is_leftwards { min.x + max.x - x } else { x }, y));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all() -> Vec<Projection> {
        let staggers = [Stagger::POINTY, Stagger::FLAT].map(|own| [own, Stagger { is_even: true, ..own }]).concat();
        let hexagonal = |own: Stagger, size| Projection::hexagonal(own, Hexagon::new(own.axis, size, Some(6)));
        let staggered = |own| [Projection::staggered(own, [16, 8]), hexagonal(own, [14, 12]), hexagonal(own, [15, 13])];
        let others =
            [Projection::orthogonal([5, 3]), Projection::isometric([16, 8]), Projection::oblique([8, 8], [3, -2])];
        staggers.into_iter().flat_map(staggered).chain(others).collect()
    }

    fn near() -> Bounds {
        Bounds::between(Pos::flat(-3, -2), Pos::flat(2, 3))
    }

    #[test]
    fn each_side_parts_a_cell_from_its_neighbour_that_way() {
        for (projection, pos) in all().into_iter().flat_map(|own| near().positions().map(move |pos| (own, pos))) {
            for (side, [from, to]) in projection.sides() {
                for along in [0.1, 0.5, 0.9] {
                    let on_side = |axis: usize| from[axis] + (to[axis] - from[axis]) * along;
                    let at = |out: f64| [0, 1].map(|axis| projection.middle(pos)[axis] + on_side(axis) * out);
                    let found = [0.98, 1.02].map(|out| projection.pos_at(at(out)));
                    assert_eq!(found, [pos, projection.topology().next(pos, side)], "{projection:?} {side:?}");
                }
            }
        }
    }

    #[test]
    fn the_cover_of_a_frame_holds_its_cells_and_each_is_visited_once() {
        for projection in all() {
            let (cover, mut visited) = (projection.cover(projection.frame(near())), Vec::new());
            assert_eq!(cover.including(near().min).including(near().max), cover);
            projection.visit(near(), DrawOrder { is_leftwards: true, is_upwards: true }, |pos| visited.push(pos));
            visited.sort_by_key(|pos| (pos.y, pos.x));
            assert_eq!(visited, Vec::from_iter(near().positions()));
        }
    }
}
