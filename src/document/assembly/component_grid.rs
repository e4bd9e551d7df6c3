//! One component as a document of its own, with the cells that others have filled blocked.

use std::collections::BTreeSet;

use crate::document::{Document, Possibilities};
use crate::error::{Error, Result};
use crate::grid::{Cell, Extent, Pos};
use crate::model::{Part, Subject, TileId};

/// The assembly's weights and exclusions hold for every component.
pub(super) fn prepare(
    whole: &Document,
    part: &Part,
    size: Extent,
    is_blocked: impl Fn(Pos) -> bool,
    possibilities: &mut Possibilities,
) -> Result<Document> {
    let mut document = Document {
        order: whole.order,
        match_sample: whole.match_sample,
        ..Document::of_model(part.model.clone(), size)?
    };
    for (own, shared) in part
        .model
        .tiles
        .originals()
        .filter_map(|tile| Some((Subject::Tile(tile), Subject::Tile(part.tiles[tile.index()]?))))
    {
        let steering = document.steering_mut();
        steering.weights.extend(whole.steering.weights.get(&shared).map(|&weight| (own, weight)));
        steering.excluded.extend(whole.steering.excluded.contains(&shared).then_some(own));
    }

    let (layout, blocked): (_, Vec<bool>) = (document.layout(), size.positions().map(is_blocked).collect());
    if !blocked.contains(&true) {
        return Ok(document);
    }
    let mask_at = |anchor: Cell| {
        let mut mask = vec![false; layout.footprint.volume()];
        layout.covered(anchor).for_each(|(cell, offset)| mask[offset.0] = blocked[cell.index()]);
        mask
    };
    let masks: BTreeSet<Vec<bool>> = layout.anchors.cells().map(mask_at).filter(|mask| mask.contains(&true)).collect();
    let blockable = part.model.blockable(&Vec::from_iter(masks))?;
    document.model = blockable.model;
    document.paint = layout
        .cells
        .cells()
        .map(|cell| (cell, if blocked[cell.index()] { blockable.blocked } else { blockable.free }))
        .collect();
    document.show_paint();
    if possibilities.holds_paint(&document)? {
        Ok(document)
    } else {
        Err(Error::impossible(
            "its pieces cannot follow the cells that are filled already. Give it smaller ones, or less contact",
            None,
        ))
    }
}

/// The assembly's tile for one of a component's, or `None` where that is empty or blocked.
pub(super) fn shared_tile(part: &Part, tile: TileId) -> Option<TileId> {
    *part.tiles.get(tile.index())?
}
