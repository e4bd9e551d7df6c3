//! Constraints on the whole map.

use std::collections::BTreeSet;

use super::canvas::check_single_grid;
use super::engine::{After, Operation, Target, cells_in};
use crate::document::{Constraint, ConstraintKind, Document};
use crate::error::{Error, Result};
use crate::grid::{Bounds, Pos};
use crate::model::TileId;

/// Edits the list of constraints. The choices stay, and the next run mends those that break a constraint.
fn change(label: &str, edit: impl FnOnce(&mut Vec<Constraint>, &Document) -> Result<()> + Send + 'static) -> Operation {
    let operation = Operation::new(label, |context| {
        let document = &mut context.document;
        check_single_grid(document)?;
        let mut constraints = document.steering.constraints.clone();
        edit(&mut constraints, document)?;
        document.change_constraints(|old| *old = constraints);
        Ok(())
    });
    operation.then(After::RefillIfFinished)
}

fn tiles_for(kind: &ConstraintKind, target: &Target, document: &Document) -> Result<BTreeSet<TileId>> {
    match kind {
        ConstraintKind::Count { .. } | ConstraintKind::Spacing(_) => target.counted_tiles(&document.model),
        _ => target.tiles(&document.model),
    }
}

/// Adds constraints, each in place of any earlier constraint of its kind on the same tiles.
pub fn impose(added: Vec<(ConstraintKind, Target)>) -> Operation {
    change("add constraint", move |all, document| {
        let checked = |(kind, tiles): (_, Target)| {
            if let ConstraintKind::Path(points) = &kind {
                points.iter().try_for_each(|&point| cells_in(document, Bounds::at(point)).map(drop))?;
            }
            Ok(Constraint { tiles: tiles_for(&kind, &tiles, document)?, kind })
        };
        let added: Vec<Constraint> = added.into_iter().map(checked).collect::<Result<_>>()?;
        all.retain(|old| !added.iter().any(|new| new.replaces(old)));
        all.extend(added);
        Ok(())
    })
}

/// Adds a constraint without tiles, which asks for nothing until it gets some.
pub fn add(kind: ConstraintKind) -> Operation {
    change("add constraint", |all, _| {
        all.push(Constraint { kind, tiles: BTreeSet::new() });
        Ok(())
    })
}

fn constraint_at(all: &mut [Constraint], index: usize) -> Result<&mut Constraint> {
    all.get_mut(index).ok_or_else(|| Error::setting("That constraint is gone"))
}

pub fn set_kind(index: usize, kind: ConstraintKind) -> Operation {
    change("constraint", move |all, _| {
        constraint_at(all, index)?.kind = kind;
        Ok(())
    })
}

pub fn set_tiles(index: usize, tiles: Target) -> Operation {
    change("constraint", move |all, document| {
        let constraint = constraint_at(all, index)?;
        constraint.tiles = tiles_for(&constraint.kind, &tiles, document)?;
        Ok(())
    })
}

pub fn remove(index: usize) -> Operation {
    change("constraint", move |all, _| {
        constraint_at(all, index)?;
        all.remove(index);
        Ok(())
    })
}

/// Adds a point to a path, or takes away the point that is there. Without a path at `preferred`, edits the first path.
pub fn toggle_path_point(preferred: usize, pos: Pos) -> Operation {
    change("path points", move |all, document| {
        let is_path = |&index: &usize| all.get(index).is_some_and(|own| matches!(own.kind, ConstraintKind::Path(_)));
        let index = [preferred].into_iter().chain(0..all.len()).find(is_path);
        let index = index.ok_or_else(|| Error::setting("Add a Path constraint in the Rules tab first"))?;
        let on_canvas = document.grid().cell(pos).map(|cell| document.grid().pos(cell));
        if let (ConstraintKind::Path(points), Some(pos)) = (&mut all[index].kind, on_canvas) {
            match points.iter().position(|&point| point == pos) {
                Some(at) => _ = points.remove(at),
                None => points.push(pos),
            }
        }
        Ok(())
    })
}
