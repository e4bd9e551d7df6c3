//! Makes a tile set of a kit's meshes: their cells, symmetries, edge labels, weights and groups.

mod classes;
mod lids;
mod measure;
mod outline;
mod roles;
mod shadow;
mod source;
mod stand_in;
mod survey;
mod tile_set;
