//! The question before unsaved work is lost.

use egui::{Button, Ui};

use crate::editor::Editor;
use crate::ui::dialogs::modal;

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    modal::title(ui, &format!("Save {} first?", editor.files.name(editor.document().source())), 360.0);
    ui.label("Your latest changes will be lost otherwise.");
    modal::buttons(ui, |ui| {
        if ui.add(Button::new("Save first").selected(true)).clicked() {
            editor.answer(true);
        }
        if ui.button("Cancel").clicked() {
            editor.files.question = None;
        }
        if ui.button("Don't save").clicked() {
            editor.answer(false);
        }
    });
}
