//! The menu bar.

use egui::{Button, MenuBar, Ui, vec2};
use lucide_icons::Icon;

use crate::editor::{Command, Editor, FilePurpose, Menu, Stage};
use crate::ui::theme::Theme;
use crate::ui::widgets::{buttons, icons, layout, shortcuts};

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 7.0;
        for menu in Menu::ALL {
            ui.menu_button(menu.name, |ui| {
                ui.set_min_width(250.0);
                ui.spacing_mut().item_spacing.y = 2.0;
                for (at, section) in menu.sections.iter().enumerate() {
                    if at > 0 {
                        ui.separator();
                    }
                    section.iter().for_each(|&command| item(ui, editor, command));
                }
            });
        }
        ui.add_space((ui.max_rect().center().x - 150.0 - ui.cursor().left()).max(12.0));
        for stage in [Stage::Canvas, Stage::Variations, Stage::Snapshots] {
            buttons::command(ui, editor, Command::Show(stage));
        }
        let saved = if editor.view.unsaved { "Not saved" } else { "Nothing to save" };
        layout::from_right(ui, |ui| ui.weak(editor.title()).on_hover_text(saved));
    });
}

/// Leaves room before a menu item for a tick.
const INDENT: &str = "      ";

fn item(ui: &mut Ui, editor: &mut Editor, command: Command) {
    let what = match command {
        Command::Undo => editor.view.undo.as_deref(),
        Command::Redo => editor.view.redo.as_deref(),
        _ => None,
    };
    let label = format!("{} {}", command.label(), what.unwrap_or_default());
    let button = Button::new(format!("{INDENT}{label}")).shortcut_text(shortcuts::shortcut_text(ui.ctx(), command));
    let is_on = editor.is_on(command) == Some(true);
    buttons::for_command(ui, editor, command, |ui| {
        let response = ui.add(button).accessible_name(label.trim_end());
        if is_on {
            let centre = response.rect.left_center() + vec2(10.0, 0.0);
            icons::paint(ui.painter(), Icon::Check, centre, 14.0, Theme::of(ui).accent);
        }
        response
    });
    if command == Command::File(FilePurpose::Open) {
        recent(ui, editor);
    }
}

fn recent(ui: &mut Ui, editor: &mut Editor) {
    ui.add_enabled_ui(!editor.preferences.current.recent.is_empty(), |ui| {
        ui.menu_button(format!("{INDENT}Open recent"), |ui| {
            for path in editor.preferences.current.recent.clone() {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                if ui.button(name).on_hover_text(path.display().to_string()).clicked() {
                    editor.use_file(FilePurpose::Open, &path);
                }
            }
        });
    });
}
