//! Mends a picture that breaks a constraint, by deciding every cell again as it was wherever that is possible.
//!
//! Clearing a box round the conflict would not do, since a second lake or a tree too many is wrong in no one place.
//! The breaches are mended in the wave first. The search then works towards them from afar, so that the cells which
//! have to give way are those beside a breach.

use std::sync::Arc;

use crate::document::constraints::enforce::constraints_for_search;
use crate::document::constraints::{Breaches, TilePresence, breaches};
use crate::document::state::{ConstraintKind, Document};
use crate::document::weights::{OldTileBias, search_strategy};
use crate::grid::{Bounds, Cell, Layer, shapes};
use crate::model::TileId;
use crate::solver::{Search, Strategy, Wave};

/// Outweighs any weight, so that a cell changes only where its old tile is no longer possible.
const FOR_EACH_CHANGE: f64 = 1e-20;

/// False if the constraints fail before any cell of the wave is decided.
pub fn could_hold(document: &Document, wave: &Wave) -> bool {
    let mut constraints = constraints_for_search(document);
    constraints.drop_preferences();
    constraints.attempt(&mut wave.clone(), |_| Ok(())).is_ok()
}

/// The strategy for the whole canvas, changed to pick the `old` tiles wherever they fit.
pub fn keeping_to(document: &Document, old: &Layer<TileId>) -> Strategy {
    let anchors = document.layout().anchors;
    let frame = anchors.frame(Bounds::of(anchors.extent));
    let usual = search_strategy(document, frame);
    let bias = OldTileBias::new(document, frame, old, FOR_EACH_CHANGE, usual.bias.clone());
    Strategy { bias: Some(Arc::new(bias)), match_frequencies: false, ..usual }
}

/// `wave` is without the document's choices. `None` if no cell in particular is to blame, as with too few trees.
pub fn mending_search(document: &Document, mut wave: Wave) -> Option<Search> {
    let (grid, mut wanted, mut sore) = (document.grid(), document.choices().clone(), Vec::new());
    for constraint in document.steering.active_constraints() {
        if let ConstraintKind::Mirror(axis) = constraint.kind {
            // The left or upper half stays, and the other half becomes its image.
            let image = |cell| document.model.mirror_image(wanted.get(grid.mirrored(cell, axis)?)?, axis);
            let differs = |&cell: &Cell| {
                grid.mirrored(cell, axis).is_some_and(|own| cell >= own) && image(cell) != wanted.get(cell)
            };
            let images = Vec::from_iter(grid.cells().filter(differs).map(|cell| (cell, image(cell))));
            sore.extend(images.iter().map(|&(cell, _)| cell));
            wanted.set_all(images);
            continue;
        }
        let (Breaches { surplus, lacking }, presence) =
            (breaches(document, constraint), TilePresence::new(document, &constraint.tiles));
        // What the rules or the paint do not allow is left to the search.
        surplus.iter().for_each(|&cell| _ = wave.attempt(|wave| presence.forbid(wave, cell)));
        lacking.iter().for_each(|&cell| _ = wave.attempt(|wave| presence.force(wave, cell)));
        sore.extend(surplus.into_iter().chain(lacking));
    }
    if sore.is_empty() {
        return None;
    }
    let layout = document.layout();
    let first = shapes::flood(&grid, sore, |_| true).into_iter().rev().map(|cell| layout.owner(cell).0).collect();
    let mut search = Search::new(Arc::new(wave), Strategy { first, ..keeping_to(document, &wanted) });
    search.constraints = constraints_for_search(document);
    search.constraints.drop_preferences();
    search.constraints.is_unsteered = true;
    Some(search)
}
