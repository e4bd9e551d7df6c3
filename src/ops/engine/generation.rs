//! A run of the generator, together with the document that it fills.

use crate::document::{Document, Run, Selection, WaveCache, complete_pieces, place_objects};
use crate::error::Result;
use crate::model::{GroupId, Paint};

/// The cells to fill, when no other may change.
pub struct Region {
    pub cells: Selection,
    /// Counts as paint in the unpainted cells.
    pub group: Option<GroupId>,
}

pub struct Generation {
    pub run: Run,
    document: Document,
    region: Option<Region>,
}

impl Generation {
    pub(super) fn start(
        cache: &mut WaveCache,
        mut document: Document,
        region: Option<Region>,
        paused: Option<Run>,
    ) -> Result<Self> {
        document.record_edit();
        let mut run = paused.map_or_else(|| Run::start(cache, &with_group_painted(&document, region.as_ref())), Ok)?;
        if region.is_some() {
            run.keep_choices();
        }
        Ok(Self { run, document, region })
    }

    /// The cells so far, for watching. This is fast, since routes and objects are left behind.
    pub fn picture(&mut self) -> Document {
        let mut document = self.document.clone();
        if self.region.is_none() {
            document.layers.take_generated(self.run.choices().clone());
        }
        document
    }

    /// Stores the run's cells and recorded steps.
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

    pub(super) fn into_resumable(self) -> Option<Run> {
        self.region.is_none().then_some(self.run)
    }
}

fn with_group_painted(document: &Document, region: Option<&Region>) -> Document {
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
}
