//! What opens over the window.

mod command_palette;
mod current;
mod cut_sheet;
mod file_prompt;
pub mod guide;
mod modal;
mod recovery;
mod resize;
mod save_question;
mod shortcut_list;
mod sketch_legend;

pub use current::Dialogs;
pub use file_prompt::FilePrompt;
