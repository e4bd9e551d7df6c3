//! From a tool and the pointer's path to an edit.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::session::Workshop;
use super::{After, Edit, Keys, Tool, ToolOptions, WeightBrush, constraints};
use crate::document::weight_map::Brush;
use crate::document::{Document, Mark, Moment, Policy, Selection};
use crate::error::{Error, Result};
use crate::grid::{Bounds, Cell, Pos, shapes};
use crate::model::{Model, Paint, TileId};

/// A gesture so far. Most are applied whole each time, so the result does not depend on how fast the pointer moved.
#[derive(Clone)]
pub struct Stroke {
    pub tool: Tool,
    pub options: ToolOptions,
    pub keys: Keys,
    /// The model that the chosen tiles belong to.
    pub model: Arc<Model>,
    /// The first is what is painted. All of them get a weight map.
    pub chosen: Vec<Paint>,
    /// Where the pointer has been.
    pub points: Vec<Pos>,
}

/// A bucket that would reach further than this is not previewed, since hovering must stay light.
const LARGEST_PREVIEW: usize = 1 << 14;

impl Stroke {
    pub fn into_edit(self) -> Edit {
        let (tool, count, Policy { conservative, confine, .. }) = (self.tool, self.points.len(), self.options.policy);
        // A sketch soon covers thousands of cells, too many to paint again on every move.
        let is_sketch = self.chosen.first().is_some_and(|&paint| self.model.tiles.made(paint).is_some());
        let grows = tool == Tool::Pencil && is_sketch && !conservative && !confine;
        let edit = Edit::new(&tool.facts().0.to_lowercase(), move |moment, workshop| {
            // The rules may have changed while the stroke was on its way.
            let chosen =
                self.chosen.iter().filter_map(|&paint| moment.document.tiles().counterpart(paint, &self.model.tiles));
            let points = self.points.iter().copied().skip(workshop.points_applied.saturating_sub(1)).collect();
            Self { chosen: chosen.collect(), points, ..self }.apply(moment, workshop)
        });
        match tool {
            _ if grows => edit.painting().growing(count),
            Tool::Points => edit.then(After::RefillIfFinished),
            _ if tool.paints() || tool == Tool::Eraser => edit.painting(),
            _ => edit,
        }
    }

    fn apply(&self, Moment { document, selection }: &mut Moment, workshop: &mut Workshop<'_>) -> Result<()> {
        let (Some(&first), Some(&last), Some(&paint)) = (self.points.first(), self.points.last(), self.chosen.first())
        else {
            return Ok(());
        };
        let mut cells = self.cells(document, first, last);
        if document.size.z > 1
            && (self.tool == Tool::Region
                || self.options.clone().through_mut(self.tool).is_some_and(|through| *through))
        {
            let grid = document.grid();
            cells = shapes::through_levels(cells.into_iter().map(|cell| grid.pos(cell)), document.size)
                .filter_map(|pos| grid.cell(pos))
                .collect();
        }
        if self.options.only_chosen && matches!(self.tool, Tool::Eraser | Tool::MaskBrush) {
            cells.retain(|&cell| self.chosen.iter().any(|&paint| document.came_through(cell, paint)));
        }
        match self.tool {
            Tool::Eraser => document.erase(document.with_mirrored_cells(cells)),
            Tool::Object => {
                document.put_object(first, last, self.options.kind)?;
                let remark = "It stays where you put it, although its kind would not be placed there.";
                workshop.feedback.remark = document.is_object_out_of_place(last).then(|| remark.into());
            }
            Tool::Points => constraints::toggle_point(document, self.options.path, last)?,
            Tool::Region => {
                let kind = self.options.kind.and_then(|kind| document.objects_mut().kind_mut(kind));
                let region = &mut kind.ok_or_else(|| Error::setting("Choose a kind in the Objects tab first"))?.region;
                region.set_all(cells.into_iter().map(|cell| (cell, (!self.keys.alt).then_some(()))));
            }
            Tool::Weights => self.weigh(document, first, last),
            Tool::Stamp => {
                let missing = || Error::setting("There is nothing to stamp yet. Pick a template, or copy a selection");
                let marks =
                    self.options.stamp.as_ref().ok_or_else(missing)?.marks(document, last, self.options.orientation);
                self.paint(document, &marks, workshop)?;
            }
            tool if tool.selects() => self.select(selection, cells),
            _ if workshop.is_preview && cells.len() > LARGEST_PREVIEW => {}
            _ => self.paint(document, &cells.into_iter().map(|cell| (cell, paint)).collect::<Vec<_>>(), workshop)?,
        }
        Ok(())
    }

