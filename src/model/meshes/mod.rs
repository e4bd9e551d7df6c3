//! Triangle meshes, and the kits that hold them.
//!
//! A mesh keeps glTF's axes: x runs right, y up, and z towards the front, as a cell's row does.

mod kit;
mod material;
mod mesh;
mod placed;
mod shapes;

pub use kit::{Kit, KitCell, KitMesh};
pub use material::{Alpha, Material, Texture, Wrap};
pub use mesh::{Mesh, Part};
pub use placed::{Placed, TileMeshes, cell_at, cell_corners, cell_middle, turning};
