//! The tools, and their options.

use std::sync::Arc;

use crate::document::{KindId, PaintPolicy, Template};
use crate::editor::text::{Text, enum_with_text};
use crate::grid::Orientation;
use crate::model::Colour;

enum_with_text! {
    Tool {
        Pencil: "Pencil", "B", "Drag to paint. Alt picks a tile, and a right click lists what fits.";
        Line: "Line", "L", "Drag to paint a straight line.";
        Rectangle: "Rectangle", "U", "Drag to paint a rectangle.";
        Bucket: "Bucket", "G", "Click to paint an area of one tile, or an open area.";
        Eraser: "Eraser", "E", "Drag to open cells again.";
        Picker: "Picker", "I", "Click a cell to paint with its tile.";
        Stamp: "Stamp", "T", "Click to stamp the chosen template. R turns it and Shift+R mirrors it.";
        MaskBrush: "Mask brush", "Q", "Drag to select cells. Alt takes them away.";
        SelectBox: "Select a box", "M", "Drag to select a box. Shift adds and Alt takes away.";
        Lasso: "Lasso", "O", "Draw round cells to select them. Shift adds and Alt takes away.";
        SelectTile: "Select by tile", "W", "Click to select every cell of that tile. Shift adds and Alt takes away.";
        Weights: "Weight map", "H", "Drag to paint where the chosen tiles are more or less likely.";
        Exclude: "Exclude", "X", "Click in the output, the sample or a list to exclude what is there.";
        Object: "Place objects", "V",
            "Drag an object, or click to add one of the chosen kind. It then stays. Right-click for a reroll.";
        Region: "Object region", "Shift+V", "Drag to paint where the chosen kind may stand. Alt takes cells away.";
        Points: "Path points", "J", "Click to add a point to the chosen path, or to take one away.";
    }
}

impl Tool {
    /// The tools in the order and the groups of the toolbar.
    pub const GROUPS: [&[Self]; 4] = [
        &[Self::Pencil, Self::Line, Self::Rectangle, Self::Bucket, Self::Eraser, Self::Picker, Self::Stamp],
        &[Self::MaskBrush, Self::SelectBox, Self::Lasso, Self::SelectTile],
        &[Self::Weights, Self::Exclude],
        &[Self::Object, Self::Region, Self::Points],
    ];

    pub fn paints(self) -> bool {
        matches!(self, Self::Pencil | Self::Line | Self::Rectangle | Self::Bucket | Self::Stamp)
    }

    pub fn selects(self) -> bool {
        Self::GROUPS[1].contains(&self)
    }

    /// Whether the tool has a use on a sample, an example or a piece.
    pub fn works_on_surfaces(self) -> bool {
        Self::GROUPS[0].contains(&self) || self.selects()
    }

    pub fn has_size(self) -> bool {
        matches!(self, Self::Pencil | Self::Line | Self::Eraser | Self::MaskBrush)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WeightBrush {
    Hard,
    Soft,
    Gradient,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ToolOptions {
    pub size: u32,
    pub filled: bool,
    pub policy: PaintPolicy,
    /// Paint that the rules forbid becomes a rule.
    pub learn: bool,
    pub stamp: Option<Arc<Template>>,
    pub orientation: Orientation,
    /// What a surface of colours is drawn with, in place of the chosen tile.
    pub colour: Option<Colour>,
    /// What is painted on an example only shows neighbours.
    pub context_only: bool,
    pub weight_brush: WeightBrush,
    pub weight_size: u32,
    pub weight: f32,
    /// The weight where a gradient starts.
    pub weight_from: f32,
    /// The exclude tool takes the pattern under the pointer, not just its tile.
    pub exclude_patterns: bool,
    /// The eraser and the mask brush touch only cells that came through what is chosen.
    pub only_chosen: bool,
    /// Whether the eraser, and the tools that select, reach through all levels.
    pub erases_through: bool,
    pub selects_through: bool,
    pub kind: Option<KindId>,
    /// Indexes the varieties of the chosen kind.
    pub variety: usize,
    pub region_size: u32,
    /// The index of the constraint that the path tool edits.
    pub path: usize,
}

impl ToolOptions {
    pub const LARGEST_BRUSH: u32 = 128;

    /// Whether the tool reaches through all levels, if it can.
    pub fn through_mut(&mut self, tool: Tool) -> Option<&mut bool> {
        match tool {
            Tool::Eraser => Some(&mut self.erases_through),
            Tool::SelectTile => None,
            _ => tool.selects().then_some(&mut self.selects_through),
        }
    }

    /// The width of the tool's round brush, if it has one.
    pub fn size_mut(&mut self, tool: Tool) -> Option<&mut u32> {
        match tool {
            Tool::Weights if self.weight_brush != WeightBrush::Gradient => Some(&mut self.weight_size),
            Tool::Region => Some(&mut self.region_size),
            _ => tool.has_size().then_some(&mut self.size),
        }
    }
}

impl Default for ToolOptions {
    fn default() -> Self {
        Self {
            size: 1,
            filled: false,
            policy: PaintPolicy::default(),
            learn: false,
            stamp: None,
            orientation: Orientation::UPRIGHT,
            colour: None,
            context_only: false,
            weight_brush: WeightBrush::Soft,
            weight_size: 12,
            weight: 100.0,
            weight_from: 0.0,
            exclude_patterns: true,
            only_chosen: false,
            erases_through: false,
            selects_through: true,
            kind: None,
            variety: 0,
            region_size: 9,
            path: 0,
        }
    }
}
