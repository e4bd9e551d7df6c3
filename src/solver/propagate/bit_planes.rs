//! A box of cells transposed: for each state, a plane with a bit for each cell.
//!
//! One AND then narrows hundreds of cells, at a cost that does not depend on how many states they have left. The cells
//! are kept in *batches* of 512, each with one plane for every state.

use std::array::from_fn;

use crate::grid::{Bounds, Cell, Direction, Extent, Pos};
use crate::solver::rules::{side::ClassLists, states::States};
use crate::solver::wave::Wave;

const LANES: usize = 8;
pub(super) const CELLS_IN_BATCH: usize = LANES * 64;
/// The words before and after the batches, which a shifted read may stray into.
const PADDING: usize = 2 * LANES;

/// A bit for each cell of a batch.
pub(super) type Plane = [u64; LANES];

#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub batch: usize,
    pub bit: usize,
}

impl Slot {
    #[inline(always)]
    pub fn is_in(self, planes: &[Plane]) -> bool {
        planes[self.batch][self.bit / 64] >> (self.bit % 64) & 1 == 1
    }

    #[inline(always)]
    pub fn add_to(self, planes: &mut [Plane]) {
        planes[self.batch][self.bit / 64] |= 1 << (self.bit % 64);
    }
}

/// What narrowing a batch did to its cells.
pub(super) struct Narrowed {
    pub changed: Plane,
    pub alive: Plane,
}

pub(super) struct BitPlanes {
    /// Batch after batch, between the padding.
    bits: Vec<u64>,
    /// Where the first batch starts.
    start: usize,
    /// The words in a set of states.
    words: usize,
}

impl BitPlanes {
    pub fn new(batches: usize, words: usize) -> Self {
        let bits = vec![0; batches * words * CELLS_IN_BATCH + 2 * PADDING + LANES];
        // Planes that start on a cache line load in one go.
        Self { start: PADDING + bits.as_ptr().align_offset(64).min(LANES), bits, words }
    }

    /// Stores a cell's set. Valid only before [`Self::transpose`].
    #[inline(always)]
    pub fn put(&mut self, slot: Slot, states: States<'_>) {
        for (at, &word) in states.0.iter().enumerate() {
            let place = self.place_of(slot, at);
            self.bits[place] = word;
        }
    }

    /// A word of a cell's set. Valid only after transposing back.
    #[inline(always)]
    pub fn word(&self, slot: Slot, at: usize) -> u64 {
        self.bits[self.place_of(slot, at)]
    }

    #[inline(always)]
    fn place_of(&self, Slot { batch, bit }: Slot, word: usize) -> usize {
        self.start_of(batch) + (word * 64 + bit % 64) * LANES + bit / 64
    }

    #[inline(always)]
    fn start_of(&self, batch: usize) -> usize {
        self.start + batch * self.words * CELLS_IN_BATCH
    }

    /// Turns the cells' sets into the states' planes, or back, by transposing squares of 64 bits.
    #[inline(always)]
    pub fn transpose(&mut self) {
        for square in self.bits[self.start..].as_chunks_mut::<LANES>().0.as_chunks_mut::<64>().0 {
            for size in [32, 16, 8, 4, 2, 1] {
                let low_halves = u64::MAX / ((1 << size) + 1);
                for rows in square.chunks_exact_mut(2 * size) {
                    let (upper, lower) = rows.split_at_mut(size);
                    for (upper, lower) in upper.iter_mut().zip(lower) {
                        let swapped: Plane = from_fn(|lane| (upper[lane] >> size ^ lower[lane]) & low_halves);
                        *upper = from_fn(|lane| upper[lane] ^ swapped[lane] << size);
                        *lower = from_fn(|lane| lower[lane] ^ swapped[lane]);
                    }
                }
            }
        }
    }

    /// Removes from a batch's cells the states that their neighbours in one direction do not allow. The neighbours lie
    /// in the batch `beside`, `shift` bits further on. The `exempt` cells have no neighbour in that direction.
    #[inline(always)]
    pub fn narrow(
        &mut self,
        batch: usize,
        beside: usize,
        shift: isize,
        exempt: &Plane,
        lists: &ClassLists,
    ) -> Narrowed {
        let (target, source) = (self.start_of(batch), self.start_of(beside).wrapping_add_signed(shift >> 6));
        let (bits, shift) = (&mut self.bits[..], shift & 63);
        let (mut changed, mut alive) = ([0; LANES], [0; LANES]);
        for (neighbours, members) in lists.iter() {
            let (mut low, mut high) = ([0; LANES], [0; LANES]);
            for state in neighbours {
                let plane = &bits[source + state.index() * LANES..][..LANES + 1];
                (low, high) = (from_fn(|lane| low[lane] | plane[lane]), from_fn(|lane| high[lane] | plane[lane + 1]));
            }
            let allowed: Plane = from_fn(|lane| low[lane] >> shift | high[lane] << 1 << (63 - shift) | exempt[lane]);
            for state in members {
                let plane = &mut bits[target + state.index() * LANES..][..LANES];
                let kept: Plane = from_fn(|lane| plane[lane] & allowed[lane]);
                changed = from_fn(|lane| changed[lane] | plane[lane] ^ kept[lane]);
                alive = from_fn(|lane| alive[lane] | kept[lane]);
                plane.copy_from_slice(&kept);
            }
        }
        Narrowed { changed, alive }
    }
}

