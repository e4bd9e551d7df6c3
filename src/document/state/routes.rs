//! The way that each cell took through the groups.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use rustc_hash::FxHashMap;

use super::layers::CellLayers;
use super::steering::Steering;
use crate::grid::{Cell, Layer};
use crate::model::{Model, Paint, Route, TileId};

#[derive(Clone, Debug, Default)]
pub struct Routes {
    pub layer: Layer<Route>,
    /// The layers that it was last brought into line with.
    traced: (Layer<TileId>, Layer<Paint>),
}

impl Routes {
    /// Records a route for each cell whose tile is new. Most tiles are forced by a neighbour, without a descent of
    /// their own, so every route is drawn here, from those that lead to the tile and by their weights.
    pub fn trace(&mut self, model: &Model, steering: &Steering, layers: &CellLayers, seed: u64) {
        let (hierarchy, choices, paint) = (&model.hierarchy, layers.choices(), layers.paint());
        let Some(root) = hierarchy.root() else { return };
        let (weights, mut routes) = (steering.edge_weights(model), self.layer.clone());
        let cells = [self.traced.0.differences(choices), self.traced.1.differences(paint)].concat();
        let (mut random, mut known) = (Pcg32::seed_from_u64(seed), FxHashMap::default());
        let route_of = |cell: Cell| {
            let tile = choices.get(cell)?;
            let start = paint.get(cell).and_then(|paint| model.tiles.artist_group(paint)).unwrap_or(root);
            let recorded = self
                .layer
                .get(cell)
                .filter(|&route| hierarchy.tile_at(route) == Some(tile) && hierarchy.passes(route, start));
            recorded.or_else(|| {
                let ways: &Vec<(Route, f64)> = known.entry((start, tile)).or_insert_with(|| {
                    let all = hierarchy.descend(start, &weights, |_| true).into_iter();
                    let leading = all.filter(|&(route, end, _)| end == tile && hierarchy.passes(route, start));
                    let summed = |total: &mut f64, (route, _, chance): (Route, TileId, f64)| {
                        *total += chance.max(1e-12);
                        Some((route, *total))
                    };
                    leading.scan(0.0, summed).collect()
                });
                let mark = random.random::<f64>() * ways.last()?.1;
                ways.iter().find(|&&(_, total)| total >= mark).map(|&(route, _)| route)
            })
        };
        routes.set_all(cells.iter().copied().zip(cells.iter().copied().map(route_of)));
        *self = Self { layer: routes, traced: (choices.clone(), paint.clone()) };
    }
}
