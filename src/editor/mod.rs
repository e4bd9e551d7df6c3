//! The editor without its window: commands, tools, and the worker that holds the document.
//!
//! [`Editor`] lives on the window's thread and never waits. It sends [`Edit`]s to the [`Session`] on the worker and
//! shows the latest [`View`] that has come back.

mod assembly;
mod autosave;
mod clipboard;
mod commands;
mod constraints;
mod design;
mod dispatch;
mod easel;
mod examples;
mod files;
pub mod gallery;
mod link;
mod objects;
mod other_settings;
mod pieces;
mod pointer;
mod session;
mod shelf;
pub mod sources;
mod state;
pub mod steering;
mod strokes;
mod tools;
mod variations;
mod worker;

pub use clipboard::Offer;
pub use commands::{Command, Menu};
pub use easel::{Easel, Sculptor};
pub use examples::Example;
pub use files::{FilePurpose, Question};
pub use other_settings::OtherSettings;
pub use pointer::Keys;
pub use session::{After, Edit, Hover, Notice, Pace, Session, Speed, View};
pub use state::{Aside, Dialog, Editor, Phase, Stage, Zoom};
pub use strokes::Stroke;
pub use tools::{Tool, ToolOptions, WeightBrush};
pub use variations::Variations;

/// Called from other threads when there is something new to show.
pub type Wake = std::sync::Arc<dyn Fn() + Send + Sync>;
