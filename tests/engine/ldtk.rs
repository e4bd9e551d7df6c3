//! LDtk projects in, and copies of them with new levels out.

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Value, json};
use wavesmith::internals::document::Document;
use wavesmith::internals::formats::{self, Input, picture};
use wavesmith::internals::model::Colour;
use wavesmith::{Canvas, Extent, Pos};

use crate::mine::{self, GRID, read, tile_colour, with};
use crate::shell::Shell;
use crate::support::*;

fn folder_with(project: &Value) -> Shell {
    let shell = Shell::new();
    mine::write(&shell.path("mine.ldtk"), project);
    fs::create_dir(shell.path("out")).unwrap();
    shell
}

fn folder() -> Shell {
    folder_with(&mine::project())
}

fn list(value: &Value) -> &Vec<Value> {
    value.as_array().unwrap()
}

fn numbers(value: &Value) -> Vec<usize> {
    serde_json::from_value(value.clone()).unwrap()
}

fn all_under<'a>(key: &str, value: &'a Value) -> Vec<&'a Value> {
    let inner =
        value.as_array().into_iter().flatten().chain(value.as_object().into_iter().flat_map(|own| own.values()));
    value.get(key).into_iter().chain(inner.flat_map(|own| all_under(key, own))).collect()
}

fn windows(values: &[usize], width: usize) -> BTreeSet<Vec<usize>> {
    let corners = (0..values.len() - 2 * width).filter(|at| at % width + 2 < width);
    corners.map(|at| (0..9).map(|own| values[at + own / 3 * width + own % 3]).collect()).collect()
}

#[test]
fn values_are_tiles_with_their_names_and_colours_and_tile_layers_are_layers() {
    let shell = folder();
    let canvas = Canvas::open(shell.path("mine.ldtk")).unwrap();
    assert_eq!(Vec::from_iter(canvas.layers()), ["Rock", "Decor", "Decor (2)"]);
    assert_eq!(canvas.levels(), ["Upper", "Lower"]);
    let source = source_in(&shell.path("mine.ldtk"));
    let tiles = source
        .tile_set()
        .unwrap()
        .tiles
        .iter()
        .map(|tile| (tile.name.as_str(), tile.pictures[0].get(0, 0).to_string()));
    let expected = [
        ("empty", "#102050"),
        ("wall", "#804020"),
        ("ladder", "#ffcc00"),
        ("Mine-6+Mine-7-x", &tile_colour(7).to_string()),
        ("water", "#0060ff"),
    ];
    assert_eq!(Vec::from_iter(tiles), expected.map(|(name, colour)| (name, colour.to_owned())));
    let document = filled(&Document::new(source, Some(Extent::flat(20, 14))).unwrap(), 1);
    assert!(survives_saving(&document));
}

#[test]
fn a_chosen_level_is_the_only_sample() {
    let shell = folder();
    let names = |options: &str| BTreeSet::from_iter(shell.cells(&format!("mine.ldtk --size 30 --seed 1{options}")));
    assert!(names("").contains("ladder 0"));
    assert_eq!(Vec::from_iter(names(" --level Lower")), ["empty 0", "wall 0"]);
    let (status, _, message) = shell.run("generate mine.ldtk --level Attic -o a.png");
    assert!(status == 2 && message.contains("no level “Attic”. It has “Upper”"), "{message}");
    assert!(shell.run("generate shore.png --level Upper -o a.png").2.contains("Only an LDtk project has levels"));
    shell.succeed("generate mine.ldtk --level Lower -o a.wavesmith");
    shell.succeed("generate a.wavesmith -o a.ldtk");
    assert_eq!(read(&shell.path("a.ldtk"))["levels"][2]["__bgColor"], "#102051");
}

