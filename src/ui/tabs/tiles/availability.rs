//! Whether a tile can appear, and the mark that says why not.

use egui::{Rect, Ui};

use crate::editor::Editor;
use crate::model::{GroupId, Subject};
use crate::solver::State;
use crate::ui::tabs::weights;

#[derive(Clone, Copy, PartialEq)]
pub enum Availability {
    Appears,
    Excluded,
    RuledOutByExclusions,
    /// The rules give it no neighbours.
    Unusable,
}

impl Availability {
    pub fn of(editor: &Editor, family: GroupId) -> Self {
        let (document, unusable) = (editor.document(), editor.view.rule_report.unusable.view());
        let variants = &document.tiles().group(family).tiles;
        let subjects: Vec<Subject> = variants.iter().copied().map(Subject::Tile).collect();
        if subjects.iter().all(|subject| document.steering.excluded.contains(subject)) {
            Self::Excluded
        } else if !document.model.is_overlapping() && variants.iter().all(|tile| unusable.contains(State(tile.0))) {
            Self::Unusable
        } else if weights::is_ruled_out(editor, &subjects) {
            Self::RuledOutByExclusions
        } else {
            Self::Appears
        }
    }

    /// A further line for the tile's tooltip.
    pub fn explanation(self) -> &'static str {
        match self {
            Self::Appears => "",
            Self::Excluded => "\nIt is excluded.",
            Self::RuledOutByExclusions => "\nIt cannot appear without tiles that are excluded.",
            Self::Unusable => {
                "\nIt can never appear inside a map, since nothing fits round it. Give it terrains or pairs."
            }
        }
    }
}

pub fn mark(ui: &Ui, rect: Rect, availability: Availability) {
    weights::mark_if_unavailable(
        ui,
        rect,
        availability == Availability::Excluded,
        availability != Availability::Appears,
    );
}
