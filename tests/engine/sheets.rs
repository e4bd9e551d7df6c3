//! Sprite sheets: telling them from other pictures, matching their edges, terrains, and exports that use them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use wavesmith::internals::document::{Document, Limits};
use wavesmith::internals::formats::{self, bundled, picture, tile_set_json};
use wavesmith::internals::grid::{Direction, Orientation};
use wavesmith::internals::model::advice::{Fix, on_model, on_source, unusable_tiles};
use wavesmith::internals::model::analysis::sprite_sheet::sheet_layout;
use wavesmith::internals::model::{Atlas, Colour, Model, Picture, Source, Spot, TerrainLayout};
use wavesmith::internals::solver::State;
use wavesmith::internals::{ops, render};
use wavesmith::{Extent, Pos};

use crate::orchard;
use crate::shell::Shell;
use crate::support::*;

const ATLAS: Atlas = Atlas { tile_size: [16, 16], margin: 1, spacing: 1 };

/// The tiles that lead from one ground to another.
const BORDERS: [u32; 24] = [0, 1, 2, 3, 4, 8, 10, 11, 12, 16, 17, 18, 24, 25, 26, 27, 28, 32, 34, 35, 36, 40, 41, 42];

fn cut(sheet: Picture, atlas: Atlas) -> Source {
    Source::of_sheet("orchard".into(), sheet.into(), atlas).unwrap()
}

fn cut_orchard() -> Source {
    cut(orchard::sheet(), ATLAS)
}

fn filled(source: Source) -> Document {
    ops::fill(&Document::new(source, None).unwrap(), Limits::default()).unwrap()
}

/// The orchard's tiles laid out anew. `gap` gives the pixels between them, from the nearest pixel of a tile.
fn laid_out(atlas: Atlas, gap: impl Fn(Colour) -> Colour) -> Picture {
    let (sheet, step) = (orchard::sheet(), 16 + atlas.spacing);
    let length = |tiles: u32| 2 * atlas.margin + tiles * step - atlas.spacing;
    let find = |at: u32, tiles: i32| {
        let from_first = at as i32 - atlas.margin as i32;
        let tile = ((from_first + atlas.spacing as i32 / 2) / step as i32).clamp(0, tiles - 1);
        let within = from_first - tile * step as i32;
        ((1 + 17 * tile + within.clamp(0, 15)) as u32, (0..16).contains(&within))
    };
    Picture::from_fn(length(8), length(6), |x, y| {
        let ((x, is_in_column), (y, is_in_row)) = (find(x, 8), find(y, 6));
        if is_in_column && is_in_row { sheet.get(x, y) } else { gap(sheet.get(x, y)) }
    })
}

#[test]
fn a_sheet_is_recognised_with_any_kind_of_gap() {
    type Gap = fn(Colour) -> Colour;
    let gaps: [(u32, u32, Gap); 5] = [
        (0, 0, |own| own),
        (1, 1, |_| Colour::CLEAR),
        (0, 2, |_| Colour::rgb(255, 0, 255)),
        (4, 3, |_| Colour::rgb(0, 0, 0)),
        (1, 2, |own| own),
    ];
    for (margin, spacing, gap) in gaps {
        let atlas = Atlas { tile_size: [16, 16], margin, spacing };
        let sheet = laid_out(atlas, gap);
        assert_eq!(sheet_layout(&sheet), Some(atlas));
        let enlarged = Atlas { tile_size: [48, 48], margin: 3 * margin, spacing: 3 * spacing };
        assert_eq!(sheet_layout(&sheet.resized(3 * sheet.width(), 3 * sheet.height())), Some(enlarged));
        let advice = on_source(&Source::of_sample("sheet", sheet));
        assert_eq!(Vec::from_iter(advice.into_iter().map(|own| own.fix)), [Some(Fix::CutSheet(atlas))]);
    }
}

#[test]
fn samples_outputs_and_screenshots_are_no_sheets() {
    for entry in bundled::catalog() {
        let mut document = entry.document().unwrap();
        if document.source().sample().is_some_and(|sample| !sample.has_levels()) {
            document = Document::new(document.source().clone(), Some(Extent::flat(64, 64))).unwrap();
            let output = render::picture(&ops::fill(&document, Limits::default()).unwrap(), 1).unwrap();
            assert_eq!(sheet_layout(&output), None, "an output of {}", entry.name);
        }
        assert_eq!(document.source().sample().and_then(|sample| sheet_layout(sample)), None, "{}", entry.name);
    }
    assert_eq!(sheet_layout(&render::picture(&filled(cut_orchard()), 1).unwrap()), None);
}

