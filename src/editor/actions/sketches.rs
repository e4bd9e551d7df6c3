//! From a picture or the output to paint, by way of the sketch's legend.

use std::path::PathBuf;
use std::sync::Arc;

use crate::document::{Moment, output_as_sketch};
use crate::editor::{Editor, Session, Sketching, Stage};
use crate::formats::read_sketch;
use crate::grid::Pos;
use crate::ops::{Operation, canvas, painting};

impl Editor {
    pub(super) fn offer_sketch(&mut self, path: PathBuf) {
        let read = move |session: &mut Session| {
            let document = session.document();
            let (picture, legend) = read_sketch(&path, document.tiles())?;
            Ok(if legend.is_empty() {
                Sketching::of_picture(&picture.top_view(), document)
            } else {
                Sketching { size: document.size(), is_of_output: false, ..Sketching::of_output(picture, legend) }
            })
        };
        self.on_worker(read, |editor, sketching| editor.files.sketching = Some(sketching));
    }

    pub(super) fn offer_output_as_sketch(&mut self) {
        let read = |session: &mut Session| {
            let Moment { document, selection, .. } = session.moment();
            let (picture, legend) = output_as_sketch(document, selection);
            Ok(Sketching::of_output(picture, legend))
        };
        self.on_worker(read, |editor, sketching| editor.files.sketching = Some(sketching));
    }

    /// Paints the waiting sketch as its legend stands, and fills the canvas.
    pub fn paint_sketch(&mut self) {
        let Some(Sketching { picture, legend, size, is_of_output }) = self.files.sketching.take() else { return };
        let steps = [
            if is_of_output { painting::erase_all() } else { canvas::clear_choices() },
            canvas::resize([Some(size.x), Some(size.y), None], Pos::default()),
            painting::sketch(Arc::unwrap_or_clone(picture), legend.into_iter().collect()),
        ];
        self.display.stage = Stage::Canvas;
        self.apply(Operation::all(steps).labelled("sketch"));
    }
}
