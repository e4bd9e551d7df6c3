//! Hexagonal, staggered and isometric maps, in and out. `other_readers.rs` holds their pictures to Tiled's.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use serde_json::{Value, json};
use wavesmith::Pos;
use wavesmith::internals::document::Document;
use wavesmith::internals::formats::{self, Input, picture};
use wavesmith::internals::grid::Bounds;
use wavesmith::internals::model::{Colour, Picture};
use wavesmith::internals::render::{self, Looks, ProjectedScene, Window};

use crate::grids::{Grid, SIDE, hexagons, layer, scatter};
use crate::map_numbers::Map;
use crate::shell::Shell;
use crate::support::*;

fn json_in(shell: &Shell, name: &str) -> Value {
    serde_json::from_slice(&fs::read(shell.path(name)).unwrap()).unwrap()
}

fn generated(map: &std::path::Path) -> Document {
    filled(&Document::new(source_in(map), None).unwrap(), 1)
}

/// Each tile with the way to a neighbour and the tile there.
fn pairs(grid: Grid, cells: impl Iterator<Item = (i32, i32, u32)>) -> BTreeSet<(u32, [i32; 2], u32)> {
    let by_middle = BTreeMap::from_iter(cells.map(|(x, y, gid)| (grid.middle(x, y), gid)));
    let all = by_middle.iter().flat_map(|(&at, &gid)| grid.steps().into_iter().map(move |step| (at, gid, step)));
    all.filter_map(|([x, y], gid, step)| Some((gid, step, *by_middle.get(&[x + step[0], y + step[1]])?))).collect()
}

fn pairs_in(grid: Grid, map: &Map) -> BTreeSet<(u32, [i32; 2], u32)> {
    pairs(grid, map.cells().map(|(x, y)| (x, y, map.at(x, y)[0])))
}

/// Stripes that slant down the screen, which a wrong stagger would break.
fn stripes(grid: Grid, x: i32, y: i32) -> u32 {
    let ([right, down], [across, below]) = (grid.middle(x, y), grid.steps()[0]);
    1 + (right * below - down * across).div_euclid(2 * across * below).rem_euclid(4) as u32
}

