//! Exact propagation for a whole box at once.
//!
//! Cell by cell, a wide set is passed on some ten times before it settles. Where many such cells lie together, their box
//! is settled as [`Planes`] instead. The wave ends up the same, but the changes come in another order.

use multiversion::multiversion;

use super::bit_planes::{CELLS_IN_SHEET, Plane, Planes};
use super::box_layout::Deal;
use crate::grid::{Bounds, Direction};
use crate::solver::rules::side::Links;
use crate::solver::wave::{Conflict, Wave};

/// Narrower sets are propagated as fast cell by cell.
pub(super) const FEWEST_WORDS: usize = 4;
/// Larger planes would be too slow to reach in memory.
const MOST_WORDS_IN_BOX: usize = 1 << 18;
/// A box is settled once there is a unit of [`Wave::work`] for so many of its bits.
const BITS_FOR_WORK: usize = 512;
/// How far changes are expected to run on into open cells.
const MARGIN: i32 = 10;
/// So few changes on each sheet are cheaper to follow cell by cell.
const FEW_CHANGES: usize = 8;

pub(super) fn propagate_if_worthwhile(wave: &mut Wave, work_at_last_box: &mut u64) -> Result<(), Conflict> {
    if let Some(bounds) = worthwhile_box(wave, wave.work - *work_at_last_box) {
        settle(wave, bounds)?;
        *work_at_last_box = wave.work;
    }
    Ok(())
}

/// The box round the queue, if the work `spent` so far and that in sight make it worth settling.
fn worthwhile_box(wave: &Wave, spent: u64) -> Option<Bounds> {
    let (grid, rules) = (wave.grid(), &wave.rules);
    if rules.words < FEWEST_WORDS {
        return None;
    }
    let in_sight: usize = wave.queue.iter().map(|&cell| wave.count(cell) / 16).sum();
    let pays = |volume: usize| {
        volume * rules.words <= MOST_WORDS_IN_BOX
            && (volume + CELLS_IN_SHEET / 2) * rules.state_count() / BITS_FOR_WORK <= spent as usize + in_sight
    };
    if !pays(wave.queue.len()) {
        return None;
    }
    let queued = grid.clip(grid.bounds_of(wave.queue.iter().copied())?);
    if !pays(queued.extent().volume()) {
        return None;
    }
    let around = grid.clip(queued.grown(1)).positions().filter(|&pos| !queued.extent().contains(pos - queued.min));
    let open_less_decided = around.filter_map(|pos| grid.cell(pos)).map(|it| if wave.count(it) > 1 { 1 } else { -1 });
    let bounds = if open_less_decided.sum::<i32>() > 0 { grid.clip(queued.grown(MARGIN)) } else { queued };
    (pays(bounds.extent().volume()) && rules.links().is_some()).then_some(bounds)
}

/// Propagates within a clipped box. What is left to do, there or beyond it, is in the queue afterwards.
fn settle(wave: &mut Wave, bounds: Bounds) -> Result<(), Conflict> {
    let Some(links) = wave.rules.links() else { return Ok(()) };
    let deal = Deal::of(wave, bounds);
    let mut planes = Planes::new(deal.sheets, wave.rules.words);
    deal.cells.iter().for_each(|&(cell, slot)| planes.put(slot, wave.states(cell)));
    let sweep = if wave.vectorised { with_best_instructions } else { sweep_until_calm };
    let Changes { ever, lately } = sweep(&mut planes, &deal, links)?;
    for &(cell, slot) in &deal.cells {
        if slot.is_in(&ever) {
            wave.rewrite(cell, |at, _| planes.word(slot, at))?;
        }
        wave.cells[cell.index()].queued &= slot.is_in(&lately) || slot.is_in(&deal.rim);
    }
    wave.queue.retain(|cell| wave.cells[cell.index()].queued);
    Ok(())
}

