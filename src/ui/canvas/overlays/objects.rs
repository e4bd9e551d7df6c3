//! Objects, drawn over the canvas as their pictures or as markers.

use egui::{Align2, Color32, FontId, Painter, Rect, StrokeKind, Vec2};

use crate::document::{Document, Kind, Object};
use crate::grid::PixelBox;
use crate::render;
use crate::ui::canvas::camera::Camera2d;
use crate::ui::canvas::overlays::outlines;
use crate::ui::state::AppState;
use crate::ui::textures::Textures;
use crate::ui::theme::colour32;
use crate::ui::widgets::FULL_UV;

pub fn paint(painter: &Painter, camera: &Camera2d, app: &mut AppState) {
    let document = app.editor.document();
    let objects = &document.objects;
    pictures(painter, camera, document, &mut app.textures);
    let (numbers, centre) = (objects.numbers(), |pos| camera.middle(pos));
    let family = app.pointer.and_then(|(pos, _)| numbers[objects.index_at(pos)?]);
    for (object, &number) in objects.placed.iter().zip(&numbers) {
        if let Some(parent) = object.parent.filter(|_| number.is_some() && number == family) {
            outlines::paint(painter, &[[centre(object.at), centre(objects.placed[parent].at)]], Color32::WHITE);
        }
    }
    // A crowd of full-size markers would hide the map.
    let smallest = if objects.placed.len() > 300 { 2.5 } else { 7.5 };
    let radius = (camera.spacing() * 0.42).clamp(smallest, 18.0);
    for (object, number) in objects.placed.iter().zip(numbers) {
        let cell = camera.cell_rect(object.at);
        let is_in_view = object.at.z == camera.level && painter.clip_rect().contains(cell.center());
        let Some(kind) = objects.kind(object.kind).filter(|_| is_in_view) else { continue };
        if render::sprite_of(document, object).is_none() {
            marker(painter, Rect::from_center_size(cell.center(), Vec2::splat(2.0 * radius)), object, kind, number);
        } else if object.pinned || number.is_some() {
            // A picture gets a badge only for what it cannot show itself.
            let side = (1.2 * radius).max(12.0);
            marker(painter, Rect::from_center_size(cell.right_top(), Vec2::splat(side)), object, kind, number);
        }
    }
}

fn pictures(painter: &Painter, camera: &Camera2d, document: &Document, textures: &mut Textures) {
    let projection = camera.projection();
    for (object, sprite) in render::sprites(document) {
        let pixels = PixelBox::placed(sprite.corner(projection), sprite.size).moved(projection.corner(object.at));
        let rect = camera.rect_of_pixels(pixels);
        if painter.clip_rect().intersects(rect) {
            painter.image(textures.picture(&sprite.picture).id, rect, FULL_UV, Color32::WHITE);
        }
    }
}

/// Pinned objects are square, and the letter or number tells kinds apart without their colour.
fn marker(painter: &Painter, shape: Rect, object: &Object, kind: &Kind, number: Option<u32>) {
    let radius = shape.width() / 2.0;
    let rounding = if object.pinned { 2.0 } else { radius };
    painter.rect(shape, rounding, colour32(kind.colour), (1.5, Color32::BLACK), StrokeKind::Outside);
    if radius > 5.9 {
        let ink = if kind.colour.lightness() > 130 { Color32::BLACK } else { Color32::WHITE };
        let initial: String = kind.name.chars().take(1).flat_map(char::to_uppercase).collect();
        let text = number.map_or(initial, |number| number.to_string());
        let font = FontId::monospace(radius * if text.len() > 2 { 0.95 } else { 1.35 });
        painter.text(shape.center(), Align2::CENTER_CENTER, &text, font, ink);
    }
}
