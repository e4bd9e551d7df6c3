//! Shows the canvas in 2D or 3D, and hands the pointer and keys to the editor's tools.

use egui::{CursorIcon, Event, Key, Margin, Panel, PointerButton, Popup, Pos2, Response, Role, Sense, Ui, WidgetInfo};

use crate::document::subject_at;
use crate::editor::{Editor, Keys, Tool, Zoom};
use crate::grid::{Direction, Pos};
use crate::ui::canvas::camera::Camera2d;
use crate::ui::canvas::view_2d::Canvas2d;
use crate::ui::canvas::view_3d::{self, Canvas3d};
use crate::ui::canvas::voxel_view::Camera3d;
use crate::ui::canvas::{context_menu, guides, level_bar, marks};
use crate::ui::{state::AppState, theme::Theme, widgets::CellCursor};

#[derive(Default)]
pub struct CanvasView {
    camera: Camera2d,
    canvas_2d: Canvas2d,
    canvas_3d: Canvas3d,
    /// Set while the canvas shows as a 3D model.
    camera_3d: Option<Camera3d>,
    /// The point and cell at which a drag on the model began. The drag stays on that cell's level.
    pressed: (Pos2, Pos),
    /// The cell that the open context menu is about.
    menu_at: Option<Pos>,
    /// A click that closes a menu must not paint as well.
    had_popup: bool,
    cursor: CellCursor,
}

fn keys_of(modifiers: egui::Modifiers) -> Keys {
    Keys { shift: modifiers.shift, alt: modifiers.alt }
}

