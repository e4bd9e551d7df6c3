//! The fields that Tiled itself always writes. The format calls many of them optional, but other readers need them.

use std::mem::discriminant;

use serde_json::{Value, json};

use crate::formats::io::json::drop_nulls;

use super::schema::{GROUP, OBJECT_LAYER, ORTHOGONAL, fields, fill_in, items, take, visit_parts};

/// The version of the format that is written, and a Tiled that writes it.
const VERSION: &str = "1.10";
const TILED_VERSION: &str = "1.10.2";

pub fn complete(map: &mut Value) {
    visit_parts("", map, &mut |key, part| {
        // What describes a file of its own does not hold for this one.
        if matches!(key, "" | "tilesets") {
            ["version", "tiledversion", "editorsettings"].iter().for_each(|key| drop(take(part, key)));
        }
        for (key, default) in fields(defaults(key, part)) {
            if discriminant(&part[&key]) != discriminant(&default) || part[&key] == "" {
                part[&key] = default;
            }
        }
        if key == "tiles" {
            items(part, "animation").iter_mut().for_each(|frame| fill_in(frame, json!({"tileid": 0, "duration": 0})));
        }
    });
    drop_nulls(map);
}

/// These also replace a field that is empty, or faulty in its type.
fn defaults(key: &str, part: &Value) -> Value {
    let mut defaults = match key {
        "" => json!({
            "type": "map", "version": VERSION, "tiledversion": TILED_VERSION, "renderorder": "right-down",
            "compressionlevel": -1,
        }),
        "tilesets" if part["source"].is_null() => json!({"columns": 0, "tilecount": 0}),
        "grid" => json!({"orientation": ORTHOGONAL, "width": 1, "height": 1}),
        "wangsets" => json!({"tile": -1, "type": "mixed"}),
        "colors" => json!({"tile": -1, "probability": 1, "color": "#808080"}),
        "layers" | "objectgroup" => json!({"name": "", "opacity": 1.0, "visible": true, "x": 0, "y": 0}),
        // Any further field would override the template's.
        "objects" if part["template"].is_string() => json!({"id": 0, "x": 0, "y": 0}),
        "objects" => {
            json!({"id": 0, "name": "", "type": "", "x": 0, "y": 0, "width": 0, "height": 0, "rotation": 0, "visible": true})
        }
        _ => json!({}),
    };
    if key == "objectgroup" || (key == "layers" && part["type"] == OBJECT_LAYER) {
        let order = if key == "layers" { "topdown" } else { "index" };
        fill_in(&mut defaults, json!({"type": OBJECT_LAYER, "draworder": order, "objects": []}));
    } else if key == "layers" && part["type"] == GROUP {
        fill_in(&mut defaults, json!({"layers": []}));
    }
    if !part["offsetx"].is_null() || !part["offsety"].is_null() {
        fill_in(&mut defaults, json!({"offsetx": 0, "offsety": 0}));
    }
    defaults
}
