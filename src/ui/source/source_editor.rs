//! Edit source: what goes where in the middle of the window while a sample or a tile set is being changed.

use egui::{CentralPanel, Frame, Label, Margin, Panel, Pos2, RichText, Ui};
use lucide_icons::Icon;

use crate::editor::{Command, Editor, Stage};
use crate::grid::Pos;
use crate::model::Surface;
use crate::ui::canvas::{CanvasView, SurfaceView};
use crate::ui::source::{surface_bar, tile_set::TileSetEditor};
use crate::ui::widgets::{buttons, layout, pictures};
use crate::ui::{state::AppState, theme::Theme};

/// From this width on, a page of rules shares the middle of the window with the canvas.
const WIDE: f32 = 700.0;

#[derive(Default)]
pub struct SourceEditor {
    tile_set: TileSetEditor,
    surface: SurfaceView,
    /// The output in the side panel. Its camera is its own, so that the canvas keeps its zoom.
    preview: CanvasView,
    /// The middle of the window is too narrow for both a page and the canvas.
    is_narrow: bool,
}

impl SourceEditor {
    /// Call before any panel is shown, since the tools and the menus depend on the surface.
    pub fn open_surface(&mut self, editor: &mut Editor) {
        let surface = match editor.document().source().sample() {
            _ if editor.display.stage != Stage::Sample => None,
            Some(_) => Some(Surface::Picture),
            None => self.tile_set.surface(editor),
        };
        editor.show_surface(surface);
    }

    /// Whether the output has left the middle of the window, and is to be shown with [`Self::output_aside`].
    pub fn moves_output_aside(&self, editor: &Editor) -> bool {
        editor.display.stage == Stage::Sample && (editor.surface.is_some() || self.is_narrow)
    }

    /// `room_below` is left for the source's settings.
    pub fn output_aside(&mut self, ui: &mut Ui, app: &mut AppState, canvas: &mut CanvasView, room_below: f32) {
        layout::heading_with(ui, "Output preview", |_| {});
        let height = (ui.available_height() - room_below).clamp(120.0, ui.available_width().max(120.0) * 1.25);
        let frame = Frame::new().fill(Theme::of(ui).backdrop).corner_radius(5);
        let panel = Panel::top("output aside").resizable(false).show_separator_line(false).exact_size(height);
        panel.frame(frame).show(ui, |ui| match app.editor.surface {
            Some(_) => self.preview.show_only(ui, app),
            None => canvas.show(ui, app),
        });
        // Advice comes and goes with the strokes, so above the surface it would move the drawing under the pointer.
        let (editor, theme) = (&app.editor, Theme::of(ui));
        let mut advice = editor.view.rule_report.advice.iter().map(|advice| &advice.message);
        if let Some(message) =
            advice.find(|own| editor.surface.is_some() && !editor.messages.dismissed_advice.contains(own))
        {
            ui.horizontal(|ui| {
                pictures::icon(ui, Icon::TriangleAlert, theme.warning);
                ui.add(Label::new(RichText::new(message).size(12.5)).truncate());
            });
        }
    }

    /// `advice` shows what is wrong with the source.
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, canvas: &mut CanvasView, advice: fn(&mut Ui, &mut Editor)) {
        let frame = Frame::new().fill(Theme::of(ui).panel).inner_margin(Margin::symmetric(10, 6));
        let (width, is_aside) = (ui.available_width(), self.moves_output_aside(&app.editor));
        if std::mem::replace(&mut self.is_narrow, width < WIDE) != self.is_narrow {
            ui.ctx().request_repaint();
        }
        let is_tile_set = app.editor.document().source().tile_set().is_some();
        Panel::top("source bar").resizable(false).frame(frame).show(ui, |ui| {
            if is_tile_set {
                return self.tile_set.bar(ui, app);
            }
            surface_bar::size_row(ui, &mut app.editor, |ui, editor| {
                buttons::command_as(ui, editor, Command::Show(Stage::Canvas), "Done");
                ui.add_space(10.0);
            });
            surface_bar::palette(ui, &mut app.editor);
        });
        if app.editor.surface.is_some() {
            self.surface.show(ui, app);
        } else if is_aside {
            advice(ui, &mut app.editor);
            CentralPanel::no_frame().frame(frame).show(ui, |ui| self.tile_set.page(ui, app));
        } else {
            let half = Panel::left("sample").resizable(false).exact_size(width / 2.0);
            half.frame(frame).show(ui, |ui| self.tile_set.page(ui, app));
            advice(ui, &mut app.editor);
            canvas.show(ui, app);
        }
    }

    /// Where the middle of a cell of the open surface is on the screen.
    #[allow(dead_code, reason = "for the tests")]
    pub fn point_of(&self, pos: Pos) -> Pos2 {
        self.surface.point_of(pos)
    }
}
