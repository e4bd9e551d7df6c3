//! Copying, pasting and templates.

use std::sync::Arc;

use crate::document::{Moment, Template};
use crate::editor::{Editor, Notice, Session, Stage, Tool};
use crate::error::Error;
use crate::grid::{Bounds, Orientation};
use crate::model::{Atlas, Picture, Source};
use crate::ops::{self, Operation};
use crate::render;

impl Editor {
    /// Without a selection, the whole canvas is copied.
    pub(super) fn copy(&mut self) {
        let copy = |session: &mut Session| {
            let Moment { document, selection, .. } = session.moment();
            let whole_canvas = || document.grid().cells().map(|cell| (cell, ())).collect();
            let cells = if selection.is_empty() { whole_canvas() } else { selection.clone() };
            let template = Template::of_selection("Copy", document, &cells)
                .ok_or_else(|| Error::setting("There is nothing to copy, since those cells have no tiles"))?;
            Ok((template.laid_out(document).and_then(|canvas| render::picture(&canvas, 1).ok()), template))
        };
        self.on_worker(copy, |editor, (picture, template)| editor.clipboard.put(template, picture));
    }

    /// `picture` comes from the system's clipboard. Without a picture, the cells last copied here are stamped.
    pub fn paste(&mut self, picture: Option<Picture>) {
        // The picture of overlapping tiles cannot be cut up again.
        let takes_cells = self.surface.is_some() || !self.document().tiles().lie_side_by_side();
        match (picture.filter(|picture| !picture.pixels().is_empty()), self.clipboard.copied.clone()) {
            (Some(own), Some(template)) if takes_cells && self.clipboard.is_own(&own) => self.take_stamp(template),
            (Some(picture), _) if self.display.stage == Stage::Sample => self.paste_into_source(picture),
            (Some(picture), _) if !self.clipboard.is_own(&picture) => self.paste_on_canvas(picture),
            (_, Some(template)) => self.take_stamp(template),
            (_, None) => {}
        }
    }

    fn paste_into_source(&mut self, picture: Picture) {
        if self.document().source().sample().is_some() {
            return self.apply(ops::source::paste_sample(picture));
        }
        self.apply(Operation::deferred("add tiles", move |document, _| {
            Ok(ops::tile_set::add_sheet("pasted".into(), Arc::new(picture), Atlas::tight(document.tiles().size())))
        }));
    }

    /// A picture that is made of the source's tiles is stamped, and any other becomes the sample.
    fn paste_on_canvas(&mut self, picture: Picture) {
        let read = |own: &mut Session| Ok(Template::of_picture("Pasted", own.document(), &picture).ok_or(picture));
        self.on_worker(read, |editor, pasted| match pasted {
            Ok(template) => editor.take_stamp(Arc::new(template)),
            Err(picture) => editor.start_source(Source::of_sample("pasted", picture), None),
        });
    }

    pub(super) fn make_template(&mut self) {
        let make = |session: &mut Session| {
            let template = Template::of_selection("Template", session.document(), &session.moment().selection);
            template.ok_or_else(|| Error::setting("Select some cells that have tiles first"))
        };
        self.on_worker(make, Self::add_template);
    }

    pub(super) fn add_template(&mut self, template: Template) {
        let added = self.templates.add(template);
        if let Some(template) = self.check(added) {
            self.tell(Notice::remark(format!("“{}” is now in the Templates tab.", template.name)));
            self.take_stamp(template);
        }
    }

    pub fn take_stamp(&mut self, template: Arc<Template>) {
        (self.tools.options.stamp, self.tools.options.orientation) = (Some(template), Orientation::UPRIGHT);
        self.take_tool(Tool::Stamp);
    }

    /// Makes a structure of a block of one of the source's maps, and takes the structure in hand.
    pub fn add_structure(&mut self, map: usize, block: Bounds) {
        let name = self.document().source().unused_name("structure");
        let operation = ops::maps::add_structure(name.clone(), map, block);
        let add = move |session: &mut Session| {
            session.apply(operation);
            Ok(())
        };
        self.on_worker(add, move |editor, ()| {
            if let Some(paint) = editor.document().tiles().named(&name) {
                editor.choose(paint);
                editor.tell(Notice::remark(format!("Made “{name}”, which is among the brushes now.")));
            }
        });
    }

    pub(super) fn take_tool(&mut self, tool: Tool) {
        self.tools.tool = tool;
        if self.display.stage != Stage::Sample {
            self.display.stage = Stage::Canvas;
        }
    }
}
