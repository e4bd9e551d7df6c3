//! Sets of cells, as a bit for each cell.

use bitvec::vec::BitVec;

use super::cells::Cell;

/// A set of cells of one grid.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mask(BitVec);

impl Mask {
    pub fn empty(volume: usize) -> Self {
        Self(BitVec::repeat(false, volume))
    }

    pub fn of(volume: usize, cells: impl IntoIterator<Item = Cell>) -> Self {
        let mut mask = Self::empty(volume);
        for cell in cells {
            mask.insert(cell);
        }
        mask
    }

    pub fn contains(&self, cell: Cell) -> bool {
        self.0.get(cell.index()).is_some_and(|bit| *bit)
    }

    /// Returns whether the cell is new to the set.
    pub fn insert(&mut self, cell: Cell) -> bool {
        !self.0.replace(cell.index(), true)
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> + '_ {
        self.0.iter_ones().map(|index| Cell(index as u32))
    }
}
