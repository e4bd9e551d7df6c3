//! The groups as a tree, with each member's weight, and the controls for the chosen group.

use egui::{Rect, ScrollArea, Ui, vec2};
use lucide_icons::Icon;

use super::availability::{self, Availability};
use super::short_names::ShortNames;
use crate::editor::{Command, Editor};
use crate::model::{GroupId, GroupKind, ROOT};
use crate::ops;
use crate::ui::widgets::{buttons, fields, pictures, shortcuts};
use crate::ui::{state::AppState, tabs::weights, theme::Theme};

const ROW: f32 = 26.0;

pub fn show(ui: &mut Ui, app: &mut AppState, root: GroupId, names: &ShortNames) {
    ui.spacing_mut().item_spacing = vec2(2.0, 1.0);
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| children(ui, app, root, 0, names));
}

fn children(ui: &mut Ui, app: &mut AppState, group: GroupId, depth: u32, names: &ShortNames) {
    let model = app.editor.document().model.clone();
    let mut members: Vec<_> = model.tiles.group(group).children.iter().enumerate().collect();
    members.sort_by_key(|(_, (child, _))| model.tiles.artist_group(*child).is_none());
    // A sheet's thousands of tiles stay quick. Rows just out of view are laid out, so that Tab can reach them.
    let near_view = ui.clip_rect().y_range().expand(40.0 * ROW);
    for (edge, &(child, _)) in members {
        if model.tiles.artist_group(child).is_none() && !near_view.contains(ui.cursor().top()) {
            ui.allocate_space(vec2(0.0, ROW));
            continue;
        }
        ui.push_id(model.tiles.name(child), |ui| {
            let (key, inner) = (ui.scope_id().with("open"), model.tiles.artist_group(child));
            let opens_at_first = depth == 0 && inner.is_some_and(|inner| has_groups(app, inner));
            let mut is_open = ui.data(|data| data.get_temp(key)).unwrap_or(opens_at_first);
            ui.horizontal(|ui| {
                ui.add_space(13.0 * depth.min(6) as f32 + if inner.is_some() { 0.0 } else { 20.0 });
                let (icon, verb) = if is_open { (Icon::ChevronDown, "Fold") } else { (Icon::ChevronRight, "Unfold") };
                let name = format!("{verb} {}", model.tiles.name(child));
                if inner.is_some() && buttons::icon_toggle(ui, icon, 18.0, &name, false).clicked() {
                    is_open = !is_open;
                    ui.data_mut(|data| data.insert_temp(key, is_open));
                }
                row(ui, app, group, edge, names);
            });
            if is_open && let Some(inner) = inner {
                children(ui, app, inner, depth + 1, names);
            }
        });
    }
}

fn has_groups(app: &AppState, group: GroupId) -> bool {
    let tiles = app.editor.document().tiles();
    tiles.group(group).children.iter().any(|&(child, _)| tiles.artist_group(child).is_some())
}

fn row(ui: &mut Ui, app: &mut AppState, group: GroupId, edge: usize, names: &ShortNames) {
    let document = app.editor.document().clone();
    let (child, _) = document.tiles().group(group).children[edge];
    let (tiles, is_chosen) = (document.tiles(), app.editor.tools.chosen.contains(&child));
    let (name, parent, member) = (tiles.label(child), &tiles.group(group).name, tiles.member_name(child));
    let button = buttons::blank(ui, vec2(ui.available_width() - 84.0, ROW), &name, is_chosen);
    pictures::paint_tile_or_group(ui, app, child, Rect::from_min_size(button.rect.min, vec2(ROW, ROW)).shrink(4.0));
    let (picture, name_room) = button.rect.split_left_right_at_x(button.rect.left() + ROW);
    let family =
        tiles.members(&child).first().filter(|_| tiles.artist_group(child).is_none()).map(|&own| tiles[own].family);
    let availability = family.map_or(Availability::Appears, |family| Availability::of(&app.editor, family));
    availability::mark(ui, picture, availability);
    if family.is_some() {
        weights::mark_if_mapped(ui, &button, picture, &document, tiles.members(&child));
    }
    names.paint(ui, name_room.shrink2(vec2(3.0, 0.0)), &name, Theme::of(ui).text);
    let editor = &mut app.editor;
    let about = format!("{name}{}\nClick to paint with it. Ctrl+click chooses several.", availability.explanation());
    if button.on_hover_text(shortcuts::for_this_system(&about)).clicked() {
        let adds = ui.input(|input| input.modifiers.command) && !is_chosen;
        if adds { editor.tools.chosen.push(child) } else { editor.choose(child) }
    }
    let weight = document.steering.edge_weight(tiles, group, edge);
    let about = "How often it is picked within the group above it.";
    if let Some((new, phase)) = weights::field(ui, &format!("{name} in {parent}"), about, weight) {
        editor.change(phase, ops::weights::set_in_group(parent, member, new));
    }
    let take_out = format!("Take {name} out of {parent}");
    if parent != ROOT && buttons::icon(ui, Icon::X, 18.0, &take_out, "Take it out of this group.") {
        editor.apply(ops::tile_set::take_out_of_group(parent.clone(), member.to_owned()));
    }
}

pub fn grouping_menu(ui: &mut Ui, editor: &mut Editor) {
    let model = editor.document().model.clone();
    let menu = ui.menu_button("Put in a group", |ui| {
        if ui.button("A new group").clicked() {
            editor.apply(ops::tile_set::put_in_group(&model.tiles, &editor.tools.chosen, None));
        }
        for name in model.tiles.artist_groups().map(|group| &model.tiles.group(group).name) {
            if ui.button(format!("Into {name}")).clicked() {
                editor.apply(ops::tile_set::put_in_group(&model.tiles, &editor.tools.chosen, Some(name.clone())));
            }
        }
    });
    menu.response
        .on_hover_text("A group can be painted as one, and the generator picks its tiles. A tile may be in several.");
}

pub fn details(ui: &mut Ui, editor: &mut Editor, group: GroupId) {
    let own = editor.document().tiles().group(group).clone();
    let GroupKind::Artist(colour) = own.kind else { return };
    ui.horizontal(|ui| {
        if let Some(new) = fields::text_field(ui, "Group name", &own.name, 140.0) {
            editor.apply(ops::tile_set::rename(own.name.clone(), new));
        }
        if let Some(new) = fields::colour_field(ui, editor, "Group colour", colour) {
            editor.apply(ops::tile_set::set_group_colour(own.name.clone(), new));
        }
        if buttons::delete(ui, "Delete group", "Delete the group. Its tiles stay.") {
            editor.apply(ops::tile_set::remove("delete group", own.name));
        }
    });
    ui.horizontal(|ui| {
        ui.weak("Its cells");
        let commands = [Command::SelectGroup, Command::RegenerateGroup, Command::EraseGroup];
        for (command, word) in commands.into_iter().zip(["Select", "Regenerate", "Erase"]) {
            buttons::for_command(ui, editor, command, |ui| ui.button(word).accessible_name(command.label()));
        }
    });
}
