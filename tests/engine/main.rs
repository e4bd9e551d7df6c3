//! The engine, the command line and the library, without a window.

mod assemblies;
#[path = "../../benches/solver/check.rs"]
mod check;
mod command_line;
mod constraints;
mod files;
mod groups;
mod layering;
mod objects;
mod painting;
mod pictures;
mod pieces;
mod released;
mod safety;
mod shell;
mod sources;
mod steering;
mod support;
mod tiled;
mod untidy;
mod voxels;
