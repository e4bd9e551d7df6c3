//! Which states may stand at which height, for side-view worlds.

use super::overlapping::Patterns;
use super::{TileGrid, Tiles};
use crate::grid::Orientation;
use crate::solver::{State, StateSet, States};

/// The states allowed in each row, from the bottom up. The last set holds for all rows above.
#[derive(Debug)]
pub(super) struct Ground(Vec<StateSet>);

impl Ground {
    pub fn learn(
        patterns: &Patterns,
        tiles: &Tiles,
        samples: &[(TileGrid, bool)],
        orientations: &[Orientation],
    ) -> Self {
        let count = patterns.count();
        let (mut at_bottom, mut highest) = (StateSet::none(count), vec![None; count]);
        let mut window = Vec::new();
        for (sample, wrap) in samples {
            let bottom = sample.extent.y as i32 - patterns.size.y as i32;
            // Windows that wrap from the bottom to the top would put ground in the sky.
            for pos in sample.extent.positions().filter(|pos| pos.y <= bottom) {
                let whole = sample.window(pos, patterns.size, *wrap, &mut window);
                let Some(upright) = patterns.find(&window).filter(|_| whole) else { continue };
                let height = if pos.y < bottom / 2 { usize::MAX } else { (bottom - pos.y) as usize };
                for &orientation in orientations {
                    let Some(state) = patterns.reoriented(upright, tiles, orientation) else { continue };
                    highest[state.index()] = highest[state.index()].max(Some(height));
                    if height == 0 && orientation.turns() == 0 {
                        at_bottom.insert(state);
                    }
                }
            }
        }
        // Ground stays as low as the sample has it. Whatever stands on it may grow to any height.
        let ceiling = |state: State| match highest[state.index()] {
            Some(height) if at_bottom.view().contains(state) => height,
            Some(0) | None => 0,
            Some(_) => usize::MAX,
        };
        let top = State::all(count).map(ceiling).filter(|&height| height != usize::MAX).max().unwrap_or(0);
        let rows = (1..=top + 1).map(|row| StateSet::of(count, State::all(count).filter(|&s| ceiling(s) >= row)));
        Self(std::iter::once(at_bottom.clone()).chain(rows).collect())
    }

    pub fn allowed(&self, height: usize) -> States<'_> {
        self.0[height.min(self.0.len() - 1)].view()
    }
}
