//! Which state a cell gets.

use std::sync::Arc;

use rand::Rng;
use rand_pcg::Pcg32;

use super::states::{State, States};
use crate::grid::Cell;

/// Scales weights from place to place.
pub trait Bias: Send + Sync {
    fn factor(&self, cell: Cell, state: State) -> f64;
}

/// A state of weight 0 is picked only when the cell has nothing else.
const LAST_RESORT: f64 = 1e-280;

pub(super) struct Chooser {
    weights: Vec<f64>,
    bias: Option<Arc<dyn Bias>>,
    shares: Option<Shares>,
    candidates: Vec<(State, f64)>,
}

/// How often each state has been placed, against how often its weight asks for.
struct Shares {
    wanted: Vec<f64>,
    placed: Vec<u32>,
    total: u32,
}

impl Shares {
    /// Above 1 for a state that is behind its share. The slack keeps the first few cells from swinging it.
    fn correction(&self, state: State) -> f64 {
        const SLACK: f64 = 3.0;
        let due = self.wanted[state.index()] * f64::from(self.total);
        let ratio = (due + SLACK) / (f64::from(self.placed[state.index()]) + SLACK);
        let squared = ratio * ratio;
        (squared * squared * squared * squared).clamp(1e-4, 1e4)
    }
}

impl Chooser {
    pub fn new(weights: Vec<f64>, bias: Option<Arc<dyn Bias>>, match_shares: bool) -> Self {
        let total = weights.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let shares = match_shares.then(|| Shares {
            wanted: weights.iter().map(|weight| weight / total).collect(),
            placed: vec![0; weights.len()],
            total: 0,
        });
        Self { weights, bias, shares, candidates: Vec::new() }
    }

    /// Takes note that a cell went from one state, or none, to another.
    #[inline]
    pub fn record(&mut self, before: Option<State>, after: Option<State>) {
        let Some(shares) = &mut self.shares else { return };
        if let Some(state) = before {
            shares.placed[state.index()] -= 1;
            shares.total -= 1;
        }
        if let Some(state) = after {
            shares.placed[state.index()] += 1;
            shares.total += 1;
        }
    }

    /// Picks by weight. `None` only for an empty set.
    #[inline]
    pub fn pick(&mut self, cell: Cell, states: States<'_>, random: &mut Pcg32) -> Option<State> {
        self.candidates.clear();
        let mut total = 0.0;
        for state in states.iter() {
            let mut weight = self.weights[state.index()];
            if let Some(bias) = &self.bias {
                weight *= bias.factor(cell, state);
            }
            if let Some(shares) = &self.shares {
                weight *= shares.correction(state);
            }
            total += weight.clamp(LAST_RESORT, 1.0 / LAST_RESORT);
            self.candidates.push((state, total));
        }
        let mark = total * (f64::from(random.next_u32()) + 0.5) / 4_294_967_296.0;
        let passed = self.candidates.iter().filter(|&&(_, running_total)| running_total < mark).count();
        self.candidates.get(passed).or(self.candidates.last()).map(|&(state, _)| state)
    }
}
