//! Seeded property tests against checks that share no logic with the solver.

use std::collections::HashSet;
use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::*;
use crate::grid::{Cell, Direction, Extent, Grid};

/// Rules as plain data: (axis, state, the state after it along that axis).
struct Puzzle {
    states: u16,
    pairs: HashSet<(usize, u16, u16)>,
    size: [usize; 3],
    seamless: bool,
}

impl Puzzle {
    fn random(random: &mut Pcg32, states: u16, density: f64, size: [usize; 3]) -> Self {
        let all = (0..3).flat_map(|axis| (0..states).flat_map(move |a| (0..states).map(move |b| (axis, a, b))));
        let pairs = all.filter(|_| random.random_bool(density)).collect();
        Self { states, pairs, size, seamless: random.random_bool(0.5) }
    }

    /// (axis, cell, the cell after it).
    fn neighbours(&self) -> Vec<(usize, usize, usize)> {
        let [width, height, levels] = self.size;
        let mut found = Vec::new();
        for cell in 0..width * height * levels {
            let at = [cell % width, cell / width % height, cell / width / height];
            for axis in (0..3).filter(|&axis| at[axis] + 1 < self.size[axis] || self.seamless && axis < 2) {
                let mut next = at;
                next[axis] = (at[axis] + 1) % self.size[axis];
                found.push((axis, cell, next[0] + width * (next[1] + height * next[2])));
            }
        }
        found
    }

    fn fits(&self, neighbours: &[(usize, usize, usize)], cells: &[u16]) -> bool {
        let mut known = neighbours.iter().filter(|&&(_, a, b)| a.max(b) < cells.len());
        known.all(|&(axis, a, b)| self.pairs.contains(&(axis, cells[a], cells[b])))
    }

    fn has_solution(&self, neighbours: &[(usize, usize, usize)], cells: &mut Vec<u16>) -> bool {
        cells.len() == self.size.iter().product::<usize>()
            || (0..self.states).any(|state| {
                cells.push(state);
                let found = self.fits(neighbours, cells) && self.has_solution(neighbours, cells);
                cells.pop();
                found
            })
    }

    fn wave(&self) -> Wave {
        let side = |direction: &Direction| {
            let allowed = |a, b| {
                let (first, second) = if direction.is_forward() { (a, b) } else { (b, a) };
                self.pairs.contains(&(direction.axis(), first, second))
            };
            let list = |a| (0..self.states).filter(|&b| allowed(a, b)).map(State).collect();
            Side::from_lists((0..self.states).map(list).collect())
        };
        let sides = Direction::ALL[..if self.size[2] == 1 { 4 } else { 6 }].iter().map(side).collect();
        let rules = Arc::new(RuleTable::new(self.states as usize, sides));
        let grid = Grid::new(Extent::from(self.size.map(|size| size as u32)), self.seamless);
        Wave::new(rules.clone(), grid, rules.all_states().view())
    }
}

fn solve(mut wave: Wave, order: Order, seed: u64) -> Option<Vec<u16>> {
    wave.propagate().ok()?;
    let (weights, volume) = (vec![1.0; wave.rules().state_count()], wave.grid().volume() as u32);
    let mut search = Search::new(Arc::new(wave), Strategy { seed, order, weights, ..Strategy::default() });
    loop {
        match search.step() {
            Status::Running => {}
            Status::Impossible(_) => return None,
            Status::Solved => return (0..volume).map(|cell| search.state(Cell(cell)).map(|state| state.0)).collect(),
        }
    }
}

const ORDERS: [Order; 4] = [Order::Auto, Order::Entropy, Order::Fewest, Order::Scanline];

#[test]
fn the_solver_agrees_with_brute_force_on_whether_a_solution_exists() {
    let (mut solved, mut refuted_by_search) = (0, 0);
    for seed in 0..1500 {
        let mut random = Pcg32::seed_from_u64(seed);
        let size = [random.random_range(1..5), random.random_range(1..4), random.random_range(1..3)];
        let (states, density) = (random.random_range(1..7), random.random_range(0.2..0.6));
        let puzzle = Puzzle::random(&mut random, states, density, size);
        let neighbours = puzzle.neighbours();
        let solution = solve(puzzle.wave(), ORDERS[seed as usize % 4], seed);
        assert_eq!(solution.is_some(), puzzle.has_solution(&neighbours, &mut Vec::new()), "seed {seed}");
        match solution {
            Some(cells) => {
                assert!(puzzle.fits(&neighbours, &cells), "seed {seed}");
                solved += 1;
            }
            None => refuted_by_search += puzzle.wave().propagate().is_ok() as u32,
        }
    }
    assert!(solved > 300 && refuted_by_search > 50, "{solved} solved, {refuted_by_search} refuted by search");
}

#[test]
fn every_kernel_width_gives_valid_results_and_the_same_without_vector_instructions() {
    for (seed, states) in (0..).zip([40, 64, 65, 128, 200, 300, 512, 700]) {
        for size in [[9, 8, 1], [4, 4, 3]] {
            let puzzle = Puzzle::random(&mut Pcg32::seed_from_u64(seed), states, 0.5, size);
            let (vectorised, mut portable) = (puzzle.wave(), puzzle.wave());
            portable.disable_vectors();
            let cells = solve(vectorised, Order::Auto, seed).unwrap();
            assert!(puzzle.fits(&puzzle.neighbours(), &cells), "{states} states");
            assert_eq!(solve(portable, Order::Auto, seed), Some(cells), "{states} states");
        }
    }
}

#[test]
fn a_planted_solution_is_found_in_every_order() {
    for seed in 0..24 {
        let mut random = Pcg32::seed_from_u64(seed);
        let mut puzzle = Puzzle::random(&mut random, 24, 0.08, [12, 12, 1]);
        let block: Vec<u16> = (0..16).map(|_| random.random_range(0..24)).collect();
        let planted = |cell: usize| block[cell % 4 + cell / 12 % 4 * 4];
        puzzle.pairs.extend(puzzle.neighbours().into_iter().map(|(axis, a, b)| (axis, planted(a), planted(b))));
        let cells = solve(puzzle.wave(), ORDERS[seed as usize % 4], seed).expect("a solution was planted");
        assert!(puzzle.fits(&puzzle.neighbours(), &cells), "seed {seed}");
    }
}

#[test]
fn undoing_a_level_restores_the_wave() {
    let mut wave = Puzzle::random(&mut Pcg32::seed_from_u64(1), 20, 0.4, [6, 6, 1]).wave();
    wave.propagate().unwrap();
    let before = wave.clone();
    wave.attempt(|wave| wave.restrict(Cell(14), StateSet::of(20, [State(3)]).view())).unwrap();
    assert!(wave.changed().count() > 1 && wave != before);
    wave.undo_level();
    assert!(wave == before);
}