    fn path(&self) -> Vec<Pos> {
        let joined = self.points.windows(2).flat_map(|pair| shapes::line(pair[0], pair[1]).into_iter().skip(1));
        self.points.iter().take(1).copied().chain(joined).collect()
    }

    fn cells(&self, document: &Document, first: Pos, last: Pos) -> Vec<Cell> {
        let grid = document.grid();
        let kind = |cell| document.choices.get(cell).map(|tile| document.tiles()[tile].family);
        let is_alike = |cell| grid.cell(last).is_some_and(|clicked| kind(cell) == kind(clicked));
        let positions = match self.tool {
            Tool::Pencil | Tool::Eraser | Tool::MaskBrush => shapes::swept(self.path(), self.options.size),
            Tool::Region => shapes::swept(self.path(), self.options.region_size),
            Tool::Line => shapes::swept(shapes::line(first, last), self.options.size),
            Tool::Rectangle if !self.options.filled => shapes::outline(&shapes::rectangle_corners(first, last)),
            // A click without a drag selects nothing, which is how a selection is dropped.
            Tool::SelectBox | Tool::Lasso if self.points.len() == 1 && self.keys == Keys::default() => Vec::new(),
            Tool::Rectangle | Tool::SelectBox => return grid.cells_in(Bounds::between(first, last)).collect(),
            Tool::Lasso => shapes::polygon(&self.points),
            Tool::Bucket => {
                return shapes::flood(&grid, grid.cell(last), |cell| grid.pos(cell).z == last.z && is_alike(cell));
            }
            Tool::SelectTile => return grid.cells().filter(|&cell| is_alike(cell)).collect(),
            Tool::Picker | Tool::Stamp | Tool::Weights | Tool::Exclude | Tool::Object | Tool::Points => Vec::new(),
        };
        positions.into_iter().filter_map(|pos| grid.cell(pos)).collect()
    }

    fn select(&self, selection: &mut Selection, cells: Vec<Cell>) {
        if self.keys == Keys::default() && self.tool != Tool::MaskBrush {
            *selection = Selection::default();
        }
        selection.set_all(cells.into_iter().map(|cell| (cell, (!self.keys.alt).then_some(()))));
    }

    fn weigh(&self, document: &mut Document, first: Pos, last: Pos) {
        let chosen = self.chosen.iter().flat_map(|&paint| document.tiles().originals_of(paint));
        let tiles: Vec<TileId> = Vec::from_iter(chosen.collect::<BTreeSet<_>>());
        let ToolOptions { weight, weight_from, weight_size: size, weight_brush, .. } = self.options;
        match weight_brush {
            WeightBrush::Gradient if first == last => {}
            WeightBrush::Gradient => document.grade_weights(&tiles, (first, weight_from), (last, weight)),
            _ => document.brush_weights(
                &tiles,
                &self.path(),
                Brush { size, weight, soft: weight_brush == WeightBrush::Soft },
            ),
        }
    }

    fn paint(&self, document: &mut Document, marks: &[Mark], workshop: &mut Workshop<'_>) -> Result<()> {
        let ToolOptions { policy, learn, .. } = self.options;
        // What is to be learnt is how new paint meets old, so the old must stay.
        let is_group =
            self.tool != Tool::Stamp && marks.first().is_some_and(|&(_, paint)| document.tiles().made(paint).is_some());
        let conservative = policy.conservative && is_group;
        let policy = Policy { replace_paint: policy.replace_paint && !learn, conservative, ..policy };
        let mut painted = workshop.possibilities.paint(document, marks, policy)?;
        if let Some(refusal) = painted.refusal.as_ref().filter(|_| learn && !workshop.is_preview) {
            let mut taught = document.taught(marks, refusal)?;
            workshop.possibilities.settle(&mut taught)?;
            let again = workshop.possibilities.paint(&taught, marks, policy)?;
            if again.refused.len() < painted.refused.len() {
                workshop.feedback.remark = Some("Learnt a new rule from your paint.".into());
                painted = again;
            }
        }
        if let Some(refusal) = painted.refusal.as_ref().filter(|_| !workshop.is_preview) {
            let (left_out, reason) = (painted.refused.len(), &refusal.reason);
            workshop.feedback.problem = Some(match marks.len() {
                all if left_out < all => format!("Left out {left_out} of {all} cells: {reason}."),
                _ => format!("Not painted: {reason}."),
            });
        }
        *document = painted.document;
        let feedback = &mut workshop.feedback;
        (feedback.refused, feedback.refusal, feedback.replaced) = (painted.refused, painted.refusal, painted.replaced);
        Ok(())
    }
}
