//! Limits, damage, names that are not to be trusted, and writes that fail.

use std::fs;
use std::io::Write;
use std::path::Path;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Value, json};
use wavesmith::Extent;
use wavesmith::internals::document::{Document, advice_on_rules};
use wavesmith::internals::formats::{self, Export, Input, picture};
use wavesmith::internals::ops::{Workspace, fill};
use wavesmith::internals::render;

use crate::shell::Shell;
use crate::support::*;
use crate::{aseprite, released, tiled, tiled_flaws, tiled_properties, untidy, vox_scenes};

pub fn packed(json: &Value) -> Vec<u8> {
    let mut packer = flate2::write::ZlibEncoder::new(b"WAVESMITH\0\x01".to_vec(), flate2::Compression::fast());
    packer.write_all(json.to_string().as_bytes()).and_then(|()| packer.finish()).unwrap()
}

/// With a checksum that holds.
fn with_chunk(png: &[u8], name: &[u8], data: &[u8]) -> Vec<u8> {
    let (named, end) = ([name, data].concat(), png.len() - 12);
    [&png[..end], &(data.len() as u32).to_be_bytes(), &named, &crc32fast::hash(&named).to_be_bytes(), &png[end..]]
        .concat()
}

#[test]
fn what_passes_a_limit_is_refused_by_name() {
    let shell = tiled::folder();
    let mut wide = picture::encode(&drawing("a"));
    wide[16..24].copy_from_slice(&[0, 0, 255, 255, 0, 0, 255, 255]);
    let sum = crc32fast::hash(&wide[12..29]);
    wide[29..33].copy_from_slice(&sum.to_be_bytes());
    let mut huge = unpacked(&formats::document::encode(&learnt(SHORE, 2, 4)).unwrap());
    huge["canvas"]["size"] = json!([60_000, 60_000, 1]);
    let far_apart = r#"<map infinite="1" orientation="orthogonal" tilewidth="2" tileheight="2"><layer><data encoding="csv">
        <chunk x="0" y="0" width="1" height="1">1</chunk><chunk x="900000" y="900000" width="1" height="1">1</chunk></data></layer></map>"#;
    for (contents, wanted) in [
        (wide, "too large"),
        (packed(&huge), "the limit is"),
        (tiled::plain_map().replace("\"4\"", "\"4000000\"").into(), "too large"),
        (far_apart.into(), "too large"),
        (format!("<map>{}", "<group a='/>'>".repeat(100_000)).into(), "deep"),
        (
            format!("{{\"layers\": [], \"a\": {}{}}}", "[".repeat(100_000), "]".repeat(100_000)).into(),
            "recursion limit",
        ),
        (br#"<!DOCTYPE a [<!ENTITY b "c">]><set/>"#.into(), "entities"),
    ] {
        let message = refusal(&shell.write("large", contents));
        assert!(message.contains(wanted), "{message}");
    }
    fs::File::create(shell.path("sparse")).unwrap().set_len(2 << 30).unwrap();
    assert!(refusal(&shell.path("sparse")).contains("too large"));
}

#[test]
fn a_document_that_unpacks_past_the_limit_is_refused() {
    // Deflate blocks that end on a byte and refer to nothing before them can be repeated.
    let (mut packer, mut block) =
        (flate2::Compress::new(flate2::Compression::best(), false), Vec::with_capacity(1 << 16));
    packer.compress_vec(&vec![b' '; 1 << 22], &mut block, flate2::FlushCompress::Full).unwrap();
    let bomb = [&b"WAVESMITH\0\x01\x78\x9c"[..], &block.repeat(300)].concat();
    assert!(refusal(&Shell::new().write("bomb.wavesmith", bomb)).contains("unpacks to more than"));
}

#[test]
fn a_damaged_chunk_leaves_a_plain_picture_and_a_newer_document_says_so() {
    let (shell, document) = (Shell::new(), filled(&learnt(SHORE, 2, 12), 1));
    let (plain, mut saved) = (render::picture(&document, 1).unwrap(), formats::document::encode(&document).unwrap());
    let whole = with_chunk(&picture::encode(&plain), b"waVe", &[&saved[..], &[0; 4]].concat());
    let mut flipped = whole.clone();
    flipped[whole.len() - 60] ^= 1;
    for damaged in
        [&flipped[..], &whole[..whole.len() - 60], &with_chunk(&picture::encode(&plain), b"waVe", &saved[..70])]
    {
        let opened = formats::open_with_warnings(&shell.write("a.png", damaged)).unwrap();
        assert!(matches!(&opened.input, Input::Source(source) if **source.sample().unwrap() == plain));
        assert!(opened.warnings[0].contains("plain picture") && shell.run("inspect a.png").2.contains("Warning"));
    }
    let mut beyond = unpacked(&saved);
    beyond["canvas"]["choices"][0][1][0] = json!(999);
    assert!(refusal(&shell.write("a.wavesmith", packed(&beyond))).contains("tile 999 is unknown"));
    saved[HEADER - 1] = 99;
    let in_png = with_chunk(&picture::encode(&plain), b"waVe", &[&saved[..], &[0; 4]].concat());
    for newer in [saved, in_png, untidy::OWN.replace("set\": 1", "set\": 99").into()] {
        assert!(refusal(&shell.write("newer", newer)).contains("newer Wavesmith"));
    }
}

#[test]
fn names_stay_text_wherever_they_are_written() {
    let (shell, name) = (Shell::new(), "=SUM(1,\"2\") <a> & ../../b\n");
    let mut source = opened("pipes").source().clone();
    source
        .tile_set()
        .unwrap()
        .tiles
        .clone()
        .iter()
        .zip(0..)
        .for_each(|(tile, at)| source.rename(&tile.name, &format!("{name}{at}")));
    source.name = "../\"<up>".into();
    let output = fill(&Document::new(source, Some(Extent::flat(1, 1))).unwrap(), Default::default()).unwrap();
    fs::create_dir_all(shell.path("a/b/c")).unwrap();
    let written = |file: &str| {
        formats::export(&output, &shell.path("a/b/c").join(file), Export::default()).unwrap();
        fs::read_to_string(shell.path("a/b/c").join(file)).unwrap()
    };
    assert!(written("out.csv").starts_with("\"'=SUM(1,\"\"2\"\")"));
    assert!(
        serde_json::from_str::<Value>(&written("out.json")).unwrap()["tiles"][0].as_str().unwrap().starts_with(name)
    );
    let xml = written("out.tmx");
    assert!(
        roxmltree::Document::parse(&xml)
            .unwrap()
            .descendants()
            .any(|node| node.attribute("value") == Some(&format!("{name}0")))
    );
    formats::tile_set_json::write(&shell.path("a/b/c/set.json"), output.source()).unwrap();
    shell.write("a/jobs.xml", r#"<samples><overlapping name="../shore" size="8" screenshots="1"/></samples>"#);
    shell.succeed("batch a/jobs.xml -o a/b/c");
    let count = |folder| shell.path(folder).read_dir().unwrap().count();
    assert_eq!([count(""), count("a"), count("a/b")], [2, 2, 1], "something was written outside a/b/c");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_or_is_killed_halfway_leaves_the_old_file_whole() {
    let shell = Shell::new();
    // Past the shell's limit on a file's size, a write fails as on a full disk, or without the trap ends the process.
    for (trap, status) in [("trap '' XFSZ;", Some(1)), ("", None)] {
        for name in ["old.png", "old.tmx"] {
            let (old, script) = (
                shell.write(name, "precious"),
                format!("{trap} ulimit -c 0; ulimit -f 1; exec \"$0\" generate castle -o {name}"),
            );
            let mut command = std::process::Command::new("sh");
            let output = command
                .args(["-c", &script, env!("CARGO_BIN_EXE_wavesmith")])
                .current_dir(shell.0.path())
                .output()
                .unwrap();
            assert_eq!((output.status.code(), fs::read_to_string(old).unwrap().as_str()), (status, "precious"));
        }
    }
}

/// Whatever opens must also be usable. Returns whether it opened.
fn try_out(path: &Path) -> bool {
    let document = match formats::open(path) {
        Ok(Input::Document(document)) => document,
        Ok(Input::Source(source)) => match Document::new(source, Some(Extent::flat(5, 4))) {
            Ok(document) => document,
            Err(_) => return true,
        },
        Err(_) => return false,
    };
    if document.size().volume() < 1 << 14 {
        let mut workspace = Workspace::open(document, []).unwrap();
        let _ = workspace.generate(|run| run.take_steps(30));
        let document = workspace.into_document();
        advice_on_rules(&document);
        for extension in ["json", "tmx", "tmj", "ldtk", "png"] {
            let _ =
                formats::export(&document, &path.with_file_name("out").with_extension(extension), Export::default());
        }
    }
    true
}

const ODD_NUMBERS: [i64; 9] = [0, 1, 2, 9, -1, 255, 65_535, 2_147_483_647, 4_294_967_295];

/// Goes down a random way, and changes what it stops at.
fn mutate(value: &mut Value, random: &mut Pcg32) {
    let count = value.as_array().map(Vec::len).or(value.as_object().map(|fields| fields.len())).unwrap_or(0);
    let at = random.random_range(0..count.max(1));
    match value {
        _ if random.random_ratio(1, 30) => {
            *value = json!([json!([]), json!({}), json!(null), json!([[1]]), json!("a"), json!(0.5)].choose(random))
        }
        Value::Array(items) if count > 0 => match random.random_range(0..10) {
            0 => _ = items.remove(at),
            1 => items.push(items[at].clone()),
            _ => mutate(&mut items[at], random),
        },
        Value::Object(fields) if count > 0 => mutate(fields.values_mut().nth(at).unwrap(), random),
        Value::Bool(on) => *on ^= true,
        Value::String(_) => *value = json!(["", "root", "road", "road 9", "#000000"].choose(random)),
        _ => *value = json!(ODD_NUMBERS.choose(random)),
    }
}

/// Changes a few values or tags. Most changes to a value leave the XML well-formed.
fn mutated_xml(text: &str, random: &mut Pcg32) -> Vec<u8> {
    let mut parts: Vec<String> = text.split_inclusive(['"', ',', '>']).map(String::from).collect();
    for _ in 0..random.random_range(1..3) {
        let (at, other) = (random.random_range(0..parts.len()), parts.choose(random).unwrap().clone());
        let odd = String::from_iter(ODD_NUMBERS.choose(random).unwrap().to_string().chars().chain(parts[at].pop()));
        parts[at] = [other, String::new(), odd.clone(), odd].choose(random).unwrap().clone();
    }
    parts.concat().into()
}

/// `WAVESMITH_MUTATIONS` asks for a longer hunt.
fn hunt(name: &str, path: &Path, mutated: impl Fn(&mut Pcg32) -> Vec<u8>) {
    let rounds = std::env::var("WAVESMITH_MUTATIONS").map_or(200, |rounds| rounds.parse().unwrap());
    let opens = |&seed: &u64| {
        fs::write(path, mutated(&mut Pcg32::seed_from_u64(seed))).unwrap();
        std::panic::catch_unwind(|| try_out(path)).unwrap_or_else(|_| panic!("{name} with the seed {seed}"))
    };
    let opened = (0..rounds).filter(opens).count() as u64;
    assert!(opened > 0 && opened < rounds, "{name}: {opened} opened, so the mutations show little");
}

#[test]
fn no_mutated_document_or_chunk_makes_it_panic() {
    let (shell, png) = (Shell::new(), picture::encode(&drawing(SHORE)));
    for name in released::DOCUMENTS.into_iter().chain(["../v2/ldtk.wavesmith", "../v2/brushes.wavesmith"]) {
        let json = unpacked(&fs::read(released::fixture(name)).unwrap());
        hunt(name, &shell.path("mutant"), |random| {
            let mut json = json.clone();
            (0..random.random_range(1..3)).for_each(|_| mutate(&mut json, random));
            if random.random_bool(0.2) {
                with_chunk(&png, b"waVe", &[packed(&json), vec![0; 4]].concat())
            } else {
                packed(&json)
            }
        });
    }
}

#[test]
fn no_mutated_tile_set_map_or_picture_makes_it_panic() {
    let shell = untidy::folder();
    let wang = tiled::wang_set(
        &shell,
        "mixed",
        &[[1; 8], [1, 2, 2, 2, 1, 1, 0, 1]],
        r#"<transformations rotate="1"/><tile id="1" probability="2"/>"#,
    );
    let texts = [untidy::CLASSIC.into(), tiled::plain_map(), tiled::SET.into(), fs::read_to_string(wang).unwrap()];
    let older = [tiled_flaws::old_terrains(), tiled_flaws::old_wang_ids(), tiled_properties::xml_map(&shell)];
    for text in texts.into_iter().chain(older) {
        hunt(&text, &shell.path("land.xml"), |random| mutated_xml(&text, random));
    }
    shell.write("map.tmx", tiled::plain_map());
    shell.succeed("generate map.tmx --size 3 -o map.tmj");
    let others = [tiled_flaws::old_json().to_string(), tiled_properties::json_map(&shell, Value::from)];
    for text in [untidy::OWN.into(), fs::read_to_string(shell.path("map.tmj")).unwrap()].into_iter().chain(others) {
        hunt(&text, &shell.path("land.json"), |random| {
            let mut json = serde_json::from_str(&text).unwrap();
            (0..random.random_range(1..4)).for_each(|_| mutate(&mut json, random));
            json.to_string().into()
        });
    }
}

#[test]
fn no_mutated_ldtk_project_makes_it_panic() {
    let shell = Shell::new();
    crate::mine::write(&shell.path("mine.ldtk"), &crate::mine::project());
    // An export has every field, and rules have more than the mine's use.
    shell.succeed("generate mine.ldtk --size 6 --seed 1 -o full.ldtk");
    let mut project = crate::mine::read(&shell.path("full.ldtk"));
    let more = json!({
        "tileMode": "Stamp", "tileRectsIds": [[0, 5]], "pivotX": 1, "xOffset": 0, "checker": "Vertical", "flipX": true,
        "tileXOffset": 1, "tileRandomYMin": 0, "tileRandomYMax": 2, "perlinActive": true, "perlinScale": 0.2,
        "perlinOctaves": 2, "perlinSeed": 3, "alpha": 1,
    });
    let rule = project.pointer_mut("/defs/layers/2/autoRuleGroups/0/rules/1").unwrap();
    *rule = crate::mine::with(rule.take(), more);
    let parts = ["", "/defs", "/defs/layers/2", "/defs/layers/2/autoRuleGroups/0/rules/1", "/levels"];
    hunt("LDtk", &shell.path("mutant.ldtk"), |random| {
        let mut json = project.clone();
        for _ in 0..random.random_range(1..4) {
            json.pointer_mut(parts.choose(random).unwrap()).into_iter().for_each(|part| mutate(part, random));
        }
        json.to_string().into()
    });
}

#[test]
fn no_mutated_sprite_or_voxel_model_makes_it_panic() {
    let shell = Shell::new();
    for (name, bytes) in [("vox", vox_scenes::rich_file()), ("aseprite", aseprite::rich_file())] {
        hunt(name, &shell.path("mutant"), |random| {
            let mut bytes = bytes.clone();
            for _ in 0..random.random_range(1..4) {
                let (at, any) = (random.random_range(0..bytes.len().min(700)), random.random());
                bytes[at] = *[0, 1, 2, 3, 8, 16, 128, 255, any].choose(random).unwrap();
            }
            bytes
        });
    }
}
