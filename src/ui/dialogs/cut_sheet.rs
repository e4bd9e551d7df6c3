//! Asks how to cut a sprite sheet, with the grid drawn over the picture.

use egui::{Button, Color32, Rect, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use crate::editor::{CutFor, Cutting, Editor};
use crate::model::TileCount;
use crate::plural::counted;
use crate::ui::widgets::{FULL_UV, fields, text};
use crate::ui::{dialogs::modal, textures::Textures, theme::Theme, theme::colour32};

pub fn show(ui: &mut Ui, editor: &mut Editor, textures: &mut Textures) {
    let Some(cutting) = &mut editor.files.cutting else { return };
    let was_opened = matches!(cutting.purpose, CutFor::Opened(_));
    let is_entered = modal::is_entered(ui);
    modal::title(ui, "Cut into tiles", 600.0);
    let lead = if was_opened { format!("“{}” looks like a sprite sheet. ", cutting.name) } else { String::new() };
    text::note(ui, format!("{lead}Check that each box holds one tile."));
    picture_with_grid(ui, cutting, textures);
    settings(ui, cutting);
    match cutting.count() {
        Ok(count) => ui.label(summary(*count)),
        Err(error) => ui.colored_label(Theme::of(ui).problem, error.to_string()),
    };
    let can_cut = cutting.count().is_ok();
    modal::buttons(ui, |ui| {
        if ui.add_enabled(can_cut, Button::new("Cut").selected(true)).clicked() || (can_cut && is_entered) {
            editor.cut_sheet();
        }
        if ui.button("Cancel").clicked() {
            editor.files.cutting = None;
        }
        let about = "Learn from the picture as a whole, as from any other.";
        if was_opened && ui.button("Use it as a sample").on_hover_text(about).clicked() {
            editor.use_sheet_as_sample();
        }
    });
}

fn summary(TileCount { different, repeats, empty }: TileCount) -> String {
    let left_out = [(repeats, "repeat"), (empty, "empty place")].into_iter().filter(|&(count, _)| count > 0);
    let left_out: Vec<String> = left_out.map(|(count, noun)| counted(count, noun)).collect();
    let without = if left_out.is_empty() { String::new() } else { format!(", without {}", left_out.join(" and ")) };
    format!("{}{without}", counted(different, "tile"))
}

fn settings(ui: &mut Ui, cutting: &mut Cutting) {
    let (mut atlas, was_square) = (cutting.atlas(), cutting.atlas().tile_size[0] == cutting.atlas().tile_size[1]);
    ui.horizontal(|ui| {
        ui.add_enabled_ui(!matches!(cutting.purpose, CutFor::PresentSet), |ui| {
            fields::setting(ui, "Tile width", "In pixels.", &mut atlas.tile_size[0], 1..=512);
            // Most tiles are square, so the height follows the width until the two differ.
            if was_square {
                atlas.tile_size[1] = atlas.tile_size[0];
            }
            fields::setting(ui, "Tile height", "In pixels.", &mut atlas.tile_size[1], 1..=512);
        });
        fields::setting(ui, "Margin", "Pixels above and left of the first tile.", &mut atlas.margin, 0..=512);
        fields::setting(ui, "Spacing", "Pixels between two tiles.", &mut atlas.spacing, 0..=512);
    });
    cutting.set_atlas(atlas);
}

/// A large sheet scrolls, rather than shrinking until its grid hides it.
fn picture_with_grid(ui: &mut Ui, cutting: &Cutting, textures: &mut Textures) {
    let (theme, atlas, picture) = (Theme::of(ui), cutting.atlas(), &cutting.picture);
    let room = vec2(ui.available_width(), (ui.ctx().content_rect().height() - 260.0).clamp(160.0, 460.0));
    let as_vec = |[x, y]: [u32; 2]| vec2(x as f32, y as f32);
    let fitting = (room / as_vec(picture.size())).min_elem();
    let scale = if fitting >= 2.0 { fitting.floor() } else { fitting.max((16.0 / atlas.tile_size[0] as f32).min(1.0)) };
    let size = as_vec(picture.size()) * scale;
    ScrollArea::both().max_height(room.y).min_scrolled_height(room.y.min(size.y)).show(ui, |ui| {
        let (area, response) = ui.allocate_exact_size(size.max(vec2(room.x, 0.0)), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "The sheet with its grid"));
        let (rect, painter) = (Rect::from_center_size(area.center(), size), ui.painter());
        painter.rect_filled(rect, 0.0, colour32(theme.chequer[1]));
        painter.image(textures.picture(picture).id, rect, FULL_UV, Color32::WHITE);
        let tile: Vec2 = as_vec(atlas.tile_size) * scale;
        for place in atlas.places(picture).positions().take_while(|_| tile.min_elem() >= 4.0) {
            let cell = Rect::from_min_size(rect.min + as_vec(atlas.corner(place)) * scale, tile);
            if ui.is_rect_visible(cell) {
                // Two lines, so that one shows on any art.
                painter.rect_stroke(cell, 0.0, Stroke::new(2.0, Color32::from_black_alpha(110)), StrokeKind::Middle);
                painter.rect_stroke(cell, 0.0, Stroke::new(1.0, theme.accent), StrokeKind::Middle);
            }
        }
    });
}
