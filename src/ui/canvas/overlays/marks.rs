//! What is drawn over the canvas in every frame: the grid, the brush, refusals and legends.

use egui::{Align, Color32, Mesh, Painter, Rect, Stroke, StrokeKind, Ui, pos2, vec2};

use crate::editor::{Editor, Tool, WeightBrush};
use crate::grid::{Bounds, Cell, Pos, shapes};
use crate::render::{Overlay, plasma};
use crate::ui::canvas::overlays::{guides::GUIDE, outlines};
use crate::ui::canvas::{camera::Camera2d, voxel_view::Camera3d};
use crate::ui::theme::{Theme, colour32};
use crate::ui::{state::AppState, widgets::text};

/// Marks lie on the art, so their colours are the same in both themes.
pub const REFUSED: Color32 = Color32::from_rgb(255, 70, 60);
pub const CULPRIT: Color32 = Color32::from_rgb(255, 200, 60);
pub const MOST_MARKED: usize = 3000;

pub fn paint(ui: &Ui, painter: &Painter, camera: &Camera2d, app: &AppState) {
    let editor = &app.editor;
    let (view, grid) = (&editor.view, editor.document().grid());
    if editor.display.shows_grid && camera.cell_size().min_elem() >= 5.0 {
        grid_lines(painter, camera, Bounds::of(grid.extent));
    }
    let rect = |cell: Cell| Some(grid.pos(cell)).filter(|pos| pos.z == camera.level).map(|pos| camera.cell_rect(pos));
    let refused = view.feedback.refused.iter().copied().chain(view.document.layers.misfits().cells());
    for rect in refused.take(MOST_MARKED).filter_map(rect) {
        let rect = rect.shrink(rect.width() * 0.18);
        outlines::paint(painter, &[[rect.min, rect.max], [rect.left_bottom(), rect.right_top()]], REFUSED);
    }
    let culprits = view.feedback.refusal.iter().flat_map(|refusal| &refusal.culprits);
    let removed = view.notice.iter().flat_map(|notice| &notice.removed);
    let culprits = culprits.chain(removed).chain(&view.feedback.replaced).chain(&view.influences);
    for rect in culprits.copied().take(MOST_MARKED).filter_map(rect) {
        painter.rect_stroke(rect, 0.0, Stroke::new(2.0, CULPRIT), StrokeKind::Middle);
    }
    if let Some(place) = view.notice.as_ref().and_then(|notice| notice.place) {
        let radius = (camera.cell_size().x * 1.5).max(14.0);
        painter.circle_stroke(camera.cell_rect(place).center(), radius, Stroke::new(2.5, REFUSED));
    }
    if let Some((pos, keys)) = app.pointer {
        cursor(painter, camera, editor, editor.tools.tool_with(keys), pos);
    }
    if editor.display.overlay == Overlay::Entropy && editor.tools.tool != Tool::Weights {
        legend(ui, painter, "Choice left in open cells", ["none", "most"]);
    }
}

pub fn grid_lines(painter: &Painter, camera: &Camera2d, whole: Bounds) {
    let (area, visible) = (camera.rect_of(whole), camera.visible());
    let stroke = Stroke::new(1.0, Color32::from_black_alpha(70));
    for x in visible.min.x.max(1)..=visible.max.x.min(whole.max.x) {
        painter.vline(camera.corner(Pos::flat(x, 0)).x, area.y_range(), stroke);
    }
    for y in visible.min.y.max(1)..=visible.max.y.min(whole.max.y) {
        painter.hline(area.x_range(), camera.corner(Pos::flat(0, y)).y, stroke);
    }
}

fn cursor(painter: &Painter, camera: &Camera2d, editor: &Editor, tool: Tool, pos: Pos) {
    let mut options = editor.tools.options.clone();
    if let Some(&from) = editor.tools.gesture.as_ref().and_then(|stroke| stroke.points.first())
        && (tool, options.weight_brush) == (Tool::Weights, WeightBrush::Gradient)
    {
        outlines::paint(painter, &[[from, pos].map(|pos| camera.cell_rect(pos).center())], Color32::WHITE);
    }
    if let Some(stamp) = options.stamp.as_ref().filter(|_| tool == Tool::Stamp) {
        return box_outline(painter, camera, stamp.bounds(editor.document(), pos, options.orientation));
    }
    brush_outline(painter, camera, pos, options.size_mut(tool).map_or(1, |size| *size));
}

pub fn box_outline(painter: &Painter, camera: &Camera2d, bounds: Bounds) {
    let rect = camera.rect_of(bounds);
    let corners = [rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom()];
    outlines::paint(painter, &[0, 1, 2, 3].map(|at| [corners[at], corners[(at + 1) % 4]]), Color32::WHITE);
}

pub fn brush_outline(painter: &Painter, camera: &Camera2d, pos: Pos, size: u32) {
    let covered = rustc_hash::FxHashSet::from_iter(shapes::disc(crate::grid::Topology::Square, pos, size));
    let bounds = covered.iter().copied().fold(Bounds::at(pos), Bounds::including);
    let edges = outlines::around(bounds, |pos| covered.contains(&pos));
    let edges: Vec<_> = edges.into_iter().map(|edge| edge.map(|corner| camera.corner(corner))).collect();
    outlines::paint(painter, &edges, Color32::WHITE);
}

/// The plane above level `top`, where a model is cut away.
pub fn cut_plane(painter: &Painter, camera: &Camera3d, top: i32) {
    let stroke = Stroke::new(1.0, GUIDE.gamma_multiply(0.6));
    painter.add(egui::Shape::closed_line(camera.level_corners(top + 1).into(), stroke));
}

pub fn weight_legend(ui: &Ui, painter: &Painter, editor: &Editor, scale_top: f32) {
    let tiles = editor.document().tiles();
    let name = tiles.label(tiles.any_of(tiles[editor.chosen_tiles()[0]].family));
    legend(ui, painter, &format!("Weight of {name}"), ["0", &format!("{}", (scale_top * 10.0).round() / 10.0)]);
}

/// The colour scale, with what its two ends mean.
pub fn legend(ui: &Ui, painter: &Painter, title: &str, [low, high]: [&str; 2]) {
    const STEPS: usize = 32;
    let theme = Theme::of(ui);
    let frame = Rect::from_min_size(painter.clip_rect().min + vec2(10.0, 10.0), vec2(200.0, 58.0));
    painter.rect(frame, 6.0, theme.panel, Stroke::new(1.0, theme.line), StrokeKind::Inside);
    let line = |top: f32, height: f32| Rect::from_min_size(frame.min + vec2(10.0, top), vec2(180.0, height));
    let (bar, mut mesh) = (line(26.0, 9.0), Mesh::default());
    for step in 0..STEPS {
        let left = pos2(bar.left() + bar.width() * step as f32 / STEPS as f32, bar.top());
        let colour = colour32(plasma(step as f32 / (STEPS - 1) as f32));
        mesh.add_colored_rect(Rect::from_min_size(left, vec2(bar.width() / STEPS as f32, bar.height())), colour);
    }
    painter.add(mesh);
    text::within(ui, line(6.0, 16.0), Align::Min, title, 12.5, theme.text);
    text::within(ui, line(37.0, 16.0), Align::Min, low, 11.5, theme.weak);
    text::within(ui, line(37.0, 16.0), Align::Max, high, 11.5, theme.weak);
}
