//! Constraints and components' boxes, drawn over the canvas.

use egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};

use crate::document::{Component, ConstraintKind};
use crate::editor::Editor;
use crate::grid::{Bounds, Cell, Pos};
use crate::ui::canvas::{camera::Camera2d, overlays::outlines};

pub const GUIDE: Color32 = Color32::from_rgb(110, 235, 215);

pub fn paint(painter: &Painter, camera: &Camera2d, editor: &Editor) {
    if editor.display.repeats(editor.document()) {
        outlines::paint(painter, &outlines::of_box(camera, Bounds::of(editor.document().size())), GUIDE);
    }
    constraints(painter, camera, editor);
    for (bounds, stroke) in component_boxes(editor) {
        outlines::paint_plain(painter, &outlines::of_box(camera, bounds), stroke);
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
    let (grid, Bounds { max, .. }) = (editor.document().grid(), Bounds::of(editor.document().size()));
    let area = camera.rect_of(Bounds::of(grid.extent));
    let corners = if grid.topology.is_box() {
        [(0, 0), (max.x + 1, 0), (0, max.y + 1), (max.x + 1, max.y + 1)].map(|(x, y)| camera.corner(Pos::flat(x, y)))
    } else {
        [area.left_top(), area.right_top(), area.left_bottom(), area.right_bottom()]
    };
    // In the order of the directions.
    let sides = [[0, 2], [1, 3], [0, 1], [2, 3]].map(|ends| ends.map(|end| corners[end]));
    let dashed = |line: [Pos2; 2]| {
        let shown = clipped(line, painter.clip_rect().expand(4.0));
        shown.inspect(|line| painter.extend(Shape::dashed_line(line, Stroke::new(1.5, GUIDE), 7.0, 5.0)));
    };
    for constraint in &editor.document().steering.constraints {
        match &constraint.kind {
            &ConstraintKind::Mirror(axis) => {
                let [near, far] = [0, 1].map(|side| sides[2 * axis as usize + side]);
                let mut line = [0, 1].map(|end| near[end].lerp(far[end], 0.5));
                // Among staggered cells the mirror stands on a line of cells, which may be off the middle.
                let image = grid.mirrored(Cell(0), axis).filter(|_| !grid.topology.is_box());
                if let Some(image) = image {
                    let between = camera.middle(Pos::default()).lerp(camera.middle(grid.pos(image)), 0.5);
                    line.iter_mut().for_each(|end| end[axis as usize] = between[axis as usize]);
                }
                dashed(line);
            }
            ConstraintKind::Border(is_on) => {
                let outer = |end: Pos2| end + (end - area.center()) / area.size() * 8.0;
                sides.iter().zip(is_on).filter(|(_, on)| **on).for_each(|(line, _)| dashed(line.map(outer)));
            }
            ConstraintKind::Path(points) => {
                const DIAMOND: [Vec2; 4] = [vec2(0.0, -9.0), vec2(9.0, 0.0), vec2(0.0, 9.0), vec2(-9.0, 0.0)];
                for at in points.iter().map(|&point| camera.middle(point)) {
                    let corners = DIAMOND.map(|offset| at + offset);
                    painter.add(Shape::convex_polygon(corners.into(), GUIDE, Stroke::new(1.5, Color32::BLACK)));
                    painter.circle_filled(at, 2.0, Color32::BLACK);
                }
            }
            _ => {}
        }
    }
}

/// The part of a line that lies in a box, since a long line would have too many dashes.
fn clipped([from, to]: [Pos2; 2], rect: Rect) -> Option<[Pos2; 2]> {
    let (mut first, mut last) = (0.0f32, 1.0f32);
    for axis in 0..2 {
        let [a, b] = [rect.min, rect.max].map(|side| (side[axis] - from[axis]) / (to[axis] - from[axis]));
        (first, last) = (first.max(a.min(b)), last.min(a.max(b)));
    }
    (first < last).then(|| [first, last].map(|share| from.lerp(to, share)))
}
