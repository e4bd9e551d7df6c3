//! Colours, and boxes of pixels or voxels.

mod colour;
pub mod palette;
mod picture;
pub mod scale;

pub use colour::Colour;
pub use picture::Picture;
