//! What the pointer does on the canvas, in cells.

use super::worker::Fleeting;
use super::{Editor, Hover, Phase, Stroke, Tool, steering};
use crate::grid::Pos;
use crate::model::{Paint, Subject};

/// The modifier keys that change what a tool does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Keys {
    pub shift: bool,
    pub alt: bool,
}

impl Editor {
    /// Alt turns any painting tool into the picker.
    pub fn tool_with(&self, keys: Keys) -> Tool {
        if keys.alt && self.tool.paints() { Tool::Picker } else { self.tool }
    }

    fn stroke(&self, tool: Tool, pos: Pos, keys: Keys) -> Stroke {
        let (options, model) = (self.options.clone(), self.document().model.clone());
        Stroke { tool, options, keys, model, chosen: self.chosen.clone(), points: vec![pos] }
    }

    /// The gesture in progress.
    pub fn gesture(&self) -> Option<&Stroke> {
        self.gesture.as_ref()
    }

    pub fn press(&mut self, pos: Pos, keys: Keys) {
        let shown = self.document().grid().cell(pos).and_then(|cell| self.document().shown(cell));
        match self.tool_with(keys) {
            Tool::Picker => self.chosen = shown.map_or(std::mem::take(&mut self.chosen), |paint| vec![paint]),
            Tool::Exclude => {
                if let Some(subject) = self.subject_at(pos) {
                    self.edit(steering::toggle_exclusion(self.document(), subject));
                }
            }
            tool => {
                let objects = &self.document().objects;
                let grabbed =
                    objects.index_at(pos).filter(|_| tool == Tool::Object).map(|index| objects.placed[index].kind);
                self.options.kind = grabbed.or(self.options.kind);
                let stroke = self.gesture.insert(self.stroke(tool, pos, keys)).clone();
                self.change(Phase::Draft, stroke.into_edit());
            }
        }
    }

    pub fn drag(&mut self, pos: Pos) {
        if let Some(stroke) = self.gesture.as_mut().filter(|stroke| stroke.points.last() != Some(&pos)) {
            stroke.points.push(pos);
            let edit = stroke.clone().into_edit();
            self.change(Phase::Draft, edit);
        }
    }

    pub fn release(&mut self) {
        if self.gesture.take().is_some() {
            self.commit();
        }
    }

    /// Paints one cell, whatever the tool.
    pub fn paint_cell(&mut self, pos: Pos, paint: Paint) {
        let mut stroke = self.stroke(Tool::Pencil, pos, Keys::default());
        (stroke.chosen, stroke.options.size) = (vec![paint], 1);
        self.edit(stroke.into_edit());
    }

    /// What the exclude tool would take at a place on the canvas.
    pub fn subject_at(&self, pos: Pos) -> Option<Subject> {
        self.document().subject_at(pos, self.options.exclude_patterns)
    }

    /// Call once a frame. `pointer` is the place on the canvas that a click would go to, if there is one.
    pub fn look_at(&mut self, hover: Hover, pointer: Option<(Pos, Keys)>) {
        let click = pointer.filter(|&(_, keys)| self.tool_with(keys).paints() && self.gesture.is_none());
        let looking = (hover, click.map(|(pos, _)| (pos, self.tool, self.options.clone(), self.chosen.clone())));
        if self.looking.as_ref() != Some(&looking) {
            self.looking = Some(looking);
            let click = click.map(|(pos, keys)| self.stroke(self.tool, pos, keys).into_edit());
            self.worker.send_fleeting(Fleeting::Hover, move |session| session.hover(hover, click));
        }
    }
}
