//! Tiles and settings stored by name, so that a person can write them.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::formats::io::{Parsed, try_map};
use crate::grid::Extent;
use crate::model::{Patch, TileId, Tiles};
use crate::plural::counted;

#[derive(Serialize, Deserialize)]
pub struct PatchRecord {
    size: Extent,
    cells: Vec<Option<String>>,
}

impl PatchRecord {
    pub fn of(patch: &Patch) -> Self {
        Self { size: patch.extent, cells: patch.names.clone() }
    }

    pub fn restore(self) -> Parsed<Patch> {
        if self.cells.is_empty() || self.cells.len() != self.size.volume() {
            return Err(format!("it lists {} for a size of {}", counted(self.cells.len(), "cell"), self.size));
        }
        Ok(Patch { extent: self.size, names: self.cells })
    }
}

pub fn tile_names(tiles: &Tiles, set: &BTreeSet<TileId>) -> Vec<String> {
    set.iter().map(|&tile| tiles[tile].name.clone()).collect()
}

/// A group's name stands for all its tiles.
pub fn tiles_named(tiles: &Tiles, names: &[String]) -> Parsed<BTreeSet<TileId>> {
    let paints = try_map(names, |name| tiles.named(name).ok_or(format!("the tile “{name}” is unknown")))?;
    Ok(paints.iter().flat_map(|paint| tiles.members(paint)).copied().collect())
}

pub fn word_for<T: PartialEq>(value: T, words: &[(T, &str)]) -> Option<String> {
    words.iter().find(|(known, _)| *known == value).map(|&(_, word)| word.into())
}
