//! A layered map as brushes: structures, terrains, layers and further maps, judged by the exported numbers.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use wavesmith::{Canvas, Extent, Pos};

use crate::map_numbers::Map;
use crate::shell::Shell;

const LAYERS: [&str; 3] = ["Ground", "Things", "Above"];

fn file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/maps").join(name)
}

fn sample() -> Map {
    Map::of_xml(&file("town.tmx"))
}

fn town(side: u32) -> Canvas {
    let mut canvas = Canvas::open(file("town.tmx")).unwrap();
    canvas.resize(Extent::flat(side, side)).unwrap();
    canvas
}

fn filled(canvas: &mut Canvas) -> Map {
    canvas.fill().unwrap();
    Map::exported(canvas)
}

fn size_of(canvas: &Canvas, name: &str) -> Option<[u32; 2]> {
    canvas.structures().find(|own| own.name == name).map(|own| [own.size.x, own.size.y])
}

/// The gids that a structure puts above the ground, row by row.
fn drawing_of(name: &str) -> Vec<u32> {
    let mut canvas = town(12);
    canvas.paint(name, [Pos::flat(0, 0)]).unwrap();
    let map = Map::exported(&canvas);
    map.cells().flat_map(|(x, y)| map.at(x, y).into_iter().skip(1)).filter(|&gid| gid != 0).collect()
}

/// How many of a structure a map has, going by the rarest of the structure's tiles.
fn count(map: &Map, name: &str) -> usize {
    drawing_of(name).into_iter().map(|gid| map.count(gid)).min().unwrap()
}

fn assert_follows(samples: &[&Map], output: &Map) {
    for layer in LAYERS {
        let known =
            BTreeSet::from_iter(samples.iter().flat_map(|map| map.pairs(layer)).chain([(0, true, 0), (0, false, 0)]));
        assert_eq!(&output.pairs(layer) - &known, BTreeSet::new(), "{layer}");
    }
}

fn written(map: &Map, folder: &Path, name: &str, first_gid: u32) -> PathBuf {
    map.write(&folder.join(name), &file("town.tsx"), first_gid);
    folder.join(name)
}

#[test]
fn a_map_opens_as_a_few_brushes_and_every_structure_can_be_stamped_anywhere() {
    let canvas = town(12);
    assert_eq!(["tree", "house", "house-2"].map(|name| size_of(&canvas, name).unwrap()), [[2, 3], [4, 4], [5, 4]]);
    assert!((6..20).contains(&canvas.structures().count()) && canvas.layers().eq(LAYERS));
    for own in canvas.structures() {
        let mut canvas = town(12);
        canvas.fill().unwrap();
        let far = Pos::flat(12 - own.size.x as i32, 12 - own.size.y as i32);
        canvas.paint(own.name, [Pos::flat(0, 0), far]).unwrap();
        let map = filled(&mut canvas);
        assert!(count(&map, own.name) >= 2 && sample().cuts_in(&map).is_empty(), "{}", own.name);
        let refusal = canvas.paint(own.name, [Pos::flat(11, 11)]).unwrap_err().to_string();
        assert!(refusal.contains(own.name) && refusal.contains("cut it off"), "{refusal}");
    }
}

#[test]
fn outputs_follow_each_layer_and_cut_nothing_at_any_size() {
    let sample = sample();
    assert!(!sample.cuts_in(&sample.cropped([3, 3, 20, 20])).is_empty(), "the check can fail");
    for (side, seed) in [(1, 1), (3, 1), (8, 1), (8, 2), (20, 3), (33, 4)] {
        let mut canvas = town(side);
        canvas.set_seed(seed);
        let map = filled(&mut canvas);
        assert_follows(&[&sample], &map);
        assert_eq!(sample.cuts_in(&map), []);
        assert!(side < 20 || count(&map, "house") + count(&map, "house-2") > 0);
    }
}

