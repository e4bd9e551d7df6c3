//! Voxels or meshes in a part of the window, with a camera to orbit, pan and zoom.

use std::sync::Arc;

use egui::{Color32, CursorIcon, Key, Painter, PointerButton, Pos2, Rect, Response, Shape, Stroke, Ui, vec2};
use glam::Vec3;

use crate::editor::{MakeSolid, VoxelRenderer};
use crate::grid::{Bounds, Direction, Extent, Pos};
use crate::model::{TileId, Tiles};
use crate::render::view3d::{self, Orbit, Projection, Space};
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
    space: Space,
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

    pub fn set_scene(&mut self, ui: &Ui, scene: MakeSolid) {
        self.renderer(ui).set_scene(scene);
    }

    pub fn set_preview(&mut self, ui: &Ui, preview: Option<MakeSolid>) {
        self.renderer(ui).set_preview(preview);
    }

    /// Orbits, pans and zooms by the pointer. Returns the camera, and whether the pointer is moving the camera.
    pub fn navigate(&mut self, ui: &Ui, response: &Response, space: Space) -> (Camera3d, bool) {
        let (rect, pixels_per_point) = (response.rect, ui.pixels_per_point());
        let size = <[f32; 2]>::from(rect.size() * pixels_per_point).map(|side| side.round().clamp(1.0, 4096.0) as u32);
        let project = |orbit: &Orbit| orbit.project(space.world(), size);
        let camera = |orbit: &Orbit| Camera3d { rect, pixels_per_point, projection: project(orbit), space };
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

    fn point(&self, place: Vec3) -> Pos2 {
        let [x, y, _] = self.projection.pixel(place.into());
        self.rect.min + vec2(x, y) / self.pixels_per_point
    }

    /// Where the line of sight through a point meets the floor.
    fn on_floor(&self, point: Pos2) -> Vec3 {
        glam::Vec2::from(self.projection.on_plane(self.pixel(point), 0.0)).extend(0.0)
    }

    /// A cell's lowest corner at the back left.
    pub fn corner(&self, pos: Pos) -> Pos2 {
        self.point(self.space.around(Bounds::at(pos))[0])
    }

    /// The middle of one side of a cell.
    pub fn middle(&self, pos: Pos, side: Direction) -> Pos2 {
        let [own, next] = [pos, self.space.topology.next(pos, side)].map(|pos| self.space.floor(pos));
        self.point((own + next + Vec3::Z * self.space.pitch.z) / 2.0)
    }

    /// The cells under a point, or the floor's cell where nothing is in the way. Levels above `top` are ignored.
    /// `is_filled` is asked about voxels, and `tile_at` about cells with meshes, as for [`view3d::pick_mesh`].
    pub fn pointed(
        &self,
        point: Pos2,
        top: i32,
        tiles: &Tiles,
        is_filled: impl Fn(Pos) -> bool,
        tile_at: impl Fn(Pos) -> Option<Option<TileId>>,
    ) -> Option<PointedCells> {
        let (shown, pixel) = (Extent { z: top as u32 + 1, ..self.space.cells }, self.pixel(point));
        let struck = if tiles.meshes().is_some() {
            view3d::pick_mesh(tiles, &self.space, (&self.projection, pixel), |pos| {
                shown.contains(pos).then(|| tile_at(pos))?
            })
        } else {
            let block = Extent::from(self.space.pitch.to_array().map(|own| own as u32));
            let struck = view3d::cast(&self.projection, pixel, shown.times(block), is_filled);
            struck.map(|struck| [struck.voxel, struck.voxel + struck.side.step()].map(|voxel| voxel.divided(block)))
        };
        let [hit, in_front] = struck.unwrap_or_else(|| [self.space.cell_at(self.on_floor(point)); 2]);
        shown
            .contains(hit)
            .then_some(PointedCells { hit, in_front: if shown.contains(in_front) { in_front } else { hit } })
    }

    /// The cell that a drag from `first` has reached, on the same level.
    pub fn dragged(&self, first: Pos, from: Pos2, to: Pos2) -> Pos {
        let reach = self.space.pitch * 4096.0;
        let moved = (self.on_floor(to) - self.on_floor(from)).clamp(-reach, reach);
        Pos { z: first.z, ..self.space.cell_at(self.space.floor(first) + moved) }
    }

    /// The edges of a single cell, or of the box round several.
    pub fn box_edges(&self, bounds: Bounds) -> Vec<[Pos2; 2]> {
        let [least, most] = self.space.around(bounds);
        let floor = match bounds.extent() {
            Extent { x: 1, y: 1, .. } => self.cell_outline(bounds.min),
            _ => rectangle(least, most).into(),
        };
        let up = Vec3::Z * (most.z - least.z);
        let sides = floor.iter().zip(floor.iter().cycle().skip(1));
        let edges = sides.flat_map(|(&a, &b)| [[a, b], [a + up, b + up], [a, a + up]]);
        edges.map(|ends| ends.map(|end| self.point(end))).collect()
    }

    fn cell_outline(&self, pos: Pos) -> Vec<Vec3> {
        self.space.corners().into_iter().map(|corner| self.space.floor(pos) + corner).collect()
    }

    /// The corners of the plane that level `z` stands on.
    pub fn level_corners(&self, z: i32) -> [Pos2; 4] {
        let [least, most] = self.space.around(Bounds::of(self.space.cells));
        rectangle(least.with_z(z as f32 * self.space.pitch.z), most).map(|corner| self.point(corner))
    }

    fn paint_floor(&self, painter: &Painter, theme: Theme) {
        const MOST_HEXAGONS: usize = 2500;
        let (stroke, floor) = (Stroke::new(1.0, theme.line), Extent { z: 1, ..self.space.cells });
        painter.add(Shape::convex_polygon(self.level_corners(0).into(), colour32(theme.chequer[0]), stroke));
        let every = (8.0 / (self.projection.pixels_per_voxel * self.space.pitch.x)).ceil().max(1.0) as usize;
        if self.space.topology.is_hex() {
            let outline = |pos| Vec::from_iter(self.cell_outline(pos).into_iter().map(|corner| self.point(corner)));
            let cells =
                floor.positions().take(if every == 1 && floor.volume() <= MOST_HEXAGONS { usize::MAX } else { 0 });
            return painter.extend(cells.map(|pos| Shape::closed_line(outline(pos), stroke)));
        }
        let [width, depth, _] = floor.axes();
        let across = (0..width).step_by(every).map(|x| [Pos::flat(x, 0), Pos::flat(x, depth)]);
        let lines = across.chain((0..depth).step_by(every).map(|y| [Pos::flat(0, y), Pos::flat(width, y)]));
        painter.extend(lines.map(|ends| Shape::line_segment(ends.map(|end| self.corner(end)), stroke)));
    }
}

/// At the height of the least corner.
fn rectangle(least: Vec3, most: Vec3) -> [Vec3; 4] {
    [least, least.with_x(most.x), most.with_z(least.z), least.with_y(most.y)]
}
