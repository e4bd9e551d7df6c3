//! Putting paint on the canvas, and making room for it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::derived::{Derived, pin};
use super::{Document, Possibilities, Refusal, Waves};
use crate::error::{Error, Result};
use crate::grid::{Cell, Grid, Layer, shapes};
use crate::model::Paint;

pub type Mark = (Cell, Paint);

/// What gives way to new paint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Policy {
    /// Choices in the way are cleared and made anew. Without this, nothing gives way.
    pub overwrite: bool,
    /// Older paint in the way is removed.
    pub replace_paint: bool,
    /// Nothing outside the marks gives way. Those that do not fit fall back to a group above theirs.
    pub conservative: bool,
    /// A group does not spill past its marks.
    pub confine: bool,
}

impl Default for Policy {
    fn default() -> Self {
        Self { overwrite: true, replace_paint: true, conservative: false, confine: false }
    }
}

#[derive(Clone, Debug)]
pub struct Painted {
    pub document: Document,
    /// The marks that did not fit.
    pub refused: Vec<Cell>,
    /// Why the first of them did not.
    pub refusal: Option<Refusal>,
    /// Older paint that had to go, outside the marks.
    pub replaced: Vec<Cell>,
}

impl Painted {
    /// The document if every mark fitted, and otherwise the reason as an error.
    pub fn whole(self) -> Result<Document> {
        let Some(Refusal { cell, reason, .. }) = self.refusal else { return Ok(self.document) };
        let place = self.document.grid().pos(cell);
        Err(Error::impossible(format!("at cell {place}, {reason}. Move or change the paint"), Some(place)))
    }
}

impl Possibilities {
    /// Applies the marks where they fit. The result depends only on the arguments, so a preview is exact.
    pub fn paint(&mut self, before: &Document, marks: &[Mark], policy: Policy) -> Result<Painted> {
        if before.model.is_assembly() {
            let mut document = before.clone();
            let refused = document.put_pieces(marks);
            let refusal = refused.first().map(|&cell| Refusal {
                cell,
                culprits: Vec::new(),
                reason: "the piece would leave the canvas".into(),
            });
            return Ok(Painted { document, refused, refusal, replaced: Vec::new() });
        }
        let waves = self.of(before)?;
        let marks = last_for_each_cell(&before.whole_marks(&before.with_mirror_images(marks)));
        let (mut document, refused, replaced) = if policy.overwrite && policy.conservative {
            let (document, refused) = waves.paint_within(before, &marks);
            (document, refused, Vec::new())
        } else if policy.overwrite {
            waves.overwrite(before, &marks, policy.replace_paint)
        } else {
            let refused = waves.full.place(&marks);
            (before.with_marks(&without(&marks, &refused), &[]), refused, Vec::new())
        };
        waves.choose_forced(&mut document);
        let fence = if policy.confine { document.fence_round(&without(&marks, &refused)) } else { Vec::new() };
        if !fence.is_empty() {
            document.paint.set_all(fence.iter().map(|&(cell, _)| (cell, None)));
            waves.full.follow(&document.paint, &document.choices);
            document = waves.overwrite(&document, &fence, false).0;
        }
        let refusal = refused.first().map(|&mark| waves.explain(&document, mark, policy));
        Ok(Painted { document, refused: refused.iter().map(|&(cell, _)| cell).collect(), refusal, replaced })
    }
}

impl Document {
    pub(super) fn with_marks(&self, marks: &[Mark], replaced: &[Cell]) -> Self {
        let mut document = self.clone();
        document.erase(replaced.iter().copied());
        for &(cell, paint) in marks {
            // A group painted anew has its tiles picked anew, even if it has the one that is there.
            let is_news = self.tiles().made(paint).is_some() && self.paint.get(cell) != Some(paint);
            let suits = |tile: &_| !is_news && self.tiles().members(&paint).contains(tile);
            document.choices.set(cell, self.choices.get(cell).filter(suits).or(paint.tile()));
            document.paint.set(cell, Some(paint));
            document.misfits.set(cell, None);
        }
        document
    }
}

