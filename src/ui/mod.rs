//! The window. Its panels read the editor's view and call the editor's commands.
//!
//! Each module uses only those before it here: `theme`, `textures`, `state`, `widgets`, `dialogs`, `canvas`, `source`,
//! `tabs`, `shell`. A frame starts in `shell::app`.

mod canvas;
mod dialogs;
mod shell;
mod source;
mod state;
mod tabs;
mod textures;
mod theme;
mod widgets;

#[allow(unused_imports, reason = "for the tests")]
pub use shell::app::{App, Setup};
pub use shell::start::run;
