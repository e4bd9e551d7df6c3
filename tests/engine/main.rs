//! The engine, the command line and the library, without a window.

mod advice;
mod assemblies;
#[path = "../support/check.rs"]
mod check;
mod command_line;
mod constraints;
mod files;
mod groups;
mod landscape;
mod layering;
mod learnt_objects;
#[path = "../support/likeness.rs"]
#[expect(dead_code, reason = "the corpus is not used here")]
mod likeness;
#[path = "../support/maps.rs"]
mod map_numbers;
mod maps;
mod matching;
mod objects;
#[path = "../support/orchard.rs"]
mod orchard;
mod painting;
mod pictures;
mod pieces;
mod released;
mod safety;
#[path = "../support/settings.rs"]
mod settings;
mod sheets;
mod shell;
mod solver;
mod sources;
mod steering;
mod suggestions;
mod support;
mod tiled;
mod untidy;
mod voxels;
