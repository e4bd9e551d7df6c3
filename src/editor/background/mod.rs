//! Work on other threads than the window's.

pub mod gallery;
mod other_settings;
mod stream;
mod variations;
mod voxel_renderer;
mod worker;

pub use {other_settings::*, stream::*, variations::*, voxel_renderer::*, worker::*};
