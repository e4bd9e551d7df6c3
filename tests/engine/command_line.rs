//! The built program, run as a script would run it.

use crate::shell::Shell;
use std::fs;

use std::process::Command;

use serde_json::{Value, json};
use wavesmith::internals::formats::picture;

use crate::support::*;

const CHEQUER: &str = r#"<set><tiles><tile name="a" weight="2"/><tile name="b"/></tiles><neighbors><neighbor left="a" right="b"/></neighbors></set>"#;
#[test]
fn all_formats_hold_the_same_cells_and_an_export_continues_anywhere() {
    let shell = Shell::new();
    let cells = shell.cells("shore.png --size 14x9 --seed 5");
    for name in ["out.png", "out.csv", "out.wavesmith", "large.png --scale 3", "out.gif"] {
        shell.succeed(&format!("generate {} --size 14x9 --seed 5 -o {name}", shell.path("shore.png").display()));
    }
    let colours = |name| {
        picture::read(&shell.path(name))
            .unwrap()
            .resized(14, 9)
            .pixels()
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
    };
    assert_eq!([colours("out.png"), colours("large.png")], [cells.clone(), cells.clone()]);
    assert_eq!(
        fs::read_to_string(shell.path("out.csv")).unwrap(),
        cells.chunks(14).map(|row| row.join(",") + "\n").collect::<String>()
    );

    let gif =
        image::codecs::gif::GifDecoder::new(std::io::Cursor::new(fs::read(shell.path("out.gif")).unwrap())).unwrap();
    let frames = image::AnimationDecoder::into_frames(gif).collect_frames().unwrap();
    assert!(frames.len() > 5 && frames[0].buffer().pixels().all(|pixel| pixel[3] == 0));
    assert_eq!(**frames.last().unwrap().buffer(), picture::read(&shell.path("out.png")).unwrap().bytes());

    let mut json = String::new();
    std::io::Read::read_to_string(
        &mut flate2::read::ZlibDecoder::new(&fs::read(shell.path("out.wavesmith")).unwrap()[11..]),
        &mut json,
    )
    .unwrap();
    assert!(json.contains("\"shore\"") && !json.contains(shell.0.path().file_name().unwrap().to_str().unwrap()));
    fs::remove_file(shell.path("shore.png")).unwrap();
    assert!(["out.png", "large.png", "out.wavesmith"].iter().all(|name| shell.cells(name) == cells));
}

#[test]
fn paint_stays_through_a_reroll_and_overwrites_a_finished_document() {
    let shell = Shell::new();
    shell.succeed(&format!("generate shore.png --size 20 --seed 1 --paint {GRASS}@2,3:4,4 -o a.png"));
    let (first, rerolled) = (shell.cells("a.png"), shell.cells("a.png --reroll --seed 2"));
    assert_ne!(first, rerolled);
    assert!([62, 63, 64, 82, 83, 84].iter().all(|&at| first[at] == GRASS && rerolled[at] == GRASS));
    assert_eq!(shell.cells(&format!("a.png --paint {WATER}@3,3"))[63], WATER);
}

#[test]
fn complete_keeps_opaque_cells_and_gives_the_size() {
    let shell = Shell::new();
    write_drawing(&shell.path("part.png"), "g_____~ _______ _______");
    let cells = shell.cells("shore.png --complete part.png");
    assert_eq!((cells.len(), cells[0].as_str(), cells[6].as_str()), (21, GRASS, WATER));
}

#[test]
fn steering_options_reach_the_output() {
    let shell = Shell::new();
    let has = |options: &str, tile: &str| {
        shell.cells(&format!("shore.png --pattern-size 1 --size 30 --seed 1{options}")).contains(&tile.into())
    };
    write_drawing(&shell.path("more.png"), "~~~ ~a~ ~~~");
    write_drawing(&shell.path("less.png"), "g. gg");
    picture::write(
        &shell.path("black.png"),
        &wavesmith::internals::model::Picture::filled(3, 3, wavesmith::internals::model::Colour::rgb(0, 0, 0)),
    )
    .unwrap();
    assert!(has("", GRASS) && has(" --also more.png", "#c19900"));
    for option in [
        format!("--weight {GRASS}=0"),
        format!("--exclude {GRASS}"),
        format!("--weight-map {GRASS}=black.png"),
        "--avoid less.png".into(),
    ] {
        assert!(!has(&format!(" {option}"), GRASS), "{option}");
    }
    shell.succeed(&format!("generate shore.png --size 8 --exclude {GRASS} --exclude {SAND} -o sea.png"));
    let tiles = |options| {
        serde_json::from_str::<Value>(&shell.succeed(&format!("inspect sea.png --json{options}"))).unwrap()["tiles"]
            .as_array()
            .unwrap()
            .len()
    };
    assert_eq!([tiles(""), tiles(" --as-sample")], [3, 1]);
}

