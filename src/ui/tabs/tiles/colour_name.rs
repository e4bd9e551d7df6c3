//! The field that renames the chosen colour.

use egui::Ui;

use crate::editor::Editor;
use crate::ops;
use crate::ui::widgets::{fields, layout};

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    let document = editor.document().clone();
    let (tiles, is_one_grid) = (document.tiles(), document.assembly.is_none());
    let ([paint], true) = (&editor.tools.chosen[..], is_one_grid && tiles.are_colours()) else { return };
    let Some(tile) = paint.tile() else { return };
    let (code, about) = (&tiles[tile].name, "Your own name for this colour. Leave it empty for the automatic name.");
    let field = |ui: &mut Ui| fields::optional_text(ui, "Colour name", &tiles.colour_name(tile), 160.0);
    if let Some(name) = ui.push_id(code, |ui| layout::row(ui, &format!("Name of {code}"), about, field)).inner {
        editor.apply(ops::source::rename_colour(code.clone(), name));
    }
}
