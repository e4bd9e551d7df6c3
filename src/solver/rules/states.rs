//! States, and sets of states with one bit for each state.

/// What the solver picks for a cell: a pattern in the overlapping model, a tile in the adjacent one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct State(pub u16);

impl State {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn all(count: usize) -> impl Iterator<Item = Self> + Clone {
        (0..count).map(|index| Self(index as u16))
    }
}

/// The 64-bit words in a set of this many states. Small sets are padded to the widths that propagation is compiled for.
pub fn words_for(states: usize) -> usize {
    match states.div_ceil(64) {
        words @ 0..=8 => words.next_power_of_two(),
        words => words.next_multiple_of(4),
    }
}

/// A borrowed set of states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct States<'a>(pub(crate) &'a [u64]);

impl<'a> States<'a> {
    pub fn contains(self, state: State) -> bool {
        self.0[state.index() / 64] >> (state.index() % 64) & 1 == 1
    }

    pub fn count(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn is_empty(self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn meets(self, other: States<'_>) -> bool {
        self.0.iter().zip(other.0).any(|(a, b)| a & b != 0)
    }

    pub fn is_within(self, other: States<'_>) -> bool {
        self.0.iter().zip(other.0).fold(0, |beyond, (a, b)| beyond | a & !b) == 0
    }

    #[inline(always)]
    pub fn iter(self) -> impl Iterator<Item = State> + Clone + 'a {
        let (mut at, mut word) = (0, self.0[0]);
        std::iter::from_fn(move || {
            while word == 0 {
                at += 1;
                word = *self.0.get(at)?;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some(State((at * 64 + bit) as u16))
        })
    }

    pub fn to_set(self) -> StateSet {
        StateSet(self.0.into())
    }
}

/// A small set among many states: only the non-zero words, each after its index, in ascending order.
#[derive(Clone, Copy)]
pub struct SparseStates<'a>(pub &'a [(u32, u64)]);

impl SparseStates<'_> {
    #[inline]
    pub fn contains(self, state: State) -> bool {
        self.0.iter().any(|&(at, word)| at == u32::from(state.0 / 64) && word >> (state.0 % 64) & 1 == 1)
    }

    pub fn iter(self) -> impl Iterator<Item = State> {
        let bits = |word| States(std::slice::from_ref(word)).iter();
        self.0.iter().flat_map(move |(at, word)| bits(word).map(move |bit| State(*at as u16 * 64 + bit.0)))
    }
}

/// An owned set of states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StateSet(pub(crate) Box<[u64]>);

impl StateSet {
    /// An empty set with room for `count` states.
    pub fn none(count: usize) -> Self {
        Self(vec![0; words_for(count)].into())
    }

    pub fn of(count: usize, states: impl IntoIterator<Item = State>) -> Self {
        let mut set = Self::none(count);
        states.into_iter().for_each(|state| set.insert(state));
        set
    }

    pub fn view(&self) -> States<'_> {
        States(&self.0)
    }

    pub fn insert(&mut self, state: State) {
        self.0[state.index() / 64] |= 1 << (state.index() % 64);
    }

    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    pub fn assign(&mut self, other: States<'_>) {
        self.0.copy_from_slice(other.0);
    }

    pub fn add(&mut self, other: States<'_>) {
        self.0.iter_mut().zip(other.0).for_each(|(a, b)| *a |= b);
    }

    pub fn keep(&mut self, other: States<'_>) {
        self.0.iter_mut().zip(other.0).for_each(|(a, b)| *a &= b);
    }

    pub fn remove(&mut self, other: States<'_>) {
        self.0.iter_mut().zip(other.0).for_each(|(a, b)| *a &= !b);
    }
}
