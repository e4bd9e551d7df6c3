//! Starting from another source, and adding to the present source. Sources are compiled on the worker.

use std::path::{Path, PathBuf};

use crate::document::{ComponentId, Document, Moment, Settings};
use crate::editor::messages::{Rejected, Suggested};
use crate::editor::{Editor, Example, Question, Session, Stage};
use crate::error::Result;
use crate::formats::bundled::Entry;
use crate::formats::preferences::CustomSource;
use crate::grid::Pos;
use crate::model::analysis::Given;
use crate::model::{Ink, Paint, Source, advice};
use crate::ops::{self, Operation};

/// An empty canvas with the settings last used with the source's file, or else with suggested ones.
fn first_document(source: &Source, remembered: Option<CustomSource>) -> Result<(Document, Option<Suggested>)> {
    let with = |settings: Settings, preface: &str| {
        let document = settings.document(source)?;
        let plain = Settings { size: settings.size, seamless: settings.seamless, ..Settings::plain(source) };
        let differs = settings != plain || (preface.is_empty() && settings.size.is_some());
        let (summary, source_name) = (format!("{preface}{}", settings.summary(source)), source.name.clone());
        Ok((document, differs.then_some(Suggested { summary, source_name, learning: settings.learning })))
    };
    let as_before = remembered.and_then(|remembered| with(remembered.settings(source), "As last time. ").ok());
    as_before.map_or_else(|| with(Settings::suggested(source, &Given::default()), ""), Ok)
}

impl Editor {
    /// `path` is the file that the source came from.
    pub fn start_source(&mut self, source: Source, path: Option<PathBuf>) {
        let remembered = self.preferences.current.custom.iter().find(|own| Some(&own.path) == path.as_ref()).cloned();
        let compile = |_: &mut Session| {
            let outcome = first_document(&source, remembered);
            Ok(outcome.map_err(|error| Rejected { advice: advice::on_source(&source), source, error }))
        };
        self.on_worker(compile, |editor, outcome| match outcome {
            Ok((document, suggested)) => {
                editor.messages.suggested = suggested;
                editor.ask_if_unsaved(Question::Start(Box::new(document), path));
            }
            Err(rejected) => editor.messages.rejected = Some(rejected),
        });
    }

    pub fn pick_bundled(&mut self, entry: &'static Entry) {
        self.on_worker(|_| Ok(Question::Start(Box::new(entry.document()?), None)), Self::ask_if_unsaved);
    }

    pub fn try_example(&mut self, example: &'static Example) {
        self.on_worker(move |_| Ok(Question::Try(Box::new(example.document()?), example)), Self::ask_if_unsaved);
    }

    /// Starts from a source that is still to be drawn or given its rules.
    pub(super) fn design_source(&mut self, make: impl FnOnce() -> Result<Source> + Send + 'static) {
        let compile = |_: &mut Session| Document::new(make()?, None);
        self.on_worker(compile, |editor, document| {
            editor.display.stage = Stage::Sample;
            editor.ask_if_unsaved(Question::Start(Box::new(document), None));
        });
    }

    /// Adds a piece of these cells to the source, and opens the piece for drawing. `then` is given the new piece.
    pub(super) fn add_piece(
        &mut self,
        inks: impl FnOnce(&Moment) -> Vec<(Pos, Ink)> + Send + 'static,
        then: fn(&mut Self, Paint),
    ) {
        let add = |session: &mut Session| {
            let (source, name) = session.document().model.source_with_piece(&inks(session.moment()))?;
            session.apply(ops::source::replace("add piece", source));
            Ok(name)
        };
        self.on_worker(add, move |editor, name| {
            if let Some(piece) = editor.document().tiles().named(&name) {
                then(editor, piece);
            }
            (editor.display.stage, editor.display.shows_new_piece) = (Stage::Sample, true);
        });
    }

    /// Adds a component and chooses it. `add` runs on the worker, and gets the component chosen before as the parent.
    pub fn add_component(&mut self, add: impl FnOnce(Option<ComponentId>) -> Result<Operation> + Send + 'static) {
        let parent = self.document().assembly.as_ref().and_then(|own| Some(self.display.chosen_component(own)?.id));
        let add = move |session: &mut Session| {
            session.apply(add(parent)?);
            Ok(session.document().assembly()?.components.last().map(|component| component.id))
        };
        self.on_worker(add, |editor, newest| editor.display.component = newest);
    }

    /// Makes the chosen component the document, and then shows a stage of it.
    pub fn enter_component(&mut self, stage: Stage) {
        let assembly = self.document().assembly.as_ref();
        let Some(id) = assembly.and_then(|own| Some(self.display.chosen_component(own)?.id)) else { return };
        let enter = move |session: &mut Session| {
            session.apply(ops::component::enter(id));
            Ok(())
        };
        self.on_worker(enter, move |editor, ()| editor.display.stage = stage);
    }

    pub fn forget_custom(&mut self, path: &Path) {
        self.files.watch.take_if(|watch| watch.path == path);
        self.preferences.current.custom.retain(|custom| custom.path != path);
    }
}
