//! What a Tiled map carries besides its cells: properties, paths, and links to its tile sets.

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Value, json};
use wavesmith::internals::formats::{self, Input, TiledOrigin};
use wavesmith::internals::model::Source;

use crate::released;
use crate::shell::Shell;
use crate::support::*;
use crate::tiled::{self, EXTERNAL, SET, csv, layer, map_of};

/// Every type, alone, in a class and in a list. `UP` stands for the way to the test's folder.
pub const PROPERTIES: &str = r##"<properties>
    <property name=" text" value="two&#10;lines &amp; more"/>
    <property name="count" type="int" value="-3"/><property name="speed" type="float" value="2"/>
    <property name="on" type="bool" value="true"/><property name="tint" type="color" value="#80ff0000"/>
    <property name="script" type="file" value="UPdoor.txt"/><property name="unset" type="file" value=""/>
    <property name="site" type="file" value="https://example.org/a"/><property name="start" type="object" value="7"/>
    <property name="flags" type="int" propertytype="Flags" value="5"/>
    <property name="bare" type="class" propertytype="Lamp"/><property name="none" type="list"/>
    <property name="lamp" type="class" propertytype="Lamp"><properties>
      <property name="bulb" type="class" propertytype="Bulb"><properties>
        <property name="sound" type="file" value="UPhum.ogg"/></properties></property>
      <property name="glow" type="color" value="#ffff8000"/><property name="mode" propertytype="Mode" value="Soft"/>
      <property name="power" type="float" value="2"/><property name="switch" type="object" value="7"/>
      <property name="times" type="list"><item type="int" value="4"/></property></properties></property>
    <property name="loot" type="list"><item value="gold"/><item type="file" value="UPdoor.txt"/>
      <item type="list"><item type="object" value="7"/></item>
      <item type="class" propertytype="Lamp"><properties><property name="power" type="float" value="1"/></properties></item>
    </property></properties>"##;

/// [`PROPERTIES`] as Tiled writes them in JSON.
fn in_json(up: &str, object: u32, whole: fn(i32) -> Value) -> Value {
    let (door, hum) = (format!("{up}door.txt"), format!("{up}hum.ogg"));
    let lamp = json!({
        "bulb": {"sound": hum}, "glow": "#ffff8000", "mode": "Soft", "power": whole(2), "switch": object,
        "times": [{"type": "int", "value": 4}],
    });
    let loot = json!([
        {"type": "string", "value": "gold"}, {"type": "file", "value": door},
        {"type": "list", "value": [{"type": "object", "value": object}]},
        {"type": "class", "propertytype": "Lamp", "value": {"power": whole(1)}},
    ]);
    let plain = |name: &str, kind: &str, value: Value| json!({"name": name, "type": kind, "value": value});
    json!([
        plain(" text", "string", json!("two\nlines & more")), plain("count", "int", json!(-3)),
        plain("speed", "float", json!(2.0)), plain("on", "bool", json!(true)), plain("tint", "color", json!("#80ff0000")),
        plain("script", "file", json!(door)), plain("unset", "file", json!("")),
        plain("site", "file", json!("https://example.org/a")), plain("start", "object", json!(object)),
        {"name": "flags", "type": "int", "propertytype": "Flags", "value": 5},
        {"name": "bare", "type": "class", "propertytype": "Lamp", "value": {}}, plain("none", "list", json!([])),
        {"name": "lamp", "type": "class", "propertytype": "Lamp", "value": lamp}, plain("loot", "list", loot),
    ])
}

