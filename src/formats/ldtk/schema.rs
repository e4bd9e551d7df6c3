//! The parts of LDtk's JSON that are read. An export copies the project's own JSON, so the rest is not lost.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::grid::Extent;

/// The number of a definition or a level, which no other in the project has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Uid(pub i32);

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Root {
    pub defs: Definitions,
    pub levels: Vec<Level>,
    /// Empty unless the project has several worlds, which then hold the levels.
    pub worlds: Vec<World>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct World {
    pub levels: Vec<Level>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Definitions {
    /// The top layer comes first.
    pub layers: Vec<LayerDef>,
    pub tilesets: Vec<TileSetDef>,
    pub entities: Vec<EntityDef>,
    pub level_fields: Vec<FieldDef>,
    pub enums: Vec<EnumDef>,
    pub external_enums: Vec<EnumDef>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LayerKind {
    IntGrid,
    Entities,
    Tiles,
    AutoLayer,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct LayerDef {
    pub uid: Uid,
    pub identifier: String,
    #[serde(rename = "__type")]
    pub kind: LayerKind,
    pub grid_size: u32,
    #[serde(default = "one")]
    pub display_opacity: f64,
    #[serde(default)]
    pub px_offset_x: i32,
    #[serde(default)]
    pub px_offset_y: i32,
    #[serde(default)]
    pub tile_pivot_x: f64,
    #[serde(default)]
    pub tile_pivot_y: f64,
    #[serde(default)]
    pub int_grid_values: Vec<ValueDef>,
    #[serde(default)]
    pub auto_rule_groups: Vec<RuleGroup>,
    #[serde(default)]
    pub required_tags: Vec<String>,
    #[serde(default)]
    pub excluded_tags: Vec<String>,
    pub tileset_def_uid: Option<Uid>,
    /// Before LDtk 1.0, auto-layers named their tile set here.
    pub auto_tileset_def_uid: Option<Uid>,
    pub auto_source_layer_def_uid: Option<Uid>,
    pub auto_tiles_killed_by_other_layer_uid: Option<Uid>,
    pub biome_field_uid: Option<Uid>,
}

fn one() -> f64 {
    1.0
}

impl LayerDef {
    /// The layer's cells in a level of so many pixels.
    pub fn extent_in(&self, pixels: [u32; 2]) -> Extent {
        Extent::flat(pixels[0].div_ceil(self.grid_size), pixels[1].div_ceil(self.grid_size))
    }

    /// Each value with its number. Before LDtk 0.8, that was its place in the list.
    pub fn values(&self) -> impl Iterator<Item = (u32, &ValueDef)> {
        self.int_grid_values.iter().zip(1..).map(|(own, place)| (own.value.unwrap_or(place), own))
    }

    /// The layer whose values this layer's rules look at.
    pub fn rule_source(&self) -> Option<Uid> {
        match self.kind {
            LayerKind::IntGrid => Some(self.uid),
            LayerKind::AutoLayer => self.auto_source_layer_def_uid,
            LayerKind::Entities | LayerKind::Tiles => None,
        }
    }

    pub fn takes(&self, entity: &EntityDef) -> bool {
        let has_one_of = |tags: &[String]| tags.iter().any(|tag| entity.tags.contains(tag));
        let is_wanted = self.required_tags.is_empty() || has_one_of(&self.required_tags);
        self.kind == LayerKind::Entities && is_wanted && !has_one_of(&self.excluded_tags)
    }
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct ValueDef {
    value: Option<u32>,
    pub identifier: Option<String>,
    pub color: String,
    pub group_uid: i32,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct RuleGroup {
    pub uid: Uid,
    pub active: bool,
    pub is_optional: bool,
    pub required_biome_values: Vec<String>,
    /// 0 if any of the biomes will do, and 1 if all are needed.
    pub biome_requirement_mode: i32,
    pub rules: Vec<Rule>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Rule {
    pub uid: Uid,
    pub active: bool,
    pub size: u8,
    pub pattern: Vec<i32>,
    pub out_of_bounds_value: Option<u32>,
    /// One of these is drawn, by lot. Each is a tile, or a stamp of several.
    pub tile_rects_ids: Vec<Vec<u32>>,
    /// Before LDtk 1.5: the tiles to choose from, or those of the one stamp.
    pub tile_ids: Vec<u32>,
    pub tile_mode: String,
    pub alpha: Option<f64>,
    pub chance: f64,
    pub break_on_match: bool,
    pub flip_x: bool,
    pub flip_y: bool,
    pub x_modulo: i32,
    pub y_modulo: i32,
    pub x_offset: i32,
    pub y_offset: i32,
    pub checker: String,
    pub pivot_x: f64,
    pub pivot_y: f64,
    pub tile_x_offset: i32,
    pub tile_y_offset: i32,
    pub tile_random_x_min: i32,
    pub tile_random_x_max: i32,
    pub tile_random_y_min: i32,
    pub tile_random_y_max: i32,
    pub perlin_active: bool,
    pub perlin_seed: f64,
    pub perlin_scale: f64,
    pub perlin_octaves: f64,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct TileSetDef {
    pub uid: Uid,
    pub identifier: String,
    /// `None` for the icons that are built into LDtk.
    pub rel_path: Option<String>,
    pub px_wid: u32,
    pub tile_grid_size: u32,
    pub spacing: u32,
    pub padding: u32,
}

impl TileSetDef {
    fn step(&self) -> u32 {
        self.tile_grid_size.saturating_add(self.spacing).max(1)
    }

    /// The column and row of a tile. LDtk counts a column that the picture's side cuts.
    pub fn place_of(&self, id: u32) -> [u32; 2] {
        let columns = self.px_wid.saturating_sub(self.padding.saturating_mul(2)).div_ceil(self.step()).max(1);
        [id % columns, id / columns]
    }

    pub fn corner_of(&self, id: u32) -> [u32; 2] {
        self.place_of(id).map(|at| at.saturating_mul(self.step()).saturating_add(self.padding))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct TileRect {
    pub tileset_uid: Uid,
    pub x: u32,
    pub y: u32,
    pub w: u32,
    pub h: u32,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct EntityDef {
    pub uid: Uid,
    pub identifier: String,
    pub tags: Vec<String>,
    pub color: String,
    pub width: u32,
    pub height: u32,
    pub resizable_x: bool,
    pub resizable_y: bool,
    pub pivot_x: f64,
    pub pivot_y: f64,
    pub tile_rect: Option<TileRect>,
    /// 0 for no limit.
    pub max_count: u32,
    pub limit_scope: String,
    pub export_to_toc: bool,
    pub field_defs: Vec<FieldDef>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct FieldDef {
    pub uid: Uid,
    pub identifier: String,
    /// Such as `Int`, `LocalEnum.Item` or `Array<Point>`.
    #[serde(rename = "__type")]
    pub kind: String,
    pub can_be_null: bool,
    pub default_override: Value,
    pub editor_display_mode: String,
    pub export_to_toc: bool,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct EnumDef {
    pub identifier: String,
    pub values: Vec<EnumValue>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct EnumValue {
    pub id: String,
    pub tile_rect: Option<TileRect>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Level {
    pub identifier: String,
    pub px_wid: u32,
    pub px_hei: u32,
    #[serde(rename = "__bgColor")]
    pub background: String,
    pub field_instances: Vec<Field>,
    pub layer_instances: Vec<Layer>,
}

impl Level {
    pub fn pixels(&self) -> [u32; 2] {
        [self.px_wid, self.px_hei]
    }

    pub fn layer(&self, def: Uid) -> Option<&Layer> {
        self.layer_instances.iter().find(|layer| layer.layer_def_uid == def)
    }

    pub fn shows(&self, def: Uid) -> bool {
        self.layer(def).and_then(|layer| layer.visible).unwrap_or(true)
    }

    pub fn tile_set_of(&self, def: &LayerDef) -> Option<Uid> {
        let own = self.layer(def.uid).and_then(|layer| layer.override_tileset_uid);
        own.or(def.tileset_def_uid).or(def.auto_tileset_def_uid)
    }
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Layer {
    pub layer_def_uid: Uid,
    #[serde(rename = "__cWid")]
    pub columns: u32,
    pub visible: Option<bool>,
    pub override_tileset_uid: Option<Uid>,
    pub optional_rules: Vec<Uid>,
    pub int_grid_csv: Vec<u32>,
    /// Before LDtk 0.8, only the cells with a value were listed.
    pub int_grid: Vec<OldValue>,
    pub grid_tiles: Vec<Tile>,
    pub entity_instances: Vec<Entity>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct OldValue {
    pub coord_id: u32,
    /// One less than the value.
    pub v: u32,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct Tile {
    pub px: [i32; 2],
    #[serde(rename = "f")]
    pub flips: u8,
    #[serde(rename = "t")]
    pub id: u32,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Entity {
    pub def_uid: Uid,
    /// The place of its pivot.
    pub px: [f64; 2],
    pub width: u32,
    pub height: u32,
    #[serde(rename = "__tile")]
    pub tile: Option<TileRect>,
    pub field_instances: Vec<Field>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Field {
    pub def_uid: Uid,
    #[serde(rename = "__identifier")]
    pub identifier: String,
    #[serde(rename = "__type")]
    pub kind: String,
    #[serde(rename = "__value")]
    pub value: Value,
}
