//! The window's layout, and one frame from start to end.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{CentralPanel, Context, Frame, Margin, Panel, Ui, ViewportCommand};

use crate::editor::{Command, Editor, FilePurpose, Hover, Offer, Stage, Wake};
use crate::error::Result;
use crate::ui::dialogs::{Dialogs, FilePrompt};
use crate::ui::shell::window_size::{self, LayoutSaver};
use crate::ui::shell::{advice_bar, banners, comparisons, menus, status_line, timeline, toolbar};
use crate::ui::source::{Gallery, SourceEditor, panel};
use crate::ui::widgets::{focus, icons, shortcuts, tab_order};
use crate::ui::{canvas::CanvasView, state::AppState, tabs::SidePanel, textures, theme};

pub struct Setup {
    pub data_folder: PathBuf,
    pub seed: u64,
    /// Without the system's dialogs, file names are typed into the window.
    pub native_dialogs: bool,
}

pub struct App {
    state: AppState,
    canvas: CanvasView,
    gallery: Gallery,
    source_editor: SourceEditor,
    side_panel: SidePanel,
    file_prompt: FilePrompt,
    dialogs: Dialogs,
    layout: LayoutSaver,
    title: String,
}

impl App {
    pub fn new(ctx: &Context, setup: Setup) -> Result<Self> {
        theme::install(ctx);
        icons::install(ctx);
        let repainted = ctx.clone();
        let wake: Wake = Arc::new(move || repainted.request_repaint());
        let editor = Editor::new(setup.data_folder, setup.seed, wake.clone())?;
        Ok(Self {
            state: AppState {
                editor,
                textures: textures::Textures::new(ctx),
                hover: Hover::default(),
                pointer: None,
                surface_cell: None,
            },
            canvas: CanvasView::default(),
            gallery: Gallery::new(wake),
            source_editor: SourceEditor::default(),
            side_panel: SidePanel::default(),
            file_prompt: FilePrompt::new(setup.native_dialogs),
            dialogs: Dialogs::default(),
            layout: LayoutSaver::default(),
            title: String::new(),
        })
    }

    #[allow(dead_code, reason = "for the tests")]
    pub fn editor(&self) -> &Editor {
        &self.state.editor
    }

    pub fn editor_mut(&mut self) -> &mut Editor {
        &mut self.state.editor
    }

    /// Where the middle of a cell is on the screen: of the open surface, or else of the canvas.
    #[allow(dead_code, reason = "for the tests")]
    pub fn point_of(&self, pos: crate::grid::Pos) -> egui::Pos2 {
        if self.state.editor.surface.is_some() { self.source_editor.point_of(pos) } else { self.canvas.point_of(pos) }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        self.begin_frame(&ctx);
        self.panels(ui);
        self.end_frame(&ctx);
        focus::ring(ui);
    }

    fn begin_frame(&mut self, ctx: &Context) {
        let editor = &mut self.state.editor;
        editor.update();
        tab_order::handle(ctx);
        ctx.set_theme(if editor.preferences.current.light_theme { egui::Theme::Light } else { egui::Theme::Dark });
        if !editor.files.awaits_answer() && editor.display.dialog.is_none() {
            shortcuts::handle(ctx, editor);
        }
        for file in ctx.input(|input| input.raw.dropped_files.clone()) {
            let is_designing = editor.display.stage == Stage::Sample
                && editor.document().source().tile_set().is_some()
                && crate::formats::picture::has_extension(file.path());
            editor.use_file(if is_designing { FilePurpose::AddTiles } else { FilePurpose::Open }, file.path());
        }
        if editor.files.may_close {
            ctx.send_viewport_cmd(ViewportCommand::Close);
        } else if ctx.input(|input| input.viewport().close_requested()) {
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            editor.run(Command::Quit);
        }
        self.source_editor.open_surface(editor);
        // The hovered cell is kept, so that the pointer can travel to the list of that cell's possible tiles.
        let cell = self.state.hover.cell.filter(|_| editor.surface.is_none());
        let wants_influences = editor.display.shows_influences;
        self.state.hover = Hover { cell, wants_influences, ..Hover::default() };
        self.state.pointer = None;
    }

    fn panels(&mut self, ui: &mut Ui) {
        let (app, theme) = (&mut self.state, theme::Theme::of(ui));
        let frame = |x, y| Frame::new().fill(theme.panel).inner_margin(Margin::symmetric(x, y));
        Panel::top("menus").frame(frame(8, 4)).show(ui, |ui| menus::show(ui, &mut app.editor));
        Panel::bottom("status").frame(frame(12, 3)).show(ui, |ui| status_line::show(ui, app));
        Panel::bottom("transport").frame(frame(12, 8)).show(ui, |ui| timeline::show(ui, app));
        let [left, right] = window_size::side_panels(app.editor.preferences.current.layout, ui.available_width());
        let left = left.frame(frame(12, 8)).show(ui, |ui| {
            panel::output_panel(ui, app);
            if self.source_editor.moves_output_aside(&app.editor) {
                self.source_editor.output_aside(ui, app, &mut self.canvas, panel::HEIGHT * 0.75);
            } else {
                self.gallery.show(ui, &mut app.editor, panel::HEIGHT);
            }
            egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| panel::show(ui, app));
        });
        let right = right.frame(frame(12, 8)).show(ui, |ui| self.side_panel.show(ui, app));
        let widths = [left, right].map(|panel| panel.response.rect.width());
        self.layout.follow(ui.ctx(), widths, &mut app.editor.preferences.current.layout);
        super::component_bar::show(ui, &mut app.editor);
        Panel::top("tools").frame(frame(10, 6)).show(ui, |ui| toolbar::show(ui, &mut app.editor));
        CentralPanel::no_frame().frame(Frame::new().fill(theme.backdrop)).show(ui, |ui| {
            banners::tips_strip(ui, &mut app.editor);
            let (area, is_assembly) = (ui.available_rect_before_wrap(), app.editor.document().assembly.is_some());
            match app.editor.display.stage {
                Stage::Canvas => {
                    advice_bar::show(ui, &mut app.editor);
                    self.canvas.show(ui, app);
                }
                Stage::Sample | Stage::OtherSettings if is_assembly => app.editor.display.stage = Stage::Canvas,
                Stage::Variations => comparisons::variations(ui, app),
                Stage::OtherSettings => comparisons::other_settings(ui, app),
                Stage::Snapshots => comparisons::snapshots(ui, app),
                Stage::Sample => self.source_editor.show(ui, app, &mut self.canvas, advice_bar::show),
            }
            banners::show(ui, area, &mut app.editor);
        });
    }

    fn end_frame(&mut self, ctx: &Context) {
        let AppState { editor, textures, hover, pointer, .. } = &mut self.state;
        self.file_prompt.show(ctx, editor);
        self.dialogs.show(ctx, editor, textures);
        editor.point_at(*hover, *pointer);
        textures.end_frame();
        if !ctx.input(|input| input.pointer.any_down()) {
            editor.tools.is_abandoned = false;
        }
        match editor.clipboard.offer.take() {
            Some(Offer::Picture(picture)) => ctx.copy_image(textures::image_of(&picture)),
            Some(Offer::Text(text)) => ctx.copy_text(text),
            None => {}
        }
        if std::mem::take(&mut editor.clipboard.asks_for_paste) {
            ctx.send_viewport_cmd(ViewportCommand::RequestPaste);
        }
        let title = format!("{} – Wavesmith", editor.title());
        if title != self.title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }
}
