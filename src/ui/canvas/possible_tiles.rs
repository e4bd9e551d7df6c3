//! The tiles that fit in a cell, for the context menu and the side panel.

use egui::{Ui, vec2};

use crate::grid::Pos;
use crate::model::{Paint, Subject};
use crate::ui::state::Desk;
use crate::ui::widgets::{pictures, text};

/// The tiles that the hovered cell's neighbours allow. A click paints one there.
pub fn show(ui: &mut Ui, desk: &mut Desk, pos: Pos) {
    const MOST: usize = 200;
    let (document, possible) = (desk.editor.document().clone(), desk.editor.view.possible.clone());
    let possible = possible.filter(|&(cell, _)| document.grid().cell(pos) == Some(cell));
    let mut tiles = possible.map(|(_, tiles)| tiles).unwrap_or_default();
    let mut seen = std::collections::BTreeSet::new();
    tiles.retain(|&tile| seen.insert(document.tiles().handle(document.tiles()[tile].original)));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
        for &tile in tiles.iter().take(MOST) {
            let texture = desk.textures.subject(ui.ctx(), &document.model, Subject::Tile(tile));
            let name = document.tiles().label(Paint::Tile(tile));
            let swatch = pictures::swatch(ui, texture, 32.0, &format!("Paint {name} here"), false);
            if swatch.on_hover_text(format!("Paint {name} at {pos}")).clicked() {
                desk.editor.paint_cell(pos, Paint::Tile(tile));
            }
        }
        if tiles.len() > MOST {
            text::note(ui, format!("and {} more", tiles.len() - MOST));
        }
    });
}
