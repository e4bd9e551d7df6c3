//! A document as pixels, without a window.

mod export;
mod scene;
mod tints;

pub use export::{Layers, layers, mosaic, picture, picture_size, thumbnail};
pub use scene::{Scene, Swatches};
pub use tints::{Overlay, Tints, plasma};
