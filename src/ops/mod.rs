//! Everything that a user can do to a document, each written once.
//!
//! The library, the command line and the editor make an [`Operation`] with the functions here and hand it to an
//! [`Engine`], which leaves the document consistent. Only this module can make new kinds of operation.

pub mod assembly;
pub mod canvas;
pub mod constraints;
mod engine;
pub mod markers;
pub mod objects;
pub mod painting;
pub mod selection;
pub mod source;
pub mod tile_set;
pub mod weights;

pub use engine::apply::{Applied, Engine};
pub use engine::generation::{Generation, Region};
pub use engine::operation::{After, Feedback, Operation};
pub use engine::target::{Target, cells_at, cells_in};
pub use engine::workspace::{Workspace, fill};
