//! The positions that drawing tools cover, on one level.

use super::bounds::Bounds;
use super::cells::{Cell, Grid};
use super::direction::Direction;
use super::extent::{Extent, Pos};
use super::mask::Mask;
use super::topology::Topology;

/// A line whose every cell shares a side with the next, so that a painted road is never broken.
pub fn line(topology: Topology, from: Pos, to: Pos) -> Vec<Pos> {
    let on_lattice = if topology.is_hex() { line_of_hexagons } else { line_of_squares };
    on_lattice(topology.to_lattice(from), topology.to_lattice(to))
        .into_iter()
        .map(|at| topology.off_lattice(at))
        .collect()
}

/// A straight line takes steps in two directions only, and so is a line of squares that has been slanted.
fn line_of_hexagons(from: Pos, to: Pos) -> Vec<Pos> {
    let Pos { x, y, .. } = to - from;
    let diagonals = if x.signum() * y.signum() < 0 { x.abs().min(y.abs()) } else { 0 };
    let (diagonal, rest) =
        (Pos::flat(x.signum(), y.signum()), Pos::flat(x, y) - Pos::flat(x.signum(), y.signum()) * diagonals);
    if diagonals == 0 {
        return line_of_squares(from, to);
    }
    let straight = Pos::flat(rest.x.signum(), rest.y.signum());
    let counts = line_of_squares(Pos::default(), Pos::flat(diagonals, rest.x.abs() + rest.y.abs()));
    counts.into_iter().map(|count| from + diagonal * count.x + straight * count.y).collect()
}

fn line_of_squares(from: Pos, to: Pos) -> Vec<Pos> {
    let (across, down) = (i64::from(to.x - from.x).abs(), i64::from(to.y - from.y).abs());
    let (mut at, mut gone_across, mut gone_down) = (from, 0, 0);
    let mut positions = vec![at];
    while gone_across < across || gone_down < down {
        if (2 * gone_across + 1) * down < (2 * gone_down + 1) * across {
            at.x += (to.x - from.x).signum();
            gone_across += 1;
        } else {
            at.y += (to.y - from.y).signum();
            gone_down += 1;
        }
        positions.push(at);
    }
    positions
}

/// A round brush `size` cells wide.
pub fn disc(topology: Topology, centre: Pos, size: u32) -> impl Iterator<Item = Pos> {
    let size = size.max(1) as i32;
    // A brush of an even size has its middle on a corner of the cell.
    let (off_middle, reach) = (1 - size % 2, if topology.is_hex() { 2 * size / 3 } else { size / 2 });
    let inside = move |step: &Pos| {
        if topology.is_hex() {
            let (x, y) = (3 * step.x - off_middle, 3 * step.y - off_middle);
            4 * (x * x + x * y + y * y) <= 9 * size * size
        } else {
            let (x, y) = (2 * step.x - off_middle, 2 * step.y - off_middle);
            x * x + y * y <= size * size
        }
    };
    let steps = Bounds::between(Pos::flat(-reach, -reach), Pos::flat(reach, reach)).positions().filter(inside);
    steps.map(move |step| topology.off_lattice(topology.to_lattice(centre) + step))
}

/// The positions that a round brush covers along a path, each listed once.
pub fn swept(topology: Topology, path: impl IntoIterator<Item = Pos>, size: u32) -> Vec<Pos> {
    let mut seen = rustc_hash::FxHashSet::default();
    path.into_iter().flat_map(|pos| disc(topology, pos, size)).filter(|&pos| seen.insert(pos)).collect()
}

/// Each position repeated on every level of a box.
pub fn through_levels(positions: impl IntoIterator<Item = Pos>, extent: Extent) -> impl Iterator<Item = Pos> {
    positions.into_iter().flat_map(move |pos| (0..extent.z as i32).map(move |z| Pos { z, ..pos }))
}

/// The closed path through the corners, along columns and rows.
pub fn outline(corners: &[Pos]) -> Vec<Pos> {
    sides(corners).flat_map(|(from, to)| line_of_squares(from, to)).collect()
}

pub fn rectangle_corners(a: Pos, b: Pos) -> [Pos; 4] {
    [a, Pos { x: b.x, ..a }, b, Pos { x: a.x, ..b }]
}

/// The outline through the corners, and the positions that the outline encloses.
pub fn polygon(corners: &[Pos]) -> Vec<Pos> {
    let mut positions = outline(corners);
    let Some(bounds) = Bounds::around(corners.iter().copied()) else { return positions };
    for y in bounds.min.y..=bounds.max.y {
        let crossing = |(a, b): (Pos, Pos)| a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y);
        let mut crossings: Vec<i32> = sides(corners).filter(|(a, b)| (a.y <= y) != (b.y <= y)).map(crossing).collect();
        crossings.sort_unstable();
        for span in crossings.chunks_exact(2) {
            positions.extend((span[0]..=span[1]).map(|x| Pos { x, y, z: corners[0].z }));
        }
    }
    positions
}

