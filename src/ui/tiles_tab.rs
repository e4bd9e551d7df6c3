//! The tiles: choose what to paint, and steer how often each appears.

use egui::{Align, Frame, Margin, Panel, Rect, ScrollArea, Ui, vec2};
use lucide_icons::Icon;

use super::theme::Tokens;
use super::{Desk, group_tree, weights, widgets};
use crate::editor::{Tool, steering};
use crate::model::{GroupId, Paint, Subject, TileId, Tiles};

const ROW: f32 = 32.0;

pub fn show(ui: &mut Ui, desk: &mut Desk) {
    let document = desk.editor.document().clone();
    let tiles = document.tiles();
    Panel::bottom("chosen tile")
        .resizable(false)
        .frame(Frame::new().inner_margin(Margin::symmetric(0, 6)))
        .show(ui, |ui| details(ui, desk));
    if let Some(root) = document.model.hierarchy.root() {
        let key = ui.scope_id().with("as a list");
        let mut as_list = ui.data(|data| data.get_temp(key)).unwrap_or(false);
        ui.horizontal(|ui| {
            ui.selectable_value(&mut as_list, false, "Groups")
                .on_hover_text("The tiles in their groups, with their weights there.");
            ui.selectable_value(&mut as_list, true, "All tiles")
                .on_hover_text("Each tile once, with its weight everywhere.");
        });
        ui.data_mut(|data| data.insert_temp(key, as_list));
        if !as_list {
            return group_tree::show(ui, desk, root);
        }
    }
    let spare = (ui.available_width() - 292.0).max(0.0);
    ui.horizontal(|ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 14.0), egui::Sense::hover());
        for (text, left, width) in
            [("Tile", 0.0, 40.0), ("Share", 118.0 + spare, 44.0), ("Weight", 186.0 + spare, 60.0)]
        {
            let room = Rect::from_min_size(rect.min + vec2(left, 0.0), vec2(width, 14.0));
            widgets::text_within(ui, room, Align::Center, text, 11.5, Tokens::of(ui).weak);
        }
    });
    let families: Vec<GroupId> = tiles.families().collect();
    ui.spacing_mut().item_spacing = vec2(2.0, 1.0);
    ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW, families.len(), |ui, rows| {
        families[rows]
            .iter()
            .for_each(|&family| drop(ui.push_id(family, |ui| ui.horizontal(|ui| row(ui, desk, family, spare)))));
    });
}

