//! Adds up figures that belong to states, over sets of them.

use std::array::from_fn;

use super::states::{State, States};

const DIGIT_BITS: usize = 4;
const DIGITS_IN_WORD: usize = 64 / DIGIT_BITS;

/// For every digit of a set and every value of it, the sum over the states that it stands for.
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

    /// The same without a table, for figures that are seldom asked for.
    pub fn one_by_one(states: States<'_>, figures: impl Fn(State) -> [f32; FIGURES]) -> [f32; FIGURES] {
        states.iter().map(figures).fold([0.0; FIGURES], add)
    }
}

#[inline(always)]
fn add<const FIGURES: usize>(a: [f32; FIGURES], b: [f32; FIGURES]) -> [f32; FIGURES] {
    from_fn(|at| a[at] + b[at])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::StateSet;

    #[test]
    fn the_table_gives_what_adding_one_by_one_does() {
        let figures = |state: State| [1.0, f32::from(state.0)];
        for (count, step) in [(1, 1), (64, 1), (67, 2), (130, 129), (559, 1), (559, 7)] {
            let states = StateSet::of(count, State::all(count).step_by(step));
            assert_eq!(Sums::new(count, figures).over(states.view()), Sums::one_by_one(states.view(), figures));
        }
    }
}
