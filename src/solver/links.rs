//! The rules as plain lists of states, for work that goes state by state instead of cell by cell.

use super::rules::Side;
use super::states::State;

/// One side's rules. A link is a class of states, with the neighbours of which each of them needs one.
#[derive(Debug)]
pub(super) struct Links {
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
