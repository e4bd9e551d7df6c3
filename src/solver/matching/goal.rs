//! What a matched output should hold.

use super::samples::{Feature, Samples};
use crate::grid::Direction;
use crate::solver::rules::states::StateSet;

/// A part of the grid with frequencies of its own, as under a weight map or a painted group.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Zone(pub u8);

impl Zone {
    /// Painted cells, which matching leaves out of its counts.
    pub const PAINTED: Self = Self(u8::MAX);
}

pub struct Goal {
    /// The zone of each cell.
    pub zones: Vec<Zone>,
    /// By zone, a weight for each state.
    pub weights: Vec<Vec<f64>>,
    /// For each side of the grid, the states that cut no shape off there. `None` where any state will do.
    pub uncut: [Option<StateSet>; Direction::COUNT],
}

/// How many places a zone has for each kind of feature.
pub(super) type ZoneSize = [f64; 1 + AXES + Direction::COUNT];

const AXES: usize = Direction::COUNT / 2;

/// A feature's index in a [`ZoneSize`]: one kind for states, one for the pairs along each axis, one for each side.
pub(super) fn kind(feature: Feature) -> usize {
    match feature {
        Feature::State(_) => 0,
        Feature::Pair(_, direction, _) => 1 + direction.axis(),
        Feature::AtSide(side, _) => 1 + AXES + side.index(),
    }
}

/// What each feature's first occurrence in a zone is worth: the square root of how many the zone should have.
pub(super) fn worths(samples: &Samples, weights: &[f64], size: ZoneSize) -> Vec<f64> {
    /// Just above a half, which is what one more cell of a feature at its wanted frequency is worth.
    const JUST_WORTH_IT: f64 = 0.54;
    let counted: Vec<f64> = samples.features.iter().map(|occurrences| occurrences.count).collect();
    let (wanted, natural) =
        (scaled(samples, reweighted(samples, counted.clone(), weights), size), scaled(samples, counted, size));
    // A zone too small for one of everything should still get some of the rare features, neither none nor all.
    let worth = |(wanted, natural): (f64, f64)| {
        if wanted >= 1.0 {
            return wanted.sqrt();
        }
        let kept = (1.3 * wanted / natural.max(f64::MIN_POSITIVE)).min(1.0).sqrt();
        kept * (JUST_WORTH_IT + (1.0 - JUST_WORTH_IT) * wanted * wanted * wanted)
    };
    wanted.into_iter().zip(natural).map(worth).collect()
}

/// Replaces the states' counts by `weights`, and scales the pairs' counts until they agree with the weights.
fn reweighted(samples: &Samples, mut counts: Vec<f64>, weights: &[f64]) -> Vec<f64> {
    const FITTING_ROUNDS: usize = 12;
    let pairs = || {
        samples.features.iter().enumerate().filter_map(|(at, occurrences)| match occurrences.feature {
            Feature::Pair(first, _, second) => Some((at, [first.index(), second.index()])),
            Feature::State(_) | Feature::AtSide(..) => None,
        })
    };
    let in_pairs = |counts: &[f64]| {
        let mut sums = vec![0.0; weights.len()];
        pairs().for_each(|(at, states)| states.into_iter().for_each(|state| sums[state] += counts[at]));
        sums
    };
    let mut targets = in_pairs(&counts);
    for (state, target) in targets.iter_mut().enumerate() {
        *target *= weights[state] / counts[state].max(1.0);
    }
    for _ in 0..FITTING_ROUNDS {
        let sums = in_pairs(&counts);
        let factor = |state: usize| (targets[state] / sums[state].max(1e-100)).sqrt();
        pairs().for_each(|(at, [first, second])| counts[at] *= factor(first) * factor(second));
    }
    counts[..weights.len()].copy_from_slice(weights);
    counts
}

/// The counts in the same proportions, for a zone of this size.
fn scaled(samples: &Samples, counts: Vec<f64>, size: ZoneSize) -> Vec<f64> {
    let kinds = samples.features.iter().map(|occurrences| kind(occurrences.feature));
    let mut totals: ZoneSize = [1e-200; _];
    kinds.clone().zip(&counts).for_each(|(kind, count)| totals[kind] += count);
    kinds.zip(counts).map(|(kind, count)| count / totals[kind] * size[kind]).collect()
}
