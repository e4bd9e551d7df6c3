//! Putting paint on the canvas, and making room for it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::derived::{Derived, pin};
use super::{Document, Possibilities, Refusal, Waves};
use crate::error::{Error, Result};
use crate::grid::{Cell, Grid, shapes};
use crate::model::Paint;

pub type Mark = (Cell, Paint);

/// What gives way to new paint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Policy {
    /// Choices in the way are cleared and made anew. Without this, nothing gives way.
    pub overwrite: bool,
    /// Older paint in the way is removed.
    pub replace_paint: bool,
}

impl Default for Policy {
    fn default() -> Self {
        Self { overwrite: true, replace_paint: true }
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
        let waves = self.of(before)?;
        let mut document = before.clone();
        let marks = last_for_each_cell(marks);
        let (refused, replaced) = match policy {
            Policy { overwrite: false, .. } => (waves.full.place(&marks), Vec::new()),
            Policy { replace_paint: false, .. } => (waves.floor.place(&marks), Vec::new()),
            _ => waves.replace_paint(&marks),
        };
        let left_out: FxHashSet<Cell> = refused.iter().map(|&(cell, _)| cell).collect();
        let (accepted, refused): (Vec<Mark>, _) = marks.iter().partition(|(cell, _)| !left_out.contains(cell));
        document.erase(replaced.iter().copied());
        for &(cell, paint) in &accepted {
            let suits = |tile: &_| before.tiles().members(&paint).contains(tile);
            document.choices.set(cell, before.choices.get(cell).filter(suits).or(paint.tile()));
            document.paint.set(cell, Some(paint));
            document.misfits.set(cell, None);
        }
        if policy.overwrite {
            waves.overwrite(&mut document, before, &accepted, &replaced);
        }
        waves.choose_forced(&mut document);
        let refusal = refused.first().map(|&mark| waves.explain(&document, mark, policy));
        Ok(Painted { document, refused: refused.iter().map(|&(cell, _)| cell).collect(), refusal, replaced })
    }
}

impl Waves {
    /// Puts the marks on the floor. Returns those that fit nowhere, and the older paint that had to go.
    fn replace_paint(&mut self, marks: &[Mark]) -> (Vec<Mark>, Vec<Cell>) {
        let (fitting, mut refused) = self.fitting_together(marks);
        let (old, grid) = (self.floor.pins.clone(), self.layout.cells);
        let cells: Vec<Cell> = fitting.iter().map(|&(cell, _)| cell).collect();
        let marked: FxHashSet<Cell> = cells.iter().copied().collect();
        self.floor.lift(&cells);
        let (mut lifted, failed) = force(&mut self.floor, &grid, &fitting, |cell| marked.contains(&cell), |_| None);
        // The farthest is put back first, so that what is lost lies next to the new paint.
        lifted.reverse();
        lifted.extend(failed.iter().map(|&(cell, _)| cell));
        let put_back: Vec<Mark> = lifted.into_iter().filter_map(|cell| Some((cell, old.get(cell)?))).collect();
        refused.extend(failed);
        (refused, self.floor.place(&put_back).into_iter().map(|(cell, _)| cell).collect())
    }

    /// Splits off the marks that would not fit even on an empty canvas, so that no room is made for them in vain.
    fn fitting_together(&self, marks: &[Mark]) -> (Vec<Mark>, Vec<Mark>) {
        let Some(bounds) = self.layout.cells.bounds_of(marks.iter().map(|&(cell, _)| cell)) else { return Default::default() };
        let frame = self.layout.anchors.frame(self.layout.anchors_over(bounds.grown(2)));
        let mut window = self.base.window(frame.bounds);
        let mut apply = |wave: &mut _, mark| pin(wave, &self.model, &self.layout, mark, |anchor| frame.inner(anchor));
        let refused = window.apply_fitting(marks, &mut apply);
        let left_out: FxHashSet<Cell> = refused.iter().map(|&(cell, _)| cell).collect();
        (marks.iter().copied().filter(|(cell, _)| !left_out.contains(cell)).collect(), refused)
    }

    /// Clears choices outward until the marks fit, and fills the gap again.
    fn overwrite(&mut self, document: &mut Document, before: &Document, marks: &[Mark], replaced: &[Cell]) {
        let shown = |cell| Some((cell, document.shown(cell)?));
        let news: Vec<Mark> = marks.iter().filter_map(|&(cell, _)| shown(cell)).collect();
        let news: Vec<Mark> = news.into_iter().filter(|&(cell, paint)| self.full.pins.get(cell) != Some(paint)).collect();
        let mut cleared: Vec<Cell> = news.iter().map(|&(cell, _)| cell).chain(replaced.iter().copied()).collect();
        self.full.lift(&cleared);
        let marked: FxHashSet<Cell> = news.iter().map(|&(cell, _)| cell).collect();
        let stays = |cell| marked.contains(&cell) || document.paint.get(cell).and_then(Paint::tile).is_some();
        let (lifted, failed) = force(&mut self.full, &self.layout.cells, &news, stays, |cell| document.paint.get(cell));
        debug_assert!(failed.is_empty(), "the marks fit the paint, so they fit once enough choices are gone");
        cleared.extend(lifted);
        document.clear_choices(cleared.iter().copied());
        self.refill(document, before, cleared);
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
    stays: impl Fn(Cell) -> bool,
    beneath: impl Fn(Cell) -> Option<Paint>,
) -> (Vec<Cell>, Vec<Mark>) {
    let (mut pending, mut lifted, mut radius) = (derived.place(marks), Vec::new(), 1);
    while !pending.is_empty() {
        let mut near = shapes::around(grid, pending.iter().map(|&(cell, _)| cell), radius);
        let is_everything = near.len() == grid.volume();
        near.retain(|&cell| !stays(cell) && derived.pins.get(cell) != beneath(cell));
        if !near.is_empty() {
            derived.lower(&near, &beneath);
            pending = derived.place(&pending);
            lifted.extend(near);
        }
        if is_everything {
            break;
        }
        radius += 1 + radius / 2;
    }
    (lifted, pending)
}

fn last_for_each_cell(marks: &[Mark]) -> Vec<Mark> {
    let mut last: FxHashMap<Cell, Paint> = marks.iter().copied().collect();
    marks.iter().filter_map(|(cell, _)| last.remove_entry(cell)).collect()
}
