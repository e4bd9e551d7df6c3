//! Finding the pieces in a sample: an exact cover of its cells.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use crate::error::{Error, Result};
use crate::grid::{Cell, Extent, Grid, Pos};
use crate::model::tiles::{Paint, Shape, TileGrid, TileId, Tiles, patch::Patch};

/// The tiles that one cell of a sample could be.
pub struct Candidates<'a> {
    pub tiles: &'a [TileId],
    pub may_be_hole: bool,
}

/// One way for a piece, a tile or a hole to lie in the sample.
type Placement = Vec<(Cell, Option<TileId>)>;

/// The search gives up after this many dead ends, and reports that the sample does not divide into pieces.
const MOST_TRIES: usize = 4_000_000;

impl Tiles {
    /// Reads a sample of names. A piece's name stands for any of its atoms, and an unnamed cell for the empty tile.
    /// Among meshes, a column with nothing in it is a gap, so that an unfinished sample teaches no holes in the ground.
    pub(crate) fn read_named(&self, patch: &Patch, wrap: bool) -> Result<TileGrid> {
        let empty = self.empty().map(Paint::Tile);
        let is_drawn_on = |pos: Pos| (0..patch.extent.z as i32).any(|z| patch.get(Pos { z, ..pos }).is_some());
        let blank = |pos| empty.filter(|_| self.meshes().is_none() || is_drawn_on(pos));
        let paint = |pos| patch.get(pos).map_or_else(|| blank(pos), |own| self.named(own));
        let paints = Vec::from_iter(patch.extent.positions().map(paint));
        let members = paints.iter().map(|paint| paint.as_ref().map_or(&[][..], |paint| self.members(paint)));
        if !self.has_pieces() {
            return Ok(TileGrid { extent: patch.extent, cells: members.map(|tiles| tiles.first().copied()).collect() });
        }
        let candidates: Vec<_> = members.map(|tiles| Candidates { tiles, may_be_hole: tiles.is_empty() }).collect();
        self.exact_cover(patch.extent, wrap, &candidates)
    }

    /// Covers every cell exactly once with whole pieces, tiles and holes. Where there is a choice, larger pieces win.
    pub(crate) fn exact_cover(&self, extent: Extent, wrap: bool, candidates: &[Candidates<'_>]) -> Result<TileGrid> {
        let grid = Grid::new(self.topology(), extent, wrap);
        let mut placements = Vec::from_iter(grid.cells().flat_map(|own| self.placements_from(&grid, own, candidates)));
        placements.sort_by_key(|placement| Reverse(placement.len()));
        let mut by_cell = vec![Vec::new(); grid.volume()];
        for placement in &placements {
            placement.iter().for_each(|(cell, _)| by_cell[cell.index()].push(placement));
        }
        let indivisible = |cell: Cell| Error::Indivisible { place: grid.pos(cell) };
        if let Some(uncovered) = grid.cells().find(|cell| by_cell[cell.index()].is_empty()) {
            return Err(indivisible(uncovered));
        }
        let mut cover = Cover { by_cell, cells: vec![None; grid.volume()], tries: 0 };
        for start in grid.cells() {
            if cover.cells[start.index()].is_none() {
                cover.fill(&cover.region_of(start)).map_err(indivisible)?;
            }
        }
        Ok(TileGrid { extent, cells: cover.cells.into_iter().map(Option::flatten).collect() })
    }

    fn placements_from(&self, grid: &Grid, cell: Cell, candidates: &[Candidates<'_>]) -> Vec<Placement> {
        let starts_here = |&tile: &TileId| {
            let Some(atom) = self[tile].atom else { return Some(vec![(cell, Some(tile))]) };
            let (Shape { atoms, form, .. }, corner) =
                (self.shape(atom), grid.topology.difference(grid.pos(cell), atom.at));
            let place = |&(at, tile): &(_, TileId)| {
                let cell = grid.cell_from(corner, at)?;
                if candidates[cell.index()].tiles.contains(&tile) { Some((cell, Some(tile))) } else { None }
            };
            let fits_once = form.extent.axes().into_iter().zip(grid.extent.axes()).all(|(own, room)| own <= room);
            if atoms[0].1 == tile && fits_once { atoms.iter().map(place).collect() } else { None }
        };
        let own = &candidates[cell.index()];
        let hole = if own.may_be_hole { Some(vec![(cell, None)]) } else { None };
        own.tiles.iter().filter_map(starts_here).chain(hole).collect()
    }
}

struct Cover<'a> {
    /// The placements that cover each cell.
    by_cell: Vec<Vec<&'a Placement>>,
    /// Each cell's tile or hole, or `None` until the cell is covered.
    cells: Vec<Option<Option<TileId>>>,
    tries: usize,
}

impl Cover<'_> {
    /// The cells that placements link to `start`. Each region is covered alone, so a dead end undoes no other region.
    fn region_of(&self, start: Cell) -> Vec<Cell> {
        let (mut region, mut waiting) = (BTreeSet::from([start]), vec![start]);
        while let Some(cell) = waiting.pop() {
            let reached = self.by_cell[cell.index()].iter().copied().flatten().map(|&(cell, _)| cell);
            waiting.extend(reached.filter(|&cell| region.insert(cell)));
        }
        region.into_iter().collect()
    }

    /// Covers a region by backtracking. The error is the furthest cell that the search reached.
    fn fill(&mut self, region: &[Cell]) -> Result<(), Cell> {
        let (mut taken, mut at, mut first, mut furthest) = (Vec::new(), 0, 0, 0);
        while let Some(cell) = region.get(at) {
            if self.cells[cell.index()].is_some() {
                at += 1;
                continue;
            }
            let is_free = |placement: &Placement| placement.iter().all(|(cell, _)| self.cells[cell.index()].is_none());
            let found = self.by_cell[cell.index()].iter().enumerate().skip(first).find(|(_, own)| is_free(own));
            (self.tries, furthest) = (self.tries + usize::from(found.is_none()), furthest.max(at));
            if let Some((choice, placement)) = found {
                placement.iter().for_each(|&(cell, tile)| self.cells[cell.index()] = Some(tile));
                taken.push((at, choice));
                first = 0;
            } else {
                let (earlier, choice) = taken.pop().filter(|_| self.tries < MOST_TRIES).ok_or(region[furthest])?;
                let undone = self.by_cell[region[earlier].index()][choice];
                undone.iter().for_each(|(cell, _)| self.cells[cell.index()] = None);
                (at, first) = (earlier, choice + 1);
            }
        }
        Ok(())
    }
}
