//! The picture that a search's decided states make.

use std::sync::Arc;

use crate::document::state::Document;
use crate::grid::{Cell, Layer};
use crate::model::{Layout, Model, Offset, Paint, TileId};
use crate::solver::Search;

pub struct SearchPicture {
    pub choices: Layer<TileId>,
    model: Arc<Model>,
    layout: Layout,
    paint: Layer<Paint>,
    /// Earlier choices, which show where no decided state covers them.
    earlier: Layer<TileId>,
    /// Anchors decided or cleared since the last update. `None` stands for all.
    changed_anchors: Option<Vec<Cell>>,
    scratch: Vec<Cell>,
}

impl SearchPicture {
    pub fn of(document: &Document) -> Self {
        let (model, choices, paint) = (document.model.clone(), document.choices().clone(), document.paint().clone());
        let (layout, earlier) = (document.layout(), choices.clone());
        Self { choices, model, layout, paint, earlier, changed_anchors: Some(Vec::new()), scratch: Vec::new() }
    }

    /// For when the search may overrule earlier choices, which must then no longer show.
    pub fn forget_earlier_choices(&mut self) {
        (self.earlier, self.changed_anchors) = (Layer::default(), None);
    }

    /// For when another search takes over. The earlier choices still show wherever that search has decided nothing.
    pub fn read_all_again(&mut self) {
        self.changed_anchors = None;
    }

    /// Empties the search's list of changed anchors, so that the list cannot grow without bound between updates.
    pub fn gather_changes(&mut self, search: &mut Search) {
        search.take_changed_cells(&mut self.scratch);
        if let Some(changed_anchors) = &mut self.changed_anchors {
            changed_anchors.extend(&self.scratch);
            if changed_anchors.len() > 64 + self.layout.anchors.volume() / 4 {
                self.changed_anchors = None;
            }
        }
    }

    /// Brings the picture up to date, and tells `changed` of each cell that changes.
    pub fn update(&mut self, search: &mut Search, mut changed: impl FnMut(Cell, Option<TileId>)) {
        self.gather_changes(search);
        let Self { choices, model, layout, paint, earlier, changed_anchors, .. } = self;
        let shown = |(anchor, offset): (Cell, Offset)| Some(model.pattern(search.state(anchor)?)[offset.0]);
        let tile = |cell: Cell| {
            let decided = shown(layout.owner(cell)).or_else(|| layout.covering(cell).find_map(shown));
            decided.or_else(|| earlier.get(cell)).or_else(|| paint.get(cell)?.tile())
        };
        let Some(anchors) = changed_anchors else {
            let old = choices.clone();
            let differing =
                layout.cells.cells().map(|cell| (cell, tile(cell))).filter(|&(cell, now)| old.get(cell) != now);
            choices.set_all(differing.inspect(|&(cell, tile)| changed(cell, tile)));
            *changed_anchors = Some(Vec::new());
            return;
        };
        for anchor in anchors.drain(..) {
            let pattern = search.state(anchor).map(|state| model.pattern(state));
            for (cell, offset) in layout.covered(anchor) {
                let own = pattern.map(|pattern| pattern[offset.0]);
                // Most of a new pattern lies over cells that show it already.
                if own.is_some() && own == choices.get(cell) {
                    continue;
                }
                // Asking the owner first makes the picture the same however the run is split into updates.
                let now = own.filter(|_| offset == Offset(0)).or_else(|| tile(cell));
                if choices.set(cell, now) != now {
                    changed(cell, now);
                }
            }
        }
    }
}
