//! 3D models.

pub mod glb;
pub mod vox;
