//! A project and its definitions with every field that LDtk 1.5.3 writes, at the values that LDtk starts them with.

use serde_json::{Value, json};

use crate::formats::ldtk::schema::{LayerKind, Level, Uid};
use crate::model::{Colour, Sheet};

const VERSION: &str = "1.5.3";
const BACKGROUND: &str = "#696A79";

/// The parts' fields together. One long `json!` would pass the compiler's limit on macros.
pub fn joined(parts: impl IntoIterator<Item = Value>) -> Value {
    let fields = |part| if let Value::Object(fields) = part { Some(fields) } else { None };
    Value::Object(parts.into_iter().filter_map(fields).flatten().collect())
}

pub fn code(Colour([red, green, blue, _]): Colour) -> String {
    format!("#{red:02X}{green:02X}{blue:02X}")
}

pub fn project(grid: u32) -> Value {
    let header = json!({
        "fileType": "LDtk Project JSON", "app": "LDtk", "doc": "https://ldtk.io/json",
        "schema": "https://ldtk.io/files/JSON_SCHEMA.json", "appVersion": VERSION, "url": "https://ldtk.io",
    });
    joined([
        json!({
            "__header__": header, "jsonVersion": VERSION, "appBuildId": 473_703, "identifierStyle": "Free", "toc": [],
            "worldLayout": "Free", "worldGridWidth": 256, "worldGridHeight": 256, "defaultLevelWidth": 256,
            "defaultLevelHeight": 256, "defaultPivotX": 0, "defaultPivotY": 0, "defaultGridSize": grid,
            "defaultEntityWidth": grid, "defaultEntityHeight": grid, "bgColor": "#40465B",
        }),
        json!({
            "defaultLevelBgColor": BACKGROUND, "minifyJson": false, "externalLevels": false, "exportTiled": false,
            "simplifiedExport": false, "imageExportMode": "None", "exportLevelBg": true, "pngFilePattern": null,
            "backupOnSave": false, "backupLimit": 10, "backupRelPath": null, "levelNamePattern": "Level_%idx",
            "tutorialDesc": null, "customCommands": [], "flags": [], "levels": [], "worlds": [],
        }),
        json!({"defs": {"layers": [], "entities": [], "tilesets": [], "enums": [], "externalEnums": [], "levelFields": []}}),
    ])
}

pub fn model_level() -> Level {
    Level { background: BACKGROUND.into(), ..Level::default() }
}

pub fn layer(uid: Uid, name: &str, kind: LayerKind, grid: u32) -> Value {
    joined([
        json!({
            "uid": uid, "identifier": name, "__type": kind, "type": kind, "gridSize": grid, "doc": null,
            "uiColor": null, "guideGridWid": 0, "guideGridHei": 0, "displayOpacity": 1, "inactiveOpacity": 1,
            "hideInList": false, "hideFieldsWhenInactive": true, "canSelectWhenInactive": true,
            "renderInWorldView": true, "pxOffsetX": 0, "pxOffsetY": 0,
        }),
        json!({
            "parallaxFactorX": 0, "parallaxFactorY": 0, "parallaxScaling": true, "requiredTags": [],
            "excludedTags": [], "autoTilesKilledByOtherLayerUid": null, "uiFilterTags": [], "useAsyncRender": false,
            "intGridValues": [], "intGridValuesGroups": [], "autoRuleGroups": [], "autoSourceLayerDefUid": null,
            "tilesetDefUid": null, "tilePivotX": 0, "tilePivotY": 0, "biomeFieldUid": null,
        }),
    ])
}

pub fn tile_set(uid: Uid, name: &str, sheet: &Sheet, path: &str) -> Value {
    json!({
        "uid": uid, "identifier": name, "relPath": path, "embedAtlas": null, "__cWid": sheet.tiles.extent.x,
        "__cHei": sheet.tiles.extent.y, "pxWid": sheet.picture.width(), "pxHei": sheet.picture.height(),
        "tileGridSize": sheet.atlas.tile_size[0], "spacing": 0, "padding": 0, "tags": [], "tagsSourceEnumUid": null,
        "enumTags": [], "customData": [], "savedSelections": [], "cachedPixelData": null,
    })
}

pub fn entity(uid: Uid, name: &str, colour: Colour, grid: u32) -> Value {
    joined([
        json!({
            "uid": uid, "identifier": name, "tags": [], "exportToToc": false, "allowOutOfBounds": false, "doc": null,
            "width": grid, "height": grid, "resizableX": false, "resizableY": false, "minWidth": null,
            "maxWidth": null, "minHeight": null, "maxHeight": null, "keepAspectRatio": false, "tileOpacity": 1,
        }),
        json!({
            "fillOpacity": 1, "lineOpacity": 1, "hollow": false, "color": code(colour), "renderMode": "Ellipse",
            "showName": true, "tilesetId": null, "tileRenderMode": "FitInside", "tileRect": null, "uiTileRect": null,
            "nineSliceBorders": [], "maxCount": 0, "limitScope": "PerLevel", "limitBehavior": "MoveLastOne",
            "pivotX": 0, "pivotY": 0, "fieldDefs": [],
        }),
    ])
}

/// `kind` is such as `Int` or `Array<FilePath>`.
pub fn field(uid: Uid, name: &str, kind: &str) -> Value {
    let item = kind.trim_start_matches("Array<").trim_end_matches('>');
    let is_reference = item == "EntityRef";
    joined([
        json!({
            "uid": uid, "identifier": name, "doc": null, "__type": kind,
            "type": format!("F_{}", item.trim_start_matches("File")), "isArray": item != kind,
            "canBeNull": !matches!(item, "Bool" | "Color"), "arrayMinLength": null, "arrayMaxLength": null,
            "editorDisplayMode": if is_reference { "RefLinkBetweenCenters" } else { "Hidden" },
            "editorDisplayScale": 1, "editorDisplayPos": "Above", "editorLinkStyle": "StraightArrow",
            "editorDisplayColor": null, "editorAlwaysShow": false, "editorShowInWorld": true,
        }),
        json!({
            "editorCutLongValues": true, "editorTextSuffix": null, "editorTextPrefix": null, "useForSmartColor": false,
            "exportToToc": false, "searchable": false, "min": null, "max": null, "regex": null,
            "defaultOverride": null, "textLanguageMode": null, "symmetricalRef": false, "autoChainRef": true,
            "allowOutOfLevelRef": true, "allowedRefs": "Any", "allowedRefsEntityUid": null, "allowedRefTags": [],
            "tilesetUid": null,
        }),
    ])
}
