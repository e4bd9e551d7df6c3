//! A run of the generator, together with the document that it fills.

use crate::document::{Document, Run, Selection, complete_pieces, place_objects};
use crate::model::{GroupId, Paint};

/// The cells to fill, when no other may change.
pub struct Region {
    pub cells: Selection,
    /// The unpainted cells are filled as if painted with this group.
    pub group: Option<GroupId>,
}

pub struct Generation {
    pub run: Run,
    pub(super) document: Document,
    pub(super) region: Option<Region>,
}

impl Generation {
    /// The document with the cells so far, for watching. Routes and objects are not updated, to keep this fast.
    pub fn quick_document(&mut self) -> Document {
        let mut document = self.document.clone();
        if self.region.is_none() {
            document.layers.take_generated(self.run.choices().clone());
        }
        document
    }

    /// Stores the run's cells and recorded steps in the document, and updates what follows from the cells.
    pub(super) fn document(&mut self) -> &Document {
        let document = &mut self.document;
        if let Some(region) = &self.region {
            let generated = self.run.choices();
            document.layers.set_choices(region.cells.cells().map(|cell| (cell, generated.get(cell))));
            let mut traced = with_group_painted(document, Some(region));
            traced.trace_routes();
            document.routes = traced.routes;
            document.record_edit();
        } else {
            self.run.store_in(document);
        }
        update_derived(document);
        document
    }
}

pub(super) fn with_group_painted(document: &Document, region: Option<&Region>) -> Document {
    let mut painted = document.clone();
    if let Some(&Region { ref cells, group: Some(group) }) = region {
        for cell in cells.cells().filter(|&cell| document.paint().get(cell).is_none()) {
            painted.layers.put_paint(cell, Paint::Group(group), document.tiles());
        }
    }
    painted
}

/// Updates all that follows from the cells: the rest of their pieces, their routes through the groups, and the objects.
pub(super) fn update_derived(document: &mut Document) {
    complete_pieces(document);
    document.trace_routes();
    place_objects(document);
    // A layer that was locked while it had gaps holds on to what has filled them.
    if document.is_complete() {
        document.extend_locks();
    }
}
