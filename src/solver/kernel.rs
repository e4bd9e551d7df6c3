//! Propagation's inner loop, compiled once for each set width and each instruction set.
//!
//! It only ANDs, ORs and counts bits, so every version gives the same result. NEON needs no version of its
//! own: every 64-bit ARM processor has it, and the portable one is compiled for it there.

use multiversion::multiversion;

use super::rules::digit_bits;
use super::states::States;
use super::trail::Saved;
use super::wave::{Conflict, Wave};
use crate::grid::Cell;

pub(super) fn propagate(wave: &mut Wave) -> Result<(), Conflict> {
    if wave.vectorised { with_best_instructions(wave) } else { by_shape(wave) }
}

#[multiversion(targets(
    "x86_64+avx512f+avx512vl+avx512bw+avx512dq+avx512vpopcntdq+avx2+bmi1+bmi2+popcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt"
))]
fn with_best_instructions(wave: &mut Wave) -> Result<(), Conflict> {
    by_shape(wave)
}

#[inline(always)]
fn by_shape(wave: &mut Wave) -> Result<(), Conflict> {
    match (wave.rules.words, wave.rules.sides.len()) {
        (1, 4) => by_unions::<1, 4>(wave),
        (2, 4) => by_unions::<2, 4>(wave),
        (4, 4) => by_unions::<4, 4>(wave),
        (8, 4) => by_unions::<8, 4>(wave),
        (1, 6) => by_unions::<1, 6>(wave),
        (2, 6) => by_unions::<2, 6>(wave),
        (4, 6) => by_unions::<4, 6>(wave),
        (8, 6) => by_unions::<8, 6>(wave),
        _ => by_classes(wave),
    }
}

/// A cell's support is the OR of one ready-made row for each non-zero digit of its set.
#[inline(always)]
fn by_unions<const WORDS: usize, const SIDES: usize>(wave: &mut Wave) -> Result<(), Conflict> {
    let bits = digit_bits(WORDS);
    let Wave { rules, strides, words, cells, queue, trail, hold_back_above, .. } = wave;
    let rows = &rules.unions().as_chunks::<WORDS>().0.as_chunks::<SIDES>().0[..(WORDS * 64 / bits) << bits];
    let sets = &mut words.as_chunks_mut::<WORDS>().0[..cells.len()];
    while let Some(cell) = queue.pop_front() {
        let info = &mut cells[cell.index()];
        info.queued = false;
        let edges = info.edges;
        let mut support = [[0u64; WORDS]; SIDES];
        for (at, mut word) in sets[cell.index()].into_iter().enumerate() {
            while word != 0 {
                let shift = word.trailing_zeros() as usize & (64 - bits);
                let value = (word >> shift) as usize & ((1 << bits) - 1);
                word ^= (value as u64) << shift;
                let row = rows[((at * 64 + shift) / bits) << bits | value].as_flattened();
                support.as_flattened_mut().iter_mut().zip(row).for_each(|(all, word)| *all |= word);
            }
        }
        for (side, allowed) in support.iter().enumerate() {
            let Some(neighbour) = strides.neighbour(cell, edges, side) else { continue };
            let old = sets[neighbour.index()];
            if (0..WORDS).fold(0, |lost, at| lost | old[at] & !allowed[at]) == 0 {
                continue;
            }
            let new: [u64; WORDS] = std::array::from_fn(|at| old[at] & allowed[at]);
            let count = new.iter().map(|word| word.count_ones()).sum::<u32>() as u16;
            if count == 0 {
                return Err(Conflict(neighbour));
            }
            sets[neighbour.index()] = new;
            let info = &mut cells[neighbour.index()];
            if info.stamp != trail.epoch {
                info.stamp = trail.epoch;
                trail.saved.push(Saved { cell: neighbour, count: info.count });
                trail.words.extend_from_slice(&old);
            }
            info.count = count;
            if count <= *hold_back_above && !info.queued {
                info.queued = true;
                queue.push_back(neighbour);
            }
        }
    }
    Ok(())
}

/// With thousands of states each allows only a few, so the support is gathered from their non-zero words.
#[inline(always)]
fn by_classes(wave: &mut Wave) -> Result<(), Conflict> {
    let Wave { rules, strides, words, cells, queue, trail, hold_back_above, scratch, .. } = wave;
    let width = rules.words;
    let range = |cell: Cell| cell.index() * width..(cell.index() + 1) * width;
    scratch.resize(width * rules.sides.len(), 0);
    while let Some(cell) = queue.pop_front() {
        let info = &mut cells[cell.index()];
        info.queued = false;
        let edges = info.edges;
        scratch.fill(0);
        for state in States(&words[range(cell)]).iter() {
            for (side, support) in rules.sides.iter().zip(scratch.chunks_exact_mut(width)) {
                side.parts(state).iter().for_each(|&(at, word)| support[at as usize] |= word);
            }
        }
        for (side, allowed) in scratch.chunks_exact(width).enumerate() {
            let Some(neighbour) = strides.neighbour(cell, edges, side) else { continue };
            let (set, info) = (&mut words[range(neighbour)], &mut cells[neighbour.index()]);
            let count = set.iter().zip(allowed).map(|(a, b)| u64::from((a & b).count_ones())).sum::<u64>() as u16;
            if count == info.count {
                continue;
            }
            if count == 0 {
                return Err(Conflict(neighbour));
            }
            if info.stamp != trail.epoch {
                info.stamp = trail.epoch;
                trail.saved.push(Saved { cell: neighbour, count: info.count });
                trail.words.extend_from_slice(set);
            }
            set.iter_mut().zip(allowed).for_each(|(word, allowed)| *word &= allowed);
            info.count = count;
            if count <= *hold_back_above && !info.queued {
                info.queued = true;
                queue.push_back(neighbour);
            }
        }
    }
    Ok(())
}
