//! Routes: the chain of groups, from the root down, through which each cell came to its tile.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use rustc_hash::FxHashMap;

use super::layers::CellLayers;
use super::steering::Steering;
use crate::grid::{Cell, Layer};
use crate::model::{Leaf, Model, Paint, Route, TileId};

#[derive(Clone, Debug, Default)]
pub struct Routes {
    pub layer: Layer<Route>,
    /// The choices and the paint at the last [`Self::trace`], which visits only the cells changed since.
    traced: (Layer<TileId>, Layer<Paint>),
}

impl Routes {
    /// Records a route for each cell whose tile is new. Most tiles are forced by a neighbour and not picked through
    /// the groups, so every route is drawn here by weight, from the routes that lead to the cell's tile.
    pub fn trace(&mut self, model: &Model, steering: &Steering, layers: &CellLayers, seed: u64) {
        let (hierarchy, choices, paint) = (&model.hierarchy, layers.choices(), layers.paint());
        let Some(root) = hierarchy.root() else { return };
        let (weights, mut routes) = (steering.edge_weights(model), self.layer.clone());
        let cells = [self.traced.0.differences(choices), self.traced.1.differences(paint)].concat();
        let (mut random, mut known) = (Pcg32::seed_from_u64(seed), FxHashMap::default());
        let route_of = |cell: Cell| {
            let tile = choices.get(cell)?;
            let start = paint.get(cell).and_then(|paint| model.tiles.group_painted_by(paint)).unwrap_or(root);
            let still_holds = |&route: &Route| hierarchy.tile_at(route) == Some(tile) && hierarchy.passes(route, start);
            if let Some(route) = self.layer.get(cell).filter(still_holds) {
                return Some(route);
            }
            let running_totals = known.entry((start, tile)).or_insert_with(|| {
                let (mut totals, mut total) = (Vec::new(), 0.0);
                for Leaf { route, tile: end, chance } in hierarchy.descend(start, &weights, |_| true) {
                    if end == tile && hierarchy.passes(route, start) {
                        total += chance.max(1e-12);
                        totals.push((route, total));
                    }
                }
                totals
            });
            let drawn = random.random::<f64>() * running_totals.last()?.1;
            running_totals.iter().find(|&&(_, total)| total >= drawn).map(|&(route, _)| route)
        };
        routes.set_all(cells.iter().copied().zip(cells.iter().copied().map(route_of)));
        *self = Self { layer: routes, traced: (choices.clone(), paint.clone()) };
    }
}
