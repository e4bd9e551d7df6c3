//! A wave that follows a layer of pins. A pin is a cell's paint or choice, as a restriction on the wave.
//!
//! Invariant: the wave is the base narrowed by exactly the pins that it holds, fully propagated.

use std::sync::Arc;

use super::unpin::{LiftedAnchors, Unpinning, narrow_to_pins};
use crate::document::state::{Mark, marked_cells, marks_in};
use crate::grid::{Cell, Layer, Mask};
use crate::model::{Layout, Model, Paint, TileId};
use crate::solver::{Conflict, StateSet, States, Wave};

pub struct PinnedWave {
    model: Arc<Model>,
    layout: Layout,
    base: Arc<Wave>,
    pub wave: Arc<Wave>,
    pub pins: Layer<Paint>,
    followed: Followed,
    /// The anchors that new pins have narrowed since the last [`Self::follow`].
    pub narrowed: Vec<Cell>,
    /// The anchors changed in any way since they were last taken. `None` stands for all.
    changed: Option<Vec<Cell>>,
    trial: Option<Trial>,
    lifted_anchors: LiftedAnchors,
}

/// The layers of the last [`PinnedWave::follow`]. The pins agree with them, except in the cells that are out of sync.
#[derive(Clone, Default)]
struct Followed {
    paint: Layer<Paint>,
    choices: Layer<TileId>,
    out_of_sync: Vec<Cell>,
}

/// What a trial goes back to, besides the wave's level.
struct Trial {
    pins: Layer<Paint>,
    followed: Followed,
    changed: Option<Vec<Cell>>,
}

/// What a mark asks of the wave: each anchor over its cell, with the states that show its paint there.
pub fn restrictions<'a>(model: &'a Model, layout: &'a Layout, mark: Mark) -> impl Iterator<Item = (Cell, States<'a>)> {
    layout.covering(mark.0).map(move |(anchor, offset)| (anchor, model.showing(offset, mark.1)))
}

fn pin_all(wave: &mut Wave, model: &Model, layout: &Layout, marks: &[Mark]) -> Result<(), Conflict> {
    wave.restrict_all(marks.iter().flat_map(|&mark| restrictions(model, layout, mark)))
}

impl PinnedWave {
    pub fn new(model: Arc<Model>, layout: Layout, base: Arc<Wave>) -> Self {
        let (pins, followed, narrowed) = Default::default();
        let (wave, lifted_anchors) = (base.clone(), LiftedAnchors::new(&layout));
        Self { model, layout, wave, base, pins, followed, narrowed, changed: None, trial: None, lifted_anchors }
    }

    pub fn begin_trial(&mut self) {
        let (pins, followed) = (self.pins.clone(), self.followed.clone());
        self.trial = Some(Trial { pins, followed, changed: self.changed.take() });
        Arc::make_mut(&mut self.wave).open_level();
    }

    pub fn end_trial(&mut self) {
        if let Some(Trial { pins, followed, changed }) = self.trial.take() {
            (self.pins, self.followed, self.changed) = (pins, followed, changed);
            Arc::make_mut(&mut self.wave).undo_level();
        }
    }

