//! The instances of a new level's layers, with the auto-layer tiles filled in.

use serde_json::{Value, json};

use super::blanks::joined;
use crate::formats::io::json::number;
use crate::formats::ldtk::legend::{Content, Flips};
use crate::formats::ldtk::new_level::NewLevel;
use crate::formats::ldtk::rules::AutoTile;
use crate::formats::ldtk::schema::{LayerDef, LayerKind, TileSetDef};
use crate::grid::{Bounds, Extent};

fn no_values(def: &LayerDef, extent: Extent) -> Vec<u32> {
    vec![0; if def.kind == LayerKind::IntGrid { extent.volume() } else { 0 }]
}

/// A layer with nothing on it, in a level of so many pixels.
pub fn empty(def: &LayerDef, set: Option<&TileSetDef>, pixels: [u32; 2], level: &Value, iid: &str) -> Value {
    let extent = def.extent_in(pixels);
    json!({
        "__identifier": def.identifier, "__type": def.kind, "__cWid": extent.x, "__cHei": extent.y,
        "__gridSize": def.grid_size, "__opacity": number(def.display_opacity), "__pxTotalOffsetX": def.px_offset_x,
        "__pxTotalOffsetY": def.px_offset_y, "__tilesetDefUid": set.map(|set| set.uid),
        "__tilesetRelPath": set.map(|set| &set.rel_path), "iid": iid, "levelId": level, "layerDefUid": def.uid,
        "pxOffsetX": 0, "pxOffsetY": 0, "visible": true, "optionalRules": [], "intGridCsv": no_values(def, extent),
        "autoLayerTiles": [], "seed": 0, "overrideTilesetUid": null, "gridTiles": [], "entityInstances": [],
    })
}

pub fn filled(level: &NewLevel<'_>, def: &LayerDef, level_uid: &Value, iid: &str, entities: Vec<&Value>) -> Value {
    let (extent, set, model) = (def.extent_in(level.pixels()), level.tile_set_of(def), level.model.layer(def.uid));
    let tile = |px: [i32; 2], id: u32, flips: Flips, alpha: f64, data: Value| {
        Some(json!({"px": px, "src": set?.corner_of(id), "f": flips, "t": id, "d": data, "a": number(alpha)}))
    };
    let drawn = level.auto_tiles(def, Bounds::of(extent)).into_iter().filter_map(|own| {
        let AutoTile { rule, cell, px, id, flips, alpha } = own;
        tile(px, id, flips, alpha, json!([rule, extent.index(cell)]))
    });
    let (mut values, mut placed) = (no_values(def, extent), Vec::new());
    for (pos, content) in level.contents_in(def.uid, Bounds::of(extent)) {
        let (at, px) = (extent.index(pos), [pos.x, pos.y].map(|at| at * def.grid_size as i32));
        match content {
            Content::Value { value, .. } => values.get_mut(at).into_iter().for_each(|own| *own = value),
            Content::Tile { id, flips, .. } => placed.extend(tile(px, id, flips, 1.0, json!([at]))),
        }
    }
    let contents = json!({
        "visible": level.model.shows(def.uid), "optionalRules": model.map_or(&[][..], |own| &own.optional_rules),
        "overrideTilesetUid": model.and_then(|own| own.override_tileset_uid), "seed": level.seed_of(def),
        "intGridCsv": values, "autoLayerTiles": Vec::from_iter(drawn),
        "gridTiles": placed, "entityInstances": entities,
    });
    joined([empty(def, set, level.pixels(), level_uid, iid), contents])
}
