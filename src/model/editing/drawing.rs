//! The parts of a source that are drawn on, all seen the same way: as a box of cells with ink in them.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::grid::{Bounds, Cell, Enclosure, Extent, Grid, Layer, Pos, Projection, Topology};
use crate::model::compile::Model;
use crate::model::pictures::{Colour, Picture};
use crate::model::source::{Example, TileSet};
use crate::model::tiles::{GroupKind, Paint, TileId, Tiles};

/// A part of a source that the tools can draw on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Surface {
    /// The pixels or voxels of the sample.
    Picture,
    /// The sample that is drawn with a set's tiles.
    Sample,
    /// The example of the group with this name.
    Example(String),
    Piece(String),
}

impl Surface {
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Picture | Self::Sample => "sample",
            Self::Example(_) => "example",
            Self::Piece(_) => "piece",
        }
    }
}

/// What one cell of a surface holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ink {
    Colour(Colour),
    Paint(Paint),
    /// Paint on an example that only shows neighbours.
    Context(Paint),
}

/// A cell's new ink, or `None` to erase the cell.
pub type Change = (Pos, Option<Ink>);

impl Ink {
    pub fn paint(self) -> Option<Paint> {
        match self {
            Self::Paint(paint) | Self::Context(paint) => Some(paint),
            Self::Colour(_) => None,
        }
    }

    pub fn tile(self) -> Option<TileId> {
        self.paint()?.tile()
    }

    /// The ink in `tiles` that corresponds to an ink of the tiles `of`.
    pub fn counterpart(self, tiles: &Tiles, of: &Tiles) -> Option<Self> {
        match self {
            Self::Colour(_) => Some(self),
            _ if std::ptr::eq(tiles, of) => Some(self),
            Self::Paint(paint) => tiles.counterpart(paint, of).map(Self::Paint),
            Self::Context(paint) => tiles.counterpart(paint, of).map(Self::Context),
        }
    }
}

/// A surface's cells. A clone is cheap, so a stroke is previewed on a clone.
#[derive(Clone)]
pub struct Drawing {
    pub surface: Surface,
    /// The model that the inks belong to.
    pub model: Arc<Model>,
    pub extent: Extent,
    pub cells: Layer<Ink>,
}

impl PartialEq for Drawing {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.model, &other.model)
            && (&self.surface, self.extent, &self.cells) == (&other.surface, other.extent, &other.cells)
    }
}

/// The free cells round a piece, into which the piece can grow.
const MARGIN: u32 = 4;

impl Drawing {
    /// `None` if the source lacks the surface. A piece stays where it lay in the drawing `before`, if there is room.
    pub fn of(model: &Arc<Model>, surface: Surface, before: Option<&Self>) -> Option<Self> {
        let (tiles, set) = (&model.tiles, model.source.tile_set());
        let filled = |extent: Extent, ink: &dyn Fn(Pos) -> Option<Ink>| {
            let cells = Grid::of_box(extent).cells().zip(extent.positions());
            (extent, cells.filter_map(|(cell, pos)| Some((cell, ink(pos)?))).collect())
        };
        let (extent, cells) = match &surface {
            Surface::Picture => {
                let picture = model.source.sample()?;
                filled(picture.extent(), &|pos| Some(picture.at(pos)).filter(|own| own.alpha() > 0).map(Ink::Colour))
            }
            Surface::Sample => {
                let (blank, empty) = (TileSet::new_sample_size(set?.topology), tiles.empty());
                let tile = |pos| model.sample()?.get(pos).filter(|&tile| Some(tile) != empty);
                let extent = model.sample().map_or(blank, |sample| sample.extent);
                filled(extent, &|pos| tile(pos).map(|tile| Ink::Paint(Paint::Tile(tile))))
            }
            Surface::Example(group) => match set?.examples.iter().find(|example| example.group == *group) {
                Some(Example { patch, transient, .. }) => filled(patch.extent, &|pos| {
                    let kind = if transient[patch.extent.index(pos)] { Ink::Context } else { Ink::Paint };
                    tiles.named(patch.get(pos)?).map(kind)
                }),
                None => (Example::size(tiles.topology()), Layer::default()),
            },
            Surface::Piece(name) => {
                set?.pieces.iter().find(|piece| piece.name == *name)?;
                let shape = tiles.shape_of(tiles.first_named(name)?)?;
                let (room, corner) = room_for(&shape.atoms, shape.form.extent, tiles.topology(), before);
                filled(room, &|pos| {
                    shape.cells.get(tiles.topology().difference(pos, corner)).map(|atom| ink_of_atom(tiles, atom))
                })
            }
        };
        Some(Self { surface, model: model.clone(), extent, cells })
    }

    pub fn tiles(&self) -> &Tiles {
        &self.model.tiles
    }