    /// Takes the layers' pins, and returns the cells whose pins do not fit. Pins that were held already win.
    pub fn follow(&mut self, paint: &Layer<Paint>, choices: &Layer<TileId>) -> Vec<Cell> {
        let mut cells = self.followed.choices.differences(choices);
        cells.extend(self.followed.paint.differences(paint));
        cells.append(&mut self.followed.out_of_sync);
        cells.sort();
        cells.dedup();
        let wanted = |cell| choices.get(cell).map(Paint::Tile).or_else(|| paint.get(cell));
        cells.retain(|&cell| self.pins.get(cell) != wanted(cell));
        // A group's pin stays while one of its tiles is tried, so that the group holds if the tile is refused.
        let narrows =
            |cell| self.pins.get(cell).zip(wanted(cell)).is_some_and(|(old, new)| self.model.tiles.covers(old, new));
        let lifted = self.pinned(cells.iter().copied().filter(|&cell| !narrows(cell)));
        let mut marks = marks_in(cells, wanted);
        let mut refused = Vec::new();
        let is_swapped = !lifted.is_empty() && !self.is_cheaper_from_base(&lifted) && self.swap(&lifted, &marks);
        if !is_swapped {
            self.lift(&lifted);
        }
        if !is_swapped && !self.place_all(&marks) {
            // In cell order, one cell that breaks the rules would be taken and its many good neighbours refused.
            marks.sort_by_cached_key(|&(cell, _)| (paint.get(cell).is_none(), self.broken_rules(cell, wanted)));
            refused = self.place(&marks).into_iter().map(|(cell, _)| cell).collect();
        }
        self.followed = Followed { paint: paint.clone(), choices: choices.clone(), out_of_sync: refused.clone() };
        self.narrowed = Vec::new();
        refused
    }

    /// Places the marks that fit, earlier marks first, and returns the others.
    pub fn place(&mut self, marks: &[Mark]) -> Vec<Mark> {
        // Of two groups that only overlap, the wave would hold what they share, which no single pin can say.
        let tiles = &self.model.tiles;
        let nests = |&(cell, new): &Mark| {
            self.pins.get(cell).is_none_or(|old| tiles.covers(old, new) || tiles.covers(new, old))
        };
        let (nesting, clashing): (Vec<Mark>, Vec<Mark>) = marks.iter().copied().partition(nests);
        [self.place_nesting(&nesting), clashing].concat()
    }

    fn place_nesting(&mut self, marks: &[Mark]) -> Vec<Mark> {
        if self.place_all(marks) {
            return Vec::new();
        }
        let (wave, model, layout) = (Arc::make_mut(&mut self.wave), &self.model, &self.layout);
        wave.open_level();
        let refused = wave.apply_fitting(marks, &mut |wave, mark| {
            restrictions(model, layout, mark).try_for_each(|(anchor, states)| wave.restrict(anchor, states))
        });
        let left_out = Mask::of(layout.cells.volume(), marked_cells(&refused));
        self.keep_placed(marks.iter().copied().filter(|&(cell, _)| !left_out.contains(cell)));
        refused
    }

    /// Places every mark, or none.
    pub fn place_all(&mut self, marks: &[Mark]) -> bool {
        if marks.is_empty() {
            return true;
        }
        let (wave, model, layout) = (Arc::make_mut(&mut self.wave), &self.model, &self.layout);
        let fits = wave.attempt(|wave| pin_all(wave, model, layout, marks)).is_ok();
        if fits {
            self.keep_placed(marks.iter().copied());
        }
        fits
    }

    fn keep_placed(&mut self, marks: impl Iterator<Item = Mark>) {
        // A group placed over one of its own tiles narrows nothing, so the tile stays the cell's pin.
        let narrows = |&(cell, new): &Mark| self.pins.get(cell).is_none_or(|old| !self.model.tiles.covers(new, old));
        let narrowing: Vec<Mark> = marks.filter(narrows).collect();
        self.followed.out_of_sync.extend(marked_cells(&narrowing));
        self.pins.set_all(narrowing.into_iter().map(|(cell, paint)| (cell, Some(paint))));
        self.narrowed.extend(self.wave.changed());
        self.keep_level();
    }

    fn keep_level(&mut self) {
        if let Some(changed) = &mut self.changed {
            changed.extend(self.wave.changed());
            if changed.len() > self.layout.anchors.volume() {
                self.changed = None;
            }
        }
        Arc::make_mut(&mut self.wave).merge_level();
    }

