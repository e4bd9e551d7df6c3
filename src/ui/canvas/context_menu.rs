//! The menu that a right click on a cell opens.

use egui::Ui;

use crate::document::{Assembly, subject_at};
use crate::editor::{Command, Editor};
use crate::grid::{Direction, Pos};
use crate::ops::{self, Target};
use crate::ui::{canvas::possible_tiles, state::AppState, widgets::text};

pub fn show(ui: &mut Ui, app: &mut AppState, pos: Pos) {
    ui.set_width(230.0);
    object_items(ui, &mut app.editor, pos);
    if let Some(assembly) = app.editor.document().assembly.clone() {
        return component_items(ui, &mut app.editor, &assembly, pos);
    }
    text::note(ui, format!("Possible at {pos}. Click one to paint it."));
    possible_tiles::show(ui, app, pos);
    let document = app.editor.document().clone();
    let found = [false, true].map(|as_pattern| subject_at(&document, pos, as_pattern));
    let mut subjects: Vec<_> = found.into_iter().flatten().collect();
    subjects.dedup();
    for subject in subjects {
        let button = ui.button(format!("Exclude {}", document.model.label(subject)));
        if button.hovered() {
            app.hover.subject = Some(subject);
        }
        if button.clicked() {
            app.editor.apply(ops::weights::exclude(Target::picked(&document, [subject]), true));
        }
    }
}

fn object_items(ui: &mut Ui, editor: &mut Editor, pos: Pos) {
    let objects = editor.document().objects.clone();
    let Some(object) = objects.index_at(pos).map(|index| objects.placed[index]) else { return };
    let verb = if object.pinned { "Unpin and reroll" } else { "Reroll" };
    if ui.button(format!("{verb} this {}", objects.name(object.kind))).clicked() {
        editor.apply(ops::objects::reroll_at(pos));
    }
    ui.separator();
}

/// Looks in the neighbouring cells too, since a painting tool points at the empty cell in front of a component.
fn component_items(ui: &mut Ui, editor: &mut Editor, assembly: &Assembly, pos: Pos) {
    let mut near = std::iter::once(pos).chain(Direction::BOX.map(|direction| pos + direction.step()));
    let Some(component) = near.find_map(|pos| assembly.component_at(pos)) else {
        return text::note(ui, "No component is here.");
    };
    editor.display.component = Some(component.id);
    if ui.button(format!("Edit the {}", component.name)).clicked() {
        editor.run(Command::EditComponent);
    }
    if ui.button(format!("Reroll the {}", component.name)).clicked() {
        editor.apply(ops::assembly::reroll(component.id));
    }
    if ui.button(format!("{} the {}", if component.locked { "Unlock" } else { "Lock" }, component.name)).clicked() {
        editor.apply(ops::assembly::set_locked(component.id, !component.locked));
    }
}
