//! How far to go back when the search is stuck.
//!
//! First it backtracks a little. Then it clears a box round the conflict. The boxes' sizes turn over like the wheels
//! of a counter: a size that was tried a few times without getting further gives way once to the next, and then the
//! small ones start again. So large boxes, which cost much and bring new conflicts, stay rare.

const BACKTRACKS: u32 = 8;
const FIRST_RADIUS: i32 = 2;
/// So few open cells can be searched to the end, however long that takes.
const SMALL_PUZZLE: usize = 256;
/// Getting further by fewer cells than this may only be the same trouble in another place.
const REAL_PROGRESS: usize = 16;

/// One size of box.
struct Rung {
    radius: i32,
    /// The most cells that were decided since a larger box was cleared.
    best: usize,
    /// Clearings of this size since `best` last rose.
    tries: u32,
}

pub(super) struct Recovery {
    most_tries: u32,
    /// The backtracks allowed for as long as running out of decisions would be a proof.
    backtracks_for_proof: u32,
    backtracks: u32,
    /// The most cells decided since the last clearing.
    high_water: usize,
    /// The most cells decided before it.
    record: usize,
    clearings_in_vain: u32,
    rungs: Vec<Rung>,
}

impl Recovery {
    /// Each turn backtracks twice as long as the one before, which ends in a proof if there is no solution.
    pub fn new(most_tries: u32, turn: u32, open_cells: usize) -> Self {
        let backtracks_for_proof = BACKTRACKS << turn.min(if open_cells <= SMALL_PUZZLE { 21 } else { 7 });
        let (backtracks, high_water, record, clearings_in_vain, rungs) = Default::default();
        Self { most_tries, backtracks_for_proof, backtracks, high_water, record, clearings_in_vain, rungs }
    }

    /// Backtracking can undo no more decisions than this, so older ones need not be kept.
    pub fn reach(&self, may_prove: bool) -> usize {
        1 + if may_prove { self.backtracks_for_proof } else { BACKTRACKS } as usize
    }

    #[inline]
    pub fn note_progress(&mut self, decided: usize) {
        if decided > self.high_water {
            (self.high_water, self.backtracks) = (decided, 0);
        }
    }

    pub fn may_backtrack(&mut self, may_prove: bool) -> bool {
        self.backtracks += 1;
        (self.backtracks as usize) < self.reach(may_prove)
    }

    /// Whether clearing on the spot has stopped helping.
    pub fn is_stubborn(&self) -> bool {
        self.clearings_in_vain >= 2
    }

    pub fn radius_to_clear(&mut self) -> i32 {
        let mut reached = std::mem::take(&mut self.high_water);
        self.clearings_in_vain = if reached > self.record + REAL_PROGRESS { 0 } else { self.clearings_in_vain + 1 };
        (self.record, self.backtracks) = (self.record.max(reached), 0);
        for rung in &mut self.rungs {
            if reached > rung.best {
                (rung.best, rung.tries) = (reached, 0);
            }
            if rung.tries < self.most_tries {
                rung.tries += 1;
                return rung.radius;
            }
            (reached, rung.best, rung.tries) = (rung.best, 0, 0);
        }
        let radius = self.rungs.last().map_or(FIRST_RADIUS, |below| below.radius + (below.radius + 1) / 2);
        self.rungs.push(Rung { radius, best: reached, tries: 1 });
        radius
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn radii(progress: impl IntoIterator<Item = usize>) -> Vec<i32> {
        let mut recovery = Recovery::new(1, 0, 1000);
        let clear = |decided| {
            recovery.note_progress(decided);
            recovery.radius_to_clear()
        };
        progress.into_iter().map(clear).collect()
    }

    #[test]
    fn boxes_grow_only_while_the_search_gets_no_further() {
        assert_eq!(radii([50; 8]), [2, 3, 2, 5, 2, 3, 2, 8]);
        assert_eq!(radii([50, 60, 70, 80]), [2; 4]);
    }
}
