//! How the groups' weights steer the generator.

use std::sync::Arc;

use super::patches::Plan;
use crate::document::state::Document;
use crate::grid::{Cell, Direction, Frame};
use crate::model::{GroupId, Leaf, Model, Paint, TileId};
use crate::solver::{ContextBias, State, StateSet, States};

/// Weighs each cell's tiles through the groups. `None` where a state is not a single tile, or there are no groups.
pub fn group_guide(document: &Document, frame: Frame, plan: Option<Plan>) -> Option<Arc<dyn ContextBias>> {
    let Document { model, steering, .. } = document;
    if model.is_overlapping() || model.tiles.artist_groups().next().is_none() {
        return None;
    }
    let (shares, weights) = (steering.shares_below(model, model.hierarchy.root()?), steering.edge_weights(model));
    Some(Arc::new(GroupWeights { document: document.clone(), frame, plan, weights, shares }))
}

/// The anchors of the open cells that are painted with a group.
pub fn group_painted_anchors(document: &Document, frame: Frame) -> Vec<Cell> {
    if document.model.hierarchy.root().is_none() || document.paint().is_empty() {
        return Vec::new();
    }
    let layout = document.layout();
    let is_open_group = |&cell: &Cell| document.painted_group(cell).is_some() && document.choices().get(cell).is_none();
    let cells = layout.cells.cells_in(frame.bounds).filter(is_open_group);
    cells.filter_map(|cell| frame.inner(layout.owner(cell).0)).collect()
}

struct GroupWeights {
    document: Document,
    frame: Frame,
    plan: Option<Plan>,
    weights: Vec<f64>,
    /// Each tile's share under the root. The states' weights already hold the shares, so factors divide them out.
    shares: Vec<f64>,
}

/// A context is a group, followed by a bit for each side on which the same group is painted too.
const SIDES: usize = Direction::ALL.len();

impl ContextBias for GroupWeights {
    fn context(&self, inner: Cell) -> usize {
        let document = &self.document;
        if let Some(group) = self.plan.as_ref().and_then(|plan| plan.group_at(document, inner)) {
            return usize::from(group.0) << SIDES | ((1 << SIDES) - 1);
        }
        let painted = |cell| document.painted_group(cell);
        let cell = if document.paint().is_empty() { None } else { self.frame.outer(inner) };
        let Some((cell, group)) = cell.and_then(|cell| Some((cell, painted(cell)?))) else {
            return document.model.hierarchy.root().map_or(0, |root| usize::from(root.0) << SIDES);
        };
        // A stroke that meets the canvas's edge is taken to go on.
        let (grid, tiles) = (document.grid(), document.tiles());
        // So does one that comes out beyond another stroke, if the two have a tile such as a bridge in common.
        let is_crossed_at = |next, way| {
            let resumes = grid.neighbour(next, way).is_some_and(|beyond| painted(beyond) == Some(group));
            let shared = |other| tiles.group(other).tiles.iter().any(|tile| tiles.group(group).tiles.contains(tile));
            resumes && painted(next).is_some_and(shared)
        };
        let goes_on =
            |way| grid.neighbour(cell, way).is_none_or(|next| painted(next) == Some(group) || is_crossed_at(next, way));
        let sides = document.topology().level_directions();
        sides.fold(usize::from(group.0) << SIDES, |context, way| context | usize::from(goes_on(way)) << way.index())
    }

    fn factors(&self, context: usize, states: States<'_>) -> Vec<f64> {
        let (model, group) = (&self.document.model, GroupId((context >> SIDES) as u16));
        let (mut chances, is_possible) = (vec![0.0; self.shares.len()], |tile: TileId| states.contains(State(tile.0)));
        // A patch's group may have no tile left here.
        if let Some(root) = model.hierarchy.root().filter(|&root| root != group)
            && !model.tiles.group(group).tiles.iter().copied().any(is_possible)
        {
            return self.factors(usize::from(root.0) << SIDES, states);
        }
        for Leaf { tile, chance, .. } in model.hierarchy.descend(group, &self.weights, is_possible) {
            chances[tile.index()] += chance;
        }
        let fit = fit_to_stroke(model, group, context);
        states.iter().map(|state| chances[state.index()] * fit(state) / self.shares[state.index()]).collect()
    }
}

/// Favours the tiles that follow a stroke's shape: a road runs along it, and a house has its walls on its rim.
///
/// A side *leads on* if no plain ground from outside the group can lie there. Such a side should face more of the
/// stroke. In a group whose every tile has such a side, the other sides should face away from the stroke. A side that leads
/// mostly to other groups' tiles, as a bridge's does to the river, is wanted nowhere.
fn fit_to_stroke(model: &Model, group: GroupId, goes_on: usize) -> impl Fn(State) -> f64 {
    const MISFIT: f64 = 1e-4;
    let (tiles, rules) = (&model.tiles, &model.rules);
    let sides = || tiles.topology().level_directions();
    let states = |paint: Paint| tiles.members(&paint).iter().map(|tile| State(tile.0)).collect::<Vec<_>>();
    let mut grounds = tiles.outside(group).map(states).unwrap_or_default();
    grounds.retain(|ground| model.is_plain_ground(TileId(ground.0)));
    let members = StateSet::of(model.state_count(), states(Paint::Group(group)));
    let leads_away = move |state, way| {
        let votes = rules.neighbours(state, way).map(|other| if members.view().contains(other) { -1 } else { 1 });
        votes.sum::<i32>() > 0
    };
    let leads_on =
        move |state, way| !grounds.is_empty() && grounds.iter().all(|&ground| !rules.allows(state, way, ground));
    let is_one_piece = states(Paint::Group(group)).into_iter().all(|state| sides().any(|way| leads_on(state, way)));
    move |state| {
        let is_amiss = |&way: &Direction| {
            let faces_stroke = goes_on >> way.index() & 1 == 1;
            match (faces_stroke, leads_on(state, way)) {
                (true, true) => is_one_piece && leads_away(state, way),
                (true, false) => is_one_piece,
                (false, leads_on) => leads_on,
            }
        };
        sides().filter(is_amiss).fold(1.0, |fit, _| fit * MISFIT)
    }
}
