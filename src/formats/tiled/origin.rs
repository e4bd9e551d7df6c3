//! What a tile set remembers of the Tiled file that it came from, so that an output can be written in its terms.

use std::any::Any;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use crate::model::{FormatData, Picture, TileSet};

#[derive(Clone, Debug)]
pub struct TiledOrigin {
    /// The map with its tile sets and layers but no cells, in Tiled's JSON.
    pub outline: String,
    /// The pictures of the tile sets in `outline`.
    pub pictures: Arc<Vec<Picture>>,
    /// For each tile name, the Tiled tile id on each layer, from the lowest layer up.
    pub stacks: BTreeMap<String, Vec<u32>>,
    /// The file of each tile set, by the set's place in `outline`. Paths are neither saved nor compared.
    pub files: BTreeMap<usize, PathBuf>,
}

impl TiledOrigin {
    pub fn of(set: &TileSet) -> Option<&Self> {
        (&**set.format_data.as_ref()? as &dyn Any).downcast_ref()
    }
}

impl FormatData for TiledOrigin {
    fn renamed(&self, new_name: &dyn Fn(&str) -> Option<String>) -> Arc<dyn FormatData> {
        let stacks = self.stacks.iter().filter_map(|(name, stack)| Some((new_name(name)?, stack.clone())));
        Arc::new(Self { stacks: stacks.collect(), ..self.clone() })
    }

    fn equals(&self, other: &dyn Any) -> bool {
        let Some(other) = other.downcast_ref::<Self>() else { return false };
        (&self.outline, &self.stacks, &self.pictures) == (&other.outline, &other.stacks, &other.pictures)
    }
}
