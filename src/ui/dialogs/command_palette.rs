//! The command palette, which finds any command by its words.

use egui::{Align, Key, Modifiers, ScrollArea, TextEdit, Ui, vec2};

use crate::editor::{Command, Editor};
use crate::ui::widgets::{buttons, shortcuts, text};
use crate::ui::{dialogs::shortcut_list, theme::Theme};

#[derive(Default)]
pub struct Palette {
    search: String,
    chosen: usize,
}

impl Palette {
    pub fn show(&mut self, ui: &mut Ui, editor: &mut Editor) {
        ui.set_width(560.0);
        let presses = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key));
        let (up, down) = (presses(Key::ArrowUp), presses(Key::ArrowDown));
        let field = TextEdit::singleline(&mut self.search).hint_text("Type what you want to do");
        let field = ui.add(field.desired_width(f32::INFINITY).margin(6)).accessible_name("Search");
        field.request_focus();
        let found = self.found(editor);
        let moved = (self.chosen + down).saturating_sub(up).min(found.len().saturating_sub(1));
        self.chosen = if field.changed() { 0 } else { moved };
        let mut picked = found.get(self.chosen).copied().filter(|_| ui.input(|input| input.key_pressed(Key::Enter)));
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(400.0).max_height(400.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            if found.is_empty() {
                text::note(ui, "No command that can be used now has those words.");
            }
            for (at, &command) in found.iter().enumerate() {
                let row = buttons::blank(ui, vec2(ui.available_width(), 40.0), command.label(), at == self.chosen);
                let (upper, lower) = row.rect.shrink2(vec2(10.0, 3.0)).split_top_bottom_at_fraction(0.52);
                shortcut_list::name_and_keys(ui, upper, command.label(), &shortcuts::shortcut_text(ui.ctx(), command));
                text::within(ui, lower, Align::Min, command.about(), 12.0, Theme::of(ui).weak);
                if at == self.chosen && (up + down > 0 || field.changed()) {
                    row.scroll_to_me(None);
                }
                if row.clicked() {
                    picked = Some(command);
                }
            }
        });
        if let Some(command) = picked {
            editor.display.dialog = None;
            editor.run(command);
        }
    }

    /// Commands whose names match come before those that match only by their descriptions.
    fn found(&self, editor: &Editor) -> Vec<Command> {
        let wanted = self.search.to_lowercase();
        let matches = |text: String| wanted.split_whitespace().all(|word| text.to_lowercase().contains(word));
        let mut found = Vec::from_iter(Command::all().filter(|&other| editor.can(other) && other != Command::Palette));
        found.retain(|command| matches(format!("{} {}", command.label(), command.about())));
        let rank = |label: &str| (!label.to_lowercase().starts_with(&wanted), !matches(label.into()));
        found.sort_by_key(|command| rank(command.label()));
        found
    }
}
