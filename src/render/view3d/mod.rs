//! The 3D view: voxels as a picture, drawn on the processor into a depth buffer.

mod mesh;
mod orbit;
mod raster;
mod voxels;

pub use mesh::Mesh;
pub use orbit::{Orbit, Projection};
pub use voxels::{Look, Voxels, cast};

use super::flat::scene::shrunk;
use crate::model::Picture;

/// The usual view of the voxels, smoothed, on a transparent ground.
pub fn portrait(voxels: &Voxels, size: [u32; 2]) -> Picture {
    let doubled = size.map(|side| side * 2);
    shrunk(&Mesh::of(voxels).draw(&Orbit::default().project(voxels.world(), doubled)), size)
}
