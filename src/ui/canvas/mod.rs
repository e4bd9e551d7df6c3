//! The output and the surfaces in 2D and 3D, what is drawn over them, and the pointer and keys on them.

mod camera;
mod context_menu;
mod level_bar;
mod overlays;
mod pane;
pub mod possible_tiles;
mod projected;
mod surface_view;
mod view;
mod view_2d;
mod view_3d;
mod voxel_view;

pub use overlays::highlights::DIMMED;
pub use surface_view::SurfaceView;
pub use view::CanvasView;
