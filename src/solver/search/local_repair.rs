//! Which cells to open again round a conflict that backtracking did not get past.

use super::partial_solution::Outcome;
use crate::grid::{Bounds, Cell, Grid, Pos};

/// Undecided cells this near to a box were narrowed by what it holds, so they are opened with it.
const MARGIN: i32 = 4;

#[derive(Default)]
pub(super) struct Repair {
    /// Where the next box goes, if one is due.
    pub due_at: Option<Cell>,
    /// Cells whose clearing uncovered a held-back conflict. They are cleared again along with that one.
    pub unfinished: Vec<Cell>,
    /// The open cell that stubborn trouble is being moved towards.
    pub goal: Option<Cell>,
}

impl Repair {
    /// Some trouble cannot be removed, only moved, like the loose end of a line that must not end. A box that is
    /// set off towards other open cells carries it to where it can meet its partner or run out.
    pub fn towards_open_cells(&mut self, grid: &Grid, outcome: &Outcome, from: Pos, radius: i32) -> Pos {
        let near = radius + MARGIN;
        let is_goal = |&cell: &Cell| outcome.get(cell).is_none() && grid.distance(from, grid.pos(cell)) > near;
        let within = |reach: i32| grid.cells_in(Bounds::at(from).grown(reach));
        let squared_distance = |&cell: &Cell| -> i64 {
            grid.offset(from, grid.pos(cell)).axes().into_iter().map(|span| i64::from(span).pow(2)).sum()
        };
        self.goal = self.goal.filter(is_goal).or_else(|| {
            let open_nearby = within(near).filter(|&cell| outcome.get(cell).is_none()).count();
            let longest = grid.extent.axes().into_iter().max().filter(|_| open_nearby < outcome.open())?;
            std::iter::successors(Some(near + MARGIN), |&reach| (reach < longest).then_some(reach * 2))
                .find_map(|reach| within(reach).filter(is_goal).min_by_key(squared_distance))
        });
        let Some(goal) = self.goal.map(|goal| grid.pos(goal)) else { return from };
        let shorten = |span| (i64::from(span) * i64::from(radius - 1) / i64::from(grid.distance(from, goal))) as i32;
        from + Pos::from(grid.offset(from, goal).axes().map(shorten))
    }

    pub fn cells_to_clear(&mut self, grid: &Grid, outcome: &Outcome, bounds: Bounds) -> Vec<Cell> {
        let mut cells = std::mem::take(&mut self.unfinished);
        cells.sort_unstable();
        cells.dedup();
        cells.extend(grid.cells_in(bounds).filter(|&cell| outcome.get(cell).is_some()));
        cells.extend(grid.cells_in(bounds.grown(MARGIN)).filter(|&cell| outcome.get(cell).is_none()));
        cells
    }
}
