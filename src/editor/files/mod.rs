//! All that the editor exchanges with the disk and with other programs.

mod autosave;
mod clipboard;
mod cutting;
mod open_files;
mod preferences;
mod purpose;
mod recovery;
mod sketching;
mod source_watch;
mod templates;

pub use {clipboard::*, cutting::*, open_files::*, preferences::*, purpose::*};
pub use {recovery::*, sketching::*, source_watch::*, templates::*};
