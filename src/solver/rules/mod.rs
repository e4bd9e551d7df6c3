//! The immutable rule table that every source compiles to.

pub(super) mod side;
pub(super) mod states;
pub(super) mod sums;

use std::sync::OnceLock;

use crate::grid::{Direction, Topology};
use side::{ClassLists, Side};
use states::{SparseStates, State, StateSet, States, words_for};

/// What a wave keeps for each cell besides the set of states.
pub(super) const CELL_INFO_BYTES: usize = 8;

/// Which states may lie next to which, in each direction.
///
/// The rules must be symmetric: `b` east of `a` is allowed exactly when `a` west of `b` is.
#[derive(Debug)]
pub struct RuleTable {
    directions: &'static [Direction],
    state_count: usize,
    pub(super) words: usize,
    /// One for each of the topology's directions.
    pub(super) sides: Vec<Side>,
    /// By direction, its place in `sides`. A direction that the topology lacks has a place past the end.
    side_numbers: [u8; Direction::COUNT],
    /// A set of states is read as digits of a few bits. For each value of each digit, a row holds what those states
    /// allow on every side. The rows start at the offset given, and are made when propagation first needs them.
    unions: OnceLock<(Vec<u64>, usize)>,
    /// Made when whole-box propagation first needs them.
    class_lists: OnceLock<Option<Vec<ClassLists>>>,
}

/// The bits in one digit of the table of unions. Wide sets use nibbles to stay in cache.
pub(super) const fn digit_bits(words: usize) -> usize {
    if words == 1 { 8 } else { 4 }
}

impl RuleTable {
    pub fn new(topology: Topology, state_count: usize, sides: Vec<Side>) -> Self {
        debug_assert_eq!(sides.len(), topology.directions().len());
        let words = words_for(state_count);
        let number = |way| topology.directions().iter().position(|&own| own == way).unwrap_or(sides.len()) as u8;
        let side_numbers = Direction::ALL.map(number);
        Self {
            directions: topology.directions(),
            state_count,
            words,
            sides,
            side_numbers,
            unions: OnceLock::new(),
            class_lists: OnceLock::new(),
        }
    }

    fn build_unions(&self) -> (Vec<u64>, usize) {
        let (bits, row) = (digit_bits(self.words), self.sides.len() * self.words);
        let rows = (self.words * 64 / bits) << bits;
        let mut unions = vec![0; rows * row + 8];
        // Rows that start on a cache line load in one go.
        let start = unions.as_ptr().align_offset(64).min(8);
        let digits = unions[start..].chunks_exact_mut(row << bits);
        for (digit, rows) in digits.take(self.state_count.div_ceil(bits)).enumerate() {
            for bit in 0..bits.min(self.state_count - digit * bits) {
                let (lower, upper) = rows.split_at_mut(row << bit);
                let (single, upper) = upper.split_at_mut(row);
                for (side, allowed) in self.sides.iter().zip(single.chunks_exact_mut(self.words)) {
                    for &(at, word) in side.allowed(State((digit * bits + bit) as u16)).0 {
                        allowed[at as usize] = word;
                    }
                }
                for (without, with) in lower[row..].chunks_exact(row).zip(upper.chunks_exact_mut(row)) {
                    with.iter_mut().zip(without.iter().zip(&*single)).for_each(|(word, (a, b))| *word = a | b);
                }
            }
        }
        (unions, start)
    }

    #[inline]
    pub(super) fn unions(&self) -> &[u64] {
        let (unions, start) = self.unions.get_or_init(|| self.build_unions());
        &unions[*start..]
    }

    pub(super) fn class_lists(&self) -> Option<&[ClassLists]> {
        self.class_lists.get_or_init(|| self.sides.iter().map(ClassLists::of).collect()).as_deref()
    }

    pub fn state_count(&self) -> usize {
        self.state_count
    }

    #[inline]
    pub fn directions(&self) -> &'static [Direction] {
        self.directions
    }

    #[inline]
    fn side_number(&self, direction: Direction) -> usize {
        self.side_numbers[direction.index()].into()
    }

    pub fn all_states(&self) -> StateSet {
        StateSet::of(self.state_count, State::all(self.state_count))
    }

    #[inline(always)]
    pub(super) fn allowed(&self, state: State, direction: Direction) -> SparseStates<'_> {
        self.sides[self.side_number(direction)].allowed(state)
    }

    /// Whether `neighbour` may lie in `direction` from `state`.
    #[inline]
    pub fn allows(&self, state: State, direction: Direction, neighbour: State) -> bool {
        self.allowed(state, direction).contains(neighbour)
    }

    pub fn neighbours(&self, state: State, direction: Direction) -> impl Iterator<Item = State> + '_ {
        self.allowed(state, direction).iter()
    }

    /// Sets `support` to all that may lie in `direction` from any of the states.
    pub fn support(&self, states: States<'_>, direction: Direction, support: &mut StateSet) {
        support.clear();
        for &(at, word) in states.iter().flat_map(|state| self.allowed(state, direction).0) {
            support.0[at as usize] |= word;
        }
    }

    /// The given states that can appear however wide a grid is. Height is ignored, since top and bottom are never far.
    pub fn viable(&self, states: States<'_>) -> StateSet {
        self.viable_along(states, &Vec::from_iter(self.directions.iter().copied().filter(|way| way.is_level())))
    }

    /// The given states that can be continued without end in these directions.
    pub(super) fn viable_along(&self, states: States<'_>, directions: &[Direction]) -> StateSet {
        let (mut alive, mut support) = (states.to_set(), states.to_set());
        loop {
            let before = alive.view().count();
            for &direction in directions {
                self.support(alive.view(), direction, &mut support);
                alive.keep(support.view());
            }
            if alive.view().count() == before {
                return alive;
            }
        }
    }

    pub fn bytes_per_cell(&self) -> usize {
        self.words * 8 + CELL_INFO_BYTES
    }

    pub fn bytes(&self) -> usize {
        self.unions.get().map_or(0, |(unions, _)| unions.len() * 8)
            + self.sides.iter().map(|side| side.words.len() * 16).sum::<usize>()
    }
}
