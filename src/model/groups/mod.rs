//! Groups: named sets of tiles and of other groups, which the papers call meta-tiles.

pub mod definition;
pub mod hierarchy;
