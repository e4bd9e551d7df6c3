//! What a tile set remembers of the Tiled file that it came from, so that an output can be written in its terms.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use crate::model::pictures::picture::Picture;

#[derive(Clone, Debug)]
pub struct Provenance {
    /// The map with its tile sets and layers but no cells, in Tiled's JSON. Only the format looks inside.
    pub outline: String,
    /// Those of the outline's tile sets.
    pub pictures: Arc<Vec<Picture>>,
    /// By a tile's name, what it puts on each layer from the lowest up, in Tiled's numbers.
    pub stacks: BTreeMap<String, Vec<u32>>,
    /// By a tile set's place in the outline, the file that it came from. A path is neither saved nor compared.
    pub files: BTreeMap<usize, PathBuf>,
}

impl PartialEq for Provenance {
    fn eq(&self, other: &Self) -> bool {
        (&self.outline, &self.stacks, &self.pictures) == (&other.outline, &other.stacks, &other.pictures)
    }
}
