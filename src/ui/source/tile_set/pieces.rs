//! The Pieces page: switch pieces on and off, and draw the chosen piece.

use std::sync::Arc;

use egui::{Ui, vec2};

use crate::editor::{Command, Editor};
use crate::grid::{Extent, Pos};
use crate::model::{Colour, Form, Model, Picture, Piece, Subject, Turning};
use crate::ops::{self, Target};
use crate::ui::source::drawing::{Artwork, Drawing, DrawingAction};
use crate::ui::widgets::{buttons, fields, layout, pictures, text};
use crate::ui::{source::sample, state::AppState, theme::colour32};

/// The free cells round a piece, into which the piece can grow.
const MARGIN: i32 = 3;

#[derive(Default)]
pub struct PiecesPage {
    colour: Option<Colour>,
    drawing: Drawing,
    drawn: Option<DrawnPiece>,
}

/// A piece's picture with its margin, kept until the model or the chosen piece changes.
struct DrawnPiece {
    model: Arc<Model>,
    name: String,
    picture: Arc<Picture>,
}

impl PiecesPage {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let model = app.editor.document().model.clone();
        let pieces = model.source.tile_set().map_or(&[][..], |set| &set.pieces);
        let colour = *self.colour.get_or_insert(sample::FIRST_COLOUR);
        ui.horizontal(|ui| {
            if buttons::text(ui, "New piece", "Start one of a single cell, and draw the rest.") {
                app.editor
                    .add_piece(move |moment| Ok(Form::single(Picture::plain(moment.document.tiles().block(), colour))));
            }
            buttons::command_as(ui, &mut app.editor, Command::MakePiece, "From the selection");
        });
        let chosen = &model.tiles.group(model.tiles[app.editor.chosen_tiles()[0]].family).name;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
            for Piece { name, .. } in pieces {
                ui.allocate_ui(vec2(40.0, 60.0), |ui| ui.vertical(|ui| card(ui, app, name, name == chosen)));
            }
        });
        let Some(piece) = pieces.iter().find(|piece| piece.name == *chosen) else {
            let hint = "A piece is a tile of several cells, in any shape that hangs together. Choose one to change it.";
            return text::note(ui, hint);
        };
        layout::heading(ui, "The chosen piece");
        name_row(ui, &mut app.editor, piece);
        self.draw(ui, app, piece);
    }

    fn draw(&mut self, ui: &mut Ui, app: &mut AppState, Piece { name, form, .. }: &Piece) {
        let (model, corner) = (app.editor.document().model.clone(), Pos::flat(MARGIN, MARGIN));
        let (block, has_levels) = (model.tiles.block(), model.tiles.topology().has_levels());
        let colour = self.colour.get_or_insert_default();
        sample::palette(ui, app, colour);
        self.drawn.take_if(|drawn| !Arc::ptr_eq(&drawn.model, &model) || drawn.name != *name);
        let DrawnPiece { picture, .. } = self.drawn.get_or_insert_with(|| {
            let margins = Pos { z: if has_levels { MARGIN } else { 0 }, ..corner * 2 };
            let room = Extent::from((Pos::from(form.extent.axes()) + margins).axes().map(|length| length as u32));
            let mut picture = Picture::plain(room.times(block), Colour::CLEAR);
            picture.paste(corner.times(block), &form.picture);
            DrawnPiece { model: model.clone(), name: name.clone(), picture: Arc::new(picture) }
        });
        let art = Artwork {
            name: "The piece's cells",
            picture: picture.clone(),
            block,
            has_levels,
            colour: colour32(*colour),
            brush: vec![Pos::default()],
            fault: None,
        };
        let (cells, ink) = match self.drawing.show(ui, app, &art, if has_levels { 440.0 } else { 300.0 }) {
            Some(DrawingAction::Draw(cells)) => (cells, Some(*colour)),
            Some(DrawingAction::Erase(cells)) => (cells, None),
            Some(DrawingAction::Pick(pos)) if form.has(pos - corner) => {
                *colour = art.picture.block(pos, block).mean().with_alpha(255);
                return;
            }
            Some(DrawingAction::Pick(_)) | None => return,
        };
        let cells: Vec<Pos> = cells.into_iter().map(|pos| pos - corner).collect();
        app.editor.apply(ops::tile_set::draw_on_piece(name.clone(), cells, ink));
    }
}

fn card(ui: &mut Ui, app: &mut AppState, name: &str, is_chosen: bool) {
    let document = app.editor.document().clone();
    let Some(paint) = document.tiles().named(name) else { return };
    let own: Vec<Subject> = document.tiles().listed_in(paint).into_iter().map(Subject::Tile).collect();
    let texture = app.textures.subject(&document.model, own[0]);
    if pictures::swatch(ui, texture, 40.0, &format!("Edit {name}"), is_chosen).on_hover_text(name).clicked() {
        app.editor.choose(paint);
    }
    let is_on = !own.iter().all(|subject| document.steering.excluded.contains(subject));
    if fields::swatch_checkbox(ui, 13.0, &format!("Use {name}"), "A piece that is switched off never appears.", is_on) {
        app.editor.apply(ops::weights::exclude(Target::picked(&document, own), is_on));
    }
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
