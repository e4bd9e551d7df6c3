//! Which cell to decide next.
//!
//! Cells that some decision has narrowed wait in buckets by their rank, so no step scans the grid. Untouched cells come
//! last, so the result grows outward from what is there instead of starting islands that must meet.

use std::ops::{Range, RangeInclusive};

use rand::{Rng, RngExt};
use rand_pcg::Pcg32;

use super::restarts::{Heuristics, Rank};
use crate::grid::{Cell, Direction, Grid};
use crate::solver::rules::sums::Entropy;
use crate::solver::wave::Wave;

const BUCKETS: usize = 256;
/// The bucket for cells that nothing has narrowed yet.
const UNTOUCHED: usize = BUCKETS - 1;
/// The bucket for cells with too many states to be worth ranking.
const WIDE_OPEN: usize = BUCKETS - 2;

#[derive(Clone, Copy)]
struct Slot {
    bucket: u16,
    place: u32,
}

const NOWHERE: Slot = Slot { bucket: BUCKETS as u16, place: 0 };
/// The slot of a cell that stays out of the buckets until the sweep reaches the cell.
const UNREACHED: Slot = Slot { bucket: u16::MAX, place: 0 };

pub(super) struct CellQueue {
    rank: Rank,
    sweep: Option<Sweep>,
    entropy: Entropy,
    buckets: Vec<Vec<Cell>>,
    /// A bit for each bucket that holds a cell.
    occupied: [u64; BUCKETS / 64],
    slots: Vec<Slot>,
    /// A bit for each undecided cell.
    open: Vec<u64>,
    /// Every word of `open` before this index is zero.
    first_open_word: usize,
    /// A cell with this many states counts as untouched.
    untouched_count: usize,
    most_states_for_entropy: usize,
}

impl CellQueue {
    pub fn new(wave: &Wave, heuristics: Heuristics, entropy: Entropy) -> Self {
        let volume = wave.grid().volume();
        let unranked = if heuristics.sweep.is_some() { UNREACHED } else { NOWHERE };
        let mut queue = Self {
            rank: heuristics.rank,
            sweep: heuristics.sweep.map(|edge| Sweep::new(wave.grid(), edge, wave.rules().state_count())),
            entropy,
            buckets: vec![Vec::new(); BUCKETS],
            occupied: Default::default(),
            slots: vec![unranked; if heuristics.rank == Rank::Position { 0 } else { volume }],
            open: vec![0; volume.div_ceil(64)],
            first_open_word: 0,
            untouched_count: commonest_open_count(wave),
            most_states_for_entropy: (wave.rules().state_count() / 10).max(8),
        };
        for cell in wave.grid().cells() {
            match wave.count(cell) {
                1 => {}
                count if count >= queue.untouched_count => queue.mark_open(cell),
                _ => queue.update(wave, cell),
            }
        }
        queue
    }

    pub fn restart(&mut self, wave: &Wave, heuristics: Heuristics) {
        // Freed first, so that two tables of the grid's size are never held at once.
        self.slots = Vec::new();
        *self = Self::new(wave, heuristics, self.entropy.clone());
    }

    /// Takes note of a change to a cell that is still, or again, undecided.
    #[inline(always)]
    pub fn update(&mut self, wave: &Wave, cell: Cell) {
        self.mark_open(cell);
        if self.slots.get(cell.index()).is_none_or(|slot| slot.bucket == UNREACHED.bucket) {
            return;
        }
        let count = wave.count(cell);
        let bucket = match self.rank {
            Rank::Position => return,
            Rank::Count => count.min(128) + count.saturating_sub(128).isqrt(),
            Rank::RoughEntropy if count > self.most_states_for_entropy => WIDE_OPEN,
            Rank::Entropy | Rank::RoughEntropy => (self.entropy.of(wave.states(cell)).sqrt() * 64.0) as usize,
        };
        self.put(cell, bucket.min(WIDE_OPEN));
    }

    #[inline(always)]
    pub fn remove(&mut self, cell: Cell) {
        self.open[cell.index() / 64] &= !(1 << (cell.index() % 64));
        if self.rank != Rank::Position {
            self.leave_bucket(cell);
        }
    }

    /// The next cell to decide, or `None` when all are decided. Ties are broken at random.
    #[inline]
    pub fn next(&mut self, wave: &Wave, random: &mut Pcg32) -> Option<Cell> {
        loop {
            if let Some(bucket) = first_bit(&self.occupied) {
                let cells = &self.buckets[bucket];
                return Some(cells[random_below(cells.len(), random)]);
            }
            let Some(column) = self.sweep.as_mut().and_then(|sweep| sweep.next_column(random)) else { break };
            column.for_each(|cell| self.add_swept(wave, cell));
        }
        let first = self.first_open_from(self.first_open_word * 64)?;
        self.first_open_word = first.index() / 64;
        if self.rank == Rank::Position {
            return Some(first);
        }
        self.first_open_from(random_below(self.slots.len(), random)).or(Some(first))
    }

    fn add_swept(&mut self, wave: &Wave, cell: Cell) {
        self.slots[cell.index()] = NOWHERE;
        match wave.count(cell) {
            1 => {}
            count if count >= self.untouched_count => self.put(cell, UNTOUCHED),
            _ => self.update(wave, cell),
        }
    }

