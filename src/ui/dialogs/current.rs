//! Shows whichever dialog or question the editor has open.

use egui::{Context, Ui};

use crate::editor::{Dialog, Editor, Recovery};
use crate::ui::dialogs::{
    command_palette::Palette, cut_sheet, guide, modal, recovery, resize, save_question, shortcut_list, sketch_legend,
};
use crate::ui::textures::Textures;

#[derive(Default)]
pub struct Dialogs {
    /// Cells to add on each side.
    margins: [i32; 6],
    palette: Palette,
}

impl Dialogs {
    pub fn show(&mut self, ctx: &Context, editor: &mut Editor, textures: &mut Textures) {
        if editor.files.question.is_some() {
            if modal::new(ctx, "question").show(ctx, |ui| save_question::show(ui, editor)).should_close() {
                editor.files.question = None;
            }
        } else if let Recovery::Offered(_) = editor.files.recovery {
            if modal::new(ctx, "recovery").show(ctx, |ui| recovery::show(ui, editor, textures)).should_close() {
                editor.files.recovery = Recovery::Closed;
            }
        } else if editor.files.cutting.is_some() {
            if modal::new(ctx, "cut").show(ctx, |ui| cut_sheet::show(ui, editor, textures)).should_close() {
                editor.files.cutting = None;
            }
        } else if editor.files.sketching.is_some() {
            if modal::new(ctx, "sketch").show(ctx, |ui| sketch_legend::show(ui, editor, textures)).should_close() {
                editor.files.sketching = None;
            }
        } else if let Some(dialog) = editor.display.dialog {
            let contents = |ui: &mut Ui| match dialog {
                Dialog::Resize => resize::show(ui, editor, &mut self.margins),
                Dialog::Palette => self.palette.show(ui, editor),
                Dialog::Shortcuts => shortcut_list::show(ui, editor),
                Dialog::Guide(topic) => guide::show(ui, editor, topic),
            };
            if modal::new(ctx, std::mem::discriminant(&dialog)).show(ctx, contents).should_close() {
                editor.display.dialog = None;
            }
        } else {
            *self = Self::default();
        }
    }
}
