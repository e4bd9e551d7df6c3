//! What is drawn over the canvas in every frame: the grid, the brush, refusals and legends.

use egui::{Align, Color32, Mesh, Painter, Rect, Stroke, StrokeKind, Ui, pos2, vec2};

use crate::document::Template;
use crate::editor::{Editor, Tool, WeightBrush};
use crate::grid::{Bounds, Cell, Orientation, Pos, shapes};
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
    if editor.display.shows_grid {
        grid_lines(painter, camera, Bounds::of(grid.extent));
    }
    let on_level = |cell: Cell| Some(grid.pos(cell)).filter(|pos| pos.z == camera.level);
    let refused = view.feedback.refused.iter().copied().chain(view.document.layers.misfits().cells());
    for rect in refused.take(MOST_MARKED).filter_map(on_level).map(|pos| camera.cell_rect(pos)) {
        let rect = rect.shrink(rect.width() * 0.18);
        outlines::paint(painter, &[[rect.min, rect.max], [rect.left_bottom(), rect.right_top()]], REFUSED);
    }
    let culprits = view.feedback.refusal.iter().flat_map(|refusal| &refusal.culprits);
    let removed = view.notice.iter().flat_map(|notice| &notice.removed);
    let culprits = culprits.chain(removed).chain(&view.feedback.replaced).chain(&view.influences);
    let sides = |pos| grid.topology.level_directions().map(move |side| (pos, side));
    let edges = Vec::from_iter(culprits.copied().take(MOST_MARKED).filter_map(on_level).flat_map(sides));
    outlines::paint_thin(painter, camera, &edges, 2.0, CULPRIT);
    if let Some(place) = view.notice.as_ref().and_then(|notice| notice.place) {
        let radius = (camera.cell_size().x * 1.5).max(14.0);
        painter.circle_stroke(camera.middle(place), radius, Stroke::new(2.5, REFUSED));
    }
    if let Some((pos, keys)) = app.pointer {
        cursor(painter, camera, editor, editor.tools.tool_with(keys), pos);
    }
    if editor.display.overlay == Overlay::Entropy && editor.tools.tool != Tool::Weights {
        legend(ui, painter, "Choice left in open cells", ["none", "most"]);
    }
}

/// Draws nothing where cells are so small that the lines would hide them.
pub fn grid_lines(painter: &Painter, camera: &Camera2d, whole: Bounds) {
    let (topology, Bounds { min, max }) = (camera.projection().topology(), camera.visible_part(whole));
    let stroke = Stroke::new(1.0, Color32::from_black_alpha(70));
    let are_too_many = !topology.is_box() && 3 * Bounds { min, max }.extent().volume() > outlines::MOST_EDGES;
    if camera.spacing() < 5.0 || are_too_many {
        return;
    }
    let lines = if topology.is_box() {
        let columns = (min.x.max(1)..=max.x).map(|x| [Pos::flat(x, min.y), Pos::flat(x, max.y + 1)]);
        let rows = (min.y.max(1)..=max.y).map(|y| [Pos::flat(min.x, y), Pos::flat(max.x + 1, y)]);
        columns.chain(rows).map(|ends| ends.map(|end| camera.corner(end))).collect()
    } else {
        let is_first = |pos: Pos, beyond: Pos| pos < beyond && whole.including(beyond) == whole;
        outlines::segments(camera, &outlines::borders(topology, Bounds { min, max }, is_first))
    };
    outlines::paint_plain(painter, &lines, stroke);
}

fn cursor(painter: &Painter, camera: &Camera2d, editor: &Editor, tool: Tool, pos: Pos) {
    let mut options = editor.tools.options.clone();
    if let Some(&from) = editor.tools.gesture.as_ref().and_then(|stroke| stroke.points.first())
        && (tool, options.weight_brush) == (Tool::Weights, WeightBrush::Gradient)
    {
        outlines::paint(painter, &[[from, pos].map(|pos| camera.middle(pos))], Color32::WHITE);
    }
    if let Some(stamp) = options.stamp.as_ref().filter(|_| tool == Tool::Stamp) {
        let bounds = stamp.bounds(editor.document(), pos, options.orientation);
        return stamp_outline(painter, camera, stamp, options.orientation, bounds);
    }
    brush_outline(painter, camera, pos, options.size_mut(tool).map_or(1, |size| *size));
}

/// A stamp's box. Among staggered cells a turned box is none, so the outline follows the stamp's own cells.
pub fn stamp_outline(painter: &Painter, camera: &Camera2d, stamp: &Template, by: Orientation, bounds: Bounds) {
    let (topology, patch) = (camera.projection().topology(), &stamp.patch);
    if topology.is_box() {
        return outlines::paint(painter, &outlines::of_box(camera, bounds), Color32::WHITE);
    }
    let (turning, own) =
        (patch.turning(topology, by), patch.extent.positions().filter(|&pos| patch.get(pos).is_some()));
    cells_outline(painter, camera, own.map(|pos| topology.sum(bounds.min, turning.pos(pos))));
}

pub fn brush_outline(painter: &Painter, camera: &Camera2d, pos: Pos, size: u32) {
    cells_outline(painter, camera, shapes::disc(camera.projection().topology(), pos, size));
}

fn cells_outline(painter: &Painter, camera: &Camera2d, cells: impl Iterator<Item = Pos>) {
    let edges = outlines::of_cells(camera.projection().topology(), cells.map(|pos| Pos { z: 0, ..pos }));
    outlines::paint(painter, &outlines::segments(camera, &edges), Color32::WHITE);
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
