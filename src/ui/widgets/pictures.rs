//! Pictures, and the swatches and cards that act as buttons.

use egui::emath::GuiRounding;
use egui::load::SizedTexture;
use egui::{Align, Color32, Rect, Response, Sense, StrokeKind, Ui, Vec2, pos2, vec2};
use lucide_icons::Icon;

use crate::model::{GroupKind, Paint};
use crate::ui::state::AppState;
use crate::ui::theme::{RADIUS, Theme, colour32};
use crate::ui::widgets::{buttons, icons, text};

pub const FULL_UV: Rect = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));

/// Draws a picture as large as fits, at a whole scale where that costs little room. Returns the picture's place.
pub fn paint_fitted(ui: &Ui, texture: SizedTexture, room: Rect) -> Rect {
    let pixels = ui.pixels_per_point();
    let most = (room.size() / texture.size).min_elem() * pixels;
    let scale = if most.floor() >= most * 0.85 { most.floor() } else { most };
    let rect = Rect::from_center_size(room.center(), texture.size * scale / pixels).round_to_pixels(pixels);
    let theme = Theme::of(ui);
    ui.painter().rect(rect, 0.0, colour32(theme.chequer[1]), (1.0, theme.line), StrokeKind::Outside);
    ui.painter().image(texture.id, rect, FULL_UV, Color32::WHITE);
    rect
}

pub fn show(ui: &mut Ui, texture: SizedTexture, size: Vec2) -> Rect {
    let (room, _) = ui.allocate_exact_size(size, Sense::hover());
    paint_fitted(ui, texture, room)
}

/// Like [`show`], with a name for screen readers.
pub fn named(ui: &mut Ui, texture: SizedTexture, size: Vec2, name: &str) {
    let (room, response) = ui.allocate_exact_size(size, Sense::hover());
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, name));
    paint_fitted(ui, texture, room);
}

pub fn icon(ui: &mut Ui, icon: Icon, colour: Color32) {
    let (rect, _) = ui.allocate_exact_size(vec2(16.0, 16.0), Sense::hover());
    icons::paint(ui.painter(), icon, rect.center(), 16.0, colour);
}

pub fn swatch(ui: &mut Ui, texture: SizedTexture, side: f32, name: &str, chosen: bool) -> Response {
    let response = buttons::blank(ui, vec2(side, side), name, chosen);
    paint_fitted(ui, texture, response.rect.shrink(4.0));
    response
}

/// Fades a swatch, and says why with an icon, since colour must not carry a meaning alone.
pub fn strike_out(ui: &Ui, rect: Rect, icon: Icon, colour: Color32) {
    ui.painter().rect_filled(rect, RADIUS, Theme::of(ui).panel.gamma_multiply(0.7));
    icons::paint(ui.painter(), icon, rect.center(), (rect.height() * 0.7).min(22.0), colour);
}

/// A picture that acts as a button, in the top of a box.
pub fn button(ui: &mut Ui, texture: Option<SizedTexture>, size: Vec2, name: &str, chosen: bool) -> Response {
    let response = buttons::blank(ui, size, name, chosen);
    let room = Rect::from_min_size(response.rect.min, Vec2::splat(size.x)).shrink(6.0).translate(vec2(0.0, -1.0));
    if let Some(texture) = texture {
        paint_fitted(ui, texture, room);
    } else {
        ui.painter().rect_filled(room, RADIUS, Theme::of(ui).control);
    }
    response
}

/// A picture with a caption below, which acts as a button.
pub fn card(ui: &mut Ui, texture: Option<SizedTexture>, side: f32, caption: &str, chosen: bool) -> Response {
    let response = button(ui, texture, vec2(side, side + 14.0), caption, chosen);
    let room = Rect::from_min_max(response.rect.min + vec2(2.0, side - 7.0), response.rect.max - vec2(2.0, 1.0));
    text::within(ui, room, Align::Center, caption, 11.5, Theme::of(ui).text);
    response
}

/// A tile's picture, or a group's colour.
pub fn paint_tile_or_group(ui: &Ui, app: &mut AppState, paint: Paint, rect: Rect) {
    let model = app.editor.document().model.clone();
    match paint.group().map(|group| model.tiles.group(group).kind) {
        Some(GroupKind::Artist(colour)) => _ = ui.painter().rect_filled(rect, 5.0, colour32(colour)),
        _ => _ = paint_fitted(ui, app.textures.brush(&model, paint), rect),
    }
}
