//! The document, its history and its generator. All slow work happens here, on the worker.

mod edit;
mod insight;
mod playback;
mod view;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

pub use edit::{After, Edit, Feedback, Workshop};
pub use playback::{Pace, Speed};
pub use view::{Hover, Notice, View};

use crate::document::{Document, History, Moment, Possibilities, Run, Selection};
use crate::error::{Error, Result};
use crate::render::Overlay;
use insight::Insight;
use playback::Playing;

/// A gesture in progress. It is shown instead of the present, and is one undo step once committed.
struct Draft {
    label: String,
    after: After,
    paints: bool,
    points: Option<usize>,
    moment: Moment,
}

pub struct Session {
    history: History,
    draft: Option<Draft>,
    possibilities: Possibilities,
    /// A run that has paused, with the document that it can go on from.
    paused: Option<(Run, Document)>,
    playing: Option<Playing>,
    /// Generating that an edit has interrupted.
    resume: Option<Pace>,
    last_edit_painted: bool,
    /// What closing the editor would not lose.
    saved: Option<Document>,
    /// The fill under way is that of a source just picked, and so is nothing to lose.
    fill_is_disposable: bool,
    seeds: Pcg32,
    hover: Hover,
    preview: Option<Document>,
    feedback: Feedback,
    insight: Insight,
    notice: Option<Notice>,
    /// Set from the window's thread on Escape, so that a long edit can end before the worker gets to that request.
    pub(super) is_halting: Arc<AtomicBool>,
    pub overlay: Overlay,
    pub speed: Speed,
}

impl Session {
    /// `seed` starts the series of seeds for new variations.
    pub fn new(document: Document, seed: u64) -> Self {
        Self {
            saved: Some(document.clone()),
            history: History::new(document, History::MOST_BYTES),
            draft: None,
            possibilities: Possibilities::default(),
            paused: None,
            playing: None,
            resume: None,
            last_edit_painted: false,
            fill_is_disposable: false,
            seeds: Pcg32::seed_from_u64(seed),
            hover: Hover::default(),
            preview: None,
            feedback: Feedback::default(),
            insight: Insight::default(),
            notice: None,
            is_halting: Arc::default(),
            overlay: Overlay::default(),
            speed: Speed::default(),
        }
    }

    /// What is on show: the draft if there is one.
    pub fn moment(&self) -> &Moment {
        self.draft.as_ref().map_or(self.history.present(), |draft| &draft.moment)
    }

    pub fn document(&self) -> &Document {
        &self.moment().document
    }

    #[cfg(feature = "internals")]
    pub fn possibilities(&mut self) -> &mut Possibilities {
        &mut self.possibilities
    }

    /// Starts on another document, with a history of its own.
    pub fn open(&mut self, mut document: Document) {
        self.interrupt();
        self.settle(&mut document);
        let is_halting = self.is_halting.clone();
        *self = Self { is_halting, overlay: self.overlay, speed: self.speed, ..Self::new(document, self.fresh_seed()) };
    }

    /// Swaps in an empty canvas and fills it, as one undo step.
    pub fn start_from(&mut self, document: Document) {
        self.interrupt();
        self.edit(Edit::plain("change of source", |present| *present = document).then(After::Fill));
        self.fill_is_disposable = self.playing.is_some();
    }

    /// Fills the first document of all, with nothing to undo.
    pub fn fill_first(&mut self) {
        self.play(Pace::Fill);
        self.run_to_end();
        self.open(self.document().clone());
    }

    pub fn is_unsaved(&self) -> bool {
        !self.fill_is_disposable && self.saved.as_ref() != Some(self.document())
    }

    /// Whether more is unsaved than which variation is on show.
    pub fn has_unsaved_work(&self) -> bool {
        let blank = |document: &Document| {
            let mut blank = document.clone();
            blank.reroll(0);
            blank.objects_mut().seed = 0;
            blank
        };
        self.is_unsaved() && self.saved.as_ref().map(blank) != Some(blank(self.document()))
    }

    pub fn set_saved(&mut self, saved: Option<Document>) {
        self.saved = saved;
    }

    fn fresh_seed(&mut self) -> u64 {
        self.seeds.random_range(0..1_000_000)
    }

    pub fn tell(&mut self, notice: Notice) {
        self.notice = Some(notice);
    }

    pub fn report(&mut self, error: &Error) {
        self.tell(Notice {
            text: error.to_string(),
            is_problem: true,
            place: error.place(),
            in_sample: if let Error::Indivisible { place } = *error { Some(place) } else { None },
        });
    }

    pub fn edit(&mut self, edit: Edit) {
        self.draft(edit);
        self.commit();
    }

