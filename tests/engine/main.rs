//! The engine, the command line and the library, without a window.

#[path = "../../benches/solver/check.rs"]
mod check;
mod command_line;
mod files;
mod painting;
mod sources;
mod steering;
mod support;