/// Whether the rules allow each two of the orchard's tiles, and whether their corners say that they should.
fn wrong_pairs(source: Source) -> Vec<(usize, Direction, usize)> {
    let model = Model::compile(source).unwrap();
    let state = |number| State(model.tiles.named(&format!("orchard-{number} 0")).unwrap().tile().unwrap().0);
    let numbers = || (0..48).filter(|&number| orchard::corners(number).is_some());
    let pairs =
        numbers().flat_map(|a| numbers().flat_map(move |b| [Direction::East, Direction::South].map(|way| (a, way, b))));
    pairs.filter(|&(a, way, b)| model.rules.allows(state(a), way, state(b)) != orchard::fit(a, way, b)).collect()
}

#[test]
fn textured_edges_are_matched_and_tiles_stay_upright() {
    assert_eq!(wrong_pairs(cut_orchard()), []);
    let output = filled(cut_orchard());
    assert_eq!(output.tiles().count(), 41);
    orchard::assert_whole(&output);

    let mut by_pixels = cut_orchard();
    by_pixels.tile_set_mut().unwrap().label_edges_by_pixels();
    assert!(wrong_pairs(by_pixels).len() > 500, "the sheet must be too textured to match pixel for pixel");
}

#[test]
fn the_sheets_layout_joins_tiles_whose_rims_are_lit_from_one_side() {
    let plain = orchard::sheet();
    let lit = Picture::from_fn(plain.width(), plain.height(), |x, y| {
        let light = |at: u32| match at % 17 {
            1..=4 => 1.3,
            13..=16 => 0.6,
            _ => 1.0,
        };
        plain.get(x, y).lit(light(x) * light(y))
    });
    let mut shuffled = cut(lit.clone(), ATLAS);
    let set = shuffled.tile_set_mut().unwrap();
    set.sheets.clear();
    set.label_edges_by_look();
    let (with_layout, without) = (wrong_pairs(cut(lit, ATLAS)).len(), wrong_pairs(shuffled).len());
    assert!(4 * with_layout < without, "{with_layout} wrong pairs with the layout, and {without} without");
}

#[test]
fn turned_tiles_keep_their_edges_and_terrains() {
    for has_terrains in [false, true] {
        let mut source = if has_terrains { painted_by_corners() } else { cut_orchard() };
        source.set_turning(&source.tile_set().unwrap().names().cloned().collect(), true);
        let model = Model::compile(source).unwrap();
        let tile = |number: u32| model.tiles.named(&format!("orchard-{number} 0")).unwrap().tile().unwrap();
        // The pond's left shore, turned a quarter clockwise, is a top shore.
        let turned = model.tiles.reoriented(tile(8), Orientation::TURN_CLOCKWISE).unwrap();
        let follows = |number| model.rules.allows(State(tile(number).0), Direction::East, State(turned.0));
        assert_eq!([0, 1, 17, 25].map(follows), [true, true, false, false]);
    }
}

/// The orchard with every corner painted, and no labels.
fn painted_by_corners() -> Source {
    let (mut source, mut marks) = (cut_orchard(), Vec::new());
    source.tile_set_mut().unwrap().tiles.iter_mut().for_each(|tile| tile.edges = Default::default());
    for (number, corners) in (0..48).filter_map(|number| Some((number, orchard::corners(number)?))) {
        for (spot, terrain) in ["top left", "top right", "bottom left", "bottom right"].into_iter().zip(corners) {
            marks.push(((format!("orchard-{number}"), Spot::named(spot).unwrap()), Some(terrain.to_string())));
        }
    }
    source.paint_terrains(&marks);
    source
}

fn members(source: &Source, group: &str) -> Vec<String> {
    let group = source.groups.iter().find(|own| own.name == group).unwrap();
    group.members.iter().map(|(name, _)| name.replace("orchard-", "")).collect()
}

