//! The trail: what each cell held before a change, in levels that can be undone. A cell is saved once in each level.

use crate::grid::Cell;

#[derive(Clone, Debug, Default)]
pub struct Trail {
    /// Each cell with its old count of states.
    pub saved: Vec<(Cell, u16)>,
    /// The old words of `saved`, in the same order.
    pub words: Vec<u64>,
    pub level_starts: Vec<usize>,
    /// A cell whose stamp equals the epoch is already saved in the top level.
    pub epoch: u32,
}

impl Trail {
    /// Saves a cell that is about to change, unless the top level has the cell already.
    #[inline(always)]
    pub fn save(&mut self, cell: Cell, stamp: &mut u32, count: u16, words: &[u64]) {
        if *stamp != self.epoch {
            *stamp = self.epoch;
            self.saved.push((cell, count));
            self.words.extend_from_slice(words);
        }
    }

    /// Makes all but the newest `keep` levels permanent.
    pub fn forget_all_but(&mut self, keep: usize, width: usize) {
        let dropped = self.level_starts.len().saturating_sub(keep);
        let first_kept = self.level_starts.get(dropped).copied().unwrap_or(self.saved.len());
        self.saved.drain(..first_kept);
        self.words.drain(..first_kept * width);
        self.level_starts.drain(..dropped);
        self.level_starts.iter_mut().for_each(|start| *start -= first_kept);
        // One canvas-wide change should not hold its memory for good.
        if self.words.capacity() > 1 << 20 && self.words.is_empty() {
            (self.saved, self.words) = Default::default();
        }
    }
}
