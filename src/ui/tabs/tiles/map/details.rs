//! The foot of the Tiles tab for a map's brush: a structure, a terrain, or a sprite on one layer.

use egui::Ui;
use lucide_icons::Icon;

use super::brushes::is_excluded;
use crate::editor::Editor;
use crate::grid::Axis;
use crate::model::{GroupId, LayerId, Paint, ROOT, SpriteId, Structure};
use crate::ops::{self, Target};
use crate::plural::counted;
use crate::ui::tabs::weights;
use crate::ui::widgets::{buttons, fields, layout};

/// Returns whether the chosen paint is a structure or a sprite, and so needs no other controls.
pub fn show(ui: &mut Ui, editor: &mut Editor) -> bool {
    let (model, paint) = (editor.document().model.clone(), editor.tools.chosen[0]);
    if let Some(own) = model.tiles.structure_of(paint) {
        structure(ui, editor, paint, own);
    } else if let Some((layer, Some(own))) = model.tiles.sprite_of(paint) {
        sprite(ui, editor, paint, layer, own);
    } else if let Some((root, group)) = model.hierarchy.root().zip(model.tiles.artist_group(paint)) {
        terrain(ui, editor, root, group);
    }
    model.tiles.is_map_brush(paint)
}

fn exclude_button(ui: &mut Ui, editor: &mut Editor, paint: Paint) {
    let (name, is_excluded) = (editor.document().tiles().name(paint).to_owned(), is_excluded(editor.document(), paint));
    let (verb, about) =
        if is_excluded { ("Bring back", "Let it appear again.") } else { ("Exclude", "It never appears.") };
    let button = buttons::icon_toggle(ui, Icon::Ban, 22.0, &format!("{verb} {name}"), is_excluded);
    if button.on_hover_text(format!("{verb}: {about}")).clicked() {
        editor.apply(ops::weights::exclude(Target::named(&[name]), !is_excluded));
    }
}

fn terrain(ui: &mut Ui, editor: &mut Editor, root: GroupId, group: GroupId) {
    let document = editor.document().clone();
    let (tiles, paint) = (document.tiles(), Paint::Group(group));
    let Some(edge) = tiles.group(root).children.iter().position(|&(child, _)| child == paint) else { return };
    ui.horizontal(|ui| {
        ui.weak("Weight");
        let (name, about) = (tiles.name(paint), "How much of the unpainted ground it gets, in per cent at first.");
        let weight = document.steering.edge_weight(tiles, root, edge);
        if let Some((new, phase)) = weights::field(ui, &format!("Weight of {name}"), about, weight) {
            editor.change(phase, ops::weights::set_in_group(ROOT, name, new));
        }
        exclude_button(ui, editor, paint);
    });
}

fn sprite(ui: &mut Ui, editor: &mut Editor, paint: Paint, layer: LayerId, sprite: SpriteId) {
    let model = editor.document().model.clone();
    let Some(layers) = model.tiles.layers() else { return };
    layout::heading_with(ui, &layers.sprites[&sprite].name, |ui| exclude_button(ui, editor, paint));
    let having = layers.ids().filter(|&other| model.tiles.on_layer(other, Some(sprite)).is_some());
    let about = "The layer that the tile is painted on. The generator fills the other layers.";
    let picked = fields::dropdown(ui, "Layer", about, &layer, having.map(|own| (own, &layers.layers[own.0].name)));
    if let Some(group) = picked.and_then(|other| model.tiles.on_layer(other, Some(sprite))) {
        editor.choose(Paint::Group(group));
    }
}

fn structure(ui: &mut Ui, editor: &mut Editor, paint: Paint, structure: &Structure) {
    let (document, name) = (editor.document().clone(), &structure.name);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        if let Some(new) = fields::text_field(ui, "Structure name", name, 84.0) {
            editor.apply(ops::maps::rename_structure(name.clone(), new));
        }
        ui.menu_button("Merge", |ui| merge_menu(ui, editor, name))
            .response
            .on_hover_text("Join it to a structure that it touches.");
        ui.menu_button("Split", |ui| split_menu(ui, editor, structure)).response.on_hover_text("Cut it in two.");
        if buttons::delete(ui, "Remove structure", "Remove the structure. Its tiles stay, and are placed one by one.") {
            editor.apply(ops::maps::remove_structure(name.clone()));
        }
    });
    ui.horizontal(|ui| {
        ui.weak("Weight");
        let about = "At 1 it is as frequent as in the map. At 0 it appears only where you paint it.";
        let weight = document.steering.structure_weight(name);
        if let Some((new, phase)) = weights::field(ui, &format!("Weight of {name}"), about, weight) {
            editor.change(phase, ops::weights::set_by_name(name.clone(), new));
        }
        exclude_button(ui, editor, paint);
    });
    ui.horizontal(|ui| {
        let (count, about) =
            (ops::maps::count_of(&document, name), "How many of it the canvas has, painted ones included.");
        if let Some(is_on) = fields::switch(ui, "Count", about, count.is_some()) {
            let firsts = document.tiles().first_cell_of(paint).unwrap_or_default();
            let now = document.choices().iter().filter(|(_, tile)| firsts.contains(tile)).count().max(1) as u32;
            editor.apply(ops::maps::set_count(name.clone(), is_on.then_some(now..=now)));
        }
        if let Some((_, range)) = count
            && let Some(([least, most], phase)) = fields::range(ui, "from", about, [*range.start(), *range.end()], 9999)
        {
            editor.change(phase, ops::maps::set_count(name.clone(), Some(least..=most)));
        }
    });
}

fn merge_menu(ui: &mut Ui, editor: &mut Editor, name: &str) {
    let model = editor.document().model.clone();
    let touching = model.touching_structures(name);
    if touching.is_empty() {
        ui.weak("It touches no other structure in the map.");
    }
    for other in touching {
        if ui.button(format!("With {other}")).clicked() {
            editor.apply(ops::maps::merge_structures(name.into(), other.into()));
        }
    }
}

fn split_menu(ui: &mut Ui, editor: &mut Editor, Structure { name, extent, .. }: &Structure) {
    egui::ScrollArea::vertical().show(ui, |ui| {
        for (axis, length, line, side) in [(Axis::X, extent.x, "column", "left"), (Axis::Y, extent.y, "row", "top")] {
            for before in 1..length {
                if ui.button(format!("{} from the {side}", counted(before as usize, line))).clicked() {
                    editor.apply(ops::maps::split_structure(name.clone(), axis, before));
                }
            }
        }
    });
}
