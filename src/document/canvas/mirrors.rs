//! What a mirror constraint does to a stroke: both halves of the canvas get it.

use crate::document::state::{ConstraintKind, Document, Mark};
use crate::grid::{Axis, Cell};
use crate::model::Paint;

fn mirror_axes(document: &Document) -> impl Iterator<Item = Axis> {
    let kinds = document.steering.active_constraints().map(|constraint| &constraint.kind);
    kinds.filter_map(|kind| if let ConstraintKind::Mirror(axis) = *kind { Some(axis) } else { None })
}

/// The marks' images in every mirror, and then the marks themselves.
pub fn with_mirror_images(document: &Document, marks: &[Mark]) -> Vec<Mark> {
    mirror_axes(document).fold(marks.to_vec(), |marks, axis| {
        let image = |&(cell, paint): &Mark| {
            let flipped = paint.tile().and_then(|tile| document.tiles().reoriented(tile, axis.flip()));
            Some((document.grid().mirrored(cell, axis)?, flipped.map_or(paint, Paint::Tile)))
        };
        [marks.iter().filter_map(image).collect(), marks].concat()
    })
}

/// The cells, and their images in every mirror.
pub fn with_mirrored_cells(document: &Document, cells: Vec<Cell>) -> Vec<Cell> {
    mirror_axes(document).fold(cells, |cells, axis| {
        let images: Vec<Cell> = cells.iter().filter_map(|&cell| document.grid().mirrored(cell, axis)).collect();
        [cells, images].concat()
    })
}
