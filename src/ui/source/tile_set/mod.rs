//! The tile set editor, one page a file.

mod edges;
mod grid;
mod pages;
mod pair_table;
mod pairs;
mod pieces;
mod terrain_marks;
mod terrains;

pub use pages::TileSetEditor;