#[test]
fn an_export_keeps_the_project_and_adds_levels_that_its_rules_have_drawn() {
    let (shell, before) = (folder(), mine::project());
    shell.succeed("generate mine.ldtk --size 20x14 --seed 7 --count 3 -o out/new.ldtk");
    shell.succeed("generate mine.ldtk --size 20x14 --seed 8 -o eight.png");
    assert_eq!(read(&shell.path("mine.ldtk")), before);
    let copy = read(&shell.path("out/new.ldtk"));
    let moved: Value = serde_json::from_str(&before.to_string().replace("art/", "../art/")).unwrap();
    let (old, new) = list(&copy["levels"]).split_at(2);
    assert_eq!(copy["defs"], moved["defs"]);
    assert_eq!(all_under("layerInstances", &json!(old)), all_under("layerInstances", &moved));
    assert_eq!(Vec::from_iter(new.iter().map(|level| &level["identifier"])), ["Seed_7", "Seed_8", "Seed_9"]);
    for key in ["uid", "iid"] {
        let all = all_under(key, &copy);
        assert_eq!(BTreeSet::from_iter(all.iter().map(ToString::to_string)).len(), all.len(), "{key}");
    }
    assert!(all_under("uid", &copy).iter().all(|uid| uid.as_i64() < copy["nextUid"].as_i64()));
    let span = |level: &Value| [level["worldX"].as_i64().unwrap(), level["pxWid"].as_i64().unwrap()];
    assert!(list(&copy["levels"]).windows(2).all(|pair| span(&pair[0]).iter().sum::<i64>() < span(&pair[1])[0]));

    let rock = |level: &Value| level["layerInstances"][2].clone();
    let known = old
        .iter()
        .flat_map(|own| windows(&numbers(&rock(own)["intGridCsv"]), rock(own)["__cWid"].as_u64().unwrap() as usize));
    let (known, shown) = (BTreeSet::from_iter(known), picture::read(&shell.path("eight.png")).unwrap());
    for level in new {
        assert_eq!(level["fieldInstances"][0]["__value"], "../art/tiles.png");
        let values = numbers(&rock(level)["intGridCsv"]);
        assert!(values.len() == 280 && values.contains(&1) && windows(&values, 20).is_subset(&known));
        let wanted = |at: usize| match values[at] {
            1 => Some(usize::from(at < 20 || values[at - 20] != 1)),
            value => (value == 2).then_some(2),
        };
        let wanted = BTreeSet::from_iter(
            (0..280).filter_map(|at| Some((vec![at % 20 * GRID, at / 20 * GRID], vec![wanted(at)? * GRID, 0]))),
        );
        let tiles = rock(level)["autoLayerTiles"].take();
        assert_eq!(
            BTreeSet::from_iter(list(&tiles).iter().map(|tile| (numbers(&tile["px"]), numbers(&tile["src"])))),
            wanted
        );
        for (px, src) in wanted.iter().filter(|_| level["identifier"] == "Seed_8") {
            assert_eq!(shown.get(px[0] as u32 + 1, px[1] as u32), tile_colour((src[0] / GRID) as u32));
        }
        for pair in list(&level["layerInstances"][1]["gridTiles"]).chunks(2) {
            assert_eq!(
                json!([pair[0]["t"], pair[1]["t"], pair[1]["f"], pair[0]["px"]]),
                json!([6, 7, 1, pair[1]["px"]])
            );
        }
    }
    assert!(!all_under("t", &new[0]["layerInstances"][1]).is_empty());
    assert_eq!(Canvas::open(shell.path("out/new.ldtk")).unwrap().levels().len(), 5);
}

#[test]
fn entities_come_with_their_fields_and_within_their_limits() {
    let shell = folder();
    shell.succeed("generate mine.ldtk --size 24x15 --seed 1 -o new.ldtk");
    let copy = read(&shell.path("new.ldtk"));
    let (level, listed) = (&copy["levels"][2], list(&copy["toc"][0]["instancesData"]));
    let entities = list(&level["layerInstances"][0]["entityInstances"]);
    // One chest in 180 cells, and the world has its only miner already.
    assert_eq!(Vec::from_iter(entities.iter().map(|own| &own["__identifier"])), ["Chest"; 2]);
    for (chest, line) in entities.iter().zip(listed) {
        let (cell, fields) = (numbers(&chest["__grid"]), &chest["fieldInstances"]);
        assert_eq!(numbers(&chest["px"]), [cell[0] * GRID + 2, cell[1] * GRID + 4]);
        assert_eq!(level["layerInstances"][2]["intGridCsv"][cell[1] * 24 + cell[0]], 0);
        assert_eq!(json!(all_under("__value", fields)), json!([25, ["Sword", "Rope"], "#0A0B0C", null, 1.5]));
        assert_eq!(json!(all_under("params", fields)), json!([[25], ["Sword"], ["Rope"], [0x0a_0b0c]]));
        assert_eq!((&line["iids"]["entityIid"], &line["worldX"]), (&chest["iid"], &chest["__worldX"]));
    }
    assert_eq!(listed.len(), 2);
}

