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

/// Declares modules that are private, except to this project's own tests and benchmarks.
macro_rules! inner_modules {
    ($($(#[$condition:meta])* $name:ident),*) => {$(
        $(#[$condition])*
        #[cfg(feature = "internals")]
        #[doc(hidden)]
        pub mod $name;
        $(#[$condition])*
        #[cfg(not(feature = "internals"))]
        mod $name;
    )*};
}

inner_modules!(
    grid,
    solver,
    model,
    document,
    render,
    formats,
    #[cfg(feature = "gui")]
    editor,
    #[cfg(feature = "gui")]
    ui
);

mod canvas;
mod cli;
mod error;

pub use canvas::{Canvas, SampleSettings};
pub use error::{Error, Limit, Result};
pub use grid::{Extent, Pos};
pub use solver::Order;

/// Runs the `wavesmith` program. The first argument is the program's name.
#[doc(hidden)]
pub fn run_command_line(arguments: impl IntoIterator<Item = std::ffi::OsString>) -> std::process::ExitCode {
    cli::run(arguments)
}
