//! The editor, driven by pointer and keys with no display.

mod assemblies;
#[path = "../support/check.rs"]
mod check;
mod driver;
mod files;
mod first_result;
#[path = "../support/grids.rs"]
#[expect(dead_code, reason = "only maps are opened here")]
mod grids;
mod grids_on_screen;
mod groups;
mod habits;
mod help;
mod hexagons;
mod history;
mod keyboard;
#[path = "../support/kits.rs"]
#[expect(dead_code, reason = "the engine's tests use the rest")]
mod kit_files;
mod kits;
mod layout;
mod ldtk;
mod level;
mod maps;
#[path = "../support/mine.rs"]
mod mine;
mod nothing_lost;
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
mod tour;
mod voxels;