    pub fn grid(&self) -> Grid {
        Grid::new(self.tiles().topology(), self.extent, false)
    }

    /// The pixels or voxels in one cell.
    pub fn block(&self) -> Extent {
        if self.surface == Surface::Picture { Extent::ONE } else { self.tiles().block() }
    }

    pub fn projection(&self) -> Projection {
        if self.surface == Surface::Picture { Projection::orthogonal([1; 2]) } else { self.tiles().projection() }
    }

    pub fn at(&self, pos: Pos) -> Option<Ink> {
        self.cells.get(self.grid().cell(pos)?)
    }

    /// Whether plain colours can be drawn here. A piece takes them only in a set that has no tiles to draw with.
    pub fn takes_colours(&self) -> bool {
        match self.surface {
            Surface::Picture => true,
            Surface::Piece(_) => self.tiles().first_plain().is_none(),
            Surface::Sample | Surface::Example(_) => false,
        }
    }

    /// The picture of one cell. On an example, a whole piece takes up one cell.
    pub fn look(&self, ink: Ink) -> Cow<'_, Picture> {
        let (tiles, plain) = (self.tiles(), |colour| Cow::Owned(Picture::plain(self.block(), colour)));
        let paint = match ink {
            Ink::Colour(colour) => return plain(colour),
            Ink::Paint(paint) | Ink::Context(paint) => paint,
        };
        let tile = tiles.members(&paint)[0];
        match (paint.group().map(|group| tiles.group(group).kind), &self.surface) {
            (Some(GroupKind::Artist(colour)), _) => plain(colour),
            (_, Surface::Example(_)) => Cow::Owned(tiles.look(tile).resampled(self.block())),
            _ => Cow::Borrowed(&tiles[tile].picture),
        }
    }

    /// The tile whose mesh shows for some ink. `None` for ink that shows as a plain block, as a group does.
    pub fn tile_with_mesh(&self, ink: Ink) -> Option<TileId> {
        let (Ink::Paint(paint) | Ink::Context(paint)) = ink else { return None };
        let (tiles, is_example) = (self.tiles(), matches!(self.surface, Surface::Example(_)));
        let tile = tiles.members(&paint)[0];
        (tiles.artist_group(paint).is_none() && !(is_example && tiles[tile].atom.is_some())).then_some(tile)
    }

    /// The first cell of the whole piece that lies at `pos` in a sample, which tells that piece from all others.
    pub fn piece_at(&self, pos: Pos) -> Option<Pos> {
        let tile = self.at(pos)?.tile().filter(|_| self.surface == Surface::Sample)?;
        self.tiles()[tile].atom.map(|atom| self.tiles().topology().difference(pos, atom.at))
    }

    /// Puts ink into cells. A tile or a piece is put whole, unless an earlier one of the same stroke is in its way.
    pub fn draw(&mut self, marks: impl IntoIterator<Item = Change>) {
        let wraps = self.surface == Surface::Sample && self.model.source.learning.wrap_input;
        let (grid, mut taken) = (Grid::new(self.tiles().topology(), self.extent, wraps), FxHashSet::default());
        for (pos, ink) in marks {
            if !self.extent.contains(pos) || taken.contains(&pos) {
                continue;
            }
            let placed = self.spread(pos, ink).into_iter().map(|(pos, ink)| Some((grid.cell(pos)?, ink)));
            let Some(placed) = placed.collect::<Option<Vec<_>>>() else { continue };
            if placed.iter().any(|&(cell, _)| taken.contains(&grid.pos(cell))) {
                continue;
            }
            placed.iter().for_each(|&(cell, _)| self.lift_piece(&grid, cell));
            taken.extend(placed.iter().map(|&(cell, _)| grid.pos(cell)).filter(|_| placed.len() > 1));
            self.cells.set_all(placed);
        }
    }

    /// The cells that one mark changes, each with the ink that this surface keeps there.
    fn spread(&self, pos: Pos, ink: Option<Ink>) -> Vec<Change> {
        let (tiles, colour) = (self.tiles(), |own: Colour| (own.alpha() > 0).then_some(Ink::Colour(own)));
        let paint = match ink {
            None => return vec![(pos, None)],
            Some(Ink::Colour(own)) => return vec![(pos, colour(own))],
            Some(Ink::Paint(paint) | Ink::Context(paint)) => paint,
        };
        let tile = tiles.members(&paint)[0];
        let listed = |tile| Paint::Tile(tiles.as_listed(tile));
        match self.surface {
            Surface::Picture => {
                let (block, picture) = (tiles.block(), &tiles[tile].picture);
                let corner = pos.divided(block).times(block);
                block.positions().map(|within| (corner + within, colour(picture.at(within)))).collect()
            }
            Surface::Example(_) => {
                let paint = if tiles.artist_group(paint).is_some() { paint } else { listed(tiles.handle(tile)) };
                vec![(pos, Some(if matches!(ink, Some(Ink::Context(_))) { Ink::Context } else { Ink::Paint }(paint)))]
            }
            _ if tiles[tile].atom.is_none() && tiles[tile].picture.is_clear() => vec![(pos, None)],
            Surface::Sample => tiles
                .around(tile)
                .map(|(by, atom)| (tiles.topology().sum(pos, by), Some(Ink::Paint(listed(atom)))))
                .collect(),
            // A piece is not drawn into itself whole.
            Surface::Piece(ref name) if tiles.group(tiles[tile].family).name == *name => {
                vec![(pos, Some(ink_of_atom(tiles, tile)))]
            }
            Surface::Piece(_) => tiles
                .around(tile)
                .map(|(by, atom)| (tiles.topology().sum(pos, by), Some(ink_of_atom(tiles, atom))))
                .collect(),
        }
    }

    /// A sample holds only whole pieces, so all of a piece goes when one of its cells is drawn over.
    fn lift_piece(&mut self, grid: &Grid, cell: Cell) {
        if let Some(old) = self.cells.get(cell).and_then(Ink::tile).filter(|_| self.surface == Surface::Sample) {
            let cells = self.model.tiles.around(old).filter_map(|(offset, _)| grid.cell_from(grid.pos(cell), offset));
            self.cells.set_all(cells.map(|cell| (cell, None)));
        }
    }

    /// What differs from an earlier state of this drawing. A piece's cells count from the corner of the earlier piece.
    pub fn changes_from(&self, earlier: &Self) -> Vec<Change> {
        let piece = earlier.enclosure().filter(|_| matches!(self.surface, Surface::Piece(_)));
        let (corner, grid) = (piece.map_or(Pos::default(), |own| own.corner), self.grid());
        let change = |cell| (grid.topology.difference(grid.pos(cell), corner), self.cells.get(cell));
        self.cells.differences(&earlier.cells).into_iter().map(change).collect()
    }

    fn enclosure(&self) -> Option<Enclosure> {
        self.grid().enclose(self.cells.cells())
    }

    /// Every pixel or voxel of the cells for which `is_wanted` holds.
    pub fn picture(&self, is_wanted: impl Fn(Cell, Pos) -> bool) -> Picture {
        let (grid, block) = (self.grid(), self.block());
        let mut picture = Picture::plain(self.extent.times(block), Colour::CLEAR);
        for (cell, ink) in self.cells.iter().filter(|&(cell, _)| is_wanted(cell, grid.pos(cell))) {
            picture.paste(grid.pos(cell).times(block), &self.look(ink));
        }
        picture
    }
}

