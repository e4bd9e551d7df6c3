//! What the artist is told.

use std::collections::BTreeSet;

use super::examples::Example;
use crate::document::{Document, whole_pieces};
use crate::error::Error;
use crate::grid::{Cell, Pos};
use crate::model::advice::Advice;
use crate::model::{Learning, Source};
use crate::ops::stamping::Remedy;
use crate::plural::{agreeing, counted, first_few};

/// The latest message. The next edit takes it away.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_problem: bool,
    pub place: Option<Pos>,
    /// The cell of the sample that the notice is about.
    pub in_sample: Option<Pos>,
    /// The generator has failed, so another size may help.
    pub is_unfilled: bool,
    /// The cells that lost their paint, which stay outlined for as long as the notice shows.
    pub removed: Vec<Cell>,
    pub remedies: Remedies,
}

/// What would let a stamp fit.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Remedies {
    pub offered: Vec<Remedy>,
    /// Part of the stamp did fit, and is the latest undo step.
    pub replaces_step: bool,
}

impl Notice {
    pub fn remark(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn no_colour(typed: &str) -> Self {
        Self::problem(format!("“{typed}” is no colour. Type a code such as #ff8800, or a name such as gold."))
    }

    pub fn problem(text: impl Into<String>) -> Self {
        Self { is_problem: true, ..Self::remark(text) }
    }

    /// Adds to a stroke's notice what older paint the stroke has cost. `replaced` are the cells that were in its way.
    pub fn with_removed_paint(
        notice: Option<Self>,
        before: &Document,
        after: &Document,
        replaced: &[Cell],
    ) -> Option<Self> {
        let is_lost = |&cell: &Cell| before.paint().get(cell).is_some() && after.paint().get(cell).is_none();
        let removed =
            Vec::from_iter(BTreeSet::from_iter(whole_pieces(before, replaced.to_vec()).into_iter().filter(is_lost)));
        let Some(&first) = removed.first() else { return notice };
        let paints = removed.iter().filter_map(|&cell| before.paint().get(cell));
        let names = BTreeSet::from_iter(paints.map(|paint| before.tiles().label(paint)));
        let (what, place) = (first_few(names.into_iter().collect()), before.grid().pos(first));
        let (cells, at) = (counted(removed.len(), "cell"), agreeing(removed.len(), "at", "the first at"));
        let loss =
            format!("Removed older paint that was in the way: {what}, in {cells}, {at} {place}. Undo brings it back.");
        let notice = notice.unwrap_or_default();
        Some(Self { text: format!("{} {loss}", notice.text).trim_start().into(), removed, ..notice })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Aside {
    Tip(&'static str),
    Warning(String),
}

/// A source that no rules could be made from, kept so that its advice can be followed.
pub struct Rejected {
    pub source: Source,
    pub error: Error,
    pub advice: Vec<Advice>,
}

/// The settings that were taken when a file was opened, for as long as the artist may want to take them back.
pub struct Suggested {
    pub summary: String,
    pub source_name: String,
    pub learning: Learning,
}

/// Messages that stay through edits, until they are dismissed or another source is chosen.
#[derive(Default)]
pub struct Messages {
    pub asides: Vec<Aside>,
    /// The example that the present source was started from.
    pub example: Option<&'static Example>,
    pub rejected: Option<Rejected>,
    pub suggested: Option<Suggested>,
    /// The text of each piece of advice that the artist has hidden.
    pub dismissed_advice: Vec<String>,
}

impl Messages {
    /// `None` once the source or its settings have changed.
    pub fn suggested_for(&self, source: &Source) -> Option<&Suggested> {
        self.suggested.as_ref().filter(|own| own.source_name == source.name && own.learning == source.learning)
    }
}
