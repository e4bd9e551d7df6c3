//! Turns gestures and runs of the generator into undo steps.

use std::time::Duration;

use super::facts::Facts;
use super::playback::{Pace, Playing, Speed};
use super::saved::{SavedStates, WorkId};
use crate::document::{Document, History, Moment};
use crate::editor::messages::Notice;
use crate::editor::tools::{Hover, Stroke};
use crate::error::Error;
use crate::ops::stamping::Stamp;
use crate::ops::{self, After, Applied, Engine, Feedback, Operation, Region};
use crate::render::Overlay;

/// A gesture in progress. It is shown instead of the present, and is one undo step once committed.
pub(super) struct Draft {
    pub label: String,
    after: After,
    paints: bool,
    /// For an incremental stroke, how many of its points the moment holds.
    points: Option<usize>,
    moment: Moment,
}

pub struct Session {
    pub engine: Engine,
    pub notice: Option<Notice>,
    pub overlay: Overlay,
    pub speed: Speed,
    saved: SavedStates,
    pub(super) history: History,
    pub(super) draft: Option<Draft>,
    pub(super) playing: Option<Playing>,
    pub(super) hover: Hover,
    pub(super) preview: Option<Document>,
    pub(super) feedback: Feedback,
    pub(super) facts: Facts,
    /// The stamp that the notice offers remedies for.
    pub(super) failed_stamp: Option<Stamp>,
    /// The artist has made something of the present source, beyond asking for variations.
    pub(super) has_begun_work: bool,
    /// The pace of a run that an edit has interrupted. The run goes on once the edit is committed.
    resume: Option<Pace>,
    last_edit_painted: bool,
    /// The run under way fills a source that was just picked, so its result does not count as unsaved work.
    fill_is_disposable: bool,
}

impl Session {
    /// `seed` starts the series of seeds for new variations.
    pub fn new(document: Document, seed: u64) -> Self {
        Self {
            engine: Engine::interactive(seed),
            notice: None,
            overlay: Overlay::default(),
            speed: Speed::default(),
            saved: SavedStates::new(document.clone()),
            history: History::new(document, History::MOST_BYTES),
            draft: None,
            playing: None,
            hover: Hover::default(),
            preview: None,
            feedback: Feedback::default(),
            facts: Facts::default(),
            failed_stamp: None,
            has_begun_work: false,
            resume: None,
            last_edit_painted: false,
            fill_is_disposable: false,
        }
    }

    /// The draft during a gesture, or else the present.
    pub fn moment(&self) -> &Moment {
        self.draft.as_ref().map_or(self.history.present(), |draft| &draft.moment)
    }

    pub fn document(&self) -> &Document {
        &self.moment().document
    }

    /// What is saved: the document, or the assembly that it is a component of.
    pub fn whole(&self) -> &Document {
        self.moment().whole()
    }

    /// Starts on another document, with a history of its own. If Escape halts the checks, it opens unchecked.
    pub fn open(&mut self, document: Document) {
        self.interrupt();
        let document = self.engine.open(document.clone(), Operation::all([])).unwrap_or(document);
        let old = std::mem::replace(self, Self::new(document, 0));
        (self.engine, self.overlay, self.speed) = (old.engine, old.overlay, old.speed);
    }

    /// Swaps in an empty canvas and fills it, as one undo step.
    pub fn start_from(&mut self, document: Document) {
        self.interrupt();
        self.draft(ops::canvas::replace(document).then(After::Fill));
        (self.fill_is_disposable, self.has_begun_work) = (self.draft.is_some(), false);
        self.commit();
    }

    /// Fills the first document of all, with nothing to undo.
    pub fn fill_first(&mut self) {
        self.play(Pace::Fill);
        while self.playing.is_some() {
            self.tick();
        }
        self.open(self.document().clone());
    }

    /// The piece of work that is on show.
    pub fn work(&self) -> WorkId {
        let depth = self.history.depth();
        if self.fill_is_disposable { WorkId(depth + 1) } else { self.saved.work_at(depth) }
    }

    /// `None` for work that no file holds.
    pub fn set_saved(&mut self, saved: Option<Document>) {
        self.saved.set(self.work(), saved);
    }

    pub fn is_unsaved(&self) -> bool {
        !self.fill_is_disposable && self.saved.get(self.work()) != Some(self.whole())
    }

