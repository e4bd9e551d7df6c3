//! MagicaVoxel's `.vox`. Its y runs away from the viewer and ours towards, so reading and writing both flip y.

mod chunks;
mod scene;
mod writing;

pub use chunks::MAGIC;
pub use scene::{decode, measure};
pub use writing::write;
