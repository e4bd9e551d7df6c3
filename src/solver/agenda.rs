//! Which cell comes next.
//!
//! Cells that the search has reached wait in buckets by how open they are, so no step scans the grid. The
//! others come last: the result grows outward from what is there instead of starting islands that must meet.

use rand::Rng;
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

use super::entropy::Entropy;
use super::wave::Wave;
use crate::grid::Cell;

/// The order in which the generator decides cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Order {
    /// Starts with the most certain cell, and changes to another order when that keeps running into trouble.
    #[default]
    Auto,
    /// The cell whose outcome is most certain, given the weights.
    Entropy,
    /// The cell with the fewest possibilities.
    Fewest,
    /// Row by row.
    Scanline,
}

const BUCKETS: usize = 256;

#[derive(Clone, Copy)]
struct Slot {
    bucket: u16,
    place: u32,
}

const NOWHERE: Slot = Slot { bucket: BUCKETS as u16, place: 0 };

pub(super) struct Agenda {
    order: Order,
    entropy: Entropy,
    buckets: Vec<Vec<Cell>>,
    /// A bit for each bucket that holds a cell.
    occupied: [u64; BUCKETS / 64],
    slots: Vec<Slot>,
    /// A bit for each undecided cell.
    open: Vec<u64>,
    /// No word of `open` before this one has a bit set.
    first_open_word: usize,
}

impl Agenda {
    pub fn new(wave: &Wave, order: Order, entropy: Entropy) -> Self {
        let mut agenda = Self {
            order,
            entropy,
            buckets: Vec::new(),
            occupied: Default::default(),
            slots: Vec::new(),
            open: vec![0; wave.grid().volume().div_ceil(64)],
            first_open_word: 0,
        };
        agenda.restart(wave, order);
        agenda
    }

    pub fn order(&self) -> Order {
        self.order
    }

    /// Reads the whole wave again, and goes on in the given order.
    pub fn restart(&mut self, wave: &Wave, order: Order) {
        self.order = order;
        self.occupied = Default::default();
        self.buckets = vec![Vec::new(); BUCKETS];
        self.slots = if order == Order::Scanline { Vec::new() } else { vec![NOWHERE; wave.grid().volume()] };
        self.open.fill(0);
        let untouched = commonest_open_count(wave);
        for cell in wave.grid().cells() {
            match wave.count(cell) {
                1 => {}
                count if count >= untouched => self.mark_open(cell),
                _ => self.update(wave, cell),
            }
        }
    }

    /// Takes note of a change to a cell that is still, or again, undecided.
    #[inline]
    pub fn update(&mut self, wave: &Wave, cell: Cell) {
        self.mark_open(cell);
        let count = wave.count(cell);
        let bucket = match self.order {
            Order::Scanline => return,
            Order::Fewest => count.min(128) + count.saturating_sub(128).isqrt(),
            // Weighing hundreds of states is wasted on a cell that will change again before its turn.
            Order::Auto if count > wave.hold_back_above as usize => BUCKETS - 1,
            Order::Auto | Order::Entropy => (self.entropy.of(wave.states(cell)).sqrt() * 64.0) as usize,
        }
        .min(BUCKETS - 1);
        if self.slots[cell.index()].bucket as usize != bucket {
            self.leave_bucket(cell);
            self.slots[cell.index()] = Slot { bucket: bucket as u16, place: self.buckets[bucket].len() as u32 };
            self.buckets[bucket].push(cell);
            self.occupied[bucket / 64] |= 1 << (bucket % 64);
        }
    }

    #[inline]
    pub fn remove(&mut self, cell: Cell) {
        self.open[cell.index() / 64] &= !(1 << (cell.index() % 64));
        if self.order != Order::Scanline {
            self.leave_bucket(cell);
        }
    }

    /// The next cell to decide, or `None` when all are decided. Ties are broken at random.
    #[inline]
    pub fn next(&mut self, random: &mut Pcg32) -> Option<Cell> {
        if let Some(bucket) = first_bit(&self.occupied) {
            let cells = &self.buckets[bucket];
            return Some(cells[below(cells.len(), random)]);
        }
        let first = self.first_open_from(self.first_open_word * 64)?;
        self.first_open_word = first.index() / 64;
        if self.order == Order::Scanline {
            return Some(first);
        }
        self.first_open_from(below(self.slots.len(), random)).or(Some(first))
    }

    fn first_open_from(&self, index: usize) -> Option<Cell> {
        let in_word = self.open.get(index / 64)? >> (index % 64);
        let found = match in_word {
            0 => (index / 64 + 1) * 64 + first_bit(&self.open[index / 64 + 1..])?,
            _ => index + in_word.trailing_zeros() as usize,
        };
        Some(Cell(found as u32))
    }

    #[inline]
    fn mark_open(&mut self, cell: Cell) {
        self.open[cell.index() / 64] |= 1 << (cell.index() % 64);
        self.first_open_word = self.first_open_word.min(cell.index() / 64);
    }

    #[inline]
    fn leave_bucket(&mut self, cell: Cell) {
        let Slot { bucket, place } = std::mem::replace(&mut self.slots[cell.index()], NOWHERE);
        let Some(cells) = self.buckets.get_mut(bucket as usize) else { return };
        cells.swap_remove(place as usize);
        if let Some(moved) = cells.get(place as usize) {
            self.slots[moved.index()].place = place;
        }
        self.occupied[bucket as usize / 64] &= !((cells.is_empty() as u64) << (bucket % 64));
    }
}

/// How many states a cell has when nothing near it is decided.
fn commonest_open_count(wave: &Wave) -> usize {
    let mut cells_with = vec![0u32; wave.rules().state_count() + 1];
    wave.grid().cells().for_each(|cell| cells_with[wave.count(cell)] += 1);
    (2..cells_with.len()).max_by_key(|&count| cells_with[count]).unwrap_or(2)
}

#[inline]
fn first_bit(words: &[u64]) -> Option<usize> {
    let at = words.iter().position(|&word| word != 0)?;
    Some(at * 64 + words[at].trailing_zeros() as usize)
}

#[inline]
fn below(limit: usize, random: &mut Pcg32) -> usize {
    ((u64::from(random.next_u32()) * limit as u64) >> 32) as usize
}
