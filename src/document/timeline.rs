//! The generator's steps, kept so that they can be replayed. The timeline moves choices only; paint stays.

use std::sync::Arc;

use super::Document;
use crate::grid::{Cell, Layer};
use crate::model::TileId;

/// Steps taken in one go, from a known picture.
#[derive(Clone, Debug, Default)]
pub struct Recording {
    start: Layer<TileId>,
    changes: Vec<(Cell, Option<TileId>)>,
    /// For each step, where its changes end.
    ends: Vec<u32>,
    forgotten_steps: usize,
}

impl Recording {
    pub(super) fn starting_from(start: Layer<TileId>) -> Self {
        Self { start, ..Self::default() }
    }

    pub(super) fn note(&mut self, cell: Cell, tile: Option<TileId>) {
        self.changes.push((cell, tile));
    }

    /// Closes a step that has led to `now`. A step that changed nothing visible is no step.
    pub(super) fn end_step(&mut self, now: &Layer<TileId>) {
        // A search that struggles for long must not fill the memory with its false starts.
        if self.changes.len() > 4 * now.filled() + (1 << 20) {
            self.forget_false_start(now);
        }
        if self.changes.len() > self.ends.last().map_or(0, |&end| end as usize) {
            self.ends.push(self.changes.len() as u32);
        }
    }

    /// Folds all steps so far into the next one, since they led to a picture that was thrown away.
    pub(super) fn forget_false_start(&mut self, now: &Layer<TileId>) {
        self.changes = self.start.differences(now).into_iter().map(|cell| (cell, now.get(cell))).collect();
        self.forgotten_steps += std::mem::take(&mut self.ends).len();
    }

    fn steps(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn steps_taken(&self) -> usize {
        self.forgotten_steps + self.steps()
    }
}

#[derive(Clone, Debug)]
struct Stretch {
    recording: Arc<Recording>,
    first_step: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Timeline {
    stretches: Vec<Stretch>,
    steps: usize,
    position: usize,
    /// How many cells are decided after the last step.
    filled_at_end: usize,
}

impl Timeline {
    pub fn steps(&self) -> usize {
        self.steps
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn is_rewound(&self) -> bool {
        self.position < self.steps
    }

    /// Goes on from the current position. What lay ahead is dropped.
    fn push(&mut self, recording: Recording, filled: usize) {
        self.stretches.retain(|stretch| stretch.first_step < self.position);
        let (first_step, steps) = (self.position, self.position + recording.steps());
        self.stretches.push(Stretch { recording: Arc::new(recording), first_step });
        (self.steps, self.position, self.filled_at_end) = (steps, steps, filled);
    }

    /// The choices after so many steps, if anything was recorded.
    pub fn choices_at(&self, step: usize) -> Option<Layer<TileId>> {
        let Stretch { recording, first_step } = self.stretches.iter().rfind(|stretch| stretch.first_step <= step)?;
        let end = recording.ends.iter().take(step - first_step).next_back().map_or(0, |&end| end as usize);
        let mut choices = recording.start.clone();
        choices.set_all(recording.changes[..end].iter().copied());
        Some(choices)
    }

    pub(super) fn bytes_beyond(&self, other: &Self) -> usize {
        let shared =
            self.stretches.iter().zip(&other.stretches).take_while(|(a, b)| Arc::ptr_eq(&a.recording, &b.recording));
        let own = self.stretches[shared.count()..].iter().map(|stretch| &stretch.recording);
        own.map(|r| r.changes.len() * 8 + r.ends.len() * 4).sum::<usize>() + size_of_val(&self.stretches[..])
    }
}

impl Document {
    /// Adds steps to the timeline. The choices must already be those after the last of them.
    pub(super) fn record(&mut self, recording: Recording) {
        self.timeline.push(recording, self.choices.filled());
    }

    /// Makes the choices, as an edit has left them, what the timeline shows at its current position.
    pub fn record_edit(&mut self) {
        self.record(Recording::starting_from(self.choices.clone()));
    }

    pub fn scrub_to(&mut self, step: usize) {
        let step = step.min(self.timeline.steps);
        if let Some(choices) = self.timeline.choices_at(step) {
            (self.choices, self.timeline.position) = (choices, step);
            self.show_paint();
        }
    }

    /// How far the recorded steps reach on a bar whose whole length is a finished picture.
    pub fn timeline_reach(&self) -> f32 {
        if self.timeline.is_rewound() {
            self.timeline.filled_at_end as f32 / self.size.volume() as f32
        } else {
            self.progress()
        }
    }

    /// Where the current position lies on that bar.
    pub fn timeline_along(&self) -> f32 {
        let Timeline { position, steps, .. } = self.timeline;
        self.timeline_reach() * if position < steps { position as f32 / steps as f32 } else { 1.0 }
    }
}
