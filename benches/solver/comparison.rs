//! Speed and likeness to the sample, side by side with the `wfc` crate.

use std::time::Duration;

use wavesmith::Error;

use super::cases::Case;
use super::check::{Judge, Pixels};
use super::clock::{mean, timed};
use super::peer;

const SEEDS: u64 = 5;
const LIMIT: Duration = Duration::from_secs(10);

/// Means over the seeds.
struct Row {
    label: String,
    seconds: f64,
    peer_seconds: f64,
    matched_seconds: f64,
    divergence: f64,
    matched_divergence: f64,
    /// `None` if the peer never finished.
    peer_divergence: Option<f64>,
    peer_failures: usize,
}

impl Row {
    fn speed_up(&self) -> f64 {
        self.peer_seconds / self.seconds
    }
}

pub fn with_peer(cases: &[Case]) {
    for (title, is_classic) in [("Classic seamless jobs", true), ("Bundled pictures, made seamless", false)] {
        // Ground needs the sample's bottom and top apart, so those bundled pictures are not meant to be seamless.
        let suits = |case: &&Case| if is_classic { case.seamless } else { !case.source.learning.ground };
        let chosen = cases.iter().filter(|case| case.is_classic() == is_classic).filter(suits);
        let mut chosen =
            chosen.filter(|case| case.source.sample().is_some() && case.steering.constraints.is_empty()).peekable();
        if chosen.peek().is_some() {
            println!("| {title} | ms | wfc ms | Times | Divergence | wfc | Matched | Matched ms |");
            println!("| --- | --- | --- | --- | --- | --- | --- | --- |");
            summarise(&chosen.filter_map(measure).inspect(print_row).collect::<Vec<_>>());
        }
    }
}

/// `None` for a job that has no solution.
fn measure(case: &Case) -> Option<Row> {
    // The peer always wraps its sample and has no ground, and both must solve the same problem.
    let mut case = Case { seamless: true, ..case.clone() };
    (case.source.learning.wrap_input, case.source.learning.ground) = (true, false);
    let (sample, judge) = (Pixels::of_sample(&case.source)?, Judge::of(&case.source));
    let matching = Case { match_sample: true, ..case.clone() };
    let ours = |case: &Case, seed| match timed(|| case.generate(seed, LIMIT)) {
        (Ok(document), seconds) => Some((seconds, judge.check(&document)?)),
        (Err(Error::Impossible { .. }), _) => None,
        (Err(error), _) => panic!("{}: {error}", case.label),
    };
    let (mut plain, mut matched, mut peers) = (Vec::new(), Vec::new(), Vec::new());
    for seed in 1..=SEEDS {
        plain.push(ours(&case, seed)?);
        matched.push(ours(&matching, seed)?);
        let (output, seconds) = timed(|| peer::generate(&case, &sample, seed, LIMIT / 4));
        peers.push((seconds, output.map(|output| judge.check_pixels(&output, true))));
    }
    let finished: Vec<f64> = peers.iter().filter_map(|run| run.1).collect();
    Some(Row {
        label: case.label,
        seconds: mean(plain.iter().map(|run| run.0)),
        peer_seconds: mean(peers.iter().map(|run| run.0)),
        matched_seconds: mean(matched.iter().map(|run| run.0)),
        divergence: mean(plain.iter().map(|run| run.1)),
        matched_divergence: mean(matched.iter().map(|run| run.1)),
        peer_failures: peers.len() - finished.len(),
        peer_divergence: (!finished.is_empty()).then(|| mean(finished)),
    })
}

fn print_row(row: &Row) {
    let at_least = if row.peer_failures > 0 { ">" } else { "" };
    println!(
        "| {} | {:.2} | {at_least}{:.1} | {at_least}{:.1} | {:.3} | {} | {:.3} | {:.2} |",
        row.label,
        row.seconds * 1e3,
        row.peer_seconds * 1e3,
        row.speed_up(),
        row.divergence,
        row.peer_divergence.map_or("none".into(), |divergence| format!("{divergence:.3}")),
        row.matched_divergence,
        row.matched_seconds * 1e3,
    );
}

fn summarise(rows: &[Row]) {
    let geometric = |of: fn(&Row) -> f64| mean(rows.iter().map(|row| of(row).ln())).exp();
    println!(
        "\nGeometric mean of {}: {:.2} ms against {:.1} ms, {:.1} times as fast. Matching the sample: {:.2} ms.",
        rows.len(),
        geometric(|row| row.seconds) * 1e3,
        geometric(|row| row.peer_seconds) * 1e3,
        geometric(Row::speed_up),
        geometric(|row| row.matched_seconds) * 1e3,
    );
    let slow_for_peer = rows.iter().filter(|row| row.peer_seconds > 0.005);
    if let Some(worst) = slow_for_peer.min_by(|a, b| a.speed_up().total_cmp(&b.speed_up())) {
        println!("Worst of those that take the peer over 5 ms: {}, {:.1} times.", worst.label, worst.speed_up());
    }
    let both = || rows.iter().filter(|row| row.peer_divergence.is_some());
    println!(
        "Mean divergence of the {} that both finish: {:.4}, the peer {:.4}, matching the sample {:.4}.\n",
        both().count(),
        mean(both().map(|row| row.divergence)),
        mean(both().filter_map(|row| row.peer_divergence)),
        mean(both().map(|row| row.matched_divergence)),
    );
}
