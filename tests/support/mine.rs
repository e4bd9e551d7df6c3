//! A small LDtk project: a mine with walls, ladders and chests. It has only the fields that Wavesmith reads.

use std::path::Path;

use serde_json::{Value, json};
use wavesmith::internals::formats::picture;
use wavesmith::internals::model::{Colour, Picture};

pub const GRID: usize = 4;
/// `#` is a wall, `H` a ladder and `*` a lamp on the tile layer.
pub const UPPER: &str = "............ ............ .####H###... .####H###... .....H...... ..*..H...... .....H...... \
                         ..######.... ..######.... ............ ............";
pub const LOWER: &str = "........ ........ ..###... ..###... ........ ........";

pub fn tile_colour(id: u32) -> Colour {
    Colour::rgb(20 + 30 * id as u8, 200, 90)
}

/// Eight tiles in two rows, each with a black top left pixel. The last has a clear pixel too.
fn sheet() -> Picture {
    Picture::from_fn(16, 8, |x, y| match (x / 4 + y / 4 * 4, x % 4, y % 4) {
        (_, 0, 0) => Colour::rgb(0, 0, 0),
        (7, 3, 3) => Colour::CLEAR,
        (id, ..) => tile_colour(id),
    })
}

pub fn with(mut base: Value, changes: Value) -> Value {
    base.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    base
}

pub fn rule(uid: i32, pattern: &[i32], tile: u32) -> Value {
    json!({
        "uid": uid, "active": true, "size": pattern.len().isqrt(), "pattern": pattern, "tileRectsIds": [[tile]],
        "chance": 1, "breakOnMatch": true, "outOfBoundsValue": 0, "tileMode": "Single", "xModulo": 1, "yModulo": 1,
    })
}

fn field(uid: i32, name: &str, kind: &str, value: Value) -> Value {
    json!({"defUid": uid, "__identifier": name, "__type": kind, "__value": value})
}

pub fn level(uid: i32, name: &str, rows: &str, entities: Value) -> Value {
    let width = rows.find(' ').unwrap();
    let cells = Vec::from_iter(rows.split_whitespace().flat_map(str::chars));
    let values = Vec::from_iter(cells.iter().map(|&cell| " #H".find(cell).unwrap_or(0)));
    let lamps = (0..cells.len()).filter(|&at| cells[at] == '*').flat_map(|at| {
        [(6, 0), (7, 1)].map(|(id, flips)| json!({"px": [at % width * GRID, at / width * GRID], "t": id, "f": flips}))
    });
    json!({
        "uid": uid, "identifier": name, "iid": format!("level-{uid}"), "pxWid": width * GRID,
        "pxHei": cells.len() / width * GRID, "worldX": (uid - 50) * 64, "worldY": 0, "__bgColor": format!("#1020{uid}"),
        "fieldInstances": [field(40, "music", "FilePath", json!("art/tiles.png"))],
        "layerInstances": [
            {"layerDefUid": 1, "entityInstances": entities},
            {"layerDefUid": 2, "__tilesetRelPath": "art/tiles.png", "gridTiles": Vec::from_iter(lamps)},
            {"layerDefUid": 3, "__cWid": width, "intGridCsv": values},
        ],
    })
}

/// A wall is tile 0, or tile 1 under open air. A ladder is tile 2.
pub fn project() -> Value {
    let rules = [rule(20, &[0, -1, 0, 0, 1, 0, 0, 0, 0], 1), rule(21, &[1], 0), rule(22, &[2], 2)];
    let values = [("wall", "#804020"), ("ladder", "#FFCC00"), ("water", "#0060FF")];
    let values = values.iter().zip(1..).map(|((name, colour), value)| {
        json!({"value": value, "identifier": name, "color": colour, "groupUid": i32::from(value > 1)})
    });
    let field_def = |uid: i32, name: &str, kind: &str| json!({"uid": uid, "identifier": name, "__type": kind});
    let fields = [
        field_def(31, "gold", "Int"),
        field_def(32, "loot", "Array<LocalEnum.Loot>"),
        field_def(33, "tint", "Color"),
        with(field_def(34, "key", "EntityRef"), json!({"canBeNull": true})),
        with(field_def(35, "weight", "Float"), json!({"defaultOverride": {"id": "V_Float", "params": [1.5]}})),
    ];
    let chest = json!({
        "defUid": 30, "px": [10, 8], "width": 4, "height": 4, "__tile": {"tilesetUid": 10, "x": 4, "y": 4, "w": 4, "h": 4},
        "fieldInstances": [
            field(31, "gold", "Int", json!(25)),
            field(32, "loot", "Array<LocalEnum.Loot>", json!(["Sword", "Rope"])),
            field(33, "tint", "Color", json!("#0A0B0C")),
            field(34, "key", "EntityRef", json!({"entityIid": "gone"})),
        ],
    });
    let entity =
        |uid: i32, name: &str| json!({"uid": uid, "identifier": name, "color": "#FF00FF", "width": 4, "height": 4});
    let defs = json!({
        "tilesets": [{"uid": 10, "identifier": "Mine", "relPath": "art/tiles.png", "pxWid": 16, "tileGridSize": GRID}],
        "layers": [
            {"uid": 1, "identifier": "Things", "__type": "Entities", "gridSize": GRID},
            {"uid": 2, "identifier": "Decor", "__type": "Tiles", "gridSize": GRID, "tilesetDefUid": 10},
            {
                "uid": 3, "identifier": "Rock", "__type": "IntGrid", "gridSize": GRID, "tilesetDefUid": 10,
                "intGridValues": Vec::from_iter(values), "autoRuleGroups": [{"uid": 19, "active": true, "rules": rules}],
            },
        ],
        "entities": [
            with(entity(30, "Chest"), json!({"pivotX": 0.5, "pivotY": 1, "exportToToc": true, "fieldDefs": fields})),
            with(entity(36, "Miner"), json!({"maxCount": 1, "limitScope": "PerWorld"})),
        ],
        "levelFields": [field_def(40, "music", "FilePath")],
    });
    let miner = json!({"defUid": 36, "px": [0, 0]});
    json!({
        "jsonVersion": "1.5.3", "iid": "mine", "dummyWorldIid": "world", "nextUid": 60, "worldLayout": "Free", "defs": defs,
        "levels": [level(50, "Upper", UPPER, json!([chest, miner])), level(51, "Lower", LOWER, json!([]))],
    })
}

/// Writes the project with its picture.
pub fn write(path: &Path, project: &Value) {
    std::fs::create_dir_all(path.with_file_name("art")).unwrap();
    picture::write(&path.with_file_name("art/tiles.png"), &sheet()).unwrap();
    std::fs::write(path, project.to_string()).unwrap();
}

pub fn read(path: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}
