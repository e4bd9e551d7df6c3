//! Pieces: tiles of several cells, which the papers call non-uniform tiles.

pub mod exact_cover;
pub mod piece;
