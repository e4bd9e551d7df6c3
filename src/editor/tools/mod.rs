//! The tools, and how a gesture with one becomes an operation.

pub mod stroke;
pub mod tool;
pub mod toolbox;
