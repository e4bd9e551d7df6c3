//! The rules for one direction: what may lie on that side of each state.

use rustc_hash::FxHashMap;

use super::states::{SparseStates, State};

/// States that allow the same neighbours share a class, and the neighbours are stored once for each class.
#[derive(Debug)]
pub struct Side {
    pub(crate) class_of: Vec<u16>,
    /// Class `k` allows the sparse set `words[starts[k]..starts[k + 1]]`.
    starts: Vec<u32>,
    pub(super) words: Vec<(u32, u64)>,
}

impl Side {
    /// `allowed[class_of[state]]` lists the state's neighbours, in ascending order.
    pub fn from_classes(class_of: Vec<u16>, allowed: &[Vec<State>]) -> Self {
        let (mut starts, mut words) = (vec![0], Vec::new());
        for states in allowed {
            for run in states.chunk_by(|a, b| a.0 / 64 == b.0 / 64) {
                words.push((u32::from(run[0].0 / 64), run.iter().fold(0, |word, state| word | 1 << (state.0 % 64))));
            }
            starts.push(words.len() as u32);
        }
        Self { class_of, starts, words }
    }

    /// `neighbours[state]` lists the state's neighbours, in any order.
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
    pub(crate) fn classes(&self) -> impl Iterator<Item = impl Iterator<Item = State>> {
        self.starts.windows(2).map(|ends| SparseStates(&self.words[ends[0] as usize..ends[1] as usize]).iter())
    }

    #[inline]
    pub(crate) fn allowed(&self, state: State) -> SparseStates<'_> {
        let class = self.class_of[state.index()] as usize;
        SparseStates(&self.words[self.starts[class] as usize..self.starts[class + 1] as usize])
    }
}

/// A side's classes as plain lists of states, for propagation that goes state by state instead of cell by cell.
#[derive(Debug)]
pub struct ClassLists {
    /// How many allowed neighbours and how many members each class has.
    sizes: Vec<[u16; 2]>,
    /// The neighbours and then the members, class after class.
    states: Vec<State>,
}

impl ClassLists {
    /// `None` if the states allow so many neighbours that the lists would be slow.
    pub fn of(side: &Side) -> Option<Self> {
        const MOST_FOR_EACH_STATE: usize = 8;
        if side.classes().flatten().nth(MOST_FOR_EACH_STATE * side.class_of.len()).is_some() {
            return None;
        }
        let mut classes: Vec<[Vec<State>; 2]> = side.classes().map(|allowed| [allowed.collect(), Vec::new()]).collect();
        for (state, &class) in State::all(side.class_of.len()).zip(&side.class_of) {
            classes[class as usize][1].push(state);
        }
        classes.retain(|[_, members]| !members.is_empty());
        let sizes = |class: &[Vec<State>; 2]| class.each_ref().map(|states| states.len() as u16);
        // Runs of equal sizes help the processor to predict the loops over the lists.
        classes.sort_by_key(sizes);
        let states = classes.iter().flatten().flatten().copied().collect();
        Some(Self { sizes: classes.iter().map(sizes).collect(), states })
    }

    /// The allowed neighbours and the members of each class. Every state is a member of exactly one class.
    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = (&[State], &[State])> {
        let mut rest = &self.states[..];
        self.sizes.iter().map(move |&[neighbours, members]| {
            let class;
            (class, rest) = rest.split_at(usize::from(neighbours) + usize::from(members));
            class.split_at(neighbours.into())
        })
    }
}
