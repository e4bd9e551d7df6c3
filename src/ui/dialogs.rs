//! The question before work is lost, extending the canvas, and the list of commands.

use egui::{Align, Button, Context, Grid, Id, Key, Layout, Modal, RichText, ScrollArea, TextEdit, Ui};

use super::{keys, widgets};
use crate::document::Document;
use crate::editor::{After, Command, Edit, Editor};
use crate::grid::{Direction, Extent, Pos};

#[derive(Default)]
pub struct Dialogs {
    /// Cells to add on each side.
    margins: [i32; 6],
    search: String,
}

pub fn title(ui: &mut Ui, text: &str, width: f32) {
    ui.set_width(width);
    ui.heading(text);
}

/// A row of buttons from the right, the main one first.
pub fn buttons(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    ui.add_space(6.0);
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), add));
}

impl Dialogs {
    pub fn show(&mut self, ctx: &Context, editor: &mut Editor) {
        if editor.question.is_some() {
            Modal::new(Id::unique("question"))
                .show(ctx, |ui| question(ui, editor))
                .should_close()
                .then(|| editor.question = None);
        } else if editor.shows_resize {
            Modal::new(Id::unique("resize"))
                .show(ctx, |ui| self.resize(ui, editor))
                .should_close()
                .then(|| editor.shows_resize = false);
        } else if editor.shows_commands {
            Modal::new(Id::unique("commands"))
                .show(ctx, |ui| self.commands(ui, editor))
                .should_close()
                .then(|| editor.shows_commands = false);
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
                widgets::option(
                    ui,
                    &super::gallery::title(side.side_name(is_solid)),
                    "Cells to add on this side.",
                    &mut self.margins[at],
                    -(1 << 16)..=1 << 16,
                );
                (at % 2 == 1).then(|| ui.end_row());
            }
        });
        let (margins, old) = (self.margins, editor.document().size);
        let size =
            Extent::from([0, 1, 2].map(|axis| {
                <[u32; 3]>::from(old)[axis].saturating_add_signed(margins[2 * axis] + margins[2 * axis + 1])
            }));
        ui.label(format!("From {old} to {size} cells"));
        buttons(ui, |ui| {
            if ui.add(Button::new("Apply").selected(true)).clicked() {
                let reframe =
                    move |document: &Document| document.resized(size, Pos::from([0, 2, 4].map(|side| margins[side])));
                editor.edit(Edit::replacing("extend or crop", reframe).then(After::RefillIfFinished));
                editor.shows_resize = false;
            }
            editor.shows_resize &= !ui.button("Cancel").clicked();
        });
    }

    fn commands(&mut self, ui: &mut Ui, editor: &mut Editor) {
        title(ui, Command::Commands.label(), 760.0);
        let field = TextEdit::singleline(&mut self.search)
            .hint_text("Type to search, and press Enter to run the first")
            .desired_width(f32::INFINITY);
        ui.add(field).accessible_name("Search").request_focus();
        let wanted = self.search.to_lowercase();
        let has_wanted = |text: &str| text.to_lowercase().contains(&wanted);
        let mut found: Vec<Command> =
            Command::all().filter(|command| has_wanted(command.label()) || has_wanted(command.about())).collect();
        found.sort_by_key(|command| !has_wanted(command.label()));
        let mut chosen = found.first().copied().filter(|_| ui.input(|input| input.key_pressed(Key::Enter)));
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(420.0).max_height(420.0).show(ui, |ui| {
            Grid::new("commands").spacing([14.0, 2.0]).show(ui, |ui| {
                for command in found {
                    let button = Button::new(command.label()).frame_when_inactive(false);
                    chosen = ui.add_enabled(editor.can(command), button).clicked().then_some(command).or(chosen);
                    ui.label(
                        RichText::new(keys::shortcut_text(ui.ctx(), command))
                            .color(super::theme::Tokens::of(ui).accent),
                    );
                    ui.label(RichText::new(command.about()).size(12.5).weak());
                    ui.end_row();
                }
            });
        });
        if let Some(command) = chosen {
            editor.shows_commands = false;
            editor.run(command);
        }
    }
}

fn question(ui: &mut Ui, editor: &mut Editor) {
    title(ui, &format!("Save {} first?", editor.name()), 360.0);
    ui.label("Your latest changes will be lost otherwise.");
    buttons(ui, |ui| {
        ui.add(Button::new("Save first").selected(true)).clicked().then(|| editor.answer(true));
        ui.button("Cancel").clicked().then(|| editor.question = None);
        ui.button("Don't save").clicked().then(|| editor.answer(false));
    });
}
