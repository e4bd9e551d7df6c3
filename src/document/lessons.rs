//! Learning from paint: an arrangement that the rules forbid becomes a rule.

use super::{Document, Mark, Refusal};
use crate::error::Result;
use crate::grid::{Bounds, Cell, shapes};
use crate::model::{Paint, Patch};

impl Document {
    /// The document with rules that also allow the marks among the cells that were in their way.
    pub fn taught(&self, marks: &[Mark], refusal: &Refusal) -> Result<Self> {
        let grid = self.grid();
        let mut wished = self.clone();
        wished.paint.set_all(marks.iter().map(|&(cell, paint)| (cell, Some(paint))));
        wished.show_paint();
        let cells = marks.iter().map(|&(cell, _)| cell).chain(refusal.culprits.iter().copied());
        let reach = self.model.footprint().x - 1;
        // A pattern is learnt only whole, and needs patterns all round it, so open cells take the nearest tile.
        let tile_near = |cell: Cell| {
            let nearest =
                || shapes::around(&grid, [cell], 2 * reach).into_iter().find_map(|near| wished.choices.get(near));
            wished.choices.get(cell).or_else(nearest)
        };
        let bounds = grid.bounds_of(cells).unwrap_or(Bounds::at(grid.pos(refusal.cell)));
        let bounds = grid.clip(bounds.grown(reach.max(1) as i32));
        let tile = |pos| tile_near(grid.cell(bounds.min + pos)?).map(Paint::Tile);
        let mut source = self.source().clone();
        source.lessons.push(Patch::from_fn(bounds.extent(), self.tiles(), tile));
        self.with_source(source)
    }
}
