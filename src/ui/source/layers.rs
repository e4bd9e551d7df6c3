//! A map's layers, to show, hide and lock.

use egui::{Align, Ui};
use lucide_icons::Icon;

use crate::editor::Editor;
use crate::model::MapLayers;
use crate::ops;
use crate::ui::theme::Theme;
use crate::ui::widgets::{buttons, fields, layout, text};

/// The top layer comes first, as in Tiled.
pub fn show(ui: &mut Ui, editor: &mut Editor, layers: &MapLayers) {
    layout::heading_with(ui, "Layers", |ui| {
        if layers.auto_tiling.is_some() {
            let about = "Show the tiles that the project's rules draw. Off shows the values that are generated.";
            editor.display.shows_values ^=
                fields::switch(ui, "Auto-layers", about, !editor.display.shows_values).is_some();
        }
    });
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = egui::vec2(2.0, 0.0);
        for layer in layers.layers.iter().rev() {
            let (name, is_shown) = (&layer.name, editor.display.shows_layer(layer));
            let is_locked = editor.document().steering.locks.contains_key(name);
            ui.horizontal(|ui| {
                let (icon, verb) = if is_shown { (Icon::Eye, "Hide") } else { (Icon::EyeOff, "Show") };
                let about = format!("{verb} this layer on the canvas. Exports always have it.");
                if buttons::icon(ui, icon, 22.0, &format!("{verb} layer {name}"), &about) {
                    editor.display.switch_layer(layer);
                }
                let (icon, verb) = if is_locked { (Icon::Lock, "Unlock") } else { (Icon::LockOpen, "Lock") };
                let lock = buttons::icon_toggle(ui, icon, 22.0, &format!("{verb} layer {name}"), is_locked);
                let about = "A locked layer stays as it is. New variation then redoes only the other layers.";
                if lock.on_hover_text(format!("{verb} this layer. {about}")).clicked() {
                    editor.apply(ops::maps::lock_layer(name.clone(), !is_locked));
                }
                let (room, theme) = (ui.available_rect_before_wrap().shrink2(egui::vec2(4.0, 0.0)), Theme::of(ui));
                text::within(ui, room, Align::Min, name, 13.0, if is_shown { theme.text } else { theme.weak });
            });
        }
    });
    ui.add_space(4.0);
}
