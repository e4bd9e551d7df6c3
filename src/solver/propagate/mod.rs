//! Propagation: works off the wave's propagation stack (PS), removing each state that some neighbour no longer allows.
//!
//! Afterwards every state in every cell is allowed by a neighbour on each side, except beside changes that the wave's
//! spread limit held back. `wave` only stores and undoes changes, and calls nothing here.

mod bit_planes;
mod cell_by_cell;
mod whole_box;

use super::wave::{Conflict, Wave};

/// At least this many cells are propagated singly between two looks for a box that is worth propagating whole.
const FEWEST_IN_A_ROUND: usize = 32;

impl Wave {
    /// Spreads the changes made so far. After a conflict the wave is unusable until the level is undone.
    pub fn propagate(&mut self) -> Result<(), Conflict> {
        if self.spread_limit.keeps_order || self.rules.words < whole_box::FEWEST_WORDS {
            return cell_by_cell::propagate(self, usize::MAX);
        }
        let mut work_at_last_box = self.work;
        while !self.propagation_stack.is_empty() {
            whole_box::propagate_if_worthwhile(self, &mut work_at_last_box)?;
            cell_by_cell::propagate(self, self.propagation_stack.len().max(FEWEST_IN_A_ROUND))?;
        }
        Ok(())
    }

    /// Like [`Self::propagate`], for work that may be long. After a stop, which returns false, the wave is unusable.
    pub fn propagate_unless(&mut self, is_stopped: &dyn Fn() -> bool) -> Result<bool, Conflict> {
        const CELLS_BETWEEN_ASKING: usize = 1 << 11;
        let mut work_at_last_box = self.work;
        while !self.propagation_stack.is_empty() {
            whole_box::propagate_if_worthwhile(self, &mut work_at_last_box)?;
            for _ in 0..self.propagation_stack.len().div_ceil(CELLS_BETWEEN_ASKING) {
                cell_by_cell::propagate(
                    self,
                    self.propagation_stack.len().clamp(FEWEST_IN_A_ROUND, CELLS_BETWEEN_ASKING),
                )?;
                if self.propagation_stack.len() >= CELLS_BETWEEN_ASKING && is_stopped() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Opens a level, makes the change and propagates it. The level stays open on success and is undone on conflict.
    pub fn attempt(&mut self, change: impl FnOnce(&mut Self) -> Result<(), Conflict>) -> Result<(), Conflict> {
        self.open_level();
        change(self).and_then(|()| self.propagate()).inspect_err(|_| self.undo_level())
    }

    /// Applies as many of the items as fit together, earlier ones first, and returns the others.
    pub fn apply_fitting<T: Copy>(
        &mut self,
        items: &[T],
        apply: &mut impl FnMut(&mut Self, T) -> Result<(), Conflict>,
    ) -> Vec<T> {
        let (mut refused, mut rest, mut batch) = (Vec::new(), items, items.len());
        // Batches halve after a conflict and double after a success, so a few misfits cost few propagations.
        while !rest.is_empty() {
            let (tried, later) = rest.split_at(batch.min(rest.len()));
            if self.attempt(|wave| tried.iter().try_for_each(|&item| apply(wave, item))).is_ok() {
                self.merge_level();
                (rest, batch) = (later, tried.len() * 2);
            } else if let [item] = tried {
                refused.push(*item);
                rest = later;
            } else {
                batch = tried.len().div_ceil(4);
            }
        }
        refused
    }
}
