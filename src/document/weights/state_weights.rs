//! Turns the artist's weights into the solver's.
//!
//! A pattern's weight is multiplied, once for each of its cells, by how far that cell's tile is from its own
//! weight. Tiles that mix freely then come out in the ratio of their weights in both models.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::group_weights::{group_guide, group_painted_anchors};
use super::patches::Plan;
use crate::document::state::{Document, OutputSettings};
use crate::grid::{Cell, Frame, Layer};
use crate::model::{GroupId, Layout, Model, Paint, Subject, TileId};
use crate::solver::{Bias, State, Strategy};

/// What the artist's weight for a tile is measured against: the source's weight, or 1 if that is 0.
pub fn base_weight(model: &Model, tile: TileId) -> f64 {
    Some(model.tiles[tile].weight).filter(|&weight| weight > 0.0).unwrap_or(1.0)
}

/// A weight for each state. A tile with a weight map counts as unchanged here, and is weighed cell by cell instead.
pub fn state_weights(document: &Document) -> Vec<f64> {
    let (model, steering) = (&*document.model, &*document.steering);
    let unmapped = |tile| steering.weight(model, Subject::Tile(tile));
    let weight = |tile| if steering.map(model, tile).is_some() { base_weight(model, tile) } else { unmapped(tile) };
    let ratios = tile_ratios(document, weight, None);
    let weigh = |state: State| {
        let own = match model.pattern(state) {
            [tile] => base_weight(model, *tile),
            _ => steering.weight(model, Subject::Pattern(state)),
        };
        model.pattern(state).iter().fold(own, |weight, tile| (weight * ratios[tile.index()]).min(1e100))
    };
    model.states().map(weigh).collect()
}

/// By tile, `weight` over the base weight, scaled by the tile's share of `group`, or else of the root.
pub fn tile_ratios(document: &Document, weight: impl Fn(TileId) -> f64, group: Option<GroupId>) -> Vec<f64> {
    let model = &*document.model;
    let mut ratios: Vec<f64> = model.tiles.ids().map(|tile| weight(tile) / base_weight(model, tile)).collect();
    if let Some(group) = group.or(model.hierarchy.root()) {
        let total: f64 = model.tiles.listed().map(|tile| base_weight(model, tile)).sum();
        let shares = document.steering.shares_below(model, group);
        for ((ratio, share), tile) in ratios.iter_mut().zip(shares).zip(model.tiles.ids()) {
            *ratio *= share * total / base_weight(model, tile);
        }
    }
    ratios
}

/// For a search over the anchors in a frame. The bias goes by the canvas's own anchors.
pub fn search_strategy(document: &Document, frame: Frame) -> Strategy {
    let (plan, in_patches) = Plan::of(document, frame).unzip();
    let (mut first, guide) = (group_painted_anchors(document, frame), group_guide(document, frame, plan));
    let is_biased = !document.steering.maps.is_empty() || (guide.is_none() && !first.is_empty());
    let bias = is_biased.then(|| Arc::new(MapBias::of(document, guide.is_none())) as Arc<dyn Bias>);
    first.extend(in_patches.into_iter().flatten());
    let OutputSettings { seed, order, match_sample, .. } = document.settings;
    Strategy { seed, order, weights: state_weights(document), bias, guide, first, match_frequencies: match_sample }
}

struct WeightMap {
    map: Layer<f32>,
    elsewhere: f64,
    base_weight: f64,
}

/// Applies weight maps, and painted groups where there is no guide, cell by cell.
struct MapBias {
    model: Arc<Model>,
    layout: Layout,
    /// By tile.
    mapped: Vec<Option<WeightMap>>,
    paint: Layer<Paint>,
    /// For each group, by tile: the tile's share in the group over its share under the root.
    within: BTreeMap<Paint, Vec<f64>>,
}

impl MapBias {
    fn of(document: &Document, weighs_groups: bool) -> Self {
        let (model, steering) = (&document.model, &document.steering);
        let mapped = |tile| {
            let map = steering.map(model, tile)?.clone();
            Some(WeightMap {
                map,
                elsewhere: steering.weight(model, Subject::Tile(tile)),
                base_weight: base_weight(model, tile),
            })
        };
        let usual = model.hierarchy.root().map(|root| steering.shares_below(model, root)).unwrap_or_default();
        let against_usual =
            |group| steering.shares_below(model, group).iter().zip(&usual).map(|(own, usual)| own / usual).collect();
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
            let ratio = |own: &WeightMap| own.map.get(cell).map_or(own.elsewhere, f64::from) / own.base_weight;
            let in_group = self.paint.get(cell).and_then(|paint| self.within.get(&paint));
            let (mapped, grouped) =
                (self.mapped[tile].as_ref().map_or(1.0, ratio), in_group.map_or(1.0, |own| own[tile]));
            (factor * mapped * grouped).min(1e100)
        })
    }
}
