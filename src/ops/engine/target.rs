//! The tiles and cells that an operation is about.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::document::Document;
use crate::error::{Error, Result};
use crate::grid::{Bounds, Cell, Pos};
use crate::model::{Model, Paint, Subject, TileId};

pub enum Target {
    /// Tiles or groups, as typed.
    Names(Vec<String>),
    /// Lists of names with commas between them. A tile's own name may have a comma too, and then wins.
    Lists(Vec<String>),
    /// Tiles or patterns picked in a view, whose model may be out of date by the time the operation is applied.
    Picked(Arc<Model>, Vec<Subject>),
}

impl Target {
    pub fn named(names: &[impl AsRef<str>]) -> Self {
        Self::Names(names.iter().map(|name| name.as_ref().into()).collect())
    }

    pub fn picked(document: &Document, subjects: impl IntoIterator<Item = Subject>) -> Self {
        Self::Picked(document.model.clone(), subjects.into_iter().collect())
    }

    pub fn of_tiles(document: &Document, tiles: impl IntoIterator<Item = TileId>) -> Self {
        Self::picked(document, tiles.into_iter().map(Subject::Tile))
    }

    /// A group stands for all its tiles. An unknown name is an error, and a picked tile that is gone is left out.
    pub(in crate::ops) fn subjects(&self, model: &Model) -> Result<Vec<Subject>> {
        self.resolve(model, |paint| model.tiles.listed_in(paint))
    }

    fn resolve<'a>(&'a self, model: &Model, tiles_of: impl Fn(Paint) -> Vec<TileId>) -> Result<Vec<Subject>> {
        let is_name = |list: &str| model.tiles.find(list).is_ok();
        let split = |list: &'a String| if is_name(list) { vec![&**list] } else { list.split(',').collect() };
        let names: Vec<&str> = match self {
            Self::Names(names) => names.iter().map(String::as_str).collect(),
            Self::Lists(lists) => lists.iter().flat_map(split).collect(),
            Self::Picked(old, all) => return Ok(all.iter().filter_map(|&own| model.counterpart(own, old)).collect()),
        };
        let paints = names.into_iter().map(|name| model.tiles.find(name)).collect::<Result<Vec<_>>>()?;
        Ok(paints.into_iter().flat_map(tiles_of).map(Subject::Tile).collect())
    }

    pub(in crate::ops) fn tiles(&self, model: &Model) -> Result<BTreeSet<TileId>> {
        Ok(only_tiles(self.subjects(model)?))
    }

    /// Like [`Self::tiles`], but a structure is one cell, so that it counts once.
    pub(in crate::ops) fn counted_tiles(&self, model: &Model) -> Result<BTreeSet<TileId>> {
        let tiles_of =
            |paint| model.tiles.first_cell_of(paint).map_or_else(|| model.tiles.listed_in(paint), Vec::from_iter);
        Ok(only_tiles(self.resolve(model, tiles_of)?))
    }
}

fn only_tiles(subjects: Vec<Subject>) -> BTreeSet<TileId> {
    subjects.into_iter().filter_map(|own| if let Subject::Tile(tile) = own { Some(tile) } else { None }).collect()
}

/// Positions go round the seams of a seamless canvas.
pub fn cells_at(document: &Document, positions: impl IntoIterator<Item = Pos>) -> Result<Vec<Cell>> {
    let outside = |pos| Error::setting(format!("The cell {pos} lies outside the canvas of {}", document.size()));
    positions.into_iter().map(|pos| document.grid().cell(pos).ok_or_else(|| outside(pos))).collect()
}

/// The box must lie within the canvas, seamless or not.
pub fn cells_in(document: &Document, bounds: Bounds) -> Result<Vec<Cell>> {
    let size = document.size();
    let outside = |pos| Error::setting(format!("The cell {pos} lies outside the output of {size}. Cells count from 0"));
    match [bounds.min, bounds.max].into_iter().find(|&pos| !size.contains(pos)) {
        Some(pos) => Err(outside(pos)),
        None => Ok(document.grid().cells_in(bounds).collect()),
    }
}
