//! How terrains show on a sheet and in their list.

use egui::{Align2, Color32, FontId, Rect, Stroke, StrokeKind, Ui, Vec2, vec2};

use crate::model::{Spot, Terrain, Terrains, TileSpot};
use crate::ui::theme::{Theme, colour32};
use crate::ui::widgets::{buttons, sheet_view::ShownSheet, text};

/// A terrain's button. Its number is on its marks too, since colour must not carry a meaning alone.
pub fn chip(ui: &mut Ui, index: usize, terrain: &Terrain, is_chosen: bool) -> bool {
    let width = ui.painter().layout_no_wrap(terrain.name.clone(), FontId::proportional(13.0), Color32::WHITE).size().x;
    let button =
        buttons::blank(ui, vec2(width.min(110.0) + 36.0, 24.0), &format!("Terrain {}", terrain.name), is_chosen);
    let (mark, name) = button.rect.split_left_right_at_x(button.rect.left() + 26.0);
    paint_mark(ui, mark.shrink2(vec2(5.0, 4.0)), index, terrain);
    text::within(ui, name, egui::Align::Min, &terrain.name, 13.0, Theme::of(ui).text);
    button.on_hover_text("Paint with this terrain.").clicked()
}

pub fn spot_rect(tile: Rect, spot: Spot) -> Rect {
    let (size, offset) = (tile.size() * 0.27, spot.offset());
    Rect::from_center_size(tile.center() + (tile.size() - size) / 2.0 * vec2(offset.x as f32, offset.y as f32), size)
}

fn paint_mark(ui: &Ui, rect: Rect, index: usize, terrain: &Terrain) {
    let outline = Stroke::new(1.0, Color32::from_black_alpha(130));
    ui.painter().rect(rect, 2.0, colour32(terrain.colour).gamma_multiply(0.9), outline, StrokeKind::Inside);
    if rect.height() >= 9.0 {
        let ink = if terrain.colour.lightness() > 120 { Color32::BLACK } else { Color32::WHITE };
        ui.painter().text(
            rect.center(),
            Align2::CENTER_CENTER,
            index + 1,
            FontId::proportional(rect.height().min(15.0) * 0.8),
            ink,
        );
    }
}

pub fn paint_terrains(ui: &Ui, shown: &ShownSheet, terrains: &Terrains) {
    for (place, tile) in shown.visible_tiles() {
        for (spot, name) in Spot::all().zip(terrains.on(tile)) {
            if let Some((index, terrain)) = terrains.list.iter().enumerate().find(|(_, own)| Some(&*own.name) == name) {
                paint_mark(ui, spot_rect(shown.rect_of(place), spot), index, terrain);
            }
        }
    }
}

pub fn paint_preview(ui: &Ui, shown: &ShownSheet, mut spots: Vec<TileSpot>) {
    spots.sort();
    for (place, tile) in shown.visible_tiles() {
        let first = spots.partition_point(|(own, _)| own < tile);
        for (_, spot) in spots[first..].iter().take_while(|(own, _)| own == tile) {
            let (rect, outline) = (spot_rect(shown.rect_of(place), *spot), Stroke::new(1.0, Color32::BLACK));
            ui.painter().rect(
                rect.shrink2(Vec2::splat(1.0)),
                2.0,
                Color32::from_white_alpha(150),
                outline,
                StrokeKind::Outside,
            );
        }
    }
}