/// `spare` is the width that the name gets beyond its least.
fn row(ui: &mut Ui, desk: &mut Desk, family: GroupId, spare: f32) {
    let (document, tokens) = (desk.editor.document().clone(), Tokens::of(ui));
    let (tiles, paint) = (document.tiles(), document.tiles().any_of(family));
    let own: Vec<Subject> = tiles.group(family).tiles.iter().copied().map(Subject::Tile).collect();
    let in_family = |paint: &Paint| {
        tiles.made(*paint).is_none() && tiles.members(paint).first().is_some_and(|&tile| tiles[tile].family == family)
    };
    let (is_chosen, name) = (desk.editor.chosen.iter().any(in_family), tiles.label(paint));
    let is_excluded = own.iter().all(|subject| document.steering.excluded.contains(subject));

    let pad = widgets::pad(ui, vec2(166.0 + spare, ROW), &name, is_chosen);
    let part = |left: f32, width: f32| Rect::from_min_size(pad.rect.min + vec2(left, 0.0), vec2(width, ROW));
    widgets::paint_fitted(ui, desk.textures.subject(ui.ctx(), &document.model, own[0]), part(0.0, ROW).shrink(4.0));
    let is_killed = weights::is_killed(&desk.editor, &own);
    weights::mark_if_gone(ui, part(0.0, ROW), is_excluded, is_killed);
    let short_name = if tiles.are_colours() { colour_name(tiles, tiles.group(family).tiles[0]) } else { name.clone() };
    widgets::text_within(
        ui,
        part(36.0, 88.0 + spare),
        Align::Min,
        &short_name,
        13.0,
        if is_excluded { tokens.weak } else { tokens.text },
    );
    let count: usize = tiles.group(family).tiles.iter().map(|tile| desk.editor.view.tile_counts[tile.index()]).sum();
    widgets::text_within(
        ui,
        part(120.0 + spare, 41.0),
        Align::Max,
        &weights::share(count, document.choices.filled()),
        12.0,
        tokens.weak,
    );
    // Only a pointer that rests dims the output, so that it does not flash on the way to a click.
    desk.hover.subject = pad.is_tooltip_open().then_some(own[0]).or(desk.hover.subject);
    desk.hover.with_variants |= pad.is_tooltip_open();
    let killed_note =
        if is_killed && !is_excluded { "\nIt cannot appear without tiles that are excluded." } else { "" };
    let (editor, adding) = (&mut desk.editor, ui.input(|input| input.modifiers.command || input.modifiers.shift));
    let clicked = pad
        .on_hover_text(super::keys::for_this_system(&format!(
            "{name}{killed_note}\nClick to paint with it. Ctrl+click chooses several."
        )))
        .clicked();
    match () {
        () if !clicked => {}
        () if editor.tool == Tool::Exclude => editor.edit(steering::exclude(&document, own.clone(), !is_excluded)),
        () if !adding => editor.choose(paint),
        () if !is_chosen => editor.chosen.push(paint),
        () if editor.chosen.len() > 1 => editor.chosen.retain(|paint| !in_family(paint)),
        () => {}
    }

    let together = if is_chosen && editor.chosen.len() > 1 {
        editor.chosen_tiles().into_iter().map(Subject::Tile).collect()
    } else {
        own.clone()
    };
    weights::stepper(ui, editor, &name, own[0], together);
    let verb = if is_excluded { "Bring back" } else { "Exclude" };
    if widgets::icon_button(ui, Icon::Ban, 22.0, &format!("{verb} {name}"), is_excluded)
        .on_hover_text(format!("{verb} this tile."))
        .clicked()
    {
        editor.edit(steering::exclude(&document, own, !is_excluded));
    }
}

/// Numbered from the second colour that has the same words.
fn colour_name(tiles: &Tiles, tile: TileId) -> String {
    let word = tiles[tile].colour.word();
    match tiles.ids().take(tile.index()).filter(|&earlier| tiles[earlier].colour.word() == word).count() {
        0 => word,
        earlier => format!("{word} {}", earlier + 1),
    }
}

/// Orientations, the weight map and resetting, for the chosen tiles.
fn details(ui: &mut Ui, desk: &mut Desk) {
    let (document, chosen) = (desk.editor.document().clone(), desk.editor.chosen_tiles());
    let current = desk.editor.chosen[0];
    if let Some(group) = document.tiles().made(current) {
        group_tree::details(ui, &mut desk.editor, group);
    } else if let Some(Subject::Tile(tile)) = weights::orientations(
        ui,
        desk,
        Subject::Tile(chosen[0]),
        current.tile().map(|tile| Subject::Tile(document.tiles().handle(tile))),
    ) {
        let any = document.tiles().any_of(document.tiles()[tile].family);
        desk.editor.choose(if current == Paint::Tile(tile) { any } else { Paint::Tile(tile) });
    }
    ui.horizontal_wrapped(|ui| {
        (!document.model.is_assembly()).then(|| group_tree::grouping_menu(ui, &mut desk.editor));
        let all =
            document.steering.weights.keys().copied().filter(|subject| matches!(subject, Subject::Tile(_))).collect();
        weights::reset_buttons(ui, &mut desk.editor, chosen.iter().copied().map(Subject::Tile).collect(), all);
        if chosen.iter().any(|tile| document.steering.maps.contains_key(tile))
            && ui.button("Remove map").on_hover_text("Remove the chosen tiles' weight map.").clicked()
        {
            desk.editor.edit(steering::remove_maps(&document, chosen));
        }
    });
}
