//! Which state a cell gets.

use std::sync::Arc;

use rand::Rng;
use rand_pcg::Pcg32;
use rustc_hash::FxHashMap;

use super::frequencies::Shares;
use crate::grid::Cell;
use crate::solver::rules::states::{State, States};

/// Scales weights from place to place.
pub trait Bias: Send + Sync {
    fn factor(&self, cell: Cell, state: State) -> f64;
}

/// Scales weights by which other states are possible. Answers are remembered, so it may take its time.
pub trait Guide: Send + Sync {
    /// A small number. Cells that share it and their states share their factors.
    fn context(&self, cell: Cell) -> usize;

    /// One for each of the states, in order.
    fn factors(&self, context: usize, states: States<'_>) -> Vec<f64>;
}

/// The factors for each set of states, by its words.
type Known = FxHashMap<Box<[u64]>, Arc<[f64]>>;

struct Guided {
    guide: Arc<dyn Guide>,
    /// By context.
    known: Vec<Known>,
}

impl Guided {
    fn factors(&mut self, cell: Cell, states: States<'_>) -> Arc<[f64]> {
        const MOST_REMEMBERED: usize = 1 << 14;
        let context = self.guide.context(cell);
        if self.known.len() <= context {
            self.known.resize(context + 1, FxHashMap::default());
        }
        let known = &mut self.known[context];
        if let Some(factors) = known.get(states.0) {
            return factors.clone();
        }
        if known.len() == MOST_REMEMBERED {
            known.clear();
        }
        known.entry(states.0.into()).or_insert(self.guide.factors(context, states).into()).clone()
    }
}

/// A state of weight 0 is picked only when the cell has nothing else.
const LAST_RESORT: f64 = 1e-280;

pub(super) struct Chooser {
    /// Squares the weights, and leaves the shares uncorrected.
    pub favours_common: bool,
    weights: Vec<f64>,
    bias: Option<Arc<dyn Bias>>,
    guided: Option<Guided>,
    shares: Option<Shares>,
    candidates: Vec<(State, f64)>,
}

impl Chooser {
    pub fn new(
        weights: Vec<f64>,
        bias: Option<Arc<dyn Bias>>,
        guide: Option<Arc<dyn Guide>>,
        shares: Option<Shares>,
    ) -> Self {
        let guided = guide.map(|guide| Guided { guide, known: Vec::new() });
        Self { favours_common: false, weights, bias, guided, shares, candidates: Vec::new() }
    }

    /// Takes note that a cell went from one state, or none, to another.
    #[inline]
    pub fn record(&mut self, before: Option<State>, after: Option<State>) {
        if let Some(shares) = &mut self.shares {
            shares.record(before, after);
        }
    }

    /// Picks by weight. `None` only for an empty set.
    #[inline]
    pub fn pick(&mut self, cell: Cell, states: States<'_>, random: &mut Pcg32) -> Option<State> {
        if let Some(shares) = &mut self.shares {
            shares.refresh_if_stale();
        }
        self.candidates.clear();
        let mut total = 0.0;
        let factors = self.guided.as_mut().map(|guided| guided.factors(cell, states));
        for (at, state) in states.iter().enumerate() {
            let mut weight = self.weights[state.index()] * factors.as_ref().map_or(1.0, |factors| factors[at]);
            if self.favours_common {
                weight *= weight;
            } else if let Some(shares) = &self.shares {
                weight *= shares.correction(state);
            }
            if let Some(bias) = &self.bias {
                weight *= bias.factor(cell, state);
            }
            total += weight.clamp(LAST_RESORT, 1.0 / LAST_RESORT);
            self.candidates.push((state, total));
        }
        let mark = total * (f64::from(random.next_u32()) + 0.5) / 4_294_967_296.0;
        let passed = self.candidates.iter().filter(|&&(_, running_total)| running_total < mark).count();
        self.candidates.get(passed).or(self.candidates.last()).map(|&(state, _)| state)
    }
}
