//! The bar above a 3D canvas, which switches between the model and a single level.

use egui::Ui;

use crate::editor::{Command, Editor};
use crate::ui::dialogs::guide;
use crate::ui::widgets::{buttons, fields, text};

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    ui.horizontal_wrapped(|ui| {
        guide::button(ui, editor, "3D");
        for (shows_level, name) in [(false, "Model"), (true, "Level")] {
            let is_on = editor.display.levels.shows_level == shows_level;
            buttons::for_command(ui, editor, Command::ShowLevel, |ui| ui.selectable_label(is_on, name));
            // A click on the button that is on already must not toggle.
            if is_on {
                editor.display.levels.shows_level = shows_level;
            }
        }
        ui.separator();
        let size = editor.document().size();
        if let Some(level) = fields::level(ui, "Level of the canvas", editor.display.levels.level, size.z) {
            editor.display.levels.go_to(level, size);
        }
        if !editor.display.levels.shows_level {
            let mut is_on = editor.display.levels.cuts_away;
            if ui.available_size_before_wrap().x < 84.0 {
                ui.end_row();
            }
            buttons::for_command(ui, editor, Command::CutAway, |ui| ui.checkbox(&mut is_on, Command::CutAway.label()));
            if ui.available_size_before_wrap().x > 330.0 {
                text::note(ui, "Right-drag orbits. Shift paints into a block, not onto it.");
            }
        }
    });
}
