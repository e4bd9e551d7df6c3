//! What the window gets to see of the session.

use std::sync::Arc;

use super::facts::{Faults, Occurrences, RuleReport};
use super::gestures::Session;
use super::notice::Notice;
use super::playback::Pace;
use crate::document::{Document, Selection};
use crate::error::Error;
use crate::grid::{Cell, Layer};
use crate::model::{Colour, TileId};
use crate::ops::Feedback;

#[derive(Clone)]
pub struct View {
    pub document: Document,
    pub selection: Selection,
    /// The choices as a click would leave them.
    pub preview: Option<Layer<TileId>>,
    pub feedback: Arc<Feedback>,
    pub tints: Layer<Colour>,
    /// The hovered cell, and the tiles that its neighbours allow.
    pub possible: Option<(Cell, Vec<TileId>)>,
    /// The cells that constrain the hovered one, if they were asked for.
    pub influences: Vec<Cell>,
    pub occurrences: Option<Occurrences>,
    pub tile_counts: Vec<usize>,
    /// By state. Empty unless it was asked for.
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
}

impl Session {
    /// A view that costs no propagation, and whose overlays may lag.
    pub fn quick_view(&mut self) -> View {
        let (moment, is_generating) = (self.moment().clone(), self.playing.is_some());
        View {
            preview: self.preview.as_ref().map(|preview| preview.choices().clone()),
            feedback: Arc::new(self.feedback.clone()),
            tints: self.facts.tints_for(&moment.document),
            possible: None,
            influences: Vec::new(),
            occurrences: self
                .hover
                .subject
                .filter(|_| !is_generating)
                .and_then(|s| self.facts.occurrences(&moment.document, s, self.hover.with_variants)),
            tile_counts: self.facts.tile_counts(&moment.document),
            pattern_counts: self
                .facts
                .pattern_counts(&moment.document, self.hover.wants_pattern_counts && !is_generating),
            rule_report: self.facts.rule_report(&moment.document),
            blocked: None,
            faults: Arc::default(),
            notice: self.notice.clone(),
            pace: self.pace(),
            matching: self.playing.as_ref().and_then(|playing| playing.generation.run.matching_progress()),
            can_resume: self.engine.can_resume(&moment.document),
            undo: self.draft.as_ref().map(|draft| draft.label.as_str()).or(self.history.undo_label()).map(String::from),
            redo: self.history.redo_label().map(String::from),
            unsaved: self.is_unsaved(),
            document: moment.document,
            selection: moment.selection,
        }
    }

    pub fn view(&mut self) -> View {
        if self.pace() == Some(Pace::Fill) {
            self.facts.forget_tints();
            return self.quick_view();
        }
        let document = self.document().clone();
        let waves = self.engine.cache.of(&document);
        let blocked = waves.map(|waves| self.facts.update_tints(&document, waves, self.overlay)).err();
        if blocked.is_some() {
            self.facts.forget_tints();
        }
        let cell = self.hover.cell.and_then(|pos| document.grid().cell(pos)).filter(|_| blocked.is_none());
        let possible = cell.and_then(|cell| Some((cell, self.engine.cache.of(&document).ok()?.alternatives_at(cell))));
        let influenced = cell.filter(|_| self.hover.wants_influences);
        let influences = influenced.and_then(|cell| Some(self.engine.cache.of(&document).ok()?.influences(cell)));
        let faults =
            (self.draft.is_none() && blocked.is_none()).then(|| self.facts.faults(&document, &mut self.engine.cache));
        View {
            blocked,
            possible,
            influences: influences.unwrap_or_default(),
            faults: faults.unwrap_or_default(),
            ..self.quick_view()
        }
    }
}
