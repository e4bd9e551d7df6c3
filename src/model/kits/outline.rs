//! The outline and the colours in which a mesh meets one side of a cell.

use glam::{Vec3, Vec3Swizzles};

use crate::grid::Direction;
use crate::model::meshes::{KitCell, Mesh, cell_middle};
use crate::model::pictures::Colour;

const COLUMNS: usize = 48;
/// Heights that differ by less than this are the same. All lengths here are in cell widths.
pub const STEP: f32 = 0.03;
/// Colours that differ by no more than this are the same.
const SHADE: u8 = 28;
/// So many columns may differ between sides that match.
const FLAWS: usize = 3;

/// Where a surface crosses a column of a slice.
#[derive(Clone, Copy)]
struct Crossing {
    height: f32,
    colour: Colour,
    faces_up: bool,
}

/// The top of one column.
#[derive(Clone, Copy, Debug)]
struct Top {
    height: f32,
    colour: Colour,
}

/// The columns run clockwise round the tile. A column in which the mesh does not reach the side has no top.
#[derive(Clone, Debug)]
pub struct Outline([Option<Top>; COLUMNS]);

/// A side of one cell of a mesh.
pub struct Face<'a> {
    pub mesh: &'a Mesh,
    pub cell: KitCell,
    /// The middle of the cell's floor.
    pub floor: Vec3,
    pub side: Direction,
    /// The heights that count.
    pub range: std::ops::Range<f32>,
}

impl Face<'_> {
    /// Cuts through the mesh, parallel to the side and this far inside it. Each column lists the highest crossing first.
    fn slice(&self, inset: f32) -> [Vec<Crossing>; COLUMNS] {
        let topology = self.cell.topology();
        let outward = cell_middle(topology, topology.step(self.side));
        // Corners are bevelled in all sorts of ways, and are left out.
        let length = 0.94 * if topology.is_hex() { 0.577_350_3 } else { 1.0 };
        let mut columns: [Vec<Crossing>; COLUMNS] = std::array::from_fn(|_| Vec::new());
        for triangle in self.mesh.triangles() {
            let points = triangle.points.map(|point| (point - self.floor) / self.cell.width);
            let beyond = points.map(|point| point.xz().dot(outward) - 0.5 + inset);
            let cut = |[a, b]: [usize; 2]| {
                let along = ((beyond[a] > 0.0) != (beyond[b] > 0.0)).then(|| beyond[a] / (beyond[a] - beyond[b]))?;
                let column =
                    (points[a].lerp(points[b], along).xz().dot(outward.perp()) / length + 0.5) * COLUMNS as f32;
                Some((column - 0.5, Vec3::AXES[a].lerp(Vec3::AXES[b], along)))
            };
            let mut ends = [[0, 1], [1, 2], [2, 0]].into_iter().filter_map(cut);
            let (Some(from), Some(to)) = (ends.next(), ends.next()) else { continue };
            let upward = triangle.normal().y;
            let crossed = from.0.min(to.0).ceil().max(0.0) as usize..(from.0.max(to.0).ceil() as usize).min(COLUMNS);
            for column in crossed.filter(|_| upward.abs() > 0.05) {
                let shares = from.1.lerp(to.1, (column as f32 - from.0) / (to.0 - from.0));
                let height = (triangle.point(shares).y - self.floor.y) / self.cell.width;
                let crossing = |colour| Crossing { height, colour, faces_up: upward > 0.0 };
                columns[column].extend(triangle.colour(shares).map(crossing));
            }
        }
        // Of two surfaces in one place, the later one is drawn on top.
        columns.iter_mut().for_each(|column| column.reverse());
        columns.iter_mut().for_each(|column| column.sort_by(|a, b| b.height.total_cmp(&a.height)));
        columns
    }

    /// Things that stand at the side without running on, such as lamps, and things that stick out through it, such as
    /// trees and awnings, are no part of the outline.
    pub fn outline(&self, is_ground: bool) -> Outline {
        let ([outside, at_side], inward) =
            ([-0.012, 0.004].map(|inset| self.slice(inset)), [0.05, 0.1, 0.15, 0.2].map(|inset| self.slice(inset)));
        let near = |slice: &[Vec<Crossing>; COLUMNS], column: usize, reach: usize, height: f32| {
            let columns = &slice[column.saturating_sub(reach)..(column + reach + 1).min(COLUMNS)];
            let heights = columns.iter().flatten().filter(|own| own.faces_up).map(|own| own.height);
            heights.min_by_key(|own| (own - height).abs().to_bits()).filter(|own| (own - height).abs() < 0.055)
        };
        let outline = Outline(std::array::from_fn(|column| {
            let runs_on = |own: &&Crossing| {
                let mut slices = inward.iter().zip(1..);
                slices.try_fold(own.height, |height, (slice, depth)| near(slice, column, 4 * depth, height)).is_some()
            };
            let sticks_out = |own: &&Crossing| near(&outside, column, 1, own.height).is_some();
            // A lone sheet may face either way.
            let is_sheet = at_side[column].iter().all(|own| !own.faces_up);
            let tops =
                || at_side[column].iter().filter(|own| (own.faces_up || is_sheet) && own.height >= self.range.start);
            let within = || tops().filter(|own| own.height < self.range.end);
            let lowest = || tops().next_back().filter(|own| is_ground || !sticks_out(own));
            let top = within().filter(|own| !sticks_out(own)).find(runs_on).or_else(lowest)?;
            // What starts above the cell belongs to the cell above.
            let starts_above = at_side[column].last().is_some_and(|own| own.height > self.range.end - 2.0 * STEP);
            let top = Top { height: top.height, colour: top.colour };
            (is_ground || top.height < self.range.end || !starts_above).then_some(top)
        }));
        if outline.is_grainy() { outline.blurred() } else { outline }
    }
}

