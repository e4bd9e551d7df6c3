//! The objects in a source's samples, counted by kind. Any format's reader can add to the list, sample after sample.

use std::collections::BTreeSet;

use super::variety::{Figure, Variety};
use crate::model::pictures::Colour;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LearntObjects {
    /// How many samples were counted, and their cells in all.
    pub samples: u32,
    pub cells: u32,
    pub kinds: Vec<LearntKind>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LearntKind {
    pub name: String,
    pub count: u32,
    /// The names of the tiles that its objects stood on. Each stands for its whole family.
    pub tiles: BTreeSet<String>,
    /// Each with the number of its objects as its share.
    pub varieties: Vec<Variety>,
    /// The colour that the samples' editor gives it.
    pub colour: Option<Colour>,
    /// The most that the samples' project allows on a new map.
    pub limit: Option<u32>,
}

impl LearntObjects {
    pub const MOST_KINDS: usize = 256;

    pub fn add_sample(&mut self, cells: usize) {
        self.samples = self.samples.saturating_add(1);
        self.cells = self.cells.saturating_add(cells.try_into().unwrap_or(u32::MAX));
    }

    /// Counts one object. Returns `false` if there was no room for its kind or its variety.
    pub fn add(&mut self, name: &str, tile: &str, variety: Variety) -> bool {
        let kind = match self.kinds.iter().position(|kind| kind.name == name) {
            Some(at) => &mut self.kinds[at],
            None if self.kinds.len() == Self::MOST_KINDS => return false,
            None => {
                let (count, tiles, varieties, colour, limit) = Default::default();
                self.kinds.push_mut(LearntKind { name: name.into(), count, tiles, varieties, colour, limit })
            }
        };
        kind.count = kind.count.saturating_add(1);
        kind.tiles.insert(tile.into());
        match kind.varieties.iter().position(|known| known.is_like(&variety)) {
            Some(at) => kind.varieties[at].share = kind.varieties[at].share.saturating_add(variety.share),
            None if kind.varieties.len() == Variety::MOST => return false,
            None => kind.varieties.push(variety),
        }
        true
    }

    /// A point that a map has once, such as the player's start, is needed once however large the map.
    pub fn is_one_per_map(&self, kind: &LearntKind) -> bool {
        kind.count <= self.samples && kind.varieties.iter().all(|variety| variety.figure == Figure::Point)
    }

    pub fn varieties(&self) -> impl Iterator<Item = &Variety> {
        self.kinds.iter().flat_map(|kind| &kind.varieties)
    }

    /// `new_name` gives each tile's new name, or `None` for a tile that is removed.
    pub fn rename_tiles(&mut self, new_name: impl Fn(&str) -> Option<String>) {
        for kind in &mut self.kinds {
            kind.tiles = kind.tiles.iter().filter_map(|name| new_name(name)).collect();
        }
    }
}
