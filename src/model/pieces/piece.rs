//! Pieces as tiles. Each cell of each orientation of a piece is a tile of its own, an *atom*.
//!
//! An atom is *bonded* to the atoms beside it in its piece, and the rules allow nothing else there. So placing one atom
//! forces the whole piece, and the solver needs no notion of pieces.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::grid::{Direction, Orientation, Pos, Topology};
use crate::model::pictures::Picture;
use crate::model::tiles::{Atom, Form, GroupId, Paint, Shape, Tile, TileGrid, TileId, Tiles};

/// Which orientations of a piece become tiles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Turning {
    #[default]
    Fixed,
    Turns,
    TurnsAndMirrors,
}

impl Turning {
    /// In the order of the variants' numbers.
    fn orientations(self, topology: Topology) -> impl DoubleEndedIterator<Item = Orientation> {
        (0..[1, topology.turns(), 2 * topology.turns()][self as usize]).map(move |at| topology.variant_orientation(at))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub name: String,
    pub form: Form,
    pub turning: Turning,
    /// The weight of each of the piece's atoms.
    pub weight: f64,
    /// By cell of the form, the name of the tile that the cell was drawn with. The cell may touch what that tile may.
    pub made_of: BTreeMap<Pos, String>,
}

impl Tiles {
    pub(crate) fn add_piece(&mut self, piece: &Piece) -> Result<()> {
        let (family, first) = (self.add_family(piece.name.clone()), self.shapes.len());
        for orientation in piece.turning.orientations(self.topology()) {
            self.add_shape(family, piece.form.reoriented(self.cell_shape(), orientation), piece.weight, true)?;
        }
        self.link_shapes(first, piece.turning);
        Ok(())
    }

    /// Tells each atom of the pieces which tile it was drawn with. Call once all tiles and pieces are added.
    pub(crate) fn link_made_of(&mut self, pieces: &[Piece]) {
        for Piece { name, form, made_of, .. } in pieces.iter().filter(|piece| !piece.made_of.is_empty()) {
            let Some(family) = self.first_named(name).map(|first| self[first].family) else { continue };
            // Where several orientations give one shape, the first of them is written last, and so holds.
            for by in Turning::TurnsAndMirrors.orientations(self.topology()).rev() {
                let Some(shape) = self.shape_index(family, &form.reoriented(self.cell_shape(), by)) else { continue };
                let turning = form.turning(self.topology(), by);
                for (&at, tile) in made_of {
                    let made_of = self.first_named(tile).map(|tile| (tile, by));
                    let atom = self.shapes[shape].cells.get(turning.pos(at));
                    if let Some(atom) = atom.and_then(|atom| self.tiles[atom.index()].atom.as_mut()) {
                        atom.made_of = made_of;
                    }
                }
            }
        }
    }

    /// The tile that an atom was drawn with, turned as the atom is. `None` if that tile does not turn so.
    pub fn made_of(&self, atom: TileId) -> Option<TileId> {
        let (tile, by) = self[atom].atom?.made_of?;
        self.reoriented(tile, by)
    }

    /// Whether the tile is one that a piece can be drawn with: visible, and itself no part of a piece.
    pub fn is_plain(&self, tile: TileId) -> bool {
        self[tile].atom.is_none() && !self[tile].picture.is_clear()
    }

    pub fn first_plain(&self) -> Option<TileId> {
        self.listed().find(|&tile| self.is_plain(tile))
    }

    fn shape_index(&self, family: GroupId, form: &Form) -> Option<usize> {
        self.shapes.iter().position(|shape| self[shape.handle].family == family && shape.form == *form)
    }

    /// Finds or adds the family's shape of this form. Without `is_piece`, the form's one cell becomes a plain tile.
    pub(crate) fn add_shape(&mut self, family: GroupId, form: Form, weight: f64, is_piece: bool) -> Result<&Shape> {
        if let Some(known) = self.shape_index(family, &form) {
            return Ok(&self.shapes[known]);
        }
        let variant = self.shapes.iter().filter(|shape| self[shape.handle].family == family).count();
        let (name, shape_index) = (format!("{} {variant}", self.group(family).name), self.shapes.len() as u16);
        let mut cells = TileGrid { extent: form.extent, cells: vec![None; form.cells.len()] };
        let mut atoms = Vec::new();
        for (number, at) in form.positions().enumerate() {
            let is_whole_piece =
                !self.topology().directions().iter().any(|&way| form.has(self.topology().next(at, way)));
            let name = if is_whole_piece { name.clone() } else { format!("{name}.{number}") };
            let atom = if is_piece { Some(Atom { shape_index, at, is_whole_piece, made_of: None }) } else { None };
            let plain = self.next_tile(name, family, form.picture.block(at, self.block()), weight);
            let tile = self.add(Tile { atom, ..plain })?;
            cells.cells[form.extent.index(at)] = Some(tile);
            atoms.push((at, tile));
        }
        let off_middle = |at: i32, length: u32| (2 * at + 1 - length as i32).pow(2);
        let off_centre = |at: Pos| (at.z, off_middle(at.x, form.extent.x) + off_middle(at.y, form.extent.y));
        let handle = atoms.iter().min_by_key(|&&(at, _)| off_centre(at)).map_or(TileId(0), |&(_, tile)| tile);
        self.by_name.insert(name.clone(), Paint::Tile(handle));
        Ok(self.shapes.push_mut(Shape { name, form, cells, atoms, handle }))
    }

