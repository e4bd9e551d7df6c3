//! Objects that are learnt from a Tiled map, judged in the exported JSON.

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Value, json};
use wavesmith::internals::document::{Document, Limits, put_object, with_source};
use wavesmith::internals::formats::{self, tile_set_json};
use wavesmith::internals::model::Source;
use wavesmith::internals::ops::fill;
use wavesmith::internals::render::{self, Layers};
use wavesmith::{Canvas, Extent, Pos, PropertyValue};

use crate::shell::Shell;
use crate::support::*;
use crate::tiled::{SET, folder, plain_map};

const GRASS_GID: u64 = 1;
const WATER_GID: u64 = 2;
const MIRRORED_ROCK: u64 = 1 << 31 | 4;

/// On the map of 4×3 cells of 2 pixels, whose top right is water: two boats and a start on the water, a rock, a tree.
const OBJECTS: &str = r##"<group name="Cast"><objectgroup name="Actors" color="#ff0000">
    <object id="1" type="boat" gid="2147483652" x="4" y="2" width="2" height="2"><properties>
      <property name="seats" type="int" value="2"/><property name="sunk" type="bool" value="false"/></properties></object>
    <object id="2" type="boat" name="wreck" gid="4" x="6" y="4" width="2" height="4"><properties>
      <property name="seats" type="int" value="0"/><property name="sunk" type="bool" value="true"/></properties></object>
    <object id="3" name="start" x="7" y="1"><point/></object>
    </objectgroup></group><objectgroup name="Scenery">
    <object id="4" gid="4" x="0" y="6"/><object id="5" gid="3" name="old" x="6" y="6"/>
    <object id="6" gid="4" x="80" y="6"/></objectgroup>
    <objectgroup name="Zones"><object id="7" type="zone" x="0" y="0" width="4" height="4"/></objectgroup>"##;

fn map_with(objects: &str) -> String {
    plain_map().replace("</map>", &format!("{objects}</map>"))
}

fn source_of(shell: &Shell, map: &str) -> Source {
    source_in(&shell.write("map.tmx", map))
}

fn generated(source: Source, width: u32, height: u32) -> Document {
    fill(&Document::new(source, Some(Extent::flat(width, height))).unwrap(), Limits::default()).unwrap()
}

fn json_in(shell: &Shell, name: &str) -> Value {
    serde_json::from_slice(&fs::read(shell.path(name)).unwrap()).unwrap()
}

fn exported(shell: &Shell, document: &Document) -> Value {
    formats::export(document, &shell.path("out.tmj"), Default::default()).unwrap();
    json_in(shell, "out.tmj")
}

fn objects_in(owner: &Value) -> Vec<&Value> {
    let list = |key: &str| owner[key].as_array().into_iter().flatten();
    list("objects").chain(list("layers").flat_map(objects_in)).collect()
}

fn of_class<'a>(map: &'a Value, class: &str) -> Vec<&'a Value> {
    objects_in(map).into_iter().filter(|object| object["type"] == class).collect()
}

/// The gid on the lowest layer, under a point that is so many pixels from the object's place.
fn ground(map: &Value, object: &Value, [right, down]: [f64; 2]) -> u64 {
    let cell = |key: &str, by: f64| ((object[key].as_f64().unwrap() + by) / 2.0) as u64;
    let index = cell("y", down) * map["width"].as_u64().unwrap() + cell("x", right);
    map["layers"][0]["data"][index as usize].as_u64().unwrap()
}

fn kinds(document: &Document) -> Vec<(&str, u32)> {
    document.objects.kinds.iter().map(|kind| (kind.name.as_str(), kind.count[0])).collect()
}