#[test]
fn no_small_part_of_a_map_runs_out_of_patterns() {
    let (folder, sample) = (tempfile::tempdir().unwrap(), sample());
    for (left, top) in (0..6).flat_map(|x| (0..5).map(move |y| (x * 7, y * 6))) {
        let mut canvas =
            Canvas::open(written(&sample.cropped([left, top, 5, 4]), folder.path(), "part.tmj", 1)).unwrap();
        canvas.resize(Extent::flat(8, 8)).unwrap();
        assert_eq!(canvas.fill(), Ok(()), "{left},{top}");
    }
}

#[test]
fn a_structure_has_a_weight_a_count_and_an_exclusion() {
    let trees = |steer: fn(&mut Canvas) -> wavesmith::Result<()>| {
        let mut canvas = town(32);
        steer(&mut canvas).unwrap();
        count(&filled(&mut canvas), "tree")
    };
    let usual = trees(|_| Ok(()));
    assert!(usual > 3 && trees(|own| own.set_weight("tree", 4.0)) > usual * 3 / 2);
    assert_eq!(trees(|own| own.set_weight("tree", 0.0).and(own.paint("tree", [Pos::flat(5, 5)]))), 1);
    assert_eq!(trees(|own| own.set_excluded("tree", true)), 0);
    assert_eq!(trees(|own| own.set_count(&["tree"], 2..=2)), 2);
    assert_eq!(trees(|own| own.set_count(&["tree"], 17..=17)), 17);
}

#[test]
fn a_tile_has_one_name_whatever_it_is_a_part_of() {
    let mut canvas = town(16);
    canvas.paint("house", [Pos::flat(4, 5)]).unwrap();
    let roof = canvas.tile_at(Pos::flat(5, 6)).unwrap().to_owned();
    assert!(canvas.tile_names().all(|name| name.ends_with(" 0")) && canvas.tile_names().any(|name| name == roof));
    let mut canvas = town(24);
    canvas.set_excluded(&roof, true).unwrap();
    canvas.fill().unwrap();
    assert!(canvas.size().positions().all(|pos| canvas.tile_at(pos) != Some(&roof)));
}

#[test]
fn a_maps_weights_are_listed_with_two_decimals_at_most() {
    let output = Command::new(env!("CARGO_BIN_EXE_wavesmith")).args(["inspect", "town-map", "--json"]).output();
    let report: serde_json::Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
    let weights = Vec::from_iter(report["tiles"].as_array().unwrap().iter().map(|tile| tile["weight"].to_string()));
    let is_short = |weight: &String| weight.split('.').nth(1).is_none_or(|decimals| decimals.len() <= 2);
    assert!(weights.len() > 50 && weights.iter().all(is_short), "{weights:?}");
}

#[test]
fn the_eraser_takes_a_whole_structure() {
    let mut canvas = town(16);
    canvas.paint("house", [Pos::flat(4, 5)]).unwrap();
    canvas.fill().unwrap();
    canvas.erase([Pos::flat(7, 6)]).unwrap();
    let open = Vec::from_iter(canvas.size().positions().filter(|&pos| canvas.tile_at(pos).is_none()));
    assert_eq!(open, Vec::from_iter((5..9).flat_map(|y| (4..8).map(move |x| Pos::flat(x, y)))));
}

