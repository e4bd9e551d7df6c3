//! Through which of their sides tiles join.
//!
//! A tile set does not say which sides are road, so that is read from the rules. The *background* is the tile outside
//! the chosen tiles that can fill a plane alone and has the most neighbours; in 3D, where ground and air both fill
//! planes, every such tile is. A side that may touch background is a verge, and joins nothing. If a chosen tile is
//! verge all round, as grass is, then verges are wanted too and every side joins.

use std::collections::BTreeSet;

use crate::model::{Model, Offset, TileId};
use crate::solver::{State, StateSet};

/// For each direction, the states that join that way. `None` if touching is enough.
pub fn joining_states(model: &Model, tiles: &BTreeSet<TileId>) -> Option<Vec<StateSet>> {
    if model.is_overlapping() || model.tiles.are_colours() || tiles.iter().any(|&tile| model.tiles[tile].atom.is_some())
    {
        return None;
    }
    let (rules, showing) = (&model.rules, model.showing_any(Offset(0), tiles));
    let chosen = || showing.view().iter();
    let directions = || rules.directions().iter().copied();
    let fills_a_plane = |&state: &State| {
        !showing.view().contains(state)
            && model.tiles.topology().level_directions().all(|way| rules.allows(state, way, state))
    };
    let neighbours = |&state: &State| directions().map(|way| rules.neighbours(state, way).count()).sum::<usize>();
    let plains = model.states().filter(fills_a_plane);
    let backgrounds: Vec<State> =
        if model.tiles.topology().has_levels() { plains.collect() } else { vec![plains.max_by_key(neighbours)?] };
    let is_verge = |state, way| backgrounds.iter().any(|&background| rules.allows(state, way, background));
    if chosen().any(|state| directions().all(|way| is_verge(state, way))) {
        return None;
    }
    let joining = |way| StateSet::of(model.state_count(), chosen().filter(|&state| !is_verge(state, way)));
    Some(directions().map(joining).collect())
}
