use super::states::{State, States};

/// Measures how open a choice is, with arithmetic that gives the same bits on every platform.
#[derive(Clone, Debug)]
pub struct Entropy {
    /// For each state its weight `w`, and `w × log2(w)`.
    terms: Vec<[f32; 2]>,
}

impl Entropy {
    pub fn new(weights: &[f64]) -> Self {
        let heaviest = weights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let scaled = weights.iter().map(|weight| ((weight / heaviest) as f32).max(1e-20));
        Self { terms: scaled.map(|weight| [weight, weight * log2(weight)]).collect() }
    }

    /// The Shannon entropy, in bits, of a weighted choice among the states.
    #[inline]
    pub fn of(&self, states: States<'_>) -> f32 {
        let (mut total, mut weighted_logs) = (0.0, 0.0);
        for state in states.iter() {
            let [weight, weighted_log] = self.terms[state.index()];
            (total, weighted_logs) = (total + weight, weighted_logs + weighted_log);
        }
        Self::of_summed([total, weighted_logs])
    }

    /// A state's weight, scaled so that the heaviest is 1, and that times its logarithm.
    pub fn terms(&self, state: State) -> [f32; 2] {
        self.terms[state.index()]
    }

    /// The entropy of the states whose [`Self::terms`] add up to these.
    #[inline]
    pub fn of_summed([total, weighted_logs]: [f32; 2]) -> f32 {
        (log2(total) - weighted_logs / total).max(0.0)
    }
}

/// Within 0.002 of the true value, which is finer than the steps that the cell order tells apart.
#[inline]
fn log2(value: f32) -> f32 {
    let exponent = (value.to_bits() >> 23) as i32 - 127;
    let fraction = f32::from_bits(value.to_bits() & 0x007f_ffff | 0x3f80_0000) - 1.0;
    exponent as f32 + fraction * (1.4235 + fraction * (-0.5878 + fraction * 0.1643))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::StateSet;

    #[test]
    fn entropy_is_close_to_the_exact_value() {
        let entropy = Entropy::new(&[1.0, 1.0, 1.0, 9.0]);
        let of = |states: &[u16]| entropy.of(StateSet::of(4, states.iter().map(|&s| State(s))).view());
        assert!((of(&[0, 1, 2]) - 1.585).abs() < 0.005);
        assert!((of(&[0, 3]) - 0.469).abs() < 0.005);
    }
}
