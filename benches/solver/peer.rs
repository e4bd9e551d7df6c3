//! The `wfc` crate, from pixels to a finished seamless grid, starting again after each contradiction.

use std::num::NonZeroU32;
use std::time::{Duration, Instant};

use grid_2d::Grid;
use rand08::SeedableRng;
use rand08::rngs::SmallRng;
use wfc::overlapping::OverlappingPatterns;
use wfc::{Orientation, RunOwn, Size};

use super::cases::Case;
use super::check::Pixels;

/// The classic order: as drawn, mirrored, turned a quarter anticlockwise, that mirrored, and so on.
const ORIENTATIONS: [Orientation; 8] = [
    Orientation::Original,
    Orientation::DiagonallyFlippedClockwise90,
    Orientation::Clockwise270,
    Orientation::DiagonallyFlippedClockwise180,
    Orientation::Clockwise180,
    Orientation::DiagonallyFlippedClockwise270,
    Orientation::Clockwise90,
    Orientation::DiagonallyFlipped,
];

/// `None` if no attempt that began within the limit finished.
pub fn generate(case: &Case, sample: &Pixels, seed: u64, limit: Duration) -> Option<Pixels> {
    let (start, learning) = (Instant::now(), &case.source.learning);
    let size = Size::new(sample.width as u32, (sample.values.len() / sample.width) as u32);
    let grid = Grid::new_fn(size, |at| sample.values[at.y as usize * sample.width + at.x as usize]);
    let orientations = &ORIENTATIONS[..learning.symmetry as usize];
    let patterns = OverlappingPatterns::new(grid, NonZeroU32::new(learning.pattern_size)?, orientations);
    let (statistics, mut random) = (patterns.global_stats(), SmallRng::seed_from_u64(seed));
    let mut run = RunOwn::new(Size::new(case.size.x, case.size.y), &statistics, &mut random);
    while run.collapse(&mut random).is_err() {
        if start.elapsed() > limit {
            return None;
        }
    }
    let wave = run.into_wave();
    let colours = wave.grid().iter().map(|cell| Some(*patterns.pattern_top_left_value(cell.chosen_pattern_id().ok()?)));
    Some(Pixels { width: case.size.x as usize, values: colours.collect::<Option<_>>()? })
}
