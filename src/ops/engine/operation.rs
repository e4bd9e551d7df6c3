//! A change to a document, described so that it can be previewed, sent to another thread and undone.

use std::path::PathBuf;
use std::sync::Arc;

use rand::RngExt;
use rand_pcg::Pcg32;

use crate::document::{Document, Outer, Refusal, Selection, WaveCache};
use crate::error::{Error, Result};
use crate::grid::Cell;
use crate::model::GroupId;

/// What the editor generates once an operation is done, as part of the same undo step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum After {
    Nothing,
    /// Fills the cells that the operation has opened, if the picture was finished before.
    RefillIfFinished,
    Fill,
    /// Fills the selected cells and changes no other. With a group, the cells are filled as if painted with that.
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
    /// Why the operation fell short. The text stays on show after the pointer has moved on.
    pub problem: Option<String>,
}

/// What an operation works on, and what it has at hand.
pub(in crate::ops) struct Context<'a> {
    pub document: Document,
    pub selection: Selection,
    pub outer: Option<Arc<Outer>>,
    pub feedback: Feedback,
    pub after: After,
    pub cache: &'a mut WaveCache,
    pub seeds: &'a mut Pcg32,
    pub is_preview: bool,
    pub is_interactive: bool,
}

impl Context<'_> {
    /// In the editor, clears choices that still fit but would hide the effect of a change. The library and the command
    /// line do not refill by themselves, so there the choices stay.
    pub fn outdate_choices(&mut self) {
        if self.is_interactive {
            self.document.reroll(self.document.settings.seed);
        }
    }
}

/// A seed for a new variation, short enough to note down.
pub fn fresh_seed(seeds: &mut Pcg32) -> u64 {
    seeds.random_range(0..1_000_000)
}

type Change = dyn FnOnce(&mut Context<'_>) -> Result<()> + Send;

pub struct Operation {
    /// Follows the word "Undo" in the menu.
    pub label: String,
    /// The editor places a marker before the first of a series of such operations.
    pub paints: bool,
    after: After,
    change: Box<Change>,
}

impl Operation {
    pub(in crate::ops) fn new(label: &str, change: impl FnOnce(&mut Context) -> Result<()> + Send + 'static) -> Self {
        Self { label: label.into(), paints: false, after: After::Nothing, change: Box::new(change) }
    }

    pub(in crate::ops) fn infallible(label: &str, change: impl FnOnce(&mut Context) + Send + 'static) -> Self {
        Self::new(label, |context| {
            change(context);
            Ok(())
        })
    }

    /// A change to the document alone, which cannot fail.
    pub(in crate::ops) fn plain(label: &str, change: impl FnOnce(&mut Document) + Send + 'static) -> Self {
        Self::infallible(label, |context| change(&mut context.document))
    }

    /// Replaces the document with another that is made from it.
    pub(in crate::ops) fn replacing(
        label: &str,
        make: impl FnOnce(&Document) -> Result<Document> + Send + 'static,
    ) -> Self {
        Self::new(label, |context| {
            context.document = make(&context.document)?;
            Ok(())
        })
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

    /// Reports a failure as an error in the file that the operation's data came from.
    pub fn read_from(self, path: PathBuf) -> Self {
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