#[test]
fn terrains_alone_give_the_rules_and_the_groups() {
    let mut source = painted_by_corners();
    assert_eq!(wrong_pairs(source.clone()), []);
    assert_eq!(members(&source, "w"), ["9", "19", "20", "23"]);
    source.rename("w", "water");
    source.paint_terrains(&[(("orchard-19".into(), Spot::named("top left").unwrap()), Some("g".into()))]);
    assert_eq!(members(&source, "water"), ["9", "20", "23"]);
    source.remove("water");
    assert_eq!(source.tile_set().unwrap().terrains.on("orchard-9"), [None; 8]);
}

#[test]
fn terrains_overrule_labels_only_where_they_are_painted() {
    let mut source = cut_orchard();
    let all_round = |tile: &str, terrain: &str| {
        Vec::from_iter(
            Spot::all().filter(|spot| spot.is_corner()).map(|spot| ((tile.into(), spot), Some(terrain.into()))),
        )
    };
    source.paint_terrains(&all_round("orchard-5", "lawn"));
    assert_eq!(wrong_pairs(source.clone()), []);
    source.paint_terrains(&all_round("orchard-6", "meadow"));
    assert_eq!(BTreeSet::from_iter(wrong_pairs(source).into_iter().map(|(a, _, b)| (a, b))), [(5, 6), (6, 5)].into());
}

/// A sheet of 3×3 tiles for a layout, each with a colour of its own in the middle, and white where the terrain is.
fn drawn_for(layout: TerrainLayout) -> Picture {
    let mut sheet = Picture::filled(3 * layout.extent().x, 3 * layout.extent().y, Colour::rgb(0, 0, 0));
    for (place, spot, is_inside) in layout.spots() {
        let middle = place * 3 + Pos::flat(1, 1);
        sheet.put(middle, Colour::rgb(20 * place.x as u8, 30 * place.y as u8, 200));
        if is_inside {
            sheet.put(middle + spot.offset(), Colour::rgb(255, 255, 255));
        }
    }
    sheet
}

#[test]
fn each_preset_gives_maps_whose_tiles_join() {
    for layout in TerrainLayout::ALL {
        let mut source = cut(drawn_for(layout), Atlas::tight([3, 3]));
        let set = source.tile_set_mut().unwrap();
        set.tiles.iter_mut().for_each(|tile| (tile.edges, tile.weight) = (Default::default(), 1.0));
        let marks = ops::terrains::layout_marks(&set.sheets[0], Pos::default(), layout, [Some("wall"), Some("floor")]);
        source.add_terrain("floor", None);
        source.paint_terrains(&marks);
        if layout == TerrainLayout::Edges16 {
            assert_eq!((members(&source, "wall").len(), members(&source, "floor").len()), (15, 1));
        }
        let map = render::picture(&filled(source), 1).unwrap();
        let seams = (3..map.width()).step_by(3).flat_map(|seam| (0..map.height()).map(move |along| (seam, along)));
        assert!(seams.clone().all(|(seam, along)| map.get(seam - 1, along) == map.get(seam, along)), "{layout:?}");
        assert!(seams.clone().all(|(seam, along)| map.get(along, seam - 1) == map.get(along, seam)), "{layout:?}");
        assert!(map.pixels().contains(&Colour::rgb(255, 255, 255)));
    }
}

#[test]
fn tiles_that_cannot_appear_and_floors_that_never_meet_are_named() {
    let without = |numbers: &[u32]| {
        let mut source = cut_orchard();
        numbers.iter().for_each(|number| source.remove(&format!("orchard-{number}")));
        source
    };
    // With no tile to go under the pond's top shore, nothing can follow that shore either.
    let model = Model::compile(without(&[3, 4, 8, 9, 10, 11, 12, 16, 17, 18, 19, 20, 23])).unwrap();
    let names = unusable_tiles(&model).view().iter().map(|state| state.0).collect::<Vec<_>>();
    assert_eq!(names, [0, 1, 2]);

    let apart = without(&BORDERS);
    let advice = |source: &Source| on_model(&Model::compile(source.clone()).unwrap(), &BTreeSet::new());
    assert_eq!(advice(&apart)[0].fix, Some(Fix::JoinFloors));
    assert_eq!(advice(&Fix::JoinFloors.apply(&apart)), []);
    assert_eq!(advice(&cut_orchard()), []);
}