#[test]
fn staggered_maps_keep_their_neighbours_and_their_geometry() {
    let shell = Shell::new();
    for grid in Grid::staggered() {
        let sample =
            Map::of_xml(&grid.write(shell.0.path(), "map.tmx", &layer(r#"name="a""#, |x, y| stripes(grid, x, y))));
        shell.succeed("generate map.tmx --size 15x17 --seed 3 -o out.tmj");
        let (map, allowed) = (json_in(&shell, "out.tmj"), pairs_in(grid, &sample));
        assert_eq!(allowed.len(), 4 * grid.steps().len(), "each tile has one neighbour each way");
        assert_eq!(pairs_in(grid, &Map::of_json(&shell.path("out.tmj"))), allowed, "{grid:?}");
        let written = ["orientation", "staggeraxis", "staggerindex", "tilewidth", "tileheight"].map(|key| &map[key]);
        assert_eq!(json!(written), json!([grid.orientation, grid.axis, grid.index, 24, 16]));
        assert_eq!(map["hexsidelength"].as_u64(), (grid.orientation == "hexagonal").then_some(8));
        let output = generated(&shell.path("map.tmx"));
        assert!(survives_saving(&output), "{grid:?}");
    }
}

#[test]
fn an_infinite_map_may_start_on_an_odd_row_or_column() {
    let shell = Shell::new();
    for grid in Grid::staggered() {
        let cells = || (-5..7).flat_map(|y| (-3..9).map(move |x| (x, y, stripes(grid, x, y))));
        let gids = Vec::from_iter(cells().map(|(.., gid)| gid.to_string())).join(",");
        let chunk = format!(
            r#"<layer><data encoding="csv"><chunk x="-3" y="-5" width="12" height="12">{gids}</chunk></data></layer>"#
        );
        shell.write("map.tmx", grid.text(shell.0.path(), &chunk).replace("<map ", r#"<map infinite="1" "#));
        shell.succeed("generate map.tmx --size 10 --seed 1 -o out.tmj");
        assert_eq!(json_in(&shell, "out.tmj")["staggerindex"], grid.index);
        assert_eq!(pairs_in(grid, &Map::of_json(&shell.path("out.tmj"))), pairs(grid, cells()), "{grid:?}");
    }
}

#[test]
fn further_maps_must_have_the_same_grid() {
    let (shell, grid) = (Shell::new(), Grid::POINTY);
    let ground = layer(r#"name="a""#, |x, y| 1 + scatter(x, y, 3));
    grid.write(shell.0.path(), "map.tmx", &ground);
    grid.write(shell.0.path(), "half.tmx", &layer(r#"name="a""#, |x, y| if x < 3 { 1 + scatter(y, x, 3) } else { 0 }));
    shell.succeed("generate map.tmx --also map.tmx --complete half.tmx --seed 1 -o out.tmj");
    let output = Map::of_json(&shell.path("out.tmj"));
    assert!(output.cells().all(|(x, y)| if x < 3 {
        output.at(x, y) == [1 + scatter(y, x, 3)]
    } else {
        output.at(x, y) != [0]
    }));
    for (other, words) in [(Grid { index: "even", ..grid }, "even rows shifted"), (Grid::ISOMETRIC, "is isometric")] {
        other.write(shell.0.path(), "other.tmx", &ground);
        for option in ["--also", "--avoid", "--complete"] {
            let (status, _, message) = shell.run(&format!("generate map.tmx {option} other.tmx -o out.tmj"));
            assert!(status != 0 && message.contains(words) && message.contains("odd rows shifted"), "{message}");
        }
    }
    let (status, _, message) = shell.run("generate map.tmx -o out.ldtk");
    assert!(status != 0 && message.contains("these are hexagons with pointy tops"), "{message}");
    assert!(refusal(&Grid { axis: "z", ..grid }.write(shell.0.path(), "z.tmx", &ground)).contains("the axis “z”"));
}

#[test]
fn objects_are_read_from_their_cells_and_written_to_them() {
    let shell = Shell::new();
    for grid in Grid::staggered().chain([Grid::ISOMETRIC]) {
        // An isometric map measures both ways in tile heights, along its own axes.
        let place = |x: i32, y: i32, [right, down]: [i32; 2]| match grid.orientation {
            "isometric" => [16 * x + 8 + down + right * 2 / 3, 16 * y + 8 + down - right * 2 / 3],
            _ => [grid.middle(x, y)[0] + right, grid.middle(x, y)[1] + down],
        };
        let foot = if grid == Grid::ISOMETRIC { [0, 8] } else { [-12, 8] };
        let ([well_x, well_y], [hut_x, hut_y]) = (place(5, 7, [9, 0]), place(8, 3, foot));
        let objects = format!(
            r#"<objectgroup name="o"><object type="well" x="{well_x}" y="{well_y}"><point/></object>
            <object type="hut" gid="4" x="{hut_x}" y="{hut_y}" width="24" height="16"/></objectgroup>"#
        );
        let ground = layer(r#"name="a""#, |x, y| 1 + u32::from((x, y) == (5, 7)) + 2 * u32::from((x, y) == (8, 3)));
        grid.write(shell.0.path(), "map.tmx", &(ground + &objects));
        shell.succeed("generate map.tmx --complete map.tmx --seed 1 -o out.tmj");
        let written = json_in(&shell, "out.tmj")["layers"][1]["objects"].as_array().unwrap().clone();
        let found = BTreeSet::from_iter(written.iter().map(|own| json!([own["type"], own["x"], own["y"]]).to_string()));
        let wanted = [("well", place(5, 7, [0, 0])), ("hut", [hut_x, hut_y])];
        assert_eq!(found, wanted.map(|(kind, [x, y])| json!([kind, x, y]).to_string()).into(), "{grid:?}");
    }
}

#[test]
fn each_tile_is_drawn_round_the_middle_of_its_cell() {
    let shell = Shell::new();
    for grid in Grid::staggered().chain([Grid::ISOMETRIC]) {
        let gid_at = |x, y| 1 + scatter(x, y, 4);
        grid.write(shell.0.path(), "map.tmx", &layer(r#"name="a""#, gid_at));
        shell.succeed("generate map.tmx --complete map.tmx -o out.png");
        let (drawn, left) =
            (picture::read(&shell.path("out.png")).unwrap(), if grid == Grid::ISOMETRIC { 144 } else { 0 });
        let cells = || (0..SIDE as i32).flat_map(|y| (0..SIDE as i32).map(move |x| (x, y)));
        for (x, y) in cells() {
            let [right, down] = grid.middle(x, y);
            let wanted = Colour::rgb(60 * gid_at(x, y) as u8 - 20, 8 * 12, 8 * 7);
            assert_eq!(drawn.at(Pos::flat(left + right, down - 1)), wanted, "{grid:?} at {x}, {y}");
        }
        let far = |axis: usize| cells().map(|(x, y)| grid.middle(x, y)[axis]).max().unwrap();
        assert_eq!(drawn.size(), [left + far(0) + 12, far(1) + 8].map(|length| length as u32), "{grid:?}");
    }
}

#[test]
fn the_picture_of_such_a_map_reopens_whole_and_is_never_read_as_cells() {
    let shell = Shell::new();
    for grid in [Grid::POINTY, Grid::ISOMETRIC, Grid::ORTHOGONAL] {
        let tall = layer(r#"name="b""#, |x, y| if scatter(y, x, 9) == 0 { 5 } else { 0 });
        let path = grid.write(shell.0.path(), "map.tmx", &(layer(r#"name="a""#, |x, y| 1 + scatter(x, y, 2)) + &tall));
        let (output, png) = (&generated(&path), shell.path("out.png"));
        formats::export(output, &png, Default::default()).unwrap();
        let mut retouched = picture::read(&png).unwrap();
        picture::write(&shell.path("plain.png"), &retouched).unwrap();
        retouched.put(Pos::flat(150, 60), Colour::rgb(1, 2, 3));
        rewrite_pixels(&png, &retouched);
        let opened = formats::open_with_warnings(&png).unwrap();
        assert!(matches!(&opened.input, Input::Document(own) if own == output), "{grid:?}");
        assert!(opened.warnings[0].contains("changes to the picture are left out"));
        let (status, _, message) = shell.run("generate map.tmx --complete plain.png -o again.png");
        assert!(status != 0 && message.contains("cannot be read from a picture"), "{message}");

        // The release exported the tiles' own pictures side by side, and those can still be retouched.
        if grid != Grid::POINTY {
            let mut old = render::voxels(output, render::Layers::Map).unwrap();
            old.paste(Pos::default(), &Picture::plain(output.tiles().block(), Colour::CLEAR));
            rewrite_pixels(&png, &old);
            let Input::Document(own) = formats::open(&png).unwrap() else { panic!("no document") };
            assert_eq!(own.choices().filled() + 1, output.choices().filled(), "{grid:?}");
        }
    }
}

#[test]
fn a_lone_tile_set_of_hexagons_gives_a_hexagonal_map() {
    let shell = Shell::new();
    hexagons(3, false).save(shell.path("hexagons.png")).unwrap();
    shell.write(
        "set.tsx",
        r#"<tileset name="h" tilewidth="28" tileheight="32"><image source="hexagons.png"/></tileset>"#,
    );
    shell.succeed("generate set.tsx --size 6 --seed 1 -o out.tmj");
    let map = json_in(&shell, "out.tmj");
    assert_eq!(json!([map["orientation"], map["staggeraxis"], map["hexsidelength"]]), json!(["hexagonal", "y", 16]));
    assert_eq!(BTreeSet::from_iter(Map::of_json(&shell.path("out.tmj")).layers[0].1.clone()), [1, 2, 3].into());
}

/// A folder of hexagons that turn, stretched to a height, and its output as `NAME.tmj` and `NAME.png`.
pub fn turned_hexagons(shell: &Shell, name: &str, height: u32) -> Map {
    fs::create_dir(shell.path(name)).unwrap();
    for tile in 0..2 {
        let own = image::imageops::crop_imm(&hexagons(2, true), 28 * tile, 0, 28, 32).to_image();
        let stretched = image::imageops::resize(&own, 28, height, image::imageops::FilterType::Nearest);
        stretched.save(shell.path(&format!("{name}/{tile}.png"))).unwrap();
    }
    for ending in ["tmj", "png"] {
        shell.succeed(&format!("generate {name} --size 16 --seed 1 -o {name}.{ending}"));
    }
    Map::of_json(&shell.path(&format!("{name}.tmj")))
}

#[test]
fn only_regular_hexagons_are_turned_by_flags() {
    let shell = Shell::new();
    for (name, height, pictures, turns) in [("regular", 32, 2..=2, vec![0, 1, 2]), ("squat", 24, 6..=24, vec![0])] {
        let gids = turned_hexagons(&shell, name, height).layers.remove(0).1;
        assert!(pictures.contains(&BTreeSet::from_iter(gids.iter().map(|gid| gid << 4)).len()), "{name}");
        assert_eq!(Vec::from_iter(BTreeSet::from_iter(gids.iter().map(|gid| gid >> 28 & 3))), turns, "{name}");
        assert_eq!(json_in(&shell, &format!("{name}.tmj"))["orientation"], "hexagonal");
    }
}

#[test]
fn an_oblique_map_leans() {
    let shell = Shell::new();
    let map = Grid::ORTHOGONAL.text(shell.0.path(), &layer(r#"name="a""#, |_, y| 1 + y as u32 % 2));
    shell.write("map.tmx", map.replace(r#""orthogonal""#, r#""oblique" skewx="-6""#));
    shell.succeed("generate map.tmx --complete map.tmx -o out.png");
    let drawn = picture::read(&shell.path("out.png")).unwrap();
    let starts = [0, 1, 11].map(|row| (0..drawn.width()).find(|&x| drawn.get(x, 16 * row + 8).alpha() > 0));
    assert_eq!((drawn.size(), starts), ([12 * 24 + 12 * 6, 12 * 16], [66, 60, 0].map(Some)));
}

#[test]
fn the_canvas_shows_what_is_exported_and_no_zoom_opens_cracks() {
    let (shell, backdrop) = (Shell::new(), [Colour::rgb(255, 0, 255); 2]);
    for grid in Grid::staggered().chain([Grid::ISOMETRIC]) {
        let output =
            generated(&grid.write(shell.0.path(), "map.tmx", &layer(r#"name="a""#, |x, y| 1 + scatter(x, y, 3))));
        let cells = Bounds::of(output.size());
        let canvas = |step: f64| {
            let (looks, frame) = (Looks::new(output.tiles(), step, None), output.tiles().projection().frame(cells));
            let scene = ProjectedScene { looks: &looks, window: Window::onto(frame, step), cells, backdrop };
            scene.canvas(&output, None, &Default::default(), |_| None)
        };
        assert!(canvas(1.0) == render::picture(&output, 1).unwrap(), "{grid:?}");
        for step in [1.3, 2.0, 2.7, 9.0] {
            assert!(canvas(step).pixels().iter().all(|own| own.0[0] < 230), "{grid:?} at 1:{step}");
        }
    }
}
