//! What the window gets to see of the session.

use std::sync::Arc;

use super::insight::{Faults, Occurrences, Verdict};
use super::{Feedback, Pace, Session};
use crate::document::{Document, Selection};
use crate::error::Error;
use crate::grid::{Cell, Layer, Pos};
use crate::model::{Colour, Subject, TileId};

#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_problem: bool,
    pub place: Option<Pos>,
    /// The cell of the sample that it is about.
    pub in_sample: Option<Pos>,
}

impl Notice {
    pub fn remark(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_problem: false, place: None, in_sample: None }
    }

    pub fn no_colour(typed: &str) -> Self {
        Self::problem(format!("“{typed}” is no colour. Type a code such as #ff8800, or a name such as gold."))
    }

    pub fn problem(text: impl Into<String>) -> Self {
        Self { is_problem: true, ..Self::remark(text) }
    }
}

/// What the artist is looking at.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Hover {
    pub cell: Option<Pos>,
    /// A tile or pattern whose occurrences are to be shown.
    pub subject: Option<Subject>,
    /// Its turns and mirrors are shown too.
    pub with_variants: bool,
    pub wants_pattern_counts: bool,
    pub wants_influences: bool,
}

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
    pub verdict: Arc<Verdict>,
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
    pub fn glance(&mut self) -> View {
        let (moment, is_generating) = (self.moment().clone(), self.playing.is_some());
        View {
            preview: self.preview.as_ref().map(|preview| preview.choices.clone()),
            feedback: Arc::new(self.feedback.clone()),
            tints: self.insight.tints_for(&moment.document),
            possible: None,
            influences: Vec::new(),
            occurrences: self
                .hover
                .subject
                .filter(|_| !is_generating)
                .and_then(|s| self.insight.occurrences(&moment.document, s, self.hover.with_variants)),
            tile_counts: self.insight.tile_counts(&moment.document),
            pattern_counts: self
                .insight
                .pattern_counts(&moment.document, self.hover.wants_pattern_counts && !is_generating),
            verdict: self.insight.verdict(&moment.document),
            blocked: None,
            faults: Arc::default(),
            notice: self.notice.clone(),
            pace: self.pace(),
            matching: self.matching_progress(),
            can_resume: self.can_resume(&moment.document),
            undo: self.draft.as_ref().map(|draft| draft.label.as_str()).or(self.history.undo_label()).map(String::from),
            redo: self.history.redo_label().map(String::from),
            unsaved: self.is_unsaved(),
            document: moment.document,
            selection: moment.selection,
        }
    }

    pub fn view(&mut self) -> View {
        if matches!(self.pace(), Some(Pace::Fill | Pace::FillSelection)) {
            self.insight.forget_tints();
            return self.glance();
        }
        let document = self.document().clone();
        let waves = self.possibilities.of(&document);
        let blocked = waves.map(|waves| self.insight.update_tints(&document, waves, self.overlay)).err();
        if blocked.is_some() {
            self.insight.forget_tints();
        }
        let cell = self.hover.cell.and_then(|pos| document.grid().cell(pos)).filter(|_| blocked.is_none());
        let possible = cell.and_then(|cell| Some((cell, self.possibilities.of(&document).ok()?.alternatives_at(cell))));
        let influenced = cell.filter(|_| self.hover.wants_influences);
        let influences = influenced.and_then(|cell| Some(self.possibilities.of(&document).ok()?.influences(cell)));
        let faults = (self.draft.is_none() && blocked.is_none())
            .then(|| self.insight.faults(&document, &mut self.possibilities));
        View {
            blocked,
            possible,
            influences: influences.unwrap_or_default(),
            faults: faults.unwrap_or_default(),
            ..self.glance()
        }
    }
}