#[test]
fn levels_in_files_and_worlds_of_their_own_stay_so() {
    let mut project = with(mine::project(), json!({"externalLevels": true, "worldLayout": null}));
    let mut levels = std::mem::replace(&mut project["levels"], json!([]));
    let shell = Shell::new();
    for level in levels.as_array_mut().unwrap() {
        let name = format!("mine/{}.ldtkl", level["identifier"].as_str().unwrap());
        shell.write(&name, level.to_string());
        *level = with(level.take(), json!({"layerInstances": null, "externalRelPath": name}));
    }
    project["worlds"] = json!([{"iid": "deep", "worldLayout": "GridVania", "worldGridWidth": 50, "levels": levels}]);
    mine::write(&shell.path("mine.ldtk"), &project);
    shell.succeed("generate mine.ldtk --size 16 --seed 1 -o new.ldtk");
    let copy = read(&shell.path("new.ldtk"));
    let added = &copy["worlds"][0]["levels"][2];
    assert_eq!(
        json!([added["externalRelPath"], added["layerInstances"], added["worldX"]]),
        json!(["new/Seed_1.ldtkl", null, 150])
    );
    assert_eq!(list(&read(&shell.path("new/Seed_1.ldtkl"))["layerInstances"]).len(), 3);
    assert_eq!(copy["toc"][0]["instancesData"][0]["iids"]["worldIid"], "deep");
    assert_eq!(Canvas::open(shell.path("new.ldtk")).unwrap().levels(), ["Upper", "Lower", "Seed_1"]);
    assert!(refusal(&shell.path("new/Upper.ldtkl")).contains("Open the .ldtk file"));
    fs::remove_file(shell.path("mine/Lower.ldtkl")).unwrap();
    assert!(refusal(&shell.path("mine.ldtk")).contains("Lower.ldtkl, but there is no such file"));
}

#[test]
fn naming_the_project_itself_keeps_what_was_added_to_it_meanwhile() {
    let shell = folder();
    shell.succeed("generate mine.ldtk --seed 1 -o work.wavesmith");
    mine::write(&shell.path("mine.ldtk"), &with(mine::project(), json!({"tutorialDesc": "edited"})));
    (0..2).for_each(|_| _ = shell.succeed("generate work.wavesmith --seed 1 -o mine.ldtk"));
    let project = read(&shell.path("mine.ldtk"));
    let names = Vec::from_iter(list(&project["levels"]).iter().map(|level| level["identifier"].as_str().unwrap()));
    assert_eq!(
        (&names[..], &project["tutorialDesc"]),
        (&["Upper", "Lower", "Seed_1", "Seed_1_2"][..], &json!("edited"))
    );
    assert_ne!(project["levels"][2]["iid"], project["levels"][3]["iid"]);
}

#[test]
fn a_saved_document_exports_when_the_project_has_gone() {
    let shell = folder();
    shell.succeed("generate mine.ldtk --seed 1 -o out/work.png");
    let sheet = picture::read(&shell.path("art/tiles.png")).unwrap();
    fs::remove_dir_all(shell.path("art")).unwrap();
    assert!(refusal(&shell.path("mine.ldtk")).contains("tiles.png, but there is no such file"));
    shell.succeed("generate out/work.png -o out/new.ldtk");
    let copy = read(&shell.path("out/new.ldtk"));
    let paths = [all_under("relPath", &copy), all_under("__tilesetRelPath", &copy)].concat();
    assert!(paths.iter().all(|path| path.is_null() || *path == "new-tiles.png"), "{paths:?}");
    assert!(picture::read(&shell.path("out/new-tiles.png")).unwrap() == sheet);
}

#[test]
fn retouching_a_picture_that_rules_draw_is_left_out_with_a_warning() {
    let shell = folder();
    shell.succeed("generate mine.ldtk --seed 1 -o work.png");
    let mut pixels = picture::read(&shell.path("work.png")).unwrap();
    pixels.put(Pos::default(), Colour::rgb(1, 2, 3));
    rewrite_pixels(&shell.path("work.png"), &pixels);
    let opened = formats::open_with_warnings(&shell.path("work.png")).unwrap();
    assert!(
        matches!(opened.input, Input::Document(own) if own.is_complete()) && opened.warnings[0].contains("left out")
    );
}