/// The properties are on the map, on a layer, and on a tile of a set in another folder.
pub fn xml_map(shell: &Shell) -> String {
    let on_tile = PROPERTIES.replace("UP", "../");
    let tile = format!(r#"<tile id="0">{on_tile}<objectgroup><object id="1" template="box.tx"/></objectgroup></tile>"#);
    let start = SET.split("<tile ").next().unwrap().replace("sheet.png", "../sheet.png");
    shell.write("sets/land.tsx", format!("{start}{tile}</tileset>"));
    let own = PROPERTIES.replace("UP", "");
    map_of(&(own.clone() + &EXTERNAL.replace("land", "sets/land")), &layer("Ground", own + &csv(&[1; 12])))
}

pub fn json_map(shell: &Shell, whole: fn(i32) -> Value) -> String {
    let tile = json!({"id": 0, "properties": in_json("../", 7, whole), "objectgroup": {"objects": [{"id": 1, "template": "box.tx"}]}});
    shell.write(
        "sets/land.tsj",
        json!({"tilewidth": 2, "tileheight": 2, "image": "../sheet.png", "tiles": [tile]}).to_string(),
    );
    let own = in_json("", 7, whole);
    let layers = json!([{"type": "tilelayer", "width": 2, "height": 2, "data": [1, 1, 1, 1], "properties": own}]);
    let sets = json!([{"firstgid": 1, "source": "sets/land.tsj"}]);
    json!({"orientation": "orthogonal", "tilewidth": 2, "tileheight": 2, "properties": own, "layers": layers, "tilesets": sets}).to_string()
}

fn text_of(shell: &Shell, arguments: &str, output: &str) -> String {
    fs::create_dir_all(shell.path(output).parent().unwrap()).unwrap();
    shell.succeed(&format!("generate {arguments} --size 2 --seed 1 -o {output}"));
    fs::read_to_string(shell.path(output)).unwrap()
}

/// Each property, member and item, with its depth among them.
fn listed(xml: &str) -> Vec<String> {
    let is_property = |node: &roxmltree::Node<'_, '_>| node.has_tag_name("property") || node.has_tag_name("item");
    let line = |node: roxmltree::Node<'_, '_>| {
        let others = ["name", "propertytype", "value"].map(|key| node.attribute(key));
        format!(
            "{} {} {others:?}",
            node.ancestors().filter(is_property).count(),
            node.attribute("type").unwrap_or("string")
        )
    };
    roxmltree::Document::parse(xml).unwrap().descendants().filter(is_property).map(line).collect()
}

/// The outputs are two folders down.
fn assert_all_kept(shell: &Shell, input: &str) {
    let xml = text_of(shell, input, "out/levels/map.tmx");
    let wanted = PROPERTIES.replace("UP", "../../").replace(r#"value="7""#, r#"value="0""#);
    assert_eq!(listed(&xml), listed(&format!("<map>{}</map>", wanted.repeat(3))), "{input}");
    assert!(xml.contains(r#"template="../../sets/box.tx""#), "{xml}");
    let map: Value = serde_json::from_str(&text_of(shell, input, "out/levels/map.tmj")).unwrap();
    for owner in [&map, &map["layers"][0], &map["tilesets"][0]["tiles"][0]] {
        let as_floats = |value: &Value| value.to_string().replace(".0", "");
        assert_eq!(as_floats(&owner["properties"]), as_floats(&in_json("../../", 0, |whole| json!(whole))), "{input}");
    }
}

#[test]
fn every_type_of_property_survives_both_syntaxes_and_saving() {
    let shell = tiled::folder();
    shell.write("map.tmx", xml_map(&shell));
    assert_all_kept(&shell, "map.tmx");
    fs::create_dir(shell.path("work")).unwrap();
    shell.succeed("generate map.tmx --size 2 --seed 1 -o work/map.wavesmith");
    assert_all_kept(&shell, "work/map.wavesmith");

    // Tiled's JSON leaves the types of members to the project.
    shell.write("map.tmj", json_map(&shell, |whole| json!(whole)));
    let member = |name: &str, kind: &str, own: Option<&str>| json!({"name": name, "type": kind, "propertyType": own});
    let lamp = [
        ("bulb", "class", Some("Bulb")),
        ("mode", "string", Some("Mode")),
        ("power", "float", None),
        ("switch", "object", None),
    ];
    let classes = json!([
        {"name": "Lamp", "type": "class", "members": lamp.map(|(name, kind, own)| member(name, kind, own))},
        {"name": "Bulb", "type": "class", "members": [member("sound", "file", None)]},
    ]);
    shell.write("game.tiled-project", json!({"propertyTypes": classes}).to_string());
    assert_all_kept(&shell, "map.tmj");
}

#[test]
fn learnt_objects_keep_every_type_of_property_and_the_paths_of_their_templates() {
    let (shell, own) = (tiled::folder(), PROPERTIES.replace("UP", ""));
    shell.write("kinds/chest.tx", format!("<template><object>{}</object></template>", PROPERTIES.replace("UP", "../")));
    let sorted = |xml: &str| BTreeSet::from_iter(listed(xml));
    let wanted = sorted(&PROPERTIES.replace("UP", "../").replace(r#"value="7""#, r#"value="0""#));
    for (attributes, properties) in [("", own.as_str()), (r#"template="kinds/chest.tx""#, "")] {
        let object = |at| {
            format!(
                r#"<object name="chest" x="{}" y="{}" {attributes}>{properties}<point/></object>"#,
                at % 4 * 2,
                at / 4 * 2
            )
        };
        let objects = format!("<objectgroup>{}</objectgroup>", String::from_iter((0..12).map(object)));
        let set = r#"<tileset firstgid="1" tilewidth="2" tileheight="2"><image source="sheet.png"/></tileset>"#;
        shell.write("map.tmx", map_of(set, &(layer("Ground", csv(&[1; 12])) + &objects)));
        shell.succeed("generate map.tmx --size 2 --seed 1 -o map.wavesmith");
        assert_eq!(sorted(&text_of(&shell, "map.wavesmith", "out/map.tmx")), wanted);
    }
}

#[test]
fn without_a_project_the_values_of_members_tell_their_types() {
    let shell = tiled::folder();
    shell.write("hum.ogg", "");
    shell.write("map.tmj", json_map(&shell, |whole| json!(f64::from(whole))));
    let found = listed(&text_of(&shell, "map.tmj", "out/map.tmx"));
    for wanted in [
        r##"2 color [Some("glow"), None, Some("#ffff8000")]"##,
        r#"2 float [Some("power"), None, Some("2")]"#,
        r#"2 string [Some("mode"), None, Some("Soft")]"#,
        r#"3 file [Some("sound"), None, Some("../hum.ogg")]"#,
    ] {
        assert_eq!(found.iter().filter(|line| *line == wanted).count(), 3, "{wanted} in {found:#?}");
    }
}

#[test]
fn the_paths_of_a_further_map_start_from_its_own_folder() {
    let shell = tiled::folder();
    shell.write("map.tmx", tiled::plain_map());

    shell.write("more/land.tsx", SET.replace(r#"value="a &lt;b&gt;""#, r#"type="file" value="note.txt""#));
    shell.write("more/map.tmx", tiled::plain_map());
    write_drawing(&shell.path("more/sheet.png"), "xxxxxxxx xxxxxxxx");
    assert!(text_of(&shell, "map.tmx --also more/map.tmx", "out/map.tmx").contains(r#"value="../more/note.txt""#));
}

#[test]
fn a_saved_document_links_to_its_tile_sets_wherever_they_move_together() {
    let shell = Shell::new();
    shell.write("old/sets/land.tsx", SET);
    write_drawing(&shell.path("old/sets/sheet.png"), "gg~a_tbb gg~~__bc");
    shell.write("old/sets/map.tmx", tiled::plain_map());
    let saved = ["map.wavesmith", "map.png"];
    saved
        .iter()
        .for_each(|name| drop(shell.succeed(&format!("generate old/sets/map.tmx --size 2 --seed 1 -o old/{name}"))));
    formats::tile_set_json::write(&shell.path("old/map.json"), &source_in(&shell.path("old/map.png"))).unwrap();
    let stored = unpacked(&fs::read(shell.path("old/map.wavesmith")).unwrap());
    assert_eq!(stored["sources"][0]["origin"]["tile_set"]["tiled"]["files"], json!({"0": "sets/land.tsx"}));

    fs::rename(shell.path("old"), shell.path("new")).unwrap();
    for name in saved.into_iter().chain(["map.json"]) {
        let map = text_of(&shell, &format!("new/{name} --link-tile-sets"), "levels/one.tmx");
        assert!(map.contains(r#"source="../new/sets/land.tsx""#), "{name}: {map}");
    }
    fs::remove_dir_all(shell.path("new/sets")).unwrap();
    assert!(text_of(&shell, "new/map.wavesmith", "levels/one.tmx").contains("one-tiles.png"));
    let (status, _, message) = shell.run("generate new/map.wavesmith --link-tile-sets -o two.tmx");
    assert!(status == 1 && message.contains("land.tsx is no longer there"), "{message}");
}

#[test]
fn only_a_document_in_a_file_holds_links() {
    let path = released::fixture("../v2/linked.wavesmith");
    let Input::Document(opened) = formats::open(&path).unwrap() else { panic!("it opens as a source") };
    let origin = TiledOrigin::of(opened.source().tile_set().unwrap()).unwrap();
    let folder = path.with_extension("").canonicalize().unwrap();
    assert_eq!((&origin.files[&0], origin.folder.as_ref()), (&folder.join("land.tsx"), Some(&folder)));
    assert_eq!(fs::read(&path).unwrap()[HEADER - 1], 2);
    let objects = |source: &Source| source.tile_set().unwrap().objects.clone();
    let learnt = objects(opened.source());
    assert!(
        learnt.kinds[0].varieties[0].properties.contains_key("loot")
            && learnt == objects(&source_in(&folder.join("map.tmx")))
    );
    let bytes = formats::document::encode(&opened).unwrap();
    let stored = &unpacked(&bytes)["sources"][0]["origin"]["tile_set"]["tiled"];
    assert!(stored["outline"].is_string() && stored["files"].is_null() && stored["folder"].is_null());
}
