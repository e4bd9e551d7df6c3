//! How tiles, pieces, patterns and a map's brushes show in lists.

use super::export::{mosaic, swatch};
use super::projected::pictures;
use crate::grid::Pos;
use crate::model::{Model, Paint, Picture, TileId, Tiles};
use crate::solver::State;

fn is_projected(tiles: &Tiles) -> bool {
    !tiles.lie_side_by_side() && !tiles.topology().has_levels()
}

/// A tile, or all of its piece.
pub fn tile_picture(tiles: &Tiles, tile: TileId) -> Picture {
    if is_projected(tiles) {
        pictures::few_tiles(tiles, tiles.around(tile))
    } else {
        swatch(tiles.look(tile), tiles.topology())
    }
}

pub fn pattern_picture(model: &Model, state: State) -> Picture {
    let ((extent, places), tiles) = (model.footprint().in_box(), &model.tiles);
    if is_projected(tiles) {
        return pictures::few_tiles(tiles, places.iter().copied().zip(model.pattern(state).iter().copied()));
    }
    let offset = |at| places.iter().position(|&pos| extent.index(pos) == at);
    swatch(&mosaic(tiles, extent, |at| Some(model.pattern(state)[offset(at)?])), tiles.topology())
}

/// A structure or a sprite by itself. `None` for other paint.
pub fn brush_picture(tiles: &Tiles, paint: Paint) -> Option<Picture> {
    if let Some(structure) = tiles.structure_of(paint) {
        return Some(match tiles.scenery() {
            Some(_) => pictures::sprites(tiles, structure.cells.iter().map(|(&pos, own)| (pos, &own[..]))),
            None => structure.picture.clone(),
        });
    }
    let ((_, sprite), layers) = tiles.sprite_of(paint).zip(tiles.layers())?;
    Some(match (tiles.scenery(), sprite.and_then(|own| layers.sprites.get(&own))) {
        (Some(_), _) => pictures::sprites(tiles, [(Pos::default(), sprite.as_slice())].into_iter()),
        (None, Some(own)) => own.picture.clone(),
        (None, None) => layers.draw(std::iter::empty()),
    })
}
