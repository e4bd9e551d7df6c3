//! The tiles that fit in a cell, for the context menu and the side panel.

use egui::{Ui, vec2};

use crate::grid::Pos;
use crate::model::{Paint, Subject};
use crate::ui::state::AppState;
use crate::ui::widgets::{pictures, text};

/// The tiles that the hovered cell's neighbours allow. A click paints the tile there.
pub fn show(ui: &mut Ui, app: &mut AppState, pos: Pos) {
    const MOST: usize = 200;
    let (document, possible) = (app.editor.document().clone(), app.editor.view.possible.clone());
    let possible = possible.filter(|&(cell, _)| document.grid().cell(pos) == Some(cell));
    let mut tiles = possible.map(|(_, tiles)| tiles).unwrap_or_default();
    let mut seen = std::collections::BTreeSet::new();
    // A map's variants look alike.
    let kind = |tile| document.tiles().stack(tile).ok_or(document.tiles().handle(document.tiles().as_listed(tile)));
    tiles.retain(|&tile| seen.insert(kind(tile)));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
        for &tile in tiles.iter().take(MOST) {
            let texture = app.textures.subject(&document.model, Subject::Tile(tile));
            let name = document.tiles().label(Paint::Tile(tile));
            let swatch = pictures::swatch(ui, texture, 32.0, &format!("Paint {name} here"), false);
            if swatch.on_hover_text(format!("Paint {name} at {pos}")).clicked() {
                app.editor.paint_cell(pos, Paint::Tile(tile));
            }
        }
        if tiles.len() > MOST {
            text::note(ui, format!("and {} more", tiles.len() - MOST));
        }
    });
}
