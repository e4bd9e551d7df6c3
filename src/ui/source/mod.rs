//! The panel on the left, and the editors of samples and tile sets.

mod component;
mod gallery;
mod kit;
mod layers;
pub mod learning_settings;
pub mod panel;
pub mod sample;
mod setting_pictures;
mod source_editor;
mod surface_bar;
mod tile_set;

pub use gallery::Gallery;
pub use source_editor::SourceEditor;
