//! A sprite sheet, and where a set's tiles lie on it.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::error::{Error, Result};
use crate::grid::{Extent, Pos};
use crate::model::pictures::{Colour, Picture};
use crate::model::tiles::{Tiles, patch::Patch};

/// How tiles lie in a picture, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Atlas {
    pub tile_size: [u32; 2],
    pub margin: u32,
    pub spacing: u32,
}

/// What cutting a picture would give.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TileCount {
    pub different: usize,
    pub repeats: usize,
    pub empty: usize,
}

impl Atlas {
    pub const MOST_PLACES: usize = 1 << 16;

    /// Tiles that touch each other and the picture's sides.
    pub fn tight(tile_size: [u32; 2]) -> Self {
        Self { tile_size, margin: 0, spacing: 0 }
    }

    /// The columns and rows of whole tiles.
    pub fn places(self, picture: &Picture) -> Extent {
        let [columns, rows] = [0, 1].map(|axis| {
            let room = (u64::from(picture.size()[axis]) + u64::from(self.spacing)).saturating_sub(self.margin.into());
            (room / (u64::from(self.tile_size[axis].max(1)) + u64::from(self.spacing))) as u32
        });
        Extent::flat(columns, rows)
    }

    /// The top left pixel of the tile in a column and a row.
    pub fn corner(self, place: Pos) -> [u32; 2] {
        let step = |axis: usize| self.tile_size[axis].saturating_add(self.spacing);
        [0, 1].map(|axis| self.margin + place.axes()[axis] as u32 * step(axis))
    }

    pub fn tile(self, picture: &Picture, place: Pos) -> Picture {
        let [left, top] = self.corner(place);
        picture.crop(left, top, self.tile_size)
    }

    /// Refuses a cut that would give no tile, or more than a set can hold.
    pub fn count(self, picture: &Picture) -> Result<TileCount> {
        let (places, [across, down]) = (self.places(picture), self.tile_size);
        let too_many = |what: String| Error::setting(format!("That would give {what}. Raise the tile size"));
        if places.volume() > Self::MOST_PLACES {
            return Err(too_many(format!("{}×{} tiles", places.x, places.y)));
        }
        let (mut seen, mut count) = (FxHashSet::default(), TileCount::default());
        for tile in places.positions().map(|place| self.tile(picture, place)) {
            if tile.is_clear() {
                count.empty += 1;
            } else if seen.insert(tile) {
                count.different += 1;
            } else {
                count.repeats += 1;
            }
        }
        if count.different == 0 {
            let fault = format!("A picture of {} pixels holds no tile of {across}×{down}", picture.extent());
            return Err(Error::setting(format!("{fault}. Check the size and the margin")));
        }
        if count.different > Tiles::MOST {
            return Err(too_many(format!("{} different tiles, and a set holds {}", count.different, Tiles::MOST)));
        }
        Ok(count)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    pub name: String,
    /// The artist's picture, as it was opened.
    pub picture: Arc<Picture>,
    pub atlas: Atlas,
    /// The name of the tile at each of the atlas's places. Repeats share a name.
    pub tiles: Patch,
}

impl Sheet {
    /// A sheet for tiles that came without one, in rows.
    pub fn packed(name: &str, tile_size: [u32; 2], tiles: &[(&String, &Picture)]) -> Self {
        let (count, block) = (tiles.len() as u32, Extent::flat(tile_size[0], tile_size[1]));
        let columns = count.isqrt().max(8).min(count).max(1);
        let mut names = Patch::blank(Extent::flat(columns, count.div_ceil(columns).max(1)));
        let mut picture = Picture::plain(names.extent.times(block), Colour::CLEAR);
        for ((place, slot), &(name, tile)) in names.extent.positions().zip(&mut names.names).zip(tiles) {
            picture.paste(place.times(block), tile);
            *slot = Some(name.clone());
        }
        Self { name: name.into(), picture: Arc::new(picture), atlas: Atlas::tight(tile_size), tiles: names }
    }

    /// Each place that holds a tile, with the tile's name.
    pub fn named(&self) -> impl Iterator<Item = (Pos, &String)> {
        self.tiles.extent.positions().zip(&self.tiles.names).filter_map(|(place, name)| Some((place, name.as_ref()?)))
    }
}
