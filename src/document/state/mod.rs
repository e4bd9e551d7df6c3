//! What a document holds. Each part keeps its own invariants, and none needs a wave.

mod assembly;
mod constraints;
mod document;
mod history;
mod layers;
mod learnt_kinds;
mod markers;
mod objects;
mod routes;
mod settings;
mod steering;
mod timeline;
mod weight_sets;

pub use assembly::{Assembly, Attachment, Built, Component, ComponentId, Contact, Content, Follow, Part, Work};
pub use constraints::{Constraint, ConstraintKind};
pub use document::{Document, usual_size};
pub use history::{History, Moment, Outer};
pub use layers::{CellLayers, Mark, Misfit, Selection, marked_cells, marks_in};
pub use markers::{Marker, Markers};
pub use objects::{Kind, KindId, Link, Object, Objects, Setting};
pub use routes::Routes;
pub use settings::{OutputSettings, mixed_seed};
pub use steering::{Steering, states_without};
pub use timeline::{Recording, Timeline};

#[cfg(test)]
mod tests;
pub use weight_sets::WeightSet;
