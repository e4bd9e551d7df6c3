//! The tiles as a list, each with its share of the output and its weight.

use std::collections::BTreeSet;

use egui::{Align, Layout, Response, Sense, Ui, vec2};
use egui_extras::{Column, TableBuilder};
use lucide_icons::Icon;

use super::availability::{self, Availability};
use super::choosing::{RangeChoice, acted_on, chosen_families, click_on};
use super::short_names::ShortNames;
use crate::editor::Editor;
use crate::model::{GroupId, Subject, Tiles};
use crate::ops::{self, Target};
use crate::ui::tabs::weights;
use crate::ui::widgets::{buttons, pictures, shortcuts, text};
use crate::ui::{state::AppState, theme::Theme};

const ROW: f32 = 32.0;
const GAP: f32 = 1.0;

/// Only the rows in view are laid out, so thousands of tiles stay quick.
pub fn show(ui: &mut Ui, app: &mut AppState, families: &[GroupId], names: &ShortNames, range: &mut RangeChoice<usize>) {
    let title = |ui: &Ui, align, text| {
        let room = ui.max_rect().shrink2(vec2(5.0, 0.0));
        text::within(ui, room, align, text, 11.5, Theme::of(ui).weak);
    };
    ui.spacing_mut().item_spacing = vec2(2.0, GAP);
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
    let (model, chosen) = (app.editor.document().model.clone(), chosen_families(&app.editor));
    table.body(|body| {
        body.rows(ROW, families.len(), |mut cells| {
            let (row, family) = (cells.index(), families[cells.index()]);
            let (name, first) = (model.tiles.label(model.tiles.any_of(family)), model.tiles.group(family).tiles[0]);
            cells.col(|ui| {
                let button = tile_button(ui, app, family, names, &chosen);
                choose(ui, &mut app.editor, &button, families, row, range);
            });
            let editor = &mut app.editor;
            cells.col(|ui| weights::stepper(ui, editor, &name, Subject::Tile(first), acted_on(editor, family)));
            cells.col(|ui| exclude_button(ui, editor, family, &name));
        });
    });
}

fn choose(
    ui: &Ui,
    editor: &mut Editor,
    button: &Response,
    families: &[GroupId],
    row: usize,
    range: &mut RangeChoice<usize>,
) {
    let below = button.interact_pointer_pos().map_or(0.0, |point| (point.y - button.rect.top()) / (ROW + GAP));
    let reached = row.saturating_add_signed(below.floor() as isize).min(families.len() - 1);
    if let Some([from, to]) = range.follow(ui, button, row, reached) {
        let model = editor.document().model.clone();
        let within = families.iter().take(from.max(to) + 1).skip(from.min(to));
        editor.tools.chosen = within.map(|&family| model.tiles.any_of(family)).collect();
    } else if range.is_click(button) {
        click_on(ui, editor, families[row]);
    }
}

pub fn exclude_button(ui: &mut Ui, editor: &mut Editor, family: GroupId, name: &str) {
    let is_excluded = Availability::of(editor, family) == Availability::Excluded;
    let verb = if is_excluded { "Bring back" } else { "Exclude" };
    let button = buttons::icon_toggle(ui, Icon::Ban, 22.0, &format!("{verb} {name}"), is_excluded);
    if button.on_hover_text(format!("{verb} this tile, and those that are chosen with it.")).clicked() {
        editor.apply(ops::weights::exclude(Target::picked(editor.document(), acted_on(editor, family)), !is_excluded));
    }
}

/// What the list calls a tile, and what a search looks in.
pub fn caption(tiles: &Tiles, family: GroupId) -> String {
    if tiles.are_colours() {
        tiles.colour_name(tiles.group(family).tiles[0])
    } else {
        tiles.label(tiles.any_of(family))
    }
}

/// A tile's picture, name and share of the output, as one button.
fn tile_button(
    ui: &mut Ui,
    app: &mut AppState,
    family: GroupId,
    names: &ShortNames,
    chosen: &BTreeSet<GroupId>,
) -> Response {
    let (document, theme) = (app.editor.document().clone(), Theme::of(ui));
    let (tiles, availability) = (document.tiles(), Availability::of(&app.editor, family));
    let (variants, name) = (&tiles.group(family).tiles, tiles.label(tiles.any_of(family)));
    let button =
        buttons::blank(ui, vec2(ui.available_width(), ROW), &name, chosen.contains(&family)).interact(Sense::drag());
    let (picture, rest) = button.rect.split_left_right_at_x(button.rect.left() + ROW);
    let (name_room, share_room) = rest.shrink2(vec2(4.0, 0.0)).split_left_right_at_x(rest.right() - 42.0);
    pictures::paint_fitted(ui, app.textures.subject(&document.model, Subject::Tile(variants[0])), picture.shrink(4.0));
    availability::mark(ui, picture, availability);
    weights::mark_if_mapped(ui, &button, picture, &document, variants);
    let ink = if availability == Availability::Appears { theme.text } else { theme.weak };
    names.paint(ui, name_room, &caption(tiles, family), ink);
    let count = variants.iter().map(|tile| app.editor.view.tile_counts[tile.index()]).sum();
    let share = weights::share(count, document.choices().filled());
    text::within(ui, share_room, Align::Max, &share, 12.0, theme.weak);
    // Only a pointer that rests dims the output, so that the output does not flash on the way to a click.
    if button.is_tooltip_open() {
        (app.hover.subject, app.hover.with_variants) = (Some(Subject::Tile(variants[0])), true);
    }
    let use_it = "Click to paint with it. Ctrl+click chooses several, and Shift+click or a drag a range.";
    button.on_hover_text(shortcuts::for_this_system(&format!("{name}{}\n{use_it}", availability.explanation())))
}
