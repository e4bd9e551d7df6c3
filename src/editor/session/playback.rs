//! Running the generator a few milliseconds at a time, so that the worker stays free to listen.

use std::time::{Duration, Instant};

use super::{After, Draft, Edit, Notice, Session};
use crate::document::{Document, Run, Selection};
use crate::error::Result;
use crate::model::Paint;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// One tick.
    Step,
    /// Tick after tick, at the chosen speed.
    Play,
    Fill,
    FillSelection,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Speed {
    pub steps_per_tick: u32,
    pub ticks_per_second: u32,
}

impl Default for Speed {
    fn default() -> Self {
        Self { steps_per_tick: 1, ticks_per_second: 120 }
    }
}

pub(super) struct Playing {
    pub pace: Pace,
    run: Run,
    /// The number of steps that is due by now.
    due: usize,
    next_tick: Instant,
    furthest: (usize, Instant),
}

const SLICE: Duration = Duration::from_millis(15);

impl Playing {
    /// True when there is no more to do.
    fn advance(&mut self, speed: Speed) -> Result<bool> {
        let start = Instant::now();
        if self.pace == Pace::Play && self.run.recorded_steps() >= self.due {
            self.next_tick = self.next_tick.max(start.checked_sub(SLICE).unwrap_or(start));
            while self.next_tick <= start {
                self.due += speed.steps_per_tick as usize;
                self.next_tick += Duration::from_secs(1) / speed.ticks_per_second.max(1);
            }
        }
        for count in 1u32.. {
            if self.run.recorded_steps() >= self.due {
                self.furthest.1 = start;
                return Ok(self.pace == Pace::Step);
            }
            if self.run.step()? {
                return Ok(true);
            }
            if count.is_multiple_of(4) && start.elapsed() > SLICE {
                break;
            }
        }
        if self.run.high_water() > self.furthest.0 {
            self.furthest = (self.run.high_water(), start);
        }
        if self.furthest.1.elapsed() > Run::PATIENCE { Err(self.run.gave_up()) } else { Ok(false) }
    }
}

/// The document that the generator sees: a group being regenerated counts as paint in its cells.
fn sketched(document: &Document, selection: &Selection, after: After) -> Document {
    let mut sketched = document.clone();
    if let After::FillGroup(group) = after {
        let unpainted = selection.cells().filter(|&cell| document.paint.get(cell).is_none());
        sketched.paint.set_all(unpainted.map(|cell| (cell, Some(Paint::Group(group)))));
    }
    sketched
}

impl Session {
    /// Starts generating, as part of the draft if there is one.
    pub fn play(&mut self, pace: Pace) {
        self.stop();
        let mut draft = self.draft.take().unwrap_or_else(|| {
            self.notice = None;
            let label = if pace == Pace::Step { "step" } else { "generating" }.into();
            Draft { label, after: After::Nothing, paints: false, points: None, moment: self.history.present().clone() }
        });
        let document = &mut draft.moment.document;
        let is_finished = document.is_complete() && !self.can_resume(document);
        if is_finished && pace == Pace::Play {
            document.reroll(self.fresh_seed());
            self.tell(Notice::remark(
                "The picture was finished, so this is a new variation. Undo brings the old one back.",
            ));
        } else if document.timeline.is_rewound() {
            document.seed = self.fresh_seed();
        }
        if !document.is_complete()
            || self.can_resume(document)
            || self.possibilities.check_constraints(document).is_err()
        {
            match self.run_for(&sketched(document, &draft.moment.selection, draft.after), pace) {
                Ok(run) => {
                    document.record_edit();
                    let due = [self.speed.steps_per_tick as usize, 0, usize::MAX, usize::MAX][pace as usize];
                    self.playing =
                        Some(Playing { pace, run, due, next_tick: Instant::now(), furthest: (0, Instant::now()) });
                }
                Err(error) => self.report(&error),
            }
        } else if draft.after == After::Nothing {
            self.tell(Notice::remark("Every cell is decided. Erase some, or ask for a new variation."));
        }
        (self.draft, self.preview) = (Some(draft), None);
        if self.playing.is_none() {
            self.keep_draft();
        }
    }

    /// Going on with a paused run gives the same cells as if it had never paused.
    fn run_for(&mut self, document: &Document, pace: Pace) -> Result<Run> {
        let paused =
            self.paused.take().filter(|(_, from)| from.generates_like(document) && pace != Pace::FillSelection);
        let mut run = paused.map_or_else(|| self.possibilities.run(document), |(run, _)| Ok(run))?;
        if pace == Pace::FillSelection {
            run.keep_choices();
        }
        run.start_recording();
        Ok(run)
    }

    /// Whether a run has paused at just this document. One that is matching has every cell decided already.
    pub(super) fn can_resume(&self, document: &Document) -> bool {
        self.paused.as_ref().is_some_and(|(_, from)| from.generates_like(document))
    }

    pub(super) fn matching_progress(&self) -> Option<f32> {
        self.playing.as_ref()?.run.matching_progress()
    }

    pub fn pace(&self) -> Option<Pace> {
        self.playing.as_ref().map(|playing| playing.pace)
    }

    /// How long the worker may sleep before the next [`Self::tick`]. `None` if nothing is running.
    pub fn time_to_tick(&self) -> Option<Duration> {
        let playing = self.playing.as_ref()?;
        let is_waiting = playing.pace == Pace::Play && playing.run.recorded_steps() >= playing.due;
        Some(if is_waiting { playing.next_tick.saturating_duration_since(Instant::now()) } else { Duration::ZERO })
    }

    pub fn tick(&mut self) {
        let (Some(playing), Some(draft)) = (&mut self.playing, &mut self.draft) else { return };
        let outcome = playing.advance(self.speed);
        if playing.pace != Pace::FillSelection {
            draft.moment.document.choices = playing.run.choices().clone();
        }
        if let Err(error) = &outcome {
            self.report(error);
        }
        if outcome != Ok(false) {
            self.stop();
        }
    }

    pub fn run_to_end(&mut self) {
        while self.playing.is_some() {
            self.tick();
        }
    }

    /// Stops generating, and keeps what there is.
    pub fn stop(&mut self) {
        let Some(Playing { pace, mut run, .. }) = self.playing.take() else { return };
        let Some(mut draft) = self.draft.take() else { return };
        let document = &mut draft.moment.document;
        if pace == Pace::FillSelection {
            let filled = run.choices();
            document.choices.set_all(draft.moment.selection.cells().map(|cell| (cell, filled.get(cell))));
            let mut traced = sketched(document, &draft.moment.selection, draft.after);
            traced.trace_routes();
            document.routes = traced.routes;
            document.record_edit();
        } else {
            run.store_in(document);
        }
        // The search puts off some propagation, so an unfinished picture may hold choices that lead nowhere.
        if !run.is_finished() {
            self.settle(document);
            self.paused = (pace != Pace::FillSelection).then(|| (run, document.clone()));
        }
        draft.moment.document.annotate();
        self.draft = Some(draft);
        self.keep_draft();
    }

    /// Replays the timeline up to a step, given as a function of the position and the length.
    pub fn scrub(&mut self, step: impl FnOnce(usize, usize) -> usize) {
        self.stop();
        self.resume = None;
        let timeline = &self.history.present().document.timeline;
        let step = step(timeline.position(), timeline.steps());
        self.draft(Edit::plain("move on the timeline", move |document| document.scrub_to(step)));
    }
}
