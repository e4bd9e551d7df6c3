//! Why a mark does not fit, in cells and in words.

use super::marks::PaintPolicy;
use crate::document::state::{ConstraintKind, Document, Mark, marked_cells, marks_in};
use crate::document::waves::Waves;
use crate::grid::{Bounds, Cell, shapes};
use crate::model::{Paint, Subject};
use crate::plural::first_few;
use crate::solver::Wave;

#[derive(Clone, Debug, PartialEq)]
pub struct Refusal {
    pub cell: Cell,
    /// The cells that together leave no room for the mark.
    pub culprits: Vec<Cell>,
    /// A clause without a full stop.
    pub reason: String,
    /// False if overwriting only ran out of reach, so that the mark may fit another picture.
    pub is_proved: bool,
}

pub fn explain(waves: &Waves, document: &Document, mark: Mark, policy: PaintPolicy) -> Refusal {
    let pins = |cell| {
        if policy.overwrite && !policy.conservative { document.paint().get(cell) } else { document.shown(cell) }
    };
    let tiles = document.tiles();
    let clash = pins(mark.0).filter(|&old| !tiles.covers(old, mark.1) && !tiles.covers(mark.1, old));
    let nearest_culprits = || [3, 12, 48].into_iter().find_map(|radius| culprits(waves, mark, radius, pins));
    // What would not fit an empty canvas either is no fault of the old paint.
    let clash = clash.filter(|_| culprits(waves, mark, 1, |_| None).is_none());
    let culprits = clash.map(|old| vec![(mark.0, old)]).or_else(nearest_culprits);
    let name = |paint| tiles.label(paint);
    let (grid, own) = (document.grid(), name(mark.1));
    let reason = match culprits.as_deref() {
        None => format!("{own} would change too much of the picture here. Try the next cell, or erase more round it"),
        Some([]) => format!("{own} {}", why_never(document, mark)),
        Some(&[(cell, other)]) if cell == mark.0 => format!("{own} cannot go where {} is already", name(other)),
        Some(&[(cell, other)]) => match grid.topology.direction_of(grid.offset(grid.pos(cell), grid.pos(mark.0))) {
            Some(direction) => format!("{own} cannot be {} {}", tiles.topology().relation(direction), name(other)),
            None => format!("{own} cannot be this close to the {} at {}", name(other), grid.pos(cell)),
        },
        Some(several) => {
            let mut names: Vec<String> = several.iter().map(|&(_, paint)| name(paint)).collect();
            names.sort();
            names.dedup();
            format!("{own} cannot be next to {} in this arrangement", names.join(" and "))
        }
    };
    let culprits = marked_cells(&culprits.unwrap_or_default()).collect();
    Refusal { cell: mark.0, culprits, reason, is_proved: true }
}

/// A small set of pins within the radius that conflicts with the mark, if those pins are to blame.
fn culprits(waves: &Waves, mark: Mark, radius: u32, pins: impl Fn(Cell) -> Option<Paint>) -> Option<Vec<Mark>> {
    let grid = &waves.layout.cells;
    let (mut window, frame) = waves.base_window(Bounds::at(grid.pos(mark.0)).grown(radius as i32));
    let fits = |window: &mut Wave, mark| window.attempt(|wave| waves.pin_in(wave, &frame, mark)).is_ok();
    let suspects = marks_in(shapes::around(grid, [mark.0], radius), pins);
    let (mut culprits, mut latest) = (Vec::new(), mark);
    // The pin that tips the balance is needed. With that pin in place, the search starts over for the next.
    while fits(&mut window, latest) {
        let mut trial = window.clone();
        latest = suspects.iter().copied().find(|&suspect| !fits(&mut trial, suspect))?;
        culprits.push(latest);
    }
    Some(culprits)
}

fn why_never(document: &Document, (cell, paint): Mark) -> String {
    let (tiles, grid) = (document.tiles(), document.grid());
    let is_excluded = |&tile: &_| document.steering.excluded.contains(&Subject::Tile(tile));
    let is_cut = |tile| tiles.structure_cells(tile).any(|offset| grid.cell_from(grid.pos(cell), offset).is_none());
    let locked = document.steering.locks.iter().filter(|(_, cells)| !cells.is_empty());
    let why = if tiles.members(&paint).iter().all(is_excluded) {
        "is excluded"
    } else if tiles.members(&paint).iter().copied().all(is_cut) {
        "cannot be here, because the side of the canvas would cut it off"
    } else if locked.clone().next().is_some() {
        let names = first_few(locked.map(|(name, _)| format!("“{name}”")).collect());
        return format!("cannot be here without changing what is locked: {names}");
    } else if document.steering.active_constraints().any(|constraint| {
        matches!(constraint.kind, ConstraintKind::Border(_) | ConstraintKind::Path(_) | ConstraintKind::Mirror(_))
    }) {
        "cannot be here, given the border, path or mirror in the Rules"
    } else if paint.tile().is_some_and(|tile| tiles.whole(tile).count() > 1) {
        "cannot be here, because it would be cut off or leave a gap that nothing fills"
    } else if document.source().learning.ground {
        "cannot be at this height above the ground"
    } else {
        "cannot be here, because nothing that is allowed could surround it"
    };
    why.into()
}
