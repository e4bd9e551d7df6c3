//! The states still possible in each cell. Waves are derived from a document, and never saved.

pub mod base;
pub mod cache;
pub mod pinned;
pub mod possible_tiles;
pub mod unpin;
