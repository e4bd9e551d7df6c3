//! What the artist is told.

use super::examples::Example;
use crate::error::Error;
use crate::grid::Pos;
use crate::model::advice::Advice;
use crate::model::{Learning, Source};

/// The latest message. The next edit takes it away.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_problem: bool,
    pub place: Option<Pos>,
    /// The cell of the sample that the notice is about.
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
