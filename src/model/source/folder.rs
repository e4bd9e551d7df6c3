//! A folder of pictures as a tile set, whose sides meet where they look alike.

use super::tile_set::{SetTile, TileSet};
use crate::grid::{Direction, Orientation};
use crate::model::pictures::Picture;

/// With symmetry 8 each picture is a tile with variants. With less, each orientation is a tile that never turns.
pub fn folder_set(pictures: &[(String, Picture)], symmetry: u8, upright_objects: bool) -> TileSet {
    let topology = pictures.iter().map(|(_, picture)| picture.topology()).max().unwrap_or_default();
    let mut set = TileSet { topology, ..TileSet::default() };
    for (name, picture) in pictures {
        let stays_upright = upright_objects && is_freestanding(picture);
        if symmetry >= 8 && !stays_upright {
            set.add_tiles(name, std::slice::from_ref(picture));
            continue;
        }
        for orientation in Orientation::all().take(if stays_upright { 1 } else { symmetry.max(1).into() }) {
            let turned = picture.reoriented(orientation);
            let is_drawn = orientation != Orientation::UPRIGHT && pictures.iter().any(|(_, own)| *own == turned);
            let is_new = !is_drawn && set.tiles.iter().all(|tile| tile.pictures[0] != turned);
            if is_new && turned.extent() == picture.extent() {
                let name = set.unused_name(name, false);
                set.tiles.push(SetTile::upright(name, turned));
            }
        }
    }
    set.label_edges_by_look();
    set
}

/// Whether a flat tile is an object on plain ground, such as a house. Turning such a tile gives no new neighbours.
pub fn is_freestanding(tile: &Picture) -> bool {
    const ALIKE: u8 = 24;
    !tile.has_levels() && tile.along(&Direction::FLAT).all(|colour| colour.distance(tile.get(0, 0)) <= ALIKE)
}
