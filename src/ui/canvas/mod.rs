//! The output in 2D and 3D, what is drawn over it, and the pointer and keys on it.

mod camera;
mod context_menu;
mod guides;
mod highlights;
mod level_bar;
mod marks;
pub mod outlines;
pub mod possible_tiles;
mod view;
mod view_2d;
mod view_3d;
mod voxel_view;

pub use highlights::DIMMED;
pub use marks::REFUSED;
pub use view::CanvasView;
pub use voxel_view::VoxelView;
