//! The tool in hand, what it paints with, and the gesture in progress.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::stroke::{Keys, Stroke};
use super::tool::{Tool, ToolOptions};
use crate::document::Document;
use crate::grid::{Orientation, Pos};
use crate::model::{Paint, Subject, TileId, Tiles};

/// What the artist is looking at.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Hover {
    pub cell: Option<Pos>,
    /// A tile or pattern whose occurrences are to be shown.
    pub subject: Option<Subject>,
    /// The subject's turns and mirrors are shown too.
    pub with_variants: bool,
    pub wants_pattern_counts: bool,
    pub wants_influences: bool,
}

/// What the session was last told about the pointer, so that it is told only of changes.
#[derive(PartialEq)]
pub struct Pointing {
    pub hover: Hover,
    pub click: Option<Pos>,
    pub tool: Tool,
    pub options: ToolOptions,
    pub chosen: Vec<Paint>,
}

pub struct Toolbox {
    pub tool: Tool,
    pub options: ToolOptions,
    /// Never empty. The tools paint the first entry.
    pub chosen: Vec<Paint>,
    pub gesture: Option<Stroke>,
    /// Escape was pressed in the middle of a drag, whose remaining moves are ignored.
    pub is_abandoned: bool,
    pub(in crate::editor) pointing: Option<Pointing>,
}

impl Toolbox {
    pub fn new(document: &Document) -> Self {
        let (tool, options, chosen) = (Tool::Pencil, ToolOptions::default(), vec![first_choice(document)]);
        Self { tool, options, chosen, gesture: None, is_abandoned: false, pointing: None }
    }

    pub fn chosen_tiles(&self, tiles: &Tiles) -> Vec<TileId> {
        let mut seen = BTreeSet::new();
        self.chosen.iter().flat_map(|&paint| tiles.listed_in(paint)).filter(|&tile| seen.insert(tile)).collect()
    }

    /// Alt turns any painting tool into the picker.
    pub fn tool_with(&self, keys: Keys) -> Tool {
        if keys.alt && self.tool.paints() { Tool::Picker } else { self.tool }
    }

    pub fn stroke_from(&self, document: &Document, pos: Pos, keys: Keys) -> Stroke {
        let (options, model) = (self.options.clone(), document.model.clone());
        Stroke { tool: self.tool, options, keys, model, chosen: self.chosen.clone(), points: vec![pos] }
    }

    /// Turns or mirrors the stamp, or else the chosen tile.
    pub fn reorient(&mut self, tiles: &Tiles, by: Orientation) {
        if self.tool == Tool::Stamp {
            self.options.orientation = self.options.orientation.then(by);
        } else if let Some(&first) = self.chosen_tiles(tiles).first().filter(|_| !tiles.is_map_brush(self.chosen[0])) {
            let turned = self.chosen[0].tile().and_then(|tile| tiles.reoriented(tile, by));
            self.chosen = vec![Paint::Tile(turned.unwrap_or(first))];
        }
    }

    pub fn resize_brush(&mut self, change: fn(u32) -> u32) {
        if let Some(size) = self.options.size_mut(self.tool) {
            *size = change(*size).clamp(1, ToolOptions::LARGEST_BRUSH);
        }
    }

    /// Keeps what is chosen through a change of rules, and drops it for another source.
    pub fn follow(&mut self, old: &Document, new: &Document) {
        if old.source().name != new.source().name {
            (self.chosen, self.options.stamp, self.options.colour) = (Vec::new(), None, None);
        } else if !Arc::ptr_eq(&old.model, &new.model) {
            self.chosen = self.chosen.iter().filter_map(|&paint| new.tiles().counterpart(paint, old.tiles())).collect();
        }
        if self.chosen.is_empty() {
            self.chosen.push(first_choice(new));
        }
    }
}

/// The commonest tile is usually the background, which is the least interesting to paint.
fn first_choice(document: &Document) -> Paint {
    let tiles = document.tiles();
    let grounds = document.source().brushes().map_or(&[][..], |brushes| &brushes.grounds);
    let ground = grounds.get(1).and_then(|ground| tiles.named(&ground.name));
    let value = tiles.layers().and_then(|all| {
        let mut layers = all.ids().rev().filter(|id| all.layers[id.0].holds_values);
        layers.find_map(|layer| all.sprites.keys().find_map(|&value| tiles.on_layer(layer, Some(value))))
    });
    if let Some(brush) =
        value.map(Paint::Group).or(ground).or_else(|| tiles.structures().next().map(|(group, _)| Paint::Group(group)))
    {
        return brush;
    }
    if let Some(group) = document.source().groups.first().and_then(|group| tiles.named(&group.name)) {
        return group;
    }
    let mut ids: Vec<TileId> = tiles.ids().collect();
    ids.sort_by(|&a, &b| tiles[b].weight.total_cmp(&tiles[a].weight));
    let stands_out = |&tile: &TileId| tiles[tile].family != tiles[ids[0]].family && !tiles.look(tile).is_clear();
    let tile = ids.iter().copied().find(stands_out).unwrap_or(TileId(0));
    tiles.placed_by_click(tiles.any_of(tiles[tile].family))
}
