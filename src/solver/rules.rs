//! The immutable rule table that every source compiles to.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::links::Links;
use super::states::{State, StateSet, States, words_for};
use crate::grid::Direction;

/// What may lie on one side of each state. States that allow the same neighbours share a class.
#[derive(Debug)]
pub struct Side {
    pub(super) class_of: Vec<u16>,
    /// Class `k` allows `parts[starts[k]..starts[k + 1]]`.
    starts: Vec<u32>,
    /// The non-zero words of each class's set, with their places.
    parts: Vec<(u32, u64)>,
}

impl Side {
    /// `allowed[class_of[state]]` lists the state's neighbours, in ascending order.
    pub fn from_classes(class_of: Vec<u16>, allowed: &[Vec<State>]) -> Self {
        let (mut starts, mut parts) = (vec![0], Vec::new());
        for states in allowed {
            for run in states.chunk_by(|a, b| a.0 / 64 == b.0 / 64) {
                parts.push((u32::from(run[0].0 / 64), run.iter().fold(0, |word, state| word | 1 << (state.0 % 64))));
            }
            starts.push(parts.len() as u32);
        }
        Self { class_of, starts, parts }
    }

    /// `neighbours[state]` lists what may lie on this side of it, in any order.
    pub fn from_lists(neighbours: Vec<Vec<State>>) -> Self {
        let (mut classes, mut allowed) = (FxHashMap::default(), Vec::new());
        let classify = |mut list: Vec<State>| {
            list.sort_unstable();
            list.dedup();
            *classes.entry(list).or_insert_with_key(|list| {
                allowed.push(list.clone());
                (allowed.len() - 1) as u16
            })
        };
        let class_of = neighbours.into_iter().map(classify).collect();
        Self::from_classes(class_of, &allowed)
    }

    /// What each class allows.
    pub(super) fn classes(&self) -> impl Iterator<Item = impl Iterator<Item = State>> {
        self.starts.windows(2).map(|ends| states_in(&self.parts[ends[0] as usize..ends[1] as usize]))
    }

    #[inline]
    pub(super) fn parts(&self, state: State) -> &[(u32, u64)] {
        let class = self.class_of[state.index()] as usize;
        &self.parts[self.starts[class] as usize..self.starts[class + 1] as usize]
    }
}

pub(super) fn states_in(parts: &[(u32, u64)]) -> impl Iterator<Item = State> + '_ {
    parts
        .iter()
        .flat_map(|(at, word)| States(std::slice::from_ref(word)).iter().map(move |bit| State(*at as u16 * 64 + bit.0)))
}

/// Which states may lie next to which, in each direction.
///
/// The rules must be symmetric: `b` east of `a` is allowed exactly when `a` west of `b` is.
#[derive(Debug)]
pub struct RuleTable {
    state_count: usize,
    pub(super) words: usize,
    /// Four for flat rules, six otherwise, in the order of [`Direction::ALL`].
    pub(super) sides: Vec<Side>,
    /// For every digit of a set and every value of it, one row: the states allowed on each side. The rows start at
    /// the offset given, and are made when the kernel first asks for them.
    unions: OnceLock<(Vec<u64>, usize)>,
    /// One for each side, made when they are first asked for.
    links: OnceLock<Option<Vec<Links>>>,
}

/// The bits in one digit of the table of unions. Wide sets use nibbles to stay in cache.
pub(super) const fn digit_bits(words: usize) -> usize {
    if words == 1 { 8 } else { 4 }
}

impl RuleTable {
    pub fn new(state_count: usize, sides: Vec<Side>) -> Self {
        debug_assert!(matches!(sides.len(), 4 | 6));
        Self { state_count, words: words_for(state_count), sides, unions: OnceLock::new(), links: OnceLock::new() }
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
                    for &(at, word) in side.parts(State((digit * bits + bit) as u16)) {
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

    pub(super) fn links(&self) -> Option<&[Links]> {
        self.links.get_or_init(|| self.sides.iter().map(Links::of).collect()).as_deref()
    }

    pub fn state_count(&self) -> usize {
        self.state_count
    }

    pub fn directions(&self) -> &'static [Direction] {
        &Direction::ALL[..self.sides.len()]
    }

    pub fn all_states(&self) -> StateSet {
        StateSet::of(self.state_count, State::all(self.state_count))
    }

    /// Whether `neighbour` may lie in `direction` from `state`.
    #[inline]
    pub fn allows(&self, state: State, direction: Direction, neighbour: State) -> bool {
        let holds = |&(at, word): &(u32, u64)| at == u32::from(neighbour.0 / 64) && word >> (neighbour.0 % 64) & 1 == 1;
        self.sides[direction.index()].parts(state).iter().any(holds)
    }

    /// All that may lie in `direction` from a state.
    pub fn neighbours(&self, state: State, direction: Direction) -> impl Iterator<Item = State> + '_ {
        states_in(self.sides[direction.index()].parts(state))
    }

    /// Sets `support` to all that may lie in `direction` from any of the states.
    pub fn support(&self, states: States<'_>, direction: Direction, support: &mut StateSet) {
        support.clear();
        let side = &self.sides[direction.index()];
        for &(at, word) in states.iter().flat_map(|state| side.parts(state)) {
            support.0[at as usize] |= word;
        }
    }

    /// Those of the states that can appear however wide a grid is. Its floor and its ceiling are never far away.
    pub fn viable(&self, states: States<'_>) -> StateSet {
        self.viable_along(states, &Direction::FLAT)
    }

    /// Those of the states that can have neighbours in these directions, for ever.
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

    /// The memory that one cell of a wave takes.
    pub fn bytes_per_cell(&self) -> usize {
        self.words * 8 + size_of::<super::wave::CellInfo>()
    }

    pub fn bytes(&self) -> usize {
        self.unions.get().map_or(0, |(unions, _)| unions.len() * 8)
            + self.sides.iter().map(|side| side.parts.len() * 16).sum::<usize>()
    }
}
