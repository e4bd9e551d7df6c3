//! Whether every seed finishes, with the default cell order.

use std::time::Duration;

use wavesmith::{Error, Order};

use super::cases::Case;
use super::check::Judge;
use super::clock::{median, timed};

const LIMIT: Duration = Duration::from_secs(10);

pub fn at_own_size(cases: &[Case]) {
    try_seeds(cases.iter().cloned(), 100);
}

pub fn at_256(cases: &[Case]) {
    try_seeds(cases.iter().map(|case| case.at_side(256)), 10);
}

fn try_seeds(cases: impl Iterator<Item = Case>, seeds: u64) {
    println!("| Case | Finished of {seeds} | Median ms | Slowest ms |\n| --- | --- | --- | --- |");
    let (mut complete, mut exceptions) = (0, Vec::new());
    for case in cases.map(|case| Case { order: Order::Auto, ..case }) {
        let (judge, mut times, mut errors) = (Judge::of(&case.source), Vec::new(), Vec::new());
        for seed in 1..=seeds {
            let (outcome, seconds) = timed(|| case.generate(seed, LIMIT));
            times.push(seconds * 1e3);
            match outcome {
                Ok(document) => drop(judge.check(&document)),
                Err(error) => errors.push(error),
            }
        }
        let (finished, slowest) = (seeds as usize - errors.len(), times.iter().copied().fold(0.0, f64::max));
        println!("| {} | {finished} | {:.2} | {slowest:.1} |", case.label, median(times));
        match errors.first() {
            None => complete += 1,
            Some(error @ Error::Impossible { .. }) if finished > 0 => panic!("{} was solved, yet: {error}", case.label),
            Some(error) => exceptions.push(format!("{}: {finished} finished. {error}", case.label)),
        }
    }
    println!("\n{complete} of {} cases finished with every seed.", complete + exceptions.len());
    exceptions.iter().for_each(|exception| println!("- {exception}"));
}
