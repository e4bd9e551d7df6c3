//! Quick forms of the rules for a growing patch, which asks what may lie beside a state several times for each cell.

use crate::grid::Direction;
use crate::solver::rules::RuleTable;
use crate::solver::rules::states::{SparseStates, State, States};

/// The rules as one bit for each direction and pair of states. Empty where the table would not stay in the cache.
pub(super) struct PairTable {
    bits: Vec<u64>,
    words: usize,
    sides: usize,
}

impl PairTable {
    const MOST_STATES: usize = 2048;

    pub fn of(rules: &RuleTable) -> Self {
        let (count, sides) = (rules.state_count(), rules.sides.len());
        let words = if count <= Self::MOST_STATES { count.div_ceil(64) } else { 0 };
        let mut bits = vec![0; count * sides * words];
        let rows = State::all(count).flat_map(|state| rules.sides.iter().map(move |side| side.allowed(state).0));
        for (row, parts) in bits.chunks_exact_mut(words.max(1)).zip(rows) {
            parts.iter().for_each(|&(at, word)| row[at as usize] = word);
        }
        Self { bits, words, sides }
    }

    /// The same as [`RuleTable::allows`]. `rules` must be the rules that the table was made from.
    #[inline(always)]
    pub fn allows(&self, rules: &RuleTable, state: State, direction: Direction, neighbour: State) -> bool {
        match self.bits.get((state.index() * self.sides + direction.index()) * self.words + neighbour.index() / 64) {
            Some(word) => word >> (neighbour.0 % 64) & 1 == 1,
            None => rules.allows(state, direction, neighbour),
        }
    }
}

/// The states still in the running for a cell. The set is small however many states there are, so it is kept sparse.
#[derive(Default)]
pub(super) struct Candidates {
    words: Vec<(u32, u64)>,
    narrowed: Vec<(u32, u64)>,
}

impl Candidates {
    pub fn start(&mut self, SparseStates(words): SparseStates<'_>, within: States<'_>) {
        self.words.clear();
        let kept = words.iter().map(|&(at, word)| (at, word & within.0[at as usize]));
        self.words.extend(kept.filter(|&(_, word)| word != 0));
    }

    #[inline]
    pub fn view(&self) -> SparseStates<'_> {
        SparseStates(&self.words)
    }

    /// Keeps only the candidates that are in the given set. If none is, keeps all and returns false.
    pub fn prefer(&mut self, SparseStates(mut words): SparseStates<'_>) -> bool {
        self.narrow(|at| {
            while words.first().is_some_and(|&(own, _)| own < at) {
                words = &words[1..];
            }
            words.first().filter(|&&(own, _)| own == at).map_or(0, |&(_, word)| word)
        })
    }

    pub fn prefer_set(&mut self, states: States<'_>) {
        self.narrow(|at| states.0[at as usize]);
    }

    #[inline]
    fn narrow(&mut self, mut word_at: impl FnMut(u32) -> u64) -> bool {
        self.narrowed.clear();
        let kept = self.words.iter().map(|&(at, word)| (at, word & word_at(at)));
        self.narrowed.extend(kept.filter(|&(_, word)| word != 0));
        let is_any_left = !self.narrowed.is_empty();
        if is_any_left {
            std::mem::swap(&mut self.words, &mut self.narrowed);
        }
        is_any_left
    }
}
