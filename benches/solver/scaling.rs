//! Large outputs, with the default cell order.

use std::time::Duration;

use wavesmith::Order;

use super::cases::{self, Case};
use super::check::Judge;
use super::clock::{mean, timed};

/// The seconds that one checked output takes.
fn seconds(case: &Case, side: u32, seed: u64) -> f64 {
    let case = Case { order: Order::Auto, ..case.at_side(side) };
    let (outcome, seconds) = timed(|| case.generate(seed, Duration::from_secs(60)));
    Judge::of(&case.source).check(&outcome.unwrap_or_else(|error| panic!("{}: {error}", case.label)));
    seconds
}

pub fn large_maps(cases: &[Case]) {
    println!("| At 1024² | Seconds for each of 3 seeds |\n| --- | --- |");
    for case in cases::named(cases, &["Summer", "Castle", "FloorPlan"], &["castle", "floor-plan", "circuit"]) {
        println!(
            "| {} | {} |",
            case.name,
            [1, 2, 3].map(|seed| format!("{:.2}", seconds(case, 1024, seed))).join(", ")
        );
    }
}

pub fn time_per_cell(cases: &[Case]) {
    println!("| Case | ns a cell at 128² | At 1024² | Ratio |\n| --- | --- | --- | --- |");
    for case in cases::named(cases, &["Knots", "Rooms"], &["pipes", "dungeon"]) {
        let per_cell = |side: u32, seed| seconds(case, side, seed) * 1e9 / f64::from(side * side);
        // The sizes take turns, so that a busy spell slows both.
        let rounds = [0, 1, 2]
            .map(|round| (mean((1..=16).map(|seed| per_cell(128, round * 16 + seed))), per_cell(1024, round + 1)));
        let (small, large) = (mean(rounds.map(|round| round.0)), mean(rounds.map(|round| round.1)));
        println!("| {} | {small:.0} | {large:.0} | {:.2} |", case.name, large / small);
    }
}
