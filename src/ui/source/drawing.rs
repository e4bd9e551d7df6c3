//! A small box of cells to draw in: level by level from above, and on the faces of its model.

use std::sync::Arc;

use egui::{Color32, Key, Pos2, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use crate::editor::{Command, Tool};
use crate::grid::{Bounds, Extent, Pos, shapes};
use crate::model::Picture;
use crate::render::view3d::Voxels;
use crate::ui::canvas::{REFUSED, VoxelView, outlines};
use crate::ui::widgets::{CellCursor, buttons, fields, pictures};
use crate::ui::{state::AppState, theme::Theme};

/// What is being drawn on, and with what.
pub struct Artwork {
    pub name: &'static str,
    pub picture: Arc<Picture>,
    pub block: Extent,
    pub has_levels: bool,
    pub colour: Color32,
    /// The cells that one click covers, as offsets from the cell under the pointer.
    pub brush: Vec<Pos>,
    /// A cell that an error is about, which gets a ring.
    pub fault: Option<Pos>,
}

pub enum DrawingAction {
    Draw(Vec<Pos>),
    Erase(Vec<Pos>),
    Pick(Pos),
}

#[derive(Default)]
pub struct Drawing {
    level: u32,
    /// The cells of the drag in progress.
    stroke: Vec<Pos>,
    is_abandoned: bool,
    cursor: CellCursor,
    model: VoxelView,
    shown_picture: Option<Arc<Picture>>,
}

impl Drawing {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, art: &Artwork, height: f32) -> Option<DrawingAction> {
        let cells = art.picture.extent().divided(art.block)?;
        self.level = self.level.min(cells.z - 1);
        let erases = app.editor.tools.tool == Tool::Eraser;
        ui.horizontal(|ui| {
            for (tool, word) in [(Tool::Pencil, "Draw"), (Tool::Eraser, "Erase")] {
                let is_on = erases == (tool == Tool::Eraser);
                buttons::for_command(ui, &mut app.editor, Command::Use(tool), |ui| ui.selectable_label(is_on, word));
            }
            if art.has_levels {
                ui.separator();
                ui.weak("Level");
                self.level = fields::level(ui, "Level of the drawing", self.level, cells.z).unwrap_or(self.level);
            }
        });
        let height = (height - 40.0).max(120.0);
        let on_model = if art.has_levels { self.on_model(ui, art, cells, erases, height * 0.58) } else { None };
        let on_level = self.on_level(ui, app, art, cells, if art.has_levels { height * 0.42 } else { height });

        let (held, escapes) = ui.input(|input| (input.pointer.primary_down(), input.key_pressed(Key::Escape)));
        self.is_abandoned = held && (self.is_abandoned || escapes);
        let stroke = if held && !self.is_abandoned { Vec::new() } else { std::mem::take(&mut self.stroke) };
        let action = if erases { DrawingAction::Erase } else { DrawingAction::Draw };
        let drawn = (!stroke.is_empty() && !self.is_abandoned).then_some(stroke).map(action);
        on_model.or(on_level).filter(|&pos| cells.contains(pos)).map(DrawingAction::Pick).or(drawn)
    }

    /// Adds a cell to the stroke if the button is down. Returns whether the cell is picked instead.
    fn extend_stroke(&mut self, ui: &Ui, response: &Response, pos: Pos) -> bool {
        let (picks, pans) = ui.input(|input| (input.modifiers.alt, input.key_down(Key::Space)));
        let is_held = ui.input(|input| input.pointer.primary_down()) && response.is_pointer_button_down_on();
        let is_drawing = is_held || response.clicked_by(egui::PointerButton::Primary);
        if !picks && !pans && is_drawing && self.stroke.last() != Some(&pos) {
            let from = self.stroke.last().copied();
            self.stroke.extend(from.map_or(vec![pos], |from| shapes::line(from, pos).split_off(1)));
        }
        response.secondary_clicked() || (picks && response.clicked())
    }

    fn on_level(&mut self, ui: &mut Ui, app: &mut AppState, art: &Artwork, cells: Extent, height: f32) -> Option<Pos> {
        let z = self.level as i32;
        let texture = app.textures.of(&art.picture, z, || crate::render::level_view(&art.picture, art.block, z));
        let rect = pictures::show(ui, texture, vec2(ui.available_width(), height));
        let response = ui.interact(rect, ui.scope_id().with(art.name), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, art.name));
        let (size, painter) = (rect.size() / vec2(cells.x as f32, cells.y as f32), ui.painter_at(rect.expand(2.0)));
        let rect_of = |pos: Pos| Rect::from_min_size(rect.min + vec2(pos.x as f32, pos.y as f32) * size, size);
        if size.min_elem() >= 9.0 {
            let line = Stroke::new(1.0, Theme::of(ui).weak.gamma_multiply(0.22));
            for x in 1..cells.x as i32 {
                painter.vline(rect_of(Pos::flat(x, 0)).left(), rect.y_range(), line);
            }
            for y in 1..cells.y as i32 {
                painter.hline(rect.x_range(), rect_of(Pos::flat(0, y)).top(), line);
            }
        }

        let cell_at = |point: Pos2| {
            let cell = ((point - rect.min) / size).floor();
            Pos { x: (cell.x as i32).clamp(-1, cells.x as i32), y: (cell.y as i32).clamp(-1, cells.y as i32), z }
        };
        let pos = response.interact_pointer_pos().or(response.hover_pos()).map(cell_at);
        let is_picked = pos.is_some_and(|pos| self.extend_stroke(ui, &response, pos));
        let keyboard = self.cursor.follow(ui, &response, cells, self.level);
        self.stroke.extend(keyboard.filter(|&(_, is_entered)| is_entered).map(|(pos, _)| pos));
        let pos = keyboard.map(|(pos, _)| pos).or(pos);
        let erases = app.editor.tools.tool == Tool::Eraser;
        let brush = if erases { &[Pos::default()] } else { &art.brush[..] };
        let fill = if erases { Theme::of(ui).backdrop } else { art.colour };
        let covered = self.stroke.iter().chain(&pos).flat_map(|&pos| brush.iter().map(move |&offset| pos + offset));
        for pos in covered.filter(|pos| pos.z == z) {
            painter.rect(rect_of(pos), 0.0, fill, Stroke::new(1.0, Color32::WHITE), StrokeKind::Inside);
        }
        if let Some(fault) = art.fault {
            painter.circle_stroke(rect_of(fault).center(), size.x.max(10.0), Stroke::new(2.5, REFUSED));
        }
        pos.filter(|_| is_picked)
    }

    fn on_model(&mut self, ui: &mut Ui, art: &Artwork, cells: Extent, erases: bool, height: f32) -> Option<Pos> {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, format!("{} as a model", art.name)));
        if !self.shown_picture.as_ref().is_some_and(|old| Arc::ptr_eq(old, &art.picture)) {
            let picture = self.shown_picture.insert(art.picture.clone()).clone();
            self.model.set_scene(ui, Box::new(move || Voxels::of_picture(&picture)));
        }
        let painter = ui.painter_at(rect);
        let (camera, is_navigating) = self.model.navigate(ui, &response, cells, art.block);
        painter.rect_filled(rect, 5.0, Theme::of(ui).backdrop);
        let shown = self.model.paint(ui, &painter, camera);
        let stroke = Stroke::new(1.0, Theme::of(ui).accent.gamma_multiply(0.6));
        painter.add(egui::Shape::closed_line(shown.level_corners(self.level as i32).into(), stroke));

        let (origin, shift) = ui.input(|input| (input.pointer.press_origin(), input.modifiers.shift));
        let point = response.interact_pointer_pos().or(response.hover_pos()).filter(|_| !is_navigating);
        let is_filled = |voxel| art.picture.at(voxel).alpha() > 0;
        let pointed = point.and_then(|point| camera.pointed(point, cells.z as i32 - 1, is_filled));
        let pos = match (self.stroke.first(), origin.zip(point)) {
            (Some(&first), Some((from, to))) => Some(first + camera.moved(from, to)),
            (Some(_), None) => None,
            (None, _) => pointed.map(|pointed| if erases || shift { pointed.hit } else { pointed.in_front }),
        };
        let is_picked = pos.is_some_and(|pos| self.extend_stroke(ui, &response, pos));
        self.level = self.stroke.first().map_or(self.level, |first| first.z as u32);
        let brush = if erases { &[] } else { &art.brush[..] };
        for &pos in self.stroke.iter().chain(&pos) {
            let covered = brush.iter().fold(Bounds::at(pos), |bounds, &offset| bounds.including(pos + offset));
            outlines::paint(&painter, &shown.box_edges(covered), Color32::WHITE);
        }
        if let Some(fault) = art.fault {
            outlines::paint(&painter, &shown.box_edges(Bounds::at(fault)), REFUSED);
        }
        pointed.filter(|_| is_picked).map(|pointed| pointed.hit)
    }
}