    /// Like [`Self::is_unsaved`], but ignoring the seed and the generated cells.
    pub fn has_unsaved_work(&self) -> bool {
        self.is_unsaved()
            && self.saved.get(self.work()).map(Document::artists_work) != Some(self.whole().artists_work())
    }

    pub fn report(&mut self, error: &Error) {
        let in_sample = if let Error::Indivisible { place } = *error { Some(place) } else { None };
        let is_unfilled = matches!(error, Error::Impossible { .. } | Error::GaveUp { .. });
        self.notice =
            Some(Notice { place: error.place(), in_sample, is_unfilled, ..Notice::problem(error.to_string()) });
    }

    pub fn apply(&mut self, operation: Operation) {
        self.draft(operation);
        self.commit();
    }

    /// Shows the operation, applied to the present, in place of any earlier draft.
    pub fn draft(&mut self, operation: Operation) {
        self.draft_on(None, operation, None);
    }

    pub fn draft_stroke(&mut self, mut stroke: Stroke) {
        let points = stroke.is_incremental().then_some(stroke.points.len());
        let earlier = self.draft.take_if(|draft| draft.points.is_some() && points.is_some());
        let applied = earlier.as_ref().and_then(|draft| draft.points).unwrap_or(0);
        stroke.points.drain(..applied.saturating_sub(1).min(stroke.points.len()));
        self.draft_on(earlier.map(|draft| draft.moment), stroke.operation(), points);
    }

    fn draft_on(&mut self, earlier: Option<Moment>, operation: Operation, points: Option<usize>) {
        if let Some(playing) = &self.playing {
            self.resume = Some(playing.pace).filter(|&pace| pace != Pace::Step);
            self.stop();
        }
        let mut replaced = if earlier.is_some() { std::mem::take(&mut self.feedback.replaced) } else { Vec::new() };
        (self.feedback, self.preview, self.draft, self.notice) = Default::default();
        let (label, paints, mut start) = (operation.label.clone(), operation.paints, self.history.present().clone());
        if paints
            && !self.last_edit_painted
            && let Ok(marked) = self.engine.apply(ops::markers::place_before_painting(), &start)
        {
            start = marked.moment;
        }
        let outcome = self.engine.apply(operation, earlier.as_ref().unwrap_or(&start));
        let Applied { moment, mut feedback, after } = match outcome {
            Ok(applied) if self.engine.check_rules(&applied.moment.document) != Err(Error::Cancelled) => applied,
            Ok(_) | Err(Error::Cancelled) => return,
            Err(error) => return self.report(&error),
        };
        self.notice = feedback.problem.take().map(Notice::problem).or(feedback.remark.take().map(Notice::remark));
        replaced.append(&mut feedback.replaced);
        self.notice = Notice::with_removed_paint(self.notice.take(), &start.document, &moment.document, &replaced);
        self.feedback = Feedback { replaced, ..feedback };
        if moment.is_step_from(&start) || after != After::Nothing {
            self.draft = Some(Draft { label, after, paints, points, moment });
        }
    }

    /// Makes the draft the present.
    pub fn commit(&mut self) {
        if self.playing.is_some() {
            return;
        }
        let was_finished = self.history.present().document.is_complete();
        match self.draft.as_ref().map(|draft| draft.after) {
            Some(After::Fill | After::FillSelection(_)) => self.play(Pace::Fill),
            Some(After::RefillIfFinished) if was_finished => self.play(Pace::Fill),
            _ => self.add_draft_to_history(),
        }
        if let Some(pace) = self.resume.take().filter(|_| self.playing.is_none() && !self.document().is_complete()) {
            self.play(pace);
        }
    }

    fn add_draft_to_history(&mut self) {
        let Some(Draft { label, paints, moment, .. }) = self.draft.take() else { return };
        let moment = match ops::component::take_in(moment) {
            Ok(moment) => moment,
            Err(error) => return self.report(&error),
        };
        let fresh = std::mem::take(&mut self.fill_is_disposable).then(|| moment.document.clone());
        let present = self.history.present();
        if moment.is_step_from(present) {
            self.last_edit_painted = paints || (self.last_edit_painted && moment.document == present.document);
            self.history.commit(label, moment);
            self.saved.keep_between(self.history.oldest_depth(), self.history.depth() - 1);
        }
        match fresh {
            Some(fresh) => self.saved.set(WorkId(self.history.depth()), Some(fresh)),
            None => self.has_begun_work = self.has_begun_work || self.has_unsaved_work(),
        }
    }

