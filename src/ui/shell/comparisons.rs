//! Pictures side by side: variations and settings to choose from, and snapshots of the markers.

use egui::{Frame, ScrollArea, Ui};
use lucide_icons::Icon;

use crate::document::Settings;
use crate::editor::{Editor, OtherSettings, Stage};
use crate::ops::{self, Operation};
use crate::render;
use crate::ui::state::AppState;
use crate::ui::widgets::{buttons, fields, pictures, text};

const COLUMNS: usize = 3;

/// Lays out cards three to a row, sized so that `rows` rows fit. `card` gets a card's index and width.
fn card_grid(ui: &mut Ui, count: usize, rows: f32, below_each: f32, mut card: impl FnMut(&mut Ui, usize, f32)) {
    Frame::new().inner_margin(14).show(ui, |ui| {
        let room = ui.available_size();
        let side = ((room.x - 16.0) / COLUMNS as f32).min(room.y / rows - below_each).floor().max(60.0);
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.add_space((room.y - count.div_ceil(COLUMNS) as f32 * (side + below_each)).max(0.0) / 2.0);
            for first in (0..count).step_by(COLUMNS) {
                ui.horizontal_top(|ui| {
                    ui.add_space((room.x - count.min(COLUMNS) as f32 * (side + 6.0)).max(0.0) / 2.0);
                    for index in first..count.min(first + COLUMNS) {
                        ui.push_id(index, |ui| ui.vertical(|ui| card(ui, index, side)));
                    }
                });
            }
        });
    });
}

fn placeholder(ui: &mut Ui, side: f32) {
    pictures::card(ui, None, side, "Generating…", false);
}

pub fn variations(ui: &mut Ui, app: &mut AppState) {
    card_grid(ui, crate::editor::Variations::COUNT, 2.0, 22.0, |ui, index, side| {
        match app.editor.variations.finished.get(index).cloned() {
            None => placeholder(ui, side),
            Some(Err(error)) => {
                let card = pictures::card(ui, None, side, &error.to_string(), false);
                let middle = card.rect.shrink(side / 2.5);
                pictures::strike_out(ui, middle, Icon::TriangleAlert, ui.visuals().error_fg_color);
                card.on_hover_text(error.to_string());
            }
            Some(Ok(variation)) => {
                let draw = || render::thumbnail(&variation, 512);
                let texture = app.textures.of(&variation.steering, (variation.settings.seed, index), draw);
                let is_taken = variation.settings.seed == app.editor.document().settings.seed;
                let card = pictures::card(ui, Some(texture), side, &format!("Variation {}", index + 1), is_taken);
                if card.on_hover_text(format!("Seed {}. Click to take it.", variation.settings.seed)).clicked() {
                    take(&mut app.editor, ops::canvas::take_variation(variation));
                }
            }
        }
    });
}

pub fn other_settings(ui: &mut Ui, app: &mut AppState) {
    let (tryouts, present) = (&app.editor.other_settings, Settings::of(app.editor.document()));
    let (count, mut taken) = (if tryouts.is_working() { OtherSettings::MOST } else { tryouts.finished.len() }, None);
    if count == 0 {
        ui.centered_and_justified(|ui| ui.weak("No settings give a picture with this paint and these rules."));
    }
    card_grid(ui, count, 3.0, 22.0, |ui, index, side| {
        let Some(tryout) = tryouts.finished.get(index) else { return placeholder(ui, side) };
        let texture = app.textures.picture(&tryout.thumbnail);
        let card = pictures::card(ui, Some(texture), side, &tryout.name, Settings::of(&tryout.document) == present);
        if card.on_hover_text(format!("{}. Click to take these settings.", tryout.summary)).clicked() {
            taken = Some(tryout.document.clone());
        }
    });
    if let Some(tryout) = taken {
        take(&mut app.editor, ops::canvas::take_other_settings(tryout));
    }
}

pub fn snapshots(ui: &mut Ui, app: &mut AppState) {
    let document = app.editor.document().clone();
    card_grid(ui, document.markers.len() + 1, 2.0, 52.0, |ui, place, side| {
        ui.set_width(side);
        // The present comes first, and then the markers from the latest back.
        if place == 0 {
            let draw = || render::thumbnail(&document, 400);
            let texture = app.textures.of(&document.model, ("now", app.editor.revision), draw);
            if pictures::card(ui, Some(texture), side, "Now", true).clicked() {
                app.editor.display.stage = Stage::Canvas;
            }
            if document.markers.is_empty() {
                text::note(ui, "Place a marker to keep a result and compare it with later ones.");
            }
            return;
        }
        let index = document.markers.len() - place;
        let (marker, texture) = (&document.markers[index], app.textures.marker(&document, index));
        let picture = pictures::button(ui, Some(texture), egui::Vec2::splat(side), &marker.name, false);
        if picture.on_hover_text("Click to jump here.").clicked() {
            take(&mut app.editor, ops::markers::jump_to(index));
        }
        ui.horizontal(|ui| {
            ui.add_space(6.0);
            marker_controls(ui, &mut app.editor, index, side - 50.0);
        });
    });
}

/// Goes back to the canvas, with the picture that the operation puts there.
pub fn take(editor: &mut Editor, operation: Operation) {
    editor.display.stage = Stage::Canvas;
    editor.apply(operation);
}

pub fn marker_controls(ui: &mut Ui, editor: &mut Editor, index: usize, width: f32) {
    let Some(old) = editor.document().markers.get(index).map(|marker| marker.name.clone()) else { return };
    if let Some(name) = fields::text_field(ui, &format!("Name of {old}"), &old, width) {
        editor.apply(ops::markers::rename(index, name));
    }
    if buttons::delete(ui, &format!("Delete {old}"), "Delete this marker.") {
        editor.apply(ops::markers::delete(index));
        egui::Popup::close_all(ui.ctx());
    }
}