    fn first_open_from(&self, index: usize) -> Option<Cell> {
        let in_word = self.open.get(index / 64)? >> (index % 64);
        let found = match in_word {
            0 => (index / 64 + 1) * 64 + first_bit(&self.open[index / 64 + 1..])?,
            _ => index + in_word.trailing_zeros() as usize,
        };
        Some(Cell(found as u32))
    }

    #[inline(always)]
    fn mark_open(&mut self, cell: Cell) {
        self.open[cell.index() / 64] |= 1 << (cell.index() % 64);
        self.first_open_word = self.first_open_word.min(cell.index() / 64);
    }

    #[inline(always)]
    fn put(&mut self, cell: Cell, bucket: usize) {
        self.leave_bucket(cell);
        self.slots[cell.index()] = Slot { bucket: bucket as u16, place: self.buckets[bucket].len() as u32 };
        self.buckets[bucket].push(cell);
        self.occupied[bucket / 64] |= 1 << (bucket % 64);
    }

    #[inline(always)]
    fn leave_bucket(&mut self, cell: Cell) {
        let Slot { bucket, place } = self.slots[cell.index()];
        let Some(cells) = self.buckets.get_mut(bucket as usize) else { return };
        self.slots[cells[cells.len() - 1].index()].place = place;
        self.slots[cell.index()] = NOWHERE;
        cells.swap_remove(place as usize);
        self.occupied[bucket as usize / 64] &= !((cells.is_empty() as u64) << (bucket % 64));
    }
}

/// How many states a cell has far from any decided cell.
fn commonest_open_count(wave: &Wave) -> usize {
    let mut cells_with = vec![0u32; wave.rules().state_count() + 1];
    wave.cells
        .chunk_by(|a, b| a.count == b.count)
        .for_each(|run| cells_with[run[0].count as usize] += run.len() as u32);
    (2..cells_with.len()).max_by_key(|&count| cells_with[count]).unwrap_or(2)
}

#[inline]
fn first_bit(words: &[u64]) -> Option<usize> {
    let at = words.iter().position(|&word| word != 0)?;
    Some(at * 64 + words[at].trailing_zeros() as usize)
}

#[inline]
fn random_below(limit: usize, random: &mut Pcg32) -> usize {
    ((u64::from(random.next_u32()) * limit as u64) >> 32) as usize
}

/// Thinner bands leave upright streaks, and thicker bands leave level streaks.
const BAND_ROWS: RangeInclusive<u32> = 3..=6;
const STATES_OF_SMALL_SHAPES: u32 = 56;

/// A path over the grid that never encloses an undecided cell. Lines tend to run on in the direction in which a picture
/// grows, so going row by row leaves upright streaks. A sweep goes to and fro in bands, growing sideways as well.
struct Sweep {
    is_downward: bool,
    scale: u32,
    width: u32,
    /// The rows of all levels together.
    rows: u32,
    wraps: bool,
    /// Rows, counted from the starting edge.
    band: Range<u32>,
    columns_done: u32,
    first_column: u32,
    leftward: bool,
}

impl Sweep {
    fn new(grid: &Grid, start: Direction, state_count: usize) -> Self {
        // Sources with more states draw larger shapes, and a band must hold a shape to grow sideways through it.
        let scale = (state_count as u32 / STATES_OF_SMALL_SHAPES).isqrt().max(1);
        let (width, rows, wraps) = (grid.extent.x, grid.extent.y * grid.extent.z, grid.wraps[0]);
        let (is_downward, band) = (start == Direction::North, 0..0);
        Self { is_downward, scale, width, rows, wraps, band, columns_done: width, first_column: 0, leftward: true }
    }

    /// The next column of the band, or `None` when the whole grid has been handed out.
    fn next_column(&mut self, random: &mut Pcg32) -> Option<impl Iterator<Item = Cell> + use<>> {
        if self.columns_done == self.width {
            if self.band.end == self.rows {
                return None;
            }
            // Bands differ in height and in where they close, so that they leave no regular marks.
            self.band = self.band.end..(self.band.end + random.random_range(BAND_ROWS) * self.scale).min(self.rows);
            self.first_column = if self.wraps { random.random_range(0..self.width) } else { 0 };
            (self.columns_done, self.leftward) = (0, !self.leftward);
        }
        let Self { is_downward, width, rows, columns_done, .. } = *self;
        let x = (self.first_column + if self.leftward { width - 1 - columns_done } else { columns_done }) % width;
        self.columns_done += 1;
        Some(self.band.clone().map(move |row| Cell(x + width * if is_downward { row } else { rows - 1 - row })))
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::grid::Extent;
    use crate::grid::Topology;

    #[test]
    fn a_sweep_names_every_cell_once() {
        for (size, seamless, start) in [([7, 20, 1], true, Direction::North), ([1, 5, 3], false, Direction::South)] {
            let grid = Grid::new(Topology::of_box(Extent::from(size)), Extent::from(size), seamless);
            let (mut sweep, mut random) = (Sweep::new(&grid, start, 200), Pcg32::seed_from_u64(1));
            let mut cells: Vec<Cell> = std::iter::from_fn(|| sweep.next_column(&mut random)).flatten().collect();
            cells.sort();
            assert_eq!(cells, grid.cells().collect::<Vec<_>>());
        }
    }
}
