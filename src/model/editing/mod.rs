//! Changes that the artist makes to a source.

mod cutting;
pub mod drawing;
mod floors;
mod grid;
mod maps;
mod pieces;
mod redrawing;
mod structures;
pub mod terrain_layouts;
pub mod terrains;
mod tile_set;
