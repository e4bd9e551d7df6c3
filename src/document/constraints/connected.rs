//! Keeps the cells that must be joined within one region of the cells that may still join them.
//!
//! Only the neighbours of a changed cell can have come apart. Flood fills start from all of them and take turns, so
//! they end as soon as they have met, and a sealed pocket costs only its own size.

use std::collections::{BTreeSet, VecDeque};

use super::joining_sides::joining_states;
use super::presence::{Presence, TilePresence};
use crate::document::state::Document;
use crate::grid::{Cell, Direction, Grid, Mask, Pos};
use crate::model::TileId;
use crate::solver::{Conflict, Constraint, StateSet, Wave};

/// Which cells may be joined to which.
struct Graph {
    grid: Grid,
    directions: &'static [Direction],
    /// A bit for each direction in which the cell may still join.
    ports: Vec<u16>,
}

impl Graph {
    #[inline]
    fn joined(&self, cell: Cell) -> impl Iterator<Item = Cell> + '_ {
        let pos = self.grid.pos(cell);
        let has_port = |cell: Cell, way: Direction| self.ports[cell.index()] >> way.index() & 1 == 1;
        let ways = self.directions.iter().filter(move |&&way| has_port(cell, way));
        ways.filter_map(move |&way| {
            self.grid.cell(self.grid.topology.next(pos, way)).filter(|&next| has_port(next, way.opposite()))
        })
    }
}

/// A flood fill, or several that have met. Floods are merged by union-find.
struct Flood {
    frontier: VecDeque<Cell>,
    /// The flood that has absorbed this flood, or else its own index.
    leader: u32,
}

pub struct Connected {
    presence: TilePresence,
    graph: Graph,
    /// By direction, the states that join that way. `None` if touching is enough.
    joining: Option<Vec<StateSet>>,
    /// For a path, its points and their number. Otherwise every cell of the tiles must be joined.
    points: Option<(Mask, usize)>,
    changed: Vec<Cell>,
    /// The changed cells that went straight from `Never` to `Surely`, as they can when matching lays a patch.
    patched: Vec<Cell>,
    /// At some time since the last check no cell had to be joined, so pockets may have gone unnoticed.
    is_stale: bool,
    /// A region that seals itself off early satisfies the rule, but leaves the rest of the map without the tiles.
    wants_to_spread: bool,
    /// The round in which each cell was last reached, and by which flood.
    visits: Vec<(u32, u32)>,
    round: u32,
}

impl Connected {
    pub fn new(document: &Document, tiles: &BTreeSet<TileId>, points: Option<&[Pos]>) -> Self {
        let (grid, volume) = (document.grid(), document.size().volume());
        let points = points.map(|points| Mask::of(volume, points.iter().filter_map(|&pos| grid.cell(pos))));
        Self {
            presence: TilePresence::new(document, tiles),
            graph: Graph { grid, directions: document.model.rules.directions(), ports: vec![0; volume] },
            joining: joining_states(&document.model, tiles),
            wants_to_spread: points.is_none(),
            points: points.map(|mask| (mask.clone(), mask.cells().count())),
            changed: Vec::new(),
            patched: Vec::new(),
            is_stale: true,
            visits: vec![(0, 0); volume],
            round: 0,
        }
    }

    fn required(&self) -> usize {
        self.points.as_ref().map_or(self.presence.count(Presence::Surely), |&(_, count)| count)
    }

    fn is_required(&self, cell: Cell) -> bool {
        self.points.as_ref().map_or(self.presence.get(cell) == Presence::Surely, |(mask, _)| mask.contains(cell))
    }

    fn region_of(&self, start: Cell) -> Vec<Cell> {
        let (mut cells, mut seen, mut next) = (vec![start], rustc_hash::FxHashSet::from_iter([start]), 0);
        while let Some(&cell) = cells.get(next) {
            cells.extend(self.graph.joined(cell).filter(|&cell| seen.insert(cell)));
            next += 1;
        }
        cells
    }

    fn check_all(&self, wave: &mut Wave) -> Result<(), Conflict> {
        let (grid, presence) = (self.graph.grid, &self.presence);
        let Some(first) = grid.cells().find(|&cell| self.is_required(cell)) else { return Ok(()) };
        let region = self.region_of(first);
        let inside = Mask::of(grid.volume(), region.iter().copied());
        let outside = grid.cells().filter(|&cell| !inside.contains(cell) && self.presence.get(cell) != Presence::Never);
        let outside: Vec<Cell> = outside.collect();
        match outside.iter().find(|&&cell| self.is_required(cell)) {
            Some(&apart) => Err(presence.conflict_at(if region.len() < outside.len() { first } else { apart })),
            None if self.wants_to_spread && region.len() < outside.len() => Err(presence.conflict_at(first)),
            None if self.points.is_some() => Ok(()),
            None => outside.into_iter().try_for_each(|cell| presence.forbid(wave, cell)),
        }
    }

