//! Asks for a file's name: with the system's dialog where there is one, and otherwise in the window.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::{Duration, Instant};

use egui::text::{CCursor, CCursorRange};
use egui::{Button, Context, Key, TextEdit, Ui};

use crate::editor::{Command, Editor, FilePurpose};
use crate::formats::{Format, LdtkOrigin, TiledOrigin};
use crate::render::Layers;
use crate::ui::dialogs::modal;
use crate::ui::widgets::{fields, text};

pub struct FilePrompt {
    has_native: bool,
    /// The path being typed, once the prompt is open.
    typed: Option<String>,
    native: Option<Receiver<(Option<PathBuf>, Duration)>>,
}

impl FilePrompt {
    pub fn new(has_native: bool) -> Self {
        Self { has_native, typed: None, native: None }
    }

    pub fn show(&mut self, ctx: &Context, editor: &mut Editor) {
        let Some(purpose) = editor.files.asking else { return self.typed = None };
        let is_new = self.typed.is_none();
        let typed = self.typed.get_or_insert_with(|| editor.suggested_path(purpose).display().to_string()).clone();
        if is_new && self.has_native && !has_options(purpose) {
            self.open_native(ctx, purpose, typed.into());
        }
        match self.native.as_ref().map(Receiver::try_recv) {
            None => self.in_window(ctx, editor, purpose),
            Some(Err(TryRecvError::Empty)) => {}
            Some(answer) => {
                self.native = None;
                match answer.unwrap_or_default() {
                    (Some(path), _) => editor.use_file(purpose, &path),
                    // A system without dialogs answers as if cancelled, but faster than any person.
                    (None, time) if time < Duration::from_millis(400) => self.has_native = false,
                    (None, _) if has_options(purpose) => {}
                    (None, _) => editor.files.decline(),
                }
                ctx.request_repaint();
            }
        }
        if editor.files.asking.is_none() {
            self.typed = None;
        }
    }

    fn open_native(&mut self, ctx: &Context, purpose: FilePurpose, suggested: PathBuf) {
        let ((sender, receiver), ctx) = (mpsc::channel(), ctx.clone());
        self.native = Some(receiver);
        std::thread::spawn(move || {
            let (start, extensions) = (Instant::now(), purpose.extensions());
            let dialog =
                rfd::FileDialog::new().set_title(title(purpose)).add_filter(extensions.join(", "), &extensions);
            let path = match (suggested.parent(), suggested.file_name()) {
                (Some(folder), Some(name)) if purpose.writes() => {
                    dialog.set_directory(folder).set_file_name(name.to_string_lossy()).save_file()
                }
                _ => dialog.set_directory(&suggested).pick_file(),
            };
            sender.send((path, start.elapsed())).map(|()| ctx.request_repaint())
        });
    }

    fn in_window(&mut self, ctx: &Context, editor: &mut Editor, purpose: FilePurpose) {
        let (mut browse, mut typed) = (false, self.typed.take().unwrap_or_default());
        let modal = modal::new(ctx, "file").show(ctx, |ui| {
            modal::title(ui, title(purpose), 500.0);
            text::note(ui, Command::File(purpose).about());
            let entered = path_field(ui, &mut typed);
            let path = purpose.complete(&typed_path(typed.trim()));
            let replaces = purpose.writes() && path.is_file();
            if has_options(purpose) {
                export_options(ui, editor, &path);
            }
            if replaces {
                let warning = "A file of this name exists. Change the name, or click Replace file.";
                ui.colored_label(ui.visuals().warn_fg_color, warning);
            }
            modal::buttons(ui, |ui| {
                let plain_verb = if purpose.writes() { "Save file" } else { "Open file" };
                let verb = if replaces { "Replace file" } else { plain_verb };
                let has_name = !typed.trim().is_empty() && !typed.trim().ends_with(std::path::is_separator);
                let is_clicked = ui.add_enabled(has_name, Button::new(verb).selected(true)).clicked();
                if is_clicked || (entered && has_name && !replaces) {
                    editor.use_file(purpose, &path);
                }
                if ui.button("Cancel").clicked() {
                    editor.files.decline();
                }
                browse = self.has_native && ui.button("Browse…").clicked();
            });
        });
        if modal.should_close() {
            editor.files.decline();
        }
        if browse {
            self.open_native(ctx, purpose, typed.trim().into());
        }
        self.typed = Some(typed);
    }
}

