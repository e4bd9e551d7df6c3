//! Sources, and how they compile to a rule table.

mod adjacent;
pub mod advice;
mod colour;
mod compiled;
mod ground;
mod layout;
mod overlapping;
mod palette;
mod picture;
mod source;
mod tile_grid;
mod tile_set;
mod tiles;

pub use colour::Colour;
pub use compiled::{Model, Subject};
pub use layout::{Layout, Offset};
pub use picture::Picture;
pub use source::{Learning, Origin, Source};
pub use tile_grid::{Patch, TileGrid};
pub use tile_set::{Letter, SetTile, Subset, TileSet, Variant};
pub use tiles::{Group, GroupId, Paint, Tile, TileId, Tiles};
