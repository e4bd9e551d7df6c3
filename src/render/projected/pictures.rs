//! Whole maps, and small groups of cells, as pictures.

use std::collections::BTreeMap;

use super::looks::{Look, Looks};
use super::window::Window;
use crate::grid::{Bounds, Extent, PixelBox, Pos};
use crate::model::{Colour, Cutout, Picture, SpriteId, TileId, Tiles};

/// What an exported picture of a map shows. As in Tiled's own pictures, art that stands out beyond that is cut.
pub fn frame(tiles: &Tiles, extent: Extent) -> PixelBox {
    tiles.projection().frame(Bounds::of(extent)).plus(tiles.scenery().map(|own| own.margins).unwrap_or_default())
}

/// A window onto all of an area, with no side longer than about `side`.
pub fn fitting(area: PixelBox, side: u32) -> Window {
    Window::onto(area, area.size()[0].max(area.size()[1]) as f64 / f64::from(side.max(1)))
}

pub fn map(tiles: &Tiles, window: Window, cells: Bounds, tile_at: impl Fn(Pos) -> Option<TileId>) -> Picture {
    let (looks, mut picture) = (Looks::new(tiles, window.step(), None), window.blank());
    looks.draw(&mut picture, window, cells, &|pos| Some(looks.of_tile(tiles, tile_at(pos)?)));
    picture
}

/// A few tiles with all of their art, for a list.
pub fn few_tiles(tiles: &Tiles, cells: impl Iterator<Item = (Pos, TileId)>) -> Picture {
    cluster(tiles, |looks| cells.map(|(pos, tile)| (pos, looks.of_tile(tiles, tile).clone())).collect())
}

/// Like [`few_tiles`], for sprites of the scenery as they are on no layer.
pub fn sprites<'a>(tiles: &Tiles, cells: impl Iterator<Item = (Pos, &'a [SpriteId])>) -> Picture {
    let cutout = |sprite: &SpriteId| tiles.scenery()?.sprites.get(sprite);
    cluster(tiles, |looks| cells.map(|(pos, own)| (pos, looks.of_cutouts(own.iter().filter_map(cutout)))).collect())
}

fn cluster(tiles: &Tiles, cells: impl FnOnce(&Looks) -> BTreeMap<Pos, Look>) -> Picture {
    const LARGEST_SIDE: u32 = 2048;
    let looks = Looks::new(tiles, 1.0, None);
    let (cells, projection) = (cells(&looks), tiles.projection());
    let Some(bounds) = Bounds::around(cells.keys().copied()) else {
        return Picture::filled(projection.size()[0], projection.size()[1], Colour::CLEAR);
    };
    let window = fitting(looks.reach_of(bounds), LARGEST_SIDE);
    let mut picture = window.blank();
    looks.draw(&mut picture, window, bounds, &|pos| cells.get(&pos));
    // The picture keeps the cells themselves, and of the room round them only what art takes up.
    let drawn = Cutout { picture, corner: [0; 2] };
    let own = cells.keys().filter_map(|&pos| window.part(projection.frame(Bounds::at(pos))));
    let own = own.map(|(part, corner)| PixelBox::placed([corner.x, corner.y].map(i64::from), part.size()));
    let kept = own.chain(drawn.trimmed().map(|art| art.area())).reduce(PixelBox::union).unwrap_or(drawn.area());
    drawn.picture.crop(kept.min[0] as u32, kept.min[1] as u32, kept.size().map(|length| length as u32))
}
