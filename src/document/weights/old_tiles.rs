//! Makes a search keep to an earlier picture wherever it can.

use std::sync::Arc;

use crate::document::state::Document;
use crate::grid::{Bounds, Cell, Extent, Frame, Grid, Layer, Pos};
use crate::model::{Model, TileId};
use crate::solver::{Bias, State};

/// Favours the states that show what was there before.
pub struct OldTileBias {
    model: Arc<Model>,
    frame: Frame,
    /// The old tiles under the frame's anchors, row by row.
    old: Vec<Option<TileId>>,
    old_extent: Extent,
    /// Where the frame starts in `old`.
    first_anchor: Pos,
    /// How far into `old` each cell of a footprint lies from its anchor, in the frame's even and odd rows or columns.
    steps: [Vec<isize>; 2],
    /// A state's weight is multiplied by this for each cell in which the state differs.
    for_each_change: f64,
    maps: Option<Arc<dyn Bias>>,
}

impl OldTileBias {
    pub fn new(
        document: &Document,
        frame: Frame,
        old: &Layer<TileId>,
        for_each_change: f64,
        maps: Option<Arc<dyn Bias>>,
    ) -> Self {
        let (model, layout) = (document.model.clone(), document.layout());
        let (topology, footprint) = (layout.cells.topology, layout.footprint);
        let near = topology.grown(frame.bounds, footprint.rings);
        let covered = Bounds { max: near.max + Bounds::of(footprint.span).max, ..near };
        let old = covered.positions().map(|pos| old.get(layout.cells.cell(pos)?)).collect();
        let [across, down, _] = covered.extent().axes().map(|length| length as isize);
        let steps = [0, 1].map(|line| {
            let anchor = frame.bounds.min + Pos::flat(line, line);
            let steps = footprint.at(anchor).map(|pos| (pos - anchor).axes().map(|by| by as isize));
            steps.map(|[x, y, z]| (z * down + y) * across + x).collect()
        });
        let first_anchor = frame.bounds.min - covered.min;
        Self { model, frame, old, old_extent: covered.extent(), first_anchor, steps, for_each_change, maps }
    }
}

impl Bias for OldTileBias {
    fn factor(&self, inner: Cell, state: State) -> f64 {
        let mapped = self.maps.as_ref().and_then(|maps| Some(maps.factor(self.frame.outer(inner)?, state)));
        let pos = Grid::of_box(self.frame.bounds.extent()).pos(inner);
        let line = self.model.tiles.topology().stagger().map_or(0, |stagger| stagger.line(pos) as usize % 2);
        let anchor = self.old_extent.index(self.first_anchor + pos);
        let old = self.steps[line].iter().map(|&step| self.old[anchor.wrapping_add_signed(step)]);
        let changes =
            old.zip(self.model.pattern(state)).filter(|&(old, &tile)| old.is_some_and(|old| old != tile)).count();
        (0..changes).fold(mapped.unwrap_or(1.0), |factor, _| factor * self.for_each_change)
    }
}
