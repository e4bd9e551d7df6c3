//! Old and faulty Tiled files that Tiled itself still opens.

use std::fs;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::{Value, json};
use wavesmith::internals::formats::{self, FoundFiles};
use wavesmith::internals::model::Picture;

use crate::shell::Shell;
use crate::support::*;
use crate::tiled::{self, EXTERNAL, csv, layer, look, map_of};

const SHEET: &str = r#"<image source="sheet.png" width="8" height="2"/>"#;
const CELLS: [u32; 12] = [1, 1, 2, 2, 1, 1, 1, 2, 1, 1, 1, 1];
const LOOK: &str = "gggg~a~a gggg~~~~ gggggg~a gggggg~~ gggggggg gggggggg";

fn set(firstgid: u32, inside: &str) -> String {
    format!(r#"<tileset firstgid="{firstgid}" name="set{firstgid}" tilewidth="2" tileheight="2">{inside}</tileset>"#)
}

fn map(sets: &str, cells: &[u32]) -> String {
    map_of(sets, &layer("Ground", csv(cells)))
}

fn opened(shell: &Shell, text: &str) -> (Picture, String) {
    let opened =
        formats::open_with_warnings(&shell.write("map.any", text)).unwrap_or_else(|error| panic!("{error} {text}"));
    (look(opened.input.source().clone()), opened.warnings.join("\n"))
}

fn exported(shell: &Shell, text: &str) -> Value {
    shell.write("in.any", text);
    shell.succeed("generate in.any --size 2 --seed 1 -o out.tmj");
    serde_json::from_slice(&fs::read(shell.path("out.tmj")).unwrap()).unwrap()
}

pub fn old_terrains() -> String {
    let terrains = r#"<terraintypes><terrain name="grass" tile="0"/><terrain name="water" tile="1"/></terraintypes>"#;
    set(1, &format!(r#"{SHEET}{terrains}<tile id="0" terrain="0,0,0,0"/><tile id="1" terrain="0,1,,1"/>"#))
}

pub fn old_wang_ids() -> String {
    let colours = r##"<wangedgecolor name="road" color="#111111"/><wangcornercolor name="grass" color="#00ff00"/>
        <wangcornercolor name="water" color="#0000ff"/>"##;
    let tiles = r#"<wangtile tileid="0" wangid="0x10101010"/><wangtile tileid="1" wangid="0x10002021"/>
        <wangtile tileid="1" wangid="0x20200011" hflip="1"/>"#;
    set(1, &format!(r#"{SHEET}<wangsets><wangset name="w">{colours}{tiles}</wangset></wangsets>"#))
}

/// As Tiled wrote it before version 1.2.
pub fn old_json() -> Value {
    let shape = json!({"x": 0.5, "y": 0, "properties": {"hurts": 2}, "propertytypes": {"hurts": "float"}});
    json!({
        "version": 1, "orientation": "orthogonal", "tilewidth": 2, "tileheight": 2,
        "properties": {"music": "cave.ogg", "depth": 3}, "propertytypes": {"music": "file"},
        "layers": [{"type": "tilelayer", "width": "4", "height": 3.0, "visible": 1, "data": CELLS, "properties": {}}],
        "tilesets": [{
            "firstgid": 1, "image": "sheet.png", "tilewidth": 2, "tileheight": 2,
            "terrains": [{"name": "grass", "tile": 0}, {"name": "water", "tile": 1, "properties": {"wet": true}}],
            "tiles": {"0": {"terrain": [0, 0, 0, 0], "probability": 0.5}, "1": {"terrain": [0, 1, -1, 1], "objectgroup": {"objects": [shape]}}},
            "tileproperties": {"1": {"solid": true}, "3": {"tint": "#ff000000"}},
            "tilepropertytypes": {"1": {"solid": "bool"}, "3": {"tint": "color"}},
        }],
    })
}

#[test]
fn old_terrains_and_wang_ids_become_todays_in_a_map_and_as_rules() {
    let shell = tiled::folder();
    let names = |names: &[&str]| Value::from_iter(names.iter().map(|name| json!({"name": name})));
    let wang = json!({
        "edgecolors": names(&["road"]), "cornercolors": names(&["grass", "water"]),
        "wangtiles": [{"tileid": 0, "wangid": [0, 1, 0, 1, 0, 1, 0, 1]}, {"tileid": 1, "wangid": [1, 2, 0, 2, 0, 0, 0, 1], "hflip": false}],
    });
    let wang_json = json!({"image": "sheet.png", "tilewidth": 2, "tileheight": 2, "wangsets": [wang]}).to_string();
    let corners = ("corner", vec!["grass", "water"], json!([[0, 1, 0, 1, 0, 1, 0, 1], [0, 2, 0, 2, 0, 0, 0, 1]]));
    let mixed = ("mixed", vec!["road", "grass", "water"], json!([[0, 2, 0, 2, 0, 2, 0, 2], [1, 3, 0, 3, 0, 0, 0, 2]]));
    let terrains_json = old_json()["tilesets"][0].to_string();
    for (text, (kind, colours, ids)) in
        [(old_terrains(), &corners), (terrains_json, &corners), (old_wang_ids(), &mixed), (wang_json, &mixed)]
    {
        let rules = formats::open_with_warnings(&shell.write("land.tsx", &text)).unwrap();
        assert!(rules.warnings.is_empty() && rules.input.source().groups.iter().any(|group| group.name == "water"));
        for output in [exported(&shell, &text), exported(&shell, &map(EXTERNAL, &CELLS))] {
            let wang = &output["tilesets"][0]["wangsets"][0];
            let each = |list: &str, key: &str| {
                Value::from_iter(wang[list].as_array().unwrap().iter().map(|own| own[key].clone()))
            };
            assert_eq!(
                (&wang["type"], each("colors", "name"), &each("wangtiles", "wangid")),
                (&json!(kind), json!(colours), ids)
            );
            assert!(!output.to_string().contains("\"terrain"), "{output}");
        }
    }
}

#[test]
fn old_json_keeps_its_properties() {
    let (shell, text) = (tiled::folder(), old_json().to_string());
    assert_eq!(opened(&shell, &text), (drawing(LOOK), String::new()));
    let map = exported(&shell, &text);
    let (set, one) = (
        &map["tilesets"][0],
        |name: &str, kind: &str, value: Value| json!({"name": name, "type": kind, "value": value}),
    );
    assert_eq!(map["properties"], json!([one("depth", "int", json!(3)), one("music", "file", json!("cave.ogg"))]));
    assert_eq!((&set["tiles"][0]["probability"], &set["tiles"][2]["id"]), (&json!(0.5), &json!(3)));
    for (owner, wanted) in [
        (&set["tiles"][1], one("solid", "bool", json!(true))),
        (&set["tiles"][2], one("tint", "color", json!("#ff000000"))),
        (&set["tiles"][1]["objectgroup"]["objects"][0], one("hurts", "float", json!(2))),
        (&set["wangsets"][0]["colors"][1], one("wet", "bool", json!(true))),
    ] {
        assert_eq!(owner["properties"], json!([wanted]));
    }
}

#[test]
fn a_faulty_set_or_picture_is_an_error_only_if_a_cell_shows_it() {
    let shell = tiled::folder();
    shell.write("cut.tsx", "<tileset");
    shell.write("cut.png", b"\x89PNG\r\n\x1a\n");
    shell.write("tree.svg", "<?xml version='1.0'?><svg/>");
    let collection = r#"<tile id="0"><image source="gone.png"/></tile><tile id="1"><image source="sheet.png"/></tile>"#;
    for (faulty, wanted) in [
        (set(9, r#"<image source="gone.png"/>"#), "gone.png, but there is no such file"),
        (set(9, r#"<image source="cut.png"/>"#), "cut.png, but the picture is damaged"),
        (set(9, r#"<tile id="0"><image source="tree.svg"/></tile>"#), "Export it as a PNG"),
        (set(9, collection), "gone.png"),
        (set(9, SHEET).replace("name", r#"margin="wide" name"#), "“set9” is faulty"),
        (r#"<tileset firstgid="9" source="gone.tsx"/>"#.into(), "gone.tsx, but there is no such file"),
        (r#"<tileset firstgid="9" source="cut.tsx"/>"#.into(), "cut.tsx, but it is not well-formed"),
        (r#"<tileset firstgid="9" source=":/automap-tiles.tsx"/>"#.into(), "only Tiled itself has"),
    ] {
        let sets = faulty + EXTERNAL;
        let (picture, warnings) = opened(&shell, &map(&sets, &CELLS));
        assert!(picture == drawing(LOOK) && warnings.contains(wanted) && warnings.lines().count() == 1, "{warnings}");
        shell.succeed("generate map.any --size 2 --link-tile-sets -o out.tmx");
        assert_eq!(opened(&shell, &fs::read_to_string(shell.path("out.tmx")).unwrap()).1, "");
        let mut cells = CELLS;
        cells[6] = 9;
        let message = refusal(&shell.write("map.any", map(&sets, &cells)));
        assert!(message.contains(wanted) && message.contains("“Ground” uses it at cell 2, 1"), "{message}");
    }
}

#[test]
fn flaws_in_parts_that_are_not_learnt_from_do_not_stop_a_map() {
    let shell = tiled::folder();
    let with_set = |inside: &str| map(&set(1, &format!("{SHEET}{inside}")), &CELLS);
    let with_layer = |other: &str| map_of(EXTERNAL, &(layer("Ground", csv(&CELLS)) + other));
    let embedded = BASE64_STANDARD.encode(fs::read(shell.path("sheet.png")).unwrap());
    for (text, wanted) in [
        (
            with_set(r#"<wangsets><wangset name="w"><wangtile tileid="0" wangid="1,2"/></wangset></wangsets>"#),
            "terrain set “w”",
        ),
        (with_set(r#"<tile id="0" probability="often"/>"#), "probability of tile 0"),
        (with_set(r#"<tile id="-1"/>"#), "tile -1"),
        (
            with_set(
                r#"<tile id="0"><objectgroup><object x="left"><polygon points="1"/></object></objectgroup></tile>"#,
            ),
            "",
        ),
        (with_set(r#"<properties><property name="a" type="int" value="many"/></properties>"#), ""),
        (with_layer(r#"<objectgroup name="Marks" width="-1"/>"#), "layer “Marks”"),
        (with_layer(r#"<imagelayer><image source=""/></imagelayer>"#), ""),
        (with_layer("").replace("orthogonal\"", r#"oblique" skewx="1""#), ""),
        (
            map(&set(1, &format!(r#"<image format="png"><data encoding="base64">{embedded}</data></image>"#)), &CELLS),
            "",
        ),
    ] {
        let (picture, warnings) = opened(&shell, &text);
        assert!(
            picture == drawing(LOOK) && warnings.contains(wanted) && warnings.is_empty() == wanted.is_empty(),
            "{text} {warnings}"
        );
    }
}

#[test]
fn a_tile_that_no_set_has_is_read_as_empty_and_its_cell_is_named() {
    let shell = tiled::folder();
    let (picture, warnings) = opened(&shell, &map(EXTERNAL, &[1, 1, 2, 2, 1, 9 | 1 << 31, 1, 2, 1, 1, 9, 1]));
    assert_eq!(picture, drawing("gggg~a~a gggg~~~~ gg__gg~a gg__gg~~ gggg__gg gggg__gg"));
    assert!(["tile 9", "“Ground”", "cell 1, 1", "2 cells"].iter().all(|part| warnings.contains(part)), "{warnings}");
    let beyond = old_terrains().replace(r#"id="1""#, r#"id="7""#);
    assert!(formats::open_with_warnings(&shell.write("set.tsx", beyond)).unwrap().warnings[0].contains("lacks: 7"));
}

#[test]
fn a_picture_with_other_columns_gives_a_warning_and_an_output_that_matches_it() {
    let shell = tiled::folder();
    let stale = set(1, r#"<image source="sheet.png" width="4" height="2"/>"#);
    for sets in [stale.clone(), stale.replace("name", r#"columns="2" tilecount="2" name"#)] {
        assert!(opened(&shell, &map(&sets, &CELLS)).1.contains("now has 4 columns, and had 2"));
        let set = &exported(&shell, &map(&sets, &CELLS))["tilesets"][0];
        assert_eq!(
            json!([set["columns"], set["tilecount"], set["imagewidth"], set["imageheight"]]),
            json!([4, 4, 8, 2])
        );
    }
}

#[test]
fn a_found_file_stands_for_a_missing_one_and_leads_to_its_neighbours() {
    let (shell, elsewhere) = (Shell::new(), tiled::folder());
    let path = shell.write("map.tmx", map(&(EXTERNAL.to_owned() + &set(9, SHEET)), &[9; 12]).replacen("9,", "1,", 1));
    let mut found = FoundFiles::default();
    let missing = formats::open_with_found(&path, &found).err().unwrap().missing.unwrap();
    assert_eq!(missing, shell.path("land.tsx"));
    found.add(missing, elsewhere.path("land.tsx"));
    assert!(formats::open_with_found(&path, &found).is_ok_and(|opened| opened.warnings.is_empty()));
    shell.write("map.tmx", map(r#"<tileset firstgid="20" source="gone.tsx"/>"#, &[9; 12]));
    assert_eq!(formats::open_with_found(&path, &found).err().unwrap().missing, None, "that file is not why it fails");
}
