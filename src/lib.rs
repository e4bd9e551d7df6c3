//! Wave Function Collapse for artists, as a library: open a source, paint what matters, and fill in the rest.
//!
//! ```
//! use wavesmith::{Canvas, Extent, Pos};
//!
//! let mut canvas = Canvas::bundled("castle")?;
//! canvas.resize(Extent::flat(16, 12))?;
//! canvas.paint("lake", [Pos::flat(8, 6)])?;
//! canvas.set_seed(7);
//! canvas.fill()?;
//! assert_eq!(canvas.tile_at(Pos::flat(8, 6)), Some("lake 0"));
//! # Ok::<(), wavesmith::Error>(())
//! ```
//!
//! Turn off the default feature `gui` to use it without the editor's window.

#![forbid(unsafe_code)]
// Without the window, the parts of the engine that only the editor calls have no caller.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod cli;
mod document;
#[cfg(feature = "gui")]
mod editor;
mod error;
mod formats;
mod grid;
mod library;
mod model;
mod ops;
mod plural;
mod render;
mod solver;
#[cfg(feature = "gui")]
mod ui;

/// Opens the inner modules to this project's own tests and benchmarks. Nothing here is promised.
#[cfg(feature = "internals")]
pub mod internals {
    macro_rules! open {
        ($($module:ident),*) => { $(pub mod $module { pub use crate::$module::*; })* };
    }
    open!(document, formats, grid, model, ops, render, solver);
    #[cfg(feature = "gui")]
    open!(editor, ui);
}

pub use document::Follow;
pub use error::{Error, Limit, Result};
pub use grid::{Extent, Pos};
pub use library::{Canvas, Component, GridShape, Object, Piece, SampleSettings, SheetLayout, Shifted, Structure};
pub use model::{Property, PropertyValue};
pub use solver::Order;

/// Runs the `wavesmith` program. The first argument is the program's name.
#[doc(hidden)]
pub fn run_command_line(arguments: impl IntoIterator<Item = std::ffi::OsString>) -> std::process::ExitCode {
    cli::run(arguments)
}
