//! What "Match the sample" aims for in a document: the sample's shares, as the artist has changed them.

use rustc_hash::FxHashMap;

use super::state_weights::{tile_ratios, unit};
use crate::document::state::document::Document;
use crate::grid::Cell;
use crate::model::{GroupId, Model, Subject, TileId};
use crate::solver::{Goal, Zone};

/// Smaller zones would each be too small to hold the sample's things.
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

pub fn matching_goal(document: &Document) -> Goal {
    let mut steps_in_an_octave = 2.0;
    let (zones, sums) = loop {
        let (zones, sums, is_exact) = zones(document, steps_in_an_octave);
        if is_exact || steps_in_an_octave < 0.2 {
            break (zones, sums);
        }
        steps_in_an_octave /= 2.0;
    };
    let weights = sums.iter().map(|zone| weights_in(document, zone)).collect();
    Goal { zones, weights, uncut: document.model.uncut_states() }
}

/// Each anchor's zone, each zone's sums, and whether there were zones enough.
fn zones(document: &Document, steps_in_an_octave: f64) -> (Vec<Zone>, Vec<ZoneSum>, bool) {
    let (layout, model, steering) = (document.layout(), &document.model, &document.steering);
    let (mut known, mut sums, mut is_exact) = (FxHashMap::default(), Vec::<ZoneSum>::new(), true);
    let (mut key, mut weights) = (ZoneKey { group: None, levels: Vec::new() }, Vec::new());
    let zone_of = |anchor: Cell| {
        let Some(cell) = layout.cells.cell(layout.place(anchor)) else { return Zone::PAINTED };
        let paint = document.paint().get(cell);
        key.group = paint.and_then(|paint| model.tiles.artist_group(paint));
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
    let zones = layout.anchors.cells().map(zone_of).collect();
    (zones, sums, is_exact)
}

/// A weight for each state.
fn weights_in(document: &Document, zone: &ZoneSum) -> Vec<f64> {
    let (model, steering) = (&*document.model, &document.steering);
    let mapped = |tile: TileId| steering.maps.keys().position(|&own| own == model.tiles.as_listed(tile));
    let weight =
        |tile| mapped(tile).map_or(steering.weight(model, Subject::Tile(tile)), |at| zone.weights[at] / zone.cells);
    let mut ratios = tile_ratios(document, weight, zone.group);
    if !model.is_overlapping() {
        ratios.iter_mut().zip(model.tiles.ids()).for_each(|(ratio, tile)| *ratio *= unit(model, tile));
    }
    let allowed = steering.allowed_states(model);
    let own = |state| match allowed.view().contains(state) {
        true if model.is_overlapping() => steering.weight(model, Subject::Pattern(state)),
        true => ratios[state.index()],
        false => 0.0,
    };
    let weights = model.states().map(own).collect();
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
        let factors =
            targets.iter().zip(shares(&weights)).map(|(target, share)| libm::pow(target / share.max(1e-100), exponent));
        let factors: Vec<f64> = factors.collect();
        for (state, weight) in model.states().zip(&mut weights) {
            *weight *= model.pattern(state).iter().map(|tile| factors[tile.index()]).product::<f64>();
        }
    }
    weights
}
