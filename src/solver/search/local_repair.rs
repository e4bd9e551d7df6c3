//! Local repair: clears a box of cells round a conflict that backtracking did not get past, to be filled again.
//!
//! Box sizes advance like the digits of a counter: a size that was tried a few times without progress gives way once to
//! the next, and then the small sizes start again. So large boxes, which cost much and bring new conflicts, stay rare.

use super::partial_solution::{Assignment, PartialSolution};
use crate::grid::{Bounds, Cell, Grid, Pos};
use crate::solver::constraints::Constraints;
use crate::solver::wave::{Conflict, Wave};

const FIRST_RADIUS: i32 = 2;
/// Undecided cells this near to a box were narrowed by the box's cells, so they are cleared too.
const MARGIN: i32 = 4;
/// Getting further by fewer cells than this may only be the same conflict in another place.
const REAL_PROGRESS: usize = 16;

#[derive(Default)]
pub(super) struct LocalRepair {
    pub sizes: BoxSizes,
    /// Cells whose clearing uncovered a held-back conflict. They are cleared again with the box round that conflict.
    unfinished: Vec<Cell>,
    /// The undecided cell that a lasting conflict is being moved towards.
    goal: Option<Cell>,
}

impl LocalRepair {
    /// `most_decided` is how far the search got since the last repair, and `tries` is as in [`BoxSizes::next_radius`].
    pub fn next_box(&mut self, solution: &PartialSolution, conflict: Cell, most_decided: usize, tries: u32) -> Bounds {
        let grid = solution.wave.grid();
        let (radius, mut centre) = (self.sizes.next_radius(most_decided, tries), grid.pos(conflict));
        if self.sizes.repairs_in_vain >= 2 {
            centre = self.towards_open_cells(grid, &solution.assignment, centre, radius);
        } else {
            self.goal = None;
        }
        grid.clip(Bounds::at(centre).grown(radius))
    }

    /// Gives the box's cells back the states that they have in the `initial` wave.
    pub fn clear(
        &mut self,
        bounds: Bounds,
        initial: &Wave,
        solution: &mut PartialSolution,
        constraints: &mut Constraints,
    ) -> Result<(), Conflict> {
        let grid = initial.grid();
        // A held-back change may be what hid the conflict.
        grid.cells_in(bounds.grown(1)).for_each(|cell| solution.wave.always_spread_from(cell));
        let mut cells = std::mem::take(&mut self.unfinished);
        cells.sort_unstable();
        cells.dedup();
        cells.extend(grid.cells_in(bounds).filter(|&cell| solution.assignment.get(cell).is_some()));
        cells.extend(grid.cells_in(bounds.grown(MARGIN)).filter(|&cell| solution.assignment.get(cell).is_none()));
        constraints.add_linked_cells(&mut cells);
        let widen_all = |wave: &mut Wave| {
            cells.iter().for_each(|&cell| wave.widen(cell, initial.states(cell)));
            Ok(())
        };
        solution.attempt(constraints, widen_all).inspect_err(|_| self.unfinished = cells)?;
        solution.wave.merge_level();
        Ok(())
    }

    /// Some conflicts cannot be removed, only moved, like the loose end of a line that must not end. Shifting the box
    /// towards other undecided cells carries the loose end to where that end can join another or run out.
    fn towards_open_cells(&mut self, grid: &Grid, assignment: &Assignment, from: Pos, radius: i32) -> Pos {
        let near = radius + MARGIN;
        let is_goal = |&cell: &Cell| assignment.get(cell).is_none() && grid.distance(from, grid.pos(cell)) > near;
        let within = |reach: i32| grid.cells_in(Bounds::at(from).grown(reach));
        let squared_distance = |&cell: &Cell| grid.topology.squared_length(grid.offset(from, grid.pos(cell)));
        self.goal = self.goal.filter(is_goal).or_else(|| {
            let open_nearby = within(near).filter(|&cell| assignment.get(cell).is_none()).count();
            if open_nearby >= assignment.undecided() {
                return None;
            }
            let longest = grid.extent.axes().into_iter().max()?;
            std::iter::successors(Some(near + MARGIN), |&reach| if reach < longest { Some(reach * 2) } else { None })
                .find_map(|reach| within(reach).filter(is_goal).min_by_key(squared_distance))
        });
        let Some(goal) = self.goal.map(|goal| grid.pos(goal)) else { return from };
        let shorten = |span| (i64::from(span) * i64::from(radius - 1) / i64::from(grid.distance(from, goal))) as i32;
        from + Pos::from((grid.nearest(from, goal) - from).axes().map(shorten))
    }
}

struct BoxSize {
    radius: i32,
    /// The most cells that were decided since a larger box was cleared.
    best: usize,
    /// The boxes of this size since `best` last rose.
    tries: u32,
}

#[derive(Default)]
pub(super) struct BoxSizes {
    /// From small to large.
    sizes: Vec<BoxSize>,
    most_decided_ever: usize,
    repairs_in_vain: u32,
}

impl BoxSizes {
    /// The radius of the smallest size that has not yet been cleared `most_tries` times in vain.
    fn next_radius(&mut self, mut decided: usize, most_tries: u32) -> i32 {
        let is_progress = decided > self.most_decided_ever + REAL_PROGRESS;
        self.repairs_in_vain = if is_progress { 0 } else { self.repairs_in_vain + 1 };
        self.most_decided_ever = self.most_decided_ever.max(decided);
        for size in &mut self.sizes {
            if decided > size.best {
                (size.best, size.tries) = (decided, 0);
            }
            if size.tries < most_tries {
                size.tries += 1;
                return size.radius;
            }
            (decided, size.best, size.tries) = (size.best, 0, 0);
        }
        let radius = self.sizes.last().map_or(FIRST_RADIUS, |smaller| smaller.radius + (smaller.radius + 1) / 2);
        self.sizes.push(BoxSize { radius, best: decided, tries: 1 });
        radius
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn boxes_grow_only_while_the_search_gets_no_further() {
        let (mut stuck, mut advancing) = (BoxSizes::default(), BoxSizes::default());
        assert_eq!([50; 8].map(|decided| stuck.next_radius(decided, 1)), [2, 3, 2, 5, 2, 3, 2, 8]);
        assert_eq!([50, 60, 70, 80].map(|decided| advancing.next_radius(decided, 1)), [2; 4]);
    }
}
