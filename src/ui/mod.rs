//! The window: one panel a file. The panels read the editor's view and call its commands.

mod advice_bar;
mod app;
mod assembly_tab;
mod banners;
mod canvas;
mod command_lists;
mod constraints;
mod dialogs;
mod drawing;
mod file_prompt;
mod focus;
mod gallery;
mod group_tree;
mod guide;
mod icons;
mod keys;
mod layout;
mod learning;
mod menus;
mod model_view;
mod objects_tab;
mod patterns_tab;
mod rules_tab;
mod sample;
mod side_panel;
mod source_panel;
mod stages;
mod status;
mod templates_tab;
mod textures;
mod theme;
mod tile_picker;
mod tile_set;
mod tiles_tab;
mod toolbar;
mod transport;
mod weights;
mod widgets;

use crate::formats::preferences::Preferences;
use std::path::PathBuf;

pub use app::{App, Setup};

use crate::editor::{Editor, FilePurpose, Hover, Keys};
use crate::grid::Pos;

/// What every panel works with.
struct Desk {
    editor: Editor,
    textures: textures::Textures,
    /// Gathered from the panels in each frame.
    hover: Hover,
    /// Where on the canvas a click would go.
    pointer: Option<(Pos, Keys)>,
}

/// Opens the window, and returns when it is closed.
pub fn run(file: Option<PathBuf>) -> Result<(), String> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos")))
        && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
    {
        return Err("there is no display".into());
    }
    let usual = directories::ProjectDirs::from("", "", "Wavesmith").map(|folders| folders.data_dir().to_owned());
    let data_folder = std::env::var_os("WAVESMITH_DATA").map(PathBuf::from).or(usual);
    let data_folder = data_folder.unwrap_or_else(|| ".wavesmith".into());
    let layout = Preferences::read(&data_folder.join(Preferences::FILE)).unwrap_or_default().layout;
    let viewport =
        layout::viewport(layout).with_title("Wavesmith").with_app_id("wavesmith").with_icon(icons::window_icon());
    let setup = Setup { data_folder, seed: rand::random(), native_dialogs: true };
    let create: eframe::AppCreator<'_> = Box::new(|creation| {
        let mut app = App::new(&creation.egui_ctx, setup)?;
        if let Some(file) = file {
            app.editor_mut().use_file(FilePurpose::Open, &file);
        }
        Ok(Box::new(app))
    });
    eframe::run_native("Wavesmith", eframe::NativeOptions { viewport, ..Default::default() }, create)
        .map_err(|error| error.to_string())
}
