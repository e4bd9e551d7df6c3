//! The tools, and how a gesture with one becomes an operation.

mod stroke;
mod surface;
mod tool;
mod toolbox;

pub use {stroke::*, surface::*, tool::*, toolbox::*};
