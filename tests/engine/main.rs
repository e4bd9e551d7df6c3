//! The engine, the command line and the library, without a window.

mod advice;
mod aseprite;
mod assemblies;
#[path = "../support/check.rs"]
mod check;
mod command_line;
mod constraints;
mod early_limits;
mod files;
#[path = "../support/grids.rs"]
mod grids;
mod groups;
#[path = "../support/hex_sets.rs"]
mod hex_sets;
mod hexagons;
#[path = "../support/kits.rs"]
mod kit_files;
mod kits;
mod landscape;
mod layering;
mod ldtk;
mod ldtk_rules;
mod learnt_objects;
#[path = "../support/likeness.rs"]
#[expect(dead_code, reason = "the corpus is not used here")]
mod likeness;
#[path = "../support/maps.rs"]
mod map_numbers;
mod maps;
mod matching;
#[path = "../support/mine.rs"]
mod mine;
mod objects;
#[path = "../support/orchard.rs"]
mod orchard;
mod other_readers;
mod painting;
mod pictures;
mod pieces;
mod released;
mod safety;
#[path = "../support/settings.rs"]
mod settings;
mod sheets;
mod shell;
mod slips;
mod solver;
mod sources;
mod steering;
mod suggestions;
mod support;
mod tiled;
mod tiled_flaws;
mod tiled_grids;
mod tiled_properties;
mod untidy;
mod vox_scenes;
mod voxels;
