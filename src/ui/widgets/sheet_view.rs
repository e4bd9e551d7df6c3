//! A tile set's sheets, with zoom, on which the caller marks and picks tiles.

use std::sync::Arc;

use egui::emath::{GuiRounding, RectTransform};
use egui::{
    Color32, Mesh, Pos2, Rect, Response, Role, ScrollArea, Sense, Shape, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2,
};
use lucide_icons::Icon;

use crate::grid::{Bounds, Point, Pos, Projection};
use crate::model::{Model, Sheet};
use crate::render::map_palette::map_sheets;
use crate::ui::widgets::{CellCursor, FULL_UV, buttons, layout};
use crate::ui::{state::AppState, theme::Theme, theme::colour32};

/// A tile's width on the screen, in points.
const WIDTHS: std::ops::RangeInclusive<f32> = 8.0..=160.0;
const GAP: f32 = 1.0;

pub struct SheetView {
    find: fn(&Model) -> Vec<Sheet>,
    /// Whether the sheets are maps, whose cells lie as they do on the canvas.
    shows_maps: bool,
    sheets: Option<(Arc<Model>, Arc<Vec<Sheet>>)>,
    /// A tile's width. `None` to fit the sheet to the panel.
    zoom: Option<f32>,
    /// A tile's width as last shown, from which zooming goes on.
    shown_width: f32,
}

/// One sheet as it lies on the screen.
pub struct ShownSheet<'a> {
    pub sheet: &'a Sheet,
    pub response: Response,
    step: Vec2,
    /// For a map whose tiles do not lie side by side. Its picture fills the response.
    projection: Option<Projection>,
    visible: Bounds,
}

impl ShownSheet<'_> {
    /// Marks what is in hand.
    pub fn frame(&self, ui: &Ui, block: Bounds) {
        self.outline(ui, block, Stroke::new(3.5, Theme::of(ui).on_accent));
        self.outline(ui, block, Stroke::new(2.0, Theme::of(ui).accent));
    }

    fn outline(&self, ui: &Ui, block: Bounds, stroke: Stroke) {
        let Some(projection) = self.projection else {
            let rect = self.rect_of(block.min).union(self.rect_of(block.max));
            ui.painter().rect_stroke(rect, 0.0, stroke, StrokeKind::Inside);
            return;
        };
        let (sides, to_screen) = (projection.sides(), self.to_screen(projection));
        for pos in block.positions() {
            let is_outer = |side| block.including(projection.topology().next(pos, side)) != block;
            let point = |end: Point| to_screen * as_pos([0, 1].map(|axis| projection.middle(pos)[axis] + end[axis]));
            let outer = sides.iter().filter(|(side, _)| is_outer(*side));
            ui.painter().extend(outer.map(|(_, ends)| Shape::line_segment(ends.map(point), stroke)));
        }
    }

    fn to_screen(&self, projection: Projection) -> RectTransform {
        RectTransform::from_to(frame_of(self.sheet, projection), self.response.rect)
    }

    pub fn rect_of(&self, place: Pos) -> Rect {
        let corner = self.response.rect.min + vec2(place.x as f32, place.y as f32) * self.step;
        Rect::from_min_size(corner, self.step - Vec2::splat(GAP))
    }

    /// The nearest place, even for a point off the sheet.
    pub fn place_at(&self, point: Pos2) -> Pos {
        let place = self.projection.map(|own| {
            let pixel = self.to_screen(own).inverse() * point;
            own.pos_at([pixel.x, pixel.y].map(f64::from))
        });
        let steps = ((point - self.response.rect.min) / self.step).floor();
        let place = place.unwrap_or(Pos::flat(steps.x as i32, steps.y as i32));
        place.zip(Pos::default(), i32::max).zip(Bounds::of(self.sheet.tiles.extent).max, i32::min)
    }

    /// The tiles in view, with their names.
    pub fn visible_tiles(&self) -> impl Iterator<Item = (Pos, &String)> {
        self.visible.positions().filter_map(|place| Some((place, self.sheet.tiles.get(place)?)))
    }
}