#[test]
fn each_class_keeps_its_density_ground_layer_pictures_and_properties() {
    let shell = folder();
    let source = source_of(&shell, &map_with(OBJECTS));
    for (width, height) in [(12, 10), (24, 20)] {
        let output = generated(source.clone(), width, height);
        assert_eq!(kinds(&output), [("boat", 2), ("start", 1), ("land-3", 1), ("tree", 1)]);
        let (map, times) = (exported(&shell, &output), (width * height / 12) as usize);
        let counts = ["boat", "start", "land-3", "tree"].map(|class| of_class(&map, class).len());
        assert_eq!(counts, [2 * times, 1, times, times]);

        let boats = of_class(&map, "boat");
        assert!(boats.iter().all(|boat| ground(&map, boat, [1.0, -1.0]) == WATER_GID));
        assert!(of_class(&map, "land-3").iter().all(|rock| ground(&map, rock, [1.0, -1.0]) == GRASS_GID));
        let describe =
            |boat: &&Value| json!([boat["name"], boat["gid"], boat["height"], boat["properties"]]).to_string();
        let properties = |seats: u32, sunk: bool| json!([{"name": "seats", "type": "int", "value": seats}, {"name": "sunk", "type": "bool", "value": sunk}]);
        let wanted =
            [json!(["boat", MIRRORED_ROCK, 2, properties(2, false)]), json!(["wreck", 4, 4, properties(0, true)])];
        assert_eq!(BTreeSet::from_iter(boats.iter().map(describe)), wanted.iter().map(Value::to_string).collect());
        let wrecks = boats.iter().filter(|boat| boat["name"] == "wreck").count();
        assert!((times / 2..=times * 3 / 2).contains(&wrecks), "{wrecks} of {}", boats.len());

        let start = of_class(&map, "start")[0];
        assert!(start["point"] == true && ground(&map, start, [0.0; 2]) == WATER_GID);
        let layers = Vec::from_iter(map["layers"].as_array().unwrap().iter().map(|layer| &layer["name"]));
        assert_eq!(layers, ["Ground", "Trees", "Cast", "Scenery"]);
        let actors = &map["layers"][2]["layers"][0];
        assert_eq!((&actors["color"], objects_in(actors).len()), (&json!("#ff0000"), 2 * times + 1));
        assert_eq!(map["tilesets"].as_array().unwrap().len(), 1);
    }
}

#[test]
fn every_type_of_property_comes_through_both_syntaxes_and_references_are_unset() {
    let shell = folder();
    let sign = r##"<objectgroup><object id="7" class="sign" x="1" y="1"><point/><properties>
        <property name="a">two
lines</property><property name="b" type="float" value="2"/><property name="c" type="color" value="#80102030"/>
        <property name="d" type="color" value=""/><property name="e" type="file" value="talk/sign.lua"/>
        <property name="f" type="object" value="7"/><property name="g" type="int" propertytype="Mood" value="-3"/>
        <property name="h" type="class" propertytype="Loot"><properties><property name="gold" type="int" value="5"/>
        </properties></property></properties></object></objectgroup>
        <properties><property name="first" type="object" value="7"/></properties>"##;
    let wanted = json!([
        {"name": "a", "type": "string", "value": "two\nlines"}, {"name": "b", "type": "float", "value": 2.0},
        {"name": "c", "type": "color", "value": "#80102030"}, {"name": "d", "type": "color", "value": ""},
        {"name": "e", "type": "file", "value": "talk/sign.lua"}, {"name": "f", "type": "object", "value": 0},
        {"name": "g", "type": "int", "propertytype": "Mood", "value": -3},
        {"name": "h", "type": "class", "propertytype": "Loot", "value": {"gold": 5}},
    ]);
    let mut source = source_of(&shell, &map_with(sign));
    for name in ["again.tmx", "again.tmj", "last.tmx"] {
        let output = generated(source, 8, 6);
        let map = exported(&shell, &output);
        assert_eq!((&of_class(&map, "sign")[0]["properties"], &map["properties"][0]["value"]), (&wanted, &json!(0)));
        assert!(survives_saving(&output));
        formats::export(&output, &shell.path(name), Default::default()).unwrap();
        source = source_in(&shell.path(name));
    }
    shell.succeed("generate map.tmx --size 8x6 -o cells.json");
    let plain = json!({"a": "two\nlines", "b": 2.0, "c": "#10203080", "d": null, "e": "talk/sign.lua", "f": null, "g": -3,
        "h": {"gold": 5}});
    assert_eq!(json_in(&shell, "cells.json")["objects"][0]["properties"], plain);
}

