//! Everything that a user can do to a document, each written once.
//!
//! The library, the command line and the editor make an [`Operation`] with the functions here and hand it to an
//! [`Engine`], which leaves the document consistent. Only this module can make new kinds of operation.

mod assemblies;
pub mod canvas;
pub mod constraints;
mod engine;
pub mod markers;
pub mod objects;
pub mod painting;
pub mod selection;
mod sources;
pub mod stamping;
pub mod weights;

pub use assemblies::{assembly, component, sizes};
pub use engine::{After, Applied, Engine, Feedback, Generation, Operation, Region, Target, Workspace};
pub use engine::{cells_at, cells_in, fill, with_variations};
pub use sources::{kit, maps, source, surfaces, terrains, tile_set};
