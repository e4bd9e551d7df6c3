//! How the groups' weights steer the generator.

use std::sync::Arc;

use crate::document::state::document::Document;
use crate::grid::{Cell, Direction, Frame};
use crate::model::{GroupId, Model, Paint, TileId};
use crate::solver::{ContextBias, State, States};

/// `None` where a state is not a single tile, or the root has no group below it.
pub fn group_guide(document: &Document, frame: Frame) -> Option<Arc<dyn ContextBias>> {
    let has_depth = !document.model.is_overlapping() && document.tiles().artist_groups().next().is_some();
    let shares =
        document.steering.shares_below(&document.model, document.model.hierarchy.root().filter(|_| has_depth)?);
    Some(Arc::new(GroupWeights {
        document: document.clone(),
        frame,
        weights: document.steering.edge_weights(&document.model),
        shares,
    }))
}

/// The anchors of the open cells that are painted with a group.
pub fn sketched_anchors(document: &Document, frame: Frame) -> Vec<Cell> {
    let (layout, is_sketched) = (document.layout(), |cell| {
        document.paint().get(cell).is_some_and(|paint| document.tiles().artist_group(paint).is_some())
    });
    if document.model.hierarchy.root().is_none() || document.paint().is_empty() {
        return Vec::new();
    }
    let cells =
        layout.cells.cells_in(frame.bounds).filter(|&cell| is_sketched(cell) && document.choices().get(cell).is_none());
    cells.filter_map(|cell| frame.inner(layout.owner(cell).0)).collect()
}

struct GroupWeights {
    document: Document,
    frame: Frame,
    weights: Vec<f64>,
    /// The states' weights already hold these.
    shares: Vec<f64>,
}

/// A context is a group, and under it a bit for each side on which the same group is painted too.
const SIDES: usize = Direction::ALL.len();

impl ContextBias for GroupWeights {
    fn context(&self, inner: Cell) -> usize {
        let document = &self.document;
        let painted = |cell| document.tiles().artist_group(document.paint().get(cell)?);
        let cell = (!document.paint().is_empty()).then(|| self.frame.outer(inner)).flatten();
        let Some((cell, group)) = cell.and_then(|cell| Some((cell, painted(cell)?))) else {
            return document.model.hierarchy.root().map_or(0, |root| usize::from(root.0) << SIDES);
        };
        // A stroke that meets the canvas's edge is taken to go on.
        let goes_on =
            |way: Direction| document.grid().neighbour(cell, way).is_none_or(|next| painted(next) == Some(group));
        document
            .topology()
            .level_directions()
            .fold(usize::from(group.0) << SIDES, |context, way| context | usize::from(goes_on(way)) << way.index())
    }

    fn factors(&self, context: usize, states: States<'_>) -> Vec<f64> {
        let (model, group) = (&self.document.model, GroupId((context >> SIDES) as u16));
        let (mut chances, is_possible) = (vec![0.0; self.shares.len()], |tile: TileId| states.contains(State(tile.0)));
        let routes = model.hierarchy.descend(group, &self.weights, is_possible);
        routes.into_iter().for_each(|(_, tile, chance)| chances[tile.index()] += chance);
        let fit = fit_to_stroke(model, group, context);
        states.iter().map(|state| chances[state.index()] * fit(state) / self.shares[state.index()]).collect()
    }
}

/// Favours the tiles that follow a stroke's shape: a road runs along it, and a house has its walls on its rim.
///
/// A side *leads on* if no plain ground from outside the group can lie there. It should face more of the stroke. In a
/// group whose every tile has such a side, the other sides should face away from it.
fn fit_to_stroke(model: &Model, group: GroupId, goes_on: usize) -> impl Fn(State) -> f64 {
    const MISFIT: f64 = 1e-4;
    let (tiles, rules) = (&model.tiles, &model.rules);
    let sides = || tiles.topology().level_directions();
    let states = |paint: Paint| tiles.members(&paint).iter().map(|tile| State(tile.0)).collect::<Vec<_>>();
    let mut grounds = tiles.outside(group).map(states).unwrap_or_default();
    grounds.retain(|&ground| sides().all(|way| rules.allows(ground, way, ground)));
    let leads_on =
        move |state, way| !grounds.is_empty() && grounds.iter().all(|&ground| !rules.allows(state, way, ground));
    let is_one_piece = states(Paint::Group(group)).into_iter().all(|state| sides().any(|way| leads_on(state, way)));
    move |state| {
        let is_amiss = |way: &Direction| match goes_on >> way.index() & 1 == 1 {
            true => is_one_piece && !leads_on(state, *way),
            false => leads_on(state, *way),
        };
        sides().filter(is_amiss).fold(1.0, |fit, _| fit * MISFIT)
    }
}
