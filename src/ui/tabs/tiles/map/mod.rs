//! The Tiles tab's views of a layered map: its brushes, the map itself, and its sheets.

pub mod brushes;
pub mod details;
mod picker;

pub use picker::MapPicker;
