//! The tile set editor, one page a file.

mod drawn_sample;
mod edges;
mod examples;
mod pages;
mod pair_table;
mod pairs;
mod pieces;

pub use pages::TileSetEditor;
