//! From a tool and the pointer's path to an operation.

use std::sync::Arc;

use super::tool::{Tool, ToolOptions, WeightBrush};
use crate::document::{Brush, Document, PaintPolicy, came_through};
use crate::error::{Error, Result};
use crate::grid::{Bounds, Cell, Grid, Pos, shapes};
use crate::model::{Model, Paint};
use crate::ops::objects::{self, KindChange};
use crate::ops::selection::{Selecting, select};
use crate::ops::stamping::Stamp;
use crate::ops::{Operation, Target, constraints, painting, weights};

/// The modifier keys that change what a tool does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Keys {
    pub shift: bool,
    pub alt: bool,
}

/// A gesture so far. Most tools apply the whole stroke anew on each move, so the pointer's speed does not matter.
#[derive(Clone)]
pub struct Stroke {
    pub tool: Tool,
    pub options: ToolOptions,
    pub keys: Keys,
    /// The model that the chosen tiles belong to.
    pub model: Arc<Model>,
    /// Painting tools use the first entry, and the weight tool uses all.
    pub chosen: Vec<Paint>,
    /// Where the pointer has been.
    pub points: Vec<Pos>,
}

/// A bucket that would reach further than this is not previewed, since hovering must stay light.
const LARGEST_PREVIEW: usize = 1 << 14;

impl Stroke {
    pub const NO_STAMP: &str = "There is nothing to stamp yet. Pick a template, or copy a selection";

    fn paints_group(&self) -> bool {
        self.chosen.first().is_some_and(|&paint| self.model.tiles.artist_group(paint).is_some())
    }

    /// Whether only the newest points need painting. A sketch soon covers too many cells to paint again every time.
    pub fn is_incremental(&self) -> bool {
        let PaintPolicy { conservative, confine, .. } = self.options.policy;
        self.tool == Tool::Pencil && self.paints_group() && !conservative && !confine
    }

    /// What the stamp tool would put down.
    pub fn stamp(&self) -> Option<Stamp> {
        let ToolOptions { orientation, policy, learn: learns, .. } = self.options;
        let template = self.options.stamp.clone().filter(|_| self.tool == Tool::Stamp)?;
        let policy = PaintPolicy { conservative: false, ..policy };
        Some(Stamp { template, centre: *self.points.last()?, orientation, policy, learns })
    }

    pub fn operation(self) -> Operation {
        self.operation_up_to(usize::MAX)
    }

    pub fn preview(self) -> Operation {
        self.operation_up_to(LARGEST_PREVIEW)
    }

    fn operation_up_to(self, most_cells: usize) -> Operation {
        let paints = self.tool.paints() || self.tool == Tool::Eraser;
        let mut operation = Operation::deferred(&self.tool.text().label.to_lowercase(), move |document, _| {
            // The rules may have changed while the stroke was on its way.
            let chosen = self.chosen.iter().filter_map(|&paint| document.tiles().counterpart(paint, &self.model.tiles));
            Self { chosen: chosen.collect(), model: document.model.clone(), ..self }.operation_on(document, most_cells)
        });
        operation.paints = paints;
        operation
    }

    fn operation_on(&self, document: &Document, most_cells: usize) -> Result<Operation> {
        let (Some(&first), Some(&last), Some(&paint)) = (self.points.first(), self.points.last(), self.chosen.first())
        else {
            return Ok(Operation::all([]));
        };
        let (cells, options) = (self.cells(document), &self.options);
        let conservative = options.policy.conservative && self.paints_group();
        let paint_marks = |marks| painting::paint(marks, PaintPolicy { conservative, ..options.policy }, options.learn);
        Ok(match self.tool {
            Tool::Eraser => painting::erase(cells),
            Tool::Object => objects::put(first, last, options.kind),
            Tool::Points => constraints::toggle_path_point(options.path, last),
            Tool::Region => objects::change_kind(options.kind, KindChange::Region(cells, !self.keys.alt)),
            Tool::Weights => self.weigh(document, first, last),
            Tool::Stamp => self.stamp().ok_or_else(|| Error::setting(Self::NO_STAMP))?.operation(),
            tool if tool.selects() => select(cells, self.selecting()),
            _ if cells.len() > most_cells => Operation::all([]),
            _ => paint_marks(cells.into_iter().map(|cell| (corner_for(document, cell, paint), paint)).collect()),
        })
    }

    pub(super) fn selecting(&self) -> Selecting {
        match self.keys {
            Keys { alt: true, .. } => Selecting::Remove,
            Keys { shift, .. } if shift || self.tool == Tool::MaskBrush => Selecting::Add,
            _ => Selecting::Only,
        }
    }

