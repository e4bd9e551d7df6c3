//! Geometry: extents, cells, directions, wrapping, orientations, masks and layers.
//!
//! x runs right, y down and z up. A picture is a grid one level high.

mod bounds;
mod direction;
mod frame;
mod layer;
mod mask;
mod orientation;
pub mod shapes;
mod space;

pub use bounds::Bounds;
pub use direction::Direction;
pub use frame::Frame;
pub use layer::Layer;
pub use mask::Mask;
pub use orientation::{Axis, Orientation};
pub use space::{Cell, Extent, Grid, Pos};