#[test]
fn a_sheet_of_floors_alone_gives_patches_of_each() {
    let whole = orchard::sheet();
    let is_border = |x: u32, y: u32| BORDERS.contains(&(y / 17 * 8 + x / 17));
    let floors = Picture::from_fn(137, 103, |x, y| if is_border(x, y) { Colour::CLEAR } else { whole.get(x, y) });
    let source = cut(floors, ATLAS);
    assert_eq!(source.groups.len(), 3);
    let output = filled(source);
    let ground = |pos: Pos| orchard::corners(orchard::number_at(&output, pos)).unwrap()[0];
    let cells = || Extent::flat(23, 24).positions();
    assert!(['g', 'w', 'y'].into_iter().all(|own| cells().filter(|&pos| ground(pos) == own).count() > 40));
    // Without patches, three floors that all may meet would change at two steps in three.
    assert!(cells().filter(|&pos| ground(pos) != ground(pos + Pos::flat(1, 0))).count() < cells().count() / 5);
}

#[test]
fn patches_follow_the_groups_weights_and_their_size() {
    let with = |patches: u32, seamless: bool, water: f64| {
        let mut document = Document::new(painted_by_corners(), Some(Extent::flat(64, 64))).unwrap();
        (document.settings.patches, document.settings.seamless) = (patches, seamless);
        for (group, weight) in [("g", 1.0), ("w", water), ("y", 1.0)] {
            document.steering_mut().edges.insert(("root".into(), group.into()), weight);
        }
        let output = ops::fill(&document, Limits::default()).unwrap();
        orchard::assert_whole(&output);
        assert!(formats::document::decode(&formats::document::encode(&output).unwrap()).unwrap() == output);
        let corners = Vec::from_iter(
            output.size().positions().map(|pos| orchard::corners(orchard::number_at(&output, pos)).unwrap()),
        );
        let share =
            |holds: &dyn Fn(&[char; 4]) -> bool| corners.iter().filter(|own| holds(own)).count() as f64 / 4096.0;
        (share(&|own| own[0] == 'w'), share(&|own| own.iter().any(|corner| *corner != own[0])))
    };
    let [(_, speckle), (even, small), (_, large), (wet, _)] =
        [with(0, false, 1.0), with(10, false, 1.0), with(24, true, 1.0), with(10, false, 8.0)];
    assert!(speckle > 2.0 * small && small > 1.4 * large, "shares of borders: {speckle}, {small}, {large}");
    assert!((0.23..0.43).contains(&even) && (0.7..0.9).contains(&wet), "shares of water: {even}, {wet}");
}

