//! Selecting cells, and what can be done with them.

use super::engine::operation::{After, Context, Operation};
use crate::document::{Document, Selection, erase_pieces, whole_pieces};
use crate::error::{Error, Result};
use crate::grid::Cell;
use crate::model::{GroupId, Paint};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Selecting {
    Only,
    Add,
    Remove,
}

pub fn select(cells: Vec<Cell>, how: Selecting) -> Operation {
    Operation::new("selection", move |Context { selection, .. }| {
        if how == Selecting::Only {
            *selection = Selection::default();
        }
        selection.set_all(cells.into_iter().map(|cell| (cell, (how != Selecting::Remove).then_some(()))));
        Ok(())
    })
}

pub fn select_where(wanted: impl Fn(&Document, &Selection, Cell) -> bool + Send + 'static) -> Operation {
    Operation::deferred("selection", move |document, selection| {
        Ok(select(document.grid().cells().filter(|&cell| wanted(document, selection, cell)).collect(), Selecting::Only))
    })
}

fn selected(selection: &Selection) -> Result<Vec<Cell>> {
    if selection.is_empty() { Err(Error::setting("Select some cells first")) } else { Ok(selection.cells().collect()) }
}

/// Unlike the eraser, this ignores mirrors: the selection says exactly which cells go.
pub fn erase_inside() -> Operation {
    Operation::new("erase inside", |Context { document, selection, .. }| {
        erase_pieces(document, selected(selection)?);
        Ok(())
    })
}

pub fn erase_outside() -> Operation {
    Operation::new("erase outside", |Context { document, selection, .. }| {
        selected(selection)?;
        erase_pieces(document, document.grid().cells().filter(|&cell| selection.get(cell).is_none()));
        Ok(())
    })
}

/// Turns the selected choices into paint.
pub fn keep() -> Operation {
    Operation::new("keep", |Context { document, selection, .. }| {
        for cell in whole_pieces(document, selected(selection)?) {
            if let Some(tile) = document.choices().get(cell) {
                document.layers.put_paint(cell, Paint::Tile(tile), &document.model.tiles);
            }
        }
        Ok(())
    })
}

/// With a group, the cells are made anew as that group.
pub fn regenerate(group: Option<GroupId>) -> Operation {
    let clear = Operation::new("regenerate", |context| {
        let cells = whole_pieces(&context.document, selected(&context.selection)?);
        context.selection = cells.iter().map(|&cell| (cell, ())).collect();
        context.document.layers.clear_choices(cells);
        context.document.settings.seed = context.fresh_seed();
        Ok(())
    });
    clear.then(After::FillSelection(group))
}
