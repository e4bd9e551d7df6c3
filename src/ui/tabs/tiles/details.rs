//! The foot of the Tiles tab, with the settings of the chosen tiles.

use egui::Ui;

use super::choosing::chosen_families;
use super::group_tree;
use super::table::exclude_button;
use super::{colour_name, weight_sets};
use crate::model::{Paint, Subject};
use crate::ops::{self, Target};
use crate::plural::counted;
use crate::ui::state::AppState;
use crate::ui::tabs::weights;
use crate::ui::widgets::{buttons, layout, tile_switches};

/// A sheet has no rows, so the chosen tiles' weight and switches stand here.
pub fn weight_row(ui: &mut Ui, app: &mut AppState) {
    let (model, editor) = (app.editor.document().model.clone(), &mut app.editor);
    let families = chosen_families(editor);
    let Some(&first) = families.first() else { return };
    let name = if families.len() == 1 {
        model.tiles.label(model.tiles.any_of(first))
    } else {
        counted(families.len(), "tile")
    };
    let subjects: Vec<Subject> = editor.chosen_tiles().into_iter().map(Subject::Tile).collect();
    layout::heading(ui, &name);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.weak("Weight");
        weights::stepper(ui, editor, &name, subjects[0], subjects.clone());
        exclude_button(ui, editor, first, &name);
        ui.add_space(6.0);
        if !model.source.has_samples() {
            tile_switches::turns(ui, editor);
        }
    });
}

/// Orientations, the weight map and resetting, for the chosen tiles.
pub fn show(ui: &mut Ui, app: &mut AppState) {
    let (document, chosen) = (app.editor.document().clone(), app.editor.chosen_tiles());
    let current = app.editor.tools.chosen[0];
    let variant = current.tile().map(|tile| Subject::Tile(document.tiles().handle(tile)));
    if let Some(group) = document.tiles().artist_group(current) {
        group_tree::details(ui, &mut app.editor, group);
    } else if let Some(Subject::Tile(tile)) = weights::orientations(ui, app, Subject::Tile(chosen[0]), variant) {
        let any = document.tiles().any_of(document.tiles()[tile].family);
        app.editor.choose(if current == Paint::Tile(tile) { any } else { Paint::Tile(tile) });
    }
    colour_name::show(ui, &mut app.editor);
    ui.horizontal_wrapped(|ui| {
        if document.assembly.is_none() {
            group_tree::grouping_menu(ui, &mut app.editor);
        }
        let all = document.steering.weights.keys().copied().filter(|own| matches!(own, Subject::Tile(_))).collect();
        weights::reset_buttons(ui, &mut app.editor, chosen.iter().copied().map(Subject::Tile).collect(), all);
        weight_sets::menu(ui, &mut app.editor);
        if chosen.iter().any(|tile| document.steering.maps.contains_key(tile))
            && buttons::text(ui, "Remove map", "Remove the chosen tiles' weight map.")
        {
            app.editor.apply(ops::weights::remove_maps(Target::of_tiles(&document, chosen)));
        }
    });
}