    /// A cell in each region near the changes, except the region whose flood outlasts the others.
    fn pockets(&mut self) -> Vec<Cell> {
        self.round = self.round.checked_add(1).unwrap_or_else(|| {
            self.visits.fill((0, 0));
            1
        });
        let Self { graph, presence, changed, visits, round, .. } = self;
        let (grid, directions) = (graph.grid, graph.directions);
        let near = |cell: Cell| directions.iter().filter_map(move |&way| grid.neighbour(cell, way)).chain([cell]);
        let mut starts = Vec::new();
        for cell in changed.iter().rev().copied().flat_map(near).filter(|&cell| presence.get(cell) != Presence::Never) {
            if visits[cell.index()].0 != *round {
                visits[cell.index()] = (*round, starts.len() as u32);
                starts.push(cell);
            }
        }
        let mut floods: Vec<Flood> =
            starts.iter().zip(0..).map(|(&cell, leader)| Flood { frontier: [cell].into(), leader }).collect();
        let (mut turns, mut searching): (VecDeque<u32>, _) = ((0..starts.len() as u32).collect(), starts.len());
        let mut pockets = Vec::new();
        while let Some(own) = turns.pop_front().filter(|_| searching > 1) {
            if floods[own as usize].leader != own {
                continue;
            }
            let Some(cell) = floods[own as usize].frontier.pop_front() else {
                pockets.push(starts[own as usize]);
                searching -= 1;
                continue;
            };
            for next in graph.joined(cell) {
                let visit = &mut visits[next.index()];
                if visit.0 != *round {
                    *visit = (*round, own);
                    floods[own as usize].frontier.push_back(next);
                } else if absorb(&mut floods, own, visit.1) {
                    searching -= 1;
                }
            }
            turns.push_back(own);
        }
        pockets
    }

    fn check_changes(&mut self, wave: &mut Wave) -> Result<(), Conflict> {
        for start in self.pockets() {
            let (pocket, presence) = (self.region_of(start), &self.presence);
            let required = pocket.iter().filter(|&&cell| self.is_required(cell)).count();
            if required > 0 && (required < self.required() || self.wants_to_spread) {
                return Err(presence.conflict_at(start));
            }
            match required {
                _ if self.points.is_some() => {}
                0 => pocket.into_iter().try_for_each(|cell| presence.forbid(wave, cell))?,
                _ => return self.check_all(wave),
            }
        }
        self.check_patched()
    }

    /// A patch far from the main region has the only changed cells, so its flood is the last and reports no pocket.
    fn check_patched(&mut self) -> Result<(), Conflict> {
        self.patched.retain(|&cell| self.presence.get(cell) == Presence::Surely);
        self.patched.sort_unstable();
        let is_new = |cell: Cell| self.patched.binary_search(&cell).is_ok();
        let Some(&first) = self.patched.first().filter(|_| self.points.is_none()) else { return Ok(()) };
        let is_island = self.patched.iter().all(|&cell| self.graph.joined(cell).all(is_new));
        if is_island && self.region_of(first).len() < self.required() {
            return Err(self.presence.conflict_at(first));
        }
        Ok(())
    }
}

/// Merges the flood `other` into `own`. False if the two were merged already.
fn absorb(floods: &mut [Flood], own: u32, mut other: u32) -> bool {
    while floods[other as usize].leader != other {
        let above = floods[other as usize].leader;
        floods[other as usize].leader = floods[above as usize].leader;
        other = above;
    }
    if other != own {
        let mut joined = std::mem::take(&mut floods[other as usize].frontier);
        let frontier = &mut floods[own as usize].frontier;
        if joined.len() > frontier.len() {
            std::mem::swap(&mut joined, frontier);
        }
        frontier.append(&mut joined);
        floods[other as usize].leader = own;
    }
    other != own
}

impl Constraint for Connected {
    fn notice(&mut self, wave: &Wave, anchor: Cell) {
        let Self { presence, graph, joining, changed, patched, .. } = self;
        presence.update(wave, anchor, |cell, before, now| {
            if before == Presence::Never && now == Presence::Surely {
                patched.push(cell);
            }
            let port = |(states, way): (&StateSet, &Direction)| {
                u16::from(wave.states(anchor).meets(states.view())) << way.index()
            };
            let ports = match joining {
                _ if now == Presence::Never => 0,
                None => u16::MAX,
                // The top bit tells a tile that joins nothing from no tile.
                Some(joining) => 1 << 15 | joining.iter().zip(graph.directions).map(port).sum::<u16>(),
            };
            if std::mem::replace(&mut graph.ports[cell.index()], ports) != ports {
                changed.push(cell);
            }
        });
        self.is_stale |= self.required() == 0;
    }

    fn enforce(&mut self, wave: &mut Wave, thorough: bool) -> Result<(), Conflict> {
        let outcome = match self.required() {
            0 => Ok(()),
            _ if thorough || self.is_stale => self.check_all(wave).map(|()| self.is_stale = false),
            _ => self.check_changes(wave),
        };
        self.changed.clear();
        self.patched.clear();
        outcome
    }

    fn drop_preferences(&mut self) -> bool {
        std::mem::take(&mut self.wants_to_spread)
    }
}