fn sides(corners: &[Pos]) -> impl Iterator<Item = (Pos, Pos)> + '_ {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}

/// The cells within about `radius` of the starts, nearest first. The time taken does not grow with the grid's size.
pub fn around(grid: &Grid, starts: impl IntoIterator<Item = Cell>, radius: u32) -> Vec<Cell> {
    let mut seen = rustc_hash::FxHashSet::default();
    let mut cells: Vec<Cell> = starts.into_iter().filter(|&cell| seen.insert(cell)).collect();
    let length = |step: &Pos| step.axes().into_iter().map(i32::abs).sum::<i32>();
    let near = Bounds::at(Pos::default()).grown(1).positions().filter(|step| step.z == 0 || grid.extent.z > 1);
    let mut steps: Vec<Pos> = near.filter(|step| length(step) > 0).collect();
    steps.sort_by_key(length);
    let (mut straight, mut done) = (steps.partition_point(|step| length(step) == 1), 0);
    if grid.topology.is_hex() {
        steps = grid.topology.directions().iter().map(|way| way.step()).collect();
        straight = steps.len();
    }
    steps.iter_mut().for_each(|step| *step = grid.topology.off_lattice(*step));
    for ring in 0..radius {
        // Diagonal steps on every other ring make an octagon, whose edge is less noticeable than a square's.
        let steps = if ring % 2 == 0 { &steps } else { &steps[..straight] };
        for at in std::mem::replace(&mut done, cells.len())..cells.len() {
            let pos = grid.pos(cells[at]);
            cells.extend(steps.iter().filter_map(|&step| grid.cell_from(pos, step)).filter(|&cell| seen.insert(cell)));
        }
    }
    cells
}

/// The cells up to `length` steps from the starts, in a direction and against it, nearest first.
pub fn along(grid: &Grid, starts: &[Cell], direction: Direction, length: usize) -> Vec<Cell> {
    let mut seen = rustc_hash::FxHashSet::from_iter(starts.iter().copied());
    let (mut cells, mut done) = (starts.to_vec(), 0);
    for _ in 0..length {
        for at in std::mem::replace(&mut done, cells.len())..cells.len() {
            let next = [direction, direction.opposite()].map(|way| grid.neighbour(cells[at], way));
            cells.extend(next.into_iter().flatten().filter(|&cell| seen.insert(cell)));
        }
    }
    cells
}

/// The cells reached from `starts` through cells that `belongs` accepts, nearest first.
pub fn flood(grid: &Grid, starts: impl IntoIterator<Item = Cell>, belongs: impl Fn(Cell) -> bool) -> Vec<Cell> {
    let mut seen = Mask::empty(grid.volume());
    let mut reached: Vec<Cell> = starts.into_iter().filter(|&cell| seen.insert(cell)).collect();
    let mut next = 0;
    while let Some(&cell) = reached.get(next) {
        next += 1;
        reached.extend(grid.neighbours(cell).filter(|&cell| seen.insert(cell) && belongs(cell)));
    }
    reached
}

#[cfg(test)]
mod tests {
    use super::*;

    use crate::grid::Stagger;

    const HEX: Topology = Topology::Hex(Stagger::POINTY);

    #[test]
    fn a_line_goes_from_neighbour_to_neighbour() {
        for topology in [Topology::Square, HEX, Topology::Hex(Stagger::FLAT), Topology::Staggered(Stagger::POINTY)] {
            for to in Bounds::between(Pos::flat(-4, -4), Pos::flat(4, 4)).positions() {
                let (from, is_step) = (Pos::flat(0, 1), |offset| topology.direction_of(offset).is_some());
                let positions = line(topology, from, to);
                assert_eq!(positions.last(), Some(&to));
                assert!(positions.windows(2).all(|pair| is_step(topology.difference(pair[1], pair[0]))));
                let shortest = topology.rings(topology.difference(to, from)) as usize;
                assert!(!topology.is_hex() || positions.len() == shortest + 1);
            }
        }
    }

    #[test]
    fn brushes_are_as_wide_as_their_size() {
        let counts = |topology| [1, 2, 3, 4, 5].map(|size| disc(topology, Pos::flat(0, 1), size).count());
        assert_eq!((counts(Topology::Square), counts(HEX)), ([1, 4, 9, 12, 21], [1, 3, 7, 12, 19]));
    }

    #[test]
    fn a_polygon_holds_its_inside_only() {
        let triangle = polygon(&[Pos::flat(0, 0), Pos::flat(8, 0), Pos::flat(0, 8)]);
        assert!(triangle.contains(&Pos::flat(2, 2)));
        assert!(!triangle.contains(&Pos::flat(7, 7)));
    }
}