    /// Shows the edit, applied to the present, in place of any earlier draft.
    pub fn draft(&mut self, edit: Edit) {
        if let Some(playing) = &self.playing {
            self.resume = Some(playing.pace).filter(|&pace| pace != Pace::Step);
            self.stop();
        }
        let Edit { label, after, paints, points, change } = edit;
        let (mut moment, fresh_seed) = (self.history.present().clone(), self.fresh_seed());
        if paints && !self.last_edit_painted {
            moment.document.place_automatic_marker();
        }
        let (marked, mut points_applied) = (moment.clone(), 0);
        if let Some(Draft { moment: earlier, points: Some(applied), .. }) =
            self.draft.take().filter(|_| points.is_some())
        {
            (moment, points_applied) = (earlier, applied);
        }
        let mut workshop = Workshop {
            possibilities: &mut self.possibilities,
            feedback: Feedback::default(),
            is_preview: false,
            points_applied,
            fresh_seed,
        };
        let outcome = change(&mut moment, &mut workshop);
        (self.feedback, self.preview, self.draft) = (workshop.feedback, None, None);
        self.notice =
            self.feedback.problem.take().map(Notice::problem).or(self.feedback.remark.take().map(Notice::remark));
        if let Err(error) = outcome {
            return self.report(&error);
        }
        let is_halting = || self.is_halting.load(Ordering::Relaxed);
        if let Err(Error::Cancelled) = self.possibilities.prepare(&moment.document, &is_halting) {
            return;
        }
        self.tidy(&mut moment);
        let moved = moment.document.timeline.position() != marked.document.timeline.position();
        self.draft = (moment != marked || moved || after != After::Nothing).then_some(Draft {
            label,
            after,
            paints,
            points,
            moment,
        });
    }

    /// Restores what must hold of every moment, whatever the edit did.
    fn tidy(&mut self, Moment { document, selection }: &mut Moment) {
        let before = self.history.present().document.clone();
        self.settle(document);
        document.annotate();
        if document.size != before.size {
            *selection = Selection::default();
        }
        if document.choices != before.choices && document.timeline.position() == before.timeline.position() {
            document.record_edit();
        }
        if document.misfits.filled() > before.misfits.filled() {
            let count = document.misfits.filled();
            self.tell(Notice::problem(format!(
                "Cells that break the rules are marked with a cross and left open: {count} in all."
            )));
        }
    }

    /// Rules that cannot fill any canvas may be a step on the way to others, so they are kept, and the view says so.
    fn settle(&mut self, document: &mut Document) {
        let _: Result<()> = self.possibilities.settle(document);
    }

    /// Makes the draft the present.
    pub fn commit(&mut self) {
        if self.playing.is_some() {
            return;
        }
        let was_finished = self.history.present().document.is_complete();
        match self.draft.as_ref().map(|draft| draft.after) {
            Some(After::Fill) => self.play(Pace::Fill),
            Some(After::RefillIfFinished) if was_finished => self.play(Pace::Fill),
            // Components are built whole, wherever the selection ends.
            Some(After::FillSelection | After::FillGroup(_)) if self.document().model.is_assembly() => {
                self.play(Pace::Fill)
            }
            Some(After::FillSelection | After::FillGroup(_)) => self.play(Pace::FillSelection),
            _ => self.keep_draft(),
        }
        if let Some(pace) = self.resume.take().filter(|_| self.playing.is_none() && !self.document().is_complete()) {
            self.play(pace);
        }
    }

    fn keep_draft(&mut self) {
        let Some(Draft { label, paints, moment, .. }) = self.draft.take() else { return };
        if std::mem::take(&mut self.fill_is_disposable) {
            self.saved = Some(moment.document.clone());
        }
        let present = self.history.present();
        if moment != *present || moment.document.timeline.position() != present.document.timeline.position() {
            self.last_edit_painted = paints || (self.last_edit_painted && moment.document == present.document);
            self.history.commit(label, moment);
        }
    }

    /// Stops the generator where it is, and drops a gesture in progress.
    pub fn interrupt(&mut self) {
        self.stop();
        (self.draft, self.resume, self.preview, self.feedback) = Default::default();
    }

    pub fn dismiss_notice(&mut self) {
        self.notice = None;
    }

    pub fn undo(&mut self) {
        self.travel(History::undo);
    }

    pub fn redo(&mut self) {
        self.travel(History::redo);
    }

    fn travel(&mut self, go: fn(&mut History)) {
        self.interrupt();
        go(&mut self.history);
        (self.notice, self.last_edit_painted) = (None, false);
    }

    /// Notes what the pointer is over, and shows what a click would do there.
    pub fn hover(&mut self, hover: Hover, click: Option<Edit>) {
        self.hover = hover;
        if self.draft.is_some() {
            return;
        }
        (self.preview, self.feedback) = Default::default();
        let Some(click) = click else { return };
        let (present, mut moment) = (&self.history.present().document, self.history.present().clone());
        let outcome = self.possibilities.trial(present, |possibilities| {
            let mut workshop = Workshop {
                possibilities,
                feedback: Feedback::default(),
                is_preview: true,
                fresh_seed: 0,
                points_applied: 0,
            };
            (click.change)(&mut moment, &mut workshop).map(|()| workshop.feedback)
        });
        if let Ok(feedback) = outcome {
            moment.document.complete_pieces();
            (self.preview, self.feedback) = (Some(moment.document), feedback);
        }
    }
}
