//! Voxels in a part of the window, with a camera to orbit, pan and zoom.

use std::sync::Arc;

use egui::{Color32, CursorIcon, Key, Painter, PointerButton, Pos2, Rect, Response, Shape, Stroke, Ui, Vec2, vec2};

use crate::editor::{MakeVoxels, VoxelRenderer};
use crate::grid::{Bounds, Direction, Extent, Pos};
use crate::render::view3d::{self, Orbit, Projection};
use crate::ui::canvas::overlays::outlines;
use crate::ui::theme::{Theme, colour32};
use crate::ui::{textures, widgets::FULL_UV};

/// The cell under the pointer, and the one in front of the face that shows.
#[derive(Clone, Copy)]
pub struct PointedCells {
    pub hit: Pos,
    pub in_front: Pos,
}

/// One frame's camera, which converts between cells and points on the screen.
#[derive(Clone, Copy)]
pub struct Camera3d {
    rect: Rect,
    pixels_per_point: f32,
    projection: Projection,
    cells: Extent,
    block: Extent,
}

#[derive(Default)]
pub struct VoxelView {
    pub orbit: Orbit,
    renderer: Option<VoxelRenderer>,
    requested: Option<Projection>,
    /// The latest picture, and the projection that it was drawn with, which may be a frame behind.
    picture: Option<(egui::TextureHandle, Projection)>,
}

impl VoxelView {
    fn renderer(&mut self, ui: &Ui) -> &VoxelRenderer {
        let ctx = ui.ctx().clone();
        self.renderer.get_or_insert_with(|| VoxelRenderer::start(Arc::new(move || ctx.request_repaint())))
    }

    pub fn set_scene(&mut self, ui: &Ui, scene: MakeVoxels) {
        self.renderer(ui).set_scene(scene);
    }

    pub fn set_preview(&mut self, ui: &Ui, preview: Option<MakeVoxels>) {
        self.renderer(ui).set_preview(preview);
    }

    /// Orbits, pans and zooms by the pointer. Returns the camera, and whether the pointer is moving the camera.
    pub fn navigate(&mut self, ui: &Ui, response: &Response, cells: Extent, block: Extent) -> (Camera3d, bool) {
        let (rect, pixels_per_point) = (response.rect, ui.pixels_per_point());
        let size = <[f32; 2]>::from(rect.size() * pixels_per_point).map(|side| side.round().clamp(1.0, 4096.0) as u32);
        let project = |orbit: &Orbit| orbit.project(cells.times(block), size);
        let camera = |orbit: &Orbit| Camera3d { rect, pixels_per_point, projection: project(orbit), cells, block };
        let pans = ui.input(|input| input.key_down(Key::Space) || input.pointer.middle_down());
        let (scroll, pinch) = ui.input(|input| (input.smooth_scroll_delta, input.zoom_delta()));
        let (before, moved) = (camera(&self.orbit), response.drag_delta());
        let orbits = response.dragged_by(PointerButton::Secondary);
        if pans {
            self.orbit.pan(&before.projection, (moved * pixels_per_point).into());
        } else if orbits {
            self.orbit.turn(-moved.x / 130.0, moved.y / 130.0);
        }
        if let Some(pointer) = response.hover_pos() {
            let factor = pinch * (scroll.y / 200.0).exp();
            if factor != 1.0 {
                self.orbit.zoom_by(factor, &before.projection, before.pixel(pointer));
            }
            self.orbit.turn(-scroll.x / 200.0, 0.0);
            ui.ctx().set_cursor_icon(if pans || orbits { CursorIcon::Grab } else { CursorIcon::Crosshair });
        }
        (camera(&self.orbit), pans || orbits)
    }

