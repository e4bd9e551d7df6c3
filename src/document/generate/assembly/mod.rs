//! Generates an assembly, each component as a document of its own.

pub mod attaching;
pub mod building;
pub mod component;
pub mod entering;
