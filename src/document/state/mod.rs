//! What a document holds. Each part keeps its own invariants, and none needs a wave.

pub mod assembly;
pub mod constraints;
pub mod document;
pub mod history;
pub mod layers;
pub mod markers;
pub mod objects;
pub mod routes;
pub mod settings;
pub mod steering;
pub mod timeline;
