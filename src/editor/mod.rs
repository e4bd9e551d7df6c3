//! The editor without its window.
//!
//! [`Editor`] lives on the window's thread. It sends operations to the [`Session`] on the worker, and shows the latest
//! [`View`] that has come back.

mod actions;
mod background;
mod commands;
mod display;
mod examples;
mod files;
mod messages;
mod session;
mod state;
mod tools;

pub use background::gallery;
pub use background::other_settings::OtherSettings;
pub use background::stream::Wake;
pub use background::variations::Variations;
pub use background::voxel_renderer::{MakeVoxels, VoxelRenderer};
pub use commands::{Command, Menu};
pub use display::{Dialog, Stage, Zoom};
pub use examples::Example;
pub use files::clipboard::Offer;
pub use files::purpose::FilePurpose;
pub use messages::Aside;
pub use session::gestures::Session;
pub use session::notice::Notice;
pub use session::playback::Pace;
pub use session::view::View;
pub use state::{Editor, Phase};
pub use tools::stroke::{Keys, Stroke};
pub use tools::tool::{Tool, ToolOptions, WeightBrush};
pub use tools::toolbox::Hover;
