//! The parts that Wavesmith's own files are made of. A `…Record` is the saved form of a type: its field names are the
//! format and must not change, so that the type itself may.

mod brushes;
pub mod components;
pub mod constraints;
pub mod grid;
mod groups;
mod kit;
pub mod layer;
pub mod names;
pub mod objects;
mod origins;
mod picture;
pub mod sheets;
mod source;
pub mod tile_set;
mod varieties;

pub use components::ComponentRecord;
pub use constraints::ConstraintRecord;
pub use grid::GridRecord;
pub use groups::GroupRecord;
pub use layer::{LayerRecord, restore_layer, store_layer};
pub use names::PatchRecord;
pub use objects::ObjectsRecord;
pub use source::{LearningRecord, SourceRecord};
pub use tile_set::SetRecord;
