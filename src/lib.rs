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

// These are private, except to this project's own tests and benchmarks. A macro would hide them from rustfmt.

#[cfg(feature = "internals")]
pub mod document;
#[cfg(not(feature = "internals"))]
mod document;
#[cfg(all(feature = "gui", feature = "internals"))]
pub mod editor;
#[cfg(all(feature = "gui", not(feature = "internals")))]
mod editor;
#[cfg(feature = "internals")]
pub mod formats;
#[cfg(not(feature = "internals"))]
mod formats;
#[cfg(feature = "internals")]
pub mod grid;
#[cfg(not(feature = "internals"))]
mod grid;
#[cfg(feature = "internals")]
pub mod model;
#[cfg(not(feature = "internals"))]
mod model;
#[cfg(feature = "internals")]
pub mod render;
#[cfg(not(feature = "internals"))]
mod render;
#[cfg(feature = "internals")]
pub mod solver;
#[cfg(not(feature = "internals"))]
mod solver;
#[cfg(all(feature = "gui", feature = "internals"))]
pub mod ui;
#[cfg(all(feature = "gui", not(feature = "internals")))]
mod ui;

mod cli;
mod error;
mod library;

pub use error::{Error, Limit, Result};
pub use grid::{Extent, Pos};
pub use library::{Canvas, Object, Piece, SampleSettings};
pub use solver::Order;

/// Runs the `wavesmith` program. The first argument is the program's name.
#[doc(hidden)]
pub fn run_command_line(arguments: impl IntoIterator<Item = std::ffi::OsString>) -> std::process::ExitCode {
    cli::run(arguments)
}
