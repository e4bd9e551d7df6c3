//! Changes that the artist makes to a source.

pub mod drawing;
mod pieces;
mod redrawing;
pub mod tile_set;
