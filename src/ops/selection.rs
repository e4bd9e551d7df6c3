//! Selecting cells, and what can be done with them.

use super::engine::{After, Context, Operation, fresh_seed};
use crate::document::{Document, Selection, erase_pieces, whole_pieces};
use crate::error::Error;
use crate::grid::Cell;
use crate::model::{GroupId, Paint};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Selecting {
    Only,
    Add,
    Remove,
}

impl Selecting {
    pub fn apply(self, selection: &mut Selection, cells: impl IntoIterator<Item = Cell>) {
        if self == Self::Only {
            *selection = Selection::default();
        }
        selection.set_all(cells.into_iter().map(|cell| (cell, (self != Self::Remove).then_some(()))));
    }
}

pub fn select(cells: Vec<Cell>, how: Selecting) -> Operation {
    Operation::infallible("selection", move |Context { selection, .. }| how.apply(selection, cells))
}

pub fn select_where(wanted: impl Fn(&Document, &Selection, Cell) -> bool + Send + 'static) -> Operation {
    Operation::deferred("selection", move |document, selection| {
        Ok(select(document.grid().cells().filter(|&cell| wanted(document, selection, cell)).collect(), Selecting::Only))
    })
}

fn on_selection(label: &str, change: impl FnOnce(&mut Context) + Send + 'static) -> Operation {
    Operation::new(label, |context| {
        if context.selection.is_empty() {
            return Err(Error::setting("Select some cells first"));
        }
        change(context);
        Ok(())
    })
}

/// Unlike the eraser, this ignores mirrors: the selection says exactly which cells go.
pub fn erase_inside() -> Operation {
    on_selection("erase inside", |Context { document, selection, .. }| erase_pieces(document, selection.cells()))
}

pub fn erase_outside() -> Operation {
    on_selection("erase outside", |Context { document, selection, .. }| {
        erase_pieces(document, document.grid().cells().filter(|&cell| selection.get(cell).is_none()));
    })
}

/// Turns the selected choices into paint.
pub fn keep() -> Operation {
    on_selection("keep", |Context { document, selection, .. }| {
        for cell in whole_pieces(document, selection.cells()) {
            if let Some(tile) = document.choices().get(cell) {
                document.layers.put_paint(cell, Paint::Tile(tile), &document.model.tiles);
            }
        }
    })
}

/// Generates the selected cells anew. With a group, they are generated as that group.
pub fn regenerate(group: Option<GroupId>) -> Operation {
    let clear = on_selection("regenerate", |Context { document, selection, seeds, .. }| {
        *selection = whole_pieces(document, selection.cells()).into_iter().map(|cell| (cell, ())).collect();
        document.layers.clear_choices(selection.cells());
        document.settings.seed = fresh_seed(seeds);
    });
    clear.then(After::FillSelection(group))
}