#[test]
fn other_flat_documents_become_new_projects_that_look_the_same() {
    let shell = Shell::new();
    for input in ["castle", "tetrominoes", "town-map", "dungeon-level", "shore.png"] {
        shell.succeed(&format!("generate {input} --seed 1 --plain -o ours.png"));
        shell.succeed(&format!("generate {input} --seed 1 -o new.ldtk"));
        let (project, ours) = (read(&shell.path("new.ldtk")), picture::read(&shell.path("ours.png")).unwrap());
        let mut theirs = ours.recoloured(|_| Colour::CLEAR);
        for (layer, def) in
            list(&project["levels"][0]["layerInstances"]).iter().zip(list(&project["defs"]["layers"])).rev()
        {
            for (pixel, value) in theirs.pixels_mut().iter_mut().zip(numbers(&layer["intGridCsv"])) {
                *pixel = Colour::named(def["intGridValues"][value - 1]["color"].as_str().unwrap()).unwrap();
            }
            let Some(sheet) = layer["__tilesetRelPath"].as_str() else { continue };
            let (sheet, side) =
                (picture::read(&shell.path(sheet)).unwrap(), layer["__gridSize"].as_u64().unwrap() as u32);
            for tile in list(&layer["gridTiles"]) {
                let (src, px) = (numbers(&tile["src"]), numbers(&tile["px"]));
                let own = sheet.crop(src[0] as u32, src[1] as u32, [side; 2]);
                theirs.overlay_at([px[0] as i64, px[1] as i64], &own, layer["__opacity"].as_f64().unwrap());
            }
        }
        assert!(theirs == ours, "{input}");
        shell.succeed(&format!("generate {input} --seed 1 -o cells.json"));
        let objects = read(&shell.path("cells.json"))["objects"].as_array().map_or(0, Vec::len);
        assert_eq!(all_under("__smartColor", &project).len(), 1 + objects, "{input}");
    }
    assert!(shell.run("generate shore.png --tile-size 2x1 -o new.ldtk").2.contains("cells are square"));
    assert!(shell.run("generate shore.png --size 600 --count 3 -o new.ldtk").2.contains("smaller or fewer"));
}

#[test]
fn a_project_exports_to_tiled_and_pools_with_another() {
    let shell = folder();
    shell.succeed("generate mine.ldtk --seed 1 -o new.tmx");
    assert_eq!(formats::open_with_warnings(&shell.path("new.tmx")).unwrap().warnings, [""; 0]);
    let ladders = mine::level(50, "Shafts", "H.H.H. H.H.H. H.H.H.", json!([]));
    mine::write(&shell.path("more.ldtk"), &with(mine::project(), json!({"levels": [ladders]})));
    let cells = shell.cells("mine.ldtk --level Lower --complete more.ldtk --seed 1");
    assert!(cells.len() == 18 && cells.iter().step_by(2).all(|name| name == "ladder 0"));
    let cells = shell.cells("mine.ldtk --level Lower --also more.ldtk --size 8 --paint ladder@3,3 --seed 1");
    assert_eq!(cells[3], "ladder 0");
}

#[test]
fn faults_are_named_and_layers_on_other_grids_are_left_empty() {
    let changed = |pointer: &str, value: Value| {
        let mut project = mine::project();
        *project.pointer_mut(pointer).unwrap() = value;
        folder_with(&project)
    };
    for (pointer, value, cause) in [
        ("/defs/layers/2/gridSize", json!(0), "the layer “Rock” has a grid of 0 pixels"),
        ("/levels/1/pxWid", json!(4_000_000), "the level “Lower” is 1000000×6 cells"),
        ("/levels/1/pxHei", json!("tall"), "levels[1].pxHei: invalid type"),
        ("/defs/layers/1/gridSize", json!(128), "“Rock” is over 16 times finer"),
        ("/levels", json!([]), "no level has anything"),
        ("/defs/layers/1/tilesetDefUid", json!(99), "of the layer “Decor” in “Upper”"),
    ] {
        let message = refusal(&changed(pointer, value).path("mine.ldtk"));
        assert!(message.contains(cause), "{message}");
    }
    let shell = changed("/defs/layers/1/gridSize", json!(3));
    assert!(
        shell.run("generate mine.ldtk --size 10 -o new.ldtk").2.contains("“Decor” is left empty, since its grid is 3")
    );
    let decor = &read(&shell.path("new.ldtk"))["levels"][2]["layerInstances"][1];
    assert_eq!(json!([decor["__cWid"], decor["gridTiles"]]), json!([14, []]));
}

#[test]
fn tiles_that_large_patterns_would_lose_can_be_painted() {
    let with_rows = |rows: &str| {
        let shell = folder_with(&with(mine::project(), json!({"levels": [mine::level(50, "Hall", rows, json!([]))]})));
        (source_in(&shell.path("mine.ldtk")).learning.pattern_size, shell)
    };
    // No window of 3×3 has these lamps in its lowest row, so nothing could lie above them.
    let rows = "........ .******. ........ ........ ..##.... ..##.... ........ ........";
    let (size, shell) = with_rows(rows);
    assert_eq!(size, 2);
    let cells = shell.cells("mine.ldtk --size 12 --seed 1 --paint Decor/Mine-6@6,6");
    assert!(cells[6 * 12 + 6].starts_with("Mine-6"), "{cells:?}");
    assert_eq!(with_rows(&format!("........ {}", rows.replace(".******.", "..****.."))).0, 3);
}
