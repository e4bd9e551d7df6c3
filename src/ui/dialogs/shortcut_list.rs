//! Every keyboard shortcut, made from the list of commands.

use egui::{Align, Rect, Ui, vec2};

use crate::editor::{Command, Editor, Menu, Tool};
use crate::ui::widgets::{layout, shortcuts, text};
use crate::ui::{dialogs::modal, theme::Theme};

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    const POINTER: [(&str, &str); 5] = [
        ("Zoom", "Wheel"),
        ("Pan", "Space+drag"),
        ("Orbit a model", "Right drag"),
        ("Pick a tile", "Alt+click"),
        ("What fits here", "Right click"),
    ];
    modal::title(ui, Command::Shortcuts.label(), 960.0);
    let row = |command: Command| (command.label().trim_end_matches('…'), shortcuts::shortcut_text(ui.ctx(), command));
    let rows = |all: Vec<Command>| Vec::from_iter(all.into_iter().filter(|own| own.shortcut().is_some()).map(row));
    let mut sections = vec![
        ("Tools", rows(Tool::GROUPS.concat().into_iter().map(Command::Use).collect())),
        ("Pointer", POINTER.map(|(name, keys)| (name, keys.into())).into()),
    ];
    sections.extend(Menu::ALL.map(|menu| (menu.name, rows(menu.sections.concat()))));
    ui.spacing_mut().item_spacing = vec2(28.0, 1.0);
    ui.columns(4, |columns| {
        for (column, pair) in columns.iter_mut().zip(sections.chunks(2)) {
            pair.iter().for_each(|(name, rows)| section(column, name, rows));
        }
    });
    modal::close_button(ui, editor);
}

fn section(ui: &mut Ui, name: &str, rows: &[(&str, String)]) {
    ui.add_space(6.0);
    layout::heading(ui, name);
    ui.add_space(3.0);
    for (name, keys) in rows {
        let (rect, row) = ui.allocate_exact_size(vec2(ui.available_width(), 18.0), egui::Sense::hover());
        row.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Label, true, format!("{name}: {keys}")));
        name_and_keys(ui, rect, name, keys);
    }
}

pub fn name_and_keys(ui: &Ui, room: Rect, name: &str, keys: &str) {
    text::within(ui, room, Align::Min, name, 13.0, Theme::of(ui).text);
    text::within(ui, room, Align::Max, keys, 12.5, Theme::of(ui).accent);
}
