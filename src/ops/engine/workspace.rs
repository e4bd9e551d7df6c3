//! One document with its engine, for callers that need no undo.

use super::apply::Engine;
use super::generation::Generation;
use super::operation::Operation;
use crate::document::{Document, Limits, Moment, Run};
use crate::error::{Error, Result};

pub struct Workspace {
    document: Document,
    engine: Engine,
    /// Kept between steps, so that stepping gives the same cells as filling.
    generation: Option<Generation>,
}

impl Workspace {
    pub fn open(document: Document, changes: impl IntoIterator<Item = Operation>) -> Result<Self> {
        let mut engine = Engine::new();
        Ok(Self { document: engine.open(document, Operation::all(changes))?, engine, generation: None })
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn into_document(self) -> Document {
        self.document
    }

    /// Refuses new rules that cannot fill the canvas. After an error the document is as it was.
    pub fn apply(&mut self, operation: Operation) -> Result<()> {
        let changed = self.engine.apply(operation, &Moment::of(self.document.clone()))?.moment.document;
        if !changed.has_rules_of(&self.document) {
            self.engine.check_rules(&changed)?;
        }
        (self.document, self.generation) = (changed, None);
        Ok(())
    }

    /// Lets `advance` drive the run, and stores the cells decided so far. After an error the document is as it was.
    pub fn generate<T>(&mut self, advance: impl FnOnce(&mut Run) -> Result<T>) -> Result<T> {
        let mut generation = self.generation.take().map_or_else(|| self.engine.start(&self.document, None), Ok)?;
        let outcome = advance(&mut generation.run)?;
        self.document = generation.document().clone();
        self.generation = (!generation.run.is_finished()).then_some(generation);
        Ok(outcome)
    }
}

/// The document with every open cell decided.
pub fn fill(document: &Document, limits: Limits) -> Result<Document> {
    let mut workspace = Workspace::open(document.clone(), [])?;
    workspace.generate(|run| run.finish(limits, |_| Ok(())))?;
    Ok(workspace.into_document())
}

/// The document as it is, and then variations of it from the next seeds, filled, so that there are `count` in all.
pub fn with_variations(document: &Document, count: u32, is_cancelled: &dyn Fn() -> bool) -> Result<Vec<Document>> {
    let mut all = vec![document.clone()];
    for number in 1..count {
        let seed = document.settings.seed.wrapping_add(number.into());
        let mut workspace = Workspace::open(document.clone(), [Operation::plain("", move |own| own.reroll(seed))])?;
        let watch = |_: &mut Run| if is_cancelled() { Err(Error::Cancelled) } else { Ok(()) };
        workspace.generate(|run| run.finish(Limits::default(), watch))?;
        all.push(workspace.into_document());
    }
    Ok(all)
}
