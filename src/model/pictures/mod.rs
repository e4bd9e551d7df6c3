//! Colours, and boxes of pixels or voxels.

mod cell_shape;
mod colour;
mod outline;
pub mod palette;
mod picture;
pub mod scale;

pub use cell_shape::CellShape;
pub use colour::Colour;
pub use picture::Picture;
