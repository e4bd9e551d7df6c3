//! Propagation one cell at a time, compiled once for each set width and each instruction set.
//!
//! The loops only AND, OR and count bits, so every version gives the same result. Only the AVX2 and portable versions
//! on x86-64 have been run. On 64-bit ARM the portable version is compiled with NEON.

use multiversion::multiversion;

use crate::grid::Cell;
use crate::solver::rules::{digit_bits, states::States};
use crate::solver::wave::{CellInfo, Conflict, Wave, spread_limit::SpreadLimit};

/// Propagates from at most `most` cells of the propagation stack.
#[inline]
pub(super) fn propagate(wave: &mut Wave, most: usize) -> Result<(), Conflict> {
    if wave.vectorised { with_best_instructions(wave, most) } else { by_shape(wave, most) }
}

#[multiversion(targets(
    "x86_64+avx512f+avx512vl+avx512bw+avx512dq+avx512vpopcntdq+avx2+bmi1+bmi2+popcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt"
))]
fn with_best_instructions(wave: &mut Wave, most: usize) -> Result<(), Conflict> {
    by_shape(wave, most)
}

#[inline(always)]
fn by_shape(wave: &mut Wave, most: usize) -> Result<(), Conflict> {
    let is_painting = wave.spread_limit.hard_limit == u16::MAX || wave.is_window;
    match (wave.rules.words, wave.rules.sides.len()) {
        (1, 4) => by_unions::<1, 4>(wave, most),
        (2, 4) => by_unions::<2, 4>(wave, most),
        (4, 4) => by_unions::<4, 4>(wave, most),
        (8, 4) => by_unions::<8, 4>(wave, most),
        (1, 6) => by_unions::<1, 6>(wave, most),
        (2, 6) => by_unions::<2, 6>(wave, most),
        (4, 6) => by_unions::<4, 6>(wave, most),
        (8, 6) => by_unions::<8, 6>(wave, most),
        (1, 8) => by_unions::<1, 8>(wave, most),
        (2, 8) => by_unions::<2, 8>(wave, most),
        (4, 8) => by_unions::<4, 8>(wave, most),
        // These tables overflow the cache, and pay only when wide sets are propagated, as they are for painting.
        (12, 4) if is_painting => by_unions::<12, 4>(wave, most),
        (16, 4) if is_painting => by_unions::<16, 4>(wave, most),
        _ => by_classes(wave, most),
    }
}

/// Marks a cell as off the stack and counts its work. `None` if the spread limit holds the cell back.
#[inline(always)]
fn take_pending(info: &mut CellInfo, spread_limit: SpreadLimit, work: &mut u64) -> Option<CellInfo> {
    info.is_pending = false;
    if info.count > spread_limit.hard_limit {
        return None;
    }
    *work += 1 + u64::from(info.count / 32);
    Some(*info)
}

/// Gives a cell its new count. True if the cell must now be put on the propagation stack.
#[inline(always)]
fn recount(info: &mut CellInfo, count: u16, spread_limit: SpreadLimit) -> bool {
    let spreads = (info.marks & CellInfo::ALWAYS_SPREADS != 0) | spread_limit.spreads(info.count, count);
    let joins = spreads & !info.is_pending;
    (info.count, info.is_pending) = (count, info.is_pending | spreads);
    joins
}

/// For narrow sets: the neighbours that a cell allows are the OR of one ready-made row for each digit of its set.
#[inline(always)]
fn by_unions<const WORDS: usize, const SIDES: usize>(wave: &mut Wave, most: usize) -> Result<(), Conflict> {
    let bits = digit_bits(WORDS);
    let Wave { rules, strides, words, cells, propagation_stack, trail, spread_limit, work, .. } = wave;
    let rows = &rules.unions().as_chunks::<WORDS>().0.as_chunks::<SIDES>().0[..(WORDS * 64 / bits) << bits];
    let (sets, strides) = (&mut words.as_chunks_mut::<WORDS>().0[..cells.len()], &**strides);
    let (mut supported, mut support) = ([0; WORDS], [[0u64; WORDS]; SIDES]);
    for _ in 0..most {
        let Some(cell) = propagation_stack.pop_front() else { break };
        let Some(own) = take_pending(&mut cells[cell.index()], *spread_limit, work) else { continue };
        // Whole rows of cells often hold the same wide set, as beside the ground, so the last support is reused.
        if WORDS < 4 || (0..WORDS).fold(0, |any, at| any | supported[at] ^ sets[cell.index()][at]) != 0 {
            (supported, support) = (sets[cell.index()], [[0; WORDS]; SIDES]);
            for (at, mut word) in supported.into_iter().enumerate() {
                while word != 0 {
                    let shift = word.trailing_zeros() as usize & (64 - bits);
                    let value = (word >> shift) as usize & ((1 << bits) - 1);
                    word ^= (value as u64) << shift;
                    let row = rows[((at * 64 + shift) / bits) << bits | value].as_flattened();
                    support.as_flattened_mut().iter_mut().zip(row).for_each(|(all, word)| *all |= word);
                }
            }
        }
        for (side, allowed) in support.iter().enumerate() {
            let neighbour = Cell(strides.index(cell, own.marks, side) as u32);
            let Some(&old) = sets.get(neighbour.index()) else { continue };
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
            trail.save(neighbour, &mut info.stamp, info.count, &old);
            if recount(info, count, *spread_limit) {
                propagation_stack.push_back(neighbour);
            }
        }
    }
    Ok(())
}

/// For wide sets: each of thousands of states allows only a few neighbours, which are gathered from sparse sets.
#[inline(always)]
fn by_classes(wave: &mut Wave, most: usize) -> Result<(), Conflict> {
    let Wave { rules, strides, words, cells, propagation_stack, trail, spread_limit, work, scratch, .. } = wave;
    let width = rules.words;
    let range = |cell: Cell| cell.index() * width..(cell.index() + 1) * width;
    scratch.resize(width, 0);
    for _ in 0..most {
        let Some(cell) = propagation_stack.pop_front() else { break };
        let Some(own) = take_pending(&mut cells[cell.index()], *spread_limit, work) else { continue };
        for (side, rules) in rules.sides.iter().enumerate() {
            let Some(neighbour) = strides.neighbour(cell, own.marks, side) else { continue };
            // A decided neighbour narrows this cell to agree with the neighbour, so the reverse would remove nothing.
            if own.count > 1 && cells[neighbour.index()].count == 1 {
                continue;
            }
            scratch.fill(0);
            let allowed = &mut scratch[..];
            for state in States(&words[range(cell)]).iter() {
                rules.allowed(state).0.iter().for_each(|&(at, word)| allowed[at as usize] |= word);
            }
            let (set, info) = (&mut words[range(neighbour)], &mut cells[neighbour.index()]);
            let count = set.iter().zip(&*allowed).map(|(a, b)| u64::from((a & b).count_ones())).sum::<u64>() as u16;
            if count == info.count {
                continue;
            }
            if count == 0 {
                return Err(Conflict(neighbour));
            }
            trail.save(neighbour, &mut info.stamp, info.count, set);
            set.iter_mut().zip(&*allowed).for_each(|(word, allowed)| *word &= allowed);
            if recount(info, count, *spread_limit) {
                propagation_stack.push_back(neighbour);
            }
        }
    }
    Ok(())
}
