//! The engine, the command line and the library, without a window.

mod assemblies;
#[path = "../../benches/solver/check.rs"]
mod check;
mod command_line;
mod constraints;
mod files;
mod groups;
mod objects;
mod painting;
mod pieces;
mod sources;
mod steering;
mod support;
mod voxels;