/// A piece's cell as the tile that it was made of, or else as its plain colour, or else as itself.
fn ink_of_atom(tiles: &Tiles, atom: TileId) -> Ink {
    match (tiles.made_of(atom), tiles[atom].picture.pixels()) {
        (Some(tile), _) => Ink::Paint(Paint::Tile(tile)),
        (_, [first, rest @ ..]) if tiles[atom].atom.is_some() && rest.iter().all(|own| own == first) => {
            Ink::Colour(*first)
        }
        _ => Ink::Paint(Paint::Tile(atom)),
    }
}

/// The box in which a piece is drawn, and the piece's corner in that box.
fn room_for(atoms: &[(Pos, TileId)], piece: Extent, topology: Topology, before: Option<&Drawing>) -> (Extent, Pos) {
    let kept = before.and_then(|before| {
        // A stroke or an undo has moved some sides of the piece's box. The other sides are where they were.
        let old = before.enclosure().map(|own| Bounds::placed(own.corner, own.extent))?;
        let far = old.max - Bounds::of(piece).max;
        // A piece that has gained a row may start half a cell to either side.
        let play = if topology.is_box() { 0..=0 } else { -1..=1 };
        let starts = |ends: [i32; 2]| ends.map(|end| play.clone().map(move |by| end + by)).into_iter().flatten();
        let corners = starts([far.x, old.min.x]).flat_map(|x| starts([far.y, old.min.y]).map(move |y| Pos::flat(x, y)));
        let is_kept = |corner, at| before.at(topology.sum(corner, at)).is_some();
        let corner = corners.max_by_key(|&own| atoms.iter().filter(|&&(at, _)| is_kept(own, at)).count())?;
        let rim = Pos { x: 1, y: 1, z: i32::from(topology.has_levels()) };
        let ends = [corner - Pos { z: 0, ..rim }, Bounds::placed(corner, piece).max + rim];
        ends.into_iter().all(|end| before.extent.contains(end)).then_some((before.extent, corner))
    });
    let room = topology.extent(piece.x + 2 * MARGIN, piece.y + 2 * MARGIN, piece.z + MARGIN);
    kept.unwrap_or((room, Pos::flat(MARGIN as i32, MARGIN as i32)))
}
