//! The panel on the left, and the editors of samples and tile sets.

mod drawing;
pub mod gallery;
pub mod learning_settings;
pub mod panel;
pub mod sample;
pub mod tile_set;
