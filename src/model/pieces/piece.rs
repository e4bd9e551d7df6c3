//! Pieces: tiles of several cells. Each cell of each orientation is a tile of its own, an *atom*.
//!
//! An atom is *bonded* to those beside it in its piece, and the rules allow nothing else there. So placing one atom
//! forces the whole piece, and the solver needs no notion of pieces.

use crate::error::Result;
use crate::grid::{Direction, Orientation, Pos};
use crate::model::pictures::picture::Picture;
use crate::model::tiles::form::Form;
use crate::model::tiles::{Atom, GroupId, Paint, Shape, ShapeId, TileGrid, TileId, Tiles};

/// Which orientations of a piece are made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Turning {
    #[default]
    Fixed,
    Turns,
    TurnsAndMirrors,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub name: String,
    pub form: Form,
    pub turning: Turning,
    /// Applies to each of its cells.
    pub weight: f64,
}

impl Turning {
    /// Turns come before mirrors, so that variants are numbered as a tile's are.
    fn orientations(self) -> impl Iterator<Item = Orientation> {
        (0..[1, 4, 8][self as usize]).map(|index| Orientation::new(index, index > 3))
    }
}

impl Tiles {
    pub(crate) fn add_piece(&mut self, piece: &Piece) -> Result<()> {
        let (family, first) = (self.add_group(piece.name.clone()), self.shapes.len());
        for orientation in piece.turning.orientations() {
            self.add_shape(family, piece.form.reoriented(orientation), piece.weight, true)?;
        }
        self.link_shapes(first, if piece.turning == Turning::Fixed { 1 } else { 8 });
        Ok(())
    }

    fn shapes_in(&self, family: GroupId) -> impl Iterator<Item = (&Shape, u16)> {
        self.shapes.iter().zip(0..).filter(move |(shape, _)| self[shape.handle].family == family)
    }

    /// The family's shape of this form, which is added if it is new. Unless `is_piece`, its one cell is a plain tile.
    pub(crate) fn add_shape(&mut self, family: GroupId, form: Form, weight: f64, is_piece: bool) -> Result<&Shape> {
        let known = self.shapes_in(family).find(|(shape, _)| shape.form == form).map(|(_, known)| known);
        if let Some(known) = known {
            return Ok(&self.shapes[known as usize]);
        }
        let (name, shape) = (
            format!("{} {}", self.group(family).name, self.shapes_in(family).count()),
            ShapeId(self.shapes.len() as u16),
        );
        let (mut cells, mut atoms) =
            (TileGrid { extent: form.extent, cells: vec![None; form.cells.len()] }, Vec::new());
        for (number, at) in form.positions().enumerate() {
            let stands_alone = !Direction::ALL.into_iter().any(|way| form.has(at + way.step()));
            let name = if stands_alone { name.clone() } else { format!("{name}.{number}") };
            let tile = self.add(
                name,
                family,
                form.picture.block(at, self.block()),
                weight,
                is_piece.then_some(Atom { shape, at, stands_alone }),
            )?;
            cells.cells[form.extent.index(at)] = Some(tile);
            atoms.push((at, tile));
        }
        let off_centre = |at: Pos| {
            (at.z, (2 * at.x + 1 - form.extent.x as i32).pow(2) + (2 * at.y + 1 - form.extent.y as i32).pow(2))
        };
        let handle = atoms.iter().min_by_key(|&&(at, _)| off_centre(at)).map_or(TileId(0), |&(_, tile)| tile);
        self.by_name.insert(name.clone(), Paint::Tile(handle));
        Ok(self.shapes.push_mut(Shape { name, form, cells, atoms, handle }))
    }

    /// Notes what so many of the eight orientations make of each atom of the shapes from `first` on.
    pub(crate) fn link_shapes(&mut self, first: usize, orientations: usize) {
        let mut links = Vec::new();
        for (shape, orientation) in
            self.shapes[first..].iter().flat_map(|shape| Orientation::all().take(orientations).map(move |o| (shape, o)))
        {
            let turned = shape.form.reoriented(orientation);
            if let Some((image, _)) = self.shapes_in(self[shape.handle].family).find(|(image, _)| image.form == turned)
            {
                let link = |&(at, tile): &(Pos, TileId)| {
                    Some((tile, orientation, image.cells.get(orientation.pos(at, shape.form.extent))?))
                };
                links.extend(shape.atoms.iter().filter_map(link));
            }
        }
        links.into_iter().for_each(|(tile, orientation, image)| self.set_reoriented(tile, orientation, image));
    }

    /// The tile that stands for the whole of its piece.
    pub fn handle(&self, tile: TileId) -> TileId {
        self.shape_of(tile).map_or(tile, |shape| shape.handle)
    }

    /// What a click with some paint puts down: of a piece's variants, the first.
    pub fn in_hand(&self, paint: Paint) -> Paint {
        let first = self
            .members(&paint)
            .first()
            .filter(|&&tile| self[tile].atom.is_some() && paint == Paint::Group(self[tile].family));
        first.map_or(paint, |&tile| Paint::Tile(self.handle(tile)))
    }

    /// The picture of the tile, or of its whole piece.
    pub fn look(&self, tile: TileId) -> &Picture {
        self.shape_of(tile).map_or(&self[tile].picture, |shape| &shape.form.picture)
    }

    /// The atom that must lie that way.
    pub fn bond(&self, tile: TileId, way: Direction) -> Option<TileId> {
        self[tile].atom.and_then(|atom| self.shape(atom).cells.get(atom.at + way.step()))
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
        self[first].atom.is_some_and(|atom| {
            self.around(second).any(|(offset, _)| self.shape(atom).form.has(atom.at + way.step() + offset))
        })
    }
}
