//! Changes to an assembly and its components, and sizes at which either can be built.

pub mod assembly;
pub mod component;
pub mod sizes;
