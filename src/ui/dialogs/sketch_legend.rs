//! Shows a sketch with what each of its colours is taken for, before it is painted.

use egui::{Button, ScrollArea, StrokeKind, Ui, vec2};

use crate::editor::Editor;
use crate::model::Paint;
use crate::ui::theme::{Theme, colour32};
use crate::ui::widgets::{AxisChange, fields, layout, pictures, text};
use crate::ui::{dialogs::modal, textures::Textures};

const HEIGHT: f32 = 260.0;

pub fn show(ui: &mut Ui, editor: &mut Editor, textures: &mut Textures) {
    let (model, has_paint) = (editor.document().model.clone(), !editor.document().paint().is_empty());
    let (tiles, Some(sketching)) = (&model.tiles, &mut editor.files.sketching) else { return };
    let is_entered = modal::is_entered(ui);
    modal::title(ui, "Paint from a sketch", 580.0);
    text::note(ui, "Check what each colour stands for. Where two cannot touch, the generator finds what lies between.");
    let paints = || tiles.artist_groups().map(Paint::Group).chain(tiles.families().map(|family| tiles.any_of(family)));
    ui.horizontal_top(|ui| {
        pictures::show(ui, textures.picture(&sketching.picture), vec2(HEIGHT, HEIGHT));
        ScrollArea::vertical().max_height(HEIGHT).min_scrolled_height(HEIGHT).show(ui, |ui| {
            ui.vertical(|ui| {
                for (colour, name) in &mut sketching.legend {
                    ui.horizontal(|ui| {
                        let (_, swatch) = ui.allocate_space(vec2(20.0, 20.0));
                        ui.painter().rect(
                            swatch,
                            3.0,
                            colour32(*colour),
                            (1.0, Theme::of(ui).line),
                            StrokeKind::Outside,
                        );
                        let offered = paints().map(|paint| (Some(tiles.name(paint).to_owned()), tiles.label(paint)));
                        let offered = [(None, "Nothing".to_owned())].into_iter().chain(offered);
                        fields::list(ui, &format!("What {colour} stands for"), 180.0, name, offered);
                        ui.weak(colour.to_string());
                    });
                }
            });
        });
    });
    if has_paint {
        text::note(
            ui,
            "The sketch replaces the paint and stamps under it. A colour that stands for Nothing leaves them.",
        );
    }
    let about = "The canvas in cells, over which the sketch is stretched.";
    let size_fields =
        |ui: &mut Ui| fields::axes(ui, &["Map width", "Map height"], about, sketching.size.into(), 1..=1 << 16);
    if let Some(AxisChange { axis, value, .. }) = layout::row(ui, "Map size", about, size_fields) {
        sketching.size = sketching.size.with_axis(axis, value);
    }
    modal::buttons(ui, |ui| {
        if ui.add(Button::new("Paint").selected(true)).clicked() || is_entered {
            editor.paint_sketch();
        }
        if ui.button("Cancel").clicked() {
            editor.files.sketching = None;
        }
    });
}