#[test]
fn structures_are_renamed_split_merged_removed_and_made_from_a_region() {
    let mut canvas = town(16);
    canvas.paint("house", [Pos::flat(4, 5)]).unwrap();
    canvas.set_weight("house", 0.0).unwrap();
    assert!(canvas.rename_structure("house", "grass").unwrap_err().to_string().contains("taken"));
    canvas.rename_structure("house", "inn").unwrap();
    assert_eq!((count(&filled(&mut canvas), "house"), size_of(&canvas, "house")), (1, None));

    canvas.split_structure_after_rows("inn", 1).unwrap();
    assert_eq!(["inn", "inn-2"].map(|name| size_of(&canvas, name)), [Some([4, 3]), Some([4, 1])]);
    assert!(canvas.split_structure_after_columns("inn", 4).unwrap_err().to_string().contains("nothing on one side"));
    canvas.merge_structures("inn", "inn-2").unwrap();
    assert_eq!(["inn", "inn-2"].map(|name| size_of(&canvas, name)), [Some([4, 4]), None]);
    canvas.remove_structure("inn").unwrap();
    assert!(canvas.paint("inn", [Pos::flat(0, 0)]).is_err());

    let (sample, house) = (sample(), drawing_of("house"));
    let (x, y) = sample.cells().find(|&(x, y)| sample.at(x, y).contains(&house[0])).unwrap();
    canvas.add_structure("manor", Pos::flat(x, y), Pos::flat(x + 3, y + 3)).unwrap();
    let mut canvas = Canvas::from_bytes(&canvas.to_bytes().unwrap()).unwrap();
    canvas.paint("manor", [Pos::flat(11, 0)]).unwrap();
    assert!(filled(&mut canvas).at(11, 0).contains(&house[0]));
    assert!(canvas.add_structure("nothing", Pos::flat(0, 0), Pos::flat(99, 0)).is_err());
}

#[test]
fn a_stroke_of_terrain_is_its_surface_with_edges_round_it() {
    let sample = sample();
    let ground = sample.layer("Ground");
    let surrounded = |at: &usize| {
        [1, sample.width].iter().all(|by| ground[at - by] == ground[at - 1] && ground[at + by] == ground[at - 1])
    };
    let fills =
        BTreeSet::from_iter((sample.width..ground.len() - sample.width).filter(surrounded).map(|at| ground[at]));
    let mut surfaces = Vec::new();
    for terrain in ["path", "water", "grass"] {
        let mut canvas = town(24);
        canvas.fill().unwrap();
        let stroke = Vec::from_iter((0..18).map(|x| Pos::flat(x, 6)).chain((7..24).map(|y| Pos::flat(17, y))));
        canvas.paint(terrain, stroke.clone()).unwrap();
        canvas.reroll();
        let map = filled(&mut canvas);
        assert!(map.pairs("Ground").is_subset(&sample.pairs("Ground")));
        assert_eq!(sample.cuts_in(&map), []);
        let along = Vec::from_iter(stroke.iter().map(|pos| map.at(pos.x, pos.y)[0]));
        assert!(along.iter().all(|gid| fills.contains(gid)), "{terrain}: {along:?}");
        surfaces.push(BTreeSet::from_iter(along));
    }
    assert!((0..3).all(|at| surfaces[at].is_disjoint(&surfaces[(at + 1) % 3])));
}

#[test]
fn terrains_that_are_painted_together_keep_their_surfaces_unless_they_crowd_each_other() {
    let shell = Shell::new();
    let paint = |more: &str| shell.cells(&format!("town-map --size 20 --seed 1 --paint path@0,4:19,4 --paint {more}"));
    let cells = paint("water@5,12:12,15");
    assert_eq!(BTreeSet::from_iter(&cells[80..100]).len(), 1);
    assert_eq!(paint("water@5,6:12,9").len(), 400);
}

#[test]
fn a_road_reaches_a_stamped_house_and_leaves_it_standing() {
    let mut canvas = town(16);
    canvas.set_weight("house", 0.0).unwrap();
    canvas.paint("house", [Pos::flat(4, 2)]).unwrap();
    canvas.fill().unwrap();
    canvas.paint("path", (6..16).map(|y| Pos::flat(6, y))).unwrap();
    assert_eq!(count(&filled(&mut canvas), "house"), 1);
}

