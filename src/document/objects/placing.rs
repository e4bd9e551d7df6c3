//! Brings the objects into line with the map and their kinds. An object that still suits its place stays there.

use std::collections::BTreeMap;
use std::sync::Arc;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use rustc_hash::FxHashSet;

use super::conditions::{Obstacle, Shortfall, squared_distance};
use crate::document::state::{Document, Kind, KindId, Link, Object, Objects, mixed_seed};
use crate::grid::{Bounds, Cell, Grid, Pos};

/// Placing ends after looking at this many cells for dependents, so that a hopeless link cannot hang the editor.
const MOST_CELLS_SEARCHED: usize = 4_000_000;

/// A sentence for each kind of object that gets fewer objects than it asks for.
pub fn shortfalls(document: &Document) -> Vec<String> {
    place_objects(&mut document.clone()).iter().map(|shortfall| shortfall.message(document)).collect()
}

/// New objects are placed only on a finished map, or they would crowd into its first part.
pub fn place_objects(document: &mut Document) -> Vec<Shortfall> {
    if document.objects.kinds.is_empty() {
        return Vec::new();
    }
    let mut old = Objects::clone(&document.objects);
    if old.placed.iter().all(|object| object.pinned) {
        old.seed = document.settings.seed;
    }
    let mut placer = Placer::new(document, &old);
    for kind in old.kinds_under(None) {
        // A kind without a parent never fails: it records a shortfall.
        _ = placer.place_kind(kind, None, None);
    }
    let Placer { placed, shortfalls, .. } = placer;
    let objects = Objects { placed, ..old };
    if objects != *document.objects {
        document.objects = Arc::new(objects);
    }
    if document.is_complete() { shortfalls } else { Vec::new() }
}

struct Placer<'a> {
    document: &'a Document,
    grid: Grid,
    old: &'a Objects,
    held: Vec<bool>,
    /// The old objects by parent and kind.
    families: BTreeMap<(Option<usize>, KindId), Vec<usize>>,
    /// The old objects that have not had their turn. New objects leave room for them.
    is_waiting: Vec<bool>,
    placed: Vec<Object>,
    taken: FxHashSet<Pos>,
    counts: BTreeMap<KindId, u32>,
    shortfalls: Vec<Shortfall>,
    /// How many cells have been searched for dependents.
    searched: usize,
}

impl<'a> Placer<'a> {
    fn new(document: &'a Document, old: &'a Objects) -> Self {
        let mut families = BTreeMap::<_, Vec<usize>>::new();
        for (index, object) in old.placed.iter().enumerate() {
            families.entry((object.parent, object.kind)).or_default().push(index);
        }
        let (placed, taken, counts, shortfalls, searched) = Default::default();
        let (grid, held, is_waiting) = (document.grid(), old.held(), vec![true; old.placed.len()]);
        Self { document, grid, old, held, families, is_waiting, placed, taken, counts, shortfalls, searched }
    }

    fn random(&self, kind: &Kind, parent: Option<usize>, salt: u32) -> Pcg32 {
        let near = parent.map_or(Pos::default(), |parent| self.placed[parent].at);
        let parts = [kind.id.0, kind.rolls, salt, near.x as u32, near.y as u32];
        Pcg32::seed_from_u64(parts.into_iter().fold(self.old.seed, mixed_seed))
    }

