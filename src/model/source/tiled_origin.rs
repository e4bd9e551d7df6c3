//! What a tile set remembers of the Tiled file that it came from, so that an output can be written in its terms.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use crate::model::pictures::picture::Picture;

#[derive(Clone, Debug)]
pub struct Provenance {
    /// The map with its tile sets and layers but no cells, in Tiled's JSON. Only `formats` looks inside.
    pub outline: String,
    /// The pictures of the tile sets in `outline`.
    pub pictures: Arc<Vec<Picture>>,
    /// For each tile name, the Tiled tile id on each layer, from the lowest layer up.
    pub stacks: BTreeMap<String, Vec<u32>>,
    /// The file of each tile set, by the set's place in `outline`. Paths are neither saved nor compared.
    pub files: BTreeMap<usize, PathBuf>,
}

impl PartialEq for Provenance {
    fn eq(&self, other: &Self) -> bool {
        (&self.outline, &self.stacks, &self.pictures) == (&other.outline, &other.stacks, &other.pictures)
    }
}