#[test]
fn locked_layers_stay_while_the_others_are_made_anew() {
    for locked in [&LAYERS[..1], &LAYERS[1..]] {
        let mut canvas = town(28);
        let before = filled(&mut canvas);
        locked.iter().for_each(|layer| canvas.set_layer_locked(layer, true).unwrap());
        let mut canvas = Canvas::from_bytes(&canvas.to_bytes().unwrap()).unwrap();
        canvas.set_seed(9);
        canvas.reroll();
        let after = filled(&mut canvas);
        let is_same = |layer: &&str| before.layer(layer) == after.layer(layer);
        assert!(locked.iter().all(is_same) && !LAYERS.iter().all(is_same));
        assert_eq!(sample().cuts_in(&after), []);
    }
    let mut canvas = town(12);
    canvas.paint("grass", canvas.size().positions()).unwrap();
    canvas.fill().unwrap();
    canvas.set_layer_locked("Ground", true).unwrap();
    assert!(canvas.paint("water", [Pos::flat(5, 5)]).unwrap_err().to_string().contains("locked: “Ground”"));
    canvas.set_layer_locked("Ground", false).unwrap();
    canvas.paint("water", [Pos::flat(5, 5)]).unwrap();
    assert!(canvas.set_layer_locked("Sky", true).unwrap_err().to_string().contains("“Things”"));
}

#[test]
fn a_tile_on_one_layer_leaves_the_other_layers_to_the_generator() {
    let ground = sample().layer("Ground").to_vec();
    let grass = *ground.iter().max_by_key(|&gid| ground.iter().filter(|&own| own == gid).count()).unwrap();
    let mut canvas = town(16);
    canvas.paint(&format!("Ground/town-{}", grass - 1), canvas.size().positions()).unwrap();
    let map = filled(&mut Canvas::from_bytes(&canvas.to_bytes().unwrap()).unwrap());
    assert!(map.layer("Ground").iter().all(|&gid| gid == grass) && map.layer("Things").iter().any(|&gid| gid != 0));
}

#[test]
fn maps_pool_what_they_teach_whatever_their_layers_and_gids() {
    let (folder, sample) = (tempfile::tempdir().unwrap(), sample());
    let (west, east) = (sample.cropped([0, 0, 19, 32]), sample.cropped([19, 0, 21, 32]));
    let only_east = &BTreeSet::from_iter(east.layer("Ground")) - &BTreeSet::from_iter(west.layer("Ground"));
    for renames in [false, true] {
        let mut shuffled = east.clone();
        shuffled.layers.reverse();
        shuffled.layers.iter_mut().filter(|_| renames).for_each(|(name, _)| *name = format!("Other {}", name.len()));
        let mut canvas = Canvas::open(written(&west, folder.path(), "west.tmj", 1)).unwrap();
        canvas.add_sample(written(&shuffled, folder.path(), "east.tmj", 700)).unwrap();
        canvas.resize(Extent::flat(36, 36)).unwrap();
        let map = filled(&mut Canvas::from_bytes(&canvas.to_bytes().unwrap()).unwrap());
        assert_eq!(map.layers.len(), 3);
        assert_follows(&[&west, &east], &map);
        assert!(map.layer("Ground").iter().any(|gid| only_east.contains(&gid)));
    }
}

#[test]
fn what_touches_in_a_negative_map_never_does_in_the_output() {
    let (folder, sample, tree) = (tempfile::tempdir().unwrap(), sample(), drawing_of("tree"));
    let mut canvas = town(24);
    for (at, (x, y)) in sample.cells().filter(|&(x, y)| sample.at(x, y).contains(&tree[0])).enumerate() {
        let top = sample.cropped([x as usize, y as usize, 2, 1]);
        canvas.add_negative_sample(written(&top, folder.path(), &format!("{at}.tmj"), 1)).unwrap();
    }
    let map = filled(&mut Canvas::from_bytes(&canvas.to_bytes().unwrap()).unwrap());
    assert!(count(&map, "tree") == 0 && count(&map, "tree-2") > 0);
}

