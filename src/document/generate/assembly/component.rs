//! One component as a document to generate, with the cells that others have filled blocked.

use std::collections::BTreeSet;

use crate::document::canvas::erase_pieces;
use crate::document::state::Document;
use crate::document::waves::WaveCache;
use crate::error::{Error, Result};
use crate::grid::{Cell, Pos};

/// The component's own paint and choices give way where a cell is blocked.
pub fn with_blocked_cells(
    mut document: Document,
    is_blocked: impl Fn(Pos) -> bool,
    cache: &mut WaveCache,
) -> Result<Document> {
    let (layout, blocked): (_, Vec<bool>) = (document.layout(), document.size().positions().map(is_blocked).collect());
    if !blocked.contains(&true) {
        return Ok(document);
    }
    let mask_at = |anchor: Cell| {
        let mut mask = vec![false; layout.footprint.volume()];
        layout.covered(anchor).for_each(|(cell, offset)| mask[offset.0] = blocked[cell.index()]);
        mask
    };
    let masks: BTreeSet<Vec<bool>> = layout.anchors.cells().map(mask_at).filter(|mask| mask.contains(&true)).collect();
    let blockable = document.model.blockable(&Vec::from_iter(masks))?;
    erase_pieces(&mut document, layout.cells.cells().filter(|cell| blocked[cell.index()]));
    document.model = blockable.model;
    let has_paint = !document.paint().is_empty();
    for cell in layout.cells.cells() {
        let paint = if blocked[cell.index()] { blockable.blocked } else { blockable.free };
        document.layers.put_paint(cell, document.paint().get(cell).unwrap_or(paint), &document.model.tiles);
    }
    let remedy = if has_paint { "Erase its paint there, or give it" } else { "Give it smaller ones, or" };
    let cause = format!("its pieces cannot follow the cells that are filled already. {remedy} less contact");
    if cache.holds_paint(&document)? { Ok(document) } else { Err(Error::impossible(cause, None)) }
}
