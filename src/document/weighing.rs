//! Turns the artist's weights into the solver's.
//!
//! A pattern's weight is multiplied, once for each of its cells, by how far that cell's tile is from its own
//! weight. Tiles that mix freely then come out in the ratio of their weights in both models.

use std::sync::Arc;

use super::Document;
use crate::grid::{Cell, Layer};
use crate::model::{Layout, Model, Subject, TileId};
use crate::solver::{Bias, State, Strategy};

/// What a tile's weight is measured against.
fn unit(model: &Model, tile: TileId) -> f64 {
    Some(model.tiles[tile].weight).filter(|&weight| weight > 0.0).unwrap_or(1.0)
}

impl Document {
    /// One for each state. A tile that has a map counts as unchanged here, and is weighed cell by cell instead.
    pub fn state_weights(&self) -> Vec<f64> {
        let (model, steering) = (&*self.model, &*self.steering);
        let ratio = |tile| match steering.maps.contains_key(&tile) {
            true => 1.0,
            false => steering.weight(model, Subject::Tile(tile)) / unit(model, tile),
        };
        let ratios: Vec<f64> = model.tiles.ids().map(ratio).collect();
        let weigh = |state: State| {
            let own = match model.pattern(state) {
                [tile] => unit(model, *tile),
                _ => steering.weight(model, Subject::Pattern(state)),
            };
            model.pattern(state).iter().fold(own, |weight, tile| (weight * ratios[tile.index()]).min(1e100))
        };
        model.states().map(weigh).collect()
    }

    pub(super) fn strategy(&self) -> Strategy {
        let bias = (!self.steering.maps.is_empty()).then(|| Arc::new(MapBias::of(self)) as Arc<dyn Bias>);
        Strategy {
            seed: self.seed,
            order: self.order,
            weights: self.state_weights(),
            bias,
            match_shares: self.match_sample,
        }
    }
}

struct Mapped {
    map: Layer<f32>,
    elsewhere: f64,
    unit: f64,
}

struct MapBias {
    model: Arc<Model>,
    layout: Layout,
    /// By tile.
    mapped: Vec<Option<Mapped>>,
}

impl MapBias {
    fn of(document: &Document) -> Self {
        let (model, steering) = (&document.model, &document.steering);
        let mapped = |tile| {
            let map = steering.maps.get(&tile)?.clone();
            Some(Mapped { map, elsewhere: steering.weight(model, Subject::Tile(tile)), unit: unit(model, tile) })
        };
        Self { model: model.clone(), layout: document.layout(), mapped: model.tiles.ids().map(mapped).collect() }
    }
}

impl Bias for MapBias {
    fn factor(&self, anchor: Cell, state: State) -> f64 {
        let pattern = self.model.pattern(state);
        self.layout.covered(anchor).fold(1.0, |factor, (cell, offset)| match &self.mapped[pattern[offset.0].index()] {
            Some(Mapped { map, elsewhere, unit }) => {
                (factor * map.get(cell).map_or(*elsewhere, f64::from) / unit).min(1e100)
            }
            None => factor,
        })
    }
}
