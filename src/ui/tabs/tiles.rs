//! The Tiles tab: choose what to paint, and steer how often each tile appears.

use egui::{Align, Layout, Response, Ui, vec2};
use egui_extras::{Column, TableBuilder, TableRow};
use lucide_icons::Icon;

use crate::editor::Tool;
use crate::model::{GroupId, Paint, Subject, TileId, Tiles};
use crate::ops::{self, Target};
use crate::ui::tabs::{group_tree, weights};
use crate::ui::widgets::{buttons, layout, pictures, shortcuts, text};
use crate::ui::{state::AppState, theme::Theme};

const ROW: f32 = 32.0;

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let document = app.editor.document().clone();
    layout::footer("chosen tile").show(ui, |ui| details(ui, app));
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
            return group_tree::show(ui, app, root);
        }
    }
    table(ui, app, &document.tiles().families().collect::<Vec<_>>());
}

/// Only the rows in view are laid out, so thousands of tiles stay quick.
fn table(ui: &mut Ui, app: &mut AppState, families: &[GroupId]) {
    let title = |ui: &Ui, align, text| {
        let room = ui.max_rect().shrink2(vec2(5.0, 0.0));
        text::within(ui, room, align, text, 11.5, Theme::of(ui).weak);
    };
    ui.spacing_mut().item_spacing = vec2(2.0, 1.0);
    let table = TableBuilder::new(ui)
        .auto_shrink(false)
        .min_scrolled_height(64.0)
        .max_scroll_height(f32::INFINITY)
        .cell_layout(Layout::left_to_right(Align::Center))
        .column(Column::remainder().clip(true))
        .column(Column::initial(94.0))
        .column(Column::exact(28.0));
    let table = table.header(26.0, |mut header| {
        header.col(|ui| {
            title(ui, Align::Min, "Tile");
            title(ui, Align::Max, "Share");
        });
        header.col(|ui| title(ui, Align::Center, "Weight"));
    });
    table.body(|body| body.rows(ROW, families.len(), |cells| tile_row(app, families[cells.index()], cells)));
}

fn tile_row(app: &mut AppState, family: GroupId, mut cells: TableRow<'_, '_>) {
    let document = app.editor.document().clone();
    let (tiles, paint) = (document.tiles(), document.tiles().any_of(family));
    let members = &tiles.group(family).tiles;
    let own: Vec<Subject> = members.iter().copied().map(Subject::Tile).collect();
    let in_family = |paint: &Paint| {
        tiles.artist_group(*paint).is_none()
            && tiles.members(paint).first().is_some_and(|&tile| tiles[tile].family == family)
    };
    let (is_chosen, name) = (app.editor.tools.chosen.iter().any(in_family), tiles.label(paint));
    let is_excluded = own.iter().all(|subject| document.steering.excluded.contains(subject));

    cells.col(|ui| {
        if !tile_button(ui, app, members, &name, is_chosen).clicked() {
            return;
        }
        let editor = &mut app.editor;
        if editor.tools.tool == Tool::Exclude {
            editor.apply(ops::weights::exclude(Target::picked(&document, own.clone()), !is_excluded));
        } else if !ui.input(|input| input.modifiers.command || input.modifiers.shift) {
            editor.choose(paint);
        } else if !is_chosen {
            editor.tools.chosen.push(paint);
        } else if editor.tools.chosen.len() > 1 {
            editor.tools.chosen.retain(|paint| !in_family(paint));
        }
    });
    let editor = &mut app.editor;
    let all_chosen = || editor.chosen_tiles().into_iter().map(Subject::Tile).collect();
    let together = if is_chosen && editor.tools.chosen.len() > 1 { all_chosen() } else { own.clone() };
    cells.col(|ui| weights::stepper(ui, editor, &name, own[0], together));
    cells.col(|ui| {
        let verb = if is_excluded { "Bring back" } else { "Exclude" };
        let button = buttons::icon_toggle(ui, Icon::Ban, 22.0, &format!("{verb} {name}"), is_excluded);
        if button.on_hover_text(format!("{verb} this tile.")).clicked() {
            editor.apply(ops::weights::exclude(Target::picked(&document, own), !is_excluded));
        }
    });
}

