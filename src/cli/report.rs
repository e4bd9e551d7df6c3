//! Messages, progress and exit statuses, and running outputs side by side.

use std::fmt::Display;
use std::io::Write;
use std::sync::atomic::{AtomicU64, Ordering};

use indicatif::{ProgressBar, ProgressStyle};

use super::arguments::Running;
use crate::document::Document;
use crate::error::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done,
    Failed,
    WrongUsage,
    Impossible,
    GaveUp,
}

/// A closed pipe is no reason to stop, so failures to print are ignored here and in [`print`].
pub fn say(message: impl Display) {
    let _ = writeln!(std::io::stderr(), "{message}");
}

pub fn print(text: impl Display) {
    let _ = writeln!(std::io::stdout(), "{text}");
}

/// Tells of an error, and returns the status that goes with it.
pub fn failure(subject: &str, error: &Error) -> Status {
    let place = error.place().filter(|place| !error.to_string().contains(&format!("cell {place}")));
    let place = place.map(|place| format!(" It showed at cell {place}.")).unwrap_or_default();
    say(format!("{subject}{}{error}{place}", if subject.is_empty() { "" } else { ": " }));
    match error {
        Error::Setting(_) => Status::WrongUsage,
        Error::Impossible { .. } => Status::Impossible,
        Error::GaveUp { .. } => Status::GaveUp,
        _ => Status::Failed,
    }
}

pub fn first_seed(running: &Running) -> u64 {
    running.seed.unwrap_or_else(|| {
        let seed = rand::random_range(0..1_000_000_000);
        say(format!("Seed {seed}"));
        seed
    })
}

/// One task's part of the progress bar, which shows only on a terminal.
pub struct Progress<'a> {
    bar: &'a ProgressBar,
    shown: u64,
}

impl Progress<'_> {
    const UNITS: u64 = 1000;

    pub fn reach(&mut self, share: f32) {
        let units = ((share * Self::UNITS as f32) as u64).max(self.shown);
        self.bar.inc(units - std::mem::replace(&mut self.shown, units));
    }

    /// Prints without tearing the bar.
    pub fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        self.bar.suspend(print)
    }
}

/// Runs numbered tasks on as many threads as are wanted and fit in memory. Returns the highest status.
pub fn run_all(
    count: u64,
    running: &Running,
    bytes_each: u64,
    task: impl Fn(u64, &mut Progress<'_>) -> Status + Sync,
) -> Status {
    let cores = std::thread::available_parallelism().map_or(1, |cores| cores.get() as u64);
    let fitting = (Document::MEMORY_LIMIT / bytes_each.max(1)).clamp(1, 256);
    let threads = running.threads.map_or(cores, u64::from).min(count).min(fitting);
    let style =
        ProgressStyle::with_template("{wide_bar} {percent:>3}%").unwrap_or_else(|_| ProgressStyle::default_bar());
    let (bar, next) = (ProgressBar::new(count.saturating_mul(Progress::UNITS)).with_style(style), AtomicU64::new(0));
    let run = |number| {
        let mut progress = Progress { bar: &bar, shown: 0 };
        let status = task(number, &mut progress);
        progress.reach(1.0);
        status
    };
    let work =
        || std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&n| n < count).map(run).max();
    let highest = std::thread::scope(|scope| {
        let helpers: Vec<_> = (1..threads).map(|_| scope.spawn(work)).collect();
        let own = work();
        helpers.into_iter().map(|helper| helper.join().unwrap_or(Some(Status::Failed))).fold(own, Option::max)
    });
    bar.finish_and_clear();
    highest.unwrap_or(Status::Done)
}
