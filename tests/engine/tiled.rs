//! Tiled's maps and tile sets, in and out.

use std::collections::BTreeSet;
use std::fs;
use std::io::Write;
use std::path::Path;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flate2::write::{GzEncoder, ZlibEncoder};
use serde_json::{Value, json};
use wavesmith::Extent;
use wavesmith::internals::document::{Document, Limits};
use wavesmith::internals::formats::{self, Export, picture};
use wavesmith::internals::model::{Colour, Picture, Source};
use wavesmith::internals::ops::fill;
use wavesmith::internals::render;

use crate::settings::WithSetting;
use crate::shell::Shell;
use crate::support::*;

/// Grass, water with a lopsided wave, a tree with a gap round it, and a rock.
const SHEET: &str = "gg~a_tbb gg~~__bc";
pub const SET: &str = r#"<tileset name="land" tilewidth="2" tileheight="2" tilecount="4" columns="4">
    <image source="sheet.png" width="8" height="2"/>
    <tile id="2" type="tree"><properties><property name="solid" type="bool" value="true"/>
    <property name="note" value="a &lt;b&gt;"/></properties></tile></tileset>"#;
const GROUND: [u32; 12] = [1, 1, 2, 2, 1, 1, 1, 2, 1, 1, 1, 1];
const TREES: [u32; 12] = [0, 0, 0, 0, 0, 3, 0, 0, 0, 0, 0, 0];

pub fn folder() -> Shell {
    let shell = Shell::new();
    write_drawing(&shell.path("sheet.png"), SHEET);
    shell.write("land.tsx", SET);
    shell
}

