//! The Pieces page: switch pieces on and off, and open one for drawing.

use egui::{ScrollArea, Ui, vec2};

use crate::editor::{Command, Editor};
use crate::model::{Piece, Subject, Turning};
use crate::ops::{self, Target};
use crate::ui::widgets::{buttons, fields, pictures, text};
use crate::ui::{source::surface_bar, state::AppState};

#[derive(Default)]
pub struct PiecesPage {
    /// The place of the open piece among the set's, which a new name leaves as it is.
    open: Option<usize>,
}

fn pieces(editor: &Editor) -> &[Piece] {
    editor.document().source().tile_set().map_or(&[], |set| &set.pieces)
}

impl PiecesPage {
    pub fn open_piece<'a>(&self, editor: &'a Editor) -> Option<&'a Piece> {
        pieces(editor).get(self.open?)
    }

    pub fn open_newest(&mut self, editor: &Editor) {
        self.open = pieces(editor).len().checked_sub(1);
    }

    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                let about = "Start one from the stamp in hand or from the chosen tile, and draw the rest.";
                if buttons::text(ui, "New piece", about) {
                    app.editor.new_piece();
                }
                buttons::command_as(ui, &mut app.editor, Command::MakePiece, "From the selection");
            });
            ScrollArea::horizontal().show(ui, |ui| ui.horizontal_top(|ui| self.cards(ui, app)));
        });
        let Some(piece) = self.open_piece(&app.editor).cloned() else { return };
        name_row(ui, &mut app.editor, &piece);
        if app.editor.surface.as_ref().is_some_and(|open| open.drawing.takes_colours()) {
            surface_bar::palette(ui, &mut app.editor);
        } else if app.editor.document().model.is_overlapping() {
            text::note(ui, "With a pattern size above 1, a piece appears only if the sample holds it.");
        } else {
            text::note(ui, "Draw with tiles. The piece may touch what the tiles on its rim may.");
        }
    }

    fn cards(&mut self, ui: &mut Ui, app: &mut AppState) {
        ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
        let names: Vec<String> = pieces(&app.editor).iter().map(|piece| piece.name.clone()).collect();
        for (at, name) in names.iter().enumerate() {
            let is_open = self.open == Some(at);
            if ui.allocate_ui(vec2(40.0, 60.0), |ui| ui.vertical(|ui| card(ui, app, name, is_open)).inner).inner {
                self.open = (!is_open).then_some(at);
            }
        }
    }
}

/// Returns whether the piece's picture was clicked.
fn card(ui: &mut Ui, app: &mut AppState, name: &str, is_open: bool) -> bool {
    let document = app.editor.document().clone();
    let Some(paint) = document.tiles().named(name) else { return false };
    let own: Vec<Subject> = document.tiles().listed_in(paint).into_iter().map(Subject::Tile).collect();
    let texture = app.textures.subject(&document.model, own[0]);
    let about =
        format!("{name}. Click to {}.", if is_open { "close it, and work on the output" } else { "draw on it" });
    let is_clicked =
        pictures::swatch(ui, texture, 40.0, &format!("Edit {name}"), is_open).on_hover_text(about).clicked();
    let is_on = !own.iter().all(|subject| document.steering.excluded.contains(subject));
    if fields::swatch_checkbox(ui, 13.0, &format!("Use {name}"), "A piece that is switched off never appears.", is_on) {
        app.editor.apply(ops::weights::exclude(Target::picked(&document, own), is_on));
    }
    is_clicked
}

fn name_row(ui: &mut Ui, editor: &mut Editor, piece: &Piece) {
    ui.horizontal(|ui| {
        if let Some(new) = fields::text_field(ui, "Piece name", &piece.name, 110.0) {
            editor.apply(ops::tile_set::rename(piece.name.clone(), new));
        }
        for (label, about, least, without) in [
            ("Turns", "It is also placed in its quarter turns.", Turning::Turns, Turning::Fixed),
            ("Mirrors", "And in their mirror images.", Turning::TurnsAndMirrors, Turning::Turns),
        ] {
            if let Some(on) = fields::switch(ui, label, about, piece.turning as u8 >= least as u8) {
                editor.apply(ops::tile_set::set_piece_turning(piece.name.clone(), if on { least } else { without }));
            }
        }
        if buttons::delete(ui, "Remove piece", "Remove the piece and its rules.") {
            editor.apply(ops::tile_set::remove("remove piece", piece.name.clone()));
        }
    });
}
