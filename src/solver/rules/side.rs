//! The rules as plain lists of states, for work that goes state by state instead of cell by cell.

use rustc_hash::FxHashMap;

use super::states::{SparseStates, State};

/// What may lie on one side of each state. States that allow the same neighbours share a class.
#[derive(Debug)]
pub struct Side {
    pub(crate) class_of: Vec<u16>,
    /// Class `k` allows `parts[starts[k]..starts[k + 1]]`.
    starts: Vec<u32>,
    /// The non-zero words of each class's set, with their places.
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
    pub(crate) fn classes(&self) -> impl Iterator<Item = impl Iterator<Item = State>> {
        self.starts.windows(2).map(|ends| SparseStates(&self.words[ends[0] as usize..ends[1] as usize]).iter())
    }

    #[inline]
    pub(crate) fn allowed(&self, state: State) -> SparseStates<'_> {
        let class = self.class_of[state.index()] as usize;
        SparseStates(&self.words[self.starts[class] as usize..self.starts[class + 1] as usize])
    }
}

/// One side's rules. A link is a class of states, with the neighbours of which each of them needs one.
#[derive(Debug)]
pub struct Links {
    /// How many neighbours and members each link has.
    sizes: Vec<[u16; 2]>,
    /// The neighbours and then the members, link after link.
    states: Vec<State>,
}

impl Links {
    /// `None` if the states allow so many neighbours that the lists would be slow.
    pub fn of(side: &Side) -> Option<Self> {
        const MOST_FOR_EACH_STATE: usize = 8;
        if side.classes().flatten().nth(MOST_FOR_EACH_STATE * side.class_of.len()).is_some() {
            return None;
        }
        let mut links: Vec<[Vec<State>; 2]> = side.classes().map(|allowed| [allowed.collect(), Vec::new()]).collect();
        for (state, &class) in State::all(side.class_of.len()).zip(&side.class_of) {
            links[class as usize][1].push(state);
        }
        links.retain(|[_, members]| !members.is_empty());
        let sizes = |link: &[Vec<State>; 2]| link.each_ref().map(|states| states.len() as u16);
        // Runs of equal sizes keep the loops over them predictable.
        links.sort_by_key(sizes);
        Some(Self { sizes: links.iter().map(sizes).collect(), states: links.into_iter().flatten().flatten().collect() })
    }

    /// The neighbours and the members of each link. Every state is a member of exactly one.
    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = (&[State], &[State])> {
        let mut rest = &self.states[..];
        self.sizes.iter().map(move |&[neighbours, members]| {
            let link;
            (link, rest) = rest.split_at(usize::from(neighbours) + usize::from(members));
            link.split_at(neighbours.into())
        })
    }
}
