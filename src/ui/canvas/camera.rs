//! The 2D view's zoom and pan, which convert between cells and points on the screen.

use egui::emath::GuiRounding;
use egui::{Pos2, Rect, Vec2};

use crate::grid::{Bounds, Direction, Extent, PixelBox, Point, Pos, Projection};

pub struct Camera2d {
    viewport: Rect,
    pixels_per_point: f32,
    /// The place that is in the middle of the viewport, in sizes of a cell's box.
    centre: Vec2,
    /// A cell's width in points.
    zoom: f32,
    tile_pixels: Vec2,
    projection: Projection,
    /// As [`Projection::sides`], by [`Direction::index`].
    sides: [[Point; 2]; Direction::COUNT],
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
            projection: Projection::orthogonal([1; 2]),
            sides: Default::default(),
            level: 0,
            fits: true,
            repeats: false,
        }
    }
}

impl Camera2d {
    /// Call first in each frame, since every conversion depends on the viewport and the canvas's size.
    pub fn frame(&mut self, viewport: Rect, pixels_per_point: f32, size: Extent, projection: Projection) {
        (self.viewport, self.pixels_per_point, self.projection) = (viewport, pixels_per_point, projection);
        self.tile_pixels = projection.size().map(|length| length as f32).into();
        projection.sides().into_iter().for_each(|(side, ends)| self.sides[side.index()] = ends);
        let [first, _, last, _] = projection.frame(Bounds::of(size)).corners().map(|corner| self.in_cells(corner));
        let cells = last - first;
        if self.fits {
            let room = viewport.size() - Vec2::splat(28.0);
            let shown = if self.repeats { cells * 3.0 } else { cells };
            let most = (room / (shown * self.tile_pixels)).min_elem().max(1e-4) * pixels_per_point;
            // Whole pixels keep the art crisp, unless that would waste much of the room.
            let scale = if most.floor() >= most * 0.72 { most.floor() } else { most };
            (self.zoom, self.centre) = (scale * self.tile_pixels.x / pixels_per_point, first + cells / 2.0);
        }
        self.centre = self.centre.clamp(first, last);
    }

    /// With repeats, fitting takes in a copy of the canvas on each side. Switching them on or off fits anew.
    pub fn set_repeats(&mut self, repeats: bool) {
        self.fits |= std::mem::replace(&mut self.repeats, repeats) != repeats;
    }

    pub fn projection(&self) -> Projection {
        self.projection
    }

    /// The size of a cell's box.
    pub fn cell_size(&self) -> Vec2 {
        self.tile_pixels * (self.zoom / self.tile_pixels.x)
    }

    pub fn pixels_per_cell(&self) -> f32 {
        self.zoom * self.pixels_per_point
    }

    /// How many of the map's pixels one of the screen's shows.
    pub fn step(&self) -> f64 {
        f64::from(self.tile_pixels.x / self.pixels_per_cell())
    }

    /// About how many points there are between the middles of neighbours.
    pub fn spacing(&self) -> f32 {
        self.cell_size().min_elem().min(self.projection.cell_area().sqrt() as f32 * self.zoom / self.tile_pixels.x)
    }

    fn in_cells(&self, pixel: Point) -> Vec2 {
        [0, 1].map(|axis| (pixel[axis] / f64::from(self.tile_pixels[axis])) as f32).into()
    }

    fn origin(&self) -> Pos2 {
        (self.viewport.center() - self.centre * self.cell_size()).round_to_pixels(self.pixels_per_point)
    }

    /// Where a place on the drawn map is on the screen.
    pub fn point(&self, pixel: Point) -> Pos2 {
        self.origin() + self.in_cells(pixel) * self.cell_size()
    }

    fn pixel_at(&self, point: Pos2) -> Point {
        let cells = (point - self.origin()) / self.cell_size();
        [0, 1].map(|axis| f64::from(cells[axis]) * f64::from(self.tile_pixels[axis]))
    }

    /// Where a cell's column and row begin.
    pub fn corner(&self, pos: Pos) -> Pos2 {
        self.point(self.projection.vertex(pos))
    }

    pub fn middle(&self, pos: Pos) -> Pos2 {
        self.point(self.projection.middle(pos))
    }

    /// The two ends of one of a cell's sides.
    pub fn edge(&self, pos: Pos, side: Direction) -> [Pos2; 2] {
        let middle = self.projection.middle(pos);
        self.sides[side.index()].map(|end| self.point([middle[0] + end[0], middle[1] + end[1]]))
    }

    /// The largest square about the middle of a cell that lies more or less within it.
    pub fn cell_rect(&self, pos: Pos) -> Rect {
        let share = if self.projection.has_diamonds() { 0.7 } else { 0.85 };
        let size = if self.projection.is_orthogonal() { self.cell_size() } else { Vec2::splat(self.spacing() * share) };
        Rect::from_center_size(self.middle(pos), size)
    }

    pub fn rect_of_pixels(&self, pixels: PixelBox) -> Rect {
        let [first, _, last, _] = pixels.corners();
        Rect::from_min_max(self.point(first), self.point(last))
    }

    /// The smallest box round some cells.
    pub fn rect_of(&self, bounds: Bounds) -> Rect {
        self.rect_of_pixels(self.projection.frame(bounds))
    }

    pub fn pos_at(&self, point: Pos2) -> Pos {
        Pos { z: self.level, ..self.projection.pos_at(self.pixel_at(point)) }
    }

    pub fn visible_pixels(&self) -> PixelBox {
        PixelBox::around([self.viewport.min, self.viewport.max].map(|corner| self.pixel_at(corner)).into_iter())
    }

    /// Columns and rows that hold every cell in view.
    pub fn visible(&self) -> Bounds {
        if self.projection.is_orthogonal() {
            return Bounds::between(self.pos_at(self.viewport.min), self.pos_at(self.viewport.max));
        }
        let Bounds { min, max } = self.projection.cover(self.visible_pixels());
        Bounds { min: Pos { z: self.level, ..min }, max: Pos { z: self.level, ..max } }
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