#[test]
fn constraint_options_reach_the_output_and_objects_are_listed() {
    let shell = Shell::new();
    let options = format!(
        "--border {WATER} --tile-count {GRASS}=20..30 --connect {GRASS},{SAND} --mirror x --path {SAND}@2,2:13,2"
    );
    let cells =
        shell.cells(&format!("shore.png --pattern-size 1 --size 16 --seed 1 {options} --longest-run {GRASS}=3"));
    assert!(
        cells.chunks(16).all(|row| row[0] == WATER
            && row.iter().eq(row.iter().rev())
            && !row.windows(4).any(|run| run == [GRASS; 4]))
    );
    assert!((20..=30).contains(&cells.iter().filter(|&name| name == GRASS).count()) && cells[34] == SAND);
    assert_eq!(
        shell
            .cells(&format!(
                "shore.png --pattern-size 1 --size 8 --seed 1 --tile-count {GRASS}=1.. --spacing {GRASS}=8"
            ))
            .iter()
            .filter(|&name| name == GRASS)
            .count(),
        1
    );
    let (status, _, message) = shell.run(&format!("generate shore.png --size 8 --tile-count {GRASS}=65.. -o out.png"));
    assert!(status == 3 && message.contains("constraint Count"), "{message}");

    shell.cells("dungeon-level --seed 1");
    let objects =
        serde_json::from_slice::<Value>(&fs::read(shell.path("cells.json")).unwrap()).unwrap()["objects"].clone();
    assert_eq!(
        [&objects[0]["name"], &objects[0]["parent"], &objects[2]["name"], &objects[2]["parent"]],
        [&json!("Spawn"), &Value::Null, &json!("Key"), &json!(1)]
    );
    assert_eq!(objects[1]["at"].as_array().unwrap().len(), 3);
}

#[test]
fn groups_are_painted_steered_and_listed() {
    let shell = Shell::new();
    let cells = shell
        .cells("countryside --size 16 --seed 1 --paint house@2,2:6,6 --exclude trees --weight lake=0 --border land");
    assert!(["floor", "rug", "table", "wall", "door"].iter().any(|name| cells[4 * 16 + 4].starts_with(name)));
    assert!(cells.iter().all(|name| !["oak", "pine", "water", "shore"].iter().any(|gone| name.starts_with(gone))));
    let listed: Value = serde_json::from_str(&shell.succeed("inspect countryside --json")).unwrap();
    let dense = json!({"name": "dense forest", "tiles": ["grass 0", "oak 0", "pine 0"]});
    assert!(listed["groups"].as_array().unwrap().contains(&dense));
}

#[test]
fn inspect_and_samples_print_what_scripts_expect() {
    let shell = Shell::new();
    shell.write_tile_set(CHEQUER);
    let wanted = json!({"states": 2, "tiles": [{"name": "a 0", "weight": 2.0}, {"name": "b 0", "weight": 1.0}], "groups": [], "warnings": []});
    let printed: Value = serde_json::from_str(&shell.succeed("inspect set.xml --json")).unwrap();
    wanted.as_object().unwrap().iter().for_each(|(field, value)| assert_eq!(printed[field], *value, "{field}"));
    picture::write(&shell.path("large.png"), &drawing(SHORE).resized(30, 30)).unwrap();
    assert_eq!(shell.succeed("inspect large.png").matches("scaled up 3 times").count(), 1);
    let listed = shell.succeed("samples");
    assert!(
        listed
            .lines()
            .map(|line| line.split(' ').next().unwrap())
            .eq(wavesmith::internals::formats::bundled::catalog().iter().map(|entry| &entry.name))
    );
}

#[test]
fn a_batch_carries_on_past_a_failure_and_exits_with_the_highest_status() {
    let shell = Shell::new();
    shell.write_tile_set(CHEQUER);
    let jobs = r#"<samples><overlapping name="gone"/><simpletiled name="set" size="5" periodic="True"/><overlapping name="shore" width="9" height="7"/></samples>"#;
    fs::write(shell.path("jobs.xml"), jobs).unwrap();
    let (status, _, messages) = shell.run("batch jobs.xml -o out --seed 1");
    assert_eq!((status, messages.lines().count()), (3, 2), "{messages}");
    assert_eq!(fs::read_dir(shell.path("out")).unwrap().count(), 2);
    assert_eq!(picture::read(&shell.path("out/003-shore-2.png")).unwrap().size(), [9, 7]);
}

