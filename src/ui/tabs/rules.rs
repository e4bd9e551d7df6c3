//! The Rules tab: constraints, further samples, and how the generator works.

use std::sync::Arc;

use egui::{ComboBox, ScrollArea, Ui, vec2};
use lucide_icons::Icon;

use crate::editor::{Command, Editor, FilePurpose};
use crate::model::{Patch, Picture};
use crate::ops::{self, Target, source::SampleList};
use crate::render::map_palette::map_thumbnail;
use crate::solver::Order;
use crate::ui::widgets::{buttons, fields, layout, pictures, text};
use crate::ui::{state::AppState, tabs::constraints};

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let document = app.editor.document().clone();
    let source = document.source();
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        layout::heading(ui, "The whole map");
        constraints::show(ui, app);
        layout::heading(ui, "Further samples");
        maps(
            ui,
            app,
            SampleList::Further,
            source.tile_set().and_then(|set| set.samples.get(1..)).filter(|_| source.map().is_some()),
        );
        pictures(ui, app, SampleList::Further, &source.also);
        ui.horizontal(|ui| {
            buttons::command(ui, &mut app.editor, Command::File(FilePurpose::AddSample));
            buttons::command(ui, &mut app.editor, Command::OutputAsSample);
        });
        layout::heading(ui, "Negative samples");
        maps(ui, app, SampleList::Negative, source.brushes().map(|brushes| &brushes.avoid[..]));
        pictures(ui, app, SampleList::Negative, &source.avoid);
        buttons::command(ui, &mut app.editor, Command::File(FilePurpose::AvoidSample));
        let editor = &mut app.editor;
        if !source.lessons.is_empty() {
            layout::heading(ui, "Learnt from your paint");
            let count = format!("Arrangements: {}", source.lessons.len());
            if layout::row(ui, &count, "Rules that your paint added.", |ui| ui.button("Forget them").clicked()) {
                editor.apply(ops::source::forget_lessons());
            }
        }
        let excluded = &document.steering.excluded;
        if !excluded.is_empty() {
            layout::heading(ui, "Exclusions");
            let count = format!("Tiles and patterns: {}", excluded.len());
            if layout::row(ui, &count, "These never appear.", |ui| ui.button("Bring all back").clicked()) {
                editor.apply(ops::weights::exclude(Target::picked(&document, excluded.iter().copied()), false));
            }
        }
        layout::heading(ui, "Generator");
        generator(ui, editor);
    });
}

fn pictures(ui: &mut Ui, app: &mut AppState, list: SampleList, pictures: &[Arc<Picture>]) {
    let kind = list.noun();
    for (index, picture) in pictures.iter().enumerate() {
        ui.horizontal(|ui| {
            pictures::show(ui, app.textures.picture(picture), vec2(64.0, 48.0));
            ui.weak(format!("{} {}", picture.extent(), picture.topology().unit()));
            if buttons::icon(ui, Icon::Trash2, 24.0, &format!("Remove {kind} {}", index + 1), "Remove it.") {
                app.editor.apply(ops::source::remove_sample(list, picture.clone()));
            }
        });
    }
}

fn maps(ui: &mut Ui, app: &mut AppState, list: SampleList, maps: Option<&[Patch]>) {
    let (model, kind) = (app.editor.document().model.clone(), list.noun());
    for (index, map) in maps.unwrap_or_default().iter().enumerate() {
        ui.horizontal(|ui| {
            let thumbnail = app.textures.of(&model, (kind, index), || map_thumbnail(&model.tiles, map, 128));
            pictures::show(ui, thumbnail, vec2(64.0, 48.0));
            ui.weak(format!("{} cells", map.extent));
            if buttons::icon(ui, Icon::Trash2, 24.0, &format!("Remove {kind} map {}", index + 1), "Remove it.") {
                app.editor.apply(ops::maps::remove_map(list, index));
            }
        });
    }
}

fn generator(ui: &mut Ui, editor: &mut Editor) {
    const ORDERS: [(Order, &str, &str); 4] = [
        (Order::Auto, "Automatic", "Changes its approach when it runs into trouble."),
        (Order::Entropy, "Most certain first", "The cell whose outcome is most certain, given the weights."),
        (Order::Fewest, "Fewest options first", "The cell with the fewest possibilities."),
        (Order::Scanline, "Row by row", "From the top left to the bottom right."),
    ];
    let (current, matches) = (editor.document().settings.order, editor.document().settings.match_sample);
    layout::row(ui, "Order", "Which cell the generator decides next.", |ui| {
        let shown = ORDERS.iter().find(|(order, ..)| *order == current).map_or("", |(_, name, _)| name);
        let list = ComboBox::from_id_salt("order").width(160.0).selected_text(shown).show_ui(ui, |ui| {
            for (order, name, about) in ORDERS {
                if ui.selectable_label(order == current, name).on_hover_text(about).clicked() {
                    editor.apply(ops::canvas::set_order(order));
                }
            }
        });
        list.response.accessible_name("Order");
    });
    let about =
        "Makes the output hold what the sample holds, houses and all, instead of drifting to what is easiest to place.";
    if let Some(on) = fields::switch(ui, "Match the sample", about, matches) {
        editor.apply(ops::canvas::set_match_sample(on));
    }
    text::note(ui, "The order and the weights apply to cells that are generated from now on.");
}
