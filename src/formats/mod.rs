//! One file format a file. No other module parses anything.

mod aseprite;
mod assembly;
pub mod bundled;
mod cell_lists;
mod constraints;
pub mod document;
pub mod files;
mod gif;
mod glb;
mod input;
pub mod job_list;
mod json;
mod limits;
mod objects;
mod output;
pub mod paths;
pub mod picture;
mod png_chunk;
pub mod preferences;
mod reader;
mod records;
mod runs;
pub mod template;
mod text;
mod tile_folder;
mod tile_set;
pub mod tile_set_json;
mod tile_set_records;
mod tiled;
mod vox;
mod xml;

pub use input::{Input, Opened, extensions_read, files_behind, open, open_with_warnings};
pub use output::{Export, Format, export};
pub use tile_set::classic_set_of;

/// What is wrong with some bytes, as a clause. Whoever knows the file's name makes an error of it.
type Parsed<T> = Result<T, String>;
