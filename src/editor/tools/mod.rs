//! The tools, and how a gesture with one becomes an operation.

mod stroke;
mod tool;
mod toolbox;

pub use {stroke::*, tool::*, toolbox::*};
