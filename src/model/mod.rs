//! Sources, and how they compile to a rule table.
//!
//! Each module uses only earlier ones: `pictures`, `tiles`, `pieces`, `groups`, `source`, `compile`, `editing`,
//! `analysis`, `advice`.

pub mod advice;
pub mod analysis;
mod compile;
mod editing;
mod groups;
mod pictures;
mod pieces;
mod source;
mod tiles;

pub use compile::anchors::{Layout, Offset};
pub use compile::model::{Model, Subject};
pub use editing::tile_set::Atlas;
pub use groups::definition::{GroupSpec, ROOT};
pub use groups::hierarchy::Route;
pub use pictures::colour::Colour;
pub use pictures::picture::Picture;
pub use pieces::piece::{Piece, Turning};
pub use source::learning::Learning;
pub use source::preparation::{Colours, Preparation};
pub use source::symmetry::Letter;
pub use source::tile_set::{Example, FormatData, Rule, SetTile, TileSet, Variant};

pub use source::{Origin, Source};
pub use tiles::form::Form;
pub use tiles::patch::Patch;
pub use tiles::{Group, GroupId, GroupKind, Paint, TileGrid, TileId, Tiles};
