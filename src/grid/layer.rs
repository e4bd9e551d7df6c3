//! A value per cell, in a tree of shared blocks.
//!
//! Cloning a layer is free, a write copies one block, and comparing two layers skips the blocks that both share.
//! So history, markers and the window's view can all hold plain clones.

use std::sync::Arc;

use super::cells::Cell;

/// The cells in a block. Blocks are short, since on a wide canvas an edit copies and compares a block for each row.
const LEAF: usize = 256;
const BRANCH: usize = 32;

type Leaf<T> = [Option<T>; LEAF];
type Branch<T> = [Option<Arc<Leaf<T>>>; BRANCH];

/// An optional value for every cell. Blocks that were never written take no memory.
#[derive(Clone, Debug)]
pub struct Layer<T> {
    branches: Arc<Vec<Option<Arc<Branch<T>>>>>,
    filled: usize,
}

impl<T> Default for Layer<T> {
    fn default() -> Self {
        Self { branches: Arc::default(), filled: 0 }
    }
}

impl<T: Copy + PartialEq> Layer<T> {
    #[inline]
    pub fn get(&self, cell: Cell) -> Option<T> {
        let index = cell.index();
        self.branch(index / (LEAF * BRANCH))?[index / LEAF % BRANCH].as_ref()?[index % LEAF]
    }

    /// Returns the cell's old value.
    pub fn set(&mut self, cell: Cell, value: Option<T>) -> Option<T> {
        let old = self.get(cell);
        if old != value {
            self.leaf_mut(cell.index() / LEAF)[cell.index() % LEAF] = value;
            self.filled = self.filled + value.is_some() as usize - old.is_some() as usize;
        }
        old
    }

    /// The number of cells that hold a value.
    pub fn filled(&self) -> usize {
        self.filled
    }

    pub fn is_empty(&self) -> bool {
        self.filled == 0
    }

    /// The cells that hold a value, in order.
    pub fn iter(&self) -> impl Iterator<Item = (Cell, T)> + '_ {
        let leaves = (0..self.branches.len() * BRANCH).filter_map(|at| Some((at, self.leaf(at)?)));
        leaves.flat_map(|(at, leaf)| {
            leaf.iter().enumerate().filter_map(move |(i, value)| Some((Cell((at * LEAF + i) as u32), (*value)?)))
        })
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> + '_ {
        self.iter().map(|(cell, _)| cell)
    }

    /// The cells whose values differ, in order.
    pub fn differences(&self, other: &Self) -> Vec<Cell> {
        let mut cells = Vec::new();
        for at in self.unshared_leaves(other) {
            let blank = [None; LEAF];
            let [ours, theirs] = [self, other].map(|layer| layer.leaf(at).map_or(&blank, |leaf| leaf));
            let differing = ours.iter().zip(theirs).enumerate().filter(|(_, (a, b))| a != b);
            cells.extend(differing.map(|(i, _)| Cell((at * LEAF + i) as u32)));
        }
        cells
    }

    /// The memory of this layer's blocks that `other` does not share.
    pub fn bytes_beyond(&self, other: &Self) -> usize {
        let own: Vec<usize> = self.unshared_leaves(other).filter(|&at| self.leaf(at).is_some()).collect();
        let branches = own.chunk_by(|a, b| a / BRANCH == b / BRANCH).count();
        let root = if own.is_empty() { 0 } else { size_of_val(&self.branches[..]) };
        own.len() * size_of::<Leaf<T>>() + branches * size_of::<Branch<T>>() + root
    }

    /// True for untouched clones. Cheaper than `==`, which also compares contents.
    pub fn is_clone_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.branches, &other.branches)
    }

    fn unshared_leaves<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = usize> + 'a {
        let count = if self.is_clone_of(other) { 0 } else { self.branches.len().max(other.branches.len()) };
        (0..count)
            .filter(|&at| self.branch(at).map(Arc::as_ptr) != other.branch(at).map(Arc::as_ptr))
            .flat_map(|at| at * BRANCH..(at + 1) * BRANCH)
            .filter(|&at| self.leaf(at).map(Arc::as_ptr) != other.leaf(at).map(Arc::as_ptr))
    }

    #[inline]
    fn branch(&self, at: usize) -> Option<&Arc<Branch<T>>> {
        self.branches.get(at)?.as_ref()
    }

    fn leaf(&self, at: usize) -> Option<&Arc<Leaf<T>>> {
        self.branch(at / BRANCH)?[at % BRANCH].as_ref()
    }

    fn leaf_mut(&mut self, at: usize) -> &mut Leaf<T> {
        let branches = Arc::make_mut(&mut self.branches);
        if branches.len() <= at / BRANCH {
            branches.resize(at / BRANCH + 1, None);
        }
        let branch = Arc::make_mut(branches[at / BRANCH].get_or_insert_with(Arc::default));
        Arc::make_mut(branch[at % BRANCH].get_or_insert_with(|| Arc::new([None; LEAF])))
    }

    /// Writes many values. A block is looked up only once for each run of cells in that block.
    pub fn set_all(&mut self, values: impl IntoIterator<Item = (Cell, Option<T>)>) {
        let mut values = values.into_iter().peekable();
        while let Some(&(first, value)) = values.peek() {
            if self.get(first) == value {
                values.next();
                continue;
            }
            let (at, mut filled) = (first.index() / LEAF, self.filled);
            let leaf = self.leaf_mut(at);
            while let Some((cell, value)) = values.next_if(|(cell, _)| cell.index() / LEAF == at) {
                let old = std::mem::replace(&mut leaf[cell.index() % LEAF], value);
                filled = filled + value.is_some() as usize - old.is_some() as usize;
            }
            self.filled = filled;
        }
    }
}

impl<T: Copy + PartialEq> PartialEq for Layer<T> {
    fn eq(&self, other: &Self) -> bool {
        let same = |at| match (self.leaf(at), other.leaf(at)) {
            (Some(ours), Some(theirs)) => ours == theirs,
            (ours, theirs) => ours.or(theirs).is_none_or(|leaf| leaf.iter().all(Option::is_none)),
        };
        self.filled == other.filled && self.unshared_leaves(other).all(same)
    }
}

impl<T: Copy + PartialEq> FromIterator<(Cell, T)> for Layer<T> {
    fn from_iter<I: IntoIterator<Item = (Cell, T)>>(values: I) -> Self {
        let mut layer = Self::default();
        layer.set_all(values.into_iter().map(|(cell, value)| (cell, Some(value))));
        layer
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clone_keeps_its_values_and_shares_the_rest() {
        let original: Layer<u8> = (0..100_000).map(|i| (Cell(i), 1)).collect();
        let mut edited = original.clone();
        edited.set(Cell(70_000), None);
        edited.set(Cell(200_000), Some(2));
        assert_eq!(original.get(Cell(70_000)), Some(1));
        assert_eq!(edited.differences(&original), [Cell(70_000), Cell(200_000)]);
        assert_eq!(edited.filled(), 100_000);
        assert!(edited.bytes_beyond(&original) < 5_000);
        edited.set_all([(Cell(70_000), Some(1)), (Cell(200_000), None)]);
        assert_eq!(edited, original);
    }
}