/// The place on a sheet that the pointer or the keyboard is at, and the place where a drag began.
pub struct Pointed {
    pub pressed: Pos,
    pub place: Pos,
}

impl Pointed {
    /// Outlines the place too.
    pub fn on(ui: &Ui, shown: &ShownSheet, cursor: &mut CellCursor) -> Option<Self> {
        let response = &shown.response;
        let keyboard = cursor.follow(ui, response, shown.sheet.tiles.extent, 0);
        let pointed = response.interact_pointer_pos().or(response.hover_pos()).map(|point| shown.place_at(point));
        let place = keyboard.map(|(place, _)| place).or(pointed)?;
        shown.outline(ui, Bounds::at(place), Stroke::new(1.0, Theme::of(ui).text));
        let origin = ui.input(|input| input.pointer.press_origin()).filter(|_| response.dragged());
        Some(Self { pressed: origin.map_or(place, |origin| shown.place_at(origin)), place })
    }
}

impl Default for SheetView {
    fn default() -> Self {
        Self::of(|model| model.source.tile_set().map(|set| set.sheets_of_all_tiles()).unwrap_or_default())
    }
}

impl SheetView {
    /// A view of other sheets than the tile set's own.
    pub fn of(find: fn(&Model) -> Vec<Sheet>) -> Self {
        Self { find, shows_maps: false, sheets: None, zoom: None, shown_width: 0.0 }
    }

    pub fn of_maps() -> Self {
        Self { shows_maps: true, ..Self::of(map_sheets) }
    }

    pub fn sheets(&mut self, model: &Arc<Model>) -> Arc<Vec<Sheet>> {
        self.sheets.take_if(|(old, _)| !Arc::ptr_eq(old, model));
        self.sheets.get_or_insert_with(|| (model.clone(), Arc::new((self.find)(model)))).1.clone()
    }

    /// For a layout that runs from the right. `name` tells these buttons from those of another view.
    pub fn zoom_buttons(&mut self, ui: &mut Ui, name: &str) {
        ui.spacing_mut().item_spacing.x = 1.0;
        for (icon, verb, about, factor) in [
            (Icon::Scan, "Fit", "Fit the sheet to the panel.", None),
            (Icon::ZoomIn, "Enlarge", "Enlarge the sheet. So does the wheel with Ctrl.", Some(1.5)),
            (Icon::ZoomOut, "Shrink", "Shrink the sheet.", Some(1.0 / 1.5)),
        ] {
            if buttons::icon(ui, icon, 22.0, &format!("{verb} {name}"), about) {
                self.zoom = factor.map(|factor| self.shown_width * factor);
            }
        }
    }

    /// `each` is called for every sheet, once its tiles are drawn. `name` is what a screen reader calls a sheet.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        app: &mut AppState,
        name: &str,
        mut each: impl FnMut(&mut Ui, &mut AppState, &ShownSheet),
    ) {
        let sheets = self.sheets(&app.editor.document().model);
        let pinch = ui.input(|input| input.zoom_delta());
        if pinch != 1.0 && ui.rect_contains_pointer(ui.available_rect_before_wrap()) {
            self.zoom = Some(self.shown_width * pinch);
        }
        let tiles = &app.editor.document().model.tiles;
        let projection = (self.shows_maps && !tiles.lie_side_by_side()).then(|| tiles.projection());
        let columns = |sheet: &Sheet| {
            projection.map_or(sheet.tiles.extent.x as f32, |own| frame_of(sheet, own).width() / own.size()[0] as f32)
        };
        // A map is of most use whole, and a slanted one is wide.
        let least = if projection.is_some() { *WIDTHS.start() } else { 17.0 };
        let fitting =
            ((ui.available_width() - 2.0) / sheets.iter().map(columns).fold(1.0, f32::max)).clamp(least, 72.0);
        self.shown_width = self.zoom.unwrap_or(fitting).clamp(*WIDTHS.start(), *WIDTHS.end());
        ScrollArea::both().id_salt(name).auto_shrink(false).min_scrolled_height(48.0).show(ui, |ui| {
            for sheet in sheets.iter() {
                if sheets.len() > 1 {
                    layout::heading(ui, &sheet.name);
                }
                let shown = match projection {
                    Some(projection) => draw_projected(ui, app, sheet, projection, self.shown_width),
                    None => draw(ui, app, sheet, self.shown_width),
                };
                let label = if sheets.len() > 1 { format!("{name}: {}", sheet.name) } else { name.into() };
                shown.response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, &label));
                each(ui, app, &shown);
            }
        });
    }
}

