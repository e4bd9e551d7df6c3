//! Why a mark does not fit, in cells and in words.

use super::marks::PaintPolicy;
use crate::document::state::constraints::ConstraintKind;
use crate::document::state::document::Document;
use crate::document::state::layers::Mark;
use crate::document::waves::pinned::pin;
use crate::document::waves::possible_tiles::Waves;
use crate::grid::{Bounds, Cell, Direction, shapes};
use crate::model::{Paint, Subject};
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
    let culprits = clash
        .map(|old| vec![(mark.0, old)])
        .or_else(|| [3, 12, 48].into_iter().find_map(|radius| culprits(waves, mark, radius, pins)));
    let name = |paint| tiles.label(paint);
    let (grid, own) = (document.grid(), name(mark.1));
    let reason = match culprits.as_deref() {
        None => {
            format!("{own} would change too much of the picture here. Try the next cell, or erase more round it")
        }
        Some([]) => format!("{own} {}", why_never(document, mark.1)),
        Some(&[(cell, other)]) if cell == mark.0 => format!("{own} cannot go where {} is already", name(other)),
        Some(&[(cell, other)]) => match Direction::of_step(grid.offset(grid.pos(cell), grid.pos(mark.0))) {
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
    Refusal {
        cell: mark.0,
        culprits: culprits.iter().flatten().map(|&(cell, _)| cell).collect(),
        reason,
        is_proved: true,
    }
}

/// A small set of pins within the radius that conflicts with the mark, if those pins are to blame.
fn culprits(waves: &Waves, mark: Mark, radius: u32, pins: impl Fn(Cell) -> Option<Paint>) -> Option<Vec<Mark>> {
    let layout = &waves.layout;
    let frame = layout.anchors.frame(layout.anchors_over(Bounds::at(layout.cells.pos(mark.0)).grown(radius as i32)));
    let fits = |window: &mut Wave, mark| {
        window.attempt(|wave| pin(wave, &waves.model, layout, mark, |anchor| frame.inner(anchor))).is_ok()
    };
    let near = shapes::around(&layout.cells, [mark.0], radius);
    let suspects: Vec<Mark> = near.into_iter().filter_map(|cell| Some((cell, pins(cell)?))).collect();
    let (mut window, mut culprits, mut latest) = (waves.base.window(frame.bounds), Vec::new(), mark);
    // The pin that tips the balance is needed. With it in place, the search starts over for the next one.
    while fits(&mut window, latest) {
        let mut trial = window.clone();
        latest = suspects.iter().copied().find(|&suspect| !fits(&mut trial, suspect))?;
        culprits.push(latest);
    }
    Some(culprits)
}

fn why_never(document: &Document, paint: Paint) -> &'static str {
    let is_excluded = |&tile: &_| document.steering.excluded.contains(&Subject::Tile(tile));
    if document.tiles().members(&paint).iter().all(is_excluded) {
        "is excluded"
    } else if document.steering.active_constraints().any(|constraint| {
        matches!(constraint.kind, ConstraintKind::Border(_) | ConstraintKind::Path(_) | ConstraintKind::Mirror(_))
    }) {
        "cannot be here, given the border, path or mirror in the Rules"
    } else if paint.tile().is_some_and(|tile| document.tiles().whole(tile).count() > 1) {
        "cannot be here, because it would be cut off or leave a gap that nothing fills"
    } else if document.source().learning.ground {
        "cannot be at this height above the ground"
    } else {
        "cannot be here, because nothing that is allowed could surround it"
    }
}