/// A whole path that is typed or pasted after the suggested folder starts afresh.
fn typed_path(typed: &str) -> PathBuf {
    let leads_nowhere = !Path::new(typed).parent().is_some_and(Path::is_dir);
    let restart = ["//", "/~/"].into_iter().filter_map(|mark| typed.rfind(mark)).max();
    let typed = restart.filter(|&at| at > 0 && leads_nowhere).map_or(typed, |at| &typed[at + 1..]);
    let rest = typed.strip_prefix('~').and_then(|rest| rest.strip_prefix(std::path::is_separator));
    rest.zip(std::env::home_dir()).map_or_else(|| typed.into(), |(rest, home)| home.join(rest))
}

fn has_options(purpose: FilePurpose) -> bool {
    matches!(purpose, FilePurpose::Export | FilePurpose::ExportGif)
}

fn title(purpose: FilePurpose) -> &'static str {
    Command::File(purpose).label().trim_end_matches('…')
}

/// Returns whether Enter was pressed in the field.
fn path_field(ui: &mut Ui, typed: &mut String) -> bool {
    let mut field = TextEdit::singleline(typed).desired_width(f32::INFINITY).show(ui);
    let response = field.response.response.accessible_name("File name");
    let entered = response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if ui.memory(|memory| memory.focused().is_none()) && !ui.input(|input| input.pointer.any_down()) && !entered {
        response.request_focus();
        field.state.cursor.set_char_range(Some(CCursorRange::one(CCursor::new(typed.chars().count()))));
        field.state.store(ui.ctx(), response.id);
    }
    entered
}

fn export_options(ui: &mut Ui, editor: &mut Editor, path: &Path) {
    let (format, document, export) = (Format::of(path).ok(), &editor.view.document, &mut editor.files.export);
    text::note(ui, format!("The name's ending picks the format: {}.", FilePurpose::Export.extensions().join(", ")));
    if format == Some(Format::Glb) {
        let about = "A cell's width in metres.";
        let shown = export.cell_size.or(document.source().kit().map(|kit| kit.cell.width)).unwrap_or(1.0);
        let mut size = shown;
        ui.horizontal(|ui| fields::setting(ui, "Cell size", about, &mut size, 0.001..=1000.0));
        export.cell_size = if size == shown { export.cell_size } else { Some(size) };
    }
    if format == Some(Format::Ldtk) {
        let about = "The canvas is the first. The others are new variations, with the same paint and weights.";
        ui.horizontal(|ui| fields::setting(ui, "New levels", about, &mut editor.files.levels, 1..=100));
        let note = match document.source().tile_set().and_then(LdtkOrigin::of) {
            Some(origin) if origin.is_from(path) => {
                "This is your own project. Its levels stay, and the new ones are added."
            }
            Some(_) => "This writes a copy of your project, with the new levels added.",
            None => "This writes a new project.",
        };
        text::note(ui, note);
    }
    let origin = document.source().tile_set().and_then(TiledOrigin::of);
    let has_files = origin.is_some_and(|origin| !origin.files.is_empty());
    export.link_tile_sets &= has_files;
    if matches!(format, Some(Format::Tmx | Format::Tmj)) {
        if has_files {
            let about = "Edits to them in Tiled then show in this map.";
            ui.checkbox(&mut export.link_tile_sets, "Refer to the original tile sets").on_hover_text(about);
        }
        if origin.is_some() && document.source().map().is_some() {
            text::note(ui, "The sample's rectangles and polygons, such as collision shapes, are not carried over.");
        }
        if !export.link_tile_sets {
            text::note(ui, "The tiles' pictures are written beside the map.");
        }
    }
    if !matches!(format, Some(Format::Png | Format::Gif)) {
        return;
    }
    if document.objects.placed.is_empty() {
        export.layers = Layers::Map;
    } else {
        let names = ["Map alone", "Objects alone", "Map with objects"];
        ui.horizontal(|ui| {
            for (layers, name) in [Layers::Map, Layers::Objects, Layers::Both].into_iter().zip(names) {
                ui.selectable_value(&mut export.layers, layers, name).on_hover_text("What the picture shows.");
            }
        });
    }
    ui.horizontal(|ui| {
        fields::setting(ui, "Scale", "Enlarge the picture by whole pixels.", &mut export.scale, 1..=64);
        let size = crate::render::picture_size(document, export.scale);
        ui.weak(size.map_or("Too large".into(), |[width, height]| format!("{width}×{height} pixels")));
        if format == Some(Format::Png) {
            let about = "The picture then carries your sample, paint and weights, and reopens here.";
            export.plain ^= fields::switch(ui, "Include the document", about, !export.plain).is_some();
        }
    });
}