    /// Stops the generator where it is, and drops a gesture in progress.
    pub fn interrupt(&mut self) {
        self.stop();
        (self.draft, self.resume, self.preview, self.feedback) = Default::default();
    }

    pub fn undo(&mut self) {
        self.move_in_history(History::undo);
    }

    pub fn redo(&mut self) {
        self.move_in_history(History::redo);
    }

    fn move_in_history(&mut self, go: fn(&mut History)) {
        self.interrupt();
        go(&mut self.history);
        (self.notice, self.last_edit_painted) = (None, false);
    }

    /// Notes what the pointer is over, and shows what a click would do there.
    pub fn hover(&mut self, hover: Hover, click: Option<Stroke>) {
        self.hover = hover;
        if self.draft.is_none() {
            let applied = click.and_then(|click| self.engine.preview(click.preview(), self.history.present()).ok());
            let shown = applied.map(|applied| (Some(applied.moment.document), applied.feedback));
            (self.preview, self.feedback) = shown.unwrap_or_default();
        }
    }

    /// Starts generating. During a gesture, the result joins the draft's undo step.
    pub fn play(&mut self, pace: Pace) {
        self.stop();
        let mut draft = self.draft.take().unwrap_or_else(|| {
            self.notice = None;
            let label = if pace == Pace::Step { "step" } else { "generating" }.into();
            Draft { label, after: After::Nothing, paints: false, points: None, moment: self.history.present().clone() }
        });
        let is_finished = draft.moment.document.is_complete() && !self.engine.can_resume(&draft.moment.document);
        if is_finished
            && pace == Pace::Play
            && let Ok(new) = self.engine.apply(ops::canvas::new_variation(), &draft.moment)
        {
            draft.moment = new.moment;
            let remark = "The picture was finished, so this is a new variation. Undo brings the old one back.";
            self.notice = Some(Notice::remark(remark));
        }
        let Moment { document, selection, .. } = &draft.moment;
        if self.engine.has_work(document) {
            let region = match draft.after {
                After::FillSelection(group) => Some(Region { cells: selection.clone(), group }),
                _ => None,
            };
            match self.engine.start(document, region) {
                Ok(generation) => self.playing = Some(Playing::new(generation, pace, self.speed)),
                Err(error) => self.report(&error),
            }
        } else if draft.after == After::Nothing {
            self.notice = Some(Notice::remark("Every cell is decided. Erase some, or ask for a new variation."));
        }
        (self.draft, self.preview) = (Some(draft), None);
        if self.playing.is_none() {
            self.add_draft_to_history();
        }
    }

    pub fn play_or_pause(&mut self) {
        if self.playing.is_some() { self.stop() } else { self.play(Pace::Play) }
    }

    /// Most steps are over within the first tick, and then the next key press finds the step done.
    pub fn step(&mut self) {
        self.play(Pace::Step);
        self.tick();
    }

    pub fn pace(&self) -> Option<Pace> {
        self.playing.as_ref().map(|playing| playing.pace)
    }

    /// How long the worker may sleep before the next [`Self::tick`]. `None` if nothing is running.
    pub fn time_to_tick(&self) -> Option<Duration> {
        self.playing.as_ref().map(Playing::time_to_tick)
    }

    pub fn tick(&mut self) {
        let (Some(playing), Some(draft)) = (&mut self.playing, &mut self.draft) else { return };
        let outcome = playing.advance(self.speed);
        draft.moment.document = playing.generation.quick_document();
        if let Err(error) = &outcome {
            self.report(error);
        }
        if outcome != Ok(false) {
            self.stop();
        }
    }

    /// Stops generating, and keeps the cells decided so far.
    pub fn stop(&mut self) {
        if let (Some(playing), Some(draft)) = (self.playing.take(), &mut self.draft) {
            draft.moment.document = self.engine.stop(playing.generation);
            self.add_draft_to_history();
        }
    }

    /// Replays the timeline up to a step, given as a function of the position and the length.
    pub fn scrub(&mut self, step: impl FnOnce(usize, usize) -> usize) {
        self.stop();
        self.resume = None;
        let timeline = &self.history.present().document.timeline;
        self.draft(ops::canvas::scrub_to(step(timeline.position(), timeline.steps())));
    }
}
