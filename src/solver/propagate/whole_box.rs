//! Exact propagation for a whole box of cells at once.
//!
//! Cell by cell, a wide set is passed on some ten times before it stops changing. Where many such cells lie together,
//! their box is propagated as [`BitPlanes`] instead. The wave ends up the same, but the changes come in another order.

use multiversion::multiversion;

use super::bit_planes::{BitPlanes, BoxLayout, CELLS_IN_BATCH, Plane};
use crate::grid::{Bounds, Direction};
use crate::solver::rules::side::ClassLists;
use crate::solver::wave::{Conflict, Wave};

/// Narrower sets are propagated as fast cell by cell.
pub(super) const FEWEST_WORDS: usize = 4;
/// Larger planes would be too slow to reach in memory.
const MOST_WORDS_IN_BOX: usize = 1 << 18;
/// A box is worthwhile once there is a unit of [`Wave::work`] for this many of the box's bits.
const BITS_FOR_WORK: usize = 512;
/// How far changes are expected to run on into open cells.
const MARGIN: i32 = 10;
/// This few changes in each batch are cheaper to follow cell by cell.
const FEW_CHANGES: usize = 8;

pub(super) fn propagate_if_worthwhile(wave: &mut Wave, work_at_last_box: &mut u64) -> Result<(), Conflict> {
    // In a staggered grid, neighbours are not the same number of bits apart in every row.
    if wave.rules.words >= FEWEST_WORDS
        && wave.grid().topology.is_box()
        && let Some(bounds) = worthwhile_box(wave, wave.work - *work_at_last_box)
    {
        propagate_box(wave, bounds)?;
        *work_at_last_box = wave.work;
    }
    Ok(())
}

/// The box round the pending cells, if the work `spent` so far and the work in sight outweigh the box's cost.
fn worthwhile_box(wave: &Wave, spent: u64) -> Option<Bounds> {
    let (grid, rules) = (wave.grid(), &wave.rules);
    let in_sight: usize = wave.propagation_stack.iter().map(|&cell| wave.count(cell) / 16).sum();
    let pays = |volume: usize| {
        volume * rules.words <= MOST_WORDS_IN_BOX
            && (volume + CELLS_IN_BATCH / 2) * rules.state_count() / BITS_FOR_WORK <= spent as usize + in_sight
    };
    if !pays(wave.propagation_stack.len()) {
        return None;
    }
    let pending = grid.clip(grid.bounds_of(wave.propagation_stack.iter().copied())?);
    if !pays(pending.extent().volume()) {
        return None;
    }
    let around = grid.clip(pending.grown(1)).positions().filter(|&pos| !pending.extent().contains(pos - pending.min));
    let votes_open = around.filter_map(|pos| grid.cell(pos)).map(|cell| if wave.count(cell) > 1 { 1 } else { -1 });
    let bounds = if votes_open.sum::<i32>() > 0 { grid.clip(pending.grown(MARGIN)) } else { pending };
    if pays(bounds.extent().volume()) && rules.class_lists().is_some() { Some(bounds) } else { None }
}

/// Propagates within a clipped box. What is left to do, inside or outside the box, stays on the propagation stack.
fn propagate_box(wave: &mut Wave, bounds: Bounds) -> Result<(), Conflict> {
    let Some(lists) = wave.rules.class_lists() else { return Ok(()) };
    let layout = BoxLayout::of(wave, bounds);
    let mut planes = BitPlanes::new(layout.batches, wave.rules.words);
    layout.cells.iter().for_each(|&(cell, slot)| planes.put(slot, wave.states(cell)));
    let narrow = if wave.vectorised { with_best_instructions } else { narrow_until_few_change };
    let Changes { ever, lately } = narrow(&mut planes, &layout, lists)?;
    for &(cell, slot) in &layout.cells {
        if slot.is_in(&ever) {
            wave.rewrite(cell, |at, _| planes.word(slot, at))?;
        }
        wave.cells[cell.index()].is_pending &= slot.is_in(&lately) || slot.is_in(&layout.border);
    }
    wave.propagation_stack.retain(|cell| wave.cells[cell.index()].is_pending);
    Ok(())
}

