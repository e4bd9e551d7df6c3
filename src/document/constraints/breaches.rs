//! Where a picture breaks a constraint, and the least that would mend it there.
//!
//! This goes by the picture alone and ignores the rules, so it only guides a search, which has the last word.

use std::collections::VecDeque;

use crate::document::state::{Constraint, ConstraintKind, Document};
use crate::grid::{Cell, Grid, Mask};

#[derive(Default)]
pub struct Breaches {
    /// Cells that should lose the constraint's tiles.
    pub surplus: Vec<Cell>,
    /// Cells that should get one of the tiles.
    pub lacking: Vec<Cell>,
}

/// The cells that show a constraint's tiles.
struct Holders<'a> {
    document: &'a Document,
    grid: Grid,
    mask: Mask,
}

/// Borders and mirrors have none, since the one is in the wave already and the other breaks in half of the canvas.
pub fn breaches(document: &Document, constraint: &Constraint) -> Breaches {
    let grid = document.grid();
    let holds = |&cell: &Cell| document.tile_at(cell).is_some_and(|tile| constraint.tiles.contains(&tile));
    let holders = Holders { document, grid, mask: Mask::of(grid.volume(), grid.cells().filter(holds)) };
    let surplus = match constraint.kind {
        ConstraintKind::Connected => return holders.join_or_remove_regions(),
        ConstraintKind::Path(ref points) => {
            let points = Vec::from_iter(points.iter().filter_map(|&point| grid.cell(point)));
            let Some((&first, others)) = points.split_first() else { return Breaches::default() };
            let ways = Ways::from(&holders, first);
            let on_ways = others.iter().flat_map(|&point| ways.back_from(point));
            return Breaches {
                lacking: on_ways.filter(|&cell| !holders.mask.contains(cell)).collect(),
                surplus: Vec::new(),
            };
        }
        ConstraintKind::Count { most, .. } => holders.beyond_count(most as usize),
        ConstraintKind::Spacing(distance) => holders.too_near(distance),
        ConstraintKind::Run(longest) => holders.beyond_run(longest as usize),
        ConstraintKind::Border(_) | ConstraintKind::Mirror(_) => Vec::new(),
    };
    Breaches { surplus, lacking: Vec::new() }
}

impl Holders<'_> {
    fn is_painted(&self, cell: Cell) -> bool {
        self.document.paint().get(cell).is_some()
    }

    fn neighbours(&self, cell: Cell) -> impl Iterator<Item = Cell> + '_ {
        self.document.model.rules.directions().iter().filter_map(move |&way| self.grid.neighbour(cell, way))
    }

    /// The largest first. Each lists its cells outward from one of them.
    fn regions(&self) -> Vec<Vec<Cell>> {
        let (mut seen, mut regions) = (vec![false; self.grid.volume()], Vec::new());
        let mut is_new = |cell: Cell| self.mask.contains(cell) && !std::mem::replace(&mut seen[cell.index()], true);
        for start in self.mask.cells() {
            let (mut region, mut next) = (Vec::from_iter(is_new(start).then_some(start)), 0);
            while let Some(&cell) = region.get(next) {
                region.extend(self.neighbours(cell).filter(|&beside| is_new(beside)));
                next += 1;
            }
            regions.extend((next > 0).then_some(region));
        }
        regions.sort_by_key(|region| std::cmp::Reverse(region.len()));
        regions
    }

    /// Each region is joined to the largest or removed, whichever changes less. A painted region is always joined.
    fn join_or_remove_regions(&self) -> Breaches {
        /// A bridge changes the cells on both its sides too.
        const BRIDGE_WIDTH: usize = 3;
        let regions = self.regions();
        let Some((largest, others)) = regions.split_first() else { return Breaches::default() };
        let (ways, mut is_joined) = (Ways::from(self, largest[0]), vec![false; self.grid.volume()]);
        let (mut lacking, mut doomed) = (Vec::new(), Vec::new());
        for region in others {
            let way = Vec::from_iter(ways.back_from(region[0]).take_while(|cell| !is_joined[cell.index()]));
            let bridge = Vec::from_iter(way.iter().copied().filter(|&cell| !self.mask.contains(cell)));
            if bridge.len() * BRIDGE_WIDTH <= region.len() || region.iter().any(|&cell| self.is_painted(cell)) {
                way.iter().for_each(|cell| is_joined[cell.index()] = true);
                lacking.extend(bridge);
            } else {
                doomed.push(region);
            }
        }
        doomed.retain(|region| !region.iter().any(|cell| is_joined[cell.index()]));
        Breaches { surplus: doomed.into_iter().flatten().copied().collect(), lacking }
    }

    /// The smallest regions go first. Regions of one size go in a scattered order, so that no part is left bare.
    fn beyond_count(&self, most: usize) -> Vec<Cell> {
        let mut regions = self.regions();
        regions.sort_by_key(|region| (region.len(), region[0].0.wrapping_mul(0x9e37_79b9)));
        let excess = regions.iter().map(Vec::len).sum::<usize>().saturating_sub(most);
        regions.into_iter().flatten().filter(|&cell| !self.is_painted(cell)).take(excess).collect()
    }

    fn too_near(&self, distance: u32) -> Vec<Cell> {
        let (painted, chosen): (Vec<Cell>, Vec<Cell>) = self.mask.cells().partition(|&cell| self.is_painted(cell));
        let (mut is_taken, mut surplus) = (vec![false; self.grid.volume()], Vec::new());
        for cell in painted.into_iter().chain(chosen) {
            if is_taken[cell.index()] {
                surplus.push(cell);
            } else {
                let near = self.grid.cells_within(self.grid.pos(cell), distance.min(1 << 20) as i32 - 1);
                near.for_each(|cell| is_taken[cell.index()] = true);
            }
        }
        surplus
    }

    fn beyond_run(&self, longest: usize) -> Vec<Cell> {
        let (mut stays, mut surplus) = (vec![false; self.grid.volume()], Vec::new());
        for cell in self.mask.cells() {
            let run_before = |way| {
                let line = std::iter::successors(self.grid.neighbour(cell, way), |&at| self.grid.neighbour(at, way));
                line.take_while(|at| stays[at.index()]).take(longest).count()
            };
            // Cells come row by row, so on a slanted line the earlier ones may lie at either end.
            let lines = self.grid.topology.forward_directions().filter(|way| way.is_level());
            if lines.map(|way| run_before(way) + run_before(way.opposite())).any(|run| run >= longest) {
                surplus.push(cell);
            } else {
                stays[cell.index()] = true;
            }
        }
        surplus
    }
}

/// For each cell, the next step on the way to one cell that crosses the fewest cells without the tiles.
struct Ways(Vec<Option<Cell>>);

impl Ways {
    fn from(holders: &Holders<'_>, goal: Cell) -> Self {
        let (mut towards, mut frontier) = (vec![None; holders.grid.volume()], VecDeque::from([goal]));
        while let Some(cell) = frontier.pop_front() {
            for next in holders.neighbours(cell) {
                let is_held = holders.mask.contains(next);
                let is_barred = !is_held && holders.document.paint().get(next).is_some_and(|own| own.tile().is_some());
                if next != goal && !is_barred && towards[next.index()].is_none() {
                    towards[next.index()] = Some(cell);
                    if is_held { frontier.push_front(next) } else { frontier.push_back(next) }
                }
            }
        }
        Self(towards)
    }

    fn back_from(&self, cell: Cell) -> impl Iterator<Item = Cell> + '_ {
        std::iter::successors(Some(cell), |cell| self.0[cell.index()])
    }
}
