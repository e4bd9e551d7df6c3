//! Which state a cell gets.

use std::sync::Arc;

use rand::Rng;
use rand_pcg::Pcg32;

use super::shares::Shares;
use super::states::{State, States};
use crate::grid::Cell;

/// Scales weights from place to place.
pub trait Bias: Send + Sync {
    fn factor(&self, cell: Cell, state: State) -> f64;
}

/// A state of weight 0 is picked only when the cell has nothing else.
const LAST_RESORT: f64 = 1e-280;

pub(super) struct Chooser {
    /// Squares the weights, and leaves the shares uncorrected.
    pub favours_common: bool,
    weights: Vec<f64>,
    bias: Option<Arc<dyn Bias>>,
    shares: Option<Shares>,
    candidates: Vec<(State, f64)>,
}

impl Chooser {
    pub fn new(weights: Vec<f64>, bias: Option<Arc<dyn Bias>>, shares: Option<Shares>) -> Self {
        Self { favours_common: false, weights, bias, shares, candidates: Vec::new() }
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
        for state in states.iter() {
            let mut weight = self.weights[state.index()];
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
