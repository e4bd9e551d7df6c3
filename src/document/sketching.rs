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
    /// Paint for the unpainted cells round the marks, which keeps out whatever exists only in the marks' group.
    pub(super) fn fence_round(&self, marks: &[Mark]) -> Vec<Mark> {
        let outside = marks.first().and_then(|&(_, paint)| self.tiles().outside(self.tiles().made(paint)?));
        let rim = shapes::around(&self.grid(), marks.iter().map(|&(cell, _)| cell), 1).into_iter().skip(marks.len());
        rim.filter(|&cell| self.paint.get(cell).is_none()).filter_map(|cell| Some((cell, outside?))).collect()
    }
}
