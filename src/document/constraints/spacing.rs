//! Keeps some tiles apart, or their straight lines short.

use std::collections::BTreeSet;

use super::presence::{Presence, TilePresence};
use crate::document::state::Document;
use crate::grid::{Cell, Direction};
use crate::model::TileId;
use crate::solver::{Conflict, Constraint, Wave};

#[derive(Clone, Copy)]
pub enum Limit {
    LeastDistance(u32),
    LongestRun(u32),
}

pub struct Spacing {
    presence: TilePresence,
    limit: Limit,
    /// Cells that have got one of the tiles since the last check.
    placed: Vec<Cell>,
}

impl Spacing {
    pub fn new(document: &Document, tiles: &BTreeSet<TileId>, limit: Limit) -> Self {
        Self { presence: TilePresence::new(document, tiles), limit, placed: Vec::new() }
    }

    fn keep_clear(&self, wave: &mut Wave, cell: Cell, distance: u32) -> Result<(), Conflict> {
        let grid = self.presence.layout.cells;
        let near = grid.cells_within(grid.pos(cell), distance.min(1 << 20) as i32 - 1);
        near.filter(|&other| other != cell && self.presence.get(other) != Presence::Never)
            .try_for_each(|other| self.presence.forbid(wave, other))
    }

    fn end_runs(&self, wave: &mut Wave, cell: Cell, longest: usize) -> Result<(), Conflict> {
        let (grid, presence) = (self.presence.layout.cells, &self.presence);
        // A line all the way round a seamless canvas is endless.
        let most_steps = longest.min(grid.volume()) + 1;
        let line = |from: Cell, way: Direction| {
            std::iter::successors(grid.neighbour(from, way), move |&at| grid.neighbour(at, way))
        };
        let run = |from: Cell, way| {
            line(from, way).take(most_steps).take_while(|&at| self.presence.get(at) == Presence::Surely).count()
        };
        for way in grid.topology.forward_directions().filter(|way| way.is_level()) {
            let ways = [way, way.opposite()];
            let lengths = ways.map(|way| run(cell, way));
            let length = 1 + lengths[0] + lengths[1];
            if length > longest {
                return Err(presence.conflict_at(cell));
            }
            for (way, reach) in ways.into_iter().zip(lengths) {
                if let Some(end) = line(cell, way).nth(reach).filter(|&end| length + 1 + run(end, way) > longest) {
                    presence.forbid(wave, end)?;
                }
            }
        }
        Ok(())
    }
}

impl Constraint for Spacing {
    fn notice(&mut self, wave: &Wave, anchor: Cell) {
        self.presence.update(wave, anchor, |cell, before, now| {
            if now == Presence::Surely && before != now {
                self.placed.push(cell);
            }
        });
    }

    fn enforce(&mut self, wave: &mut Wave, thorough: bool) -> Result<(), Conflict> {
        let placed = std::mem::take(&mut self.placed);
        let cells = if thorough { self.presence.cells(Presence::Surely).collect() } else { placed };
        for cell in cells.into_iter().filter(|&cell| self.presence.get(cell) == Presence::Surely) {
            match self.limit {
                Limit::LeastDistance(distance) => self.keep_clear(wave, cell, distance)?,
                Limit::LongestRun(longest) => self.end_runs(wave, cell, longest as usize)?,
            }
        }
        Ok(())
    }
}
