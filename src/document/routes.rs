//! The way that each cell took through the groups.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use rustc_hash::FxHashMap;

use super::Document;
use crate::grid::{Cell, Layer};
use crate::model::{GroupId, Paint, Route, TileId};

#[derive(Clone, Debug, Default)]
pub struct Routes {
    pub layer: Layer<Route>,
    /// The layers that it was last brought into line with.
    traced: (Layer<TileId>, Layer<Paint>),
}

impl Document {
    /// Where the descent to a cell's tile starts: at its painted group, or else at the root.
    pub(super) fn start_of(&self, cell: Cell) -> Option<GroupId> {
        self.paint.get(cell).and_then(|paint| self.tiles().made(paint)).or(self.model.hierarchy.root())
    }

    /// Records a route for each cell whose tile is new. Most tiles are forced by a neighbour, without a descent of
    /// their own, so every route is drawn here, from those that lead to the tile and by their weights.
    pub fn trace_routes(&mut self) {
        if self.model.hierarchy.root().is_none() {
            return;
        }
        let (hierarchy, weights, mut routes) = (&self.model.hierarchy, self.edge_weights(), self.routes.layer.clone());
        let mut cells = self.routes.traced.0.differences(&self.choices);
        cells.extend(self.routes.traced.1.differences(&self.paint));
        let (mut random, mut known) = (Pcg32::seed_from_u64(self.seed), FxHashMap::default());
        let route_of = |cell: Cell| {
            let (tile, start) = (self.choices.get(cell)?, self.start_of(cell)?);
            let recorded = self
                .routes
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
        self.routes = Routes { layer: routes, traced: (self.choices.clone(), self.paint.clone()) };
    }

    /// Whether a cell came through a group, or is still to. For other paint, whether it shows one of its tiles.
    pub fn came_through(&self, cell: Cell, paint: Paint) -> bool {
        let tiles = self.tiles();
        match (tiles.made(paint), self.routes.layer.get(cell)) {
            (Some(group), Some(route)) => self.model.hierarchy.passes(route, group),
            (Some(_), None) => self.paint.get(cell) == Some(paint),
            (None, _) => {
                self.choices.get(cell).is_some_and(|tile| tiles.originals_of(paint).contains(&tiles[tile].original))
            }
        }
    }

    /// The groups that a cell came through, from the top down.
    pub fn route_names(&self, cell: Cell) -> Vec<&str> {
        let groups = self.routes.layer.get(cell).into_iter().flat_map(|route| self.model.hierarchy.groups_on(route));
        let mut names: Vec<&str> = groups.map(|group| self.tiles().name(Paint::Group(group))).collect();
        names.reverse();
        names
    }
}
