//! Changes to what the rules come from.

pub mod kit;
pub mod maps;
pub mod source;
pub mod surfaces;
pub mod terrains;
pub mod tile_set;
