//! A sample as a box of numbers, one for each kind of colour or tile. The analyses need no more.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::grid::{Direction, Extent, Pos};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Kind(pub u32);

pub(super) struct Kinds {
    pub extent: Extent,
    cells: Vec<Kind>,
    /// By kind.
    counts: Vec<usize>,
}

impl Kinds {
    pub fn of<T: Hash + Eq>(extent: Extent, cells: impl Iterator<Item = T>) -> Self {
        let (mut known, mut counts) = (FxHashMap::default(), Vec::new());
        let kind = |cell| {
            let kind = *known.entry(cell).or_insert(counts.len());
            counts.resize(known.len(), 0);
            counts[kind] += 1;
            Kind(kind as u32)
        };
        let cells = cells.map(kind).collect();
        Self { extent, cells, counts }
    }

    /// How many kinds there are.
    pub fn variety(&self) -> usize {
        self.counts.len()
    }

    pub fn count(&self, kind: Kind) -> usize {
        self.counts[kind.0 as usize]
    }

    pub fn commonest(&self) -> Kind {
        (0..self.variety() as u32).map(Kind).max_by_key(|&kind| self.count(kind)).unwrap_or(Kind(0))
    }

    /// Goes round the edges.
    pub fn at(&self, pos: Pos) -> Kind {
        self.cells[self.extent.index(pos.zip(self.extent.axes().into(), i32::rem_euclid))]
    }

    pub fn along(&self, side: Direction) -> Vec<Kind> {
        self.extent.positions().filter(|&pos| self.extent.has_on_side(pos, side)).map(|pos| self.at(pos)).collect()
    }
}
