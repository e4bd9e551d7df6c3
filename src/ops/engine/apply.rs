//! Applies an operation, and restores what must hold of every document.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::generation::{Generation, Region, update_derived};
use super::operation::{After, Context, Feedback, Operation, fresh_seed};
use crate::document::{Document, Moment, Run, Selection, WaveCache, complete_pieces};
use crate::error::{Error, Result};

/// The outcome of an operation.
pub struct Applied {
    pub moment: Moment,
    pub feedback: Feedback,
    pub after: After,
}

/// Holds no document, only what makes work on the next one fast.
pub struct Engine {
    pub cache: WaveCache,
    /// Set from another thread to end the deriving of waves.
    pub is_halting: Arc<AtomicBool>,
    /// A run that was stopped, with the document that it can go on from.
    paused: Option<(Run, Document)>,
    seeds: Pcg32,
    is_interactive: bool,
}

impl Default for Engine {
    fn default() -> Self {
        let (cache, is_halting, paused) = Default::default();
        Self { cache, is_halting, paused, seeds: Pcg32::seed_from_u64(0), is_interactive: false }
    }
}

impl Engine {
    /// For the editor, which acts on [`After`]. `seed` starts the series of seeds for new variations.
    pub fn interactive(seed: u64) -> Self {
        Self { seeds: Pcg32::seed_from_u64(seed), is_interactive: true, ..Self::default() }
    }

    /// Takes in a document from a file or a source, with the changes that were asked for along with it.
    pub fn open(&mut self, document: Document, changes: Operation) -> Result<Document> {
        let mut document = self.change(changes, &Moment::of(document), false)?.moment.document;
        self.drop_what_does_not_fit(&mut document)?;
        update_derived(&mut document);
        Ok(document)
    }

    pub fn apply(&mut self, operation: Operation, before: &Moment) -> Result<Applied> {
        let (mut applied, old) = (self.change(operation, before, false)?, &before.document);
        let Moment { document, selection } = &mut applied.moment;
        if document.generates_like(old) && Arc::ptr_eq(&document.objects, &old.objects) {
            return Ok(applied);
        }
        // The seed and the order have no say in what fits, and finding out what fits takes long on a full canvas.
        let has_same_rules = Arc::ptr_eq(&document.steering, &old.steering) && document.has_rules_of(old);
        if !(has_same_rules && document.layers == old.layers && document.assembly == old.assembly) {
            self.drop_what_does_not_fit(document)?;
        }
        update_derived(document);
        if document.size() != old.size() {
            *selection = Selection::default();
        }
        if document.choices() != old.choices() && document.timeline.position() == old.timeline.position() {
            document.record_edit();
        }
        let misfits = document.layers.misfits().filled();
        if misfits > old.layers.misfits().filled() {
            let problem =
                format!("Cells that break the rules are marked with a cross and left open: {misfits} in all.");
            applied.feedback.problem = Some(problem);
        }
        Ok(applied)
    }

    /// The cells as [`Self::apply`] would leave them. The waves go back to `before` from their trail.
    pub fn preview(&mut self, operation: Operation, before: &Moment) -> Result<Applied> {
        self.cache.begin_trial(&before.document);
        let outcome = self.change(operation, before, true);
        self.cache.end_trial();
        let mut applied = outcome?;
        complete_pieces(&mut applied.moment.document);
        Ok(applied)
    }

    fn change(&mut self, operation: Operation, before: &Moment, is_preview: bool) -> Result<Applied> {
        let mut context = Context {
            document: before.document.clone(),
            selection: before.selection.clone(),
            feedback: Feedback::default(),
            after: After::Nothing,
            cache: &mut self.cache,
            seeds: &mut self.seeds,
            is_preview,
            is_interactive: self.is_interactive,
        };
        operation.run(&mut context)?;
        let Context { document, selection, feedback, after, .. } = context;
        Ok(Applied { moment: Moment { document, selection }, feedback, after })
    }

    /// An error if the rules cannot fill even an empty canvas, or if finding that out was halted.
    pub fn check_rules(&mut self, document: &Document) -> Result<()> {
        self.cache.prepare(document, &|| self.is_halting.load(Ordering::Relaxed)).map(drop)
    }

    /// Fails only when halted. Rules that cannot fill the canvas may be a step towards better rules, so they are no error.
    fn drop_what_does_not_fit(&mut self, document: &mut Document) -> Result<()> {
        if document.paint().is_empty() && document.choices().is_empty() {
            return Ok(());
        }
        match self.check_rules(document) {
            Ok(()) => self.cache.drop_what_does_not_fit(document),
            Err(Error::Cancelled) => Err(Error::Cancelled),
            Err(_) => Ok(()),
        }
    }

    /// Whether a run was stopped at just this document. A run that is matching has every cell decided already.
    pub fn can_resume(&self, document: &Document) -> bool {
        self.paused.as_ref().is_some_and(|(_, from)| from.generates_like(document))
    }

    /// Whether generating would change anything.
    pub fn has_work(&mut self, document: &Document) -> bool {
        !document.is_complete() || self.can_resume(document) || self.cache.check_constraints(document).is_err()
    }

    /// Going on with a stopped run gives the same cells as if it had never stopped.
    pub fn start(&mut self, document: &Document, region: Option<Region>) -> Result<Generation> {
        // Components are built whole, wherever a selection ends.
        let (mut document, region) = (document.clone(), region.filter(|_| document.assembly.is_none()));
        // With the old seed, generating from an earlier step would only repeat the timeline.
        if document.timeline.is_rewound() {
            document.settings.seed = fresh_seed(&mut self.seeds);
        }
        let paused = self.paused.take().filter(|(_, from)| from.generates_like(&document) && region.is_none());
        Generation::start(&mut self.cache, document, region, paused.map(|(run, _)| run))
    }

    /// The document with all that has been generated, finished or not.
    pub fn stop(&mut self, mut generation: Generation) -> Document {
        let mut document = generation.document().clone();
        // The search puts off some propagation, so an unfinished picture may hold choices that lead nowhere.
        if !generation.run.is_finished() && self.cache.drop_what_does_not_fit(&mut document).is_ok() {
            update_derived(&mut document);
            self.paused = generation.into_resumable().map(|run| (run, document.clone()));
        }
        document
    }
}
