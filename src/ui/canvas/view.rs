//! Shows the canvas in 2D or 3D, and hands the pointer and keys to the editor's tools.

use egui::{Pos2, Response, Role, Sense, Ui, WidgetInfo};

use crate::document::subject_at;
use crate::editor::{Keys, Tool, Zoom};
use crate::grid::Pos;
use crate::render::view3d::Space;
use crate::ui::canvas::overlays::box_handles::BoxHandles;
use crate::ui::canvas::overlays::{guides, marks, objects};
use crate::ui::canvas::pane::{Pane, Shown};
use crate::ui::canvas::view_2d::Canvas2d;
use crate::ui::canvas::view_3d::{self, Canvas3d};
use crate::ui::canvas::{context_menu, level_bar};
use crate::ui::state::AppState;

#[derive(Default)]
pub struct CanvasView {
    pane: Pane,
    canvas_2d: Canvas2d,
    canvas_3d: Canvas3d,
    /// The cell that the open context menu is about.
    menu_at: Option<Pos>,
    handles: BoxHandles,
}

impl CanvasView {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        level_bar::above(ui, &mut app.editor);
        // The panels on both sides are resized by their edges.
        let viewport = ui.available_rect_before_wrap().shrink2(egui::vec2(5.0, 0.0));
        let response = ui.allocate_rect(viewport, Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "The output"));
        let zoom = app.editor.display.zoom.take();
        let is_navigating = self.move_camera(ui, &response, app, zoom);
        let is_on_handle = self.handles.follow_pointer(ui, viewport, &mut app.editor, &|pos| self.pane.corner(pos));
        self.follow_pointer(ui, app, &response, is_navigating || is_on_handle);
        if let Some(pos) = self.pane.follow_keys(ui, &mut app.editor, &response) {
            (app.hover.cell, app.pointer) = (Some(pos), Some((pos, Keys::default())));
        }
        self.context_menu(app, &response);
        self.pane.end_frame(ui);
        self.paint(ui, &response, app);
        self.handles.paint(&ui.painter_at(viewport), &app.editor, &|pos| self.pane.corner(pos));
    }

    /// The output to look at, while the tools work on a surface.
    pub fn show_only(&mut self, ui: &mut Ui, app: &mut AppState) {
        let response = ui.allocate_rect(ui.available_rect_before_wrap(), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "The output"));
        self.move_camera(ui, &response, app, response.double_clicked().then_some(Zoom::Fit));
        self.paint(ui, &response, app);
        let about = "The wheel zooms, and a double click shows it all. Press Done to paint on the output.";
        response.on_hover_cursor(egui::CursorIcon::Default).on_hover_text(about);
    }

    fn paint(&mut self, ui: &Ui, response: &Response, app: &mut AppState) {
        let (painter, camera) = (ui.painter_at(response.rect), &self.pane.camera);
        if let Some(camera) = self.pane.camera_3d {
            return self.canvas_3d.paint(ui, &painter, camera, app);
        }
        self.canvas_2d.paint(ui, &painter, camera, &app.editor);
        guides::paint(&painter, camera, &app.editor);
        objects::paint(&painter, camera, app);
        marks::paint(ui, &painter, camera, app);
    }

    #[allow(dead_code, reason = "for the tests")]
    pub fn point_of(&self, pos: Pos) -> Pos2 {
        self.pane.point_of(pos)
    }

    /// Returns whether the pointer is moving the camera, and so must not paint.
    fn move_camera(&mut self, ui: &Ui, response: &Response, app: &AppState, zoom: Option<Zoom>) -> bool {
        let (document, levels) = (app.editor.document(), app.editor.display.levels);
        let projection = document.tiles().projection();
        let space = Space::of(document.tiles(), document.size());
        let shown = Shown { grid: document.grid(), projection, space, levels };
        self.pane.camera.set_repeats(app.editor.display.repeats(document));
        self.pane.move_camera(ui, response, &mut self.canvas_3d.view, shown, zoom)
    }

    fn follow_pointer(&mut self, ui: &Ui, app: &mut AppState, response: &Response, is_navigating: bool) {
        let editor = &mut app.editor;
        let hovered = self.pane.follow_pointer(ui, editor, response, is_navigating, view_3d::target_cell);
        let (Some((pos, keys)), grid) = (hovered, editor.document().grid()) else { return };
        let is_on_canvas = grid.extent.contains(pos) || (editor.display.shows_repeats && grid.cell(pos).is_some());
        if is_on_canvas {
            app.hover.cell = grid.cell(pos).map(|cell| grid.pos(cell));
            app.hover.subject = subject_at(editor.document(), pos, editor.tools.options.exclude_patterns)
                .filter(|_| editor.tools.tool == Tool::Exclude);
        }
        let reaches_outside = editor.tools.tool == Tool::Stamp || editor.tools.gesture.is_some();
        app.pointer = (is_on_canvas || reaches_outside).then_some((pos, keys));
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
