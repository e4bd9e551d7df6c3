//! Reading and writing files. No other module parses anything.
//!
//! Each folder uses only those before it: `io`, `models`, `images`, `kits`, `tiled`, `ldtk`, `native` and `classic`. A
//! new format is a file in one of them, with a branch in `open.rs` to read it, or a `Format` in `export.rs` to write it.

pub mod bundled;
mod classic;
mod export;
mod images;
mod io;
mod kits;
mod ldtk;
mod models;
mod native;
mod open;
mod tiled;

pub use classic::{job_list, tile_set_xml::classic_tile_set_in};
pub use export::{Export, Format, export};
pub use images::picture;
pub use io::{files, loader::FoundFiles, paths};
pub use ldtk::export::{check as check_levels, write as export_levels};
pub use ldtk::origin::LdtkOrigin;
#[cfg(feature = "internals")]
pub use ldtk::rules::RuledLayer;
pub use native::cell_lists::grid_as_json;
pub use native::{document, preferences, template, tile_set_json};
pub use open::{
    Input, Opened, Refusal, Sample, files_to_watch, open, open_with_found, open_with_warnings, read_sample,
    read_sketch, readable_extensions,
};
pub use tiled::origin::TiledOrigin;
