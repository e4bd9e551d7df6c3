//! The menu that keeps the present weights under a name, and recalls them.

use egui::{Button, Popup, PopupCloseBehavior, ScrollArea, Ui};
use lucide_icons::Icon;

use crate::editor::Editor;
use crate::ops::weights;
use crate::ui::widgets::{buttons, fields, text};

pub fn menu(ui: &mut Ui, editor: &mut Editor) {
    let steering = editor.document().steering.clone();
    let in_use = steering.weight_sets.iter().find(|(_, set)| steering.has_weights_of(set)).map(|(name, _)| name);
    let short = |name: &str| if name.chars().count() > 14 { format!("{name:.13}…") } else { name.into() };
    let caption = in_use.map_or("Weight sets".into(), |name| format!("Weights: {}", short(name)));
    let button =
        ui.button(caption).accessible_name("Weight sets").on_hover_text("Name these weights, or recall others.");
    let popup = Popup::from_toggle_button_response(&button).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    popup.show(|ui| {
        ui.set_width(272.0);
        text::note(ui, "A set holds all weights and weight maps. They apply from the next variation on.");
        ScrollArea::vertical().max_height(240.0).min_scrolled_height(240.0).show(ui, |ui| {
            for (name, set) in &steering.weight_sets {
                ui.push_id(name, |ui| ui.horizontal(|ui| row(ui, editor, name, steering.has_weights_of(set))));
            }
        });
        if buttons::text(ui, "Keep the present weights", "Add a set, which you can then name.") {
            editor.apply(weights::keep_as_new_set());
        }
    });
}

fn row(ui: &mut Ui, editor: &mut Editor, name: &str, is_in_use: bool) {
    if let Some(new) = fields::text_field(ui, &format!("Name of {name}"), name, 130.0) {
        editor.apply(weights::rename_set(name.into(), new));
    }
    let recall =
        Button::new(if is_in_use { "In use" } else { "Recall" }).selected(is_in_use).min_size([54.0, 0.0].into());
    if ui.add(recall).accessible_name(format!("Recall {name}")).on_hover_text("Go back to these weights.").clicked() {
        editor.apply(weights::recall_set(name.into()));
    }
    if buttons::icon(ui, Icon::Save, 22.0, &format!("Update {name}"), "Put the present weights in this set.") {
        editor.apply(weights::keep_set(name.into()));
    }
    if buttons::delete(ui, &format!("Delete {name}"), "Delete this set. The present weights stay.") {
        editor.apply(weights::remove_set(name.into()));
    }
}
