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
mod text;
mod tools;

pub use background::{MakeSolid, OtherSettings, Variations, VoxelRenderer, Wake, gallery};
pub use commands::{Command, Menu};
pub use display::{Dialog, Levels, Stage, Zoom};
pub use examples::Example;
pub use files::{CutFor, Cutting, FilePurpose, Offer, Recovery, Sketching};
use files::{Question, SourceWatch};
pub use messages::{Aside, Notice};
pub use session::{Pace, Session, View};
pub use state::{Editor, Phase};
pub use tools::{Hover, Keys, OpenSurface, Stroke, Tool, ToolOptions, WeightBrush};
