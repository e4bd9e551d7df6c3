//! One level of the canvas from above, as the window shows it.

pub mod auto_tiles;
mod blend;
pub mod drawing;
pub mod scene;
pub mod tints;