struct Changes {
    ever: Vec<Plane>,
    /// The cells changed in the last round, whose neighbours may still need narrowing.
    lately: Vec<Plane>,
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx2+popcnt", "x86_64+avx2+popcnt"))]
fn with_best_instructions(
    planes: &mut BitPlanes,
    layout: &BoxLayout,
    lists: &[ClassLists],
) -> Result<Changes, Conflict> {
    narrow_until_few_change(planes, layout, lists)
}

/// Narrows in every direction, round after round, until few cells change.
#[inline(always)]
fn narrow_until_few_change(
    planes: &mut BitPlanes,
    layout: &BoxLayout,
    lists: &[ClassLists],
) -> Result<Changes, Conflict> {
    let mut ever = vec![Plane::default(); layout.batches];
    planes.transpose();
    loop {
        let mut lately = vec![Plane::default(); layout.batches];
        for (direction, lists) in Direction::BOX.into_iter().zip(lists) {
            let faces = &layout.faces[direction.index()];
            // Each batch comes right after the batch that narrows it.
            let order = std::iter::successors(Some(0), |&batch| Some(layout.beside(batch, direction.opposite()).0));
            for batch in order.take(layout.batches).filter(|&batch| faces[batch] != layout.used[batch]) {
                let (beside, shift) = layout.beside(batch, direction);
                let narrowed = planes.narrow(batch, beside, shift, &faces[batch], lists);
                if narrowed.alive != layout.used[batch]
                    && let Some(emptied) = layout.missing_from(batch, narrowed.alive)
                {
                    return Err(Conflict(emptied));
                }
                for changed in [&mut lately[batch], &mut ever[batch]] {
                    changed.iter_mut().zip(narrowed.changed).for_each(|(all, lane)| *all |= lane);
                }
            }
        }
        let changes: usize = lately.as_flattened().iter().map(|lane| lane.count_ones() as usize).sum();
        if changes <= FEW_CHANGES * layout.batches {
            planes.transpose();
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
    use crate::grid::Topology;
    use crate::grid::{Cell, Extent, Grid, Pos};
    use crate::solver::rules::{RuleTable, side::Side, states::State, states::StateSet};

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
        RuleTable::new(
            if lists.len() == 4 { Topology::Square } else { Topology::Cubic },
            count,
            lists.into_iter().map(Side::from_lists).collect(),
        )
    }

    #[test]
    fn propagating_any_box_gives_the_same_wave_as_going_cell_by_cell() {
        let (mut random, mut outcomes) = (Pcg32::seed_from_u64(1), [0; 2]);
        let sizes = [([45, 38, 1], 4), ([70, 1, 1], 4), ([2, 40, 1], 6), ([12, 10, 11], 6), ([1, 1, 30], 6)];
        for (round, (size, sides)) in sizes.into_iter().cycle().take(60).enumerate() {
            let (count, grid) = (
                [200, 450, 700][round % 3],
                Grid::new(Topology::of_box(Extent::from(size)), Extent::from(size), random.random()),
            );
            let rules = Arc::new(ring_rules(count, sides, &mut random));
            assert!(rules.class_lists().is_some());
            let mut plain = Wave::new(rules.clone(), grid, rules.all_states().view());
            for _ in 0..random.random_range(1..6) {
                let states = StateSet::of(count, [State(random.random_range(0..count as u16))]);
                let cell = Cell(random.random_range(0..grid.volume() as u32));
                if plain.count(cell) > 1 {
                    plain.restrict(cell, states.view()).unwrap();
                }
            }
            let mut boxed = plain.clone();
            (plain.spread_limit.keeps_order, boxed.vectorised) = (true, random.random());
            let centre = Pos::from(size.map(|side| random.random_range(0..side as i32)));
            let bounds = grid.clip(Bounds::at(centre).grown(random.random_range(1..40)));
            let fits = plain.propagate().is_ok();
            let boxed_outcome = propagate_box(&mut boxed, bounds).and_then(|()| boxed.propagate());
            assert_eq!(boxed_outcome.is_ok(), fits, "round {round}");
            assert!(!fits || (boxed == plain && grid.cells().all(|cell| boxed.count(cell) == plain.count(cell))));
            outcomes[usize::from(fits)] += 1;
        }
        assert!(outcomes.iter().all(|&times| times >= 5), "{outcomes:?}");
    }
}
