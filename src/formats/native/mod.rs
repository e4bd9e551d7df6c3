//! Wavesmith's own formats, which `docs/formats.md` describes.

pub mod assembly;
pub mod cell_lists;
pub mod document;
pub mod preferences;
pub mod stored;
pub mod template;
pub mod tile_set_json;
pub mod version;
