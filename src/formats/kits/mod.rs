//! Mesh kits as glTF, in and out.

mod accessors;
mod file;
pub mod folder;
mod materials;
mod nodes;
pub mod scene;
pub mod writer;

pub use file::is_gltf;