    /// The cells of the canvas that the tool touches.
    fn cells(&self, document: &Document) -> Vec<Cell> {
        let family = |cell| document.choices().get(cell).map(|tile| document.tiles()[tile].family);
        let mut cells = self.cells_on(document.grid(), family);
        if self.options.only_chosen && matches!(self.tool, Tool::Eraser | Tool::MaskBrush) {
            cells.retain(|&cell| self.chosen.iter().any(|&paint| came_through(document, cell, paint)));
        }
        cells
    }

    /// The cells that the tool touches, on the canvas or on a surface. Cells of the same `kind` make up an area.
    pub(super) fn cells_on<K: PartialEq>(&self, grid: Grid, kind: impl Fn(Cell) -> K) -> Vec<Cell> {
        let (Some(&first), Some(&last)) = (self.points.first(), self.points.last()) else { return Vec::new() };
        let is_alike = |cell| grid.cell(last).is_some_and(|clicked| kind(cell) == kind(clicked));
        let mut cells = self.shape(grid, is_alike, first, last);
        let is_set_through = self.options.clone().through_mut(self.tool).is_some_and(|on| *on);
        if (is_set_through || self.tool == Tool::Region) && grid.extent.z > 1 {
            let positions = shapes::through_levels(cells.into_iter().map(|cell| grid.pos(cell)), grid.extent);
            cells = positions.filter_map(|pos| grid.cell(pos)).collect();
        }
        cells
    }

    fn path(&self) -> Vec<Pos> {
        let topology = self.model.tiles.topology();
        let joined =
            self.points.windows(2).flat_map(|pair| shapes::line(topology, pair[0], pair[1]).into_iter().skip(1));
        self.points.iter().take(1).copied().chain(joined).collect()
    }

    fn shape(&self, grid: Grid, is_alike: impl Fn(Cell) -> bool, first: Pos, last: Pos) -> Vec<Cell> {
        let is_on_level = |cell| grid.pos(cell).z == last.z;
        let positions = match self.tool {
            Tool::Pencil | Tool::Eraser | Tool::MaskBrush => {
                shapes::swept(grid.topology, self.path(), self.options.size)
            }
            Tool::Region => shapes::swept(grid.topology, self.path(), self.options.region_size),
            Tool::Line => shapes::swept(grid.topology, shapes::line(grid.topology, first, last), self.options.size),
            Tool::Rectangle if !self.options.filled => shapes::outline(&shapes::rectangle_corners(first, last)),
            // A click without a drag selects nothing, which is how a selection is dropped.
            Tool::SelectBox | Tool::Lasso if self.points.len() == 1 && self.keys == Keys::default() => Vec::new(),
            Tool::Rectangle | Tool::SelectBox => return grid.cells_in(Bounds::between(first, last)).collect(),
            Tool::Lasso => shapes::polygon(&self.points),
            Tool::Bucket => return shapes::flood(&grid, grid.cell(last), |cell| is_on_level(cell) && is_alike(cell)),
            Tool::SelectTile => return grid.cells().filter(|&cell| is_alike(cell)).collect(),
            Tool::Picker | Tool::Stamp | Tool::Weights | Tool::Exclude | Tool::Object | Tool::Points => Vec::new(),
        };
        positions.into_iter().filter_map(|pos| grid.cell(pos)).collect()
    }

    fn weigh(&self, document: &Document, first: Pos, last: Pos) -> Operation {
        let tiles = Target::of_tiles(document, self.chosen.iter().flat_map(|&paint| document.tiles().listed_in(paint)));
        let ToolOptions { weight, weight_from, weight_size: size, weight_brush, .. } = self.options;
        match weight_brush {
            WeightBrush::Gradient if first == last => Operation::all([]),
            WeightBrush::Gradient => weights::grade_map(tiles, (first, weight_from), (last, weight)),
            WeightBrush::Hard => weights::brush_map(tiles, self.path(), Brush { size, weight, soft: false }),
            WeightBrush::Soft => weights::brush_map(tiles, self.path(), Brush { size, weight, soft: true }),
        }
    }
}

/// A structure is held by its middle, and stays on the canvas when the pointer comes near a side.
fn corner_for(document: &Document, cell: Cell, paint: Paint) -> Cell {
    let (grid, Some(structure)) = (document.grid(), document.tiles().structure_of(paint)) else { return cell };
    let (size, pointer) = (structure.extent.axes(), grid.pos(cell).axes());
    let along = |axis: usize| {
        let start = pointer[axis] - size[axis] / 2;
        if grid.wraps[axis] { start } else { start.min(grid.extent.axes()[axis] - size[axis]).max(0) }
    };
    grid.cell([0, 1, 2].map(along).into()).unwrap_or(cell)
}
