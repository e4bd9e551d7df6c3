//! Exported maps, as the programs that games use read them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use wavesmith::internals::formats::picture;

use crate::grids::{self, Grid, scatter};
use crate::shell::Shell;
use crate::support::*;
use crate::tiled::{EXTERNAL, csv, folder, layer, map_of, plain_map};
use crate::{released, tiled_flaws, tiled_grids, tiled_properties};

/// A map from every kind of source, each as `.tmx` and as `.tmj` with the same cells. Most of the inputs leave out
/// whatever the format lets them.
fn exports(shell: &Shell) -> Vec<PathBuf> {
    write_drawing(&shell.path("tree.png"), "_t __");
    let shapes =
        r#"<objectgroup><object><ellipse/></object><object><polygon points="0,0 1,0 1,1"/></object></objectgroup>"#;
    let collection = format!(
        r#"<tileset firstgid="5" tilewidth="2" tileheight="2"><grid orientation="orthogonal"/><tile id="3" class="tree">
        <image source="tree.png"/>{shapes}<animation><frame tileid="3" duration="9"/></animation></tile></tileset>"#
    );
    let trees = layer("Trees", csv(&[0, 8, 0, 0, 0, 0, 0, 8 | 1 << 31, 0, 0, 0, 0]));
    let layers = layer("Ground", csv(&[1; 12])) + &format!(r#"<group name="Upper" offsetx="0">{trees}</group>"#);
    shell.write("collection.tmx", map_of(&(EXTERNAL.to_owned() + &collection), &layers));
    shell.write("plain.tmx", plain_map());
    shell.write("old.json", tiled_flaws::old_json().to_string());
    shell.write("terrains.tsx", tiled_flaws::old_terrains());
    shell.write("wang.tsx", tiled_flaws::old_wang_ids());
    fs::copy(released::fixture("tiled.wavesmith"), shell.path("released.wavesmith")).unwrap();
    fs::create_dir(shell.path("out")).unwrap();
    let own = ["collection.tmx", "plain.tmx", "plain.tmx --link-tile-sets", "old.json", "terrains.tsx", "wang.tsx"];
    let others = ["released.wavesmith", "shore.png", "castle", "tetrominoes", "dungeon-level", "town-map"];
    let export = |(number, input): (usize, String)| {
        for ending in ["tmx", "tmj", "png"] {
            shell.succeed(&format!("generate {input} --seed 1 -o out/{number}.{ending}"));
        }
        shell.path(&format!("out/{number}.tmx"))
    };
    own.map(|input| format!("{input} --size 6"))
        .into_iter()
        .chain(others.map(String::from))
        .enumerate()
        .map(export)
        .collect()
}

/// The gids of each tile layer from the lowest up, and the names of the objects.
#[derive(Debug, Default, PartialEq, serde::Deserialize)]
struct Contents {
    layers: Vec<Vec<u32>>,
    objects: Vec<String>,
}

impl Contents {
    fn of_json(map: &Path) -> Self {
        let mut contents = Self::default();
        contents.add_json(&serde_json::from_slice(&fs::read(map.with_extension("tmj")).unwrap()).unwrap());
        contents
    }

    fn add_json(&mut self, layer: &Value) {
        self.layers.extend(serde_json::from_value::<Vec<u32>>(layer["data"].clone()));
        let objects = layer["objects"].as_array().into_iter().flatten();
        self.objects.extend(objects.map(|object| object["name"].as_str().unwrap().to_owned()));
        layer["layers"].as_array().into_iter().flatten().for_each(|inner| self.add_json(inner));
    }

    fn add_from_crate(&mut self, layer: ::tiled::Layer<'_>, first_gids: &[u32]) {
        match layer.layer_type() {
            ::tiled::LayerType::Tiles(cells) => {
                let gid = |(x, y)| {
                    let tile = cells.get_tile(x as i32, y as i32)?;
                    assert!(tile.get_tile().is_some(), "the set lacks tile {}", tile.id());
                    let flips = [tile.flip_h, tile.flip_v, tile.flip_d]
                        .into_iter()
                        .fold(0, |all, is_on| all << 1 | u32::from(is_on));
                    Some(flips << 29 | (first_gids[tile.tileset_index()] + tile.id()))
                };
                let places =
                    (0..cells.height().unwrap()).flat_map(|y| (0..cells.width().unwrap()).map(move |x| (x, y)));
                self.layers.push(places.map(|place| gid(place).unwrap_or(0)).collect());
            }
            ::tiled::LayerType::Objects(all) => self.objects.extend(all.objects().map(|object| object.name.clone())),
            ::tiled::LayerType::Group(group) => group.layers().for_each(|inner| self.add_from_crate(inner, first_gids)),
            ::tiled::LayerType::Image(_) => {}
        }
    }
}

#[test]
fn the_tiled_crate_reads_every_export() {
    let shell = folder();
    for path in exports(&shell) {
        let map =
            ::tiled::Loader::new().load_tmx_map(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        let json: Value = serde_json::from_slice(&fs::read(path.with_extension("tmj")).unwrap()).unwrap();
        let first_gids = Vec::from_iter(
            json["tilesets"].as_array().unwrap().iter().map(|set| set["firstgid"].as_u64().unwrap() as u32),
        );
        let mut read = Contents::default();
        map.layers().for_each(|layer| read.add_from_crate(layer, &first_gids));
        assert!(!read.layers.is_empty() && read == Contents::of_json(&path), "{}", path.display());
    }
}

#[test]
fn the_tiled_crate_reads_the_same_properties_before_and_after() {
    let shell = folder();
    let own = tiled_properties::PROPERTIES.replace("UP", "").replace(r#"value="7""#, r#"value="0""#);
    shell.write(
        "in.tmx",
        map_of(&(own + EXTERNAL), &layer("Ground", csv(&[1; 12]))).replace("<map", r#"<map version="1.10""#),
    );
    shell.succeed("generate in.tmx --size 2 -o out.tmx");
    let [before, after] =
        ["in.tmx", "out.tmx"].map(|name| ::tiled::Loader::new().load_tmx_map(shell.path(name)).unwrap().properties);
    assert!(before.len() == 14 && before == after, "{before:#?} {after:#?}");
}

fn output_of(command: &mut Command) -> Vec<u8> {
    let output = command.env("QT_QPA_PLATFORM", "offscreen").output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

#[test]
#[ignore = "needs Tiled, and the Python packages of tests/readers/requirements.txt"]
fn tiled_pytiled_parser_and_pytmx_read_every_export() {
    let (shell, script) = (folder(), concat!(env!("CARGO_MANIFEST_DIR"), "/tests/readers/read_map.py"));
    for map in exports(&shell) {
        for (reader, ending) in [("pytiled_parser", "tmx"), ("pytiled_parser", "tmj"), ("pytmx", "tmx")] {
            let read = output_of(Command::new("python3").args([script, reader]).arg(map.with_extension(ending)));
            assert!(
                serde_json::from_slice::<Contents>(&read).unwrap() == Contents::of_json(&map),
                "{reader} on {map:?}"
            );
        }
        // Our picture is of the tiles alone.
        let xml = fs::read_to_string(&map).unwrap();
        let xml = roxmltree::Document::parse(&xml).unwrap();
        let groups = xml.descendants().filter(|node| node.has_tag_name("objectgroup"));
        let names = groups.filter_map(|group| group.attribute("name")).filter(|name| !name.is_empty());
        let hiding = Vec::from_iter(names.flat_map(|name| ["--hide-layer", name]));
        for ending in ["tmx", "tmj"] {
            let mut command = Command::new("tmxrasterizer");
            output_of(command.args(&hiding).arg(map.with_extension(ending)).arg(shell.path("drawn.png")));
            let [theirs, ours] =
                [shell.path("drawn.png"), map.with_extension("png")].map(|path| picture::read(&path).unwrap());
            let is_alike = theirs.pixels().iter().zip(ours.pixels()).all(|(theirs, &ours)| theirs.distance(ours) <= 2);
            assert!(theirs.size() == ours.size() && is_alike, "Tiled on {map:?} as {ending}");
        }
    }
}

/// The share of our picture's pixels that differ from Tiled's by more than `play` in some channel.
fn unlike_tiled(shell: &Shell, map: &str, ours: &str, play: u8) -> f64 {
    output_of(Command::new("tmxrasterizer").arg("--no-smoothing").arg(shell.path(map)).arg(shell.path("drawn.png")));
    let [theirs, ours] = ["drawn.png", ours].map(|name| picture::read(&shell.path(name)).unwrap());
    assert_eq!(theirs.size(), ours.size(), "{map}");
    let unlike = theirs.pixels().iter().zip(ours.pixels()).filter(|(theirs, ours)| theirs.distance(**ours) > play);
    unlike.count() as f64 / ours.pixels().len() as f64
}

/// Our picture of a map is held to Tiled's of that map, and of our export of it.
fn unlike_tiled_on(shell: &Shell, map: &str, play: u8) -> f64 {
    shell.write("map.tmx", map);
    for ending in ["png", "tmx"] {
        shell.succeed(&format!("generate map.tmx --complete map.tmx -o out.{ending}"));
    }
    unlike_tiled(shell, "map.tmx", "out.png", play).max(unlike_tiled(shell, "out.tmx", "out.png", play))
}

#[test]
#[ignore = "needs Tiled"]
fn every_grid_is_drawn_as_tiled_draws_it() {
    let shell = Shell::new();
    for grid in Grid::staggered().chain([Grid::ISOMETRIC, Grid::ORTHOGONAL]) {
        let flips =
            |x, y| if grid.orientation == "hexagonal" { scatter(x, y, 4) << 30 } else { scatter(x, y, 8) << 29 };
        let tall = |x, y| if scatter(x + 7, y, 3) == 0 { (5 + scatter(y, x, 2)) | flips(x, y + 9) } else { 0 };
        let layers = [
            grids::layer(r#"name="ground""#, |x, y| 1 + scatter(x, y, 2)),
            grids::layer(r#"name="hidden" visible="0""#, |_, _| 3),
            grids::layer(r#"name="tall""#, tall),
            r##"<group name="group" offsetx="5" offsety="-9" tintcolor="#ffc080" opacity="0.8">"##.into(),
            grids::layer(r##"name="veil" offsetx="-8" tintcolor="#80ffff""##, |x, y| 4 * u32::from(x / 2 == y / 3)),
            "</group>".into(),
        ];
        let orders: &[_] =
            if grid == Grid::ORTHOGONAL { &["right-down", "right-up", "left-down", "left-up"] } else { &["left-up"] };
        for order in orders {
            let map = grid
                .text(shell.0.path(), &layers.concat())
                .replace("<map ", &format!(r#"<map renderorder="{order}" "#));
            assert_eq!(unlike_tiled_on(&shell, &map, 3), 0.0, "{grid:?} {order}");
        }
    }
}

/// Turning by 60° takes each pixel from one of several that are as near, so neighbouring colours count as the same.
#[test]
#[ignore = "needs Tiled"]
fn hexagons_turn_as_tiled_turns_them() {
    let shell = Shell::new();
    for grid in Grid::staggered().filter(|grid| grid.orientation == "hexagonal") {
        let map = grid.text(shell.0.path(), &grids::layer(r#"name="a""#, |x, y| 1 | scatter(x, y, 16) << 28));
        let unlike = unlike_tiled_on(&shell, &map, 8);
        assert!(unlike < 0.01, "{grid:?}: {unlike}");
    }
    for (name, height, most) in [("regular", 32, 0.06), ("squat", 24, 0.0)] {
        tiled_grids::turned_hexagons(&shell, name, height);
        let unlike = unlike_tiled(&shell, &format!("{name}.tmj"), &format!("{name}.png"), 18);
        assert!(unlike <= most, "{name}: {unlike}");
    }
}

#[test]
#[ignore = "needs the Python packages of tests/readers/requirements.txt, and LDtk's schema in the corpus"]
fn ldtk_projects_are_valid_by_the_schema() {
    let Some(corpus) = std::env::var_os("WAVESMITH_CORPUS") else {
        return println!("There is no corpus to check with");
    };
    let (shell, samples) = (folder(), Path::new(&corpus).join("ldtk"));
    let projects = samples.read_dir().unwrap().map(|entry| entry.unwrap().path().display().to_string());
    let others = ["shore.png", "castle", "dungeon-level", "town-map"].map(String::from);
    let mut command = Command::new("python3");
    command
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/readers/check_schema.py"))
        .arg(samples.join("JSON_SCHEMA.json"));
    for (number, input) in projects.filter(|path| path.ends_with(".ldtk")).chain(others).enumerate() {
        shell.succeed(&format!("generate {input} --seed 1 --count 2 -o {number}.ldtk"));
        command.arg(shell.path(&format!("{number}.ldtk")));
    }
    output_of(&mut command);
}
