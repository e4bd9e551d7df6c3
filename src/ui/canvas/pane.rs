//! A part of the window that shows cells, flat or as a model: its cameras, and the pointer and keys on it.

use egui::{CursorIcon, Event, Key, PointerButton, Popup, Pos2, Response, Ui};

use crate::editor::{Editor, Keys, Levels, Tool, Zoom};
use crate::grid::{Direction, Grid, Pos, Projection};
use crate::render::view3d::Space;
use crate::ui::canvas::camera::Camera2d;
use crate::ui::canvas::voxel_view::{Camera3d, VoxelView};
use crate::ui::widgets::CellCursor;

/// The cells that a pane shows, and how.
pub struct Shown {
    pub grid: Grid,
    pub projection: Projection,
    pub space: Space,
    pub levels: Levels,
}

/// The cell of a model that a click at a point acts on.
pub type Target = fn(&Camera3d, &Editor, Pos2, Keys) -> Option<Pos>;

#[derive(Default)]
pub struct Pane {
    pub camera: Camera2d,
    /// Set while the cells show as a 3D model.
    pub camera_3d: Option<Camera3d>,
    /// The point and cell at which a drag on the model began. The drag stays on that cell's level.
    pressed: (Pos2, Pos),
    /// A click that closes a menu must not paint as well.
    had_popup: bool,
    cursor: CellCursor,
}

fn keys_of(modifiers: egui::Modifiers) -> Keys {
    Keys { shift: modifiers.shift, alt: modifiers.alt }
}

impl Pane {
    /// Where a cell's middle is on the screen. On the model, this is the middle of the cell's top.
    pub fn point_of(&self, pos: Pos) -> Pos2 {
        self.camera_3d.map_or(self.camera.middle(pos), |camera| camera.middle(pos, Direction::Up))
    }

    /// Where a cell's lowest corner is on the screen.
    pub fn corner(&self, pos: Pos) -> Pos2 {
        self.camera_3d.map_or_else(|| self.camera.corner(pos), |camera| camera.corner(pos))
    }

    /// Returns whether the pointer is moving the camera, and so must not paint.
    pub fn move_camera(
        &mut self,
        ui: &Ui,
        response: &Response,
        model: &mut VoxelView,
        Shown { grid, projection, space, levels }: Shown,
        zoom: Option<Zoom>,
    ) -> bool {
        let factor = match zoom {
            Some(Zoom::In) => 2.0,
            Some(Zoom::Out) => 0.5,
            _ => 1.0,
        };
        if zoom == Some(Zoom::Fit) {
            (self.camera.fits, model.orbit.zoom, model.orbit.focus) = (true, 1.0, [0.0; 3]);
        }
        if levels.shows_model(grid.topology) {
            model.orbit.zoom = (model.orbit.zoom * factor).clamp(0.25, 200.0);
            let (camera, is_navigating) = model.navigate(ui, response, space);
            self.camera_3d = Some(camera);
            return is_navigating;
        }
        (self.camera_3d, self.camera.level) = (None, levels.level as i32);
        self.camera.frame(response.rect, ui.pixels_per_point(), grid.extent, projection);
        if factor != 1.0 {
            self.camera.zoom_by(factor, response.rect.center());
        }
        self.pan_and_zoom(ui, response)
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

    pub fn pos_at(&self, editor: &Editor, target: Target, point: Pos2, keys: Keys) -> Option<Pos> {
        match (&self.camera_3d, self.pressed) {
            (None, _) => Some(self.camera.pos_at(point)),
            (Some(camera), (from, first)) if editor.tools.gesture.is_some() => Some(camera.dragged(first, from, point)),
            (Some(camera), _) => target(camera, editor, point, keys),
        }
    }

    /// Hands every pointer event of the frame to the tools, so that a quick stroke keeps its shape. Returns the cell
    /// that the pointer is over, which may lie outside the grid.
    pub fn follow_pointer(
        &mut self,
        ui: &Ui,
        editor: &mut Editor,
        response: &Response,
        is_navigating: bool,
        target: Target,
    ) -> Option<(Pos, Keys)> {
        let may_paint = !is_navigating && !self.had_popup;
        for event in ui.input(|input| input.events.clone()) {
            match event {
                Event::PointerButton { button: PointerButton::Primary, pressed: true, pos, modifiers } => {
                    let is_on_top = ui.ctx().layer_id_at(pos).is_none_or(|layer| layer == ui.layer_id());
                    let is_press = may_paint && is_on_top && response.rect.contains(pos);
                    if is_press && let Some(cell) = self.pos_at(editor, target, pos, keys_of(modifiers)) {
                        self.pressed = (pos, cell);
                        editor.press(cell, keys_of(modifiers));
                    }
                }
                Event::PointerButton { button: PointerButton::Primary, .. } => editor.release(),
                Event::WindowFocused(false) => editor.release(),
                Event::PointerMoved(pos) if editor.tools.gesture.is_some() => {
                    if let Some(cell) = self.pos_at(editor, target, pos, Keys::default()) {
                        editor.drag(cell);
                    }
                }
                _ => {}
            }
        }
        let keys = keys_of(ui.input(|input| input.modifiers));
        Some((self.pos_at(editor, target, response.hover_pos().filter(|_| may_paint)?, keys)?, keys))
    }

    /// Returns the cursor's cell while the pane has the keyboard.
    pub fn follow_keys(&mut self, ui: &Ui, editor: &mut Editor, response: &Response) -> Option<Pos> {
        let (pos, is_entered) = self.cursor.follow(ui, response, editor.size_in_hand(), editor.levels().level)?;
        // A line or a box takes one Enter for each end.
        let has_two_ends = matches!(editor.tools.tool, Tool::Line | Tool::Rectangle | Tool::SelectBox | Tool::Lasso);
        if !is_entered {
            editor.drag(pos);
        } else if editor.tools.gesture.is_some() {
            editor.release();
        } else {
            editor.press(pos, Keys::default());
            if !has_two_ends {
                editor.release();
            }
        }
        Some(pos)
    }

    /// Call after the pane's own menus.
    pub fn end_frame(&mut self, ui: &Ui) {
        self.had_popup = Popup::is_any_open(ui.ctx());
    }
}
