//! Sums over a set of states: of any figures that belong to the states, and of the terms of their entropy.

use std::array::from_fn;

use super::states::{State, States};

const DIGIT_BITS: usize = 4;
const DIGITS_IN_WORD: usize = 64 / DIGIT_BITS;

/// A set of states is read as digits of four bits. This table has the sum for each value of each digit.
pub struct Sums<const FIGURES: usize>(Vec<[[f32; FIGURES]; 1 << DIGIT_BITS]>);

impl<const FIGURES: usize> Sums<FIGURES> {
    pub fn new(state_count: usize, figures: impl Fn(State) -> [f32; FIGURES]) -> Self {
        let mut digits = vec![[[0.0; FIGURES]; 1 << DIGIT_BITS]; state_count.div_ceil(64) * DIGITS_IN_WORD];
        for state in State::all(state_count) {
            let (sums, bit) = (&mut digits[state.index() / DIGIT_BITS], 1 << (state.index() % DIGIT_BITS));
            let own = figures(state);
            (0..bit).for_each(|lower| sums[bit + lower] = add(sums[lower], own));
        }
        Self(digits)
    }

    pub fn over(&self, states: States<'_>) -> [f32; FIGURES] {
        let words = states.0.iter().zip(self.0.as_chunks::<DIGITS_IN_WORD>().0).filter(|&(&word, _)| word != 0);
        words.fold([0.0; FIGURES], |total, (word, digits)| {
            let rows =
                digits.iter().enumerate().map(|(at, sums)| sums[(word >> (at * DIGIT_BITS)) as usize % sums.len()]);
            add(total, rows.fold([0.0; FIGURES], add))
        })
    }

    /// The same as [`Self::over`] without a table, for small sets or for figures that are seldom asked for.
    #[inline]
    pub fn one_by_one(states: States<'_>, figures: impl Fn(State) -> [f32; FIGURES]) -> [f32; FIGURES] {
        states.iter().map(figures).fold([0.0; FIGURES], add)
    }
}

#[inline(always)]
fn add<const FIGURES: usize>(a: [f32; FIGURES], b: [f32; FIGURES]) -> [f32; FIGURES] {
    from_fn(|at| a[at] + b[at])
}

/// Measures how uncertain a choice is, with arithmetic that gives the same bits on every platform.
#[derive(Clone, Debug)]
pub struct Entropy {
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
        Self::of_summed(Sums::one_by_one(states, |state| self.terms(state)))
    }

    /// A state's `w` and `w × log2(w)`, where `w` is its weight as a fraction of the heaviest.
    pub fn terms(&self, state: State) -> [f32; 2] {
        self.terms[state.index()]
    }

    /// The entropy of a set of states, from the sum of their [`Self::terms`].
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
    use crate::solver::rules::states::StateSet;

    #[test]
    fn the_table_gives_what_adding_one_by_one_does() {
        let figures = |state: State| [1.0, f32::from(state.0)];
        for (count, step) in [(1, 1), (64, 1), (67, 2), (130, 129), (559, 1), (559, 7)] {
            let states = StateSet::of(count, State::all(count).step_by(step));
            assert_eq!(Sums::new(count, figures).over(states.view()), Sums::one_by_one(states.view(), figures));
        }
    }

    #[test]
    fn entropy_is_close_to_the_exact_value() {
        let entropy = Entropy::new(&[1.0, 1.0, 1.0, 9.0]);
        let of = |states: &[u16]| entropy.of(StateSet::of(4, states.iter().map(|&s| State(s))).view());
        assert!((of(&[0, 1, 2]) - 1.585).abs() < 0.005);
        assert!((of(&[0, 3]) - 0.469).abs() < 0.005);
    }
}
