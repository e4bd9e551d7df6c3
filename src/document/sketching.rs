//! Painting with groups: staying within the stroke, and keeping a group from spilling past it.

use super::stroke::without;
use super::{Document, Mark, Waves};
use crate::grid::{Cell, shapes};
use crate::model::Paint;

impl Waves {
    /// Changes nothing outside the marks. One that does not fit falls back to the nearest group above it that does.
    /// Returns the document, and the marks that not even a group fits.
    pub(super) fn paint_within(&mut self, before: &Document, marks: &[Mark]) -> (Document, Vec<Mark>) {
        let (tiles, cells): (_, Vec<Cell>) = (before.tiles(), marks.iter().map(|&(cell, _)| cell).collect());
        self.full.lift(&cells);
        let mut refused = self.full.place(marks);
        let mut accepted = without(marks, &refused);
        let mut paints: Vec<Paint> = refused.iter().map(|&(_, paint)| paint).collect();
        paints.sort_unstable();
        paints.dedup();
        for (paint, ancestor) in
            paints.into_iter().flat_map(|paint| tiles.ancestors(paint).into_iter().map(move |above| (paint, above)))
        {
            let tried: Vec<Mark> = refused
                .iter()
                .filter(|mark| mark.1 == paint)
                .map(|&(cell, _)| (cell, Paint::Group(ancestor)))
                .collect();
            let placed = without(&tried, &self.full.place(&tried));
            refused = without(&refused, &placed);
            accepted.extend(placed);
        }
        let mut document = before.with_marks(&accepted, &[]);
        let old_paint: Vec<Mark> =
            refused.iter().filter_map(|&(cell, _)| Some((cell, before.paint.get(cell)?))).collect();
        document.erase(self.full.place(&old_paint).into_iter().map(|(cell, _)| cell));
        document.clear_choices(cells.iter().copied());
        self.refill(&mut document, before, cells);
        (document, refused)
    }
}

impl Document {
    /// Paint for the cells round the marks, which keeps out whatever exists only in the marks' group. It takes the
    /// place of a group above that one, as round a house in a village, but of no other paint.
    pub(super) fn fence_round(&self, marks: &[Mark]) -> Vec<Mark> {
        let (tiles, Some(&(_, paint))) = (self.tiles(), marks.first()) else { return Vec::new() };
        let (outside, above) = (tiles.made(paint).and_then(|group| tiles.outside(group)), tiles.ancestors(paint));
        let is_free =
            |&cell: &Cell| self.paint.get(cell).is_none_or(|old| above.iter().any(|&group| old == Paint::Group(group)));
        let rim = shapes::around(&self.grid(), marks.iter().map(|&(cell, _)| cell), 1).into_iter().skip(marks.len());
        rim.filter(is_free).filter_map(|cell| Some((cell, outside?))).collect()
    }
}