    /// Draws the floor and the voxels. Returns the camera of the picture shown, so that marks line up with the picture.
    pub fn paint(&mut self, ui: &Ui, painter: &Painter, camera: Camera3d) -> Camera3d {
        if self.requested.replace(camera.projection) != self.requested {
            self.renderer(ui).set_camera(camera.projection);
        }
        if let Some((picture, projection)) = self.renderer(ui).finished() {
            let old = self.picture.take().map(|(texture, _)| texture);
            self.picture = Some((textures::refill(ui.ctx(), old, &picture, egui::TextureOptions::LINEAR), projection));
        }
        let shown = self.picture.as_ref().filter(|(_, projection)| projection.size == camera.projection.size);
        let camera = Camera3d { projection: shown.map_or(camera.projection, |&(_, projection)| projection), ..camera };
        camera.paint_floor(painter, Theme::of(ui));
        if let Some((texture, _)) = &self.picture {
            let rect = Rect::from_center_size(camera.rect.center(), texture.size_vec2() / camera.pixels_per_point);
            painter.image(texture.id(), rect, FULL_UV, Color32::WHITE);
        }
        camera
    }
}

impl Camera3d {
    fn pixel(&self, point: Pos2) -> [f32; 2] {
        ((point - self.rect.min) * self.pixels_per_point).into()
    }

    /// A cell's lowest corner at the back left.
    pub fn corner(&self, pos: Pos) -> Pos2 {
        let [x, y, _] = self.projection.pixel(pos.times(self.block).axes().map(|at| at as f32));
        self.rect.min + vec2(x, y) / self.pixels_per_point
    }

    /// The middle of one side of a cell.
    #[allow(dead_code, reason = "for the tests")]
    pub fn middle(&self, pos: Pos, side: Direction) -> Pos2 {
        let half = |step: Pos| (self.corner(pos + step) - self.corner(pos)) / 2.0;
        self.corner(pos) + half(Pos::from([1; 3])) + half(side.step())
    }

    /// The cells under a point, or the floor's cell where no voxel is in the way. Levels above `top` are ignored.
    pub fn pointed(&self, point: Pos2, top: i32, is_filled: impl Fn(Pos) -> bool) -> Option<PointedCells> {
        let shown = Extent { z: top as u32 + 1, ..self.cells };
        let Some(struck) = view3d::cast(&self.projection, self.pixel(point), shown.times(self.block), is_filled) else {
            let [x, y] = self.projection.on_plane(self.pixel(point), 0.0).map(|at| at.floor() as i32);
            let hit = Pos::flat(x, y).divided(self.block);
            return shown.contains(hit).then_some(PointedCells { hit, in_front: hit });
        };
        let [hit, in_front] = [struck.voxel, struck.voxel + struck.side.step()].map(|voxel| voxel.divided(self.block));
        Some(PointedCells { hit, in_front: if shown.contains(in_front) { in_front } else { hit } })
    }

    /// How many cells the pointer has moved, measured along a level.
    pub fn moved(&self, from: Pos2, to: Pos2) -> Pos {
        let [from, to] = [from, to].map(|point| Vec2::from(self.projection.on_plane(self.pixel(point), 0.0)));
        let cells = (to - from) / vec2(self.block.x as f32, self.block.y as f32);
        let [x, y] = [cells.x, cells.y].map(|count| count.round().clamp(-4096.0, 4096.0) as i32);
        Pos::flat(x, y)
    }

    pub fn box_edges(&self, bounds: Bounds) -> Vec<[Pos2; 2]> {
        outlines::box_edges(bounds, &|pos| self.corner(pos))
    }

    /// The corners of the plane that level `z` stands on.
    pub fn level_corners(&self, z: i32) -> [Pos2; 4] {
        let [x, y, _] = self.cells.axes();
        [(0, 0), (x, 0), (x, y), (0, y)].map(|(x, y)| self.corner(Pos { x, y, z }))
    }

    fn paint_floor(&self, painter: &Painter, theme: Theme) {
        let (stroke, [width, depth, _]) = (Stroke::new(1.0, theme.line), self.cells.axes());
        painter.add(Shape::convex_polygon(self.level_corners(0).into(), colour32(theme.chequer[0]), stroke));
        let every = (8.0 / (self.projection.pixels_per_voxel * self.block.x as f32)).ceil().max(1.0) as usize;
        let across = (0..width).step_by(every).map(|x| [Pos::flat(x, 0), Pos::flat(x, depth)]);
        let lines = across.chain((0..depth).step_by(every).map(|y| [Pos::flat(0, y), Pos::flat(width, y)]));
        painter.extend(lines.map(|ends| Shape::line_segment(ends.map(|end| self.corner(end)), stroke)));
    }
}
