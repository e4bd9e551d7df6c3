//! Timing that other programs on the machine disturb as little as possible.

use std::time::Instant;

/// The work's result and its seconds. On Linux, time spent waiting for a free core is left out.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let (before, _) = settled_reading();
    let start = Instant::now();
    let result = work();
    let end = Instant::now();
    let (after, read_at) = settled_reading();
    let (own, with_reading) = (end - start, read_at - start);
    let running = with_reading.as_secs_f64() - (after - before) as f64 * 1e-9;
    (result, own.as_secs_f64().min(running))
}

/// The nanoseconds waited so far, and a moment at which that figure held.
fn settled_reading() -> (u64, Instant) {
    loop {
        let (waited, now) = (nanoseconds_waited(), Instant::now());
        if waited == nanoseconds_waited() {
            return (waited, now);
        }
    }
}

fn nanoseconds_waited() -> u64 {
    let statistics = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    statistics.split(' ').nth(1).and_then(|field| field.parse().ok()).unwrap_or(0)
}

pub fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
