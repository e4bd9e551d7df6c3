//! The outlines of sets of cells, and lines that show on any art.

use egui::{Color32, Painter, Pos2, Rect, Shape, Stroke};

use crate::grid::{Bounds, Direction, Extent, Pos, Topology};
use crate::ui::canvas::camera::Camera2d;

/// One side of a cell.
pub type Edge = (Pos, Direction);

/// More would slow the window down.
pub const MOST_EDGES: usize = 40_000;

/// The edges between cells inside and outside.
pub fn around(topology: Topology, region: Bounds, is_inside: impl Fn(Pos) -> bool) -> Vec<Edge> {
    borders(topology, region, |pos, beyond| {
        is_inside(pos) && !(region.including(beyond) == region && is_inside(beyond))
    })
}

/// The edges round a few cells.
pub fn of_cells(topology: Topology, cells: impl IntoIterator<Item = Pos>) -> Vec<Edge> {
    let cells = rustc_hash::FxHashSet::from_iter(cells);
    let edges = cells.iter().flat_map(|&pos| topology.level_directions().map(move |side| (pos, side)));
    edges.filter(|&(pos, side)| !cells.contains(&topology.next(pos, side))).take(MOST_EDGES).collect()
}

/// The edges between a cell and its neighbour for which `ends(cell, neighbour)` is true.
pub fn borders(topology: Topology, region: Bounds, ends: impl Fn(Pos, Pos) -> bool) -> Vec<Edge> {
    let edges = region.positions().flat_map(|pos| topology.level_directions().map(move |side| (pos, side)));
    edges.filter(|&(pos, side)| ends(pos, topology.next(pos, side))).take(MOST_EDGES).collect()
}

/// The outline of a box of cells. That of staggered cells follows them, unless they are too small to make out.
pub fn of_box(camera: &Camera2d, bounds: Bounds) -> Vec<[Pos2; 2]> {
    let (topology, Bounds { min, max }) = (camera.projection().topology(), bounds);
    let ring = |corners: [Pos2; 4]| (0..4).map(|at| [corners[at], corners[(at + 1) % 4]]).collect();
    if topology.is_box() {
        let corners = [(min.x, min.y), (max.x + 1, min.y), (max.x + 1, max.y + 1), (min.x, max.y + 1)];
        return ring(corners.map(|(x, y)| camera.corner(Pos::flat(x, y))));
    }
    if camera.spacing() < 3.0 {
        let rect = camera.rect_of(bounds);
        return ring([rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom()]);
    }
    let seen = camera.visible_part(Bounds { min: Pos { z: camera.level, ..min }, max: Pos { z: camera.level, ..max } });
    let rows = [min.y, max.y].into_iter().flat_map(|y| (seen.min.x..=seen.max.x).map(move |x| Pos { x, y, ..min }));
    let columns = [min.x, max.x].into_iter().flat_map(|x| (seen.min.y..=seen.max.y).map(move |y| Pos { x, y, ..min }));
    let rim = std::collections::BTreeSet::from_iter(rows.chain(columns));
    let edges = rim.into_iter().flat_map(|pos| topology.level_directions().map(move |side| (pos, side)));
    let outer = edges.filter(|&(pos, side)| bounds.including(topology.next(pos, side)) != bounds);
    outer.map(|(pos, side)| camera.edge(pos, side)).collect()
}

pub fn segments(camera: &Camera2d, edges: &[Edge]) -> Vec<[Pos2; 2]> {
    edges.iter().map(|&(pos, side)| camera.edge(pos, side)).collect()
}

/// Draws edges between cells. Upright ones make one mesh, since there may be thousands.
pub fn paint_thin(painter: &Painter, camera: &Camera2d, edges: &[Edge], width: f32, colour: Color32) {
    if !camera.projection().is_orthogonal() {
        return paint_plain(painter, &segments(camera, edges), Stroke::new(width, colour));
    }
    let mut mesh = egui::Mesh::default();
    for [from, to] in segments(camera, edges) {
        mesh.add_colored_rect(Rect::from_two_pos(from, to).expand(width / 2.0), colour);
    }
    painter.add(mesh);
}

pub fn paint_plain(painter: &Painter, segments: &[[Pos2; 2]], stroke: Stroke) {
    painter.extend(segments.iter().map(|&segment| Shape::line_segment(segment, stroke)));
}

/// The line round a canvas or a surface, which goes under its picture.
pub fn paint_rim(painter: &Painter, camera: &Camera2d, whole: Bounds, colour: Color32) {
    if camera.projection().is_orthogonal() {
        painter.rect_stroke(camera.rect_of(whole), 0.0, (1.0, colour), egui::StrokeKind::Outside);
    } else {
        paint_plain(painter, &of_box(camera, whole), Stroke::new(2.0, colour));
    }
}

/// A box's twelve edges. `corner` says where a cell's lowest corner is on the screen.
pub fn box_edges(bounds: Bounds, corner: &dyn Fn(Pos) -> Pos2) -> Vec<[Pos2; 2]> {
    let corner = |ends: Pos| corner(bounds.min + ends.times(bounds.extent()));
    let steps = [Direction::East, Direction::South, Direction::Up].map(Direction::step);
    let edges = Extent::from([2; 3]).positions().flat_map(|from| steps.map(|step| (from, from + step)));
    edges.filter(|(_, to)| !to.axes().contains(&2)).map(|(from, to)| [corner(from), corner(to)]).collect()
}

/// Draws lines with a dark edge, so that they show on any art.
pub fn paint(painter: &Painter, segments: &[[Pos2; 2]], colour: Color32) {
    for stroke in [Stroke::new(3.0, Color32::from_black_alpha(150)), Stroke::new(1.3, colour)] {
        paint_plain(painter, segments, stroke);
    }
}
