//! Opening the window.

use std::path::PathBuf;

use crate::editor::FilePurpose;
use crate::formats::preferences::Preferences;
use crate::ui::shell::app::{App, Setup};
use crate::ui::{shell::window_size, widgets::icons};

/// Opens the window, and returns when the artist closes the window.
pub fn run(file: Option<PathBuf>) -> Result<(), String> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let has_display = ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set);
    if cfg!(all(unix, not(target_os = "macos"))) && !has_display {
        return Err("there is no display".into());
    }
    let usual = directories::ProjectDirs::from("", "", "Wavesmith").map(|folders| folders.data_dir().to_owned());
    let data_folder = std::env::var_os("WAVESMITH_DATA").map(PathBuf::from).or(usual);
    let data_folder = data_folder.unwrap_or_else(|| ".wavesmith".into());
    let layout = Preferences::read(&data_folder.join(Preferences::FILE)).unwrap_or_default().layout;
    let viewport = window_size::viewport(layout).with_title("Wavesmith").with_app_id("wavesmith");
    let options = eframe::NativeOptions { viewport: viewport.with_icon(icons::window_icon()), ..Default::default() };
    let setup = Setup { data_folder, seed: rand::random(), native_dialogs: true };
    let create: eframe::AppCreator<'_> = Box::new(|creation| {
        let mut app = App::new(&creation.egui_ctx, setup)?;
        if let Some(file) = file {
            app.editor_mut().use_file(FilePurpose::Open, &file);
        }
        Ok(Box::new(app))
    });
    eframe::run_native("Wavesmith", options, create).map_err(|error| error.to_string())
}
