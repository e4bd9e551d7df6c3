//! What a mirror constraint does to a stroke: both halves of the canvas get it.

use crate::document::state::constraints::ConstraintKind;
use crate::document::state::document::Document;
use crate::document::state::layers::Mark;
use crate::grid::{Axis, Cell};
use crate::model::Paint;

fn mirror_axes(document: &Document) -> impl Iterator<Item = Axis> {
    document
        .steering
        .active_constraints()
        .filter_map(|constraint| if let ConstraintKind::Mirror(axis) = constraint.kind { Some(axis) } else { None })
}

/// The marks, after their images in every mirror.
pub fn with_mirror_images(document: &Document, marks: &[Mark]) -> Vec<Mark> {
    mirror_axes(document).fold(marks.to_vec(), |marks, axis| {
        let flipped = |paint: Paint| {
            paint.tile().and_then(|tile| document.tiles().reoriented(tile, axis.flip())).map_or(paint, Paint::Tile)
        };
        let images: Vec<Mark> =
            marks.iter().map(|&(cell, paint)| (document.grid().mirrored(cell, axis), flipped(paint))).collect();
        [images, marks].concat()
    })
}

/// The cells, and their images in every mirror.
pub fn with_mirrored_cells(document: &Document, cells: Vec<Cell>) -> Vec<Cell> {
    mirror_axes(document).fold(cells, |cells, axis| {
        let images: Vec<Cell> = cells.iter().map(|&cell| document.grid().mirrored(cell, axis)).collect();
        [cells, images].concat()
    })
}
