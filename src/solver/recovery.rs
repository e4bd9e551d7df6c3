//! How far to go back when the search is stuck.
//!
//! The ladder: backtrack a little, clear a box round the conflict, grow the box while the same trouble
//! returns, and start again with more patience once the box is the whole grid.

use crate::grid::{Bounds, Grid, Pos};

const FIRST_BUDGET: u32 = 16;
const FIRST_RADIUS: i32 = 2;

/// A place that was cleared and has not been got past yet.
struct Trouble {
    centre: Pos,
    radius: i32,
    /// How many cells were decided when it struck.
    decided: usize,
}

pub(super) struct Recovery {
    budget: u32,
    backtracks: u32,
    /// The most cells decided since the last clearing.
    high_water: usize,
    /// Trouble met while repairing earlier trouble lies on top of it.
    troubles: Vec<Trouble>,
    pub restarts: u32,
    pub resets: u64,
}

impl Recovery {
    pub fn new() -> Self {
        Self { budget: FIRST_BUDGET, backtracks: 0, high_water: 0, troubles: Vec::new(), restarts: 0, resets: 0 }
    }

    /// Backtracking can undo no more decisions than this, so older ones need not be kept.
    pub fn reach(&self) -> usize {
        self.budget as usize + 1
    }

    #[inline]
    pub fn note_progress(&mut self, decided: usize) {
        if decided > self.high_water {
            (self.high_water, self.backtracks) = (decided, 0);
        }
    }

    pub fn may_backtrack(&mut self) -> bool {
        self.backtracks += 1;
        self.backtracks <= self.budget
    }

    /// The box to clear for a conflict, or `None` to start again.
    pub fn box_to_clear(&mut self, grid: &Grid, centre: Pos) -> Option<Bounds> {
        let decided = std::mem::take(&mut self.high_water);
        self.backtracks = 0;
        self.resets += 1;
        let is_near = |trouble: &Trouble| grid.distance(trouble.centre, centre) <= FIRST_RADIUS + 1;
        // The cells along the rim of a box are the last to be settled.
        let rim = |trouble: &Trouble| 4 * trouble.radius as usize;
        while self.troubles.pop_if(|trouble| decided > trouble.decided + rim(trouble) && !is_near(trouble)).is_some() {}
        let mut trouble = Trouble { centre, radius: FIRST_RADIUS, decided };
        let is_same = |earlier: &Trouble, radius: i32| {
            is_near(earlier) || decided + rim(earlier) >= earlier.decided || radius > earlier.radius
        };
        if let Some(earlier) = self.troubles.pop_if(|earlier| is_same(earlier, FIRST_RADIUS)) {
            trouble.radius = earlier.radius + 1 + earlier.radius / 8;
            trouble.decided = earlier.decided.max(decided);
        }
        while let Some(outgrown) = self.troubles.pop_if(|earlier| earlier.radius <= trouble.radius) {
            trouble.decided = trouble.decided.max(outgrown.decided);
            trouble.radius = trouble.radius.max(outgrown.radius + 1);
        }
        let bounds = grid.clip(Bounds::at(centre).grown(trouble.radius));
        self.troubles.push(trouble);
        if bounds.extent() != grid.extent {
            return Some(bounds);
        }
        self.troubles.clear();
        self.restarts += 1;
        // On a small grid, a budget that keeps doubling ends in an exhaustive search, and so in a proof.
        let most = if grid.volume() <= 256 { 1 << 24 } else { 256 };
        self.budget = (self.budget * 2).min(most);
        None
    }
}
