//! The 2D view's zoom and pan, which convert between cells and points on the screen.

use egui::emath::GuiRounding;
use egui::{Pos2, Rect, Vec2, vec2};

use crate::grid::{Bounds, Extent, Pos};

pub struct Camera2d {
    viewport: Rect,
    pixels_per_point: f32,
    /// The place, in cells, that is in the middle of the viewport.
    centre: Vec2,
    /// A cell's width in points.
    zoom: f32,
    tile_pixels: Vec2,
    pub level: i32,
    /// Until the artist zooms or pans, the canvas keeps fitting the window.
    pub fits: bool,
    repeats: bool,
}

impl Default for Camera2d {
    fn default() -> Self {
        Self {
            viewport: Rect::ZERO,
            pixels_per_point: 1.0,
            centre: Vec2::ZERO,
            zoom: 1.0,
            tile_pixels: Vec2::splat(1.0),
            level: 0,
            fits: true,
            repeats: false,
        }
    }
}

impl Camera2d {
    /// Call first in each frame, since every conversion depends on the viewport and the canvas's size.
    pub fn frame(&mut self, viewport: Rect, pixels_per_point: f32, size: Extent, block: Extent) {
        let cells = vec2(size.x as f32, size.y as f32);
        (self.viewport, self.pixels_per_point) = (viewport, pixels_per_point);
        self.tile_pixels = vec2(block.x as f32, block.y as f32);
        if self.fits {
            let room = viewport.size() - Vec2::splat(28.0);
            let shown = if self.repeats { cells * 3.0 } else { cells };
            let most = (room / (shown * self.tile_pixels)).min_elem().max(1e-4) * pixels_per_point;
            // Whole pixels keep the art crisp, unless that would waste much of the room.
            let scale = if most.floor() >= most * 0.72 { most.floor() } else { most };
            (self.zoom, self.centre) = (scale * self.tile_pixels.x / pixels_per_point, cells / 2.0);
        }
        self.centre = self.centre.clamp(Vec2::ZERO, cells);
    }

    /// With repeats, fitting takes in a copy of the canvas on each side. Switching them on or off fits anew.
    pub fn set_repeats(&mut self, repeats: bool) {
        self.fits |= std::mem::replace(&mut self.repeats, repeats) != repeats;
    }

    pub fn cell_size(&self) -> Vec2 {
        self.tile_pixels * (self.zoom / self.tile_pixels.x)
    }

    pub fn pixels_per_cell(&self) -> f32 {
        self.zoom * self.pixels_per_point
    }

    fn origin(&self) -> Pos2 {
        (self.viewport.center() - self.centre * self.cell_size()).round_to_pixels(self.pixels_per_point)
    }

    /// A cell's top left corner.
    pub fn corner(&self, pos: Pos) -> Pos2 {
        self.origin() + vec2(pos.x as f32, pos.y as f32) * self.cell_size()
    }

    pub fn cell_rect(&self, pos: Pos) -> Rect {
        self.rect_of(Bounds::at(pos))
    }

    pub fn rect_of(&self, bounds: Bounds) -> Rect {
        Rect::from_min_max(self.corner(bounds.min), self.corner(bounds.max + Pos::flat(1, 1)))
    }

    pub fn pos_at(&self, point: Pos2) -> Pos {
        let cells = ((point - self.origin()) / self.cell_size()).floor();
        Pos { x: cells.x as i32, y: cells.y as i32, z: self.level }
    }

    pub fn visible(&self) -> Bounds {
        Bounds::between(self.pos_at(self.viewport.min), self.pos_at(self.viewport.max))
    }

    pub fn visible_part(&self, whole: Bounds) -> Bounds {
        let visible = self.visible();
        Bounds { min: visible.min.zip(whole.min, i32::max), max: visible.max.zip(whole.max, i32::min) }
    }

    pub fn pan(&mut self, points: Vec2) {
        (self.centre, self.fits) = (self.centre - points / self.cell_size(), false);
    }

    /// Zooms so that the cell under `anchor` does not move.
    pub fn zoom_by(&mut self, factor: f32, anchor: Pos2) {
        let offset = anchor - self.viewport.center();
        let held = self.centre + offset / self.cell_size();
        self.zoom = (self.zoom * factor).clamp(0.05, 64.0 * self.tile_pixels.x.sqrt());
        (self.centre, self.fits) = (held - offset / self.cell_size(), false);
    }
}
