//! Sorts the sides along one axis into classes, within which every two facing sides may meet.
//!
//! Sides that look alike are joined first. The sheet then joins what looks cannot, such as tiles with a lit rim on the
//! left and a dark one on the right. What is still alone goes to the class that it resembles most.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::strip::{Strip, Unlikeness};
use crate::grid::Direction;
use crate::model::pictures::Picture;

/// Sides of one texture.
const ALIKE: Unlikeness = 12;
/// Sides that are let together where something else speaks for it.
pub const SIMILAR: Unlikeness = 24;
/// The most for a side that would otherwise meet nothing.
const PASSABLE: Unlikeness = 32;
/// The most for two such sides that the sheet has side by side.
const PASSABLE_AS_DRAWN: Unlikeness = 45;
/// A class of so few sides may be an accident of texture.
const FEW: usize = 4;

/// A look that one or more tiles have on the same side.
struct Side {
    strip: Strip,
    /// East or south.
    is_forward: bool,
    tiles: usize,
    class: usize,
}

pub struct Classes {
    sides: Vec<Side>,
    /// For each tile, its backward and its forward side, as indices into `sides`.
    of_tile: Vec<[usize; 2]>,
    /// The sides in each class. A class that was joined to another is empty.
    members: Vec<Vec<usize>>,
}

impl Classes {
    /// `drawn` lists each two tiles of which the second lies in the direction `way` from the first, on a sheet.
    pub fn find(tiles: &[&Picture], way: Direction, drawn: &[[usize; 2]]) -> Self {
        let (mut sides, mut known) = (Vec::<Side>::new(), FxHashMap::default());
        let mut side_of = |tile: &Picture, side: Direction| {
            let (strip, is_forward) = (Strip::of(tile, side), side == way);
            let at = *known.entry((strip.clone(), is_forward)).or_insert(sides.len());
            if at == sides.len() {
                sides.push(Side { strip, is_forward, tiles: 0, class: at });
            }
            sides[at].tiles += 1;
            at
        };
        let of_tile = tiles.iter().map(|tile| [way.opposite(), way].map(|side| side_of(tile, side))).collect();
        let mut classes = Self { members: (0..sides.len()).map(|side| vec![side]).collect(), sides, of_tile };
        classes.join_by_look();
        while classes.join_by_layout(drawn) {}
        classes.join_leftovers();
        classes
    }

    /// The classes of a tile's backward and forward side.
    pub fn of_tile(&self, tile: usize) -> [usize; 2] {
        self.of_tile[tile].map(|side| self.sides[side].class)
    }

    /// Each class with a typical side, the largest class first.
    pub fn typical_sides(&self) -> Vec<(usize, &Strip)> {
        let mut classes: Vec<usize> = self.all().collect();
        classes.sort_by_key(|&class| Reverse(self.size(class)));
        classes.into_iter().map(|class| (class, self.typical(class))).collect()
    }

    fn all(&self) -> impl Iterator<Item = usize> {
        (0..self.members.len()).filter(|&class| !self.members[class].is_empty())
    }

    fn typical(&self, class: usize) -> &Strip {
        &self.sides[self.members[class][0]].strip
    }

    fn size(&self, class: usize) -> usize {
        self.members[class].iter().map(|&side| self.sides[side].tiles).sum()
    }

    /// Whether all sides of the class face one way, and so meet nothing.
    fn is_lonely(&self, class: usize) -> bool {
        let faces = |&side: &usize| self.sides[side].is_forward;
        self.members[class].iter().all(|side| faces(side) == faces(&self.members[class][0]))
    }

    /// The mean of `measure` between some sides of each class. One odd side cannot chain two classes together.
    fn mean(&self, classes: [usize; 2], measure: impl Fn(&Strip, &Strip) -> Unlikeness) -> Unlikeness {
        const LOOKED_AT: usize = 8;
        let [firsts, seconds] = classes.map(|class| {
            let members = &self.members[class];
            members.iter().step_by(members.len().div_ceil(LOOKED_AT)).map(|&side| &self.sides[side].strip)
        });
        let pairs = firsts.len() * seconds.len();
        let total: Unlikeness =
            firsts.flat_map(|a| seconds.clone().map(move |b| (a, b))).map(|(a, b)| measure(a, b)).sum();
        total / pairs as u32
    }

    fn unlikeness(&self, classes: [usize; 2]) -> Unlikeness {
        self.mean(classes, |a, b| a.unlikeness(b, Strip::WHOLLY_UNLIKE))
    }

