//! The Objects tab: the kinds of object, and the conditions of the chosen kind.

use egui::{Align, Rect, ScrollArea, Ui, vec2};
use lucide_icons::Icon;

use super::object_varieties;
use crate::document::{Kind, KindId, Link, Objects, Setting};
use crate::editor::{Command, Editor, Phase, Tool};
use crate::model::Variety;
use crate::ops::objects::{KindChange, change_kind};
use crate::ops::{self, Target};
use crate::ui::state::AppState;
use crate::ui::theme::{Theme, colour32};
use crate::ui::widgets::{buttons, fields, layout, pictures, text, tile_picker};

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let objects = app.editor.document().objects.clone();
    ui.horizontal(|ui| {
        if buttons::text(ui, "Add a kind", "Something to place on the map, such as a chest.") {
            add_kind(&mut app.editor, None);
        }
        buttons::command(ui, &mut app.editor, Command::RerollObjects);
    });
    if objects.kinds.is_empty() {
        let hint = "Objects stand on the finished map: a spawn, chests, and a key for each. \
            They export as a list or a layer.";
        return text::note(ui, hint);
    }
    if !app.editor.document().is_complete() {
        text::note(ui, "Objects are placed once every cell is decided.");
    }
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        list(ui, app, &objects, None, 0);
        if let Some(kind) = app.editor.tools.options.kind.and_then(|kind| objects.kind(kind)) {
            ui.push_id(kind.id, |ui| layout::framed(ui, |ui| details(ui, app, &objects, kind)));
        }
    });
}

/// A linked kind starts on its parent's tiles, and any other kind on the chosen tiles.
fn add_kind(editor: &mut Editor, parent: Option<&Kind>) {
    let tiles = parent.map_or_else(|| editor.chosen_tiles(), |parent| parent.tiles.iter().copied().collect());
    editor.tools.options.kind = Some(editor.document().objects.next_id());
    editor.apply(ops::objects::add_kind(parent.map(|parent| parent.id), Target::of_tiles(editor.document(), tiles)));
}

fn list(ui: &mut Ui, app: &mut AppState, objects: &Objects, parent: Option<KindId>, depth: u32) {
    for kind in objects.kinds_under(parent) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            ui.add_space(16.0 * depth.min(6) as f32);
            let (id, theme, editor) = (kind.id, Theme::of(ui), &mut app.editor);
            let is_chosen = editor.tools.options.kind == Some(id);
            let button = buttons::blank(ui, vec2(ui.available_width() - 52.0, 24.0), &kind.name, is_chosen);
            let dot = button.rect.left_center() + vec2(13.0, 0.0);
            if let Some(sprite) = kind.varieties.iter().find_map(Variety::sprite) {
                let room = Rect::from_center_size(dot, vec2(18.0, 18.0));
                pictures::paint_fitted(ui, app.textures.picture(&sprite.picture), room);
            } else {
                ui.painter().circle(dot, 6.0, colour32(kind.colour), (1.0, theme.weak));
            }
            let room = Rect::from_min_max(button.rect.min + vec2(26.0, 0.0), button.rect.max - vec2(7.0, 0.0));
            text::within(ui, room.with_max_x(room.right() - 60.0), Align::Min, &kind.name, 13.0, theme.text);
            let count = objects.placed.iter().filter(|object| object.kind == id).count();
            text::within(ui, room, Align::Max, &format!("{count} placed"), 12.0, theme.weak);
            if button.on_hover_text("Click to change its conditions.").clicked() {
                editor.tools.options.kind = Some(id);
            }
            if buttons::icon(ui, Icon::Dice3, 24.0, &format!("Reroll {}", kind.name), "Place this kind anew.") {
                editor.apply(ops::objects::reroll(Some(id)));
            }
            let delete = format!("Delete {}", kind.name);
            if buttons::icon(ui, Icon::Trash2, 24.0, &delete, "Delete this kind and its links.") {
                editor.apply(ops::objects::remove_kind(id));
            }
        });
        list(ui, app, objects, Some(kind.id), depth + 1);
    }
}

fn details(ui: &mut Ui, app: &mut AppState, objects: &Objects, kind: &Kind) {
    let id = kind.id;
    name_row(ui, &mut app.editor, kind);
    let about =
        if kind.link.is_some() { "For each parent that gets any." } else { "Equal numbers mean exactly so many." };
    let count = ui.horizontal(|ui| fields::range(ui, "How many", about, kind.count, Objects::MOST_OF_A_KIND));
    if let Some((count, phase)) = count.inner {
        app.editor.change(phase, change_kind(Some(id), KindChange::Count(count)));
    }
    if let Some(link) = kind.link {
        link_settings(ui, &mut app.editor, id, link, objects.name(link.parent));
    } else {
        area_row(ui, &mut app.editor, kind);
    }
    ui.horizontal(|ui| {
        ui.weak("Stands on");
        if let Some(tiles) = tile_picker::show(ui, app, "Tiles to stand on", "Any tile…", &kind.tiles) {
            app.editor.apply(change_kind(Some(id), KindChange::Tiles(Target::of_tiles(app.editor.document(), tiles))));
        }
    });
    let editor = &mut app.editor;
    place_settings(ui, editor, kind);
    distances(ui, editor, objects, kind);
    ui.horizontal(|ui| {
        let about = "Something that comes with each of these, as a key does with a chest.";
        if buttons::text(ui, "Add a linked kind", about) {
            add_kind(editor, Some(kind));
        }
        if buttons::toggle(ui, "Put by hand", "Then click or drag on the canvas.", editor.tools.tool == Tool::Object) {
            editor.tools.tool = Tool::Object;
        }
    });
    object_varieties::show(ui, app, kind);
}

