//! Offers the work that a killed editor has left.

use egui::{Button, Label, RichText, Ui, vec2};

use crate::editor::{Editor, Recovery};
use crate::plural::counted;
use crate::ui::dialogs::modal;
use crate::ui::textures::Textures;
use crate::ui::widgets::{buttons, pictures, text};

pub fn show(ui: &mut Ui, editor: &mut Editor, textures: &mut Textures) {
    let Recovery::Offered(leftover) = &editor.files.recovery else { return };
    modal::title(ui, "Restore your work?", 460.0);
    ui.label("Wavesmith was closed before this was saved.");
    ui.add_space(6.0);
    ui.horizontal_top(|ui| {
        if let Ok(preview) = &leftover.preview {
            let texture = textures.picture(&preview.thumbnail);
            pictures::named(ui, texture, vec2(180.0, 180.0), &format!("Picture of {}", leftover.name));
            ui.add_space(6.0);
        }
        ui.vertical(|ui| {
            ui.add(Label::new(RichText::new(&leftover.name).size(16.0)).wrap());
            if let Some(age) = leftover.age() {
                ui.label(format!("Last changed {age}"));
            }
            let details = match &leftover.preview {
                Ok(preview) => format!("{}, with {}", preview.size, counted(preview.painted_cells, "painted cell")),
                Err(error) => error.to_string(),
            };
            text::note(ui, details);
            text::note(ui, leftover.own_file.as_ref().map_or("Never saved".into(), |path| path.display().to_string()));
        });
    });
    let can_restore = leftover.preview.is_ok();
    modal::buttons(ui, |ui| {
        let restore = ui.add_enabled(can_restore, Button::new("Restore").selected(true));
        if restore.on_hover_text("Open this work again.").clicked() {
            editor.restore_autosave();
        }
        if buttons::text(ui, "Not now", "Keep it, and ask again at the next start.") {
            editor.files.recovery = Recovery::Closed;
        }
        if buttons::text(ui, "Discard", "Delete this work for good.") {
            editor.files.autosave.discard_orphan();
            editor.files.recovery = Recovery::Unread;
            ui.ctx().request_repaint();
        }
    });
}
