//! The bar above a 3D canvas, which switches between the model and a single level.

use egui::{Frame, Margin, Panel, Ui};

use crate::editor::{Command, Editor};
use crate::ui::dialogs::guide;
use crate::ui::theme::Theme;
use crate::ui::widgets::{buttons, fields, text};

/// Shows the bar at the top of `ui`, if the source has levels.
pub fn above(ui: &mut Ui, editor: &mut Editor) {
    if editor.document().topology().has_levels() {
        let frame = Frame::new().fill(Theme::of(ui).panel).inner_margin(Margin::symmetric(10, 4));
        Panel::top("levels").frame(frame).show(ui, |ui| show(ui, editor));
    }
}

fn show(ui: &mut Ui, editor: &mut Editor) {
    ui.horizontal_wrapped(|ui| {
        guide::button(ui, editor, "3D");
        for (shows_level, name) in [(false, "Model"), (true, "Level")] {
            let is_on = editor.levels().shows_level == shows_level;
            buttons::for_command(ui, editor, Command::ShowLevel, |ui| ui.selectable_label(is_on, name));
            // A click on the button that is on already must not toggle.
            if is_on {
                editor.levels_mut().shows_level = shows_level;
            }
        }
        ui.separator();
        let size = editor.size_in_hand();
        let name = if editor.surface.is_some() { "Level of the drawing" } else { "Level of the canvas" };
        if let Some(level) = fields::level(ui, name, editor.levels().level, size.z) {
            editor.levels_mut().go_to(level, size);
        }
        if !editor.levels().shows_level {
            let mut is_on = editor.levels().cuts_away;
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
