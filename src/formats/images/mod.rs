//! Pictures in and out, and the document that an exported PNG carries.

mod aseprite;
pub mod gif;
pub mod picture;
pub mod png_chunk;
pub mod retouching;
pub mod tile_folder;
