//! A change to a document, described so that it can be previewed, sent to another thread and undone.

use std::path::PathBuf;

use rand::RngExt;
use rand_pcg::Pcg32;

use crate::document::{Document, Refusal, Selection, WaveCache};
use crate::error::{Error, Result};
use crate::grid::Cell;
use crate::model::GroupId;

/// What the editor generates once an operation is done, as part of the same undo step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum After {
    Nothing,
    /// A finished picture follows a change of rules.
    RefillIfFinished,
    Fill,
    /// Fills the selected cells and changes no other. With a group, they are filled as if painted with it.
    FillSelection(Option<GroupId>),
}

/// What an operation has to show besides its result.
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

/// What an operation works on, and what it has at hand.
pub(in crate::ops) struct Context<'a> {
    pub document: Document,
    pub selection: Selection,
    pub feedback: Feedback,
    pub after: After,
    pub cache: &'a mut WaveCache,
    pub seeds: &'a mut Pcg32,
    pub is_preview: bool,
    pub is_interactive: bool,
}

impl Context<'_> {
    pub fn fresh_seed(&mut self) -> u64 {
        fresh_seed(self.seeds)
    }

    /// Clears choices that still fit but would hide a change. Only the editor generates anew by itself, so a
    /// program's choices stay until it asks for others.
    pub fn outdate_choices(&mut self) {
        if self.is_interactive {
            self.document.reroll(self.document.settings.seed);
        }
    }
}

/// Short enough to note down.
pub fn fresh_seed(seeds: &mut Pcg32) -> u64 {
    seeds.random_range(0..1_000_000)
}

type Change = dyn FnOnce(&mut Context<'_>) -> Result<()> + Send;

pub struct Operation {
    /// Follows the word "Undo".
    pub label: String,
    /// The editor places a marker before the first of a series of such operations.
    pub paints: bool,
    after: After,
    change: Box<Change>,
}

impl Operation {
    pub(in crate::ops) fn new(
        label: &str,
        change: impl FnOnce(&mut Context<'_>) -> Result<()> + Send + 'static,
    ) -> Self {
        Self { label: label.into(), paints: false, after: After::Nothing, change: Box::new(change) }
    }

    /// A change to the document alone, which cannot fail.
    pub(in crate::ops) fn plain(label: &str, change: impl FnOnce(&mut Document) + Send + 'static) -> Self {
        Self::new(label, |context| {
            change(&mut context.document);
            Ok(())
        })
    }

    /// Makes a new document of the old one.
    pub(in crate::ops) fn replacing(
        label: &str,
        make: impl FnOnce(&Document) -> Result<Document> + Send + 'static,
    ) -> Self {
        Self::new(label, |context| make(&context.document).map(|document| context.document = document))
    }

    /// An operation that is chosen only when its turn comes, going by the document and the selection as they are then.
    pub fn deferred(label: &str, choose: impl FnOnce(&Document, &Selection) -> Result<Self> + Send + 'static) -> Self {
        Self::new(label, |context| choose(&context.document, &context.selection)?.run(context))
    }

    /// Several operations as one. Cells that no longer fit are dropped only after the last.
    pub fn all(operations: impl IntoIterator<Item = Self>) -> Self {
        let operations = Vec::from_iter(operations);
        Self::new("", |context| operations.into_iter().try_for_each(|operation| operation.run(context)))
    }

    pub fn labelled(self, label: &str) -> Self {
        Self { label: label.into(), ..self }
    }

    /// Puts a failure down to the file that the operation's data came from.
    pub fn blaming(self, path: PathBuf) -> Self {
        Self::new(&self.label.clone(), |context| self.run(context).map_err(|error| Error::read(path, error)))
    }

    pub fn then(self, after: After) -> Self {
        Self { after, ..self }
    }

    pub(in crate::ops) fn run(self, context: &mut Context<'_>) -> Result<()> {
        (self.change)(context)?;
        if self.after != After::Nothing {
            context.after = self.after;
        }
        Ok(())
    }
}
