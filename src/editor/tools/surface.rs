//! The sample, example or piece that the tools are working on, and what a stroke does there.
//!
//! Every change of a source compiles it anew, which is too slow to follow the pointer. So a stroke is shown on a copy of
//! the drawing, here on the window's thread, and only the finished stroke becomes an operation.

use std::sync::Arc;

use super::stroke::Stroke;
use super::tool::Tool;
use crate::document::{Selection, Template};
use crate::grid::{Bounds, Enclosure, Extent, Pos};
use crate::model::{Change, Colour, Drawing, Ink, Model, Paint, Patch, Surface};
use crate::ops::{self, Operation};

pub struct OpenSurface {
    pub drawing: Drawing,
    pub selection: Selection,
    /// The drawing holds strokes that the document is still to take in.
    is_ahead: bool,
}

impl OpenSurface {
    pub fn open(model: &Arc<Model>, surface: Surface) -> Option<Self> {
        Some(Self { drawing: Drawing::of(model, surface, None)?, selection: Selection::default(), is_ahead: false })
    }

    /// Takes the drawing from the document again, which also takes back a stroke that the document refused.
    pub fn following(self, model: &Arc<Model>, is_busy: bool) -> Option<Self> {
        if if self.is_ahead { is_busy } else { Arc::ptr_eq(model, &self.drawing.model) } {
            return Some(self);
        }
        let drawing = Drawing::of(model, self.drawing.surface.clone(), Some(&self.drawing))?;
        let selection = if drawing.extent == self.drawing.extent { self.selection } else { Selection::default() };
        Some(Self { drawing, selection, is_ahead: false })
    }

    /// The drawing as the stroke would leave it.
    pub fn drawn(&self, stroke: &Stroke) -> Drawing {
        let mut drawing = self.drawing.clone();
        match (stroke.tool, self.ink(stroke)) {
            (Tool::Stamp, _) => drawing.draw(self.stamped(stroke)),
            (Tool::Eraser, _) => drawing.draw(self.touched(stroke).map(|pos| (pos, None))),
            (tool, Some(ink)) if tool.paints() => drawing.draw(self.touched(stroke).map(|pos| (pos, Some(ink)))),
            _ => {}
        }
        drawing
    }

    /// The selection as the stroke would leave it.
    pub fn selected(&self, stroke: &Stroke) -> Selection {
        let (mut selection, grid) = (self.selection.clone(), self.drawing.grid());
        if stroke.tool.selects() {
            stroke.selecting().apply(&mut selection, self.touched(stroke).filter_map(|pos| grid.cell(pos)));
        }
        selection
    }

    /// Shows a changed drawing at once. Returns the operation that makes the same change to the document, if any.
    pub fn change_to(&mut self, drawing: Drawing) -> Option<Operation> {
        let changes = Some(drawing.changes_from(&self.drawing)).filter(|changes| !changes.is_empty())?;
        let operation = ops::surfaces::draw(drawing.surface.clone(), drawing.model.clone(), changes);
        (self.drawing, self.is_ahead) = (drawing, true);
        Some(operation)
    }

    fn touched(&self, stroke: &Stroke) -> impl Iterator<Item = Pos> + use<> {
        let grid = self.drawing.grid();
        stroke.cells_on(grid, |cell| self.drawing.cells.get(cell)).into_iter().map(move |cell| grid.pos(cell))
    }

    fn ink(&self, stroke: &Stroke) -> Option<Ink> {
        if let Some(colour) = stroke.options.colour.filter(|_| self.drawing.takes_colours()) {
            return Some(Ink::Colour(colour));
        }
        self.ink_of(*stroke.chosen.first()?, stroke).counterpart(self.drawing.tiles(), &stroke.model.tiles)
    }

    fn ink_of(&self, paint: Paint, stroke: &Stroke) -> Ink {
        if stroke.options.context_only { Ink::Context(paint) } else { Ink::Paint(paint) }
    }

    /// The cells that one entry of a template covers. On a sample that is cut into tiles, a tile is many pixels.
    fn stamp_step(&self, stamp: &Template) -> Extent {
        let is_tile = |name: &String| self.drawing.tiles().named(name).is_some();
        let has_tiles = self.drawing.surface == Surface::Picture && stamp.patch.names.iter().flatten().any(is_tile);
        if has_tiles { self.drawing.tiles().block() } else { Extent::ONE }
    }

    /// The box that the stamp would cover. `None` if the stroke is not a stamp's.
    pub fn stamp_bounds(&self, stroke: &Stroke) -> Option<Bounds> {
        let stamp = stroke.options.stamp.as_ref().filter(|_| stroke.tool == Tool::Stamp)?;
        let step = self.stamp_step(stamp);
        let (levels, centre) = (self.drawing.extent.z / step.z, stroke.points.last()?.divided(step));
        let bounds = stamp.bounds_below(self.drawing.grid().topology, levels, centre, stroke.options.orientation);
        Some(Bounds::placed(bounds.min.times(step), bounds.extent().times(step)))
    }

    fn stamped(&self, stroke: &Stroke) -> Vec<Change> {
        let (Some(stamp), Some(bounds)) = (&stroke.options.stamp, self.stamp_bounds(stroke)) else { return Vec::new() };
        let (Template { patch, .. }, tiles, by) = (&**stamp, self.drawing.tiles(), stroke.options.orientation);
        let is_example = matches!(self.drawing.surface, Surface::Example(_));
        let is_kept =
            |&(_, paint): &(Pos, Paint)| !is_example || paint.tile().is_none_or(|own| tiles.handle(own) == own);
        let paint =
            patch.paint(tiles, by).into_iter().filter(is_kept).map(|(pos, own)| (pos, self.ink_of(own, stroke)));
        // Copied pixels are named by their colours, which need not be tiles.
        let colour = |pos| {
            let name = patch.get(pos).filter(|name| self.drawing.takes_colours() && tiles.named(name).is_none())?;
            Some((by.pos(pos, patch.extent), Ink::Colour(Colour::named(name).filter(|_| name.starts_with('#'))?)))
        };
        let (inks, step) = (paint.chain(patch.extent.positions().filter_map(colour)), self.stamp_step(stamp));
        inks.map(|(pos, ink)| (tiles.topology().sum(bounds.min, pos.times(step)), Some(ink))).collect()
    }

    /// The selected cells that hold something.
    pub fn selected_inks(&self) -> Vec<(Pos, Ink)> {
        let ink = |cell| Some((self.drawing.grid().pos(cell), self.drawing.cells.get(cell)?));
        self.selection.cells().filter_map(ink).collect()
    }

    /// The selection as a stamp, or the whole drawing if nothing is selected. `None` if those cells are empty.
    pub fn template(&self, name: &str) -> Option<Template> {
        let Self { drawing, selection, .. } = self;
        let grid = drawing.grid();
        let ink = |cell| drawing.cells.get(cell).filter(|_| selection.is_empty() || selection.get(cell).is_some());
        let Enclosure { corner, extent } = grid.enclose(drawing.cells.cells().filter(|&cell| ink(cell).is_some()))?;
        let named = |pos| match ink(grid.cell_from(corner, pos)?)? {
            Ink::Colour(colour) => Some(colour.to_string()),
            Ink::Paint(paint) | Ink::Context(paint) => Some(drawing.tiles().name(paint).to_owned()),
        };
        let patch = Patch { extent, names: extent.positions().map(named).collect() };
        Some(Template { name: name.into(), patch })
    }
}
