//! Edits of constraints.

use std::collections::BTreeSet;

use super::{After, Editor, Phase, Tool};
use crate::document::Document;
use crate::document::constraints::{Constraint, Demand};
use crate::error::{Error, Result};
use crate::grid::Pos;

/// A finished picture is made anew, since a constraint bears on all of it.
fn change_constraints(document: &mut Document, change: impl FnOnce(&mut Vec<Constraint>)) {
    let before: Vec<Constraint> = document.active_constraints().cloned().collect();
    document.change_constraints(change);
    if document.is_complete() && document.active_constraints().any(|constraint| !before.contains(constraint)) {
        document.reroll(document.seed);
    }
}

/// Adds a point to a path, or takes away the one that is there.
pub(super) fn toggle_point(document: &mut Document, preferred: usize, pos: Pos) -> Result<()> {
    let constraints = &document.steering.constraints;
    let is_path = |&index: &usize| matches!(constraints.get(index), Some(Constraint { demand: Demand::Path(_), .. }));
    let index = [preferred].into_iter().chain(0..constraints.len()).find(is_path);
    let index = index.ok_or_else(|| Error::setting("Add a Path constraint in the Rules tab first"))?;
    let Some(pos) = document.grid().cell(pos).map(|cell| document.grid().pos(cell)) else { return Ok(()) };
    change_constraints(document, |constraints| {
        if let Demand::Path(points) = &mut constraints[index].demand {
            let count = points.len();
            points.retain(|&point| point != pos);
            points.extend((points.len() == count).then_some(pos));
        }
    });
    Ok(())
}

impl Editor {
    fn change_constraints(
        &mut self,
        phase: Phase,
        label: &str,
        change: impl FnOnce(&mut Vec<Constraint>) + Send + 'static,
    ) {
        self.change_with_tiles(phase, label, After::RefillIfFinished, |document| change_constraints(document, change));
    }

    /// It starts with no tiles, and so asks for nothing until the artist has chosen some.
    pub fn add_constraint(&mut self, demand: Demand) {
        if matches!(demand, Demand::Path(_)) {
            (self.tool, self.options.path) = (Tool::Points, self.document().steering.constraints.len());
        }
        self.change_constraints(Phase::Final, "add constraint", |all| {
            all.push(Constraint { demand, tiles: BTreeSet::new() })
        });
    }

    /// `None` removes it.
    pub fn set_constraint(&mut self, phase: Phase, index: usize, constraint: Option<Constraint>) {
        self.change_constraints(phase, "constraint", move |all| {
            drop(all.splice(index.min(all.len())..(index + 1).min(all.len()), constraint))
        });
    }
}
