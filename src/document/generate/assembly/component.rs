//! One component as a document of its own, with the cells that others have filled blocked.

use std::collections::BTreeSet;

use crate::document::state::{Document, Part};
use crate::document::waves::WaveCache;
use crate::error::{Error, Result};
use crate::grid::{Bounds, Cell, Pos};
use crate::model::Subject;

/// The assembly's weights, weight maps and exclusions hold for every component.
pub fn component_document(
    whole: &Document,
    part: &Part,
    bounds: Bounds,
    is_blocked: impl Fn(Pos) -> bool,
    cache: &mut WaveCache,
) -> Result<Document> {
    let size = bounds.extent();
    let mut document = Document::of_model(part.model.clone(), size)?;
    (document.settings.order, document.settings.match_sample) = (whole.settings.order, whole.settings.match_sample);
    for tile in part.model.tiles.listed() {
        let Some(shared) = part.tiles[tile.index()] else { continue };
        let (own, grid, steering) = (Subject::Tile(tile), document.grid(), document.steering_mut());
        steering.weights.extend(whole.steering.weights.get(&Subject::Tile(shared)).map(|&weight| (own, weight)));
        if whole.steering.excluded.contains(&Subject::Tile(shared)) {
            steering.excluded.insert(own);
        }
        if let Some(map) = whole.steering.maps.get(&shared) {
            let weight_at = |cell| Some((cell, map.get(whole.grid().cell(bounds.min + grid.pos(cell))?)?));
            steering.maps.insert(tile, grid.cells().filter_map(weight_at).collect());
        }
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
    for cell in layout.cells.cells() {
        let paint = if blocked[cell.index()] { blockable.blocked } else { blockable.free };
        document.layers.put_paint(cell, paint, &document.model.tiles);
    }
    let cause = "its pieces cannot follow the cells that are filled already. Give it smaller ones, or less contact";
    if cache.holds_paint(&document)? { Ok(document) } else { Err(Error::impossible(cause, None)) }
}
