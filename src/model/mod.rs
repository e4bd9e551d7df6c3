//! Sources, and how they compile to a rule table.

mod adjacent;
pub mod advice;
mod colour;
mod compiled;
mod design;
mod ground;
mod groups;
mod hierarchy;
mod layout;
mod overlapping;
mod palette;
mod picture;
mod source;
mod statements;
mod tile_grid;
mod tile_set;
mod tiles;

pub use colour::Colour;
pub use compiled::{Model, Subject};
pub use design::Atlas;
pub use groups::{GroupSpec, ROOT};
pub use hierarchy::{Hierarchy, Route};
pub use layout::{Layout, Offset};
pub use picture::Picture;
pub use source::{Learning, Origin, Source};
pub use statements::{Example, Rule};
pub use tile_grid::{Patch, TileGrid};
pub use tile_set::{Letter, SetTile, Subset, TileSet, Variant};
pub use tiles::{Group, GroupId, GroupKind, Paint, TileId, Tiles};
