//! What "Match the sample" aims for in a document: the sample's shares, as the artist has changed them.

use rustc_hash::FxHashMap;

use super::state_weights::{base_weight, tile_ratios};
use crate::document::state::Document;
use crate::grid::Cell;
use crate::model::{GroupId, Model, Subject, TileId};
use crate::solver::{Goal, Zone};

/// With more zones, each would be too small to hold the things that the sample shows.
const MOST_ZONES: usize = 12;

/// What the cells of a zone have in common: a painted group, and about the same value in each weight map.
#[derive(Clone, PartialEq, Eq, Hash)]
struct ZoneKey {
    group: Option<GroupId>,
    levels: Vec<i16>,
}

/// A zone's cells, added up.
struct ZoneSum {
    group: Option<GroupId>,
    cells: f64,
    /// In the order of the weight maps.
    weights: Vec<f64>,
}

/// The canvas, divided where weight maps and painted groups ask for different shares.
struct Zones {
    by_anchor: Vec<Zone>,
    sums: Vec<ZoneSum>,
    /// False if there were more keys than [`MOST_ZONES`], so that the last zone holds unlike cells.
    is_exact: bool,
}

pub fn matching_goal(document: &Document) -> Goal {
    // The maps' weights are rounded ever more coarsely, until the zones suffice.
    let mut steps_in_an_octave = 2.0;
    loop {
        let Zones { by_anchor, sums, is_exact } = zones(document, steps_in_an_octave);
        if is_exact || steps_in_an_octave < 0.2 {
            let weights = sums.iter().map(|zone| weights_in(document, zone)).collect();
            return Goal { zones: by_anchor, weights, uncut: document.model.uncut_states() };
        }
        steps_in_an_octave /= 2.0;
    }
}

fn zones(document: &Document, steps_in_an_octave: f64) -> Zones {
    let (layout, model, steering) = (document.layout(), &document.model, &document.steering);
    let (mut known, mut sums, mut is_exact) = (FxHashMap::default(), Vec::<ZoneSum>::new(), true);
    let (mut key, mut weights) = (ZoneKey { group: None, levels: Vec::new() }, Vec::new());
    let zone_of = |anchor: Cell| {
        let Some(cell) = layout.cells.cell(layout.place(anchor)) else { return Zone::PAINTED };
        let paint = document.paint().get(cell);
        key.group = paint.and_then(|paint| model.tiles.group_painted_by(paint));
        if paint.is_some() && key.group.is_none() {
            return Zone::PAINTED;
        }
        weights.clear();
        weights.extend(steering.maps.keys().map(|&tile| steering.weight_at(model, tile, cell)));
        key.levels.clear();
        key.levels.extend(weights.iter().map(|&weight| (libm::log2(weight) * steps_in_an_octave).round() as i16));
        if !known.contains_key(&key) && sums.len() < MOST_ZONES {
            known.insert(key.clone(), sums.len());
            sums.push(ZoneSum { group: key.group, cells: 0.0, weights: vec![0.0; weights.len()] });
        }
        is_exact &= known.contains_key(&key);
        let zone = known.get(&key).copied().unwrap_or(MOST_ZONES - 1);
        sums[zone].cells += 1.0;
        sums[zone].weights.iter_mut().zip(&weights).for_each(|(sum, weight)| *sum += weight);
        Zone(zone as u8)
    };
    let by_anchor = layout.anchors.cells().map(zone_of).collect();
    Zones { by_anchor, sums, is_exact }
}

/// A weight for each state.
fn weights_in(document: &Document, zone: &ZoneSum) -> Vec<f64> {
    let (model, steering) = (&*document.model, &document.steering);
    let mapped = |tile: TileId| steering.maps.keys().position(|&own| own == model.tiles.as_listed(tile));
    let weight =
        |tile| mapped(tile).map_or(steering.weight(model, Subject::Tile(tile)), |at| zone.weights[at] / zone.cells);
    let mut ratios = tile_ratios(document, weight, zone.group);
    if !model.is_overlapping() {
        ratios.iter_mut().zip(model.tiles.ids()).for_each(|(ratio, tile)| *ratio *= base_weight(model, tile));
    }
    let allowed = steering.allowed_states(model);
    let own = |state| {
        if model.is_overlapping() { steering.weight(model, Subject::Pattern(state)) } else { ratios[state.index()] }
    };
    let weights = model.states().map(|state| if allowed.view().contains(state) { own(state) } else { 0.0 }).collect();
    if model.is_overlapping() { fitted_to_tiles(model, weights, &ratios) } else { weights }
}

/// The patterns' weights, scaled until each tile's share among them has changed by its ratio.
fn fitted_to_tiles(model: &Model, mut weights: Vec<f64>, ratios: &[f64]) -> Vec<f64> {
    const FITTING_ROUNDS: usize = 40;
    if ratios.iter().all(|&ratio| ratio == 1.0) {
        return weights;
    }
    let shares = |weights: &[f64]| {
        let mut shares = vec![0.0; ratios.len()];
        for (state, weight) in model.states().zip(weights) {
            model.pattern(state).iter().for_each(|tile| shares[tile.index()] += weight);
        }
        shares
    };
    let targets: Vec<f64> = shares(&weights).into_iter().zip(ratios).map(|(share, ratio)| share * ratio).collect();
    let exponent = 1.0 / model.footprint().volume() as f64;
    for _ in 0..FITTING_ROUNDS {
        let factor = |(target, share): (&f64, f64)| libm::pow(target / share.max(1e-100), exponent);
        let factors: Vec<f64> = targets.iter().zip(shares(&weights)).map(factor).collect();
        for (state, weight) in model.states().zip(&mut weights) {
            *weight *= model.pattern(state).iter().map(|tile| factors[tile.index()]).product::<f64>();
        }
    }
    weights
}