fn as_pos(pixel: Point) -> Pos2 {
    pixel.map(|at| at as f32).into()
}

/// The pixels that a map's picture shows.
fn frame_of(sheet: &Sheet, projection: Projection) -> Rect {
    let [first, _, last, _] = projection.frame(Bounds::of(sheet.tiles.extent)).corners().map(as_pos);
    Rect::from_min_max(first, last)
}

fn draw_projected<'a>(
    ui: &mut Ui,
    app: &mut AppState,
    sheet: &'a Sheet,
    projection: Projection,
    width: f32,
) -> ShownSheet<'a> {
    let size = frame_of(sheet, projection).size() * width / projection.size()[0] as f32;
    let (rect, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
    ui.painter().image(app.textures.picture(&sheet.picture).id, rect, FULL_UV, Color32::WHITE);
    let (step, visible) = (Vec2::splat(width), Bounds::of(sheet.tiles.extent));
    ShownSheet { sheet, response, step, projection: Some(projection), visible }
}

/// Only the tiles in view are drawn, as one mesh. A place without a tile of the set is dimmed.
fn draw<'a>(ui: &mut Ui, app: &mut AppState, sheet: &'a Sheet, width: f32) -> ShownSheet<'a> {
    let as_vec = |[x, y]: [u32; 2]| vec2(x as f32, y as f32);
    let (tile, places) = (as_vec(sheet.atlas.tile_size), sheet.tiles.extent);
    let step = (tile * width / tile.x).floor().max(Vec2::splat(4.0)).round_to_pixels(ui.pixels_per_point());
    let (rect, response) = ui.allocate_exact_size(step * as_vec([places.x, places.y]), Sense::click_and_drag());
    let mut shown = ShownSheet { sheet, response, step, projection: None, visible: Bounds::at(Pos::default()) };
    if !ui.is_rect_visible(rect) {
        return shown;
    }
    shown.visible = Bounds::between(shown.place_at(ui.clip_rect().min), shown.place_at(ui.clip_rect().max));
    let (mut mesh, whole) = (Mesh::with_texture(app.textures.picture(&sheet.picture).id), as_vec(sheet.picture.size()));
    for place in shown.visible.positions() {
        // A little way in, so that no pixel of the next tile bleeds over.
        let pixels = Rect::from_min_size(as_vec(sheet.atlas.corner(place)).to_pos2(), tile).shrink(0.05);
        let uv = Rect::from_min_max((pixels.min.to_vec2() / whole).to_pos2(), (pixels.max.to_vec2() / whole).to_pos2());
        let tint = if sheet.tiles.get(place).is_some() { Color32::WHITE } else { Color32::from_white_alpha(50) };
        mesh.add_rect_with_uv(shown.rect_of(place), uv, tint);
    }
    ui.painter().rect_filled(
        rect.with_max_x(rect.right() - GAP).with_max_y(rect.bottom() - GAP),
        0.0,
        colour32(Theme::of(ui).chequer[1]),
    );
    ui.painter().add(mesh);
    shown
}
