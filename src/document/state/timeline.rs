//! The generator's steps, kept so that they can be replayed. The timeline moves choices only; paint stays.

use std::sync::Arc;

use super::layers::CellLayers;
use crate::grid::{Cell, Layer};
use crate::model::TileId;

/// Steps taken in one go, from a known picture.
#[derive(Clone, Debug, Default)]
pub struct Recording {
    start: Layer<TileId>,
    changes: Vec<(Cell, Option<TileId>)>,
    /// For each step, where its part of `changes` ends.
    ends: Vec<u32>,
    forgotten_steps: usize,
}

impl Recording {
    pub fn starting_from(start: Layer<TileId>) -> Self {
        Self { start, ..Self::default() }
    }

    pub fn note(&mut self, cell: Cell, tile: Option<TileId>) {
        self.changes.push((cell, tile));
    }

    /// Closes a step that has led to `now`. A step that changed nothing visible is no step.
    pub fn end_step(&mut self, now: &Layer<TileId>) {
        // A search that struggles for long must not fill the memory with its false starts.
        if self.changes.len() > 4 * now.filled() + (1 << 20) {
            self.forget_false_start(now);
        }
        if self.changes.len() > self.ends.last().map_or(0, |&end| end as usize) {
            self.ends.push(self.changes.len() as u32);
        }
    }

    /// Folds all steps so far into the next step, since they led to a picture that was thrown away.
    pub fn forget_false_start(&mut self, now: &Layer<TileId>) {
        self.changes = self.start.differences(now).into_iter().map(|cell| (cell, now.get(cell))).collect();
        self.forgotten_steps += std::mem::take(&mut self.ends).len();
    }

    pub fn steps_taken(&self) -> usize {
        self.forgotten_steps + self.ends.len()
    }
}

/// A recording, and the step of the timeline at which it begins.
#[derive(Clone, Debug)]
struct Segment {
    recording: Arc<Recording>,
    first_step: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Timeline {
    segments: Vec<Segment>,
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

    /// Adds a recording at the current position. Any steps ahead of that position are dropped.
    pub fn push(&mut self, recording: Recording, after: &CellLayers) {
        self.segments.retain(|segment| segment.first_step < self.position);
        let (first_step, steps) = (self.position, self.position + recording.ends.len());
        self.segments.push(Segment { recording: Arc::new(recording), first_step });
        (self.steps, self.position, self.filled_at_end) = (steps, steps, after.choices().filled());
    }

    /// The choices after so many steps, if anything was recorded.
    pub fn choices_at(&self, step: usize) -> Option<Layer<TileId>> {
        let Segment { recording, first_step } = self.segments.iter().rfind(|segment| segment.first_step <= step)?;
        let end = recording.ends.iter().take(step - first_step).next_back().map_or(0, |&end| end as usize);
        let mut choices = recording.start.clone();
        choices.set_all(recording.changes[..end].iter().copied());
        Some(choices)
    }

    /// Moves to a step, and returns the choices after it.
    pub fn move_to(&mut self, step: usize) -> Option<Layer<TileId>> {
        let step = step.min(self.steps);
        self.choices_at(step).inspect(|_| self.position = step)
    }

    /// How far the recorded steps reach on a bar whose whole length is a finished picture.
    pub fn reach(&self, layers: &CellLayers) -> f32 {
        let filled = if self.is_rewound() { self.filled_at_end } else { layers.choices().filled() };
        filled as f32 / layers.size().volume() as f32
    }

    /// Where the current position lies on the bar of [`Self::reach`].
    pub fn along(&self, layers: &CellLayers) -> f32 {
        self.reach(layers) * if self.is_rewound() { self.position as f32 / self.steps as f32 } else { 1.0 }
    }

    pub fn bytes_beyond(&self, other: &Self) -> usize {
        let pairs = self.segments.iter().zip(&other.segments);
        let shared = pairs.take_while(|(a, b)| Arc::ptr_eq(&a.recording, &b.recording)).count();
        let own = self.segments[shared..].iter().map(|segment| &segment.recording);
        own.map(|r| r.changes.len() * 8 + r.ends.len() * 4).sum::<usize>() + size_of_val(&self.segments[..])
    }
}
