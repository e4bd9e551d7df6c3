//! The base wave: what the rules allow on an empty canvas.

use crate::document::canvas::check_divisible;
use crate::document::constraints::enforce::narrow_base;
use crate::document::state::{ConstraintKind, Document};
use crate::error::{Error, Result};
use crate::grid::{Cell, Extent, Grid, Layer, Pos};
use crate::model::{Layout, Model, Paint};
use crate::plural::counted;
use crate::solver::{Conflict, States, Wave};

pub fn base_wave(document: &Document, is_stopped: &dyn Fn() -> bool) -> Result<Wave> {
    let (model, layout) = (&document.model, document.layout());
    let allowed = document.steering.allowed_states(model);
    if allowed.view().is_empty() {
        return Err(Error::impossible("the exclusions leave nothing to place. Bring something back", None));
    }
    check_divisible(document)?;
    let mut wave = Wave::new(model.rules.clone(), layout.anchors, allowed.view());
    let levels = states_by_level(model, &layout, allowed.view());
    let bound = |wave: &mut Wave| {
        if let Some(levels) = &levels {
            let level = |anchor| levels.states(Cell(layout.anchors.pos(anchor).z as u32));
            layout.anchors.cells().try_for_each(|anchor| wave.restrict(anchor, level(anchor)))?;
        }
        for (cell, held) in document.steering.locks.values().flat_map(Layer::iter) {
            let (anchor, offset) = layout.owner(cell);
            wave.restrict(anchor, model.showing(offset, Paint::Group(held)))?;
        }
        layout.anchors.cells().filter(|_| !model.is_unbounded()).try_for_each(|anchor| {
            model.limits_at(&layout, layout.anchors.pos(anchor)).try_for_each(|states| wave.restrict(anchor, states))
        })
    };
    wave.open_level();
    match bound(&mut wave).and_then(|()| wave.propagate_unless(is_stopped)) {
        Ok(true) => {}
        Ok(false) => return Err(Error::Cancelled),
        Err(Conflict(anchor)) => return Err(Error::impossible(why_unfillable(document), Some(layout.place(anchor)))),
    }
    wave.merge_level();
    for constraint in document.steering.active_constraints() {
        wave.attempt(|wave| narrow_base(constraint, document, wave)).map_err(|Conflict(anchor)| {
            let lacks_images = matches!(constraint.kind, ConstraintKind::Mirror(_)) && model.source.sample().is_some();
            let remedy =
                if lacks_images { "Raise the symmetry, or change the size by one" } else { "Change or remove it" };
            let cause = format!("the rules cannot satisfy {}. {remedy}", constraint.label(&model.tiles));
            Error::impossible(cause, Some(layout.place(anchor)))
        })?;
        wave.merge_level();
    }
    Ok(wave)
}

/// What can be at each height, worked out on one column. That saves the whole wave from rippling once for each level.
fn states_by_level(model: &Model, layout: &Layout, allowed: States<'_>) -> Option<Wave> {
    let extent = Some(layout.anchors.extent).filter(|extent| extent.z > 1 && extent.x.min(extent.y) > 2)?;
    let grid = Grid::new(layout.anchors.topology, Extent { x: 1, y: 1, ..extent }, false);
    let mut column = Wave::new(model.rules.clone(), grid, allowed);
    let bound = |column: &mut Wave| {
        (0..extent.z).try_for_each(|z| {
            let inside = Pos { x: 1, y: 1, z: z as i32 };
            model.limits_at(layout, inside).try_for_each(|states| column.restrict(Cell(z), states))
        })
    };
    column.attempt(bound).ok().map(|()| column)
}

fn why_unfillable(document: &Document) -> String {
    let (size, learning, has_samples) = (document.size(), &document.source().learning, document.source().has_samples());
    if let Some((name, _)) = document.steering.locks.iter().find(|(_, cells)| !cells.is_empty()) {
        format!("what the locked layer “{name}” holds does not fit the rules, the exclusions or the size. Unlock it")
    } else if !document.steering.excluded.is_empty() {
        "the exclusions leave nothing that can fill the canvas. Bring something back".into()
    } else if learning.framed && has_samples {
        let nearer = document.model.sample().map(|sample| format!("a size nearer its own, {}", sample.extent));
        let other = nearer.unwrap_or("another size".into());
        format!("the sample's sides cannot be joined up at {size}. Try {other}, or turn off the frame")
    } else if learning.ground {
        "the sample's ground cannot be laid under this canvas. Try it without ground".into()
    } else if has_samples && document.source().has_negative_samples() {
        let other = if learning.wrap_input { "" } else { ", or let the sample wrap" };
        format!("the patterns that the negative samples leave run out before they fill {size}. Avoid less{other}")
    } else if has_samples && !learning.wrap_input {
        format!("the sample's patterns run out before they fill {size}. Let the sample wrap")
    } else if has_samples && size.z > 1 {
        let levels = size.z;
        let levels = counted(levels, "level");
        format!("the sample's patterns run out before they fill {levels}. Lower the output or the pattern size")
    } else if document.tiles().has_pieces() {
        format!("whole pieces cannot fill {size}. Try another size, or allow more of them to touch")
    } else {
        format!("the rules cannot fill {size}. Look for tiles that lack a neighbour")
    }
}
