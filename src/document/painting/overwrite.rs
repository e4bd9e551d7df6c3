//! Overwriting: clears choices outward from new paint until the paint fits.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::marks::{Placement, with_marks, without};
use super::refill::refill;
use crate::document::state::{Document, Mark, marked_cells, marks_in};
use crate::document::waves::{PinnedWave, Waves};
use crate::error::Result;
use crate::grid::{Cell, Grid, Layer, shapes};
use crate::model::Paint;

/// Clears whatever is in the marks' way, and fills the gap again.
pub fn overwrite(waves: &mut Waves, before: &Document, marks: &[Mark], replace_paint: bool) -> Placement {
    /// Choices this far away are cleared before distant paint is suspected.
    const HOPEFUL_REACH: u32 = 32;
    /// A mark off the grid of a lattice would shift the whole picture. Distant cells stay, so the mark is left out.
    const FURTHEST_REACH: u32 = 44;
    let (mut refused, suits_near_paint) = try_nearby(waves, before, marks, replace_paint);
    let fitting = without(marks, &refused);
    if suits_near_paint && let Ok(document) = make_room(waves, before, &fitting, &[], HOPEFUL_REACH) {
        return Placement::new(document, refused);
    }
    waves.full.follow(before.paint(), before.choices());
    waves.paint_only.follow(before.paint(), &Layer::default());
    let (failed, replaced) =
        if replace_paint { displace_paint(waves, &fitting) } else { (waves.paint_only.place(&fitting), Vec::new()) };
    let fitting = without(&fitting, &failed);
    refused.extend(failed);
    match make_room(waves, before, &fitting, &replaced, FURTHEST_REACH) {
        Ok(document) => Placement { replaced, ..Placement::new(document, refused) },
        Err(out_of_reach) => {
            waves.full.follow(before.paint(), before.choices());
            let mut placement = overwrite(waves, before, &without(&fitting, &out_of_reach), replace_paint);
            placement.refused.splice(..0, refused);
            placement.out_of_reach.splice(..0, out_of_reach);
            placement
        }
    }
}

/// The marks that would not fit even on an empty canvas, so that no room is made for them in vain. Also whether
/// the others suit the paint right beside them.
fn try_nearby(waves: &Waves, before: &Document, marks: &[Mark], replace_paint: bool) -> (Vec<Mark>, bool) {
    let layout = &waves.layout;
    let Some(bounds) = layout.cells.bounds_of(marked_cells(marks)) else { return Default::default() };
    let (mut window, frame) = waves.base_window(bounds.grown(2));
    let mut apply = |wave: &mut _, mark| waves.pin_in(wave, &frame, mark);
    let refused = window.apply_fitting(marks, &mut apply);
    let mut staying = before.paint().clone();
    staying.set_all(without(marks, &refused).into_iter().filter(|_| replace_paint).map(|(cell, _)| (cell, None)));
    let mut near = layout.cells.cells_in(bounds.grown(2)).filter_map(|cell| Some((cell, staying.get(cell)?)));
    let lands_on_paint = marks.iter().any(|&(cell, paint)| staying.get(cell).is_some_and(|old| old != paint));
    (refused, !lands_on_paint && window.attempt(|wave| near.try_for_each(|mark| apply(wave, mark))).is_ok())
}

/// Puts the marks on the paint-only wave. Returns the marks that fit nowhere, and the older paint that had to go.
fn displace_paint(waves: &mut Waves, marks: &[Mark]) -> (Vec<Mark>, Vec<Cell>) {
    let (old, grid) = (waves.paint_only.pins.clone(), waves.layout.cells);
    let cells: Vec<Cell> = marked_cells(marks).collect();
    let marked: FxHashSet<Cell> = cells.iter().copied().collect();
    waves.paint_only.lift(&cells);
    let (mut lifted, failed) =
        place_by_lifting(&mut waves.paint_only, &grid, marks, u32::MAX, |cell| marked.contains(&cell), |_| None);
    // The farthest is put back first, so that what is lost lies next to the new paint.
    lifted.reverse();
    lifted.extend(marked_cells(&failed));
    (failed, marked_cells(&waves.paint_only.place(&marks_in(lifted, |cell| old.get(cell)))).collect())
}