#[test]
fn each_failure_has_one_message_its_status_and_leaves_the_output_alone() {
    let shell = Shell::new();
    fs::write(shell.path("cut.png"), &fs::read(shell.path("shore.png")).unwrap()[..60]).unwrap();
    fs::write(shell.path("words.png"), "no picture").unwrap();
    fs::write(shell.path("out.png"), "precious").unwrap();
    let fails = |arguments: &str, wanted_status, wanted: &str| {
        let (status, _, message) = shell.run(&format!("generate {arguments} --seed 1 -o out.png"));
        assert!(
            status == wanted_status && message.lines().next().unwrap().contains(wanted),
            "{arguments}: {status} {message}"
        );
        assert!(message.lines().count() == 1 || message.contains("--help"), "{message}");
        assert_eq!(fs::read(shell.path("out.png")).unwrap(), b"precious");
    };
    fails("gone.png", 1, "gone.png: there is no such file");
    fails("cut.png", 1, "damaged or cut short");
    fails("words.png", 1, "not a picture");
    fails("shore.png --size 60000", 1, "MB");
    fails("shore.png --size 0", 2, "at least 1");
    fails("shore.png --pattern-size 11 --no-wrap-input", 2, "larger than the sample");
    fails("shore.png --count 2", 2, "{seed}");
    fails("shore.png --paint lava@1,1", 2, "no tile “lava”");
    fails(&format!("shore.png --paint {SAND}@48,0"), 2, "outside");
    fails(&format!("shore.png --pattern-size 1 --paint {GRASS}@1,1 --paint {WATER}@1,2"), 3, "cannot be below");
    fails("islands --size 300 --time-limit 0", 4, "Gave up");
    shell.write_tile_set(CHEQUER);
    fails("set.xml --size 7 --seamless", 3, "seamlessly at 7×7");
    shell.write_tile_set(&CHEQUER.replace("right=\"b\"", "right=\"c\""));
    fails("set.xml", 1, "“c”");
    shell.write_tile_set(&CHEQUER.replace("\"b\"", "\"d\""));
    fails("set.xml", 1, "d.png");
}

#[test]
fn a_tile_set_is_read_in_the_encodings_that_editors_save() {
    let shell = Shell::new();
    shell.write_tile_set(CHEQUER);
    let (wanted, text) =
        (shell.succeed("inspect set.xml"), format!("\u{feff}<?xml version=\"1.0\"?>\r\n<!-- é -->{CHEQUER}"));
    let latin = text.chars().skip(1).map(|c| c as u8).collect();
    for bytes in [text.clone().into_bytes(), text.encode_utf16().flat_map(u16::to_le_bytes).collect(), latin] {
        fs::write(shell.path("set.xml"), bytes).unwrap();
        assert_eq!(shell.succeed("inspect set.xml"), wanted);
    }
}

#[test]
fn models_pieces_and_assemblies_are_generated_and_exported() {
    let shell = Shell::new();
    picture::write(&shell.path("post.vox"), &model(&["ggg ggg ggg", "___ _p_ ___", "___ ___ ___"])).unwrap();
    shell.succeed("generate post.vox --pattern-size 2 --ground --size 9x8x6 --seed 1 -o out.vox");
    assert_eq!(picture::read(&shell.path("out.vox")).unwrap().extent(), [9, 8, 6].into());
    shell.succeed("generate terraces --size 8 --paint dome@4,4,3 --connect walkway,bridge --seed 1 -o town.png");
    shell.succeed("generate town.png --cell-size 2 -o town.glb");
    shell.succeed("generate town.png -o town.json");
    let read = |name| serde_json::from_slice::<Value>(&fs::read(shell.path(name)).unwrap()).unwrap();
    let town = read("town.json");
    assert_eq!(town["tiles"][town["cells"][(3 * 8 + 4) * 8 + 4].as_u64().unwrap() as usize], "dome 0");
    shell.succeed("generate steam-train --seed 1 -o train.json");
    assert_eq!(read("train.json")["components"].as_array().unwrap().len(), 12);
    for (line, status, wanted) in [
        ("generate tetrominoes --size 5 -o a.png", 3, "multiple of 4"),
        ("generate castle --size 4x4x2 -o a.png", 2, "flat"),
        ("generate terraces -o a.tmx", 2, "3D"),
        ("generate steam-train --size 9 -o a.png", 2, "components"),
    ] {
        let (found, _, message) = shell.run(line);
        assert!(found == status && message.contains(wanted), "{line}: {found}, {message}");
    }
}

#[test]
fn completions_are_printed_and_a_missing_display_is_explained() {
    let shell = Shell::new();
    for name in ["bash", "zsh", "fish", "powershell"] {
        assert!(shell.succeed(&format!("completions {name}")).contains("pattern-size"), "{name}");
    }
    if cfg!(all(target_os = "linux", feature = "gui")) {
        let output =
            Command::new(env!("CARGO_BIN_EXE_wavesmith")).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").output();
        let message = String::from_utf8(output.unwrap().stderr).unwrap();
        assert!(message.contains("no display") && message.contains("wavesmith generate"), "{message}");
    }
}