    /// Places a kind's objects for one parent, or for the map. `old_parent` is the parent's index in `old`.
    fn place_kind(&mut self, kind: &Kind, parent: Option<usize>, old_parent: Option<usize>) -> Result<(), Obstacle> {
        let gets_any = kind.link.is_none_or(|link| (self.counts[&link.parent] - 1).is_multiple_of(link.every.max(1)));
        let [least, most] = if gets_any { kind.count_on(self.grid.extent) } else { [0; 2] };
        let wanted = self.random(kind, parent, 0).random_range(least..=most.max(least));
        let earlier = self.families.get(&(old_parent, kind.id)).filter(|_| parent.is_some() == old_parent.is_some());
        let earlier = earlier.cloned().unwrap_or_default();
        let (mut held_left, mut count) = (earlier.iter().filter(|&&index| self.held[index]).count() as u32, 0);
        for index in earlier {
            self.is_waiting[index] = false;
            let (object, is_held) = (Object { parent, ..self.old.placed[index] }, self.held[index]);
            held_left -= u32::from(is_held);
            let may_stay = is_held || (count + held_left < wanted && self.check(kind, &object, true).is_ok());
            count += u32::from(may_stay && self.place_family(object, Some(index)).is_ok());
        }
        let mut obstacle = Obstacle::Distance;
        if count < wanted && self.document.is_complete() {
            for cell in self.candidates(kind, parent, &mut obstacle) {
                let object = Object { kind: kind.id, at: self.grid.pos(cell), parent, pinned: false, variety: None };
                match self.check(kind, &object, false).and_then(|()| self.place_family(object, None)) {
                    Ok(()) => count += 1,
                    Err(reason) => obstacle = obstacle.max(reason),
                }
                let is_hopeless = self.searched > MOST_CELLS_SEARCHED && matches!(obstacle, Obstacle::Dependent(..));
                if count == wanted || (parent.is_none() && is_hopeless) {
                    break;
                }
            }
        }
        // Only the lower end of the count's range is required.
        if count >= least {
            return Ok(());
        }
        let obstacle = if count > 0 && obstacle <= Obstacle::Tiles { Obstacle::Taken } else { obstacle };
        if parent.is_none() || old_parent.is_some_and(|parent| self.held[parent]) {
            self.shortfalls.push(Shortfall { kind: kind.id, placed: count, wanted: least, obstacle });
            return Ok(());
        }
        Err(obstacle)
    }

    /// Places an object with all its dependents, or not at all.
    fn place_family(&mut self, object: Object, old: Option<usize>) -> Result<(), Obstacle> {
        let (index, objects) = (self.placed.len(), self.old);
        self.placed.push(object);
        self.taken.insert(object.at);
        *self.counts.entry(object.kind).or_default() += 1;
        let mut links = objects.kinds_under(Some(object.kind));
        let outcome = links.try_for_each(|kind| {
            self.place_kind(kind, Some(index), old).map_err(|obstacle| Obstacle::Dependent(kind.id, obstacle.into()))
        });
        for object in self.placed.drain(if outcome.is_ok() { self.placed.len() } else { index }..) {
            self.taken.remove(&object.at);
            self.counts.entry(object.kind).and_modify(|count| *count -= 1);
        }
        outcome
    }

    /// The cells whose ground suits the kind, in random order. `obstacle` becomes the nearest miss among the others.
    fn candidates(&mut self, kind: &Kind, parent: Option<usize>, obstacle: &mut Obstacle) -> Vec<Cell> {
        let (grid, parent_object) = (self.grid, parent.map(|parent| self.placed[parent]));
        let round = |(link, parent): (Link, Object)| {
            grid.topology.grown(Bounds::at(parent.at), link.distance[1].min(1 << 20) as i32)
        };
        let reach = kind.link.zip(parent_object).map(round);
        self.searched += reach.map_or(0, |reach| grid.clip(reach).extent().volume());
        let near = grid.cells_in(reach.unwrap_or(Bounds::of(grid.extent)));
        let in_reach = near.filter(|&cell| kind.is_in_reach(&grid, grid.pos(cell), parent_object.as_ref()));
        let suits = |&cell: &Cell| {
            kind.check_ground(self.document, cell).map_err(|reason| *obstacle = obstacle.clone().max(reason)).is_ok()
        };
        let mut cells: Vec<Cell> = in_reach.filter(suits).collect();
        cells.shuffle(&mut self.random(kind, parent, self.old.rolls.wrapping_add(1)));
        cells
    }

    /// An old object gives way only to what is placed or held. A new object also avoids the waiting old objects.
    fn check(&self, kind: &Kind, object: &Object, is_old: bool) -> Result<(), Obstacle> {
        kind.check_ground(self.document, self.grid.cell(object.at).ok_or(Obstacle::Tiles)?)?;
        if !kind.is_in_reach(&self.grid, object.at, object.parent.map(|parent| &self.placed[parent])) {
            return Err(Obstacle::Distance);
        }
        let waiting = || {
            let counts = |&index: &usize| self.is_waiting[index] && (!is_old || self.held[index]);
            (0..self.old.placed.len()).filter(counts).map(|index| &self.old.placed[index])
        };
        if self.taken.contains(&object.at) || waiting().any(|other| other.at == object.at) {
            return Err(Obstacle::Taken);
        }
        for other in &self.old.kinds {
            let least = u64::from(kind.distance_to(other)).pow(2);
            let is_near =
                |own: &Object| own.kind == other.id && squared_distance(&self.grid, own.at, object.at) < least;
            if least > 0 && self.placed.iter().chain(waiting()).any(is_near) {
                return Err(Obstacle::Apart(other.id));
            }
        }
        Ok(())
    }
}
