//! Files as people really save them. Each gives what the clean file does, or a message that names the cause.

use std::fs;

use wavesmith::internals::formats::{self, picture, template};
use wavesmith::internals::model::Source;

use crate::shell::Shell;
use crate::support::*;
use crate::tiled;

pub const CLASSIC: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<set unique="False">
<tiles>
<tile name="pré" symmetry="X" weight="0.5"/>
<tile name="road" symmetry="I"/>
</tiles>
<neighbors>
<neighbor left="pré" right="road 1"/>
</neighbors>
</set>"#;

pub const OWN: &str = r#"{"wavesmith_tile_set": 1, "solid": false,
"tiles": [{"name": "pré", "pictures": ["land/pré.png"], "weight": 0.5},
{"name": "road", "pictures": ["land/road.png"], "symmetry": "I", "edges": {"left": "a>"}}],
"groups": [{"name": "all", "members": [["road", 2]]}],
"rules": [{"across": ["pré", "road 1"]}]}"#;

pub fn folder() -> Shell {
    let shell = tiled::folder();
    shell.write("land/pré.png", picture::encode(&drawing("gg gg")));
    shell.write("land/road.png", picture::encode(&drawing("aa bb")));
    shell
}

fn saved_in_every_way(text: &str) -> Vec<Vec<u8>> {
    let wide = |mark: &str, word: fn(u16) -> [u8; 2]| {
        format!("{mark}{}", text.replace("UTF-8", "UTF-16")).encode_utf16().flat_map(word).collect()
    };
    vec![
        format!("\u{feff}{text}").into(),
        wide("\u{feff}", u16::to_le_bytes),
        wide("\u{feff}", u16::to_be_bytes),
        wide("", u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(&text.replace("UTF-8", "ISO-8859-1")).0.into(),
        text.replace('\n', "\r\n").into(),
        format!("\n  {text}\n\n").into(),
    ]
}

fn assert_all_alike(shell: &Shell, name: &str, clean: &str, typed: &[(&str, &str)]) {
    let expected = source_in(&shell.write(name, clean));
    let retyped =
        typed.iter().map(|(from, to)| Some(clean.replace(from, to)).filter(|text| text != clean).unwrap().into_bytes());
    for bytes in saved_in_every_way(clean).into_iter().chain(retyped) {
        assert!(source_in(&shell.write(name, &bytes)) == expected, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn a_classic_tile_set_is_read_however_it_was_saved_or_typed() {
    let shell = folder();
    let typed = [
        ("False", "false"),
        ("False", " FALSE "),
        ("0.5", "0,5"),
        ("\"road\"", "\" road \""),
        ("road 1", "road  1"),
        ("\"I\"", "\"i\""),
        ("<tiles>", "<tiles><!-- <tile name=\"x\"/> -->"),
    ];
    assert_all_alike(&shell, "land.xml", CLASSIC, &typed);
    assert!(refusal(&shell.write("land.xml", CLASSIC.replace("0.5", "1,500"))).contains("thousands separator"));
    shell.write("land/трава.png", picture::encode(&drawing("gg gg")));
    let cyrillic = CLASSIC.replace("pré", "трава").replace("UTF-8", "windows-1251");
    let read = source_in(&shell.write("land.xml", encoding_rs::WINDOWS_1251.encode(&cyrillic).0));
    assert_eq!(read.tile_set().unwrap().tiles[0].name, "трава");
}

#[test]
fn a_json_tile_set_is_read_however_it_was_saved_or_typed() {
    let shell = folder();
    let typed = [
        ("false", "False"),
        (": 1,", ": 1.0,"),
        ("0.5", "\"0,5\""),
        ("\"road\",", "\" road \","),
        ("land/", "land\\\\"),
        ("land/road.png", "LAND/Road.PNG"),
        ("}]}", "},] /* end */ }"),
        ("pré.png", "pre\u{301}.png"),
    ];
    assert_all_alike(&shell, "land.json", OWN, &typed);
    assert!(refusal(&shell.write("land.json", OWN.replace("0.5", "0,5"))).contains("decimal point"));
    let guessed =
        formats::open_with_warnings(&shell.write("land.json", encoding_rs::WINDOWS_1252.encode(OWN).0)).unwrap();
    assert!(guessed.warnings[0].contains("line 2 is not UTF-8"));
}

#[test]
fn a_tiled_map_is_read_however_it_was_saved_or_typed() {
    let typed = [("land.tsx", ".\\land\\..\\LAND.TSX"), ("\"2\"", "\" 2 \""), ("1,\n2,\n2", "1,<!-- sea -->2,2")];
    assert_all_alike(&folder(), "map.tmx", &tiled::plain_map(), &typed);
}

#[test]
fn a_classic_set_opens_as_data_xml_or_by_its_folder_under_any_name() {
    let shell = folder();
    let expected = source_in(&shell.write("land.xml", CLASSIC));
    assert!(source_in(&shell.path("land")) == expected);
    let name = "mes tuiles é 地図";
    fs::rename(shell.path("land"), shell.path(name)).unwrap();
    fs::rename(shell.path(name).join("road.png"), shell.path(name).join("Road.PNG")).unwrap();
    let expected = Source { name: name.into(), ..expected };
    assert!(
        source_in(&shell.write(&format!("{name}/data.xml"), CLASSIC)) == expected
            && source_in(&shell.path(name)) == expected
    );
    shell.write(&format!("{name}/ROAD.png"), "another");
    // Only a system that tells capitals apart can have both.
    if shell.path(name).read_dir().unwrap().count() == 4 {
        assert!(refusal(&shell.path(name)).contains("differ only in letter case"));
    }
}

#[test]
fn a_template_in_an_undeclared_encoding_is_refused_and_not_misnamed() {
    let lake = fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/templates/castle/lake.wavetemplate")).unwrap();
    let mut record: serde_json::Value = serde_json::from_str(&lake).unwrap();
    record["name"] = "étang".into();
    let (shell, text) = (folder(), record.to_string());
    assert_eq!(template::read(&shell.write("a.wavetemplate", &text)).unwrap().name, "étang");
    let legacy = shell.write("a.wavetemplate", encoding_rs::WINDOWS_1252.encode(&text).0);
    assert!(template::read(&legacy).unwrap_err().to_string().contains("line 1 is not UTF-8"));
}
