//! The editor, driven by pointer and keys with no display.

#[path = "../../benches/solver/check.rs"]
mod check;
mod driver;
mod files;
mod groups;
mod history;
mod level;
mod random_edits;
mod steering;
mod tools;
