//! The cells of a canvas: the artist's paint and the generator's choices.
//!
//! Invariant: a cell's choice is a tile that its paint allows. A painted tile is repeated as the choice, so the choices
//! alone are the picture.

use crate::grid::{Cell, Extent, Layer};
use crate::model::{Paint, TileId, Tiles};

/// Paint for one cell.
pub type Mark = (Cell, Paint);

pub fn marked_cells(marks: &[Mark]) -> impl Iterator<Item = Cell> + '_ {
    marks.iter().map(|&(cell, _)| cell)
}

/// A mark for each of the cells that `paint` has paint for.
pub fn marks_in(cells: impl IntoIterator<Item = Cell>, paint: impl Fn(Cell) -> Option<Paint>) -> Vec<Mark> {
    cells.into_iter().filter_map(|cell| Some((cell, paint(cell)?))).collect()
}

pub type Selection = Layer<()>;

/// Why a cell was left open although it was given content. The canvas marks such cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misfit {
    /// Paint that the rules refused. The paint is tried again whenever the rules change.
    Paint(Paint),
    /// The cell was imported or carried over, and showed none of the source's tiles.
    Foreign,
}

#[derive(Clone, Debug, PartialEq)]
pub struct CellLayers {
    size: Extent,
    paint: Layer<Paint>,
    choices: Layer<TileId>,
    misfits: Layer<Misfit>,
}

impl CellLayers {
    pub fn blank(size: Extent) -> Self {
        Self { size, paint: Layer::default(), choices: Layer::default(), misfits: Layer::default() }
    }

    /// Where paint and choice disagree, the paint wins.
    pub fn new(
        size: Extent,
        paint: Layer<Paint>,
        choices: Layer<TileId>,
        misfits: Layer<Misfit>,
        tiles: &Tiles,
    ) -> Self {
        let mut layers = Self { paint, misfits, ..Self::blank(size) };
        layers.restore_choices(choices, tiles);
        layers
    }

    pub fn size(&self) -> Extent {
        self.size
    }

    pub fn paint(&self) -> &Layer<Paint> {
        &self.paint
    }

    pub fn choices(&self) -> &Layer<TileId> {
        &self.choices
    }

    pub fn misfits(&self) -> &Layer<Misfit> {
        &self.misfits
    }

    /// The cell keeps its choice if the paint allows that tile.
    pub fn put_paint(&mut self, cell: Cell, paint: Paint, tiles: &Tiles) {
        let allowed = self.choices.get(cell).filter(|tile| tiles.members(&paint).contains(tile));
        self.choices.set(cell, allowed.or(paint.tile()));
        self.paint.set(cell, Some(paint));
        self.misfits.set(cell, None);
    }

    /// The cells keep their tiles, as choices.
    pub fn remove_paint(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.paint.set_all(cells.into_iter().map(|cell| (cell, None)));
    }

    pub fn erase(&mut self, cell: Cell) {
        self.paint.set(cell, None);
        self.choices.set(cell, None);
        self.misfits.set(cell, None);
    }

    pub fn mark_misfit(&mut self, cell: Cell, misfit: Misfit) {
        self.erase(cell);
        self.misfits.set(cell, Some(misfit));
    }

    /// Gives paint that did not fit another chance, for when the rules have changed.
    pub fn retry_misfits(&mut self, tiles: &Tiles) {
        for (cell, misfit) in self.misfits.clone().iter() {
            if let Misfit::Paint(paint) = misfit {
                self.put_paint(cell, paint, tiles);
            }
        }
    }

    /// Painted tiles are never changed.
    pub fn set_choices(&mut self, choices: impl IntoIterator<Item = (Cell, Option<TileId>)>) {
        let painted = |cell| self.paint.get(cell).and_then(Paint::tile);
        self.choices.set_all(choices.into_iter().map(|(cell, tile)| (cell, painted(cell).or(tile))));
    }

    pub fn clear_choices(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.set_choices(cells.into_iter().map(|cell| (cell, None)));
    }

    /// Takes a run's picture unchecked. The run must have started from this paint.
    pub fn take_generated(&mut self, choices: Layer<TileId>) {
        self.choices = choices;
    }

    /// Takes choices that may be older than the paint, and corrects each that the paint does not allow.
    pub fn restore_choices(&mut self, choices: Layer<TileId>, tiles: &Tiles) {
        self.choices = choices;
        for (cell, paint) in self.paint.iter() {
            if !self.choices.get(cell).is_some_and(|tile| tiles.members(&paint).contains(&tile)) {
                self.choices.set(cell, paint.tile());
            }
        }
    }

    pub fn bytes_beyond(&self, other: &Self) -> usize {
        self.paint.bytes_beyond(&other.paint)
            + self.choices.bytes_beyond(&other.choices)
            + self.misfits.bytes_beyond(&other.misfits)
    }
}