impl Waves {
    /// Returns the painted document, the marks that fit nowhere, and the older paint that had to go.
    fn overwrite(
        &mut self,
        before: &Document,
        marks: &[Mark],
        replace_paint: bool,
    ) -> (Document, Vec<Mark>, Vec<Cell>) {
        /// Choices this far away are cleared before distant paint is suspected.
        const HOPEFUL_REACH: u32 = 32;
        /// A mark off the grid of a lattice would shift the whole picture. Distant cells stay, so it is refused.
        const FURTHEST_REACH: u32 = 44;
        let (mut refused, suits_near_paint) = self.try_nearby(before, marks, replace_paint);
        let fitting = without(marks, &refused);
        if let Some(document) =
            suits_near_paint.then(|| self.make_room(before, &fitting, &[], HOPEFUL_REACH).ok()).flatten()
        {
            return (document, refused, Vec::new());
        }
        self.full.follow(&before.paint, &before.choices);
        self.floor.follow(&before.paint, &Layer::default());
        let (failed, replaced) =
            if replace_paint { self.replace_paint(&fitting) } else { (self.floor.place(&fitting), Vec::new()) };
        let fitting = without(&fitting, &failed);
        refused.extend(failed);
        match self.make_room(before, &fitting, &replaced, FURTHEST_REACH) {
            Ok(document) => (document, refused, replaced),
            Err(too_far) => {
                self.full.follow(&before.paint, &before.choices);
                let (document, others, replaced) = self.overwrite(before, &without(&fitting, &too_far), replace_paint);
                (document, [refused, too_far, others].concat(), replaced)
            }
        }
    }

    /// The marks that would not fit even on an empty canvas, so that no room is made for them in vain. Also whether
    /// the others suit the paint right beside them.
    fn try_nearby(&self, before: &Document, marks: &[Mark], replace_paint: bool) -> (Vec<Mark>, bool) {
        let layout = &self.layout;
        let Some(bounds) = layout.cells.bounds_of(marks.iter().map(|&(cell, _)| cell)) else {
            return Default::default();
        };
        let frame = layout.anchors.frame(layout.anchors_over(bounds.grown(2)));
        let mut window = self.base.window(frame.bounds);
        let mut apply = |wave: &mut _, mark| pin(wave, &self.model, layout, mark, |anchor| frame.inner(anchor));
        let refused = window.apply_fitting(marks, &mut apply);
        let mut staying = before.paint.clone();
        staying.set_all(without(marks, &refused).into_iter().filter(|_| replace_paint).map(|(cell, _)| (cell, None)));
        let mut near = layout.cells.cells_in(bounds.grown(2)).filter_map(|cell| Some((cell, staying.get(cell)?)));
        let lands_on_paint = marks.iter().any(|&(cell, paint)| staying.get(cell).is_some_and(|old| old != paint));
        (refused, !lands_on_paint && window.attempt(|wave| near.try_for_each(|mark| apply(wave, mark))).is_ok())
    }

    /// Puts the marks on the floor. Returns those that fit nowhere, and the older paint that had to go.
    fn replace_paint(&mut self, marks: &[Mark]) -> (Vec<Mark>, Vec<Cell>) {
        let (old, grid) = (self.floor.pins.clone(), self.layout.cells);
        let cells: Vec<Cell> = marks.iter().map(|&(cell, _)| cell).collect();
        let marked: FxHashSet<Cell> = cells.iter().copied().collect();
        self.floor.lift(&cells);
        let (mut lifted, failed) =
            force(&mut self.floor, &grid, marks, u32::MAX, |cell| marked.contains(&cell), |_| None);
        // The farthest is put back first, so that what is lost lies next to the new paint.
        lifted.reverse();
        lifted.extend(failed.iter().map(|&(cell, _)| cell));
        let put_back: Vec<Mark> = lifted.into_iter().filter_map(|cell| Some((cell, old.get(cell)?))).collect();
        (failed, self.floor.place(&put_back).into_iter().map(|(cell, _)| cell).collect())
    }

