//! Keeps tiles and patterns of weight 0 out of the output.
//!
//! Never picking a tile is not enough, since other picks can leave a cell nothing else. So such tiles are banned
//! before the search starts, from the far end of the canvas inward, wherever the paint lets them be.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::document::state::{Document, Steering, states_without};
use crate::error::{Error, Result};
use crate::grid::Cell;
use crate::model::{Layout, Model, Offset, Paint, Subject, TileId};
use crate::solver::{Conflict, StateSet, Wave};

pub struct ZeroWeights {
    model: Arc<Model>,
    steering: Arc<Steering>,
    /// The tiles whose weight is 0 in every cell.
    everywhere: BTreeSet<TileId>,
    /// By offset, the states that show those tiles. A map has hundreds of them, too many to ban one by one.
    showing_any: Vec<StateSet>,
    /// The tiles whose weight map has a 0.
    mapped: Vec<TileId>,
    patterns: StateSet,
}

#[derive(Clone, Copy)]
enum Ban {
    Tile(Cell, TileId),
    AllTiles(Cell),
    Patterns(Cell),
}

impl ZeroWeights {
    /// `None` if no weight is 0. An error if what has weight cannot fill the canvas.
    pub fn of(document: &Document) -> Result<Option<Self>> {
        let (model, steering) = (&document.model, &document.steering);
        let is_zero = |&subject: &Subject| steering.weight(model, subject) == 0.0;
        let (mut mapped, mut everywhere): (Vec<_>, _) =
            model.tiles.ids().partition(|&tile| steering.map(model, tile).is_some());
        let has_zero = |tile: &TileId| steering.map(model, *tile).is_some_and(|map| map.iter().any(|(_, w)| w == 0.0));
        mapped.retain(|tile| is_zero(&Subject::Tile(*tile)) || has_zero(tile));
        everywhere.retain(|&tile| is_zero(&Subject::Tile(tile)));
        let patterns = || steering.weights.keys().copied().filter(|s| matches!(s, Subject::Pattern(_))).filter(is_zero);
        if mapped.is_empty() && everywhere.is_empty() && patterns().next().is_none() {
            return Ok(None);
        }
        let unwanted = everywhere.iter().filter(|&&tile| !model.tiles.is_spare(tile)).map(|&tile| Subject::Tile(tile));
        if unwanted.clone().chain(patterns()).next().is_some() || !mapped.is_empty() {
            let mut weighted = states_without(model, unwanted.chain(patterns()));
            weighted.keep(steering.allowed_states(model).view());
            if weighted.view().is_empty() {
                return Err(Error::impossible("every weight is 0, so there is nothing to place. Raise a weight", None));
            }
            if model.rules.viable(weighted.view()).view().is_empty() {
                let cause = "what has a weight above 0 cannot fill the canvas by itself. Raise another weight";
                return Err(Error::impossible(cause, None));
            }
        }
        let mut banned = model.rules.all_states();
        banned.remove(states_without(model, patterns()).view());
        let everywhere = BTreeSet::from_iter(everywhere);
        let showing_any =
            (0..model.footprint().volume()).map(|at| model.showing_any(Offset(at), &everywhere)).collect();
        Ok(Some(Self {
            model: model.clone(),
            steering: steering.clone(),
            everywhere,
            showing_any,
            mapped,
            patterns: banned,
        }))
    }

    /// Whether the artist has set any of the weights, as opposed to a map having tiles for paint alone.
    pub fn are_the_artists(&self) -> bool {
        self.everywhere.iter().any(|&tile| !self.model.tiles.is_spare(tile))
            || !self.mapped.is_empty()
            || !self.patterns.view().is_empty()
    }

    /// Bans whatever the cells can do without, earlier cells first. `locate` finds an anchor in a window's wave.
    pub fn ban(&self, wave: &mut Wave, layout: &Layout, cells: &[Cell], locate: impl Fn(Cell) -> Option<Cell>) {
        let mut apply = |wave: &mut Wave, ban: Ban| -> Result<(), Conflict> {
            let (Ban::Tile(cell, _) | Ban::AllTiles(cell) | Ban::Patterns(cell)) = ban;
            let (anchor, offset) = layout.owner(cell);
            let states = match ban {
                Ban::Patterns(_) => self.patterns.view(),
                Ban::AllTiles(_) => self.showing_any[offset.0].view(),
                Ban::Tile(_, tile) => self.model.showing(offset, Paint::Tile(tile)),
            };
            locate(anchor).map_or(Ok(()), |anchor| wave.forbid(anchor, states))
        };
        let mut bans = Vec::new();
        for cells in cells.chunks(4096) {
            bans.clear();
            for &cell in cells {
                let is_zero = |&&tile: &&TileId| self.steering.weight_at(&self.model, tile, cell) == 0.0;
                bans.extend((!self.everywhere.is_empty()).then_some(Ban::AllTiles(cell)));
                bans.extend(self.mapped.iter().filter(is_zero).map(|&tile| Ban::Tile(cell, tile)));
                bans.extend((!self.patterns.view().is_empty()).then_some(Ban::Patterns(cell)));
            }
            // A cell that needs one of the tiles may still do without the others.
            let needy = wave.apply_fitting(&bans, &mut apply).into_iter();
            let needy = needy.filter_map(|ban| if let Ban::AllTiles(cell) = ban { Some(cell) } else { None });
            let unwanted = || self.everywhere.iter().filter(|&&tile| !self.model.tiles.is_spare(tile));
            let singly = Vec::from_iter(needy.flat_map(|cell| unwanted().map(move |&tile| Ban::Tile(cell, tile))));
            wave.apply_fitting(&singly, &mut apply);
        }
    }
}
