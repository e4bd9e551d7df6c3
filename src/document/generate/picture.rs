//! The picture that a search's decided states make.

use std::sync::Arc;

use crate::document::state::document::Document;
use crate::grid::{Cell, Layer};
use crate::model::{Layout, Model, Offset, Paint, TileId};
use crate::solver::Search;

pub struct SearchPicture {
    pub choices: Layer<TileId>,
    model: Arc<Model>,
    layout: Layout,
    paint: Layer<Paint>,
    /// Earlier choices, which show where no decided state covers them.
    given: Layer<TileId>,
    /// Anchors decided or cleared since the last update. `None` stands for all.
    news: Option<Vec<Cell>>,
    scratch: Vec<Cell>,
}

impl SearchPicture {
    pub fn of(document: &Document) -> Self {
        let (model, choices, paint) = (document.model.clone(), document.choices().clone(), document.paint().clone());
        let (layout, given) = (document.layout(), choices.clone());
        Self { choices, model, layout, paint, given, news: Some(Vec::new()), scratch: Vec::new() }
    }

    /// From now on the search may overrule earlier choices.
    pub fn let_choices_go(&mut self) {
        (self.given, self.news) = (Layer::default(), None);
    }

    /// Takes the search's news without acting on it, so that it cannot pile up.
    pub fn gather(&mut self, search: &mut Search) {
        search.take_changed_cells(&mut self.scratch);
        if let Some(news) = &mut self.news {
            news.extend(&self.scratch);
        }
        self.news.take_if(|news| news.len() > 64 + self.layout.anchors.volume() / 4);
    }

    /// Brings the picture up to date, and tells `changed` of each cell that changes.
    pub fn update(&mut self, search: &mut Search, mut changed: impl FnMut(Cell, Option<TileId>)) {
        self.gather(search);
        let Self { choices, model, layout, paint, given, news, .. } = self;
        let shown = |(anchor, offset): (Cell, Offset)| Some(model.pattern(search.state(anchor)?)[offset.0]);
        let tile = |cell: Cell| {
            let decided = shown(layout.owner(cell)).or_else(|| layout.covering(cell).find_map(shown));
            decided.or_else(|| given.get(cell)).or_else(|| paint.get(cell)?.tile())
        };
        let Some(anchors) = news else {
            let old = choices.clone();
            let differing =
                layout.cells.cells().map(|cell| (cell, tile(cell))).filter(|&(cell, tile)| old.get(cell) != tile);
            choices.set_all(differing.inspect(|&(cell, tile)| changed(cell, tile)));
            *news = Some(Vec::new());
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
