//! Keeping pieces whole in the paint and the choices. In the wave, the rules keep them whole.

use rustc_hash::FxHashSet;

use super::structures::{add_structure_cells, stamp_marks, with_other_layer};
use crate::document::state::{Document, Mark, Selection, marked_cells};
use crate::error::{Error, Result};
use crate::grid::{Cell, Pos};
use crate::model::{Ink, Paint, Subject, TileId};

/// A piece on the canvas.
pub struct Placed<'a> {
    pub name: &'a str,
    pub cells: Vec<Cell>,
}

/// The cells and atoms of the piece that has this tile here. `None` if it would leave the canvas.
pub fn piece_through(document: &Document, cell: Cell, tile: TileId) -> Option<Vec<(Cell, TileId)>> {
    let (grid, pos) = (document.grid(), document.grid().pos(cell));
    document.tiles().around(tile).map(|(offset, atom)| Some((grid.cell_from(pos, offset)?, atom))).collect()
}

/// The cells, and all others of the pieces and structures in them.
pub fn whole_pieces(document: &Document, cells: impl IntoIterator<Item = Cell>) -> Vec<Cell> {
    let mut cells: Vec<Cell> = cells.into_iter().collect();
    if document.tiles().has_pieces() {
        let pieces = cells.iter().filter_map(|&cell| piece_through(document, cell, document.choices().get(cell)?));
        cells.extend(pieces.flatten().map(|(cell, _)| cell).collect::<FxHashSet<_>>());
        cells.sort_unstable();
        cells.dedup();
    }
    if document.source().brushes().is_some() {
        add_structure_cells(document, &mut cells);
    }
    cells
}

/// Erases the cells, and all others of the pieces in them.
pub fn erase_pieces(document: &mut Document, cells: impl IntoIterator<Item = Cell>) {
    for cell in whole_pieces(document, cells) {
        document.layers.erase(cell);
    }
}

/// Each mark of an atom or a structure becomes the whole, unless an earlier one is in its way. One that would leave the
/// canvas stays one mark, to be refused.
pub fn whole_marks(document: &Document, marks: &[Mark]) -> Vec<Mark> {
    if !document.tiles().has_pieces() && document.tiles().layers().is_none() {
        return marks.to_vec();
    }
    let (mut taken, mut whole) = (FxHashSet::default(), Vec::new());
    for &(cell, paint) in marks {
        let piece = paint.tile().and_then(|tile| piece_through(document, cell, tile));
        let own = match (piece, document.tiles().structure_of(paint)) {
            (Some(atoms), _) => atoms.into_iter().map(|(cell, atom)| (cell, Paint::Tile(atom))).collect(),
            (None, Some(structure)) => stamp_marks(document, cell, structure),
            (None, None) => vec![with_other_layer(document, (cell, document.tiles().without_spares(paint)))],
        };
        // Of two marks for one cell the later counts, unless the earlier is part of something larger.
        if own.len() == 1 && !taken.contains(&own[0].0) && !document.tiles().has_pieces() {
            whole.extend(own);
            continue;
        }
        if own.iter().all(|(cell, _)| !taken.contains(cell)) {
            taken.extend(marked_cells(&own));
            whole.extend(own);
        }
    }
    whole
}

/// Adds the missing atoms of pieces that a pattern or an edit shows only in part. The rules force those atoms.
pub fn complete_pieces(document: &mut Document) {
    if document.tiles().has_pieces() && !document.is_complete() {
        let atoms = document.choices().iter().filter_map(|(cell, tile)| piece_through(document, cell, tile)).flatten();
        let missing = atoms.filter(|&(cell, _)| document.choices().get(cell).is_none());
        let choices: Vec<_> = missing.map(|(cell, atom)| (cell, Some(atom))).collect();
        document.layers.set_choices(choices);
    }
}

/// The first cell of the piece that has `tile` at `pos`, which tells that piece from all others.
pub fn piece_key(document: &Document, pos: Pos, tile: TileId) -> Option<Cell> {
    let (first, _) = document.tiles()[tile].atom.and(document.tiles().around(tile).next())?;
    document.grid().cell_from(pos, first)
}

/// The pieces that are not transparent, in the order of their first cells.
pub fn pieces_in(document: &Document) -> impl Iterator<Item = Placed<'_>> {
    let tiles = document.tiles();
    let firsts = document.choices().iter().filter(move |&(cell, tile)| {
        piece_key(document, document.grid().pos(cell), tile) == Some(cell) && !tiles.look(tile).is_clear()
    });
    firsts.filter_map(move |(cell, tile)| {
        let cells = piece_through(document, cell, tile)?.into_iter().map(|(cell, _)| cell).collect();
        Some(Placed { name: &tiles.group(tiles[tile].family).name, cells })
    })
}

/// The decided cells of a selection, to make a piece of. Cells across a seam are put beside the others.
pub fn inks_of(document: &Document, selection: &Selection) -> Vec<(Pos, Ink)> {
    let grid = document.grid();
    let first = selection.cells().next().map_or(Pos::default(), |cell| grid.pos(cell));
    let ink = |cell| Some((grid.offset(first, grid.pos(cell)), Ink::Paint(Paint::Tile(document.choices().get(cell)?))));
    selection.cells().filter_map(ink).collect()
}

/// An error if the pieces' sizes cannot add up to the canvas's. A search would take for ever to find that out.
pub fn check_divisible(document: &Document) -> Result<()> {
    fn common_divisor(a: usize, b: usize) -> usize {
        if b == 0 { a } else { common_divisor(b, a % b) }
    }
    let (tiles, volume) = (document.tiles(), document.size().volume());
    let allowed = tiles.listed().filter(|&tile| !document.steering.excluded.contains(&Subject::Tile(tile)));
    let unit = allowed.map(|tile| tiles.shape_of(tile).map_or(1, |shape| shape.atoms.len())).fold(0, common_divisor);
    if volume.is_multiple_of(unit.max(1)) {
        return Ok(());
    }
    let size = document.size();
    let cause = format!("every piece covers a multiple of {unit} cells, and {size} has {volume}. Try another size");
    Err(Error::impossible(cause, None))
}
