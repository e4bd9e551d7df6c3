//! One file format a file. No other module parses anything.

mod assembly;
pub mod bundled;
mod cell_lists;
pub mod document;
pub mod files;
mod gif;
mod glb;
mod input;
pub mod job_list;
mod level;
mod output;
pub mod picture;
mod png_chunk;
pub mod preferences;
mod records;
mod runs;
pub mod template;
mod text;
mod tile_folder;
mod tile_set;
pub mod tile_set_json;
mod tile_set_records;
mod vox;

pub use input::{Input, open};
pub use output::{Export, Format, export};
pub use tile_set::picture_folder;

/// What is wrong with some bytes, as a clause. Whoever knows the file's name makes an error of it.
type Parsed<T> = Result<T, String>;

/// Gives the bytes of a file that another one names.
type Load<'a> = &'a dyn Fn(&std::path::Path) -> std::io::Result<Vec<u8>>;
