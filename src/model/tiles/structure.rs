//! The tiles of a layered map: what each holds on each layer, and which structures it is a part of.
//!
//! A family is one stack of sprites. It has a variant for each set of structures that the stack is found in, so that
//! the rules can keep a house whole although its roof is drawn with the sprites of another house.

use std::collections::BTreeMap;

use super::ids::TileId;
use crate::grid::{Extent, Pos};
use crate::model::layers::{SpriteId, Stack};
use crate::model::pictures::Picture;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StructureId(pub u16);

/// One cell of a structure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Role {
    pub structure: StructureId,
    pub at: Pos,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Stacked {
    pub stack: Stack,
    /// Sorted. Several where structures overlap.
    pub roles: Vec<Role>,
    /// For a cell of a stamp, or for the ground that may lie beside any stamp, the plain ground that it stands for.
    pub stands_on: Option<TileId>,
}

/// A thing of several cells, such as a house or a tree.
#[derive(Clone, Debug)]
pub struct Structure {
    pub name: String,
    pub extent: Extent,
    /// The sprites in each cell, on whichever layers.
    pub cells: BTreeMap<Pos, Vec<SpriteId>>,
    /// Without the ground.
    pub picture: Picture,
    /// The tiles that a click puts down, once for each ground. Empty if no sample shows the structure whole.
    pub stamps: Vec<Vec<(Pos, TileId)>>,
    pub times_in_samples: usize,
}