    fn join(&mut self, [first, second]: [usize; 2]) {
        let (kept, gone) = if self.size(first) >= self.size(second) { (first, second) } else { (second, first) };
        let moved = std::mem::take(&mut self.members[gone]);
        moved.iter().for_each(|&side| self.sides[side].class = kept);
        self.members[kept].extend(moved);
    }

    fn join_by_look(&mut self) {
        const NEAREST_KEPT: usize = 12;
        let mut alike = Vec::new();
        for (at, side) in self.sides.iter().enumerate() {
            let earlier = self.sides[..at].iter().map(|other| side.strip.unlikeness(&other.strip, ALIKE)).zip(0..);
            let mut nearest: Vec<(Unlikeness, usize)> = earlier.filter(|&(value, _)| value <= ALIKE).collect();
            nearest.sort_unstable();
            alike.extend(nearest.into_iter().take(NEAREST_KEPT).map(|(value, other)| (value, [other, at])));
        }
        alike.sort_unstable();
        let mut refused = FxHashSet::default();
        for (_, sides) in alike {
            let classes = sides.map(|side| self.sides[side].class);
            let state = classes.map(|class| (class, self.members[class].len()));
            if classes[0] != classes[1] && refused.insert(state) && self.unlikeness(classes) <= ALIKE {
                self.join(classes);
            }
        }
    }

    /// One round, in which each class is joined at most once. Returns whether any was.
    fn join_by_layout(&mut self, drawn: &[[usize; 2]]) -> bool {
        let (mut votes, mut totals) = (BTreeMap::new(), vec![[0; 2]; self.members.len()]);
        for &[first, second] in drawn {
            let classes = [self.of_tile(first)[1], self.of_tile(second)[0]];
            *votes.entry(classes).or_insert(0) += 1;
            (0..2).for_each(|end| totals[classes[end]][end] += 1);
        }
        let mut votes: Vec<([usize; 2], u32)> = votes.into_iter().filter(|([a, b], _)| a != b).collect();
        votes.sort_by_key(|&(_, count)| Reverse(count));
        let mut joined = FxHashSet::default();
        for (classes, count) in votes {
            if classes.iter().any(|class| joined.contains(class)) {
                continue;
            }
            let are_lonely = classes.iter().all(|&class| self.is_lonely(class));
            // One class is small, and the sheet puts it beside the other more often than not.
            let follows = (0..2).any(|end| self.size(classes[end]) <= FEW && 2 * count > totals[classes[end]][end]);
            let joins = match (are_lonely, follows) {
                (true, _) => count > 1 || self.unlikeness(classes) <= PASSABLE_AS_DRAWN,
                (false, true) => self.unlikeness(classes) <= PASSABLE && self.have_like_ends(classes),
                (false, false) => false,
            };
            if joins {
                self.join(classes);
                joined.extend(classes);
            }
        }
        !joined.is_empty()
    }

    fn have_like_ends(&self, classes: [usize; 2]) -> bool {
        classes.iter().any(|&class| self.is_lonely(class)) || self.mean(classes, Strip::unlikeness_of_ends) < ALIKE
    }

    /// How unlike a leftover class is to another, if little enough to join them.
    fn leftover_unlikeness(&self, classes: [usize; 2], sizes: &[usize]) -> Option<Unlikeness> {
        let ([own, other], [own_size, other_size]) =
            (classes.map(|class| self.typical(class)), classes.map(|class| sizes[class]));
        if own.unlikeness(other, PASSABLE * 3 / 2) == Strip::WHOLLY_UNLIKE {
            return None;
        }
        let value = self.unlikeness(classes);
        let joins = if self.is_lonely(classes[0]) {
            // One sparkle on the rim spoils a quarter of a side.
            value <= PASSABLE || self.mean(classes, Strip::mean_unlikeness) < ALIKE
        } else {
            // A few sides that differ from very many only in their middle are mostly a plant that reaches the rim.
            let limit = if other_size >= FEW * own_size { SIMILAR } else { ALIKE * 4 / 3 };
            value <= limit && self.have_like_ends(classes)
        };
        joins.then_some(value)
    }

    fn join_leftovers(&mut self) {
        let mut sizes: Vec<usize> = (0..self.members.len()).map(|class| self.size(class)).collect();
        for class in self.all().collect::<Vec<_>>() {
            if self.members[class].is_empty() || (!self.is_lonely(class) && sizes[class] > FEW) {
                continue;
            }
            let others = self.all().filter(|&other| other != class);
            let nearest =
                others.filter_map(|other| Some((self.leftover_unlikeness([class, other], &sizes)?, other))).min();
            if let Some((_, other)) = nearest {
                self.join([class, other]);
                (sizes[class], sizes[other]) = (self.size(class), self.size(other));
            }
        }
    }
}
