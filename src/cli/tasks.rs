//! Works on several outputs side by side, within the memory limit.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Condvar, Mutex, PoisonError};

use indicatif::{ProgressBar, ProgressStyle};

use super::report::Status;
use crate::document::Document;
use crate::error::Result;
use crate::ops::{Operation, Workspace};

/// The length of each task's part of the progress bar.
const UNITS: u64 = 1000;
const MOST_THREADS: u64 = 256;

struct Shared {
    /// Shows only on a terminal.
    bar: ProgressBar,
    reserved_bytes: Mutex<u64>,
    memory_was_freed: Condvar,
}

/// One task's share of the memory and of the progress bar.
pub struct Task<'a> {
    pub number: u64,
    shared: &'a Shared,
    reserved_bytes: u64,
    shown: u64,
}

impl Task<'_> {
    /// Waits until the document's waves fit in memory beside those of the other tasks. Call this once per task.
    pub fn open(&mut self, document: Document, changes: impl IntoIterator<Item = Operation>) -> Result<Workspace> {
        let needed = document.memory_needed();
        let is_short = |reserved: &mut u64| *reserved > 0 && *reserved + needed > Document::MEMORY_LIMIT;
        let reserved = self.shared.reserved_bytes.lock().unwrap_or_else(PoisonError::into_inner);
        *self.shared.memory_was_freed.wait_while(reserved, is_short).unwrap_or_else(PoisonError::into_inner) += needed;
        self.reserved_bytes += needed;
        Workspace::open(document, changes)
    }

    pub fn show_progress(&mut self, share: f32) {
        let units = ((share * UNITS as f32) as u64).max(self.shown);
        self.shared.bar.inc(units - std::mem::replace(&mut self.shown, units));
    }

    /// Hides the progress bar while `print` runs, so that the two do not mix.
    pub fn without_bar<T>(&self, print: impl FnOnce() -> T) -> T {
        self.shared.bar.suspend(print)
    }
}

impl Drop for Task<'_> {
    fn drop(&mut self) {
        self.show_progress(1.0);
        *self.shared.reserved_bytes.lock().unwrap_or_else(PoisonError::into_inner) -= self.reserved_bytes;
        self.shared.memory_was_freed.notify_all();
    }
}

/// Runs numbered tasks on so many threads, or else on one for each core. Returns the highest status.
pub fn run_all(count: u64, threads: Option<u32>, work: impl Fn(&mut Task<'_>) -> Status + Sync) -> Status {
    let cores = std::thread::available_parallelism().map_or(1, |cores| cores.get() as u64);
    let threads = threads.map_or(cores, u64::from).min(count).min(MOST_THREADS);
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%").unwrap_or(ProgressStyle::default_bar());
    let bar = ProgressBar::new(count.saturating_mul(UNITS)).with_style(style);
    let shared = Shared { bar, reserved_bytes: Mutex::new(0), memory_was_freed: Condvar::new() };
    let next = AtomicU64::new(0);
    let work_through = || {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&own| own < count);
        numbers.map(|number| work(&mut Task { number, shared: &shared, reserved_bytes: 0, shown: 0 })).max()
    };
    let highest = std::thread::scope(|scope| {
        let helpers: Vec<_> = (1..threads).map(|_| scope.spawn(work_through)).collect();
        let own = work_through();
        helpers.into_iter().map(|helper| helper.join().unwrap_or(Some(Status::Failed))).fold(own, Option::max)
    });
    shared.bar.finish_and_clear();
    highest.unwrap_or(Status::Done)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::Extent;

    #[test]
    fn outputs_that_together_pass_the_memory_limit_take_turns() {
        let model = crate::formats::bundled::open("castle").unwrap().model;
        let bytes_per_cell = Document::of_model(model.clone(), Extent::ONE).unwrap().memory_needed();
        let side = (Document::MEMORY_LIMIT * 2 / 5 / bytes_per_cell).isqrt() as u32;
        let large = Document::of_model(model, Extent::flat(side, side)).unwrap();
        let (open, most_open) = (AtomicU64::new(0), AtomicU64::new(0));
        run_all(6, Some(6), |task| {
            let _workspace = task.open(large.clone(), []).unwrap();
            most_open.fetch_max(open.fetch_add(1, Ordering::SeqCst) + 1, Ordering::SeqCst);
            std::thread::sleep(std::time::Duration::from_millis(50));
            open.fetch_sub(1, Ordering::SeqCst);
            Status::Done
        });
        assert!((1..=2).contains(&most_open.into_inner()));
    }
}
