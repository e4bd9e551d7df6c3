//! Work on other threads than the window's.

pub mod gallery;
pub mod other_settings;
pub mod stream;
pub mod variations;
pub mod voxel_renderer;
pub mod worker;
