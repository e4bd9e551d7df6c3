//! Work on other threads than the window's.

pub mod gallery;
mod other_settings;
mod size_finder;
mod stream;
mod variations;
mod voxel_renderer;
mod worker;

pub use {other_settings::*, size_finder::*, stream::*, variations::*, voxel_renderer::*, worker::*};
