//! Whether two states may be neighbours, which a graft asks several times for each cell that it places.

use crate::grid::Direction;
use crate::solver::{RuleTable, State};

/// The rules as one bit for each two states and direction. Empty where that would not stay in the cache.
pub(super) struct Fits {
    bits: Vec<u64>,
    words: usize,
    sides: usize,
}

impl Fits {
    const MOST_STATES: usize = 2048;

    pub fn of(rules: &RuleTable) -> Self {
        let (count, sides) = (rules.state_count(), rules.sides.len());
        let words = if count <= Self::MOST_STATES { count.div_ceil(64) } else { 0 };
        let mut bits = vec![0; count * sides * words];
        let rows = State::all(count).flat_map(|state| rules.sides.iter().map(move |side| side.parts(state)));
        for (row, parts) in bits.chunks_exact_mut(words.max(1)).zip(rows) {
            parts.iter().for_each(|&(at, word)| row[at as usize] = word);
        }
        Self { bits, words, sides }
    }

    /// The same as [`RuleTable::allows`] of the rules that this was made from.
    #[inline(always)]
    pub fn allows(&self, rules: &RuleTable, state: State, way: Direction, neighbour: State) -> bool {
        match self.bits.get((state.index() * self.sides + way.index()) * self.words + neighbour.index() / 64) {
            Some(word) => word >> (neighbour.0 % 64) & 1 == 1,
            None => rules.allows(state, way, neighbour),
        }
    }
}
