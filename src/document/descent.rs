//! How the groups' weights steer the generator.

use std::sync::Arc;

use super::Document;
use crate::grid::{Cell, Frame};
use crate::model::{GroupId, TileId};
use crate::solver::{Guide, State, States};

/// The share of a tile that the root does not lead to. It is not 0, so that a painted group can still raise it.
const UNREACHED: f64 = 1e-9;

impl Document {
    /// The weight of a group's child, by its place among them.
    pub fn edge_weight(&self, group: GroupId, edge: usize) -> f64 {
        let (tiles, own) = (self.tiles(), self.tiles().group(group));
        let Some(&(child, weight)) = own.children.get(edge) else { return 0.0 };
        self.steering.edges.get(&(own.name.clone(), tiles.member_name(child).into())).copied().unwrap_or(weight)
    }

    pub(super) fn edge_weights(&self) -> Vec<f64> {
        self.model.hierarchy.edge_weights(|group, edge| self.edge_weight(group, edge))
    }

    /// By tile, its share of the descents from a group when every tile is possible.
    pub(super) fn shares_below(&self, group: GroupId) -> Vec<f64> {
        let mut shares = vec![UNREACHED; self.tiles().count()];
        let chances = self.model.hierarchy.descend(group, &self.edge_weights(), |_| true);
        chances.into_iter().for_each(|(_, tile, chance)| shares[tile.index()] += chance);
        shares
    }

    /// `None` where a state is not a single tile, or the root has no group below it.
    pub(super) fn guide(&self, frame: Frame) -> Option<Arc<dyn Guide>> {
        let has_depth = !self.model.is_overlapping() && self.tiles().made_groups().next().is_some();
        let shares = self.shares_below(self.model.hierarchy.root().filter(|_| has_depth)?);
        Some(Arc::new(Descent { document: self.clone(), frame, weights: self.edge_weights(), shares }))
    }

    /// The anchors of the open cells that are painted with a group.
    pub(super) fn sketched_anchors(&self, frame: Frame) -> Vec<Cell> {
        let (layout, is_sketched) =
            (self.layout(), |cell| self.paint.get(cell).is_some_and(|paint| self.tiles().made(paint).is_some()));
        if self.model.hierarchy.root().is_none() || self.paint.is_empty() {
            return Vec::new();
        }
        let cells =
            layout.cells.cells_in(frame.bounds).filter(|&cell| is_sketched(cell) && self.choices.get(cell).is_none());
        cells.filter_map(|cell| frame.inner(layout.owner(cell).0)).collect()
    }
}

struct Descent {
    document: Document,
    frame: Frame,
    weights: Vec<f64>,
    /// The states' weights already hold these.
    shares: Vec<f64>,
}

impl Guide for Descent {
    fn context(&self, inner: Cell) -> usize {
        let painted =
            (!self.document.paint.is_empty()).then(|| self.document.start_of(self.frame.outer(inner)?)).flatten();
        painted.or(self.document.model.hierarchy.root()).map_or(0, |group| group.0.into())
    }

    fn factors(&self, context: usize, states: States<'_>) -> Vec<f64> {
        let (mut chances, is_possible) = (vec![0.0; self.shares.len()], |tile: TileId| states.contains(State(tile.0)));
        let routes = self.document.model.hierarchy.descend(GroupId(context as u16), &self.weights, is_possible);
        routes.into_iter().for_each(|(_, tile, chance)| chances[tile.index()] += chance);
        states.iter().map(|state| chances[state.index()] / self.shares[state.index()]).collect()
    }
}
