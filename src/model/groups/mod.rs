//! Groups: named sets of tiles and of other groups, which the papers call meta-tiles.

mod definition;
mod hierarchy;

pub use definition::{GroupSpec, ROOT};
pub use hierarchy::{Hierarchy, Leaf, Route};
