//! Keeping pieces whole in the paint and the choices. The rules do so in the wave.

use rustc_hash::FxHashMap;

use super::{Document, Mark};
use crate::error::{Error, Result};
use crate::grid::{Cell, Pos};
use crate::model::{Form, Paint, Subject, TileId};

/// A piece on the canvas.
pub struct Placed<'a> {
    pub name: &'a str,
    pub cells: Vec<Cell>,
}

impl Document {
    /// The cells and atoms of the piece that has this tile here. `None` if it would leave the canvas.
    fn piece_through(&self, cell: Cell, tile: TileId) -> Option<Vec<(Cell, TileId)>> {
        let (grid, pos) = (self.grid(), self.grid().pos(cell));
        self.tiles().around(tile).map(|(offset, atom)| Some((grid.cell(pos + offset)?, atom))).collect()
    }

    /// The cells, and all others of the pieces in them.
    pub fn whole_pieces(&self, cells: impl IntoIterator<Item = Cell>) -> Vec<Cell> {
        let mut cells: Vec<Cell> = cells.into_iter().collect();
        if self.tiles().has_pieces() {
            let pieces = cells.iter().filter_map(|&cell| self.piece_through(cell, self.choices.get(cell)?));
            cells.extend(pieces.flatten().map(|(cell, _)| cell).collect::<rustc_hash::FxHashSet<_>>());
            cells.sort_unstable();
            cells.dedup();
        }
        cells
    }

    /// Each mark of an atom becomes its whole piece, unless an earlier one is in its way. A piece that would leave the
    /// canvas stays one mark, to be refused.
    pub(super) fn whole_marks(&self, marks: &[Mark]) -> Vec<Mark> {
        if !self.tiles().has_pieces() {
            return marks.to_vec();
        }
        let (mut taken, mut whole) = (FxHashMap::default(), Vec::new());
        for &(cell, paint) in marks {
            let piece = paint.tile().and_then(|tile| self.piece_through(cell, tile));
            let own = piece.map_or(vec![(cell, paint)], |atoms| {
                atoms.into_iter().map(|(cell, atom)| (cell, Paint::Tile(atom))).collect()
            });
            if own.iter().all(|(cell, _)| !taken.contains_key(cell)) {
                taken.extend(own.iter().copied());
                whole.extend(own);
            }
        }
        whole
    }

    /// Paints where there are no rules but that pieces are whole. Returns the cells whose pieces would leave the canvas.
    pub(super) fn put_pieces(&mut self, marks: &[Mark]) -> Vec<Cell> {
        let (tiles, empty) = (self.tiles(), self.tiles().empty());
        let handle = |&(cell, paint): &Mark| {
            Some((cell, paint.tile().or_else(|| tiles.members(&paint).first().map(|&tile| tiles.handle(tile)))?))
        };
        let (fitting, cut): (Vec<_>, Vec<_>) =
            marks.iter().filter_map(handle).partition(|&(cell, tile)| self.piece_through(cell, tile).is_some());
        let marks =
            self.whole_marks(&fitting.into_iter().map(|(cell, tile)| (cell, Paint::Tile(tile))).collect::<Vec<_>>());
        for cell in self.whole_pieces(marks.iter().map(|&(cell, _)| cell)) {
            self.paint.set(cell, None);
            self.choices.set(cell, self.choices.get(cell).and(empty));
        }
        *self = self.with_marks(&marks, &[]);
        cut.into_iter().map(|(cell, _)| cell).collect()
    }

    /// A pattern may show only part of a piece, and so may what an edit has left. The rest is forced, and is shown too.
    pub fn complete_pieces(&mut self) {
        if self.tiles().has_pieces() && !self.is_complete() {
            let atoms = self.choices.iter().filter_map(|(cell, tile)| self.piece_through(cell, tile)).flatten();
            let missing: Vec<_> = atoms
                .filter(|&(cell, _)| self.choices.get(cell).is_none())
                .map(|(cell, atom)| (cell, Some(atom)))
                .collect();
            self.choices.set_all(missing);
        }
    }

    /// The same for every cell of a piece, and for no other piece.
    pub fn piece_key(&self, pos: Pos, tile: TileId) -> Option<Cell> {
        let (first, _) = self.tiles()[tile].atom.and(self.tiles().around(tile).next())?;
        self.grid().cell(pos + first)
    }

    /// Those that show anything, in the order of their first cells.
    pub fn pieces(&self) -> impl Iterator<Item = Placed<'_>> {
        let tiles = self.tiles();
        let firsts = self.choices.iter().filter(move |&(cell, tile)| {
            self.piece_key(self.grid().pos(cell), tile) == Some(cell) && !tiles.look(tile).is_clear()
        });
        firsts.filter_map(move |(cell, tile)| {
            let cells = self.piece_through(cell, tile)?.into_iter().map(|(cell, _)| cell).collect();
            Some(Placed { name: &tiles.group(tiles[tile].family).name, cells })
        })
    }

    /// The decided cells of a selection as a piece. Empty ones are left out.
    pub fn form_of(&self, selection: &super::Selection) -> Result<Form> {
        let (grid, tiles) = (self.grid(), self.tiles());
        let first = selection.cells().next().map_or(Pos::default(), |cell| grid.pos(cell));
        let looks = selection
            .cells()
            .filter_map(|cell| Some((grid.offset(first, grid.pos(cell)), &tiles[self.choices.get(cell)?].picture)));
        let form = Form::of_cells(tiles.block(), looks.filter(|(_, look)| !look.is_clear()));
        form.filter(Form::is_connected)
            .ok_or_else(|| Error::setting("Select some cells that have tiles and hang together"))
    }

    /// An error if the pieces' sizes cannot add up to the canvas's. A search would take for ever to find that out.
    pub(super) fn check_divisible(&self) -> Result<()> {
        fn common_divisor(a: usize, b: usize) -> usize {
            if b == 0 { a } else { common_divisor(b, a % b) }
        }
        let (tiles, volume) = (self.tiles(), self.size.volume());
        let allowed = tiles.originals().filter(|&tile| !self.steering.excluded.contains(&Subject::Tile(tile)));
        let unit =
            allowed.map(|tile| tiles.shape_of(tile).map_or(1, |shape| shape.atoms.len())).fold(0, common_divisor);
        if volume.is_multiple_of(unit.max(1)) {
            return Ok(());
        }
        Err(Error::impossible(
            format!("every piece covers a multiple of {unit} cells, and {} has {volume}. Try another size", self.size),
            None,
        ))
    }
}
