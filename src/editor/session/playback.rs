//! Running the generator a few milliseconds at a time, so that the worker stays free to listen.

use std::time::{Duration, Instant};

use crate::document::Run;
use crate::error::Result;
use crate::ops::Generation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// One tick.
    Step,
    /// Tick after tick, at the chosen speed.
    Play,
    Fill,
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

pub struct Playing {
    pub pace: Pace,
    pub generation: Generation,
    /// The number of steps that is due by now.
    due: usize,
    next_tick: Instant,
    /// The most cells that were ever decided, and when. A run that stays below that for too long gives up.
    furthest: (usize, Instant),
}

const SLICE: Duration = Duration::from_millis(15);

impl Playing {
    pub fn new(mut generation: Generation, pace: Pace, speed: Speed) -> Self {
        generation.run.start_recording();
        let due = match pace {
            Pace::Step => speed.steps_per_tick as usize,
            Pace::Play => 0,
            Pace::Fill => usize::MAX,
        };
        Self { pace, generation, due, next_tick: Instant::now(), furthest: (0, Instant::now()) }
    }

    pub fn time_to_tick(&self) -> Duration {
        let is_waiting = self.pace == Pace::Play && self.generation.run.recorded_steps() >= self.due;
        if is_waiting { self.next_tick.saturating_duration_since(Instant::now()) } else { Duration::ZERO }
    }

    /// True when there is no more to do.
    pub fn advance(&mut self, speed: Speed) -> Result<bool> {
        let (start, run) = (Instant::now(), &mut self.generation.run);
        if self.pace == Pace::Play && run.recorded_steps() >= self.due {
            self.next_tick = self.next_tick.max(start.checked_sub(SLICE).unwrap_or(start));
            while self.next_tick <= start {
                self.due += speed.steps_per_tick as usize;
                self.next_tick += Duration::from_secs(1) / speed.ticks_per_second.max(1);
            }
        }
        for count in 1u32.. {
            if run.recorded_steps() >= self.due {
                self.furthest.1 = start;
                return Ok(self.pace == Pace::Step);
            }
            if run.step()? {
                return Ok(true);
            }
            if count.is_multiple_of(4) && start.elapsed() > SLICE {
                break;
            }
        }
        if run.furthest_progress() > self.furthest.0 {
            self.furthest = (run.furthest_progress(), start);
        }
        if self.furthest.1.elapsed() > Run::PATIENCE { Err(run.gave_up()) } else { Ok(false) }
    }
}
