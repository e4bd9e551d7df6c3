//! A document as pixels, without a window.

mod export;
mod flat;
pub mod map_palette;
pub mod view3d;

pub use export::{Layers, layers, mosaic, object_colours, picture, picture_size, swatch, thumbnail, voxels};
pub use export::{sprite_of, sprites};
pub use flat::auto_tiles::auto_tiled;
pub use flat::drawing::DrawingScene;
pub use flat::scene::{Scene, Swatches};
pub use flat::tints::{Overlay, Tints, plasma, variation};
