//! A box of cells turned on its side: for each state, a bit for each cell.
//!
//! One AND then narrows hundreds of cells, at a cost that does not depend on how many states they have left. The
//! cells are kept on *sheets*, each with one short plane for every state.

use std::array::from_fn;

use crate::solver::rules::side::Links;
use crate::solver::rules::states::States;

const LANES: usize = 8;
pub(super) const CELLS_IN_SHEET: usize = LANES * 64;
/// The words before and after the sheets, which a shifted read may stray into.
const PADDING: usize = 2 * LANES;

/// A bit for each cell of a sheet.
pub(super) type Plane = [u64; LANES];

/// Where a cell is kept.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub sheet: usize,
    pub bit: usize,
}

impl Slot {
    #[inline(always)]
    pub fn is_in(self, planes: &[Plane]) -> bool {
        planes[self.sheet][self.bit / 64] >> (self.bit % 64) & 1 == 1
    }

    #[inline(always)]
    pub fn add_to(self, planes: &mut [Plane]) {
        planes[self.sheet][self.bit / 64] |= 1 << (self.bit % 64);
    }
}

/// What narrowing a sheet did to its cells.
pub(super) struct Narrowed {
    pub changed: Plane,
    pub alive: Plane,
}

pub(super) struct Planes {
    /// Sheet after sheet, between the padding.
    bits: Vec<u64>,
    /// Where the first sheet starts.
    start: usize,
    /// The words in a set of states.
    words: usize,
}

impl Planes {
    pub fn new(sheets: usize, words: usize) -> Self {
        let bits = vec![0; sheets * words * CELLS_IN_SHEET + 2 * PADDING + LANES];
        // Planes that start on a cache line load in one go.
        Self { start: PADDING + bits.as_ptr().align_offset(64).min(LANES), bits, words }
    }

    /// Only before [`Self::turn`].
    #[inline(always)]
    pub fn put(&mut self, slot: Slot, states: States<'_>) {
        for (at, &word) in states.0.iter().enumerate() {
            let place = self.place_of(slot, at);
            self.bits[place] = word;
        }
    }

    /// A word of a cell's set. Only after turning back.
    #[inline(always)]
    pub fn word(&self, slot: Slot, at: usize) -> u64 {
        self.bits[self.place_of(slot, at)]
    }

    #[inline(always)]
    fn place_of(&self, Slot { sheet, bit }: Slot, word: usize) -> usize {
        self.start_of(sheet) + (word * 64 + bit % 64) * LANES + bit / 64
    }

    #[inline(always)]
    fn start_of(&self, sheet: usize) -> usize {
        self.start + sheet * self.words * CELLS_IN_SHEET
    }

    /// Turns the cells' sets into the states' planes, or back, by transposing squares of 64 bits.
    #[inline(always)]
    pub fn turn(&mut self) {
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

    /// Leaves the cells of a sheet the states that their neighbours allow. Those lie on the sheet `beside`, `shift` bits
    /// further on. The `exempt` cells have no such neighbour.
    #[inline(always)]
    pub fn narrow(&mut self, sheet: usize, beside: usize, shift: isize, exempt: &Plane, links: &Links) -> Narrowed {
        let (target, source) = (self.start_of(sheet), self.start_of(beside).wrapping_add_signed(shift >> 6));
        let (bits, shift) = (&mut self.bits[..], shift & 63);
        let (mut changed, mut alive) = ([0; LANES], [0; LANES]);
        for (neighbours, members) in links.iter() {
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
