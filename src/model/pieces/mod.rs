//! Pieces: tiles of several cells, which the papers call non-uniform tiles.

mod exact_cover;
mod piece;

pub use exact_cover::Candidates;
pub use piece::{Piece, Turning};
