//! Turns the artist's weights into the solver's.
//!
//! A pattern's weight is multiplied, once for each of its cells, by how far that cell's tile is from its own
//! weight. Tiles that mix freely then come out in the ratio of their weights in both models.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::group_weights::{group_guide, sketched_anchors};
use crate::document::state::document::Document;
use crate::grid::{Cell, Frame, Layer};
use crate::model::{GroupId, Layout, Model, Paint, Subject, TileId};
use crate::solver::{Bias, State, Strategy};

/// What a tile's weight is measured against.
pub fn unit(model: &Model, tile: TileId) -> f64 {
    Some(model.tiles[tile].weight).filter(|&weight| weight > 0.0).unwrap_or(1.0)
}

/// One for each state. A tile that has a map counts as unchanged here, and is weighed cell by cell instead.
pub fn state_weights(document: &Document) -> Vec<f64> {
    let (model, steering) = (&*document.model, &*document.steering);
    let weight = |tile| match steering.map(model, tile).is_some() {
        true => unit(model, tile),
        false => steering.weight(model, Subject::Tile(tile)),
    };
    let ratios = tile_ratios(document, weight, None);
    let weigh = |state: State| {
        let own = match model.pattern(state) {
            [tile] => unit(model, *tile),
            _ => steering.weight(model, Subject::Pattern(state)),
        };
        model.pattern(state).iter().fold(own, |weight, tile| (weight * ratios[tile.index()]).min(1e100))
    };
    model.states().map(weigh).collect()
}

/// By tile, how far it is from its own weight, given the weights and its share of a group, or else of the root.
pub fn tile_ratios(document: &Document, weight: impl Fn(TileId) -> f64, group: Option<GroupId>) -> Vec<f64> {
    let model = &*document.model;
    let mut ratios: Vec<f64> = model.tiles.ids().map(|tile| weight(tile) / unit(model, tile)).collect();
    if let Some(group) = group.or(model.hierarchy.root()) {
        let total: f64 = model.tiles.listed().map(|tile| unit(model, tile)).sum();
        for ((ratio, share), tile) in
            ratios.iter_mut().zip(document.steering.shares_below(&document.model, group)).zip(model.tiles.ids())
        {
            *ratio *= share * total / unit(model, tile);
        }
    }
    ratios
}

/// For a search over the anchors in a frame. The bias goes by the canvas's own anchors.
pub fn search_strategy(document: &Document, frame: Frame) -> Strategy {
    let (first, guide) = (sketched_anchors(document, frame), group_guide(document, frame));
    let is_biased = !document.steering.maps.is_empty() || (guide.is_none() && !first.is_empty());
    let bias = is_biased.then(|| Arc::new(MapBias::of(document, guide.is_none())) as Arc<dyn Bias>);
    let (seed, order, weights, match_frequencies) =
        (document.settings.seed, document.settings.order, state_weights(document), document.settings.match_sample);
    Strategy { seed, order, weights, bias, guide, first, match_frequencies }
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
    paint: Layer<Paint>,
    /// For each group that no guide looks after: by tile, its share there against that under the root.
    within: BTreeMap<Paint, Vec<f64>>,
}

impl MapBias {
    fn of(document: &Document, weighs_groups: bool) -> Self {
        let (model, steering) = (&document.model, &document.steering);
        let mapped = |tile| {
            let map = steering.map(model, tile)?.clone();
            Some(Mapped { map, elsewhere: steering.weight(model, Subject::Tile(tile)), unit: unit(model, tile) })
        };
        let usual = model
            .hierarchy
            .root()
            .map(|root| document.steering.shares_below(&document.model, root))
            .unwrap_or_default();
        let against_usual = |group| {
            document
                .steering
                .shares_below(&document.model, group)
                .iter()
                .zip(&usual)
                .map(|(own, usual)| own / usual)
                .collect()
        };
        let groups = model.tiles.artist_groups().filter(|_| weighs_groups);
        let within = groups.map(|group| (Paint::Group(group), against_usual(group))).collect();
        let (mapped, paint) = (model.tiles.ids().map(mapped).collect(), document.paint().clone());
        Self { model: model.clone(), layout: document.layout(), mapped, paint, within }
    }
}

impl Bias for MapBias {
    fn factor(&self, anchor: Cell, state: State) -> f64 {
        let pattern = self.model.pattern(state);
        self.layout.covered(anchor).fold(1.0, |factor, (cell, offset)| {
            let tile = pattern[offset.0].index();
            let mapped = self.mapped[tile]
                .as_ref()
                .map_or(1.0, |Mapped { map, elsewhere, unit }| map.get(cell).map_or(*elsewhere, f64::from) / unit);
            let grouped =
                self.paint.get(cell).and_then(|paint| self.within.get(&paint)).map_or(1.0, |ratios| ratios[tile]);
            (factor * mapped * grouped).min(1e100)
        })
    }
}
