//! A folder of pictures as a tile set, whose sides meet where they look alike.

use super::tile_set::{SetTile, TileSet};
use crate::grid::{Direction, Orientation};
use crate::model::pictures::{CellShape, Picture};

/// With symmetry 8 each picture is a tile with variants. With less, each orientation is a tile that never turns.
pub fn folder_set(pictures: &[(String, Picture)], symmetry: u8, upright_objects: bool) -> TileSet {
    let mut set = TileSet::for_pictures(&Vec::from_iter(pictures.iter().map(|(_, picture)| picture)));
    for (name, picture) in pictures {
        let shape = CellShape { block: picture.extent(), ..set.cell_shape() };
        let stays_upright = upright_objects && is_freestanding(picture);
        if !stays_upright && symmetry >= if shape.topology.is_hex() { 3 } else { 8 } {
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
    if set.topology.is_hex() {
        set.settle_hexagons(symmetry >= 3);
    }
    set
}

/// Whether a flat tile is an object on plain ground, such as a house. Turning such a tile gives no new neighbours.
pub fn is_freestanding(tile: &Picture) -> bool {
    const ALIKE: u8 = 24;
    // A hexagon's corners are clear, which says nothing of its ground.
    !tile.has_levels()
        && CellShape::of_hexagons(&[tile]).is_none()
        && tile.along(&Direction::FLAT).all(|colour| colour.distance(tile.get(0, 0)) <= ALIKE)
}
