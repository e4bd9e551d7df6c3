//! One run of the generator over a document.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::assembly::building::Building;
use super::search::CanvasSearch;
use crate::document::state::{ComponentId, Document, Recording};
use crate::document::waves::WaveCache;
use crate::error::{Error, Result};
use crate::grid::Layer;
use crate::model::TileId;

/// When to give up.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    /// Without a time limit, a run gives up only after [`Run::PATIENCE`] without progress.
    pub time: Option<Duration>,
}

enum Work {
    Search(Box<CanvasSearch>),
    Building(Box<Building>),
}

pub struct Run {
    work: Work,
    recording: Option<Recording>,
    is_finished: bool,
}

/// Calls a method that both kinds of [`Work`] have.
macro_rules! either {
    ($work:expr, $name:ident => $call:expr) => {
        match $work {
            Work::Search($name) => $call,
            Work::Building($name) => $call,
        }
    };
}

impl Run {
    pub const PATIENCE: Duration = Duration::from_secs(20);

    /// A run changes earlier choices only where it finds no way to keep them.
    pub fn start(cache: &mut WaveCache, document: &Document) -> Result<Self> {
        let work = match &document.assembly {
            Some(assembly) => Work::Building(Box::new(Building::start(document, assembly))),
            None => Work::Search(Box::new(CanvasSearch::start(cache, document)?)),
        };
        Ok(Self { work, recording: None, is_finished: false })
    }

    /// The run will fail rather than change an earlier choice.
    pub fn keep_choices(&mut self) {
        if let Work::Search(search) = &mut self.work {
            search.may_change_choices = false;
        }
    }

    /// Makes one decision. True once the picture is finished: decided, and matched to the sample if it is to be.
    #[inline]
    pub fn step(&mut self) -> Result<bool> {
        self.is_finished = either!(&mut self.work, work => work.step(self.recording.as_mut()))?;
        Ok(self.is_finished)
    }

    /// Whether the run began with a picture that breaks a constraint.
    pub fn is_mending(&self) -> bool {
        matches!(&self.work, Work::Search(search) if search.is_broken)
    }

    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    /// True once the picture is finished.
    pub fn take_steps(&mut self, count: u64) -> Result<bool> {
        let mut taken = 0;
        while taken < count && !self.step()? {
            taken += 1;
        }
        Ok(self.is_finished)
    }

    /// Decides every cell. `watch` sees the run every few milliseconds, and may stop it with an error.
    pub fn finish(&mut self, limits: Limits, mut watch: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        let start = Instant::now();
        let (mut best, mut best_at) = (0, start);
        loop {
            let conflicts = self.conflicts();
            for _ in 0..if self.matching_progress().is_some() { 4 } else { 256 } {
                if self.step()? {
                    return Ok(());
                }
                if self.conflicts() > conflicts + 8 || self.matching_progress() == Some(0.0) {
                    break;
                }
            }
            either!(&mut self.work, work => work.gather_changes());
            watch(self)?;
            let now = Instant::now();
            if self.furthest_progress() > best {
                (best, best_at) = (self.furthest_progress(), now);
            }
            if limits.time.map_or(now - best_at > Self::PATIENCE, |limit| now - start > limit) {
                // A picture that is being matched is whole and valid already.
                return if self.matching_progress().is_some() { Ok(()) } else { Err(self.gave_up()) };
            }
        }
    }

    pub fn progress(&self) -> f32 {
        either!(&self.work, work => work.progress())
    }

    /// From 0 to 1, once every cell is decided and the picture is being matched to the sample.
    pub fn matching_progress(&self) -> Option<f32> {
        if let Work::Search(search) = &self.work { search.matching_progress() } else { None }
    }

    /// Grows only when the run gets further than it has been.
    pub fn furthest_progress(&self) -> usize {
        either!(&self.work, work => work.furthest_progress())
    }

    #[inline]
    pub fn conflicts(&self) -> u64 {
        either!(&self.work, work => work.conflicts())
    }

    /// In an assembly, the component that is being built, or that could not be.
    pub fn component(&self) -> Option<ComponentId> {
        if let Work::Building(building) = &self.work { building.current().map(|own| own.id) } else { None }
    }

    pub fn gave_up(&self) -> Error {
        either!(&self.work, work => work.gave_up())
    }

    pub fn choices(&mut self) -> &Layer<TileId> {
        either!(&mut self.work, work => work.choices())
    }

    /// Keeps every step from here on, for the timeline.
    pub fn start_recording(&mut self) {
        self.recording = Some(Recording::starting_from(self.choices().clone()));
    }

    pub fn recorded_steps(&self) -> usize {
        self.recording.as_ref().map_or(0, Recording::steps_taken)
    }

    /// Gives a document the picture so far, and the steps that were recorded.
    pub fn store_in(&mut self, document: &mut Document) {
        document.layers.take_generated(self.choices().clone());
        if let Work::Building(building) = &self.work {
            document.assembly = Some(Arc::new(building.assembly.clone()));
        }
        if let Some(recording) = self.recording.take() {
            document.timeline.push(recording, &document.layers);
        }
    }
}