#[test]
fn the_ground_is_found_whatever_the_anchor_turn_template_or_kind_of_map() {
    let shell = folder();
    let aligned = |name: &str| SET.replace("<tileset ", &format!(r#"<tileset objectalignment="{name}" "#));
    let boat = |place: &str| map_with(&format!(r#"<objectgroup><object type="boat" {place}/></objectgroup>"#));
    let template =
        r#"<template><tileset firstgid="11" source="../land.tsx"/><object gid="14" width="2" height="2"/></template>"#;
    shell.write("parts/boat.tx", template);
    let chunk = r#"<data encoding="csv"><chunk x="-8" y="-4" width="4" height="2">1,1,2,2,1,1,1,2</chunk></data>"#;
    let infinite = format!(
        r#"<map orientation="orthogonal" infinite="1" tilewidth="2" tileheight="2"><tileset firstgid="1" source="land.tsx"/>
        <layer>{chunk}</layer><objectgroup><object type="boat" gid="4" x="-10" y="-4"/></objectgroup></map>"#
    );
    let isometric = boat(r#"gid="4" x="8" y="4""#).replace("orthogonal", "isometric");
    // Each boat lies on the water at 3,1. The last pair leads from an exported place to the middle of its cell.
    let cases = [
        ("topleft", boat(r#"gid="4" x="6" y="2""#), [1.0, 1.0]),
        ("center", boat(r#"gid="4" x="7" y="3""#), [0.0, 0.0]),
        ("bottomright", boat(r#"gid="4" x="8" y="4""#), [-1.0, -1.0]),
        ("unspecified", boat(r#"gid="4" x="8" y="2" rotation="180""#), [1.0, -1.0]),
        ("unspecified", boat(r#"template="parts/boat.tx" x="6" y="4""#), [1.0, -1.0]),
        ("unspecified", infinite, [1.0, -1.0]),
        ("unspecified", isometric, [-1.0, -1.0]),
    ];
    for (alignment, text, to_middle) in cases {
        shell.write("land.tsx", aligned(alignment));
        let map = exported(&shell, &generated(source_of(&shell, &text), 12, 10));
        let is_in_middle = |boat: &Value| {
            ["x", "y"].into_iter().zip(to_middle).all(|(key, by)| (boat[key].as_f64().unwrap() + by) % 2.0 == 1.0)
        };
        let is_right =
            |boat: &&Value| boat["gid"] == 4 && is_in_middle(boat) && ground(&map, boat, to_middle) == WATER_GID;
        let boats = of_class(&map, "boat");
        assert!(boats.len() >= 10 && boats.iter().all(is_right), "{text}: {boats:?}");
    }
}

#[test]
fn a_faulty_object_gives_a_warning_and_the_map_still_opens() {
    let shell = folder();
    let faulty = r#"<objectgroup><object gid="99" x="0" y="2"/><object template="gone.tx" x="0" y="2"/>
        <object name="mark" x="1" y="1"><properties><property name="odd" type="matrix" value="1"/></properties></object>
        </objectgroup>"#;
    let opened = formats::open_with_warnings(&shell.write("map.tmx", map_with(faulty))).unwrap();
    let warnings = opened.warnings.concat();
    assert!(["tile 99", "gone.tx", "“odd”"].iter().all(|cause| warnings.contains(cause)), "{warnings}");
    assert_eq!(kinds(&generated(opened.input.source().clone(), 4, 3)), [("mark", 1)]);
}

#[test]
fn a_changed_sample_changes_the_kinds_except_where_the_artist_has() {
    let shell = folder();
    let mut document = generated(source_of(&shell, &map_with(OBJECTS)), 12, 10);
    let start = document.objects.kinds[1].id;
    document.objects_mut().remove_kind(start);
    document.objects_mut().kinds[0].count = [7; 2];
    let changed =
        OBJECTS.replace(r#"x="80""#, r#"x="2""#).replace(r#"name="old""#, r#"type="oak""#).replace("wreck", "raft");
    let document = with_source(&document, source_of(&shell, &map_with(&changed))).unwrap();
    assert_eq!(kinds(&document), [("boat", 7), ("land-3", 2), ("oak", 1)]);
    assert_eq!(document.objects.kinds[0].varieties[1].name, "raft");
}

#[test]
fn a_moved_object_keeps_its_variety_and_all_is_saved_as_version_2() {
    let shell = folder();
    let mut document = generated(source_of(&shell, &map_with(OBJECTS)), 12, 10);
    let variety = |document: &Document| document.objects.variety(&document.objects.placed[0]).unwrap().clone();
    let first = variety(&document);
    for to in document.size().positions() {
        let from = document.objects.placed[0].at;
        assert!(put_object(&mut document, from, to, None).is_err() || variety(&document) == first);
    }
    assert!(survives_saving(&document));
    assert!(formats::document::encode(&document).unwrap().starts_with(b"WAVESMITH\0\x02"));
    tile_set_json::write(&shell.path("map.json"), document.source()).unwrap();
    assert!(
        source_in(&shell.path("map.json")).tile_set().unwrap().objects == document.source().tile_set().unwrap().objects
    );

    let level = Canvas::bundled("dungeon-level").unwrap();
    assert!(level.to_bytes().unwrap().starts_with(b"WAVESMITH\0\x01"));
    let mut stored = Canvas::open(crate::released::fixture("../v2/objects.wavesmith")).unwrap();
    assert!(stored.object_kinds().eq(["boat", "start", "land-3", "tree"]));
    stored.resize(Extent::flat(12, 10)).unwrap();
    stored.fill().unwrap();
    let boats = Vec::from_iter(stored.objects().filter(|object| object.name == "boat" && object.picture().is_some()));
    assert!(
        boats.len() == 20
            && boats.iter().any(|boat| boat.properties().any(|own| own == ("seats", &PropertyValue::Int(2))))
    );
}

#[test]
fn a_picture_from_the_editor_is_drawn_and_exported_in_a_set_of_its_own() {
    let shell = folder();
    write_drawing(&shell.path("flag.png"), "f_ ff f_ f_");
    let mut canvas = Canvas::open(shell.write("map.tmx", plain_map())).unwrap();
    canvas.add_object_kind("flag", &[]).unwrap();
    canvas.set_object_count("flag", 1..=1, None).unwrap();
    canvas.set_object_picture("flag", shell.path("flag.png")).unwrap();
    canvas.set_object_property("flag", "team", Some(PropertyValue::Text("red".into()))).unwrap();
    assert!(canvas.add_object_kind("flag", &[]).is_err() && canvas.set_object_count("flag", 1..=1, Some(0)).is_err());
    assert!(canvas.set_object_property("flag", " ", Some(PropertyValue::Bool(true))).is_err());
    canvas.fill().unwrap();

    let mut document = formats::document::decode(&canvas.to_bytes().unwrap()).unwrap();
    put_object(&mut document, canvas.objects().next().unwrap().at, Pos::flat(3, 5), None).unwrap();
    let drawn = render::layers(&document, Layers::Objects, 1).unwrap();
    assert!(drawn.crop(5, 7, [4, 6]) == drawing("____ _f__ _ff_ _f__ _f__ ____"));
    let map = exported(&shell, &document);
    let (flag, set) = (of_class(&map, "flag")[0], &map["tilesets"][1]);
    assert_eq!(["gid", "x", "y", "width", "height"].map(|key| flag[key].as_u64().unwrap()), [5, 6, 12, 2, 4]);
    assert_eq!((&set["firstgid"], &flag["properties"][0]["value"]), (&json!(5), &json!("red")));
    let image = formats::picture::read(&shell.path(set["tiles"][0]["image"].as_str().unwrap())).unwrap();
    assert!(image == drawing("f_ ff f_ f_"));
}
