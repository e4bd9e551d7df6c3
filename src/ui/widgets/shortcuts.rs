//! Keyboard shortcuts: from keys to commands, and from commands to the keys' names.

use egui::{Context, Event, Key, KeyboardShortcut, Modifiers};

use crate::editor::{Command, Editor};
use crate::ui::{textures, widgets::focus};

fn shortcut(command: Command) -> Option<KeyboardShortcut> {
    let shortcut = command.shortcut()?;
    let modifiers = Modifiers { command: shortcut.command, shift: shortcut.shift, ..Modifiers::NONE };
    Some(KeyboardShortcut::new(modifiers, Key::from_name(shortcut.key)?))
}

pub fn shortcut_text(ctx: &Context, command: Command) -> String {
    let Some(keys) = shortcut(command) else { return String::new() };
    let is_sign = keys.logical_key.symbol_or_name().len() == 1;
    let text = ctx.format_shortcut(&keys);
    if is_sign { text.replace(keys.logical_key.name(), keys.logical_key.symbol_or_name()) } else { text }
}

fn command_for(key: Key, held: Modifiers) -> Option<Command> {
    let parts = |own: KeyboardShortcut| (own.logical_key, own.modifiers.command, own.modifiers.shift);
    let with = |shift| Command::all().find(|&command| shortcut(command).map(parts) == Some((key, held.command, shift)));
    match key {
        Key::Y if held.command => Some(Command::Redo),
        Key::Plus => command_for(Key::Equals, held),
        Key::Backspace if !held.shift => Some(Command::EraseInside),
        _ if key.symbol_or_name().starts_with(char::is_alphabetic) => with(held.shift),
        // Some keyboards need Shift to reach a digit or a sign.
        _ => with(held.shift).or_else(|| with(false)),
    }
}

pub fn handle(ctx: &Context, editor: &mut Editor) {
    let (is_typing, has_focus) = (ctx.text_edit_focused(), focus::focused(ctx).is_some());
    for event in ctx.input(|input| input.events.clone()) {
        let command = match event {
            // Enter presses the control that has the keyboard, so it runs no command then.
            Event::Key { key: Key::Enter, .. } if has_focus => None,
            Event::Key { key, pressed: true, modifiers, .. } => command_for(key, modifiers),
            Event::Cut => Some(Command::Cut),
            Event::Copy => Some(Command::Copy),
            Event::Paste(_) if !is_typing => {
                editor.paste(None);
                None
            }
            Event::PasteImage(image) if !is_typing => {
                editor.paste(Some(textures::picture_of(&image)));
                None
            }
            _ => None,
        };
        let gets_through =
            |command: &Command| !is_typing || matches!(command, Command::Save | Command::Quit | Command::File(_));
        if let Some(command) = command.filter(gets_through) {
            editor.run(command);
        }
    }
}

/// Puts Cmd for Ctrl on macOS, in text that names keys.
pub fn for_this_system(text: &str) -> String {
    if cfg!(target_os = "macos") { text.replace("Ctrl", "Cmd") } else { text.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_declared_shortcut_leads_to_its_command() {
        for command in Command::all().filter(|command| command.shortcut().is_some()) {
            let keys = shortcut(command).unwrap_or_else(|| panic!("{command:?} names an unknown key"));
            assert_eq!(command_for(keys.logical_key, keys.modifiers), Some(command));
        }
    }
}
