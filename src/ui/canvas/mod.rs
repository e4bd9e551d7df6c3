//! The output in 2D and 3D, what is drawn over it, and the pointer and keys on it.

mod camera;
mod context_menu;
mod guides;
pub mod highlights;
mod level_bar;
pub mod marks;
pub mod outlines;
pub mod possible_tiles;
pub mod view;
mod view_2d;
mod view_3d;
pub mod voxel_view;
