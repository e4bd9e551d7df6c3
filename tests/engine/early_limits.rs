//! A file that passes a limit is refused before the memory is taken. Each run has too little memory to get further.
#![cfg(target_os = "linux")]

use std::process::Command;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::json;
use wavesmith::internals::formats::{self, picture};

use crate::shell::Shell;
use crate::support::*;
use crate::{safety, tiled};

fn assert_refused(shell: &Shell, name: &str, wanted: &str) {
    let mut command = Command::new("sh");
    command.args(["-c", "ulimit -v 400000; exec \"$0\" inspect \"$1\"", env!("CARGO_BIN_EXE_wavesmith"), name]);
    let output = command.current_dir(shell.0.path()).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && message.contains(wanted), "{name}: {message}");
}

#[test]
fn a_large_map_is_refused_before_its_cells_are_parsed() {
    let shell = tiled::folder();
    let cells = |count: usize| "1,".repeat(count - 1) + "1";
    let xml = |layers: String| format!("<map orientation='orthogonal' tilewidth='2' tileheight='2'>{layers}</map>");
    let layer =
        |side: usize, data: String| format!("<layer name='a > b' width='{side}' height = '{side}'>{data}</layer>");
    let csv = |count| format!("<data encoding='csv'>{}</data>", cells(count));
    let json = |side: usize, data: String| {
        format!(r#"{{"data": {data}, "height": {side}, "type": "tilelayer", "width": {side}}}"#)
    };
    for (name, text) in [
        ("csv.tmx", xml(layer(4096, csv(1 << 24)))),
        ("lying.tmx", xml(layer(2, csv(1 << 24)))),
        ("elements.tmx", xml(layer(2560, format!("<data>{}</data>", "<tile/>".repeat(2560 * 2560))))),
        ("layers.tmx", xml(layer(1024, csv(1 << 20)).repeat(33))),
        ("numbers.tmj", format!(r#"{{"layers": [{}]}}"#, json(4096, format!("[{}]", cells(1 << 24))))),
        ("base64.tmj", format!(r#"{{"layers": [{}]}}"#, json(4608, format!("\"{}\"", "AQAA".repeat(6144 * 4608))))),
    ] {
        let path = shell.write(name, text);
        assert_refused(&shell, name, "The limit is 1048576 cells");
        std::fs::remove_file(path).unwrap();
    }
    let long = std::fs::File::options().write(true).open(shell.write("long.tmx", format!("<map>{:9999}", ""))).unwrap();
    long.set_len(900 << 20).unwrap();
    assert_refused(&shell, "long.tmx", "The limit for text");
}

#[test]
fn pictures_are_measured_together_before_any_is_decoded() {
    let (shell, mut large) = (tiled::folder(), picture::encode(&drawing("a")));
    large[16..24].copy_from_slice(&[0, 0, 64, 0, 0, 0, 32, 0]);
    let sum = crc32fast::hash(&large[12..29]);
    large[29..33].copy_from_slice(&sum.to_be_bytes());
    let names = ["a", "b", "c"];
    let files = names.map(|name| format!("set/{name}.png"));
    files.iter().for_each(|file| drop(shell.write(file, &large)));
    assert_refused(&shell, "set", "together pass the limit");

    let images = String::from_iter((0..3).map(|id| format!("<tile id='{id}'><image source='{}'/></tile>", files[id])));
    let set = format!("<tileset firstgid='1' tilewidth='2' tileheight='2'>{images}</tileset>");
    let layer = "<layer width='3' height='1'><data encoding='csv'>1,2,3</data></layer>";
    let mut document = unpacked(&formats::document::encode(&learnt(SHORE, 2, 4)).unwrap());
    document["sources"][0]["also"] = json!(vec![BASE64_STANDARD.encode(&large); 3]);
    let sources = json!({"a": files[0], "b": files[1], "c": files[2]});
    let contents: [(&str, Vec<u8>); 7] = [
        (
            "cells.tmx",
            tiled::plain_map()
                .replace(r#"tilewidth="2" tileheight="2""#, r#"tilewidth="11000" tileheight="11000""#)
                .into(),
        ),
        (
            "set.xml",
            format!("<set><tiles>{}</tiles></set>", names.map(|name| format!("<tile name='{name}'/>")).concat()).into(),
        ),
        ("set.json", json!({"wavesmith_tile_set": 1, "tiles": [{"name": "a", "pictures": files}]}).to_string().into()),
        ("assembly.json", json!({"wavesmith_assembly": 1, "sources": sources, "components": []}).to_string().into()),
        ("document.wavesmith", safety::packed(&document)),
        ("map.tmx", format!("<map orientation='orthogonal' tilewidth='2' tileheight='2'>{set}{layer}</map>").into()),
        ("set.tsx", set.into()),
    ];
    for (name, bytes) in contents {
        shell.write(name, bytes);
        assert_refused(&shell, name, "together pass the limit");
    }
}
