//! The waves of one set of rules, and what they say is possible in each cell.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::base::base_wave;
use super::pinned::{PinnedWave, restrictions};
use crate::document::state::{Document, Mark};
use crate::error::Result;
use crate::grid::{Bounds, Cell, Frame};
use crate::model::{Layout, Model, Paint, TileId};
use crate::solver::{Conflict, States, Wave};

pub struct Waves {
    pub model: Arc<Model>,
    pub layout: Layout,
    /// A blank document with the same rules.
    pub derived_for: Document,
    /// From the rules alone.
    pub base: Arc<Wave>,
    /// From the paint.
    pub paint_only: PinnedWave,
    /// From the paint and the choices.
    pub full: PinnedWave,
}

/// The cells whose possible tiles may have changed since the last [`Waves::take_stale`].
pub enum Stale {
    All,
    Cells(Vec<Cell>),
}

impl Waves {
    pub fn new(document: &Document, is_stopped: &dyn Fn() -> bool) -> Result<Self> {
        let (model, layout) = (document.model.clone(), document.layout());
        let base = Arc::new(base_wave(document, is_stopped)?);
        let [paint_only, full] = [(); 2].map(|()| PinnedWave::new(model.clone(), layout, base.clone()));
        let mut derived_for = document.clone();
        derived_for.clear();
        Ok(Self { model, layout, derived_for, base, paint_only, full })
    }

    /// The wave of the paint alone, and that of the paint and the choices.
    #[allow(dead_code, reason = "for the tests")]
    pub fn both(&self) -> [&Wave; 2] {
        [&self.paint_only.wave, &self.full.wave]
    }

    /// The states left for a cell, each with the tile that it would show there.
    pub fn states_at(&self, cell: Cell) -> (States<'_>, impl Iterator<Item = TileId> + Clone + '_) {
        let (anchor, offset) = self.layout.owner(cell);
        let states = self.full.wave.states(anchor);
        (states, states.iter().map(move |state| self.model.pattern(state)[offset.0]))
    }

    pub fn tiles_at(&self, cell: Cell) -> Vec<TileId> {
        self.states_at(cell).1.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// A copy of the base wave over some cells, in which pins can be tried at a cost that ignores the canvas's size.
    pub fn base_window(&self, cells: Bounds) -> (Wave, Frame) {
        let frame = self.layout.anchors.frame(self.layout.anchors_over(cells));
        (self.base.window(frame.bounds), frame)
    }

    pub fn pin_in(&self, window: &mut Wave, frame: &Frame, mark: Mark) -> Result<(), Conflict> {
        let mut anchors = restrictions(&self.model, &self.layout, mark);
        anchors.try_for_each(|(anchor, states)| frame.inner(anchor).map_or(Ok(()), |at| window.restrict(at, states)))
    }

    fn pins_round(&self, cell: Cell, bounds: Bounds) -> impl Iterator<Item = Mark> {
        let others = self.layout.cells.cells_in(bounds).filter(move |&other| other != cell);
        others.filter_map(|other| Some((other, self.full.pins.get(other)?)))
    }

    /// The tiles that could take the place of what is in the cell, going by the pins near it.
    pub fn alternatives_at(&self, cell: Cell) -> Vec<TileId> {
        if self.full.pins.get(cell).is_none() {
            return self.tiles_at(cell);
        }
        let near = Bounds::at(self.layout.cells.pos(cell)).grown(2);
        let ((mut window, frame), (anchor, offset)) = (self.base_window(near), self.layout.owner(cell));
        let mut pins =
            self.pins_round(cell, self.layout.cells.topology.grown(near, self.layout.footprint.reach() as i32 + 1));
        let fits = window.attempt(|wave| pins.try_for_each(|mark| self.pin_in(wave, &frame, mark)));
        let (Ok(()), Some(inner)) = (fits, frame.inner(anchor)) else { return Vec::new() };
        let tiles = window.states(inner).iter().map(|state| self.model.pattern(state)[offset.0]);
        tiles.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The cells nearby whose paint or choice, taken alone, rules something out in `cell`.
    pub fn influences(&self, cell: Cell) -> Vec<Cell> {
        const REACH: i32 = 5;
        let (near, anchor) = (Bounds::at(self.layout.cells.pos(cell)).grown(REACH), self.layout.owner(cell).0);
        let (mut window, frame) = self.base_window(near);
        let Some(inner) = frame.inner(anchor) else { return Vec::new() };
        let narrows = |&mark: &Mark| {
            let fits = window.attempt(|wave| self.pin_in(wave, &frame, mark)).is_ok();
            let narrows = window.count(inner) < self.base.count(anchor);
            if fits {
                window.undo_level();
            }
            narrows
        };
        self.pins_round(cell, near).filter(narrows).map(|(other, _)| other).collect()
    }

    pub fn allows(&self, cell: Cell, paint: Paint) -> bool {
        let (anchor, offset) = self.layout.owner(cell);
        self.full.wave.states(anchor).meets(self.model.showing(offset, paint))
    }

    /// The cell's tile, if only one is left.
    pub fn forced(&self, cell: Cell) -> Option<TileId> {
        let (states, mut tiles) = self.states_at(cell);
        let first = tiles.next()?;
        states.is_within(self.model.showing(self.layout.owner(cell).1, Paint::Tile(first))).then_some(first)
    }

    pub fn take_stale(&mut self) -> Stale {
        let Some(mut anchors) = self.full.take_changed() else { return Stale::All };
        anchors.sort_unstable();
        anchors.dedup();
        Stale::Cells(anchors.into_iter().flat_map(|anchor| self.layout.owned(anchor)).map(|(cell, _)| cell).collect())
    }
}