    pub fn lift(&mut self, cells: &[Cell]) {
        let lifted = self.pinned(cells.iter().copied());
        if self.is_cheaper_from_base(&lifted) {
            self.pins.set_all(lifted.iter().map(|&cell| (cell, None)));
            self.followed.out_of_sync.extend(lifted);
            (self.wave, self.changed) = (self.base.clone(), None);
            // The remaining pins are not new, so the anchors that they narrow must not be reported.
            let narrowed = self.narrowed.len();
            self.place_all(&self.pins.iter().collect::<Vec<_>>());
            self.narrowed.truncate(narrowed);
        } else if !lifted.is_empty() {
            let fits = self.swap(&lifted, &[]);
            debug_assert!(fits, "fewer pins cannot empty a cell");
        }
    }

    /// Lifts the cells' pins and places every mark, or does nothing. That costs far less than lifting and then placing,
    /// since what the marks rule out is never given back. A pin that stays must cover any mark on its cell.
    pub fn swap(&mut self, cells: &[Cell], marks: &[Mark]) -> bool {
        let (lifted, mut pins) = (self.pinned(cells.iter().copied()), self.pins.clone());
        pins.set_all(lifted.iter().map(|&cell| (cell, None)));
        pins.set_all(marks.iter().map(|&(cell, paint)| (cell, Some(paint))));
        let Self { model, layout, base, wave, lifted_anchors, .. } = self;
        let change = |wave: &mut Wave| {
            Unpinning { model, layout, base, pins: &pins }.restore_states(wave, &lifted, lifted_anchors);
            pin_all(wave, model, layout, marks)
        };
        if Arc::make_mut(wave).attempt(change).is_err() {
            return false;
        }
        if !marks.is_empty() {
            self.narrowed.extend(self.wave.changed());
        }
        // A cell can be opened without its states changing, and must still be drawn anew.
        if let Some(changed) = &mut self.changed {
            changed.extend(lifted.iter().map(|&cell| self.layout.owner(cell).0));
        }
        self.followed.out_of_sync.extend(lifted.into_iter().chain(marked_cells(marks)));
        self.pins = pins;
        self.keep_level();
        true
    }

    /// The cells among `cells` that hold a pin, in the order in which a layer is written fastest.
    fn pinned(&self, cells: impl Iterator<Item = Cell>) -> Vec<Cell> {
        let mut pinned: Vec<Cell> = cells.filter(|&cell| self.pins.get(cell).is_some()).collect();
        pinned.sort_unstable();
        pinned.dedup();
        pinned
    }

    fn is_cheaper_from_base(&self, lifted: &[Cell]) -> bool {
        lifted.len() > 64 + self.layout.cells.volume() / 4 && self.trial.is_none()
    }

    /// Swaps the cells' pins for what lies `beneath`: a painted group, or no pin.
    pub fn widen_pins(&mut self, cells: &[Cell], beneath: impl Fn(Cell) -> Option<Paint>) {
        self.lift(cells);
        self.place(&marks_in(cells.iter().copied(), beneath));
    }

    /// How many patterns over a cell, or pairs that it is in, the pins make impossible by themselves.
    fn broken_rules(&self, cell: Cell, pins: impl Fn(Cell) -> Option<Paint>) -> usize {
        let allowed = |anchor| {
            let mut states = self.base.states(anchor).to_set();
            narrow_to_pins(&mut states, &self.model, &self.layout, anchor, &pins);
            states
        };
        if self.model.is_overlapping() {
            return self.layout.covering(cell).filter(|&(anchor, _)| allowed(anchor).view().is_empty()).count();
        }
        let (own, mut support) = (allowed(cell), StateSet::none(self.model.state_count()));
        let is_broken = |&&direction: &&_| {
            self.model.rules.support(own.view(), direction, &mut support);
            self.base.neighbour(cell, direction).is_some_and(|next| !allowed(next).view().meets(support.view()))
        };
        self.model.rules.directions().iter().filter(is_broken).count()
    }

    pub fn take_changed(&mut self) -> Option<Vec<Cell>> {
        self.changed.replace(Vec::new())
    }
}
