//! Makes a search keep to an earlier picture wherever it can.

use std::sync::Arc;

use crate::document::state::Document;
use crate::grid::{Bounds, Cell, Extent, Frame, Grid, Layer};
use crate::model::{Model, TileId};
use crate::solver::{Bias, State};

/// Favours the states that show what was there before.
pub struct OldTileBias {
    model: Arc<Model>,
    frame: Frame,
    /// The old tiles under the frame's anchors, row by row.
    old: Vec<Option<TileId>>,
    old_extent: Extent,
    /// How far into `old` each cell of a footprint lies from its first.
    steps: Vec<usize>,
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
        let covered = Bounds { max: frame.bounds.max + Bounds::of(layout.footprint).max, ..frame.bounds };
        let old = covered.positions().map(|pos| old.get(layout.cells.cell(pos)?)).collect();
        let steps = layout.footprint.positions().map(|step| covered.extent().index(step)).collect();
        Self { model, frame, old, old_extent: covered.extent(), steps, for_each_change, maps }
    }
}

impl Bias for OldTileBias {
    fn factor(&self, inner: Cell, state: State) -> f64 {
        let mapped = self.maps.as_ref().and_then(|maps| Some(maps.factor(self.frame.outer(inner)?, state)));
        let old = &self.old[self.old_extent.index(Grid::of_box(self.frame.bounds.extent()).pos(inner))..];
        let cells = self.steps.iter().zip(self.model.pattern(state));
        let changes = cells.filter(|&(&step, &tile)| old[step].is_some_and(|old| old != tile)).count();
        (0..changes).fold(mapped.unwrap_or(1.0), |factor, _| factor * self.for_each_change)
    }
}
