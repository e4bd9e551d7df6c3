//! The positions that drawing tools cover, on one level.

use super::bounds::Bounds;
use super::cells::{Cell, Grid};
use super::direction::Direction;
use super::extent::{Extent, Pos};
use super::mask::Mask;

/// A line whose every cell shares a side with the next, so that a painted road is never broken.
pub fn line(from: Pos, to: Pos) -> Vec<Pos> {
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
pub fn disc(centre: Pos, size: u32) -> impl Iterator<Item = Pos> {
    let size = size.max(1) as i32;
    let corner = centre - Pos::flat((size - 1) / 2, (size - 1) / 2);
    let inside = move |offset: &Pos| {
        let (x, y) = (2 * offset.x + 1 - size, 2 * offset.y + 1 - size);
        x * x + y * y <= size * size
    };
    Bounds::between(Pos::default(), Pos::flat(size - 1, size - 1)).positions().filter(inside).map(move |o| corner + o)
}

/// The positions that a round brush covers along a path, each listed once.
pub fn swept(path: impl IntoIterator<Item = Pos>, size: u32) -> Vec<Pos> {
    let mut seen = rustc_hash::FxHashSet::default();
    path.into_iter().flat_map(|pos| disc(pos, size)).filter(|&pos| seen.insert(pos)).collect()
}

/// Each position repeated on every level of a box.
pub fn through_levels(positions: impl IntoIterator<Item = Pos>, extent: Extent) -> impl Iterator<Item = Pos> {
    positions.into_iter().flat_map(move |pos| (0..extent.z as i32).map(move |z| Pos { z, ..pos }))
}

/// The closed path through the corners.
pub fn outline(corners: &[Pos]) -> Vec<Pos> {
    sides(corners).flat_map(|(from, to)| line(from, to)).collect()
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
    let (straight, mut done) = (steps.partition_point(|step| length(step) == 1), 0);
    for ring in 0..radius {
        // Diagonal steps on every other ring make an octagon, whose edge is less noticeable than a square's.
        let steps = if ring % 2 == 0 { &steps } else { &steps[..straight] };
        for at in std::mem::replace(&mut done, cells.len())..cells.len() {
            let pos = grid.pos(cells[at]);
            cells.extend(steps.iter().filter_map(|&step| grid.cell(pos + step)).filter(|&cell| seen.insert(cell)));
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

    #[test]
    fn a_line_never_steps_diagonally() {
        for to in Bounds::between(Pos::flat(-4, -4), Pos::flat(4, 4)).positions() {
            let positions = line(Pos::default(), to);
            assert_eq!(positions.last(), Some(&to));
            assert!(positions.windows(2).all(|pair| Direction::of_step(pair[1] - pair[0]).is_some()));
        }
    }

    #[test]
    fn brushes_are_as_wide_as_their_size() {
        assert_eq!([1, 2, 3, 4, 5].map(|size| disc(Pos::default(), size).count()), [1, 4, 9, 12, 21]);
    }

    #[test]
    fn a_polygon_holds_its_inside_only() {
        let triangle = polygon(&[Pos::flat(0, 0), Pos::flat(8, 0), Pos::flat(0, 8)]);
        assert!(triangle.contains(&Pos::flat(2, 2)));
        assert!(!triangle.contains(&Pos::flat(7, 7)));
    }
}
