//! The canvas: the picture, what lies over it, and the pointer.

mod camera;
mod level;
mod marks;
mod surface;

use egui::{CursorIcon, Event, Key, PointerButton, Popup, Response, Role, Sense, Ui, WidgetInfo};

pub use surface::SHADE;

use super::{Desk, side_panel, widgets};
use crate::editor::{Editor, Keys, Phase, Tool, Zoom, steering};
use crate::grid::Pos;
use camera::Camera;
use surface::Surface;

#[derive(Default)]
pub struct CanvasView {
    pub camera: Camera,
    surface: Surface,
    /// The cell that the open context menu is about.
    menu_at: Option<Pos>,
    /// A click that closes a menu must not paint as well.
    had_popup: bool,
}

fn keys_of(modifiers: egui::Modifiers) -> Keys {
    Keys { shift: modifiers.shift, alt: modifiers.alt }
}

impl CanvasView {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (viewport, response) = ui.allocate_exact_size(ui.available_size(), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "The output"));
        let zoom = desk.editor.zoom.take();
        self.camera.fits |= zoom == Some(Zoom::Fit);
        self.camera.frame(viewport, ui.pixels_per_point(), desk.editor.document());
        match zoom {
            Some(Zoom::In) => self.camera.zoom_by(2.0, viewport.center()),
            Some(Zoom::Out) => self.camera.zoom_by(0.5, viewport.center()),
            _ => {}
        }
        let is_panning = self.navigate(ui, &response);
        self.follow_pointer(ui, desk, &response, !is_panning && !self.had_popup);
        self.context_menu(desk, &response);
        self.had_popup = Popup::is_any_open(ui.ctx());

        let painter = ui.painter_at(viewport);
        self.surface.paint(ui, &painter, &self.camera, &desk.editor);
        level::paint(&painter, &self.camera, &desk.editor, desk.pointer.map(|(pos, _)| pos));
        marks::paint(ui, &painter, &self.camera, desk);
    }

    /// Returns whether the pointer is for panning just now.
    fn navigate(&mut self, ui: &Ui, response: &Response) -> bool {
        let (space, middle, scroll, pinch) = ui.input(|input| {
            (input.key_down(Key::Space), input.pointer.middle_down(), input.smooth_scroll_delta, input.zoom_delta())
        });
        if (space || middle) && response.dragged() {
            self.camera.pan(response.drag_delta());
        }
        if let Some(pointer) = response.hover_pos() {
            let factor = pinch * (scroll.y / 150.0).exp();
            (factor != 1.0).then(|| self.camera.zoom_by(factor, pointer));
            (scroll.x != 0.0).then(|| self.camera.pan(egui::vec2(scroll.x, 0.0)));
            ui.ctx().set_cursor_icon(if space || middle { CursorIcon::Grab } else { CursorIcon::Crosshair });
        }
        space || middle
    }

    /// Goes by the events, not by where the pointer ended up, so that a quick stroke keeps its shape.
    fn follow_pointer(&self, ui: &Ui, desk: &mut Desk, response: &Response, may_paint: bool) {
        let editor = &mut desk.editor;
        for event in ui.input(|input| input.events.clone()) {
            match event {
                Event::PointerButton { button: PointerButton::Primary, pressed: true, pos, modifiers } => {
                    let is_on_top = ui.ctx().layer_id_at(pos).is_none_or(|layer| layer == ui.layer_id());
                    if may_paint && is_on_top && response.rect.contains(pos) {
                        editor.press(self.camera.pos_at(pos), keys_of(modifiers));
                    }
                }
                Event::PointerButton { button: PointerButton::Primary, .. } | Event::WindowFocused(false) => {
                    editor.release()
                }
                Event::PointerMoved(pos) => editor.drag(self.camera.pos_at(pos)),
                _ => {}
            }
        }
        let Some(pos) = response.hover_pos().map(|point| self.camera.pos_at(point)).filter(|_| may_paint) else {
            return;
        };
        let (grid, keys) = (editor.document().grid(), keys_of(ui.input(|input| input.modifiers)));
        let is_on_canvas = editor.document().size.contains(pos) || (editor.shows_repeats && grid.cell(pos).is_some());
        if is_on_canvas {
            desk.hover.cell = grid.cell(pos).map(|cell| grid.pos(cell));
            desk.hover.subject = editor.subject_at(pos).filter(|_| editor.tool == Tool::Exclude);
        }
        desk.pointer =
            (is_on_canvas || editor.tool == Tool::Stamp || editor.gesture().is_some()).then_some((pos, keys));
    }

    fn context_menu(&mut self, desk: &mut Desk, response: &Response) {
        if response.secondary_clicked() {
            self.menu_at = desk.pointer.and(desk.hover.cell);
        }
        let Some(pos) = self.menu_at else { return };
        let menu = response.context_menu(|ui| {
            ui.set_width(230.0);
            object_items(ui, &mut desk.editor, pos);
            widgets::note(ui, format!("Possible at {pos}. Click one to paint it."));
            side_panel::possible_tiles(ui, desk, pos);
            let document = desk.editor.document().clone();
            let mut subjects: Vec<_> =
                [false, true].into_iter().filter_map(|as_pattern| document.subject_at(pos, as_pattern)).collect();
            subjects.dedup();
            for subject in subjects {
                let button = ui.button(format!("Exclude {}", document.model.label(subject)));
                desk.hover.subject = button.hovered().then_some(subject).or(desk.hover.subject);
                button.clicked().then(|| desk.editor.edit(steering::exclude(&document, vec![subject], true)));
            }
        });
        self.menu_at.take_if(|_| menu.is_none());
    }
}

fn object_items(ui: &mut Ui, editor: &mut Editor, pos: Pos) {
    let objects = editor.document().objects.clone();
    let Some(object) = objects.index_at(pos).map(|index| objects.placed[index]) else { return };
    let verb = if object.pinned { "Unpin and reroll" } else { "Reroll" };
    if ui.button(format!("{verb} this {}", objects.name(object.kind))).clicked() {
        editor.change_objects(Phase::Final, "reroll object", move |objects| objects.reroll_at(pos));
    }
    ui.separator();
}
