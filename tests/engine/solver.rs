//! Properties of the solver on random rules, judged by checks that share no logic with the solver.

use std::sync::Arc;

use proptest::prelude::{Just, ProptestConfig, Strategy as Generator, any, prop_assert, prop_assert_eq, proptest};
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use wavesmith::internals::grid::{Cell, Direction, Extent, Grid, Topology};
use wavesmith::internals::solver::{Order, RuleTable, Search, Side, State, StateSet, Status, Strategy, Wave};

#[derive(Clone, Debug)]
struct Puzzle {
    states: u16,
    /// The chance that two states may be neighbours.
    density: f64,
    size: [usize; 3],
    seamless: bool,
    order: Order,
    seed: u64,
    /// A block of 4×4 states whose pairs are allowed too, so that repeating the block is a solution.
    planted: Option<[u16; 16]>,
}

fn puzzles(
    states: impl Generator<Value = u16>,
    density: impl Generator<Value = f64>,
    size: impl Generator<Value = [usize; 3]>,
) -> impl Generator<Value = Puzzle> {
    let order = select(&[Order::Auto, Order::Entropy, Order::Fewest, Order::Scanline]);
    (states, density, size, any::<(bool, u64)>(), order).prop_map(|(states, density, size, (seamless, seed), order)| {
        Puzzle { states, density, size, seamless, order, seed, planted: None }
    })
}

impl Puzzle {
    /// Whether `second` may follow `first` along an axis.
    fn allows(&self, axis: usize, first: u16, second: u16) -> bool {
        let after = |at: usize| if axis == 0 { at / 4 * 4 + (at + 1) % 4 } else { (at + 4) % 16 };
        let pair = (axis as u64) << 32 | u64::from(first) << 16 | u64::from(second);
        self.planted.is_some_and(|block| (0..16).any(|at| [block[at], block[after(at)]] == [first, second]))
            || Pcg32::seed_from_u64(self.seed ^ pair).random_bool(self.density)
    }

    /// Whether the first cells of a grid break no rule among themselves.
    fn fits(&self, cells: &[u16]) -> bool {
        let strides = [1, self.size[0], self.size[0] * self.size[1]];
        (0..cells.len()).flat_map(|cell| [0, 1, 2].map(|axis| (cell, axis))).all(|(cell, axis)| {
            let at = cell / strides[axis] % self.size[axis];
            let next = cell - at * strides[axis] + (at + 1) % self.size[axis] * strides[axis];
            let has_next = at + 1 < self.size[axis] || self.seamless && axis < 2;
            !has_next || cells.get(next).is_none_or(|&second| self.allows(axis, cells[cell], second))
        })
    }

    fn can_complete(&self, cells: &[u16]) -> bool {
        let mut longer = (0..self.states).map(|state| [cells, &[state]].concat()).filter(|longer| self.fits(longer));
        cells.len() == self.size.iter().product::<usize>() || longer.any(|longer| self.can_complete(&longer))
    }

    fn wave(&self) -> Wave {
        let side = |to: &Direction| {
            let allows =
                |a, b| if to.is_forward() { self.allows(to.axis(), a, b) } else { self.allows(to.axis(), b, a) };
            let list = |a| (0..self.states).filter(|&b| allows(a, b)).map(State).collect();
            Side::from_lists((0..self.states).map(list).collect())
        };
        let extent = Extent::from(self.size.map(|size| size as u32));
        let topology = Topology::of_box(extent);
        let sides = topology.directions().iter().map(side).collect();
        let rules = Arc::new(RuleTable::new(topology, self.states as usize, sides));
        let grid = Grid::new(topology, extent, self.seamless);
        Wave::new(rules.clone(), grid, rules.all_states().view())
    }

    fn solve(&self, mut wave: Wave) -> Option<Vec<u16>> {
        wave.propagate().ok()?;
        let (weights, cells) = (vec![1.0; self.states.into()], wave.grid().cells());
        let strategy = Strategy { seed: self.seed, order: self.order, weights, ..Strategy::default() };
        let mut search = Search::new(Arc::new(wave), strategy);
        while search.step() == Status::Running {}
        if search.status() == Status::Solved { cells.map(|cell| Some(search.state(cell)?.0)).collect() } else { None }
    }
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

#[test]
fn the_solver_agrees_with_brute_force_on_whether_a_solution_exists() {
    let (solved, refuted_by_search) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    proptest!(seeded(1500), |(puzzle in puzzles(1..7u16, 0.2..0.6, [1..5usize, 1..4, 1..3]))| {
        let solution = puzzle.solve(puzzle.wave());
        prop_assert_eq!(solution.is_some(), puzzle.can_complete(&[]));
        prop_assert!(solution.iter().all(|cells| puzzle.fits(cells)));
        solved.update(|count| count + u32::from(solution.is_some()));
        refuted_by_search.update(|count| count + u32::from(solution.is_none() && puzzle.wave().propagate().is_ok()));
    });
    assert!(solved.get() > 300 && refuted_by_search.get() > 50, "too few cases: {solved:?}, {refuted_by_search:?}");
}

#[test]
fn every_set_width_gives_valid_results_and_the_same_without_vector_instructions() {
    for (states, size) in [40, 64, 65, 128, 200, 300, 512, 700].iter().flat_map(|&n| [(n, [9, 8, 1]), (n, [4, 4, 3])]) {
        proptest!(seeded(2), |(puzzle in puzzles(Just(states), 0.5..0.6, Just(size)))| {
            let mut wave = puzzle.wave();
            let cells = puzzle.solve(wave.clone()).expect("rules this loose have a solution");
            prop_assert!(puzzle.fits(&cells));
            wave.disable_vectors();
            prop_assert_eq!(puzzle.solve(wave), Some(cells));
        });
    }
}

#[test]
fn a_planted_solution_is_found_in_every_order() {
    proptest!(seeded(24), |(puzzle in puzzles(Just(24), Just(0.08), Just([12, 12, 1])), block: [u16; 16])| {
        let puzzle = Puzzle { planted: Some(block.map(|state| state % 24)), ..puzzle };
        prop_assert!(puzzle.solve(puzzle.wave()).is_some_and(|cells| puzzle.fits(&cells)));
    });
}

#[test]
fn undoing_a_level_restores_the_wave() {
    let puzzles = puzzles(Just(20), 0.5..0.7, Just([6, 6, 1]));
    proptest!(seeded(24), |(puzzle in puzzles, cell in 0..36u32, state in 0..20u16)| {
        let mut wave = puzzle.wave();
        wave.propagate().unwrap();
        let before = wave.clone();
        wave.attempt(|wave| wave.restrict(Cell(cell), StateSet::of(20, [State(state)]).view())).unwrap();
        prop_assert!(wave.changed().count() > 1 && wave != before);
        wave.undo_level();
        prop_assert!(wave == before);
    });
}
