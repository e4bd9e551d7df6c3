//! Propagation's inner loop, compiled once for each set width and each instruction set.
//!
//! It only ANDs, ORs and counts bits, so every version gives the same result. NEON needs no version of its
//! own: every 64-bit ARM processor has it, and the portable one is compiled for it there.

use multiversion::multiversion;

use crate::grid::Cell;
use crate::solver::rules::digit_bits;
use crate::solver::rules::states::States;
use crate::solver::wave::cell_info::CellInfo;
use crate::solver::wave::spread_limit::HoldBack;
use crate::solver::wave::{Conflict, Wave};

/// Propagates from at most so many cells of the queue.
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
    let is_painting = wave.hold_back.ceiling == u16::MAX || wave.is_window;
    match (wave.rules.words, wave.rules.sides.len()) {
        (1, 4) => by_unions::<1, 4>(wave, most),
        (2, 4) => by_unions::<2, 4>(wave, most),
        (4, 4) => by_unions::<4, 4>(wave, most),
        (8, 4) => by_unions::<8, 4>(wave, most),
        (1, 6) => by_unions::<1, 6>(wave, most),
        (2, 6) => by_unions::<2, 6>(wave, most),
        (4, 6) => by_unions::<4, 6>(wave, most),
        (8, 6) => by_unions::<8, 6>(wave, most),
        // These tables overflow the cache, and pay only when wide sets are propagated, as they are for painting.
        (12, 4) if is_painting => by_unions::<12, 4>(wave, most),
        (16, 4) if is_painting => by_unions::<16, 4>(wave, most),
        _ => by_classes(wave, most),
    }
}

/// Takes a cell off the queue and counts the work of propagating from it. `None` if that is held back.
#[inline(always)]
fn dequeue(info: &mut CellInfo, hold_back: HoldBack, work: &mut u64) -> Option<CellInfo> {
    info.queued = false;
    if info.count > hold_back.ceiling {
        return None;
    }
    *work += 1 + u64::from(info.count / 32);
    Some(*info)
}

/// Gives a cell its new count. True if it must now join the queue.
#[inline(always)]
fn recount(info: &mut CellInfo, count: u16, hold_back: HoldBack) -> bool {
    let spreads = (info.marks & CellInfo::THOROUGH != 0) | hold_back.lets_through(info.count, count);
    let joins = spreads & !info.queued;
    (info.count, info.queued) = (count, info.queued | spreads);
    joins
}

/// A cell's support is the OR of one ready-made row for each non-zero digit of its set.
#[inline(always)]
fn by_unions<const WORDS: usize, const SIDES: usize>(wave: &mut Wave, most: usize) -> Result<(), Conflict> {
    let bits = digit_bits(WORDS);
    let Wave { rules, strides, words, cells, queue, trail, hold_back, work, .. } = wave;
    let rows = &rules.unions().as_chunks::<WORDS>().0.as_chunks::<SIDES>().0[..(WORDS * 64 / bits) << bits];
    let sets = &mut words.as_chunks_mut::<WORDS>().0[..cells.len()];
    let (mut supported, mut support) = ([0; WORDS], [[0u64; WORDS]; SIDES]);
    for _ in 0..most {
        let Some(cell) = queue.pop_front() else { break };
        let Some(CellInfo { marks, .. }) = dequeue(&mut cells[cell.index()], *hold_back, work) else { continue };
        // Under ground, or a sample that does not wrap, whole rows of cells hold the same wide set.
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
            let Some(neighbour) = strides.neighbour(cell, marks, side) else { continue };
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
            trail.save(neighbour, info, &old);
            if recount(info, count, *hold_back) {
                queue.push_back(neighbour);
            }
        }
    }
    Ok(())
}

/// With thousands of states each allows only a few, so the support is gathered from their non-zero words.
#[inline(always)]
fn by_classes(wave: &mut Wave, most: usize) -> Result<(), Conflict> {
    let Wave { rules, strides, words, cells, queue, trail, hold_back, work, scratch, .. } = wave;
    let width = rules.words;
    let range = |cell: Cell| cell.index() * width..(cell.index() + 1) * width;
    scratch.resize(width, 0);
    for _ in 0..most {
        let Some(cell) = queue.pop_front() else { break };
        let Some(CellInfo { marks, count: own_count, .. }) = dequeue(&mut cells[cell.index()], *hold_back, work) else {
            continue;
        };
        for (side, rules) in rules.sides.iter().enumerate() {
            let Some(neighbour) = strides.neighbour(cell, marks, side) else { continue };
            // A decided neighbour has narrowed this cell, or is about to, to what agrees with it.
            if own_count > 1 && cells[neighbour.index()].count == 1 {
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
            trail.save(neighbour, info, set);
            set.iter_mut().zip(&*allowed).for_each(|(word, allowed)| *word &= allowed);
            if recount(info, count, *hold_back) {
                queue.push_back(neighbour);
            }
        }
    }
    Ok(())
}
