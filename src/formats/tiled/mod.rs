//! Tiled's maps and tile sets, in XML and in JSON. `docs/tiled.md` says what is kept.
//!
//! All code here works on Tiled's JSON. XML is converted to JSON when read and from JSON when written, so that fields
//! which Wavesmith ignores survive in both syntaxes.

pub mod export;
mod from_xml;
mod gid;
pub mod import;
mod layer_data;
mod layers;
mod map_sample;
mod numbering;
mod objects;
pub mod origin;
mod pooling;
mod schema;
mod source_builder;
mod sprites;
mod terrains;
pub mod to_xml;
