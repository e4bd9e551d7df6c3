//! What the pointer does on the canvas, in cells.

use crate::document::subject_at;
use crate::editor::background::JobKind;
use crate::editor::tools::Pointing;
use crate::editor::{Editor, Hover, Keys, Phase, Stroke, Tool};
use crate::grid::Pos;
use crate::model::Paint;
use crate::ops;

impl Editor {
    pub fn press(&mut self, pos: Pos, keys: Keys) {
        if self.surface.is_some() {
            return self.press_on_surface(pos, keys);
        }
        let (document, tools) = (&self.view.document, &mut self.tools);
        match tools.tool_with(keys) {
            Tool::Picker => {
                if let Some(paint) = document.grid().cell(pos).and_then(|cell| document.shown(cell)) {
                    tools.chosen = vec![paint];
                }
            }
            Tool::Exclude => {
                if let Some(subject) = subject_at(document, pos, tools.options.exclude_patterns) {
                    self.apply(ops::weights::toggle_exclusion(self.document(), subject));
                }
            }
            tool => {
                if let Some(grabbed) = document.objects.index_at(pos).filter(|_| tool == Tool::Object) {
                    let object = &document.objects.placed[grabbed];
                    tools.options.kind = Some(object.kind);
                    tools.options.variety = document.objects.kind(object.kind).map_or(0, |own| own.variety_of(object));
                }
                let stroke = tools.gesture.insert(tools.stroke_from(document, pos, keys)).clone();
                self.send_draft(Phase::Draft, |session| session.draft_stroke(stroke));
            }
        }
    }

    pub fn drag(&mut self, pos: Pos) {
        if let Some(stroke) = self.tools.gesture.as_mut().filter(|stroke| stroke.points.last() != Some(&pos)) {
            stroke.points.push(pos);
            if self.surface.is_none() {
                let stroke = stroke.clone();
                self.send_draft(Phase::Draft, |session| session.draft_stroke(stroke));
            }
        }
    }

    pub fn release(&mut self) {
        match self.tools.gesture.take() {
            Some(stroke) if self.surface.is_some() => self.finish_on_surface(&stroke),
            Some(stroke) if let Some(stamp) = stroke.stamp() => self.worker.send(|session| session.commit_stamp(stamp)),
            Some(_) => self.commit(),
            None => {}
        }
    }

    pub fn take_remedy(&mut self, remedy: ops::stamping::Remedy) {
        self.worker.send(move |session| session.take_remedy(remedy));
    }

    /// Paints one cell, whatever the tool.
    pub fn paint_cell(&mut self, pos: Pos, paint: Paint) {
        let mut stroke = self.tools.stroke_from(self.document(), pos, Keys::default());
        stroke.options.size = 1;
        self.apply(Stroke { tool: Tool::Pencil, chosen: vec![paint], ..stroke }.operation());
    }

    /// Call once a frame. `pointer` is the place on the canvas that a click would go to, if any.
    pub fn point_at(&mut self, hover: Hover, pointer: Option<(Pos, Keys)>) {
        let tools = &mut self.tools;
        let click = pointer.filter(|&(_, keys)| tools.tool_with(keys).paints() && tools.gesture.is_none());
        let (tool, options, chosen) = (tools.tool, tools.options.clone(), tools.chosen.clone());
        let pointing = Some(Pointing { hover, click: click.map(|(pos, _)| pos), tool, options, chosen });
        if tools.pointing != pointing {
            tools.pointing = pointing;
            let click = click.map(|(pos, keys)| tools.stroke_from(&self.view.document, pos, keys));
            self.worker.send_as(JobKind::Hover, move |session| session.hover(hover, click));
        }
    }
}
