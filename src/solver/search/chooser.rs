//! Which state a cell gets: a random choice by weight.

use std::sync::Arc;

use rand::Rng;
use rand_pcg::Pcg32;
use rustc_hash::FxHashMap;

use super::partial_solution::Assignment;
use crate::grid::Cell;
use crate::solver::rules::states::{State, States};

/// Scales weights from place to place.
pub trait Bias: Send + Sync {
    fn factor(&self, cell: Cell, state: State) -> f64;
}

/// Scales weights by which other states are possible. The chooser caches the answers, so they may be slow to make.
pub trait ContextBias: Send + Sync {
    /// A small index. Cells with the same context and the same states get the same factors.
    fn context(&self, cell: Cell) -> usize;

    /// A factor for each of the states, in order.
    fn factors(&self, context: usize, states: States<'_>) -> Vec<f64>;
}

/// The factors for each set of states, keyed by the set's words.
type FactorCache = FxHashMap<Box<[u64]>, Arc<[f64]>>;

/// The guide's factors for a cell's states. `caches` has a cache for each context.
fn guide_factors(guide: &dyn ContextBias, caches: &mut Vec<FactorCache>, cell: Cell, states: States<'_>) -> Arc<[f64]> {
    const MOST_REMEMBERED: usize = 1 << 14;
    let context = guide.context(cell);
    if caches.len() <= context {
        caches.resize(context + 1, FxHashMap::default());
    }
    let cache = &mut caches[context];
    if let Some(factors) = cache.get(states.0) {
        return factors.clone();
    }
    if cache.len() == MOST_REMEMBERED {
        cache.clear();
    }
    cache.entry(states.0.into()).or_insert(guide.factors(context, states).into()).clone()
}

/// The least weight, so that a state of weight 0 is picked only when the cell has nothing else.
const LAST_RESORT: f64 = 1e-280;

#[derive(Default)]
pub(super) struct Chooser {
    /// Squares the weights, and skips the frequency correction.
    pub favours_common: bool,
    weights: Vec<f64>,
    bias: Option<Arc<dyn Bias>>,
    guide: Option<Arc<dyn ContextBias>>,
    caches: Vec<FactorCache>,
    candidates: Vec<(State, f64)>,
}

impl Chooser {
    pub fn new(weights: Vec<f64>, bias: Option<Arc<dyn Bias>>, guide: Option<Arc<dyn ContextBias>>) -> Self {
        Self { weights, bias, guide, ..Self::default() }
    }

    /// Picks by weight. `None` only for an empty set.
    #[inline]
    pub fn pick(&mut self, cell: Cell, states: States<'_>, so_far: &mut Assignment, rng: &mut Pcg32) -> Option<State> {
        if let Some(correction) = &mut so_far.correction {
            correction.refresh_if_stale();
        }
        self.candidates.clear();
        let mut total = 0.0;
        let factors = self.guide.as_deref().map(|guide| guide_factors(guide, &mut self.caches, cell, states));
        for (at, state) in states.iter().enumerate() {
            let mut weight = self.weights[state.index()] * factors.as_ref().map_or(1.0, |factors| factors[at]);
            if self.favours_common {
                weight *= weight;
            } else if let Some(correction) = &so_far.correction {
                weight *= correction.factor(state);
            }
            if let Some(bias) = &self.bias {
                weight *= bias.factor(cell, state);
            }
            total += weight.clamp(LAST_RESORT, 1.0 / LAST_RESORT);
            self.candidates.push((state, total));
        }
        let target = total * (f64::from(rng.next_u32()) + 0.5) / 4_294_967_296.0;
        let passed = self.candidates.iter().filter(|&&(_, running_total)| running_total < target).count();
        self.candidates.get(passed).or(self.candidates.last()).map(|&(state, _)| state)
    }
}
