//! All that the editor exchanges with the disk and with other programs.

pub mod autosave;
pub mod clipboard;
pub mod open_files;
pub mod preferences;
pub mod purpose;
pub mod source_watch;
pub mod templates;
