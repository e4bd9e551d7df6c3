//! A change to the document, described so that it can be previewed, drafted or committed.

use crate::document::{Document, Moment, Possibilities, Refusal};
use crate::error::Result;
use crate::grid::Cell;
use crate::model::GroupId;

/// What the generator does once an edit is made, as part of the same undo step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum After {
    Nothing,
    /// A finished picture follows a change of rules.
    RefillIfFinished,
    Fill,
    /// Fills the selected cells, and changes no other.
    FillSelection,
    /// The same, with their descent starting at a group.
    FillGroup(GroupId),
}

/// What an edit has to show besides its result.
#[derive(Clone, Debug, Default)]
pub struct Feedback {
    pub refused: Vec<Cell>,
    pub refusal: Option<Refusal>,
    /// Older paint that had to go.
    pub replaced: Vec<Cell>,
    pub remark: Option<String>,
    /// Stays on show after the pointer has moved on.
    pub problem: Option<String>,
}

/// What an edit has at hand.
pub struct Workshop<'a> {
    pub possibilities: &'a mut Possibilities,
    pub feedback: Feedback,
    pub is_preview: bool,
    pub fresh_seed: u64,
    /// How many of a growing gesture's points the moment holds already.
    pub points_applied: usize,
}

type Change = dyn FnOnce(&mut Moment, &mut Workshop<'_>) -> Result<()> + Send;

pub struct Edit {
    /// Follows the word "Undo".
    pub(super) label: String,
    pub(super) after: After,
    /// The first of a run of such edits gets a marker.
    pub(super) paints: bool,
    /// For a gesture that can be applied piece by piece, its number of points so far.
    pub(super) points: Option<usize>,
    pub(super) change: Box<Change>,
}

impl Edit {
    pub fn new(
        label: &str,
        change: impl FnOnce(&mut Moment, &mut Workshop<'_>) -> Result<()> + Send + 'static,
    ) -> Self {
        Self { label: label.into(), after: After::Nothing, paints: false, points: None, change: Box::new(change) }
    }

    /// An edit of the document alone, which cannot fail.
    pub fn plain(label: &str, change: impl FnOnce(&mut Document) + Send + 'static) -> Self {
        Self::new(label, |moment, _| {
            change(&mut moment.document);
            Ok(())
        })
    }

    /// An edit that makes a new document of the old one.
    pub fn replacing(label: &str, make: impl FnOnce(&Document) -> Result<Document> + Send + 'static) -> Self {
        Self::new(label, |moment, _| make(&moment.document).map(|document| moment.document = document))
    }

    pub fn then(self, after: After) -> Self {
        Self { after, ..self }
    }

    pub fn growing(self, points: usize) -> Self {
        Self { points: Some(points), ..self }
    }

    pub fn painting(self) -> Self {
        Self { paints: true, ..self }
    }
}
