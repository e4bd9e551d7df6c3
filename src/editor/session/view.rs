//! What the window gets to see of the session.

use std::sync::Arc;

use super::facts::{Faults, Occurrences, RuleReport};
use super::gestures::Session;
use super::playback::Pace;
use super::saved::WorkId;
use crate::document::{Document, Moment, Outer, Selection};
use crate::editor::messages::Notice;
use crate::error::Error;
use crate::grid::{Cell, Layer};
use crate::model::{Colour, TileId};
use crate::ops::Feedback;

#[derive(Clone)]
pub struct View {
    pub document: Document,
    pub selection: Selection,
    /// The assembly, while the document is one of its components.
    pub outer: Option<Arc<Outer>>,
    /// The choices as a click would leave them.
    pub preview: Option<Layer<TileId>>,
    pub feedback: Arc<Feedback>,
    pub tints: Layer<Colour>,
    /// The hovered cell, and the tiles that its neighbours allow.
    pub possible: Option<(Cell, Vec<TileId>)>,
    /// The cells that constrain the hovered cell, if `Hover` asks for them.
    pub influences: Vec<Cell>,
    pub occurrences: Option<Occurrences>,
    pub tile_counts: Vec<usize>,
    /// How often each state occurs. Empty unless `Hover` asks for the counts.
    pub pattern_counts: Arc<Vec<usize>>,
    pub rule_report: Arc<RuleReport>,
    /// Why nothing can be generated or painted, if that is so.
    pub blocked: Option<Error>,
    pub faults: Arc<Faults>,
    pub notice: Option<Notice>,
    pub pace: Option<Pace>,
    /// From 0 to 1, while a full canvas is being matched to the sample.
    pub matching: Option<f32>,
    /// Matching was stopped, and can go on.
    pub can_resume: bool,
    pub undo: Option<String>,
    pub redo: Option<String>,
    pub unsaved: bool,
    pub work: WorkId,
    pub has_begun_work: bool,
}

impl View {
    /// What is saved: the document, or the assembly that it is a component of.
    pub fn whole(&self) -> &Document {
        self.outer.as_ref().map_or(&self.document, |outer| &outer.whole)
    }

    /// Whether the artist is being told that the canvas cannot be filled, or only with next to nothing.
    pub fn is_unfilled(&self) -> bool {
        let is_plain = self.faults.warning.is_some() && self.document.settings.seamless;
        self.blocked.is_some() || self.notice.as_ref().is_some_and(|notice| notice.is_unfilled) || is_plain
    }
}

impl Session {
    /// A view that costs no propagation, and whose overlays may lag.
    pub fn quick_view(&mut self) -> View {
        let Moment { document, selection, outer } = self.moment().clone();
        // Occurrences and pattern counts are left out during a run, which would outdate them in every frame.
        let hover = if self.playing.is_some() { Default::default() } else { self.hover };
        let pattern_counts = hover.wants_pattern_counts.then(|| self.facts.pattern_counts(&document));
        View {
            preview: self.preview.as_ref().map(|preview| preview.choices().clone()),
            feedback: Arc::new(self.feedback.clone()),
            tints: self.facts.tints_for(&document),
            possible: None,
            influences: Vec::new(),
            occurrences: hover.subject.and_then(|own| self.facts.occurrences(&document, own, hover.with_variants)),
            tile_counts: self.facts.tile_counts(&document),
            pattern_counts: pattern_counts.unwrap_or_default(),
            rule_report: self.facts.rule_report(&document),
            blocked: None,
            faults: Arc::default(),
            notice: self.notice.clone(),
            pace: self.pace(),
            matching: self.playing.as_ref().and_then(|playing| playing.generation.run.matching_progress()),
            can_resume: self.engine.can_resume(&document),
            undo: self.draft.as_ref().map(|draft| draft.label.as_str()).or(self.history.undo_label()).map(String::from),
            redo: self.history.redo_label().map(String::from),
            unsaved: self.is_unsaved(),
            work: self.work(),
            has_begun_work: self.has_begun_work,
            document,
            selection,
            outer,
        }
    }

    pub fn view(&mut self) -> View {
        if self.pace() == Some(Pace::Fill) {
            self.facts.forget_tints();
            return self.quick_view();
        }
        let document = self.document().clone();
        let waves = match self.engine.cache.of(&document) {
            Ok(waves) => waves,
            Err(error) => {
                self.facts.forget_tints();
                return View { blocked: Some(error), ..self.quick_view() };
            }
        };
        self.facts.update_tints(&document, waves, self.overlay);
        let cell = self.hover.cell.and_then(|pos| document.grid().cell(pos));
        let possible = cell.map(|cell| (cell, waves.alternatives_at(cell)));
        let influences = cell.filter(|_| self.hover.wants_influences).map_or(Vec::new(), |cell| waves.influences(cell));
        let faults = self.draft.is_none().then(|| self.facts.faults(&document, &mut self.engine.cache));
        View { possible, influences, faults: faults.unwrap_or_default(), ..self.quick_view() }
    }
}
