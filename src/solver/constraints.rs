//! Rules about the whole grid, enforced after every propagation.
//!
//! A constraint has no trail of its own. The constraint is told of every cell that changes, by a decision or by an
//! undo, and reads the wave again there. The states that a constraint removes come back when their level is undone.

use rand_pcg::Pcg32;

use super::rules::states::StateSet;
use super::wave::{Conflict, Wave};
use crate::grid::Cell;

pub trait Constraint: Send {
    /// The cell may have lost or regained states.
    fn notice(&mut self, wave: &Wave, cell: Cell);

    /// Removes the states that would break the constraint. With `thorough`, checks the whole grid. Otherwise the
    /// constraint held at the last call, and only the cells noticed since then need checking.
    fn enforce(&mut self, wave: &mut Wave, thorough: bool) -> Result<(), Conflict>;

    /// Redirects the next decision from the `due` cell to another undecided cell, with the states to choose from.
    fn steer(&mut self, _wave: &Wave, _due: Cell, _random: &mut Pcg32) -> Option<(Cell, StateSet)> {
        None
    }

    /// A cell that must be cleared along with the given cell, or else would force the old state back, as a mirror does.
    fn linked_cell(&self, _cell: Cell) -> Option<Cell> {
        None
    }

    /// Stops refusing what is merely undesirable, so that a failure is a proof. Returns whether that changes anything.
    fn drop_preferences(&mut self) -> bool {
        false
    }
}

#[derive(Default)]
pub struct Constraints {
    all: Vec<Box<dyn Constraint>>,
    /// Whether the constraints held before the changes in the wave's top level.
    pub(super) verified: bool,
    /// The index of the constraint that most recently caused a conflict.
    pub blamed: Option<usize>,
    /// The constraints only forbid, and leave the order and the choice of states to the strategy.
    pub is_unsteered: bool,
    changed: Vec<Cell>,
}

impl Constraints {
    pub fn new(all: Vec<Box<dyn Constraint>>) -> Self {
        Self { all, ..Self::default() }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    #[inline]
    pub(super) fn hold(&self) -> bool {
        self.verified || self.is_empty()
    }

    /// Like [`Wave::attempt`], with the constraints enforced as well.
    #[inline]
    pub fn attempt(
        &mut self,
        wave: &mut Wave,
        change: impl FnOnce(&mut Wave) -> Result<(), Conflict>,
    ) -> Result<(), Conflict> {
        wave.attempt(change)?;
        if self.is_empty() { Ok(()) } else { self.enforce_until_stable(wave).inspect_err(|_| self.undo_level(wave)) }
    }

    #[inline]
    pub(super) fn undo_level(&mut self, wave: &mut Wave) {
        if !self.is_empty() {
            self.changed.extend(wave.changed());
        }
        wave.undo_level();
        self.tell_of_changes(wave);
    }

    fn enforce_until_stable(&mut self, wave: &mut Wave) -> Result<(), Conflict> {
        let mut thorough = !self.verified;
        if thorough {
            self.changed.extend(wave.grid().cells());
        } else {
            self.changed.extend(wave.changed());
        }
        self.tell_of_changes(wave);
        let mut is_stable = false;
        while !is_stable {
            is_stable = true;
            for index in 0..self.all.len() {
                wave.open_level();
                let outcome = self.all[index].enforce(wave, thorough).and_then(|()| wave.propagate());
                self.changed.extend(wave.changed());
                wave.merge_level();
                outcome.inspect_err(|_| self.blamed = Some(index))?;
                is_stable &= self.changed.is_empty();
                self.tell_of_changes(wave);
            }
            thorough = false;
        }
        self.verified = true;
        Ok(())
    }

    fn tell_of_changes(&mut self, wave: &Wave) {
        for constraint in &mut self.all {
            self.changed.iter().for_each(|&cell| constraint.notice(wave, cell));
        }
        self.changed.clear();
    }

    #[inline]
    pub(super) fn steer(&mut self, wave: &Wave, due: Cell, random: &mut Pcg32) -> Option<(Cell, StateSet)> {
        self.all.iter_mut().filter(|_| !self.is_unsteered).find_map(|constraint| constraint.steer(wave, due, random))
    }

    pub(super) fn add_linked_cells(&self, cells: &mut Vec<Cell>) {
        for constraint in &self.all {
            let twins: Vec<Cell> = cells.iter().filter_map(|&cell| constraint.linked_cell(cell)).collect();
            cells.extend(twins);
            cells.sort_unstable();
            cells.dedup();
        }
    }

    /// Calls [`Constraint::drop_preferences`] on every constraint, and returns whether any changed.
    pub fn drop_preferences(&mut self) -> bool {
        self.all.iter_mut().map(|constraint| usize::from(constraint.drop_preferences())).sum::<usize>() > 0
    }
}