    /// Fills in `reoriented` for the atoms of the shapes from `first` on. A shape that turns may be its own mirror image.
    pub(crate) fn link_shapes(&mut self, first: usize, turning: Turning) {
        let (shape, tried) =
            (self.cell_shape(), if turning == Turning::Fixed { turning } else { Turning::TurnsAndMirrors });
        let Some(drawn) = self.shapes.get(first).map(|own| own.form.clone()) else { return };
        // Turning a hexagon's picture twice blurs it, so each shape is compared with the drawn one, turned once.
        let turns_of_drawn =
            Vec::from_iter(tried.orientations(shape.topology).map(|by| (by, drawn.reoriented(shape, by))));
        let reoriented = |form: &Form, by: Orientation| {
            let known = turns_of_drawn.iter().find(|(_, own)| shape.topology.is_hex() && own == form);
            let found = known.and_then(|(first, _)| turns_of_drawn.iter().find(|(own, _)| *own == first.then(by)));
            found.map_or_else(|| form.reoriented(shape, by), |(_, own)| own.clone())
        };
        for Shape { form, atoms, handle, .. } in &self.shapes[first..] {
            for orientation in tried.orientations(shape.topology) {
                let turned = self.shape_index(self[*handle].family, &reoriented(form, orientation));
                let (Some(turned), turning) = (turned, form.turning(shape.topology, orientation)) else { continue };
                for &(at, tile) in atoms {
                    let image = self.shapes[turned].cells.get(turning.pos(at));
                    self.tiles[tile.index()].reoriented[orientation.index()] = image;
                }
            }
        }
    }

    /// The atom that stands for the tile's whole piece, or the tile itself if it is in no piece.
    pub fn handle(&self, tile: TileId) -> TileId {
        self.shape_of(tile).map_or(tile, |shape| shape.handle)
    }

    /// The paint that a click puts down: for a piece's family, the handle of the first variant.
    pub fn placed_by_click(&self, paint: Paint) -> Paint {
        let Some(&first) = self.members(&paint).first() else { return paint };
        let is_piece = self[first].atom.is_some() && paint == Paint::Group(self[first].family);
        if is_piece { Paint::Tile(self.handle(first)) } else { paint }
    }

    /// The picture of the tile, or of its whole piece.
    pub fn look(&self, tile: TileId) -> &Picture {
        self.shape_of(tile).map_or(&self[tile].picture, |shape| &shape.form.picture)
    }

    /// The atom of the same piece that must lie next to the tile in this direction.
    pub fn bond(&self, tile: TileId, way: Direction) -> Option<TileId> {
        self[tile].atom.and_then(|atom| self.shape(atom).cells.get(self.topology().next(atom.at, way)))
    }

    /// Whether two tiles can be neighbours without breaking a piece.
    pub(crate) fn keep_whole(&self, first: TileId, way: Direction, second: TileId) -> bool {
        match self.bond(first, way) {
            Some(bonded) => bonded == self[second].original,
            None => self.bond(second, way.opposite()).is_none(),
        }
    }

    /// Whether the pieces of two atoms would overlap if they were neighbours.
    pub(crate) fn would_overlap(&self, first: TileId, way: Direction, second: TileId) -> bool {
        let Some(atom) = self[first].atom else { return false };
        let beside = self.topology().next(atom.at, way);
        self.around(second).any(|(offset, _)| self.shape(atom).form.has(self.topology().sum(beside, offset)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::Extent;
    use crate::model::pictures::CellShape;
    use crate::model::pictures::Colour;

    #[test]
    fn an_atom_is_bonded_only_to_the_atoms_beside_it() {
        // 0 1
        // 2 .
        let (mut tiles, extent) = (
            Tiles::new(CellShape { topology: Topology::Square, block: Extent::ONE, hex_side: None }),
            Extent::flat(2, 2),
        );
        let form =
            Form { extent, cells: vec![true, true, true, false], picture: Picture::plain(extent, Colour::CLEAR) };
        let (turning, made_of) = Default::default();
        tiles.add_piece(&Piece { name: "corner".into(), form, turning, weight: 1.0, made_of }).unwrap();
        let west_east_north_south = |atom| Direction::FLAT.map(|way| tiles.bond(TileId(atom), way).map(|tile| tile.0));
        assert_eq!(west_east_north_south(0), [None, Some(1), None, Some(2)]);
        assert_eq!(west_east_north_south(1), [Some(0), None, None, None]);
        assert_eq!(west_east_north_south(2), [None, None, Some(0), None]);
        assert!(!tiles.keep_whole(TileId(0), Direction::East, TileId(2)));
    }
}
