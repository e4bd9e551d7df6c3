//! The states still possible in each cell. Waves are derived from a document, and never saved.

mod base;
mod cache;
mod pinned;
mod possible_tiles;
mod unpin;

pub use cache::WaveCache;
pub use pinned::PinnedWave;
pub use possible_tiles::{Stale, Waves};