    /// Clears choices outward until the marks fit, and fills the gap again. Fails with those that `reach` is too short for.
    fn make_room(
        &mut self,
        before: &Document,
        marks: &[Mark],
        replaced: &[Cell],
        reach: u32,
    ) -> Result<Document, Vec<Mark>> {
        let mut document = before.with_marks(marks, replaced);
        let shown = marks.iter().filter_map(|&(cell, _)| Some((cell, document.shown(cell)?)));
        let news: Vec<Mark> = shown.filter(|&(cell, paint)| self.full.pins.get(cell) != Some(paint)).collect();
        let mut cleared: Vec<Cell> = news.iter().map(|&(cell, _)| cell).chain(replaced.iter().copied()).collect();
        self.full.lift(&cleared);
        let marked: FxHashSet<Cell> = news.iter().map(|&(cell, _)| cell).collect();
        let stays = |cell| marked.contains(&cell) || document.paint.get(cell).and_then(Paint::tile).is_some();
        let (lifted, failed) =
            force(&mut self.full, &self.layout.cells, &news, reach, stays, |cell| document.paint.get(cell));
        if !failed.is_empty() {
            return Err(failed);
        }
        cleared.extend(lifted);
        document.clear_choices(cleared.iter().copied());
        self.refill(&mut document, before, cleared);
        Ok(document)
    }

    /// Makes a choice of every cell that the new paint has left one tile.
    fn choose_forced(&mut self, document: &mut Document) {
        for (cell, _) in self.full.narrowed.iter().flat_map(|&anchor| self.layout.owned(anchor)) {
            if document.choices.get(cell).is_none() {
                document.choices.set(cell, self.forced(cell));
            }
        }
    }
}

/// Places the marks, lifting ever more pins round those that do not fit. A lifted pin falls back to what lies
/// `beneath` it. Returns the cells lifted, nearest first, and the marks that never fitted.
fn force(
    derived: &mut Derived,
    grid: &Grid,
    marks: &[Mark],
    reach: u32,
    stays: impl Fn(Cell) -> bool,
    beneath: impl Fn(Cell) -> Option<Paint>,
) -> (Vec<Cell>, Vec<Mark>) {
    let (mut pending, mut lifted, mut radius) = (derived.place(marks), Vec::new(), 1);
    while !pending.is_empty() && radius <= reach {
        let mut near = shapes::around(grid, pending.iter().map(|&(cell, _)| cell), radius);
        let is_everything = near.len() == grid.volume();
        near.retain(|&cell| !stays(cell) && derived.pins.get(cell) != beneath(cell));
        if let [mark] = pending[..] {
            // A lone mark cannot fit in part, so nothing need be lifted until it fits.
            let marks: Vec<Mark> = near.iter().filter_map(|&cell| Some((cell, beneath(cell)?))).chain([mark]).collect();
            if !near.is_empty() && derived.swap(&near, &marks) {
                return ([lifted, near].concat(), Vec::new());
            }
        } else if !near.is_empty() {
            derived.lower(&near, &beneath);
            pending = derived.place(&pending);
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

pub(super) fn without(marks: &[Mark], refused: &[Mark]) -> Vec<Mark> {
    let left_out: FxHashSet<Cell> = refused.iter().map(|&(cell, _)| cell).collect();
    marks.iter().copied().filter(|(cell, _)| !left_out.contains(cell)).collect()
}

fn last_for_each_cell(marks: &[Mark]) -> Vec<Mark> {
    let mut last: FxHashMap<Cell, Paint> = marks.iter().copied().collect();
    marks.iter().filter_map(|(cell, _)| last.remove_entry(cell)).collect()
}
