//! Hands whole-map constraints to the solver.
//!
//! What a constraint says about single cells goes into the base wave, so painting respects it too. The rest is
//! enforced by the search.

use super::connected::Connected;
use super::count::Count;
use super::mirror::Mirror;
use super::presence::TilePresence;
use super::spacing::{Limit, Spacing};
use crate::document::state::{Constraint, ConstraintKind, Document};
use crate::error::Result;
use crate::grid::{Cell, Direction};
use crate::solver::{self, Conflict, Constraints, Wave};

/// Narrows a wave by what holds of single cells, whatever the others are.
pub fn narrow_base(constraint: &Constraint, document: &Document, wave: &mut Wave) -> Result<(), Conflict> {
    let (grid, presence) = (document.grid(), TilePresence::new(document, &constraint.tiles));
    match &constraint.kind {
        ConstraintKind::Path(points) => {
            points.iter().filter_map(|&pos| grid.cell(pos)).try_for_each(|cell| presence.force(wave, cell))
        }
        ConstraintKind::Border(sides) => {
            let on = |cell: Cell, side: Direction| !document.size().contains(grid.pos(cell) + side.step());
            let is_border =
                |&cell: &Cell| Direction::FLAT.into_iter().zip(sides).any(|(side, &wanted)| wanted && on(cell, side));
            grid.cells().filter(is_border).try_for_each(|cell| presence.force(wave, cell))
        }
        &ConstraintKind::Mirror(axis) => Mirror::new(document, axis).narrow(wave),
        _ => Ok(()),
    }
}

fn for_search(constraint: &Constraint, document: &Document) -> Option<Box<dyn solver::Constraint>> {
    let tiles = &constraint.tiles;
    Some(match &constraint.kind {
        ConstraintKind::Border(_) => return None,
        ConstraintKind::Connected => Box::new(Connected::new(document, tiles, None)),
        ConstraintKind::Path(points) => Box::new(Connected::new(document, tiles, Some(points))),
        &ConstraintKind::Count { least, most } => Box::new(Count::new(document, tiles, least as usize, most as usize)),
        &ConstraintKind::Mirror(axis) => Box::new(Mirror::new(document, axis)),
        &ConstraintKind::Spacing(distance) => Box::new(Spacing::new(document, tiles, Limit::LeastDistance(distance))),
        &ConstraintKind::Run(longest) => Box::new(Spacing::new(document, tiles, Limit::LongestRun(longest))),
    })
}

fn searched_constraints(document: &Document) -> impl Iterator<Item = &Constraint> {
    document.steering.active_constraints().filter(|constraint| !matches!(constraint.kind, ConstraintKind::Border(_)))
}

/// Whether a search must see the whole canvas to get any part of it right.
pub fn needs_whole_canvas(document: &Document) -> bool {
    searched_constraints(document).next().is_some()
}

pub fn constraints_for_search(document: &Document) -> Constraints {
    Constraints::new(searched_constraints(document).filter_map(|constraint| for_search(constraint, document)).collect())
}

/// Names the constraint behind the latest conflict.
pub fn blamed_constraint(document: &Document, constraints: &Constraints) -> Option<String> {
    Some(searched_constraints(document).nth(constraints.blamed?)?.label(document.tiles()))
}
