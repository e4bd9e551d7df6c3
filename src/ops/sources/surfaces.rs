//! Drawing on a sample, an example or a piece.

use std::sync::Arc;

use super::source::{redraw, replace};
use crate::grid::Extent;
use crate::model::{Change, Model, Source, Surface};
use crate::ops::engine::Operation;

/// `model` is the model that the inks belong to, since the rules may change while the operation is on its way.
pub fn draw(surface: Surface, model: Arc<Model>, changes: Vec<Change>) -> Operation {
    Operation::deferred(&format!("drawing on the {}", surface.noun()), move |document, _| {
        let carried = |(pos, ink): Change| match ink {
            Some(ink) => ink.counterpart(document.tiles(), &model.tiles).map(|ink| (pos, Some(ink))),
            None => Some((pos, None)),
        };
        let changes: Vec<Change> = changes.into_iter().filter_map(carried).collect();
        Ok(take(&surface, document.model.source_redrawn(&surface, &changes)?))
    })
}

pub fn resize(surface: Surface, extent: Extent) -> Operation {
    Operation::deferred(&format!("{} size", surface.noun()), move |document, _| {
        Ok(take(&surface, document.model.source_resized(&surface, extent)))
    })
}

fn take(surface: &Surface, source: Source) -> Operation {
    match surface {
        Surface::Picture | Surface::Sample => redraw("", |_| source),
        Surface::Example(_) | Surface::Piece(_) => replace("", source),
    }
}
