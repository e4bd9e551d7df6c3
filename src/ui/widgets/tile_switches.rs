//! Whether tiles of a set turn: a switch for the chosen tiles, and one for all.

use egui::{Checkbox, Ui};

use crate::editor::Editor;
use crate::model::SetTile;
use crate::ops;

/// Shows a dash while only some of the tiles turn. Returns whether all are to turn.
fn switch(ui: &mut Ui, editor: &Editor, label: &str, about: &str, tiles: &[&SetTile]) -> Option<bool> {
    if tiles.is_empty() || !editor.document().tiles().cell_shape().can_turn() {
        return None;
    }
    let mut all = tiles.iter().all(|tile| tile.turns);
    let is_mixed = !all && tiles.iter().any(|tile| tile.turns);
    ui.add(Checkbox::new(&mut all, label).indeterminate(is_mixed)).on_hover_text(about).changed().then_some(all)
}

pub fn turns(ui: &mut Ui, editor: &mut Editor) {
    let chosen = editor.chosen_set_tiles();
    if let Some(turns) = switch(ui, editor, "Turns", "The chosen tiles are also used turned and mirrored.", &chosen) {
        let names = chosen.into_iter().map(|tile| tile.name.clone()).collect();
        editor.apply(ops::tile_set::set_turning(names, turns));
    }
}

/// Only for tiles from a sheet. Other sets are drawn to be turned, and would fall apart without.
pub fn all_turn(ui: &mut Ui, editor: &mut Editor) {
    let all: Vec<&SetTile> = editor
        .document()
        .source()
        .tile_set()
        .filter(|set| !set.sheets.is_empty() || set.format_data.is_some())
        .into_iter()
        .flat_map(|set| &set.tiles)
        .collect();
    if let Some(turns) =
        switch(ui, editor, "Tiles turn and mirror", "Use every tile of the set in all its orientations.", &all)
    {
        editor.apply(ops::tile_set::set_turning_of_all(turns));
    }
}