/// A tile's picture, name and share of the output, as one button. `variants` are the tile's orientations.
fn tile_button(ui: &mut Ui, app: &mut AppState, variants: &[TileId], name: &str, is_chosen: bool) -> Response {
    let (document, theme) = (app.editor.document().clone(), Theme::of(ui));
    let subjects: Vec<Subject> = variants.iter().copied().map(Subject::Tile).collect();
    let is_excluded = subjects.iter().all(|subject| document.steering.excluded.contains(subject));
    let button = buttons::blank(ui, vec2(ui.available_width(), ROW), name, is_chosen);
    let (picture, rest) = button.rect.split_left_right_at_x(button.rect.left() + ROW);
    let (name_room, share_room) = rest.shrink2(vec2(4.0, 0.0)).split_left_right_at_x(rest.right() - 42.0);
    pictures::paint_fitted(ui, app.textures.subject(&document.model, subjects[0]), picture.shrink(4.0));
    let is_ruled_out = weights::is_ruled_out(&app.editor, &subjects);
    weights::mark_if_unavailable(ui, picture, is_excluded, is_ruled_out);
    let caption = if document.tiles().are_colours() { &colour_name(document.tiles(), variants[0]) } else { name };
    text::within(ui, name_room, Align::Min, caption, 13.0, if is_excluded { theme.weak } else { theme.text });
    let count = variants.iter().map(|tile| app.editor.view.tile_counts[tile.index()]).sum();
    let share = weights::share(count, document.choices().filled());
    text::within(ui, share_room, Align::Max, &share, 12.0, theme.weak);
    // Only a pointer that rests dims the output, so that the output does not flash on the way to a click.
    if button.is_tooltip_open() {
        (app.hover.subject, app.hover.with_variants) = (Some(subjects[0]), true);
    }
    let fate = if is_ruled_out && !is_excluded { "\nIt cannot appear without tiles that are excluded." } else { "" };
    let about = format!("{name}{fate}\nClick to paint with it. Ctrl+click chooses several.");
    button.on_hover_text(shortcuts::for_this_system(&about))
}

/// A colour in words. Later colours with the same words are numbered: "blue", "blue 2".
fn colour_name(tiles: &Tiles, tile: TileId) -> String {
    let word = tiles[tile].colour.word();
    match tiles.ids().take(tile.index()).filter(|&earlier| tiles[earlier].colour.word() == word).count() {
        0 => word,
        earlier => format!("{word} {}", earlier + 1),
    }
}

/// Orientations, the weight map and resetting, for the chosen tiles.
fn details(ui: &mut Ui, app: &mut AppState) {
    let (document, chosen) = (app.editor.document().clone(), app.editor.chosen_tiles());
    let current = app.editor.tools.chosen[0];
    let variant = current.tile().map(|tile| Subject::Tile(document.tiles().handle(tile)));
    if let Some(group) = document.tiles().artist_group(current) {
        group_tree::details(ui, &mut app.editor, group);
    } else if let Some(Subject::Tile(tile)) = weights::orientations(ui, app, Subject::Tile(chosen[0]), variant) {
        let any = document.tiles().any_of(document.tiles()[tile].family);
        app.editor.choose(if current == Paint::Tile(tile) { any } else { Paint::Tile(tile) });
    }
    ui.horizontal_wrapped(|ui| {
        if document.assembly.is_none() {
            group_tree::grouping_menu(ui, &mut app.editor);
        }
        let all = document.steering.weights.keys().copied().filter(|own| matches!(own, Subject::Tile(_))).collect();
        weights::reset_buttons(ui, &mut app.editor, chosen.iter().copied().map(Subject::Tile).collect(), all);
        if chosen.iter().any(|tile| document.steering.maps.contains_key(tile))
            && buttons::text(ui, "Remove map", "Remove the chosen tiles' weight map.")
        {
            app.editor.apply(ops::weights::remove_maps(Target::of_tiles(&document, chosen)));
        }
    });
}