fn json_in(path: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

#[test]
fn an_exported_map_uses_the_sheet_as_it_is_and_takes_the_terrains_along() {
    let (shell, output) = (Shell::new(), filled(painted_by_corners()));
    formats::export(&output, &shell.path("map.tmj"), Default::default()).unwrap();
    let map = json_in(&shell.path("map.tmj"));
    let [set] = &map["tilesets"].as_array().unwrap()[..] else { panic!("there must be one tile set") };
    assert_eq!(
        ["margin", "spacing", "columns", "tilecount"].map(|key| &set[key]),
        [&json!(1), &json!(1), &json!(8), &json!(48)]
    );
    assert!(picture::read(&shell.path(set["image"].as_str().unwrap())).unwrap() == orchard::sheet());
    let gids =
        Vec::from_iter(output.grid().cells().map(|cell| orchard::number_at(&output, output.grid().pos(cell)) + 1));
    assert_eq!(map["layers"][0]["data"], json!(gids));
    assert_eq!(set["wangsets"][0]["type"], "corner");
    assert_eq!(set["wangsets"][0]["wangtiles"][0], json!({"tileid": 0, "wangid": [0, 1, 0, 2, 0, 1, 0, 1]}));

    let mut turning = cut_orchard();
    turning.set_turning(&turning.tile_set().unwrap().names().cloned().collect(), true);
    let output = filled(turning);
    formats::export(&output, &shell.path("turned.tmj"), Default::default()).unwrap();
    assert_eq!(json_in(&shell.path("turned.tmj"))["tilesets"].as_array().unwrap().len(), 1);
    let read = Model::compile(source_in(&shell.path("turned.tmj"))).unwrap();
    let sample = read.sample().unwrap();
    assert!(render::mosaic(&read.tiles, sample.extent, |at| sample.cells[at]) == render::picture(&output, 1).unwrap());
}

#[test]
fn the_command_line_reports_and_cuts_a_sheet() {
    let shell = Shell::new();
    picture::write(&shell.path("orchard.png"), &orchard::sheet()).unwrap();
    let inspect = |line: &str| serde_json::from_str::<Value>(&shell.succeed(line)).unwrap();
    let report = inspect("inspect orchard.png --json");
    assert_eq!(report["sheet"], json!({"tile_size": [16, 16], "margin": 1, "spacing": 1}));
    assert_eq!(report["suggested"]["tile_size"], json!([16, 16]));
    assert!(report["warnings"][0].as_str().unwrap().contains("sprite sheet"));
    assert!(inspect("inspect shore.png --json").get("sheet").is_none());
    let by_hand = shell.cells("orchard.png --sheet=16,1,1 --seed 3");
    assert!(by_hand.iter().all(|name| name.starts_with("orchard-")));
    assert_eq!(
        [shell.cells("orchard.png --sheet --seed 3"), shell.cells("orchard.png --auto --seed 3")],
        [by_hand.clone(), by_hand]
    );
    let (status, _, message) = shell.run("generate orchard.png --sheet=200 -o out.png");
    assert!(status == 2 && message.contains("holds no tile of 200×200"), "{message}");
}

#[test]
fn a_sketch_goes_by_its_legend_or_the_nearest_group_and_leaves_transparent_ground_open() {
    let shell = Shell::new();
    tile_set_json::write(&shell.path("set.json"), &painted_by_corners()).unwrap();
    let colours = [Colour::rgb(255, 0, 0), Colour::rgb(204, 194, 172), Colour::CLEAR];
    picture::write(&shell.path("plan.png"), &Picture::from_fn(90, 7, |x, _| colours[x as usize / 30])).unwrap();
    shell.succeed("generate set.json --sketch plan.png --legend #ff0000=w --size 30x12 --seed 2 -o map.wavesmith");
    let Ok(formats::Input::Document(map)) = formats::open(&shell.path("map.wavesmith")) else { panic!("no document") };
    orchard::assert_whole(&map);
    let painted = |x| map.paint().get(map.grid().cell(Pos::flat(x, 5)).unwrap()).map(|own| map.tiles().name(own));
    assert_eq!([0, 7, 12, 19, 20, 29].map(painted), [Some("w"), Some("w"), Some("y"), Some("y"), None, None]);
    assert_eq!(shell.run("generate set.json --sketch plan.png --legend #ff0000=moon -o map.png").0, 2);
    let suggested = shell.run("generate set.json --auto -o map.png").2;
    assert!(suggested.contains("in patches"), "{suggested}");
}

fn fixture(name: &str) -> PathBuf {
    crate::released::fixture("../v2").join(name)
}

#[test]
fn sheets_and_terrains_are_saved_as_version_2() {
    let (shell, output) = (Shell::new(), filled(painted_by_corners()));
    let bytes = formats::document::encode(&output).unwrap();
    assert!(bytes.starts_with(b"WAVESMITH\0\x02") && formats::document::decode(&bytes).unwrap() == output);
    tile_set_json::write(&shell.path("orchard.json"), output.source()).unwrap();
    assert!(source_in(&shell.path("orchard.json")) == *output.source());
    assert_eq!(json_in(&shell.path("orchard.json"))["wavesmith_tile_set"], 2);

    let stored = formats::document::decode(&std::fs::read(fixture("terrains.wavesmith")).unwrap()).unwrap();
    assert_eq!(stored.settings.patches, 3);
    for name in ["terrains.wavesmith", "terrains.json"] {
        let source = source_in(&fixture(name));
        let set = source.tile_set().unwrap();
        assert_eq!(set.terrains.on("terrains-1")[Spot::named("bottom right").unwrap().index()], Some("pond"));
        assert_eq!((set.sheets[0].atlas.spacing, members(&source, "pond")), (1, vec!["terrains-0".to_owned()]));
    }
}
