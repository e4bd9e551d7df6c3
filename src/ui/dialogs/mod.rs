//! What opens over the window.

mod command_palette;
pub mod current;
pub mod file_prompt;
pub mod guide;
mod modal;
mod resize;
mod save_question;
mod shortcut_list;