pub fn csv(gids: &[u32]) -> String {
    format!(r#"<data encoding="csv">{}</data>"#, gids.iter().map(u32::to_string).collect::<Vec<_>>().join(",\n"))
}

pub fn layer(name: &str, data: String) -> String {
    format!(r#"<layer name="{name}" width="4" height="3">{data}</layer>"#)
}

pub fn map_of(sets: &str, layers: &str) -> String {
    format!(r#"<map orientation="orthogonal" width="4" height="3" tilewidth="2" tileheight="2">{sets}{layers}</map>"#)
}

fn map_with(sets: &str, data: impl Fn(&[u32]) -> String) -> String {
    map_of(sets, &(layer("Ground", data(&GROUND)) + &layer("Trees", data(&TREES))))
}

pub const EXTERNAL: &str = r#"<tileset firstgid="1" source="land.tsx"/>"#;

pub fn plain_map() -> String {
    map_with(EXTERNAL, csv)
}

/// How the sample looks.
pub fn look(source: Source) -> Picture {
    let model = wavesmith::internals::model::Model::compile(source).unwrap();
    let sample = model.sample().unwrap();
    render::mosaic(&model.tiles, sample.extent, |at| sample.cells[at])
}

const LOOK: &str = "gggg~a~a gggg~~~~ gggtgg~a gggggg~~ gggggggg gggggggg";

fn generated(source: Source, seed: u64) -> Document {
    let document = Document::new(source, Some(Extent::flat(12, 10))).unwrap().with_seed(seed);
    fill(&document, Limits::default()).unwrap()
}

fn exported(shell: &Shell, document: &Document, name: &str) -> Value {
    formats::export(document, &shell.path(name), Export::default()).unwrap();
    serde_json::from_slice(&fs::read(shell.path(name)).unwrap()).unwrap()
}

fn numbers(layer: &Value) -> Vec<u32> {
    serde_json::from_value(layer["data"].clone()).unwrap()
}

/// Draws an exported map as Tiled's manual says to.
fn drawn(map: &Value, folder: &Path) -> Picture {
    let number = |value: &Value| value.as_u64().unwrap() as u32;
    let (width, side) = (number(&map["width"]), number(&map["tilewidth"]));
    let sheet = picture::read(&folder.join(map["tilesets"][0]["image"].as_str().unwrap())).unwrap();
    let layers: Vec<_> =
        map["layers"].as_array().unwrap().iter().filter(|layer| layer["type"] == "tilelayer").map(numbers).collect();
    Picture::from_fn(width * side, number(&map["height"]) * side, |x, y| {
        let gids =
            layers.iter().rev().map(|layer| layer[(y / side * width + x / side) as usize]).filter(|&gid| gid != 0);
        let mut colours = gids.map(|gid| {
            let flipped = |at: u32, bit: u32| if gid >> bit & 1 == 1 { side - 1 - at % side } else { at % side };
            let (u, v) =
                if gid >> 29 & 1 == 1 { (flipped(y, 30), flipped(x, 31)) } else { (flipped(x, 31), flipped(y, 30)) };
            let (id, columns) = ((gid << 4 >> 4) - 1, sheet.width() / side);
            sheet.get(id % columns * side + u, id / columns * side + v)
        });
        colours.find(|&colour| colour != Colour::CLEAR).unwrap_or(Colour::CLEAR)
    })
}

fn packed(gids: &[u32], compression: &str) -> String {
    let bytes: Vec<u8> = gids.iter().flat_map(|gid| gid.to_le_bytes()).collect();
    let (mut zlib, mut gzip) =
        (ZlibEncoder::new(Vec::new(), Default::default()), GzEncoder::new(Vec::new(), Default::default()));
    BASE64_STANDARD.encode(match compression {
        "zlib" => zlib.write_all(&bytes).and_then(|()| zlib.finish()).unwrap(),
        "gzip" => gzip.write_all(&bytes).and_then(|()| gzip.finish()).unwrap(),
        "zstd" => ruzstd::encoding::compress_to_vec(&bytes[..], ruzstd::encoding::CompressionLevel::Fastest),
        _ => bytes,
    })
}

#[test]
fn every_encoding_syntax_and_kind_of_tile_set_gives_the_same_sample() {
    let shell = folder();
    let embedded = |set: &str| set.replace("<tileset ", r#"<tileset firstgid="1" "#);
    let mut maps = vec![plain_map(), map_with(&embedded(SET), csv)];
    maps.push(map_with(EXTERNAL, |gids| {
        format!("<data>{}</data>", gids.iter().map(|gid| format!(r#"<tile gid="{gid}"/>"#)).collect::<String>())
    }));
    for compression in ["", "zlib", "gzip", "zstd"] {
        let data = |gids: &[u32]| {
            format!("<data encoding=\"base64\" compression=\"{compression}\">\n {}\n</data>", packed(gids, compression))
        };
        maps.push(map_with(EXTERNAL, data));
        let layer = |gids: &[u32]| json!({"type": "tilelayer", "width": 4, "height": 3, "encoding": "base64", "compression": compression, "data": packed(gids, compression)});
        maps.push(json!({"orientation": "orthogonal", "tilewidth": 2, "tileheight": 2, "layers": [layer(&GROUND), layer(&TREES)], "tilesets": [{"firstgid": 1, "source": "sets/land.tsj"}]}).to_string());
    }
    shell.write(
        "sets/land.tsj",
        json!({"name": "land", "tilewidth": 2, "tileheight": 2, "image": "../sheet.png"}).to_string(),
    );

    write_drawing(&shell.path("spaced.png"), "kkkkkkk kggk~ak kggk~~k kkkkkkk kktkbbk kkkkbck kkkkkkk");
    let key = drawing("k").get(0, 0).to_string().replace('#', "");
    maps.push(map_with(&format!(r#"<tileset firstgid="1" name="a" tilewidth="2" tileheight="2" margin="1" spacing="1"><image source="spaced.png" trans="{key}"/></tileset>"#), csv));

    write_drawing(&shell.path("tree.png"), "_t __");
    let collection = r#"<tileset firstgid="3" name="trees" tilewidth="2" tileheight="2"><tile id="0"><image source="tree.png"/></tile></tileset>"#;
    let parts = r#"<tileset firstgid="1" name="parts" tilewidth="2" tileheight="2"><tile id="0" x="0" y="0" width="2" height="2"><image source="sheet.png"/></tile><tile id="1" x="2" y="0" width="2" height="2"><image source="sheet.png"/></tile></tileset>"#;
    maps.push(map_with(&format!("{parts}{collection}"), csv));

    let hidden = layer("Rocks", csv(&[4; 12])).replace("<layer", r#"<layer visible="0""#);
    let grouped = format!(
        r#"{}<group name="a"><objectgroup/><group>{}</group></group>{hidden}"#,
        layer("Ground", csv(&GROUND)),
        layer("Trees", csv(&TREES))
    );
    maps.push(map_of(EXTERNAL, &grouped));

    let chunks = |gids: &[u32]| {
        let chunk = |(row, y): (&[u32], i32)| {
            format!(
                r#"<chunk x="-3" y="{y}" width="6" height="1">0,{},{},{},{},0</chunk>"#,
                row[0], row[1], row[2], row[3]
            )
        };
        format!(r#"<data encoding="csv">{}</data>"#, gids.chunks(4).zip(-1..).map(chunk).collect::<String>())
    };
    maps.push(map_with(EXTERNAL, chunks).replace("<map ", r#"<map infinite="1" "#));
    for map in maps {
        assert_eq!(look(source_in(&shell.write("map.any", &map))), drawing(LOOK), "{map}");
    }
}

#[test]
fn flips_and_empty_cells_are_read_and_written_back() {
    let shell = folder();
    let gids: Vec<u32> = (0..8).map(|flags| flags << 29 | 4).chain([0; 4]).collect();
    let source = source_in(&shell.write("map.tmx", map_of(EXTERNAL, &layer("Rocks", csv(&gids)))));
    assert_eq!(look(source.clone()), drawing("bbbbbcbc bcbcbbbb bbbbcbcb cbcbbbbb ________ ________"));
    let document = Document::new(source, Some(Extent::flat(4, 3))).unwrap();
    let output = fill(&document, Limits::default()).unwrap();
    assert_eq!(drawn(&exported(&shell, &output, "out.tmj"), shell.0.path()), render::picture(&output, 1).unwrap());
}

#[test]
fn stacked_layers_stay_together_and_come_apart_on_export() {
    let shell = folder();
    let mut source = source_in(&shell.write("map.tmx", plain_map()));
    assert_eq!(source.learning.pattern_size, 1);
    source.learning.wrap_input = true;
    for pattern_size in [1, 2] {
        source.learning.pattern_size = pattern_size;
        let output = generated(source.clone(), 1);
        let formats::Input::Document(saved) = reopened(&output, "png") else { panic!("no document") };
        assert!(saved == output);
        let map = exported(&shell, &saved, "out.tmj");
        let stacks: BTreeSet<_> = numbers(&map["layers"][0]).into_iter().zip(numbers(&map["layers"][1])).collect();
        assert_eq!(stacks, BTreeSet::from([(1, 0), (1, 3), (2, 0)]));
        assert_eq!(
            (&map["layers"][1]["name"], drawn(&map, shell.0.path())),
            (&json!("Trees"), render::picture(&output, 1).unwrap())
        );
        let properties = json!([{"name": "solid", "type": "bool", "value": true}, {"name": "note", "type": "string", "value": "a <b>"}]);
        assert_eq!(map["tilesets"][0]["tiles"][0]["properties"], properties);

        formats::export(&output, &shell.path("out.tmx"), Export::default()).unwrap();
        let again = source_in(&shell.path("out.tmx"));
        assert_eq!(look(again.clone()), render::picture(&output, 1).unwrap());
        assert_eq!(
            exported(&shell, &generated(again, 1), "again.tmj")["tilesets"][0]["tiles"][0]["properties"],
            properties
        );
    }
}

#[test]
fn the_original_tile_set_is_referred_to_by_a_relative_path_on_request() {
    let shell = folder();
    shell.write("map.tmx", plain_map());
    fs::create_dir(shell.path("levels")).unwrap();
    shell.succeed("generate map.tmx --link-tile-sets --seed 1 -o levels/one.tmx");
    assert!(fs::read_to_string(shell.path("levels/one.tmx")).unwrap().contains(r#"source="../land.tsx""#));
    assert_eq!(
        (shell.path("levels").read_dir().unwrap().count(), look(source_in(&shell.path("levels/one.tmx"))).size()),
        (1, [48, 48])
    );
    let (status, _, message) = shell.run("generate castle --link-tile-sets -o levels/two.tmx");
    assert!(status == 1 && message.contains("no Tiled tile set file"), "{message}");
}

#[test]
fn isometric_maps_stay_so_and_unknown_grids_are_refused() {
    let shell = folder();
    let oriented = |orientation| shell.write("map.tmx", plain_map().replace("orthogonal", orientation));
    assert_eq!(
        exported(&shell, &generated(source_in(&oriented("isometric")), 1), "out.tmj")["orientation"],
        "isometric"
    );
    assert!(refusal(&oriented("triangular")).contains("it is triangular"));
    assert!(refusal(&shell.write("map.tmx", map_with(EXTERNAL, |_| csv(&[9; 12])))).contains("tile 9"));
    assert!(refusal(&shell.write("map.tmx", map_with(EXTERNAL, |_| csv(&[1; 5])))).contains("5 of its 12 cells"));
}

#[test]
fn any_flat_document_is_exported_with_flips_and_linked_objects() {
    let shell = Shell::new();
    for name in ["castle", "tetrominoes", "dungeon-level"] {
        let output = filled(&opened(name), 1);
        let map = exported(&shell, &output, "out.tmj");
        assert_eq!(drawn(&map, shell.0.path()), render::picture(&output, 1).unwrap(), "{name}");
        assert_eq!(numbers(&map["layers"][0]).iter().any(|gid| gid >> 29 != 0), name != "dungeon-level");
        assert_eq!(map["layers"][1]["objects"].as_array().map_or(0, Vec::len), output.objects.placed.len());
        for (own, object) in
            output.objects.placed.iter().zip(map["layers"][1]["objects"].as_array().into_iter().flatten())
        {
            assert_eq!((&object["name"], &object["x"]), (&json!(output.objects.name(own.kind)), &json!(own.at.x)));
            assert_eq!(object["properties"][0]["value"], json!(own.parent.map(|parent| parent + 1)));
        }
    }
}

/// Every tile shows its own colours, in three by three pixels, so that a mismatch shows as a seam.
pub fn wang_set(shell: &Shell, kind: &str, ids: &[[u8; 8]], extra: &str) -> std::path::PathBuf {
    const PLACE: [usize; 9] = [7, 0, 1, 6, 8, 2, 5, 4, 3];
    let sheet = Picture::from_fn(3 * ids.len() as u32, 3, |x, y| {
        Colour::rgb(
            ids[x as usize / 3].get(PLACE[(y * 3 + x % 3) as usize]).map_or((x / 3) as u8, |&colour| colour),
            0,
            0,
        )
    });
    picture::write(&shell.path("wang.png"), &sheet).unwrap();
    let tile = |(id, colours): (usize, &[u8; 8])| {
        format!(r#"<wangtile tileid="{id}" wangid="{}"/>"#, colours.map(|colour| colour.to_string()).join(","))
    };
    let tiles: String = ids.iter().enumerate().map(tile).collect();
    shell.write("wang.tsx", format!(
        r##"<tileset name="w" tilewidth="3" tileheight="3"><image source="wang.png"/>{extra}<wangsets><wangset name="s" type="{kind}">
        <wangcolor name="Grass" color="#00ff00" probability="1"/><wangcolor name="Sea" color="#0000ff" probability="0.5"/>{tiles}</wangset></wangsets></tileset>"##
    ))
}

fn assert_seamless(output: &Document) {
    let picture = render::picture(output, 1).unwrap();
    for (along, seam) in (0..30).flat_map(|along| (3..30).step_by(3).map(move |seam| (along, seam))) {
        assert_eq!(
            [picture.get(seam - 1, along), picture.get(along, seam - 1)],
            [picture.get(seam, along), picture.get(along, seam)]
        );
    }
}

#[test]
fn corner_edge_and_mixed_terrains_are_the_rules_and_the_groups() {
    let shell = Shell::new();
    for (kind, places) in [("corner", 0b1010_1010), ("edge", 0b0101_0101), ("mixed", 0xff)] {
        let ids = (0..=255u8)
            .filter(|bits| bits & !places == 0)
            .map(|bits| std::array::from_fn(|at| (places >> at & 1) + (bits >> at & 1)));
        let source = source_in(&wang_set(&shell, kind, &ids.collect::<Vec<_>>(), ""));
        let output = generated(source, 1);
        assert_seamless(&output);
        assert!(output.tile_counts().iter().filter(|&&count| count > 0).count() > 8, "{kind}");
        let painted = paint(&output, "Sea", &[(5, 5)], Default::default()).whole().unwrap();
        assert_seamless(&painted);
        assert_eq!(name_at(&painted, 5, 5), format!("w-{} 0", (1 << places.count_ones()) - 1));
    }
}

#[test]
fn probabilities_and_allowed_transformations_are_kept() {
    let shell = Shell::new();
    let ids = [[0, 1, 0, 1, 0, 1, 0, 1], [0, 2, 0, 1, 0, 1, 0, 1], [0, 2, 0, 2, 0, 1, 0, 1]];
    for (flags, count) in [("", 3), (r#"hflip="1""#, 5), (r#"hflip="1" vflip="1""#, 7), (r#"rotate="1""#, 9)] {
        let source = source_in(&wang_set(
            &shell,
            "corner",
            &ids,
            &format!(r#"<transformations {flags}/><tile id="1" probability="0.2"/>"#),
        ));
        let weights: Vec<f64> = source.tile_set().unwrap().tiles.iter().map(|tile| tile.weight).collect();
        assert_eq!((weights.len(), weights[0], weights[1], weights[count - 1]), (count, 1.0, 0.1, 0.25), "{flags}");
        let output = generated(source, 2);
        assert_seamless(&output);
        assert_eq!(drawn(&exported(&shell, &output, "out.tmj"), shell.0.path()), render::picture(&output, 1).unwrap());
    }
}
