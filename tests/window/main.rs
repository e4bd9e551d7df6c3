//! The editor, driven by pointer and keys with no display.

mod assemblies;
#[path = "../support/check.rs"]
mod check;
mod driver;
mod files;
mod first_result;
mod groups;
mod help;
mod history;
mod keyboard;
mod level;
#[path = "../support/orchard.rs"]
mod orchard;
mod pieces;
mod pipeline;
mod random_edits;
#[path = "../support/settings.rs"]
mod settings;
mod sheets;
mod steering;
mod surfaces;
mod three_faces;
mod tools;
mod voxels;
