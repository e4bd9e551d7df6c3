//! Undo and redo. A step is a whole document, and costs the blocks that it does not share with the next.

use std::collections::VecDeque;
use std::sync::Arc;

use super::assembly::ComponentId;
use super::document::Document;
use super::layers::Selection;
use super::markers::Markers;

/// All that undo brings back.
#[derive(Clone, Debug, PartialEq)]
pub struct Moment {
    pub document: Document,
    pub selection: Selection,
    /// Set while the document is one component of an assembly, which the artist has entered to work on it alone.
    pub outer: Option<Arc<Outer>>,
}

/// The assembly round an entered component.
#[derive(Clone, Debug, PartialEq)]
pub struct Outer {
    pub whole: Document,
    pub component: ComponentId,
    /// The component's canvas as `whole` last took it in.
    pub taken_in: Document,
    /// The assembly's markers from before the component was entered.
    pub markers: Markers<Document>,
}

impl Moment {
    pub fn of(document: Document) -> Self {
        Self { document, selection: Selection::default(), outer: None }
    }

    /// What is saved: the document, or the assembly that it is a component of.
    pub fn whole(&self) -> &Document {
        self.outer.as_ref().map_or(&self.document, |outer| &outer.whole)
    }

    /// Whether there is anything to undo between an earlier moment and this one.
    pub fn is_step_from(&self, earlier: &Self) -> bool {
        self != earlier || self.document.timeline.position() != earlier.document.timeline.position()
    }
}

struct Step {
    /// Names the gesture between this step's moment and the next moment towards the present.
    label: String,
    moment: Moment,
    bytes: usize,
}

pub struct History {
    past: VecDeque<Step>,
    present: Moment,
    future: Vec<Step>,
    /// How many of the oldest steps were dropped.
    forgotten: usize,
    bytes: usize,
    most_bytes: usize,
}

impl History {
    pub const MOST_BYTES: usize = 256 << 20;

    /// The oldest steps are forgotten once all of them hold more than `most_bytes`. The latest is always kept.
    pub fn new(document: Document, most_bytes: usize) -> Self {
        let present = Moment::of(document);
        Self { past: VecDeque::new(), present, future: Vec::new(), forgotten: 0, bytes: 0, most_bytes }
    }

    pub fn present(&self) -> &Moment {
        &self.present
    }

    /// The steps that led to the present, forgotten steps included.
    pub fn depth(&self) -> usize {
        self.forgotten + self.past.len()
    }

    /// The least depth that undo can reach.
    pub fn oldest_depth(&self) -> usize {
        self.forgotten
    }

    pub fn commit(&mut self, label: impl Into<String>, moment: Moment) {
        let old = std::mem::replace(&mut self.present, moment);
        let Moment { document, selection, .. } = &self.present;
        let outer = old.outer.as_ref().map_or(0, |outer| outer.whole.bytes_beyond(self.present.whole()));
        let bytes = old.document.bytes_beyond(document) + old.selection.bytes_beyond(selection) + outer;
        self.bytes = self.bytes + bytes - self.future.drain(..).map(|step| step.bytes).sum::<usize>();
        self.past.push_back(Step { label: label.into(), moment: old, bytes });
        while self.bytes > self.most_bytes && self.past.len() > 1 {
            self.bytes -= self.past.pop_front().map_or(0, |step| step.bytes);
            self.forgotten += 1;
        }
    }

    pub fn undo(&mut self) {
        if let Some(mut step) = self.past.pop_back() {
            std::mem::swap(&mut step.moment, &mut self.present);
            self.future.push(step);
        }
    }

    pub fn redo(&mut self) {
        if let Some(mut step) = self.future.pop() {
            std::mem::swap(&mut step.moment, &mut self.present);
            self.past.push_back(step);
        }
    }

    pub fn undo_label(&self) -> Option<&str> {
        self.past.back().map(|step| step.label.as_str())
    }

    pub fn redo_label(&self) -> Option<&str> {
        self.future.last().map(|step| step.label.as_str())
    }
}
