//! Where cells are: topologies, extents, cells, directions, wrapping, orientations, masks and layers.
//!
//! x runs right, y down and z up. A picture is a grid one level high.

mod bounds;
mod cells;
mod direction;
mod extent;
mod frame;
mod hexagon;
mod layer;
mod mask;
mod orientation;
mod pixel_box;
mod projection;
pub mod shapes;
mod stagger;
mod topology;

pub use bounds::Bounds;
pub use cells::{Cell, Grid};
pub use direction::Direction;
pub use extent::{Extent, Pos};
pub use frame::Frame;
pub use hexagon::{Hexagon, Point};
pub use layer::Layer;
pub use mask::Mask;
pub use orientation::{Axis, Orientation};
pub use pixel_box::PixelBox;
pub use projection::{DrawOrder, Projection};
pub use stagger::Stagger;
pub use topology::{Enclosure, Topology, TurnedShape};