struct Changes {
    ever: Vec<Plane>,
    /// In the last round, so that their neighbours may not have heard.
    lately: Vec<Plane>,
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx2+popcnt", "x86_64+avx2+popcnt"))]
fn with_best_instructions(planes: &mut Planes, deal: &Deal, links: &[Links]) -> Result<Changes, Conflict> {
    sweep_until_calm(planes, deal, links)
}

/// Sweeps in every direction, round after round, until few cells change.
#[inline(always)]
fn sweep_until_calm(planes: &mut Planes, deal: &Deal, links: &[Links]) -> Result<Changes, Conflict> {
    let mut ever = vec![Plane::default(); deal.sheets];
    planes.turn();
    loop {
        let mut lately = vec![Plane::default(); deal.sheets];
        for (direction, links) in Direction::ALL.into_iter().zip(links) {
            let faces = &deal.faces[direction.index()];
            // Each sheet comes right after the one that it hears from.
            let order = std::iter::successors(Some(0), |&sheet| Some(deal.beside(sheet, direction.opposite()).0));
            for sheet in order.take(deal.sheets).filter(|&sheet| faces[sheet] != deal.used[sheet]) {
                let (beside, shift) = deal.beside(sheet, direction);
                let narrowed = planes.narrow(sheet, beside, shift, &faces[sheet], links);
                if narrowed.alive != deal.used[sheet]
                    && let Some(emptied) = deal.missing_from(sheet, narrowed.alive)
                {
                    return Err(Conflict(emptied));
                }
                for changed in [&mut lately[sheet], &mut ever[sheet]] {
                    changed.iter_mut().zip(narrowed.changed).for_each(|(all, lane)| *all |= lane);
                }
            }
        }
        let changes: usize = lately.as_flattened().iter().map(|lane| lane.count_ones() as usize).sum();
        if changes <= FEW_CHANGES * deal.sheets {
            planes.turn();
            return Ok(Changes { ever, lately });
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg32;

    use super::*;
    use crate::grid::{Cell, Extent, Grid, Pos};
    use crate::solver::rules::states::{State, StateSet};
    use crate::solver::rules::{RuleTable, side::Side};

    /// States stand in a ring, and each may lie beside a few that are near it, so a restriction reaches far.
    fn ring_rules(count: usize, sides: usize, random: &mut Pcg32) -> RuleTable {
        let mut lists = vec![vec![Vec::new(); count]; sides];
        for (axis, state) in (0..sides / 2).flat_map(|axis| (0..count).map(move |state| (axis, state))) {
            for step in [0, random.random_range(1..30), count - random.random_range(1..30)] {
                let other = (state + step) % count;
                lists[2 * axis][state].push(State(other as u16));
                lists[2 * axis + 1][other].push(State(state as u16));
            }
        }
        RuleTable::new(count, lists.into_iter().map(Side::from_lists).collect())
    }

    #[test]
    fn settling_any_box_gives_the_same_wave_as_going_cell_by_cell() {
        let (mut random, mut outcomes) = (Pcg32::seed_from_u64(1), [0; 2]);
        let sizes = [([45, 38, 1], 4), ([70, 1, 1], 4), ([2, 40, 1], 6), ([12, 10, 11], 6), ([1, 1, 30], 6)];
        for (round, (size, sides)) in sizes.into_iter().cycle().take(60).enumerate() {
            let (count, grid) = ([200, 450, 700][round % 3], Grid::new(Extent::from(size), random.random()));
            let rules = Arc::new(ring_rules(count, sides, &mut random));
            assert!(rules.links().is_some());
            let mut plain = Wave::new(rules.clone(), grid, rules.all_states().view());
            for _ in 0..random.random_range(1..6) {
                let states = StateSet::of(count, [State(random.random_range(0..count as u16))]);
                let cell = Cell(random.random_range(0..grid.volume() as u32));
                if plain.count(cell) > 1 {
                    plain.restrict(cell, states.view()).unwrap();
                }
            }
            let mut boxed = plain.clone();
            (plain.hold_back.keeps_order, boxed.vectorised) = (true, random.random());
            let centre = Pos::from(size.map(|side| random.random_range(0..side as i32)));
            let bounds = grid.clip(Bounds::at(centre).grown(random.random_range(1..40)));
            let fits = plain.propagate().is_ok();
            assert_eq!(settle(&mut boxed, bounds).and_then(|()| boxed.propagate()).is_ok(), fits, "round {round}");
            assert!(!fits || (boxed == plain && grid.cells().all(|cell| boxed.count(cell) == plain.count(cell))));
            outcomes[usize::from(fits)] += 1;
        }
        assert!(outcomes.iter().all(|&times| times >= 5), "{outcomes:?}");
    }
}
