//! What lies over the window: the question before work is lost, and the dialogs.

use egui::{Button, Context, Grid, Id, Modal, Ui};

use super::command_lists::{self, Palette};
use super::{guide, widgets};
use crate::document::Document;
use crate::editor::{After, Dialog, Edit, Editor};
use crate::grid::{Direction, Extent, Pos};

#[derive(Default)]
pub struct Dialogs {
    /// Cells to add on each side.
    margins: [i32; 6],
    palette: Palette,
}

pub fn modal(ctx: &Context, name: impl std::hash::Hash + std::fmt::Debug) -> Modal {
    Modal::new(Id::unique(name)).frame(egui::Frame::popup(&ctx.global_style()).inner_margin(16))
}

pub fn title(ui: &mut Ui, text: &str, width: f32) {
    ui.set_width(width);
    ui.heading(text);
}

/// A row of buttons from the right, the main one first.
pub fn buttons(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    ui.add_space(6.0);
    ui.horizontal(|ui| widgets::from_right(ui, add));
}

pub fn close_button(ui: &mut Ui, editor: &mut Editor) {
    buttons(ui, |ui| {
        if ui.button("Close").clicked() {
            editor.dialog = None;
        }
    });
}

impl Dialogs {
    pub fn show(&mut self, ctx: &Context, editor: &mut Editor) {
        if editor.question.is_some() {
            if modal(ctx, "question").show(ctx, |ui| question(ui, editor)).should_close() {
                editor.question = None;
            }
        } else if let Some(dialog) = editor.dialog {
            let contents = |ui: &mut Ui| match dialog {
                Dialog::Resize => self.resize(ui, editor),
                Dialog::Palette => self.palette.show(ui, editor),
                Dialog::Shortcuts => command_lists::shortcut_sheet(ui, editor),
                Dialog::Guide(topic) => guide::show(ui, editor, topic),
            };
            if modal(ctx, std::mem::discriminant(&dialog)).show(ctx, contents).should_close() {
                editor.dialog = None;
            }
        } else {
            *self = Self::default();
        }
    }

    fn resize(&mut self, ui: &mut Ui, editor: &mut Editor) {
        title(ui, "Extend or crop", 300.0);
        widgets::note(ui, "Cells to add on each side. A negative number crops.");
        Grid::new("margins").show(ui, |ui| {
            let is_solid = editor.document().is_solid();
            for (at, side) in Direction::of_cell(is_solid).iter().enumerate() {
                let name = super::gallery::title(side.side_name(is_solid));
                widgets::option(ui, &name, "Cells to add on this side.", &mut self.margins[at], -(1 << 16)..=1 << 16);
                if at % 2 == 1 {
                    ui.end_row();
                }
            }
        });
        let (margins, old) = (self.margins, editor.document().size);
        let length =
            |axis: usize| <[u32; 3]>::from(old)[axis].saturating_add_signed(margins[2 * axis] + margins[2 * axis + 1]);
        let size = Extent::from([0, 1, 2].map(length));
        ui.label(format!("From {old} to {size} cells"));
        buttons(ui, |ui| {
            if ui.add(Button::new("Apply").selected(true)).clicked() {
                let reframe =
                    move |document: &Document| document.resized(size, Pos::from([0, 2, 4].map(|side| margins[side])));
                editor.edit(Edit::replacing("extend or crop", reframe).then(After::RefillIfFinished));
                editor.dialog = None;
            }
            if ui.button("Cancel").clicked() {
                editor.dialog = None;
            }
        });
    }
}

fn question(ui: &mut Ui, editor: &mut Editor) {
    title(ui, &format!("Save {} first?", editor.name()), 360.0);
    ui.label("Your latest changes will be lost otherwise.");
    buttons(ui, |ui| {
        if ui.add(Button::new("Save first").selected(true)).clicked() {
            editor.answer(true);
        }
        if ui.button("Cancel").clicked() {
            editor.question = None;
        }
        if ui.button("Don't save").clicked() {
            editor.answer(false);
        }
    });
}