#[test]
fn the_command_line_completes_a_half_drawn_map_or_keeps_some_of_its_layers() {
    let folder = tempfile::tempdir().unwrap();
    let run = |map: &Map, more: &[&str]| {
        let (partial, out) = (written(map, folder.path(), "partial.tmj", 5), folder.path().join("out.tmj"));
        let mut command = Command::new(env!("CARGO_BIN_EXE_wavesmith"));
        command.arg("generate").arg(file("town.tmx")).arg("--complete").arg(partial).args(more).arg("-o").arg(&out);
        let output = command.args(["--seed", "3"]).output().unwrap();
        if output.status.success() { Ok(Map::of_json(&out)) } else { Err(String::from_utf8(output.stderr).unwrap()) }
    };
    // The sides cut houses, and so does the gap.
    let whole = sample().cropped([3, 3, 30, 22]);
    let mut half = whole.clone();
    half.layers.iter_mut().for_each(|(_, gids)| gids[30 * 9..].fill(0));
    let done = run(&half, &[]).unwrap();
    assert_eq!(done.cropped([0, 0, 30, 9]), whole.cropped([0, 0, 30, 9]));
    assert!(!done.layer("Ground").contains(&0) && done != whole);
    assert_follows(&[&sample()], &done);

    let redone = run(&whole, &["--keep-layer", "Ground"]).unwrap();
    assert!(redone.layer("Ground") == whole.layer("Ground") && redone.layer("Things") != whole.layer("Things"));
    let redone = run(&whole, &["--keep-layer", "Things", "--keep-layer", "Above"]).unwrap();
    assert!(redone.layer("Ground") != whole.layer("Ground") && redone.layers[1..] == whole.layers[1..]);
    assert!(run(&whole, &["--keep-layer", "Sky"]).unwrap_err().contains("no tile layer “Sky”"));
}

#[test]
fn a_negative_map_that_leaves_nothing_is_named_as_the_cause() {
    let shell = crate::tiled::folder();
    shell.write("map.tmx", crate::tiled::plain_map());
    let (status, _, message) = shell.run("generate map.tmx --avoid map.tmx --seed 1 -o out.tmx");
    assert!(status == 3 && message.contains("negative samples"), "{message}");
}

#[test]
fn a_flower_at_one_house_does_not_leave_its_twin_to_be_cut() {
    use wavesmith::internals::formats::picture;
    use wavesmith::internals::model::{Colour, Picture};

    // On the sheet, a house of 3×2 tiles has two flowers and the grass in the row after next.
    let sheet = Picture::from_fn(12, 16, |x, y| match (x / 4 + y / 4 * 3, x % 4, y % 4) {
        (id @ 0..6, ..) => Colour::rgb(200, 20 * id as u8, 40),
        (id @ (9 | 10), 0..2, 1..) => Colour::rgb(250, 250, 20 * id as u8),
        (11, ..) => Colour::rgb(40, 160, 60),
        _ => Colour::CLEAR,
    });
    let rows = "................ ................ ..123.....123... ..456a....456b.. ................ ................ \
                ....b......b.... ................ ................";
    let things = rows.chars().filter(|own| *own != ' ').map(|own| own.to_digit(16).unwrap_or(0));
    let layer = |name: &str, data: Vec<u32>| serde_json::json!({"type": "tilelayer", "name": name, "width": 16, "height": 9, "data": data});
    let map = serde_json::json!({
        "orientation": "orthogonal", "tilewidth": 4, "tileheight": 4,
        "tilesets": [{"firstgid": 1, "name": "t", "image": "sheet.png", "tilewidth": 4, "tileheight": 4}],
        "layers": [layer("Ground", vec![12; 16 * 9]), layer("Things", things.collect())],
    });
    let shell = Shell::new();
    picture::write(&shell.path("sheet.png"), &sheet).unwrap();
    shell.write("map.tmj", map.to_string());
    let found: serde_json::Value = serde_json::from_str(&shell.succeed("inspect map.tmj --json")).unwrap();
    assert_eq!(found["structures"][0]["size"], serde_json::json!([3, 2, 1]));
    let mut houses = 0;
    for seed in 0..8 {
        let cells = shell.cells(&format!("map.tmj --size 14 --no-match-sample --seed {seed}"));
        let counts =
            [0, 1, 2, 3, 4, 5].map(|id| cells.iter().filter(|name| name.contains(&format!("+t-{id} "))).count());
        assert_eq!(counts, [counts[0]; 6]);
        houses += counts[0];
    }
    assert!(houses > 0);
}
