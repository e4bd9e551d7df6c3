//! Cells that are not simply pictures side by side: hexagons, diamonds, and art that reaches beyond its cell.

pub mod looks;
pub mod pictures;
pub mod scene;
pub mod window;
