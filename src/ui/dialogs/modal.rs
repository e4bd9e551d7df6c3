//! The frame, title and buttons that every dialog has.

use egui::{Context, Id, Key, Modal, Ui};

use crate::editor::Editor;
use crate::ui::widgets::{focus, layout};

pub fn new(ctx: &Context, name: impl std::hash::Hash + std::fmt::Debug) -> Modal {
    Modal::new(Id::unique(name)).frame(egui::Frame::popup(&ctx.global_style()).inner_margin(16))
}

pub fn title(ui: &mut Ui, text: &str, width: f32) {
    ui.set_width(width);
    ui.heading(text);
}

/// A row of buttons laid out from the right, so add the main button first.
pub fn buttons(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    ui.add_space(6.0);
    ui.horizontal(|ui| layout::from_right(ui, add));
}

/// Whether Enter was pressed for the dialog's main button, and not for a control in it. Ask before adding the controls.
pub fn is_entered(ui: &Ui) -> bool {
    focus::focused(ui.ctx()).is_none() && ui.input(|input| input.key_pressed(Key::Enter))
}

pub fn close_button(ui: &mut Ui, editor: &mut Editor) {
    buttons(ui, |ui| {
        if ui.button("Close").clicked() {
            editor.display.dialog = None;
        }
    });
}
