//! Tiled's maps and tile sets, in XML and in JSON. `docs/tiled.md` says what is kept.
//!
//! All code here works on Tiled's JSON. XML is converted to JSON when read and from JSON when written, so that fields
//! which Wavesmith ignores survive in both syntaxes.

mod defaults;
pub mod export;
mod file;
mod from_xml;
mod gid;
mod grid;
pub mod import;
mod layer_data;
mod layers;
mod legacy;
mod map_sample;
pub mod map_size;
mod numbering;
mod objects;
pub mod origin;
mod pooling;
mod properties;
mod scenery;
mod schema;
mod source_builder;
mod sprites;
mod terrains;
mod tile_sets;
pub mod to_json;
pub mod to_xml;