/// Clears choices outward until the marks fit, and fills the gap again. Fails with the marks that need more `reach`.
fn make_room(
    waves: &mut Waves,
    before: &Document,
    marks: &[Mark],
    replaced: &[Cell],
    reach: u32,
) -> Result<Document, Vec<Mark>> {
    let mut document = with_marks(before, marks, replaced);
    let ends = loose_ends(before, &document, marks);
    document.layers.clear_choices(ends.iter().copied());
    let cells = marked_cells(marks).filter(|cell| !ends.contains(cell)).chain(ends.iter().copied());
    let shown = cells.filter_map(|cell| Some((cell, document.shown(cell)?)));
    let new_marks: Vec<Mark> = shown.filter(|&(cell, paint)| waves.full.pins.get(cell) != Some(paint)).collect();
    let mut cleared: Vec<Cell> = marked_cells(&new_marks).chain(replaced.iter().copied()).collect();
    waves.full.lift(&cleared);
    let marked: FxHashSet<Cell> = marked_cells(&new_marks).collect();
    let stays = |cell| marked.contains(&cell) || document.paint().get(cell).and_then(Paint::tile).is_some();
    let (lifted, failed) = place_by_lifting(&mut waves.full, &waves.layout.cells, &new_marks, reach, stays, |cell| {
        document.paint().get(cell)
    });
    if !failed.is_empty() {
        return Err(failed);
    }
    cleared.extend(lifted);
    document.layers.clear_choices(cleared.iter().copied());
    refill(waves, &mut document, before, cleared);
    Ok(document)
}

/// The decided cells of a painted road or wall that the marks carry on. They were given an end, and must lose it.
fn loose_ends(before: &Document, after: &Document, marks: &[Mark]) -> BTreeSet<Cell> {
    let (model, grid) = (&before.model, before.grid());
    let is_line = |paint: &Paint| !model.tiles.members(paint).iter().any(|&tile| model.is_plain_ground(tile));
    let mut lines = BTreeSet::from_iter(marks.iter().map(|&(_, paint)| paint));
    lines.retain(|paint| !model.is_overlapping() && model.tiles.artist_group(*paint).is_some() && is_line(paint));
    let new = marks.iter().filter(|&&(cell, paint)| lines.contains(&paint) && before.paint().get(cell) != Some(paint));
    let is_end = |cell, paint| after.paint().get(cell) == Some(paint) && after.choices().get(cell).is_some();
    new.flat_map(|&(cell, paint)| grid.neighbours(cell).filter(move |&next| is_end(next, paint))).collect()
}

/// Places the marks, lifting ever more pins round the marks that do not fit. A lifted pin falls back to what lies
/// `beneath` it. Returns the cells lifted, nearest first, and the marks that never fitted.
fn place_by_lifting(
    pinned: &mut PinnedWave,
    grid: &Grid,
    marks: &[Mark],
    reach: u32,
    stays: impl Fn(Cell) -> bool,
    beneath: impl Fn(Cell) -> Option<Paint>,
) -> (Vec<Cell>, Vec<Mark>) {
    let (mut pending, mut lifted, mut radius) = (pinned.place(marks), Vec::new(), 1);
    let mut has_tried_strips = false;
    while !pending.is_empty() && radius <= reach {
        // What is in the way from far off may be a long wall. For a lone mark, more rings cost less than the strips.
        let is_far = radius > if pending.len() == 1 { 24 } else { 12 };
        if is_far && !std::mem::replace(&mut has_tried_strips, true) {
            for mut strip in strips_through(grid, &pending) {
                strip.retain(|&cell| !stays(cell) && pinned.pins.get(cell) != beneath(cell));
                if pinned.swap(&strip, &[marks_in(strip.iter().copied(), &beneath), pending.clone()].concat()) {
                    return ([lifted, strip].concat(), Vec::new());
                }
            }
        }
        let mut near = shapes::around(grid, marked_cells(&pending), radius);
        let is_everything = near.len() == grid.volume();
        near.retain(|&cell| !stays(cell) && pinned.pins.get(cell) != beneath(cell));
        if let [mark] = pending[..] {
            // A lone mark cannot fit in part, so nothing need be lifted until it fits.
            let marks = [marks_in(near.iter().copied(), &beneath), vec![mark]].concat();
            if !near.is_empty() && pinned.swap(&near, &marks) {
                return ([lifted, near].concat(), Vec::new());
            }
        } else if !near.is_empty() {
            pinned.widen_pins(&near, &beneath);
            pending = pinned.place(&pending);
            lifted.extend(near);
        }
        if is_everything {
            break;
        }
        // A lone mark's attempts cost little beside filling a gap that is wider than it need be.
        let step = 1 + radius / 2;
        radius += if pending.len() == 1 { step.min((radius / 4).max(4)) } else { step };
    }
    (lifted, pending)
}

/// For each line of the grid, a long strip of cells through the marks. A fence whose end the sample does not show
/// cannot be cut, and has to go as far as it runs.
fn strips_through(grid: &Grid, marks: &[Mark]) -> impl Iterator<Item = Vec<Cell>> {
    const MARGIN: u32 = 3;
    const LENGTH: usize = 128;
    let middle = shapes::around(grid, marked_cells(marks), MARGIN);
    let lines = grid.topology.level_directions().filter(|direction| direction.is_forward());
    lines.map(move |direction| shapes::along(grid, &middle, direction, LENGTH))
}
