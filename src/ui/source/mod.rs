//! The panel on the left, and the editors of samples and tile sets.

mod drawing;
mod gallery;
pub mod learning_settings;
pub mod panel;
pub mod sample;
mod tile_set;

pub use gallery::Gallery;
pub use sample::SampleEditor;
pub use tile_set::TileSetEditor;
