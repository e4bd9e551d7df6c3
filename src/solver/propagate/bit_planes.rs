//! A box of cells transposed: for each state, a plane with a bit for each cell.
//!
//! One AND then narrows hundreds of cells, at a cost that does not depend on how many states they have left. The cells
//! are kept in *batches* of 512, each with one plane for every state.

use std::array::from_fn;

use crate::solver::rules::side::ClassLists;
use crate::solver::rules::states::States;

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
        // BitPlanes that start on a cache line load in one go.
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
        class_lists: &ClassLists,
    ) -> Narrowed {
        let (target, source) = (self.start_of(batch), self.start_of(beside).wrapping_add_signed(shift >> 6));
        let (bits, shift) = (&mut self.bits[..], shift & 63);
        let (mut changed, mut alive) = ([0; LANES], [0; LANES]);
        for (neighbours, members) in class_lists.iter() {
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
