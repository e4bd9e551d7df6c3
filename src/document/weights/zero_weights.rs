//! Keeps tiles and patterns of weight 0 out of the output.
//!
//! Never picking a tile is not enough, since other picks can leave a cell nothing else. So such tiles are banned
//! before the search starts, from the far end of the canvas inward, wherever the paint lets them be.

use std::sync::Arc;

use crate::document::state::{Document, Steering, states_without};
use crate::error::{Error, Result};
use crate::grid::Cell;
use crate::model::{Layout, Model, Paint, Subject, TileId};
use crate::solver::{Conflict, StateSet, Wave};

pub struct ZeroWeights {
    model: Arc<Model>,
    steering: Arc<Steering>,
    /// The tiles whose weight is 0 in at least one cell.
    tiles: Vec<TileId>,
    patterns: StateSet,
}

#[derive(Clone, Copy)]
enum Ban {
    Tile(Cell, TileId),
    Patterns(Cell),
}

impl ZeroWeights {
    /// `None` if no weight is 0. An error if what has weight cannot fill the canvas.
    pub fn of(document: &Document) -> Result<Option<Self>> {
        let (model, steering) = (&document.model, &document.steering);
        let is_zero = |&subject: &Subject| steering.weight(model, subject) == 0.0;
        let has_zero = |tile: &TileId| steering.map(model, *tile).is_some_and(|map| map.iter().any(|(_, w)| w == 0.0));
        let tiles: Vec<_> = model.tiles.ids().filter(|tile| is_zero(&Subject::Tile(*tile)) || has_zero(tile)).collect();
        let patterns = || steering.weights.keys().copied().filter(|s| matches!(s, Subject::Pattern(_))).filter(is_zero);
        if tiles.is_empty() && patterns().next().is_none() {
            return Ok(None);
        }
        let everywhere =
            tiles.iter().filter(|tile| steering.map(model, **tile).is_none()).map(|&tile| Subject::Tile(tile));
        let mut weighted = states_without(model, everywhere.chain(patterns()));
        weighted.keep(steering.allowed_states(model).view());
        if weighted.view().is_empty() {
            return Err(Error::impossible("every weight is 0, so there is nothing to place. Raise a weight", None));
        }
        if model.rules.viable(weighted.view()).view().is_empty() {
            let cause = "what has a weight above 0 cannot fill the canvas by itself. Raise another weight";
            return Err(Error::impossible(cause, None));
        }
        let mut banned = model.rules.all_states();
        banned.remove(states_without(model, patterns()).view());
        Ok(Some(Self { model: model.clone(), steering: steering.clone(), tiles, patterns: banned }))
    }

    /// Bans whatever the cells can do without, earlier cells first. `locate` finds an anchor in a window's wave.
    pub fn ban(&self, wave: &mut Wave, layout: &Layout, cells: &[Cell], locate: impl Fn(Cell) -> Option<Cell>) {
        let mut apply = |wave: &mut Wave, ban: Ban| -> Result<(), Conflict> {
            let (Ban::Tile(cell, _) | Ban::Patterns(cell)) = ban;
            let (anchor, offset) = layout.owner(cell);
            let states = match ban {
                Ban::Patterns(_) => self.patterns.view(),
                Ban::Tile(_, tile) => self.model.showing(offset, Paint::Tile(tile)),
            };
            locate(anchor).map_or(Ok(()), |anchor| wave.forbid(anchor, states))
        };
        let mut bans = Vec::new();
        for cells in cells.chunks(4096) {
            bans.clear();
            for &cell in cells {
                let is_zero = |&&tile: &&TileId| self.steering.weight_at(&self.model, tile, cell) == 0.0;
                bans.extend(self.tiles.iter().filter(is_zero).map(|&tile| Ban::Tile(cell, tile)));
                if !self.patterns.view().is_empty() {
                    bans.push(Ban::Patterns(cell));
                }
            }
            wave.apply_fitting(&bans, &mut apply);
        }
    }
}
