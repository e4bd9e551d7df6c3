//! Applies an operation, and restores what must hold of every document.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::generation::{Generation, Region, update_derived, with_group_painted};
use super::operation::{After, Context, Feedback, Operation, fresh_seed};
use crate::document::{Document, Moment, Run, Selection, WaveCache, complete_pieces, place_objects};
use crate::error::{Error, Result};

pub struct Applied {
    pub moment: Moment,
    pub feedback: Feedback,
    pub after: After,
}

/// Applies operations and starts runs. The caller owns the document, and the engine only caches its waves.
pub struct Engine {
    pub cache: WaveCache,
    /// Set from another thread to end the deriving of waves.
    pub is_halting: Arc<AtomicBool>,
    /// A run that was stopped, with the document that it can go on from.
    paused: Option<(Run, Document)>,
    seeds: Pcg32,
    is_interactive: bool,
}

impl Engine {
    pub(in crate::ops) fn new() -> Self {
        let (cache, is_halting) = Default::default();
        Self { cache, is_halting, paused: None, seeds: Pcg32::seed_from_u64(0), is_interactive: false }
    }

    /// For the editor, which acts on [`After`]. `seed` starts the series of seeds for new variations.
    pub fn interactive(seed: u64) -> Self {
        Self { seeds: Pcg32::seed_from_u64(seed), is_interactive: true, ..Self::new() }
    }

    /// Takes in a document from a file or a source, with the changes that were asked for along with it.
    pub fn open(&mut self, document: Document, changes: Operation) -> Result<Document> {
        let mut document = self.change(changes, &Moment::of(document), false)?.moment.document;
        self.drop_what_does_not_fit(&mut document)?;
        complete_pieces(&mut document);
        document.trace_routes();
        // New objects wait for the run, whose seed may not be set yet.
        if !document.objects.placed.is_empty() {
            place_objects(&mut document);
        }
        Ok(document)
    }

    pub fn apply(&mut self, operation: Operation, before: &Moment) -> Result<Applied> {
        let (mut applied, old) = (self.change(operation, before, false)?, &before.document);
        let Moment { document, selection, .. } = &mut applied.moment;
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
            let problem = "Cells that break the rules are marked with a cross and left open";
            applied.feedback.problem = Some(format!("{problem}: {misfits} in all."));
        }
        Ok(applied)
    }

    /// The cells as [`Self::apply`] would leave them. The waves are rolled back afterwards, so hovering stays cheap.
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
            outer: before.outer.clone(),
            feedback: Feedback::default(),
            after: After::Nothing,
            cache: &mut self.cache,
            seeds: &mut self.seeds,
            is_preview,
            is_interactive: self.is_interactive,
        };
        operation.run(&mut context)?;
        let Context { document, selection, outer, feedback, after, .. } = context;
        Ok(Applied { moment: Moment { document, selection, outer }, feedback, after })
    }

    /// An error if the rules cannot fill even an empty canvas, or if finding that out was halted.
    pub fn check_rules(&mut self, document: &Document) -> Result<()> {
        self.cache.prepare(document, &|| self.is_halting.load(Ordering::Relaxed)).map(drop)
    }

    /// Fails only when halted. Rules that cannot fill the canvas are no error, since the next edit may mend them.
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

    /// Whether a run was stopped at just this document. That may be a full canvas, which was being matched.
    pub fn can_resume(&self, document: &Document) -> bool {
        self.paused.as_ref().is_some_and(|(_, from)| from.generates_like(document))
    }

    /// Whether generating would change anything.
    pub fn has_work(&mut self, document: &Document) -> bool {
        !document.is_complete() || self.can_resume(document) || self.cache.check_constraints(document).is_err()
    }

    /// Going on with a stopped run gives the same cells as if the run had never stopped.
    pub fn start(&mut self, document: &Document, region: Option<Region>) -> Result<Generation> {
        // Components are built whole, wherever a selection ends.
        let (mut document, region) = (document.clone(), region.filter(|_| document.assembly.is_none()));
        // With the old seed, generating from an earlier step would only repeat the timeline.
        if document.timeline.is_rewound() {
            document.settings.seed = fresh_seed(&mut self.seeds);
        }
        let paused = self.paused.take().filter(|(_, from)| from.generates_like(&document) && region.is_none());
        document.record_edit();
        let mut run = match paused {
            Some((run, _)) => run,
            None => Run::start(&mut self.cache, &with_group_painted(&document, region.as_ref()))?,
        };
        if region.is_some() {
            run.keep_choices();
        }
        Ok(Generation { run, document, region })
    }

    /// The document with all that has been generated, finished or not.
    pub fn stop(&mut self, mut generation: Generation) -> Document {
        // A whole picture is not given up for a mending that has failed or is still to be finished.
        if generation.run.is_mending() && !generation.run.is_finished() && generation.document.is_complete() {
            self.paused = Some((generation.run, generation.document.clone()));
            return generation.document;
        }
        let mut document = generation.document().clone();
        // The search puts off some propagation, so an unfinished picture may hold choices that lead nowhere.
        if !generation.run.is_finished() && self.cache.drop_what_does_not_fit(&mut document).is_ok() {
            update_derived(&mut document);
            self.paused = generation.region.is_none().then(|| (generation.run, document.clone()));
        }
        document
    }
}
