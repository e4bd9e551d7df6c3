//! What the ways of painting share: the policy, the result, and putting marks into a document.

use rustc_hash::FxHashSet;

use crate::document::canvas::erase_pieces;
use crate::document::state::{Document, Mark, marked_cells};
use crate::grid::Cell;

/// What gives way to new paint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PaintPolicy {
    /// Choices in the way are cleared and made anew. Without this, nothing gives way.
    pub overwrite: bool,
    /// Older paint in the way is removed.
    pub replace_paint: bool,
    /// Nothing outside the marks gives way. A mark that does not fit falls back to a group above its own.
    pub conservative: bool,
    /// A group does not spill past its marks.
    pub confine: bool,
}

impl Default for PaintPolicy {
    fn default() -> Self {
        Self { overwrite: true, replace_paint: true, conservative: false, confine: false }
    }
}

/// A stroke, as far as it could be put on the canvas.
pub struct Placement {
    pub document: Document,
    /// The marks that cannot fit.
    pub refused: Vec<Mark>,
    /// The marks that might fit if still more of the picture were cleared.
    pub out_of_reach: Vec<Mark>,
    /// Older paint that had to go, outside the marks.
    pub replaced: Vec<Cell>,
}

impl Placement {
    pub fn new(document: Document, refused: Vec<Mark>) -> Self {
        Self { document, refused, out_of_reach: Vec::new(), replaced: Vec::new() }
    }
}

/// The document with the `replaced` cells erased and the marks painted, whether or not they fit.
pub fn with_marks(before: &Document, marks: &[Mark], replaced: &[Cell]) -> Document {
    let mut document = before.clone();
    erase_pieces(&mut document, replaced.iter().copied());
    for &(cell, paint) in marks {
        // Painting "forest" over a meadow must grow trees, although a forest allows the grass that is there.
        if before.tiles().artist_group(paint).is_some() && before.paint().get(cell) != Some(paint) {
            document.layers.erase(cell);
        }
        document.layers.put_paint(cell, paint, before.tiles());
    }
    document
}

pub fn without(marks: &[Mark], refused: &[Mark]) -> Vec<Mark> {
    let left_out: FxHashSet<Cell> = marked_cells(refused).collect();
    marks.iter().copied().filter(|(cell, _)| !left_out.contains(cell)).collect()
}