impl CanvasView {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        if app.editor.document().topology().has_levels() {
            let frame = egui::Frame::new().fill(Theme::of(ui).panel).inner_margin(Margin::symmetric(10, 4));
            Panel::top("levels").frame(frame).show(ui, |ui| level_bar::show(ui, &mut app.editor));
        }
        // The panels on both sides are resized by their edges.
        let viewport = ui.available_rect_before_wrap().shrink2(egui::vec2(5.0, 0.0));
        let response = ui.allocate_rect(viewport, Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "The output"));
        let is_navigating = self.move_camera(ui, &response, &mut app.editor);
        self.follow_pointer(ui, app, &response, !is_navigating && !self.had_popup);
        self.follow_keys(ui, app, &response);
        self.context_menu(app, &response);
        self.had_popup = Popup::is_any_open(ui.ctx());

        let painter = ui.painter_at(viewport);
        if let Some(camera) = self.camera_3d {
            return self.canvas_3d.paint(ui, &painter, camera, app);
        }
        self.canvas_2d.paint(ui, &painter, &self.camera, &app.editor);
        guides::paint(&painter, &self.camera, &app.editor, app.pointer.map(|(pos, _)| pos));
        marks::paint(ui, &painter, &self.camera, app);
    }

    /// Where a cell's middle is on the screen. On the model, this is the middle of the cell's top.
    #[allow(dead_code, reason = "for the tests")]
    pub fn point_of(&self, pos: Pos) -> Pos2 {
        self.camera_3d.map_or(self.camera.cell_rect(pos).center(), |camera| camera.middle(pos, Direction::Up))
    }

    /// Returns whether the pointer is moving the camera, and so must not paint.
    fn move_camera(&mut self, ui: &Ui, response: &Response, editor: &mut Editor) -> bool {
        let (zoom, model, document) = (editor.display.zoom.take(), &mut self.canvas_3d.view, editor.document());
        let factor = match zoom {
            Some(Zoom::In) => 2.0,
            Some(Zoom::Out) => 0.5,
            _ => 1.0,
        };
        if zoom == Some(Zoom::Fit) {
            (self.camera.fits, model.orbit.zoom, model.orbit.focus) = (true, 1.0, [0.0; 3]);
        }
        if editor.display.levels.shows_model(document) {
            model.orbit.zoom = (model.orbit.zoom * factor).clamp(0.25, 200.0);
            let (camera, is_navigating) = model.navigate(ui, response, document.size(), document.tiles().block());
            self.camera_3d = Some(camera);
            return is_navigating;
        }
        (self.camera_3d, self.camera.level) = (None, editor.display.levels.level as i32);
        self.camera.frame(response.rect, ui.pixels_per_point(), document);
        if factor != 1.0 {
            self.camera.zoom_by(factor, response.rect.center());
        }
        self.pan_and_zoom(ui, response)
    }

    fn pos_at(&self, editor: &Editor, point: Pos2, keys: Keys) -> Option<Pos> {
        match (&self.camera_3d, self.pressed) {
            (None, _) => Some(self.camera.pos_at(point)),
            (Some(camera), (from, first)) if editor.tools.gesture.is_some() => Some(first + camera.moved(from, point)),
            (Some(camera), _) => view_3d::target_cell(camera, editor, point, keys),
        }
    }

    /// Returns whether the pointer is panning.
    fn pan_and_zoom(&mut self, ui: &Ui, response: &Response) -> bool {
        let pans = ui.input(|input| input.key_down(Key::Space) || input.pointer.middle_down());
        let (scroll, pinch) = ui.input(|input| (input.smooth_scroll_delta, input.zoom_delta()));
        if pans && response.dragged() {
            self.camera.pan(response.drag_delta());
        }
        if let Some(pointer) = response.hover_pos() {
            let factor = pinch * (scroll.y / 150.0).exp();
            if factor != 1.0 {
                self.camera.zoom_by(factor, pointer);
            }
            if scroll.x != 0.0 {
                self.camera.pan(egui::vec2(scroll.x, 0.0));
            }
            ui.ctx().set_cursor_icon(if pans { CursorIcon::Grab } else { CursorIcon::Crosshair });
        }
        pans
    }

    /// Follows every pointer event of the frame, so that a quick stroke keeps its shape.
    fn follow_pointer(&mut self, ui: &Ui, app: &mut AppState, response: &Response, may_paint: bool) {
        let editor = &mut app.editor;
        for event in ui.input(|input| input.events.clone()) {
            match event {
                Event::PointerButton { button: PointerButton::Primary, pressed: true, pos, modifiers } => {
                    let is_on_top = ui.ctx().layer_id_at(pos).is_none_or(|layer| layer == ui.layer_id());
                    let is_press = may_paint && is_on_top && response.rect.contains(pos);
                    if is_press && let Some(cell) = self.pos_at(editor, pos, keys_of(modifiers)) {
                        self.pressed = (pos, cell);
                        editor.press(cell, keys_of(modifiers));
                    }
                }
                Event::PointerButton { button: PointerButton::Primary, .. } => editor.release(),
                Event::WindowFocused(false) => editor.release(),
                Event::PointerMoved(pos) if editor.tools.gesture.is_some() => {
                    if let Some(cell) = self.pos_at(editor, pos, Keys::default()) {
                        editor.drag(cell);
                    }
                }
                _ => {}
            }
        }
        let (grid, keys) = (editor.document().grid(), keys_of(ui.input(|input| input.modifiers)));
        let point = response.hover_pos().filter(|_| may_paint);
        let Some(pos) = point.and_then(|point| self.pos_at(editor, point, keys)) else { return };
        let is_on_canvas = grid.extent.contains(pos) || (editor.display.shows_repeats && grid.cell(pos).is_some());
        if is_on_canvas {
            app.hover.cell = grid.cell(pos).map(|cell| grid.pos(cell));
            app.hover.subject = subject_at(editor.document(), pos, editor.tools.options.exclude_patterns)
                .filter(|_| editor.tools.tool == Tool::Exclude);
        }
        let reaches_outside = editor.tools.tool == Tool::Stamp || editor.tools.gesture.is_some();
        app.pointer = (is_on_canvas || reaches_outside).then_some((pos, keys));
    }

    fn follow_keys(&mut self, ui: &Ui, app: &mut AppState, response: &Response) {
        let (editor, keys) = (&mut app.editor, Keys::default());
        let cursor = self.cursor.follow(ui, response, editor.document().size(), editor.display.levels.level);
        let Some((pos, is_entered)) = cursor else { return };
        // A line or a box takes one Enter for each end.
        let has_two_ends = matches!(editor.tools.tool, Tool::Line | Tool::Rectangle | Tool::SelectBox | Tool::Lasso);
        if !is_entered {
            editor.drag(pos);
        } else if editor.tools.gesture.is_some() {
            editor.release();
        } else {
            editor.press(pos, keys);
            if !has_two_ends {
                editor.release();
            }
        }
        (app.hover.cell, app.pointer) = (Some(pos), Some((pos, keys)));
    }

    fn context_menu(&mut self, app: &mut AppState, response: &Response) {
        if response.secondary_clicked() {
            self.menu_at = app.pointer.and(app.hover.cell);
        }
        let Some(pos) = self.menu_at else { return };
        if response.context_menu(|ui| context_menu::show(ui, app, pos)).is_none() {
            self.menu_at = None;
        }
    }
}
