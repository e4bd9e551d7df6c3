//! The 3D view: voxels or meshes as a picture, drawn on the processor into a depth buffer.

mod instances;
mod mesh;
mod orbit;
mod raster;
mod solid;
mod space;
mod triangles;
mod voxels;

pub use instances::pick_mesh;
pub use orbit::{Orbit, Projection};
pub use solid::{Solid, mesh_swatch};
pub use space::Space;
pub use voxels::{Look, Voxels, cast};

use crate::model::Picture;

/// The usual view of the voxels, smoothed, on a transparent ground.
pub fn portrait(voxels: &Voxels, size: [u32; 2]) -> Picture {
    Solid::of_voxels(voxels).portrait(size)
}
