//! Painting with groups: staying within the stroke, and keeping a group from spilling past it.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::marks::{Placement, with_marks, without};
use super::overwrite::overwrite;
use super::refill::refill;
use crate::document::canvas::erase_pieces;
use crate::document::state::{Document, Mark, marked_cells, marks_in};
use crate::document::waves::Waves;
use crate::grid::{Cell, shapes};
use crate::model::Paint;

/// Changes nothing outside the marks. A mark that does not fit falls back to the nearest group above it that does.
pub fn paint_within(waves: &mut Waves, before: &Document, marks: &[Mark]) -> Placement {
    let (tiles, cells): (_, Vec<Cell>) = (before.tiles(), marked_cells(marks).collect());
    waves.full.lift(&cells);
    let mut refused = waves.full.place(marks);
    let mut accepted = without(marks, &refused);
    let mut paints: Vec<Paint> = refused.iter().map(|&(_, paint)| paint).collect();
    paints.sort_unstable();
    paints.dedup();
    for paint in paints {
        for ancestor in tiles.ancestors(paint) {
            let wider = |&(cell, own): &Mark| (own == paint).then_some((cell, Paint::Group(ancestor)));
            let tried: Vec<Mark> = refused.iter().filter_map(wider).collect();
            let placed = without(&tried, &waves.full.place(&tried));
            refused = without(&refused, &placed);
            accepted.extend(placed);
        }
    }
    let mut document = with_marks(before, &accepted, &[]);
    let old_paint = marks_in(marked_cells(&refused), |cell| before.paint().get(cell));
    erase_pieces(&mut document, marked_cells(&waves.full.place(&old_paint)));
    document.layers.clear_choices(cells.iter().copied());
    refill(waves, &mut document, before, cells);
    Placement::new(document, refused)
}

/// Overwrites so that a stroke of a map's terrain gets the surface itself, with the edges round it. Any of the
/// terrain's tiles will do only where the surface cannot be, and beside painted tiles, so that a road can reach a door.
pub fn overwrite_with_terrain(waves: &mut Waves, before: &Document, marks: &[Mark], replace_paint: bool) -> Placement {
    let (tiles, grid) = (before.tiles(), before.grid());
    let paints = BTreeSet::from_iter(marks.iter().map(|&(_, paint)| paint));
    let insides = BTreeMap::from_iter(paints.iter().filter_map(|&paint| Some((paint, tiles.inside_of(paint)?))));
    if insides.is_empty() {
        return overwrite(waves, before, marks, replace_paint);
    }
    let marked = FxHashMap::from_iter(marks.iter().copied());
    let strictly = |&(cell, paint): &Mark| {
        let is_fixed = |other: Cell| match marked.get(&other) {
            Some(&own) => own != paint,
            None => before.paint().get(other).is_some_and(|own| own.tile().is_some()),
        };
        let is_hemmed_in = grid.cells_within(grid.pos(cell), 1).any(is_fixed);
        (cell, insides.get(&paint).copied().filter(|_| !is_hemmed_in).unwrap_or(paint))
    };
    let first = overwrite(waves, before, &Vec::from_iter(marks.iter().map(strictly)), replace_paint);
    let left = marked_cells(&first.refused).chain(marked_cells(&first.out_of_reach));
    let left = marks_in(left, |cell| marked.get(&cell).copied());
    if !left.is_empty() && paints.len() > 1 {
        // Paints that crowd one another need their edges to meet.
        waves.full.follow(before.paint(), before.choices());
        return overwrite(waves, before, marks, replace_paint);
    }
    waves.full.follow(first.document.paint(), first.document.choices());
    if left.is_empty() {
        return first;
    }
    let mut second = overwrite(waves, &first.document, &left, replace_paint);
    second.replaced.extend(first.replaced);
    second
}

/// Paint for the cells round the marks, which keeps out whatever exists only in the marks' group. The fence
/// replaces a group above the marks' group, as round a house in a village, but no other paint.
pub fn fence_round(document: &Document, marks: &[Mark]) -> Vec<Mark> {
    let (tiles, Some(&(_, paint))) = (document.tiles(), marks.first()) else { return Vec::new() };
    let (outside, above) = (tiles.artist_group(paint).and_then(|group| tiles.outside(group)), tiles.ancestors(paint));
    let is_free = |&cell: &Cell| {
        document.paint().get(cell).is_none_or(|old| above.iter().any(|&group| old == Paint::Group(group)))
    };
    let rim = shapes::around(&document.grid(), marked_cells(marks), 1).into_iter().skip(marks.len());
    rim.filter(is_free).filter_map(|cell| Some((cell, outside?))).collect()
}
