//! Colours, and boxes of pixels or voxels.

pub mod colour;
pub mod palette;
pub mod picture;
pub mod scale;