fn name_row(ui: &mut Ui, editor: &mut Editor, kind: &Kind) {
    ui.horizontal(|ui| {
        if let Some(name) = fields::text_field(ui, "Object name", &kind.name, 128.0) {
            editor.apply(change_kind(Some(kind.id), KindChange::Name(name)));
        }
        let key = ui.scope_id().with("mixing");
        if let Some(colour) = fields::colour_mixer(ui, "Object colour", "Pick its colour.", kind.colour) {
            ui.data_mut(|data| data.insert_temp(key, ()));
            editor.change(Phase::Draft, change_kind(Some(kind.id), KindChange::Colour(colour)));
        }
        if !ui.input(|input| input.pointer.any_down()) && ui.data_mut(|data| data.remove_temp::<()>(key)).is_some() {
            editor.commit();
        }
        if let Some(colour) = fields::colour_field(ui, editor, "Colour code or name", kind.colour) {
            editor.apply(change_kind(Some(kind.id), KindChange::Colour(colour)));
        }
    });
}

fn area_row(ui: &mut Ui, editor: &mut Editor, kind: &Kind) {
    let about = "The count is for so many cells, and grows and shrinks with the canvas.";
    let whole = u32::try_from(editor.document().size().volume()).unwrap_or(u32::MAX);
    ui.horizontal(|ui| {
        if let Some(on) = fields::switch(ui, "By area", about, kind.per_cells.is_some()) {
            editor.apply(change_kind(Some(kind.id), KindChange::PerCells(on.then_some(whole))));
        }
        let Some(cells) = kind.per_cells else { return };
        ui.weak("in");
        if let Some((cells, phase)) = fields::number(ui, ("Cells for the count", about), cells, 1..=u32::MAX, 4.0) {
            editor.change(phase, change_kind(Some(kind.id), KindChange::PerCells(Some(cells))));
        }
        ui.weak("cells");
    });
}

fn link_settings(ui: &mut Ui, editor: &mut Editor, id: KindId, link: Link, parent: &str) {
    let about = "With 5, only one parent in five gets any.";
    let every = ui.horizontal(|ui| {
        ui.weak("For every");
        let every = fields::number(ui, ("For every", about), link.every, 1..=1000, 0.05);
        ui.add(egui::Label::new(parent).truncate());
        every.map(|(every, phase)| (Link { every, ..link }, phase))
    });
    let about = "From its parent, in cells as the crow flies.";
    let distance = ui.horizontal(|ui| fields::range(ui, "Distance", about, link.distance, 1 << 16)).inner;
    if let Some((link, phase)) = every.inner.or(distance.map(|(distance, phase)| (Link { distance, ..link }, phase))) {
        editor.change(phase, change_kind(Some(id), KindChange::Link(link)));
    }
}

fn place_settings(ui: &mut Ui, editor: &mut Editor, kind: &Kind) {
    const SETTINGS: [(Setting, &str); 4] = [
        (Setting::Anywhere, "Anywhere"),
        (Setting::Corner, "In a corner"),
        (Setting::AgainstWall, "Against a wall"),
        (Setting::Open, "In the open"),
    ];
    ui.horizontal(|ui| {
        let mut setting = kind.setting;
        let list = fields::list(ui, "Surroundings", 112.0, &mut setting, SETTINGS);
        list.on_hover_text("A wall is any cell that it could not stand on.");
        if setting != kind.setting {
            editor.apply(change_kind(Some(kind.id), KindChange::Surroundings(setting)));
        }
        let about = "Paint where it may stand. Without a region it may stand anywhere.";
        if buttons::toggle(ui, "Paint region", about, editor.tools.tool == Tool::Region) {
            editor.tools.tool = Tool::Region;
        }
        if !kind.region.is_empty() && buttons::icon(ui, Icon::X, 22.0, "Clear region", "Clear the region.") {
            editor.apply(change_kind(Some(kind.id), KindChange::ClearRegion));
        }
    });
}

fn distances(ui: &mut Ui, editor: &mut Editor, objects: &Objects, kind: &Kind) {
    let set = |editor: &mut Editor, phase, other: KindId, distance: Option<u32>| {
        editor.change(phase, change_kind(Some(kind.id), KindChange::Apart(other, distance)));
    };
    for &(other, distance) in &kind.apart {
        let label = format!("Away from {}", objects.name(other));
        let about = "The least distance, in cells as the crow flies.";
        layout::row(ui, &label, about, |ui| {
            if buttons::icon(ui, Icon::X, 22.0, &format!("Drop {label}"), "Drop this condition.") {
                set(editor, Phase::Final, other, None);
            }
            let name = format!("Cells {label}");
            if let Some((distance, phase)) = fields::number(ui, (&name, about), distance, 1..=1 << 16, 0.1) {
                set(editor, phase, other, Some(distance));
            }
        });
    }
    let menu = ui.menu_button("Keep away from…", |ui| {
        for other in objects.kinds.iter().filter(|other| kind.apart.iter().all(|&(known, _)| known != other.id)) {
            if ui.button(&other.name).clicked() {
                set(editor, Phase::Final, other.id, Some(6));
            }
        }
    });
    menu.response.on_hover_text("Keep a least distance to its own kind or another.");
}
