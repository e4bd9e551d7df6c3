//! A sample with each distinct colour or tile replaced by a number, so that one analysis serves pictures and maps.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::grid::{Direction, Extent, Pos};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Value(pub u32);

pub(super) struct IndexedSample {
    pub extent: Extent,
    cells: Vec<Value>,
    /// How many cells have each value.
    counts: Vec<usize>,
}

impl IndexedSample {
    pub fn of<T: Hash + Eq>(extent: Extent, cells: impl Iterator<Item = T>) -> Self {
        let (mut known, mut counts) = (FxHashMap::default(), Vec::new());
        let value = |cell| {
            let value = *known.entry(cell).or_insert(counts.len());
            counts.resize(known.len(), 0);
            counts[value] += 1;
            Value(value as u32)
        };
        let cells = cells.map(value).collect();
        Self { extent, cells, counts }
    }

    pub fn distinct_values(&self) -> usize {
        self.counts.len()
    }

    pub fn commonest(&self) -> Value {
        Value((0..self.distinct_values()).max_by_key(|&value| self.counts[value]).unwrap_or(0) as u32)
    }

    /// Positions outside the sample wrap round.
    pub fn at(&self, pos: Pos) -> Value {
        self.cells[self.extent.index(pos.zip(self.extent.axes().into(), i32::rem_euclid))]
    }

    pub fn along(&self, side: Direction) -> Vec<Value> {
        self.extent.positions().filter(|&pos| self.extent.has_on_side(pos, side)).map(|pos| self.at(pos)).collect()
    }
}
