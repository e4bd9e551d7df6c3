//! A document as pixels, without a window.

mod export;
mod flat;
mod listed;
pub mod map_palette;
mod projected;
pub mod view3d;

#[cfg(feature = "internals")]
pub use export::mosaic;
pub use export::{Layers, layers, object_colours, picture, picture_size, swatch, thumbnail, voxels};
pub use export::{sprite_of, sprites};
pub use flat::auto_tiles::auto_tiled;
pub use flat::drawing::DrawingScene;
pub use flat::scene::{Scene, Swatches};
pub use flat::tints::{Overlay, Tints, plasma, variation};
pub use listed::{brush_picture, pattern_picture, tile_picture};
pub use projected::{looks::Looks, pictures::few_tiles, scene::ProjectedScene, window::Window};
pub use view3d::mesh_swatch;
