//! Sets of weights that the artist has named, to come back to.

use std::collections::BTreeMap;

use crate::grid::Layer;
use crate::model::{Model, Paint, Subject, TileId};

/// The fields of the same names in `Steering`, as they were when the set was kept.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct WeightSet {
    pub weights: BTreeMap<Subject, f64>,
    pub maps: BTreeMap<TileId, Layer<f32>>,
    pub edges: BTreeMap<(String, String), f64>,
}

impl WeightSet {
    pub fn carried_over(&self, from: &Model, to: &Model) -> Self {
        let carry_weight = |(&subject, &weight): (&Subject, &f64)| Some((to.counterpart(subject, from)?, weight));
        let carry_map = |(&tile, map): (&TileId, &Layer<f32>)| {
            Some((to.tiles.counterpart(Paint::Tile(tile), &from.tiles)?.tile()?, map.clone()))
        };
        Self {
            weights: self.weights.iter().filter_map(carry_weight).collect(),
            maps: self.maps.iter().filter_map(carry_map).collect(),
            edges: self.edges.clone(),
        }
    }
}
