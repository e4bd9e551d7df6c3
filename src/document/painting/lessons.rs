//! Learning from paint: an arrangement that the rules forbid becomes a rule.

use super::refusal::Refusal;
use crate::document::canvas::with_source;
use crate::document::state::{Document, Mark, marked_cells};
use crate::error::Result;
use crate::grid::{Bounds, Cell, Enclosure, shapes};
use crate::model::{Paint, Patch};

/// The document with rules that also allow the marks among the cells that were in their way.
pub fn with_lesson(document: &Document, marks: &[Mark], refusal: &Refusal) -> Result<Document> {
    let grid = document.grid();
    let mut wished = document.layers.clone();
    marks.iter().for_each(|&(cell, paint)| wished.put_paint(cell, paint, document.tiles()));
    let cells = marked_cells(marks).chain(refusal.culprits.iter().copied());
    let reach = document.model.footprint().reach() + document.model.footprint().rings as u32;
    // A pattern is learnt only whole, and needs patterns all round it, so open cells take the nearest tile.
    let nearest =
        |cell| shapes::around(&grid, [cell], 2 * reach).into_iter().find_map(|near| wished.choices().get(near));
    let tile_near = |cell: Cell| wished.choices().get(cell).or_else(|| nearest(cell));
    let bounds = grid.bounds_of(cells).unwrap_or(Bounds::at(grid.pos(refusal.cell)));
    let bounds = grid.clip(grid.topology.grown(bounds, reach.max(1) as i32));
    let Enclosure { corner, extent } =
        grid.topology.enclose(bounds.positions()).unwrap_or(Enclosure { corner: bounds.min, extent: bounds.extent() });
    let tile = |pos| tile_near(grid.cell_from(corner, pos)?).map(Paint::Tile);
    let mut source = document.source().clone();
    source.lessons.push(Patch::from_fn(extent, document.tiles(), tile));
    with_source(document, source)
}
