//! Carries out operations and runs the generator.

pub mod apply;
pub mod generation;
pub mod operation;
pub mod target;
pub mod workspace;
