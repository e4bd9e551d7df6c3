//! Corrects the weights during the search, so that the states' frequencies in the output follow the weights.
//!
//! Most cells are forced by their neighbours and never picked. So a state is favoured not only for being too rare so
//! far, but also for leading to neighbours that are too rare.

use std::sync::Arc;

use crate::solver::rules::RuleTable;
use crate::solver::rules::states::State;

/// Keeps the first few cells from swinging the corrections.
const SLACK: f64 = 3.0;
/// How hard the shortfall of a state's likely neighbours counts, at one step away and at two.
const LOOKAHEAD_GAINS: [f64; 2] = [16.0, 12.0];

pub(super) struct FrequencyCorrection {
    rules: Arc<RuleTable>,
    wanted: Vec<f64>,
    placed: Vec<u32>,
    total: u32,
    /// For each state, a factor for the shortfall of the neighbours that the state tends to bring.
    lookahead: Vec<f64>,
    placed_since_lookahead: usize,
}

impl FrequencyCorrection {
    pub fn new(rules: Arc<RuleTable>, weights: &[f64]) -> Self {
        let (count, total) = (weights.len(), weights.iter().sum::<f64>().max(f64::MIN_POSITIVE));
        let wanted = weights.iter().map(|weight| (weight / total).max(1e-30)).collect();
        Self { rules, wanted, placed: vec![0; count], total: 0, lookahead: vec![1.0; count], placed_since_lookahead: 0 }
    }

    /// Takes note that a cell went from one state, or none, to another.
    #[inline]
    pub fn record(&mut self, before: Option<State>, after: Option<State>) {
        if let Some(state) = before {
            self.placed[state.index()] -= 1;
            self.total -= 1;
        }
        if let Some(state) = after {
            self.placed[state.index()] += 1;
            self.total += 1;
            self.placed_since_lookahead += 1;
        }
    }

    /// Above 1 for a state that is rarer so far than its weight asks.
    fn shortfall(&self, state: usize) -> f64 {
        (self.wanted[state] * f64::from(self.total) + SLACK) / (f64::from(self.placed[state]) + SLACK)
    }

    /// What to multiply the state's weight by: its shortfall to the eighth power, and its lookahead.
    #[inline]
    pub fn correction(&self, state: State) -> f64 {
        let own = (0..3).fold(self.shortfall(state.index()), |power, _| power * power);
        (own * self.lookahead[state.index()]).clamp(1e-17, 1e17)
    }

    /// Working out the lookahead takes a pass over all states, so it waits until a like number of cells are placed.
    pub fn refresh_if_stale(&mut self) {
        if self.placed_since_lookahead < self.wanted.len().max(32) / 2 {
            return;
        }
        let mut values: Vec<f64> = (0..self.wanted.len()).map(|state| libm::log(self.shortfall(state))).collect();
        let mut exponents = vec![0.0; values.len()];
        for gain in LOOKAHEAD_GAINS {
            values = self.mean_of_neighbours(&values);
            exponents.iter_mut().zip(&values).for_each(|(exponent, value)| *exponent += gain * value);
        }
        (self.lookahead, self.placed_since_lookahead) = (exponents.into_iter().map(libm::exp).collect(), 0);
    }

    /// For each state, the value to expect of a neighbour that is picked by weight.
    fn mean_of_neighbours(&self, values: &[f64]) -> Vec<f64> {
        let mut means = vec![0.0; values.len()];
        for side in &self.rules.sides {
            let by_class = side.classes().map(|members| {
                let add = |(sum, total): (f64, f64), state: State| {
                    (sum + self.wanted[state.index()] * values[state.index()], total + self.wanted[state.index()])
                };
                let (sum, total) = members.fold((0.0, f64::MIN_POSITIVE), add);
                sum / total / self.rules.sides.len() as f64
            });
            let by_class: Vec<f64> = by_class.collect();
            means.iter_mut().zip(&side.class_of).for_each(|(mean, &class)| *mean += by_class[class as usize]);
        }
        means
    }
}
