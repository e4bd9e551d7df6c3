//! A map's values, terrains and structures, as pictures to paint with.

use egui::{ScrollArea, Ui, vec2};
use lucide_icons::Icon;

use crate::document::Document;
use crate::editor::Tool;
use crate::model::{GroupId, Paint, Subject};
use crate::ops::{self, Target};
use crate::plural::counted;
use crate::ui::widgets::{buttons, layout, pictures, text};
use crate::ui::{state::AppState, theme::Theme};

const NARROWEST_CARD: f32 = 62.0;

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let model = app.editor.document().model.clone();
    if model.source.brushes().is_none() {
        text::note(ui, "This document was saved before maps had brushes.");
        if buttons::text(ui, "Find terrains and structures", "Look through the map for surfaces, houses and trees.") {
            app.editor.apply(ops::maps::find_brushes());
        }
        return;
    }
    let (groups, structures) = (model.tiles.artist_groups(), model.tiles.structures().map(|(group, _)| group));
    // A terrain of a level that is no longer learnt from has nothing to paint with.
    let groups = groups.filter(|&group| !model.tiles.group(group).tiles.iter().all(|&tile| model.tiles.is_spare(tile)));
    let (groups, structures) = (Vec::from_iter(groups), Vec::from_iter(structures));
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(48.0).show(ui, |ui| {
        if let Some(all) = model.tiles.layers() {
            for id in all.ids().rev().filter(|id| all.layers[id.0].holds_values) {
                let values = all.sprites.keys().copied().map(Some).chain([None]);
                layout::heading(ui, &all.layers[id.0].name);
                cards(ui, app, &Vec::from_iter(values.filter_map(|value| model.tiles.on_layer(id, value))));
            }
        }
        if !groups.is_empty() {
            layout::heading(ui, "Terrains");
            cards(ui, app, &groups);
        }
        layout::heading(ui, "Structures");
        cards(ui, app, &structures);
        text::note(ui, "To add one, drag a box round it in the Map view.");
    });
}

pub fn is_excluded(document: &Document, paint: Paint) -> bool {
    let is_excluded = |&tile| document.steering.excluded.contains(&Subject::Tile(document.tiles().as_listed(tile)));
    document.tiles().members(&paint).iter().all(is_excluded)
}

fn cards(ui: &mut Ui, app: &mut AppState, groups: &[GroupId]) {
    const GAP: f32 = 2.0;
    let (document, width) = (app.editor.document().clone(), ui.available_width() - 8.0);
    let columns = (width / NARROWEST_CARD).floor().max(1.0);
    let side = ((width + GAP) / columns - GAP).floor();
    for row in groups.chunks(columns as usize) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing = vec2(GAP, GAP);
            row.iter().for_each(|&group| card(ui, app, &document, Paint::Group(group), side));
        });
    }
}

fn card(ui: &mut Ui, app: &mut AppState, document: &Document, paint: Paint, side: f32) {
    let (name, texture) = (document.tiles().name(paint), app.textures.brush(&document.model, paint));
    let value = document.tiles().sprite_of(paint).and_then(|_| name.split_once('/'));
    let card = pictures::card(
        ui,
        Some(texture),
        side,
        value.map_or(name, |(_, value)| value),
        app.editor.tools.chosen.contains(&paint),
    );
    let is_excluded = is_excluded(document, paint);
    if is_excluded {
        pictures::strike_out(ui, card.rect.with_max_y(card.rect.top() + side - 6.0), Icon::Ban, Theme::of(ui).text);
    }
    let about = match document.tiles().structure_of(paint) {
        Some(own) => {
            let times = counted(own.times_in_samples, "time");
            format!(
                "{name}: {} cells, {times} in the map.\nClick, and then click on the canvas to put one down.",
                own.extent
            )
        }
        None if value.is_some() => format!("{name}\nClick, and then drag on the canvas."),
        None => format!("{name}\nClick, and then drag on the canvas. Its edges are drawn for you."),
    };
    if !card.on_hover_text(about).clicked() {
        return;
    }
    if app.editor.tools.tool == Tool::Exclude {
        app.editor.apply(ops::weights::exclude(Target::named(&[name]), !is_excluded));
    } else {
        app.editor.choose(paint);
    }
}
