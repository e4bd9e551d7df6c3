//! A kit: the meshes that a tile set's tiles and pieces stand for.

use std::sync::Arc;

use glam::Vec3;

use super::mesh::Mesh;
use crate::grid::{Axis, Direction, Pos, Stagger, Topology};

/// The shape of a kit's cells, and their size in the meshes' units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct KitCell {
    /// `None` for squares. With `Y` hexagons have points towards the back and the front, and with `X` to the sides.
    pub hexagon: Option<Axis>,
    /// From the middle of a cell to the middle of the next.
    pub width: f32,
    pub height: f32,
}

impl KitCell {
    pub fn topology(self) -> Topology {
        self.hexagon.map_or(Topology::Cubic, |axis| Topology::HexPrism(Stagger { axis, is_even: false }))
    }

    /// The error is a clause.
    pub fn check(self) -> Result<(), String> {
        let is_usable = (1e-6..=1e9).contains(&self.width) && (0.01..=100.0).contains(&(self.height / self.width));
        let need = "a cell's width must be above 0, and its height between a hundredth of that and a hundred times it";
        if is_usable { Ok(()) } else { Err(need.into()) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct KitMesh {
    /// That of its tile or piece. A prop has neither.
    pub name: String,
    /// The path within the kit's folder, with forward slashes.
    pub file: String,
    /// Its top node's name, if the file holds several tiles.
    pub node: Option<String>,
    pub mesh: Arc<Mesh>,
    /// The point of the mesh that is the middle of a cell's floor. Among several cells, that of the first.
    pub origin: Vec3,
    /// A piece's edge labels, by cell and side.
    pub rim: Vec<(Pos, Direction, String)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Kit {
    pub cell: KitCell,
    pub meshes: Vec<KitMesh>,
    /// How high a new canvas is.
    pub levels: u32,
    /// Whether a new canvas shares out its ground in patches.
    pub has_patches: bool,
    /// Whether mirror images are used too.
    pub mirrors: bool,
    /// Whether [`Self::APART`] is heeded.
    pub keeps_apart: bool,
}

impl Kit {
    pub const MOST_MESHES: usize = 2048;
    pub const MOST_TRIANGLES: usize = 2_000_000;
    /// The label on the bottom of whatever may stand on the lowest level.
    pub const GROUND: &str = "ground";
    /// Ends a label that meets the plain label, and not itself.
    pub const APART: &str = "!";

    pub fn named(&self, name: &str) -> Option<&KitMesh> {
        self.meshes.iter().find(|own| own.name == name)
    }
}
