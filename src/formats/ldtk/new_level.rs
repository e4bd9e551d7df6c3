//! A canvas's cells as the layers of a level. The window and the export both read this, and so agree.

use serde_json::Value;

use super::legend::{Content, Legend};
use super::project::Project;
use super::rules::{AutoTile, RuledLayer};
use super::schema::{LayerDef, Level, TileSetDef, Uid};
use crate::document::mixed_seed;
use crate::grid::{Bounds, Pos};
use crate::model::MapCells;

pub struct NewLevel<'a> {
    pub project: &'a Project,
    pub legend: &'a Legend,
    /// See [`Project::model_level`].
    pub model: &'a Level,
    pub cells: &'a MapCells<'a>,
}

impl NewLevel<'_> {
    pub fn pixels(&self) -> [u32; 2] {
        [self.cells.extent.x, self.cells.extent.y].map(|side| side.saturating_mul(self.legend.grid))
    }

    /// In the range that LDtk takes its own from.
    pub fn seed_of(&self, def: &LayerDef) -> i64 {
        (mixed_seed(self.cells.seed, def.uid.0 as u32) % 10_000_000) as i64
    }

    pub fn tile_set_of(&self, def: &LayerDef) -> Option<&TileSetDef> {
        self.project.tile_set(self.model.tile_set_of(def)?)
    }

    /// From the lowest up. An undecided cell holds nothing.
    fn contents(&self, layer: Uid, pos: Pos) -> impl Iterator<Item = Content> + '_ {
        let stack = Some(pos).filter(|&pos| self.cells.extent.contains(pos)).and_then(self.cells.stack_at);
        self.legend.places_of(layer).filter_map(move |place| self.legend.content((*stack.as_ref()?.get(place.0)?)?))
    }

    /// All that a layer holds in an area, row by row.
    pub fn contents_in(&self, layer: Uid, area: Bounds) -> Vec<(Pos, Content)> {
        let mut all = Vec::new();
        if self.legend.layers.contains(&layer) {
            for pos in area.positions() {
                all.extend(self.contents(layer, pos).map(|own| (pos, own)));
            }
        }
        all
    }

    fn value(&self, layer: Uid, pos: Pos) -> u32 {
        if let Some(Content::Value { value, .. }) = self.contents(layer, pos).next() { value } else { 0 }
    }

    /// What the layer's rules draw on an area of its cells, with what they draw onto it from round about.
    pub fn auto_tiles(&self, def: &LayerDef, area: Bounds) -> Vec<AutoTile> {
        let source = def.rule_source().filter(|_| !def.auto_rule_groups.is_empty());
        let Some((source, set)) = source.zip(self.tile_set_of(def)) else { return Vec::new() };
        let biomes = self.model.field_instances.iter().filter(|field| Some(field.def_uid) == def.biome_field_uid);
        let biomes =
            biomes.flat_map(|field| field.value.as_array().map_or(std::slice::from_ref(&field.value), |all| all));
        let replacing = def.auto_tiles_killed_by_other_layer_uid;
        let layer = RuledLayer {
            project: self.project,
            def,
            set,
            extent: def.extent_in(self.pixels()),
            seed: self.seed_of(def),
            optional_groups: self.model.layer(def.uid).map_or(&[], |own| &own.optional_rules),
            biomes: biomes.filter_map(Value::as_str).collect(),
            value_at: &|pos| self.value(source, pos),
            is_replaced: &|pos| replacing.is_some_and(|other| self.contents(other, pos).next().is_some()),
        };
        let margin = Pos::flat(layer.reach(), layer.reach());
        layer.tiles(Bounds::between(area.min - margin, area.max + margin))
    }
}