impl Outline {
    /// Whether its colour keeps changing, as that of a photo of grass or gravel does.
    fn is_grainy(&self) -> bool {
        let jumps =
            |pair: &&[Option<Top>]| pair[0].zip(pair[1]).is_some_and(|(a, b)| a.colour.distance(b.colour) > SHADE / 3);
        self.0.windows(2).filter(jumps).count() > COLUMNS / 3
    }

    fn blurred(&self) -> Self {
        const REACH: usize = 5;
        Self(std::array::from_fn(|at| {
            let start = at.saturating_sub(REACH).min(COLUMNS - 2 * REACH - 1);
            let near = self.0[start..=start + 2 * REACH].iter().flatten().map(|top| (top.colour, 1.0));
            self.0[at].map(|top| Top { colour: Colour::mean(near), ..top })
        }))
    }

    pub fn reversed(&self) -> Self {
        Self(std::array::from_fn(|at| self.0[COLUMNS - 1 - at]))
    }

    /// With nothing higher than this.
    pub fn cut_at(&self, ceiling: f32) -> Self {
        Self(self.0.map(|top| top.map(|top| Top { height: top.height.min(ceiling), ..top })))
    }

    pub fn is_open(&self) -> bool {
        self.0.iter().all(Option::is_none)
    }

    /// The height and the colour of a side that has the same all along.
    pub fn plain(&self) -> Option<(f32, Colour)> {
        let middle = self.0[COLUMNS / 2]?;
        (self.flaws(&Self([Some(middle); COLUMNS]), true).count() <= FLAWS).then_some((middle.height, middle.colour))
    }

    /// The colour in the middle.
    pub fn colour(&self) -> Colour {
        self.0[COLUMNS / 2].or(self.0.into_iter().flatten().next()).map_or(Colour::CLEAR, |top| top.colour)
    }

    /// Whether it closes the whole side of a cell of this height.
    pub fn is_wall(&self, height: f32) -> bool {
        self.plain().is_some_and(|(own, _)| (own - height).abs() < 1.5 * STEP)
    }

    /// The columns in which either outline has a top that the other lacks, there and in the columns beside it.
    fn flaws<'a>(&'a self, other: &'a Self, by_colour: bool) -> impl Iterator<Item = usize> + 'a {
        let is_alike = move |a: Option<Top>, b: Option<Top>| match (a, b) {
            (Some(a), Some(b)) => {
                (a.height - b.height).abs() < STEP && (!by_colour || a.colour.distance(b.colour) <= SHADE)
            }
            _ => a.is_none() && b.is_none(),
        };
        let is_found = move |own: &Self, other: &Self, at: usize| {
            other.0[at.saturating_sub(1)..(at + 2).min(COLUMNS)].iter().any(|&near| is_alike(own.0[at], near))
        };
        (0..COLUMNS).filter(move |&at| !is_found(self, other, at) || !is_found(other, self, at))
    }

    pub fn is_mostly_like(&self, other: &Self) -> bool {
        self.flaws(other, true).count() < 2 * COLUMNS / 5
    }

    /// Whether two sides look the same. Markings may differ within a bed between two banks, while some of the bed's own
    /// colour shows on both.
    pub fn is_like(&self, other: &Self) -> bool {
        if self.flaws(other, false).count() > FLAWS {
            return false;
        }
        let unlike = Vec::from_iter(self.flaws(other, true));
        let is_bed = |&at: &usize| {
            self.0[at].zip(self.0[0]).is_some_and(|(own, bank)| (bank.height - own.height).abs() > STEP / 2.0)
        };
        let (bed, marked) = ((0..COLUMNS).filter(is_bed).count(), unlike.iter().filter(|at| is_bed(at)).count());
        unlike.len() <= FLAWS || (unlike.len() - marked <= FLAWS && 10 * marked <= 7 * bed)
    }
}
