//! Carries out operations and runs the generator.

mod apply;
mod generation;
mod operation;
mod target;
mod workspace;

pub use {apply::*, generation::*, operation::*, target::*, workspace::*};
