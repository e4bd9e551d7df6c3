//! A folder of pictures as a tile set, whose sides meet where they look alike.

use super::symmetry::Letter;
use super::tile_set::{SetTile, TileSet};
use crate::grid::{Direction, Orientation, Pos};
use crate::model::pictures::picture::Picture;

/// With all eight orientations a tile has variants. With fewer, each of its orientations is a tile that never turns.
pub fn folder_set(pictures: &[(String, Picture)], symmetry: u8, upright_objects: bool) -> TileSet {
    let mut set = TileSet { is_solid: pictures.iter().any(|(_, picture)| picture.is_solid()), ..TileSet::default() };
    for (name, picture) in pictures {
        let stays_upright = upright_objects && stands_alone(picture);
        if symmetry >= 8 && !stays_upright {
            set.add_tiles(name, std::slice::from_ref(picture));
            continue;
        }
        for orientation in Orientation::all().take(if stays_upright { 1 } else { symmetry.max(1).into() }) {
            let turned = picture.reoriented(orientation);
            let is_drawn = orientation != Orientation::UPRIGHT && pictures.iter().any(|(_, own)| *own == turned);
            if turned.extent() == picture.extent()
                && !is_drawn
                && set.tiles.iter().all(|tile| tile.pictures[0] != turned)
            {
                let names = std::iter::once(name.clone()).chain((1..).map(|number| format!("{name}-{number}")));
                let name = { names }.find(|name| set.names().all(|taken| taken != name)).unwrap_or_default();
                let (edges, pictures) = (Default::default(), vec![turned]);
                set.tiles.push(SetTile { name, letter: Letter::X, turns: false, edges, weight: 1.0, pictures });
            }
        }
    }
    set.label_edges_by_pixels();
    set
}

/// Whether a flat tile is a thing on plain ground, such as a house or a tree. Turning it would join it to nothing new.
pub fn stands_alone(tile: &Picture) -> bool {
    const ALIKE: u8 = 24;
    let (extent, ground) = (tile.extent(), tile.get(0, 0));
    let is_on_rim = |&pos: &Pos| Direction::FLAT.into_iter().any(|side| extent.has_on_side(pos, side));
    !tile.is_solid() && extent.positions().filter(is_on_rim).all(|pos| tile.at(pos).distance(ground) <= ALIKE)
}
