//! Constraints and components' boxes, drawn over the canvas.

use egui::{Color32, Painter, Pos2, Shape, Stroke, StrokeKind, Vec2, vec2};

use crate::document::{Component, ConstraintKind};
use crate::editor::Editor;
use crate::grid::{Axis, Bounds};
use crate::ui::canvas::camera::Camera2d;

pub const GUIDE: Color32 = Color32::from_rgb(110, 235, 215);

pub fn paint(painter: &Painter, camera: &Camera2d, editor: &Editor) {
    if editor.display.repeats(editor.document()) {
        let tile = camera.rect_of(Bounds::of(editor.document().size()));
        painter.rect_stroke(tile, 0.0, (3.0, Color32::from_black_alpha(150)), StrokeKind::Middle);
        painter.rect_stroke(tile, 0.0, (1.0, GUIDE), StrokeKind::Middle);
    }
    constraints(painter, camera, editor);
    for (bounds, stroke) in component_boxes(editor) {
        painter.rect_stroke(camera.rect_of(bounds), 0.0, stroke, StrokeKind::Middle);
    }
}

/// A finished canvas shows every component, even one that has been painted over.
pub fn is_on_show(editor: &Editor, component: &Component) -> bool {
    editor.document().is_complete() || component.is_shown_in(&editor.document().layers)
}

/// The chosen component's box is bold. Other boxes show until their components are built, or with the grid.
pub fn component_boxes(editor: &Editor) -> Vec<(Bounds, Stroke)> {
    let (document, chosen) = (editor.document(), editor.display.component);
    let mut boxes = Vec::new();
    let Some(assembly) = &document.assembly else { return boxes };
    for component in &assembly.components {
        let built = component.built.as_ref().filter(|_| is_on_show(editor, component));
        let bounds = built.map_or(assembly.planned(component), |built| built.bounds());
        if chosen == Some(component.id) {
            boxes.push((bounds, Stroke::new(1.6, GUIDE)));
        } else if built.is_none() || editor.display.shows_grid {
            let strength = if built.is_some() { 0.25 } else { 0.55 };
            boxes.push((bounds, Stroke::new(1.0, GUIDE.gamma_multiply(strength))));
        }
    }
    boxes
}

fn constraints(painter: &Painter, camera: &Camera2d, editor: &Editor) {
    let area = camera.rect_of(Bounds::of(editor.document().size()));
    let dashed = |line: [Pos2; 2]| {
        let line = line.map(|point| painter.clip_rect().expand(4.0).clamp(point));
        painter.extend(Shape::dashed_line(&line, Stroke::new(1.5, GUIDE), 7.0, 5.0));
    };
    for constraint in &editor.document().steering.constraints {
        match &constraint.kind {
            ConstraintKind::Mirror(Axis::X) => dashed([area.center_top(), area.center_bottom()]),
            ConstraintKind::Mirror(Axis::Y) => dashed([area.left_center(), area.right_center()]),
            ConstraintKind::Border(sides) => {
                let outer = area.expand(4.0);
                let lines = [
                    [outer.left_top(), outer.left_bottom()],
                    [outer.right_top(), outer.right_bottom()],
                    [outer.left_top(), outer.right_top()],
                    [outer.left_bottom(), outer.right_bottom()],
                ];
                lines.into_iter().zip(sides).filter(|(_, on)| **on).for_each(|(line, _)| dashed(line));
            }
            ConstraintKind::Path(points) => {
                const DIAMOND: [Vec2; 4] = [vec2(0.0, -9.0), vec2(9.0, 0.0), vec2(0.0, 9.0), vec2(-9.0, 0.0)];
                for at in points.iter().map(|&point| camera.cell_rect(point).center()) {
                    let corners = DIAMOND.map(|offset| at + offset);
                    painter.add(Shape::convex_polygon(corners.into(), GUIDE, Stroke::new(1.5, Color32::BLACK)));
                    painter.circle_filled(at, 2.0, Color32::BLACK);
                }
            }
            _ => {}
        }
    }
}
