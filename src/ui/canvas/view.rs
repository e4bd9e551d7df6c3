//! The canvas: the picture, what lies over it, and the pointer.

use egui::{
    CursorIcon, Event, Frame, Key, Margin, Panel, PointerButton, Popup, Pos2, Response, Role, Sense, Ui, WidgetInfo,
};

use crate::editor::{Editor, Keys, Tool, Zoom};
use crate::grid::Pos;
use crate::ui::canvas::camera::Camera;
use crate::ui::canvas::view_2d::Surface;
use crate::ui::canvas::view_3d::{self, ModelCanvas};
use crate::ui::canvas::voxel_view::Lens;
use crate::ui::canvas::{context_menu, guides, level_bar, marks};
use crate::ui::state::Desk;
use crate::ui::theme::Tokens;
use crate::ui::widgets::focus::CellCursor;

#[derive(Default)]
pub struct CanvasView {
    camera: Camera,
    surface: Surface,
    model: ModelCanvas,
    /// While the canvas shows as a model.
    lens: Option<Lens>,
    /// Where a drag on the model began. It stays on that cell's level.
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
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if desk.editor.document().is_solid() {
            let frame = Frame::new().fill(Tokens::of(ui).panel).inner_margin(Margin::symmetric(10, 4));
            Panel::top("levels").frame(frame).show(ui, |ui| level_bar::show(ui, &mut desk.editor));
        }
        // The panels on both sides are resized by their edges.
        let viewport = ui.available_rect_before_wrap().shrink2(egui::vec2(5.0, 0.0));
        let response = ui.allocate_rect(viewport, Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "The output"));
        let is_navigating = self.move_camera(ui, &response, &mut desk.editor);
        self.follow_pointer(ui, desk, &response, !is_navigating && !self.had_popup);
        self.follow_keys(ui, desk, &response);
        self.context_menu(desk, &response);
        self.had_popup = Popup::is_any_open(ui.ctx());

        let painter = ui.painter_at(viewport);
        if let Some(lens) = self.lens {
            return self.model.paint(ui, &painter, lens, desk);
        }
        self.surface.paint(ui, &painter, &self.camera, &desk.editor);
        guides::paint(&painter, &self.camera, &desk.editor, desk.pointer.map(|(pos, _)| pos));
        marks::paint(ui, &painter, &self.camera, desk);
    }

    /// Where the middle of a cell, or on the model that of its top, is on the screen.
    #[cfg(feature = "internals")]
    pub fn point_of(&self, pos: Pos) -> Pos2 {
        self.lens.map_or(self.camera.cell_rect(pos).center(), |lens| lens.middle(pos, crate::grid::Direction::Up))
    }

    /// Returns whether the pointer is for that just now.
    fn move_camera(&mut self, ui: &Ui, response: &Response, editor: &mut Editor) -> bool {
        let (zoom, orbit, document) = (editor.zoom.take(), &mut self.model.view.orbit, editor.document());
        let factor = match zoom {
            Some(Zoom::In) => Some(2.0),
            Some(Zoom::Out) => Some(0.5),
            _ => None,
        };
        if zoom == Some(Zoom::Fit) {
            (self.camera.fits, orbit.zoom, orbit.focus) = (true, 1.0, [0.0; 3]);
        }
        if editor.shows_model() {
            orbit.zoom = (orbit.zoom * factor.unwrap_or(1.0)).clamp(0.25, 200.0);
            let (lens, is_navigating) = self.model.view.navigate(ui, response, document.size, document.tiles().block());
            self.lens = Some(lens);
            return is_navigating;
        }
        (self.lens, self.camera.level) = (None, editor.sight.level as i32);
        self.camera.frame(response.rect, ui.pixels_per_point(), document);
        if let Some(factor) = factor {
            self.camera.zoom_by(factor, response.rect.center());
        }
        self.navigate(ui, response)
    }

    fn pos_at(&self, editor: &Editor, point: Pos2, keys: Keys) -> Option<Pos> {
        match (&self.lens, self.pressed) {
            (None, _) => Some(self.camera.pos_at(point)),
            (Some(lens), (from, first)) if editor.gesture().is_some() => Some(first + lens.moved(from, point)),
            (Some(lens), _) => view_3d::target(lens, editor, point, keys),
        }
    }

    /// Returns whether the pointer is for panning just now.
    fn navigate(&mut self, ui: &Ui, response: &Response) -> bool {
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

    /// Goes by the events, not by where the pointer ended up, so that a quick stroke keeps its shape.
    fn follow_pointer(&mut self, ui: &Ui, desk: &mut Desk, response: &Response, may_paint: bool) {
        let editor = &mut desk.editor;
        for event in ui.input(|input| input.events.clone()) {
            match event {
                Event::PointerButton { button: PointerButton::Primary, pressed: true, pos, modifiers } => {
                    let is_on_top = ui.ctx().layer_id_at(pos).is_none_or(|layer| layer == ui.layer_id());
                    if may_paint
                        && is_on_top
                        && response.rect.contains(pos)
                        && let Some(cell) = self.pos_at(editor, pos, keys_of(modifiers))
                    {
                        self.pressed = (pos, cell);
                        editor.press(cell, keys_of(modifiers));
                    }
                }
                Event::PointerButton { button: PointerButton::Primary, .. } | Event::WindowFocused(false) => {
                    editor.release()
                }
                Event::PointerMoved(pos) if editor.gesture().is_some() => {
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
        let is_on_canvas = editor.document().size.contains(pos) || (editor.shows_repeats && grid.cell(pos).is_some());
        if is_on_canvas {
            desk.hover.cell = grid.cell(pos).map(|cell| grid.pos(cell));
            desk.hover.subject = editor.subject_at(pos).filter(|_| editor.tool == Tool::Exclude);
        }
        desk.pointer =
            (is_on_canvas || editor.tool == Tool::Stamp || editor.gesture().is_some()).then_some((pos, keys));
    }

    fn follow_keys(&mut self, ui: &Ui, desk: &mut Desk, response: &Response) {
        let (editor, keys) = (&mut desk.editor, Keys::default());
        let Some((pos, enters)) = self.cursor.follow(ui, response, editor.document().size, editor.sight.level) else {
            return;
        };
        // A line or a box takes one Enter for each end.
        let has_two_ends = matches!(editor.tool, Tool::Line | Tool::Rectangle | Tool::SelectBox | Tool::Lasso);
        match (enters, editor.gesture().is_some()) {
            (true, false) => {
                editor.press(pos, keys);
                if !has_two_ends {
                    editor.release();
                }
            }
            (true, true) => editor.release(),
            (false, _) => editor.drag(pos),
        }
        (desk.hover.cell, desk.pointer) = (Some(pos), Some((pos, keys)));
    }

    fn context_menu(&mut self, desk: &mut Desk, response: &Response) {
        if response.secondary_clicked() {
            self.menu_at = desk.pointer.and(desk.hover.cell);
        }
        let Some(pos) = self.menu_at else { return };
        if response.context_menu(|ui| context_menu::show(ui, desk, pos)).is_none() {
            self.menu_at = None;
        }
    }
}
