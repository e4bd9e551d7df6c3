//! The command palette and the shortcut sheet, both made from the one list of commands.

use egui::{Align, Key, Modifiers, Rect, ScrollArea, TextEdit, Ui, vec2};

use super::theme::Tokens;
use super::{dialogs, keys, widgets};
use crate::editor::{Command, Editor, Menu, Tool};

#[derive(Default)]
pub struct Palette {
    search: String,
    chosen: usize,
}

impl Palette {
    pub fn show(&mut self, ui: &mut Ui, editor: &mut Editor) {
        ui.set_width(560.0);
        let [up, down] = [Key::ArrowUp, Key::ArrowDown]
            .map(|key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)));
        let field =
            TextEdit::singleline(&mut self.search).hint_text("Type what you want to do").desired_width(f32::INFINITY);
        let field = ui.add(field.margin(6)).accessible_name("Search");
        field.request_focus();
        let found = self.found(editor);
        let moved = (self.chosen + down).saturating_sub(up).min(found.len().saturating_sub(1));
        self.chosen = if field.changed() { 0 } else { moved };
        let mut picked = found.get(self.chosen).copied().filter(|_| ui.input(|input| input.key_pressed(Key::Enter)));
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(400.0).max_height(400.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            if found.is_empty() {
                widgets::note(ui, "No command that can be used now has those words.");
            }
            for (at, &command) in found.iter().enumerate() {
                let row = widgets::pad(ui, vec2(ui.available_width(), 40.0), command.label(), at == self.chosen);
                let (upper, lower) = row.rect.shrink2(vec2(10.0, 3.0)).split_top_bottom_at_fraction(0.52);
                name_and_keys(ui, upper, command.label(), &keys::shortcut_text(ui.ctx(), command));
                widgets::text_within(ui, lower, Align::Min, command.about(), 12.0, Tokens::of(ui).weak);
                if at == self.chosen && (up + down > 0 || field.changed()) {
                    row.scroll_to_me(None);
                }
                if row.clicked() {
                    picked = Some(command);
                }
            }
        });
        if let Some(command) = picked {
            editor.dialog = None;
            editor.run(command);
        }
    }

    /// Those whose names match come first.
    fn found(&self, editor: &Editor) -> Vec<Command> {
        let wanted = self.search.to_lowercase();
        let matches = |text: String| wanted.split_whitespace().all(|word| text.to_lowercase().contains(word));
        let offered = Command::all().filter(|&command| editor.can(command) && command != Command::Palette);
        let mut found: Vec<_> =
            offered.filter(|command| matches(format!("{} {}", command.label(), command.about()))).collect();
        found.sort_by_key(|command| {
            (!command.label().to_lowercase().starts_with(&wanted), !matches(command.label().into()))
        });
        found
    }
}

fn name_and_keys(ui: &Ui, room: Rect, name: &str, keys: &str) {
    widgets::text_within(ui, room, Align::Min, name, 13.0, Tokens::of(ui).text);
    widgets::text_within(ui, room, Align::Max, keys, 12.5, Tokens::of(ui).accent);
}

pub fn shortcut_sheet(ui: &mut Ui, editor: &mut Editor) {
    const POINTER: [(&str, &str); 5] = [
        ("Zoom", "Wheel"),
        ("Pan", "Space+drag"),
        ("Orbit a model", "Right drag"),
        ("Pick a tile", "Alt+click"),
        ("What fits here", "Right click"),
    ];
    dialogs::title(ui, Command::Shortcuts.label(), 960.0);
    let ctx = ui.ctx().clone();
    let rows = |commands: Vec<Command>| -> Vec<(&str, String)> {
        let with_keys = commands.into_iter().filter(|command| command.shortcut().is_some());
        with_keys.map(|command| (command.label().trim_end_matches('…'), keys::shortcut_text(&ctx, command))).collect()
    };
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
    dialogs::close_button(ui, editor);
}

fn section(ui: &mut Ui, name: &str, rows: &[(&str, String)]) {
    ui.add_space(6.0);
    widgets::heading(ui, name);
    ui.add_space(3.0);
    for (name, keys) in rows {
        let (rect, row) = ui.allocate_exact_size(vec2(ui.available_width(), 18.0), egui::Sense::hover());
        row.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Label, true, format!("{name}: {keys}")));
        name_and_keys(ui, rect, name, keys);
    }
}
