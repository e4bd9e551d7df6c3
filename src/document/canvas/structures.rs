//! Paint on a layered map: whole structures, and sprites on one layer.

use rustc_hash::FxHashSet;

use crate::document::state::{Document, Mark};
use crate::grid::{Cell, Pos};
use crate::model::{Paint, Structure, TileId};

/// The marks for a structure with its top left in a cell. One that would leave the canvas is one mark, to be refused.
pub fn stamp_marks(document: &Document, cell: Cell, structure: &Structure) -> Vec<Mark> {
    let (grid, tiles, corner) = (document.grid(), document.tiles(), document.grid().pos(cell));
    let lies_on_its_ground = |&&(at, tile): &&(Pos, TileId)| {
        let ground = tiles[tile].stacked.as_ref().and_then(|own| own.stands_on);
        let Some((ground, shown)) = ground.zip(grid.cell_from(corner, at).and_then(|cell| document.shown(cell))) else {
            return false;
        };
        let Some((own, other)) = tiles.stack(ground).zip(shown.tile().and_then(|tile| tiles.stack(tile))) else {
            return tiles.covers(shown, Paint::Tile(ground));
        };
        own.iter().zip(&**other).all(|(own, other)| own.is_none() || own == other)
    };
    let best = structure.stamps.iter().rev().max_by_key(|stamp| stamp.iter().filter(lies_on_its_ground).count());
    let marks = best.into_iter().flatten().map(|&(at, tile)| Some((grid.cell_from(corner, at)?, Paint::Tile(tile))));
    let all: Option<Vec<Mark>> = marks.clone().collect();
    all.unwrap_or_else(|| marks.flatten().take(1).collect())
}

/// Adds the other cells of the structures in the cells, and of the structures that overlap those.
pub fn add_structure_cells(document: &Document, cells: &mut Vec<Cell>) {
    let (grid, mut seen, mut done) = (document.grid(), FxHashSet::from_iter(cells.iter().copied()), 0);
    while let Some(&cell) = cells.get(done) {
        let offsets = document.choices().get(cell).into_iter().flat_map(|tile| document.tiles().structure_cells(tile));
        cells.extend(
            offsets.filter_map(|offset| grid.cell_from(grid.pos(cell), offset)).filter(|&own| seen.insert(own)),
        );
        done += 1;
    }
}

/// A cell has one paint. So a sprite on a cell that is painted on another layer becomes the commonest tile with both.
pub fn with_other_layer(document: &Document, (cell, paint): Mark) -> Mark {
    let tiles = document.tiles();
    let both = || {
        let old = document.paint().get(cell)?;
        let (layer, sprite) = tiles.sprite_of(paint)?;
        tiles.sprite_of(old).filter(|&(other, _)| other != layer)?;
        let has_sprite = |&tile: &TileId| tiles.stack(tile).is_some_and(|stack| stack[layer.0] == sprite);
        let tiles_with_both = tiles.members(&old).iter().copied().filter(has_sprite);
        tiles_with_both.max_by(|&a, &b| tiles[a].weight.total_cmp(&tiles[b].weight))
    };
    (cell, both().map_or(paint, |tile| tiles.any_of(tiles[tile].family)))
}
