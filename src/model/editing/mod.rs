//! Changes that the artist makes to a source.

mod pieces;
pub mod tile_set;
