//! A mesh kit's settings: its cell, whether it mirrors, and the chosen tile's origin.

use egui::Ui;

use crate::editor::{Command, Editor, Phase, Stage};
use crate::grid::Axis;
use crate::model::{Kit, KitCell};
use crate::ops;
use crate::plural::counted;
use crate::ui::dialogs::guide;
use crate::ui::widgets::{buttons, fields, layout, text};

const SHAPES: [(Option<Axis>, &str); 3] =
    [(None, "Squares"), (Some(Axis::Y), "Pointy hexagons"), (Some(Axis::X), "Flat hexagons")];

pub fn show(ui: &mut Ui, editor: &mut Editor, kit: &Kit) {
    layout::heading_with(ui, "Mesh kit", |ui| {
        guide::button(ui, editor, "3D");
        buttons::command_as(ui, editor, Command::Show(Stage::Sample), "Edit tile set");
    });
    let document = editor.document().clone();
    let tiles = document.tiles();
    let props = kit.meshes.iter().filter(|own| tiles.named(&own.name).is_none()).count();
    let variants = tiles.listed().filter(|&tile| tiles.mesh_of(tile).is_some()).count();
    let left_out = if props > 0 { format!(" {} left out.", counted(props, "prop")) } else { String::new() };
    text::note(ui, format!("{}, {variants} with their turns.{left_out}", counted(kit.meshes.len() - props, "tile")));

    let mut cell = kit.cell;
    let shapes = |ui: &mut Ui| fields::list(ui, "Cell shape", 120.0, &mut cell.hexagon, SHAPES);
    layout::row(ui, "Cells", "The shape of a cell as seen from above.", shapes);
    let about =
        "A cell's width from side to side and its height, in the meshes' units. A change matches all sides anew.";
    layout::row(ui, "Cell size", about, |ui| {
        cell.height = length(ui, "Cell height", about, cell.height, kit.cell);
        ui.weak("×");
        cell.width = length(ui, "Cell width", about, cell.width, kit.cell);
    });
    if cell != kit.cell {
        editor.apply(ops::kit::set_cell(cell));
    }
    let chosen = editor.chosen_tiles().first().map(|&tile| &tiles.group(tiles[tile].family).name);
    if let Some(own) = chosen.and_then(|name| kit.named(name)) {
        let about =
            format!("The point of “{}” that lies in the middle of its cell's floor: x, y (up) and z.", own.name);
        let mut origin = own.origin;
        layout::row(ui, "Origin", &about, |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for (axis, name) in ["Origin x", "Origin y", "Origin z"].into_iter().enumerate().rev() {
                // Adding 0 turns -0 into 0.
                origin[axis] = length(ui, name, &about, origin[axis] + 0.0, kit.cell);
            }
        });
        if origin != own.origin {
            editor.apply(ops::kit::set_origin(own.name.clone(), origin.into()));
        }
    }
    let about = "Also use each mesh mirrored, where no turn gives its mirror image. Lettering then reads backwards.";
    if let Some(mirrors) = fields::switch(ui, "Mirror meshes", about, kit.mirrors) {
        editor.apply(ops::kit::set_mirrors(mirrors));
    }
    let mut edges = document.source().tile_set().into_iter().flat_map(|set| &set.tiles).flat_map(|tile| &tile.edges);
    let about = "Leave room for houses between streets, and between junctions. Turn it off to paint them side by side.";
    if edges.any(|edge| edge.contains(Kit::APART))
        && let Some(apart) = fields::switch(ui, "Keep streets apart", about, kit.keeps_apart)
    {
        editor.apply(ops::kit::set_streets_apart(apart));
    }
}

/// Matching takes a moment, so a value changes only when its drag ends.
fn length(ui: &mut Ui, name: &str, about: &str, shown: f32, cell: KitCell) -> f32 {
    let changed = fields::number(ui, (name, about), shown, -1e9..=1e9, f64::from(cell.width) / 200.0);
    changed.filter(|(_, phase)| matches!(phase, Phase::Final)).map_or(shown, |(value, _)| value)
}
