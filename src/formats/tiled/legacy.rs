//! Brings what older versions of Tiled wrote into the shape of today's JSON.

use serde_json::{Value, json};

use super::schema::{fields, fill_in, items, take, visit_parts};

/// Old terrains had no colours.
const TERRAIN_COLOURS: [&str; 8] =
    ["#d9453a", "#4caf50", "#3f7fd9", "#e8a33d", "#36bdc2", "#b455c9", "#c9cc3f", "#8a6a4f"];

pub fn upgrade(file: &mut Value) {
    visit_parts("", file, &mut |key, part| {
        list_properties(part);
        match key {
            "" | "tilesets" => {
                list_tiles(part);
                items(part, "wangsets").iter_mut().for_each(merge_wang_colours);
                terrains_to_wang_set(part);
            }
            // Version 1.9 alone called the type a class.
            "tiles" | "objects" | "object" if part["class"].is_string() => part["type"] = take(part, "class"),
            _ => {}
        }
    });
}

/// Before 1.2, JSON had one object with the values of the properties, and another with their types.
fn list_properties(owner: &mut Value) {
    let types = take(owner, "propertytypes");
    if let Value::Object(values) = &owner["properties"] {
        let property = |(name, value): (&String, &Value)| json!({"name": name, "type": types[name], "value": value});
        owner["properties"] = values.iter().map(property).collect();
    }
}

/// Before 1.2, JSON had a set's tiles, their properties and the types of those in three objects, by id.
fn list_tiles(set: &mut Value) {
    let (properties, types) = (fields(take(set, "tileproperties")), take(set, "tilepropertytypes"));
    if !set["tiles"].is_object() && properties.is_empty() {
        return;
    }
    let mut by_id = match take(set, "tiles") {
        Value::Array(tiles) => tiles.into_iter().map(|tile| (tile["id"].to_string(), tile)).collect(),
        tiles => fields(tiles),
    };
    for (id, own) in properties {
        if let Value::Object(tile) = by_id.entry(&id).or_insert(json!({})) {
            tile.extend(fields(json!({"properties": own, "propertytypes": types[&id]})));
        }
    }
    let mut tiles =
        Vec::from_iter(by_id.into_iter().filter_map(|(id, tile)| Some((id.parse::<u32>().ok()?, fields(tile)))));
    tiles.sort_by_key(|&(id, _)| id);
    set["tiles"] = tiles
        .into_iter()
        .map(|(id, tile)| Value::from_iter(tile.into_iter().chain([("id".into(), json!(id))])))
        .collect();
}

fn list(value: Value) -> Vec<Value> {
    if let Value::Array(items) = value { items } else { Vec::new() }
}

/// Before 1.5, edges and corners each had their own colours, and XML gave a tile's colours as hexadecimal digits.
fn merge_wang_colours(wang: &mut Value) {
    let [edges, corners] = ["edgecolors", "cornercolors"].map(|key| list(take(wang, key)));
    if edges.is_empty() && corners.is_empty() {
        return;
    }
    let renumbered = |id: &Value| -> Option<Vec<u64>> {
        let old: Vec<u64> = match id {
            Value::String(digits) => {
                let all = u64::from_str_radix(digits.strip_prefix("0x")?, 16).ok()?;
                (0..8).map(|place| all >> (4 * place) & 15).collect()
            }
            _ => id.as_array()?.iter().map(Value::as_u64).collect::<Option<_>>()?,
        };
        let new = |(place, colour): (usize, u64)| {
            let (before, count) = if place % 2 == 0 { (0, edges.len()) } else { (edges.len(), corners.len()) };
            if (1..=count as u64).contains(&colour) { before as u64 + colour } else { 0 }
        };
        Some(old.into_iter().enumerate().map(new).collect())
    };
    // A tile could be listed again for each of its flips, which a set's transformations stand for today.
    let is_upright = |tile: &&Value| ["hflip", "vflip", "dflip"].iter().all(|flip| tile[flip] != true);
    let tile = |tile: &Value| json!({"tileid": tile["tileid"], "wangid": renumbered(&tile["wangid"])});
    wang["wangtiles"] = list(take(wang, "wangtiles")).iter().filter(is_upright).map(tile).collect();
    wang["type"] = json!(match (edges.is_empty(), corners.is_empty()) {
        (true, _) => "corner",
        (_, true) => "edge",
        _ => "mixed",
    });
    wang["colors"] = [edges, corners].concat().into();
}

/// Before 1.5, a set had a list of terrains, and a tile gave the index of one for each of its corners.
fn terrains_to_wang_set(set: &mut Value) {
    /// The places in a Wang id of the top left, top right, bottom left and bottom right.
    const CORNERS: [usize; 4] = [7, 1, 5, 3];
    let (mut colours, mut tiles) = (list(take(set, "terrains")), Vec::new());
    for tile in items(set, "tiles") {
        let indices: Vec<Option<u64>> = match take(tile, "terrain") {
            Value::String(text) => text.split(',').map(|index| index.trim().parse().ok()).collect(),
            numbers => list(numbers).iter().map(Value::as_u64).collect(),
        };
        let mut id = [0; 8];
        for (place, index) in CORNERS.into_iter().zip(indices) {
            id[place] = index.filter(|&index| index < colours.len() as u64).map_or(0, |index| index + 1);
        }
        tiles.extend((id != [0; 8]).then(|| json!({"tileid": tile["id"], "wangid": id})));
    }
    if colours.is_empty() {
        return;
    }
    for (terrain, colour) in colours.iter_mut().zip(TERRAIN_COLOURS.iter().cycle()) {
        fill_in(terrain, json!({"color": colour}));
    }
    let wang = json!({"name": "Terrains", "type": "corner", "colors": colours, "wangtiles": tiles});
    set["wangsets"] = [wang].into_iter().chain(list(take(set, "wangsets"))).collect();
}
