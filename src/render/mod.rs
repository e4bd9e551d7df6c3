//! A document as pixels, without a window.

mod blend;
mod export;
mod scene;
pub mod solid;
mod tints;

pub use export::{Layers, layers, level_view, mosaic, picture, picture_size, swatch, thumbnail, voxels};
pub use scene::{Scene, Swatches};
pub use tints::{Overlay, Tints, plasma, variation};
