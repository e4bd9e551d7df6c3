//! Object layers: learning kinds from a map's objects, and writing a document's objects.

mod geometry;
mod properties;
pub mod reading;
mod templates;
pub mod writing;