/// Which bit stands for each cell of a box: the cell at place `p` is bit `p / batches` of batch `p % batches`. So a
/// cell's neighbours lie in other batches, and narrowing the batches in turn carries a change across that many cells.
pub(super) struct BoxLayout {
    pub batches: usize,
    /// How many places apart neighbours lie, along each axis.
    strides: [usize; 3],
    pub cells: Vec<(Cell, Slot)>,
    /// The bits that stand for a cell.
    pub used: Vec<Plane>,
    /// For each direction, the cells on that face of the box.
    pub faces: [Vec<Plane>; 6],
    /// The cells that have a neighbour outside the box, or across a seam.
    pub border: Vec<Plane>,
}

impl BoxLayout {
    /// The box must be clipped to the wave's grid.
    pub fn of(wave: &Wave, bounds: Bounds) -> Self {
        let (extent, directions) = (bounds.extent(), wave.rules.directions());
        let (batches, strides) = shape(extent);
        let blank = || vec![Plane::default(); batches];
        let (cells, faces) = (Vec::with_capacity(extent.volume()), std::array::from_fn(|_| blank()));
        let mut layout = Self { batches, strides, cells, used: blank(), faces, border: blank() };
        let leaves_box = |pos: Pos, direction: Direction| !extent.contains(pos + direction.step());
        for start in (Extent { x: 1, ..extent }).positions() {
            let is_outer_row = directions.iter().any(|&side| side.axis() != 0 && leaves_box(start, side));
            let place = start.y as usize * strides[1] + start.z as usize * strides[2];
            let mut slot = Slot { batch: place % batches, bit: place / batches };
            for pos in (0..extent.x as i32).map(|x| Pos { x, ..start }) {
                let Some(cell) = wave.grid().cell(bounds.min + pos) else { continue };
                layout.cells.push((cell, slot));
                slot.add_to(&mut layout.used);
                if is_outer_row || pos.x == 0 || pos.x == extent.x as i32 - 1 {
                    for &direction in directions.iter().filter(|&&direction| leaves_box(pos, direction)) {
                        slot.add_to(&mut layout.faces[direction.index()]);
                        if wave.neighbour(cell, direction).is_some() {
                            slot.add_to(&mut layout.border);
                        }
                    }
                }
                slot.batch += 1;
                if slot.batch == batches {
                    slot = Slot { batch: 0, bit: slot.bit + 1 };
                }
            }
        }
        layout
    }

    /// The batch that holds the neighbours of a batch's cells, and how many bits further on the neighbours lie.
    pub fn beside(&self, batch: usize, direction: Direction) -> (usize, isize) {
        let step = self.strides[direction.axis()] as isize * if direction.is_forward() { 1 } else { -1 };
        let (place, batches) = (batch as isize + step, self.batches as isize);
        (place.rem_euclid(batches) as usize, place.div_euclid(batches))
    }

    /// A cell of the batch whose bit is not set in the plane.
    pub fn missing_from(&self, batch: usize, plane: Plane) -> Option<Cell> {
        let is_missing = |slot: Slot| slot.batch == batch && !Slot { batch: 0, ..slot }.is_in(&[plane]);
        self.cells.iter().find(|&&(_, slot)| is_missing(slot)).map(|&(cell, _)| cell)
    }
}

/// The fewest batches that hold a box, with strides that visit every batch before any batch comes round again.
fn shape(extent: Extent) -> (usize, [usize; 3]) {
    let [width, height, levels] = extent.axes().map(|size| size as usize);
    let mut batches = extent.volume().div_ceil(CELLS_IN_BATCH);
    loop {
        let visits_all = |stride: &usize| (1..batches).all(|steps| !(steps * stride).is_multiple_of(batches));
        let stride_from = |least: usize| (least..).find(visits_all).unwrap_or(least);
        let row = stride_from(width);
        let level = stride_from(row * height);
        if level * (levels - 1) + row * height <= batches * CELLS_IN_BATCH {
            return (batches, [1, row, level]);
        }
        batches += 1;
    }
}
