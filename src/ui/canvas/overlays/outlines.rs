//! The outlines of sets of cells, and lines that show on any art.

use egui::{Color32, Painter, Pos2, Rect, Stroke};

use crate::grid::{Bounds, Direction, Extent, Pos};
use crate::ui::canvas::camera::Camera2d;

/// The edges between cells inside and outside, as pairs of corners.
pub fn around(region: Bounds, is_inside: impl Fn(Pos) -> bool) -> Vec<[Pos; 2]> {
    borders(region, |pos, beyond| is_inside(pos) && !(region.including(beyond) == region && is_inside(beyond)))
}

/// The edges between a cell and its neighbour for which `ends(cell, neighbour)` is true.
pub fn borders(region: Bounds, ends: impl Fn(Pos, Pos) -> bool) -> Vec<[Pos; 2]> {
    const MOST: usize = 40_000;
    let (right, down) = (Pos::flat(1, 0), Pos::flat(0, 1));
    let sides = |pos: Pos| {
        [
            (pos - down, [pos, pos + right]),
            (pos - right, [pos, pos + down]),
            (pos + down, [pos + down, pos + down + right]),
            (pos + right, [pos + right, pos + right + down]),
        ]
    };
    let ends = &ends;
    let edges = |pos| sides(pos).into_iter().filter(move |&(beyond, _)| ends(pos, beyond)).map(|(_, edge)| edge);
    region.positions().flat_map(edges).take(MOST).collect()
}

/// Draws edges between cells as one mesh, since there may be thousands.
pub fn paint_thin(painter: &Painter, camera: &Camera2d, edges: &[[Pos; 2]], width: f32, colour: Color32) {
    let mut mesh = egui::Mesh::default();
    for &[from, to] in edges {
        mesh.add_colored_rect(Rect::from_two_pos(camera.corner(from), camera.corner(to)).expand(width / 2.0), colour);
    }
    painter.add(mesh);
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
        painter.extend(segments.iter().map(|&segment| egui::Shape::line_segment(segment, stroke)));
    }
}
