//! Hexagonal sources in all four staggers, judged with the tests' own neighbours.

use std::collections::{BTreeSet, HashSet};

use serde_json::{Value, json};
use wavesmith::internals::document::{
    Constraint, ConstraintKind, Document, PaintPolicy, Selection, Template, WaveCache, paint_marks, place_objects,
    reframed,
};
use wavesmith::internals::formats::picture;
use wavesmith::internals::grid::Axis;
use wavesmith::internals::model::{Colour, Ink, Paint, Picture};
use wavesmith::internals::ops::fill;
use wavesmith::{Canvas, Extent, GridShape, Pos, Shifted};

use crate::check::staggered::{Board, Place, cells, labels};
use crate::hex_sets::*;
use crate::settings::WithSetting;
use crate::shell::Shell;
use crate::support::*;

fn set_with(stagger: [&str; 2], size: [u32; 2], further: impl Fn(&std::path::Path) -> Value) -> Document {
    let folder = tempfile::tempdir().unwrap();
    let source = source_in(&road_set(folder.path(), stagger, further(folder.path())));
    Document::new(source, Some(Extent::flat(size[0], size[1]))).unwrap()
}

fn roads(stagger: [&str; 2], size: [u32; 2]) -> Document {
    set_with(stagger, size, |_| Value::Null)
}

fn places_of(document: &Document, is_wanted: impl Fn(&str) -> bool) -> Vec<Place> {
    let named = Board::of_document(document).places().zip(cells(document));
    named.filter(|(_, (name, _))| is_wanted(name)).map(|(place, _)| place).collect()
}

fn unjudged(document: &Document, seed: u64) -> Document {
    fill(&document.clone().with_seed(seed), Default::default()).unwrap()
}

fn constrained(mut document: Document, kind: ConstraintKind, names: &[&str]) -> Document {
    let tiles = names.iter().flat_map(|name| tiles(&document, name)).collect();
    document.change_constraints(|all| all.push(Constraint { kind, tiles }));
    document
}

#[test]
fn labels_give_each_tile_its_turns_and_mirrors_and_hold_across_seams() {
    for stagger in STAGGERS {
        let document = roads(stagger, [14, 12]);
        assert_eq!(ROADS.map(|(name, _)| tiles(&document, name).len()), [1, 3, 6, 6, 12], "{stagger:?}");
        let mut seen = HashSet::new();
        for (seed, seamless) in (1..=8).zip([false, true].into_iter().cycle()) {
            seen.extend(cells(&filled(&document.clone().with_seamless(seamless), seed)));
        }
        assert_eq!(seen.len(), 28, "{stagger:?}");
        assert!(survives_saving(&filled(&document, 1)));
    }
}

#[test]
fn a_turned_picture_has_its_roads_where_its_labels_are() {
    for stagger in STAGGERS {
        let document = roads(stagger, [2, 2]);
        let (set, board) = (document.source().tile_set().unwrap(), Board::of_document(&document));
        for tile in &set.tiles {
            for (variant, id) in tiles(&document, &tile.name).into_iter().enumerate() {
                let (picture, labels) = (&document.tiles()[id].picture, labels(board, set.topology, tile, variant));
                let has_road = |side: usize| {
                    let (sine, cosine) =
                        (60.0 * side as f64 + if board.shifts_rows { 30.0 } else { 0.0 }).to_radians().sin_cos();
                    let [x, y] = picture.size().map(|length| f64::from(length) / 2.0);
                    picture.get((x + 18.0 * sine) as u32, (y - 18.0 * cosine) as u32) == BROWN
                };
                assert!((0..6).all(|side| has_road(side) == (labels[side] == "road")), "{} {variant}", tile.name);
                let outline = |own: &Picture| Vec::from_iter(own.pixels().iter().map(|pixel| pixel.alpha()));
                assert!(outline(picture) == outline(&tile.pictures[0]), "a turned tile leaves cracks");
            }
        }
    }
}

#[test]
fn a_size_that_cannot_wrap_is_explained_with_the_nearest_that_can() {
    let shell = Shell::new();
    for (stagger, good, nearest) in [(STAGGERS[0], "9x8", "9×10"), (STAGGERS[3], "8x9", "10×9")] {
        road_set(shell.0.path(), stagger, Value::Null);
        let (status, _, message) = shell.run("generate roads.json --size 9 --seamless -o out.json");
        assert!(status != 0 && message.contains("even number") && message.contains(nearest), "{message}");
        shell.succeed(&format!("generate roads.json --size {good} --seamless -o out.wavesmith"));
        shell.succeed("generate out.wavesmith --size 9 --no-seamless -o out.json");
        let json: Value = serde_json::from_slice(&std::fs::read(shell.path("out.json")).unwrap()).unwrap();
        assert_eq!(json["grid"], json!({"shape": "hex", "stagger_axis": stagger[0], "stagger_index": stagger[1]}));
    }
}

#[test]
fn pairs_and_examples_hold_in_the_directions_that_they_name() {
    for stagger @ [axis, _] in STAGGERS {
        let straight = if axis == "y" { "across" } else { "down" };
        let rule = |field: &str, pair: [&str; 2]| json!({field: pair});
        let all = |pair| [straight, "down_right", "down_left"].map(|field| rule(field, pair));
        let rules = [all(["a", "a"]), all(["a", "b"]), all(["b", "a"])].concat();
        let rules = [rules, vec![rule("down_left", ["b", "b"])]].concat();
        let by_rule =
            set_with(stagger, [12, 12], |at| json!({"tiles": plain_tiles(at, axis, &["a", "b"]), "rules": rules}));
        let (output, board) = (unjudged(&by_rule, 1), Board::of_document(&by_rule));
        let touching = board.pairs(&cells(&output)).into_iter().filter(|(_, a, b)| a.0 == "b" && b.0 == "b");
        let sides = BTreeSet::from_iter(touching.map(|(side, ..)| board.side_names()[side]));
        assert_eq!(sides, ["bottom left", "top right"].into());
        assert!(survives_saving(&output));

        let rows = [["a", "a", "a", "a"], ["a", "b", "a", "a"], ["a", "a", "b", "a"], ["a", "a", "a", "a"]];
        let examples = json!([{"group": "root", "rows": rows, "raises_weights": true}]);
        let by_example = set_with(
            stagger,
            [12, 12],
            |at| json!({"tiles": plain_tiles(at, axis, &["a", "b"]), "examples": examples}),
        );
        let names = Vec::from_iter(cells(&unjudged(&by_example, 1)).into_iter().map(|(name, _)| name));
        let drawn = Vec::from_iter(rows.concat().into_iter().map(String::from));
        assert_eq!(board.pairs(&names), Board { size: (4, 4), ..board }.pairs(&drawn));
    }
}

/// Lakes with a beach round them, wherever the stagger puts a cell's neighbours.
fn with_lakes(stagger: [&str; 2], pattern_size: u32) -> Document {
    let board = Board { size: (14, 14), ..Board::of_document(&roads(stagger, [1, 1])) };
    let steps = [(4, 4), (9, 9), (10, 9)].map(|middle| board.steps_from(middle, |_| true));
    let name = |at: usize| {
        ["water", "water", "sand", "land"][steps.iter().filter_map(|own| own[at]).min().unwrap().min(3) as usize]
    };
    let sample = json!({"size": [14, 14, 1], "cells": Vec::from_iter((0..196).map(name))});
    let learning = json!({"pattern_size": pattern_size, "symmetry": 1, "wrap_input": false});
    let tiles = |at: &std::path::Path| plain_tiles(at, stagger[0], &["land", "sand", "water"]);
    set_with(stagger, [24, 20], |at| json!({"tiles": tiles(at), "samples": [sample], "learning": learning}))
}

#[test]
fn a_sample_teaches_its_pairs_or_its_rings_and_paint_keeps_to_them() {
    for (stagger, pattern_size) in STAGGERS.into_iter().flat_map(|own| [(own, 1), (own, 3)]) {
        let document = with_lakes(stagger, pattern_size);
        filled(&document.clone().with_seamless(true), 2);
        let mut output = filled(&document.with_match_sample(true), 1);
        assert!((20..240).contains(&count(&output, "water")), "{}", count(&output, "water"));
        for place in [(5, 5), (12, 8), (0, 0), (23, 11), (17, 19)] {
            output = paint(&output, "water", &[place], PaintPolicy::default()).whole().unwrap();
            assert_valid(&output);
        }
        assert!(survives_saving(&output));
    }
}

#[test]
fn turned_rings_are_the_samples_rings_turned() {
    for stagger in STAGGERS {
        let roads = filled(&roads(stagger, [20, 20]), 3);
        let mut canvas = Canvas::from_bytes(&wavesmith::internals::formats::document::encode(&roads).unwrap()).unwrap();
        canvas.use_output_as_sample().unwrap();
        let mut settings = canvas.sample_settings();
        (settings.pattern_size, settings.symmetry) = (3, 8);
        canvas.set_sample_settings(&settings).unwrap();
        canvas.paint("straight", [Pos::flat(5, 5)]).unwrap();
        canvas.fill().unwrap();
        // The roads still join only if every turned ring has its tiles turned with it.
        let mut output = roads.clone();
        let tile = |pos| roads.tiles().find(canvas.tile_at(pos).unwrap()).unwrap().tile();
        output.layers.set_choices(roads.grid().cells().zip(roads.size().positions().map(tile)));
        assert!(count(&output, "grass") < 400 && output.choices() != roads.choices());
        assert_valid(&output);
    }
}

#[test]
fn a_template_keeps_its_roads_joined_in_every_turn_and_on_any_row() {
    for stagger in STAGGERS {
        let (output, blank) = (filled(&roads(stagger, [12, 12]), 5), roads(stagger, [16, 16]));
        let chosen = Selection::from_iter(
            (3..8).flat_map(|y| (4..8).map(move |x| (x, y))).map(|(x, y)| (cell(&output, x, y), ())),
        );
        let template = Template::of_selection("part", &output, &chosen).unwrap();
        let mut stamps = HashSet::new();
        for (by, centre) in
            blank.topology().orientations().flat_map(|by| [(by, Pos::flat(8, 8)), (by, Pos::flat(7, 7))])
        {
            let marks = template.marks(&blank, centre, by);
            let strict = PaintPolicy { overwrite: false, ..PaintPolicy::default() };
            let stamped = paint_marks(&mut WaveCache::default(), &blank, &marks, strict).unwrap().whole().unwrap();
            assert_eq!(filled(&stamped, 1).paint().filled(), 20);
            stamps.insert(marks);
        }
        assert_eq!(stamps.len(), 24);
    }
}

#[test]
fn a_piece_keeps_its_shape_in_every_turn() {
    for stagger in STAGGERS {
        let plain = roads(stagger, [18, 18]);
        let (board, grass) = (Board::of_document(&plain), Ink::Paint(plain.tiles().find("grass").unwrap()));
        // Three in a line and one beside its end, which no mirror or turn leaves as it is.
        let line = Vec::from_iter(std::iter::successors(Some((5, 5)), |&at| board.ring(at)[2]).take(3));
        let inks = line.iter().copied().chain(board.ring(line[2])[1]).map(|(x, y)| (Pos::flat(x, y), grass));
        let (mut source, name) = plain.model.source_with_piece(&Vec::from_iter(inks)).unwrap();
        source.change_piece(&name, |piece| {
            (piece.turning, piece.weight) = (wavesmith::internals::model::Turning::Turns, 3.0)
        });
        let output = unjudged(&Document::new(source, Some(plain.size())).unwrap(), 1);
        let mut ways = BTreeSet::new();
        for piece in wavesmith::internals::document::pieces_in(&output) {
            let own = Vec::from_iter(piece.cells.iter().map(|&cell| output.grid().pos(cell)).map(|pos| (pos.x, pos.y)));
            let is_shape = |&(start, way): &(Place, usize)| {
                let steps = [way, way, (way + 5) % 6].into_iter();
                steps
                    .scan(Some(start), |at, way| Some(*at.insert(board.ring((*at)?)[way]?)))
                    .filter(|at| own.contains(at))
                    .count()
                    == 3
            };
            ways.insert(own.iter().flat_map(|&start| (0..6).map(move |way| (start, way))).find(is_shape).unwrap().1);
        }
        assert_eq!(ways.len(), 6);
        assert!(survives_saving(&output));
    }
}

#[test]
fn joins_distances_lines_and_mirrors_are_hexagonal() {
    const ROAD: [&str; 4] = ["straight", "bend", "end", "branch"];
    for stagger in STAGGERS {
        let blank = roads(stagger, [15, 13]);
        let (board, set) = (Board::of_document(&blank), blank.source().tile_set().unwrap());
        let sides = |tile: &(String, usize)| {
            labels(board, set.topology, set.tiles.iter().find(|own| own.name == tile.0).unwrap(), tile.1)
        };

        let joined = filled(&constrained(blank.clone(), ConstraintKind::Connected, &ROAD), 1);
        let (all, names) = (places_of(&joined, |name| name != "grass"), cells(&joined));
        let (mut reached, mut waiting) = (HashSet::new(), vec![all[0]]);
        while let Some(place) = waiting.pop().filter(|_| reached.len() < all.len()) {
            let onward = board.ring(place).into_iter().zip(sides(&names[board.index(place)]));
            waiting.extend(
                onward
                    .filter(|(_, label)| label == "road")
                    .filter_map(|(next, _)| next)
                    .filter(|&next| reached.insert(next)),
            );
        }
        assert!(all.len() > 10 && reached.len() == all.len());

        let mut crowded = blank.clone();
        crowded.set_weights(subjects(&blank, "end"), 30.0).unwrap();
        let ends =
            places_of(&filled(&constrained(crowded, ConstraintKind::Spacing(3), &["end"]), 1), |name| name == "end");
        let nearest = |&own: &Place| {
            let steps = board.steps_from(own, |_| true);
            ends.iter().filter(|&&other| other != own).filter_map(|&other| steps[board.index(other)]).min()
        };
        assert_eq!(ends.iter().filter_map(nearest).min(), Some(3));

        let short = places_of(&filled(&constrained(blank.clone(), ConstraintKind::Run(2), &["grass"]), 1), |name| {
            name == "grass"
        });
        let run = |start, way: usize| {
            std::iter::successors(Some(start), |&at| board.ring(at)[way]).take_while(|at| short.contains(at)).count()
        };
        assert_eq!(short.iter().flat_map(|&start| (0..6).map(move |way| run(start, way))).max(), Some(2));

        for axis in [Axis::X, Axis::Y] {
            let names = cells(&filled(&constrained(blank.clone(), ConstraintKind::Mirror(axis), &[]), 1));
            for (x, y) in board.places() {
                let shift = |line: i32, is_along: bool| {
                    if is_along { (line % 2) * if board.shifts_even { -1 } else { 1 } } else { 0 }
                };
                let image = match axis {
                    Axis::X => (14 - x - shift(y, board.shifts_rows), y),
                    Axis::Y => (x, 12 - y - shift(x, !board.shifts_rows)),
                };
                if !board.places().any(|own| own == image) {
                    continue;
                }
                let [from, to] = if axis == Axis::X { ["left", "right"] } else { ["top", "bottom"] };
                let flipped = |name: &str| name.replace(from, "#").replace(to, from).replace('#', to);
                let roads_of = |place| {
                    board
                        .side_names()
                        .iter()
                        .zip(sides(&names[board.index(place)]))
                        .filter(|(_, label)| label == "road")
                };
                let wanted = BTreeSet::from_iter(roads_of((x, y)).map(|(name, _)| flipped(name)));
                assert_eq!(wanted, roads_of(image).map(|(name, _)| name.to_string()).collect());
            }
        }
    }
}

#[test]
fn objects_keep_their_distances_in_steps() {
    for stagger in STAGGERS {
        let mut output = filled(&roads(stagger, [20, 20]), 1);
        let (board, objects) = (Board::of_document(&output), output.objects_mut());
        let chest = objects.add_kind(None, BTreeSet::new());
        (chest.count, chest.apart) = ([200; 2], vec![(chest.id, 4)]);
        let chest = chest.id;
        objects.add_kind(Some(chest), BTreeSet::new()).link.as_mut().unwrap().distance = [3, 3];
        place_objects(&mut output);
        let steps = |a: Pos, b: Pos| board.steps_from((a.x, a.y), |_| true)[board.index((b.x, b.y))].unwrap();
        let placed = &output.objects.placed;
        let chests = Vec::from_iter(placed.iter().filter(|own| own.kind == chest).map(|own| own.at));
        assert_eq!(
            chests.iter().flat_map(|&a| chests.iter().map(move |&b| steps(a, b))).filter(|&own| own > 0).min(),
            Some(4)
        );
        let to_keys = placed.iter().filter_map(|key| Some(steps(key.at, placed[key.parent?].at)));
        assert_eq!(BTreeSet::from_iter(to_keys), [3].into());
    }
}

#[test]
fn extending_by_an_odd_number_keeps_the_picture_whole() {
    for stagger in STAGGERS {
        let output = filled(&roads(stagger, [9, 9]), 1);
        let moved = reframed(&output, Extent::flat(14, 14), Pos::flat(3, 3)).unwrap();
        let extended = filled(&moved, 1);
        assert_eq!(
            moved.choices().iter().filter(|&(cell, tile)| extended.choices().get(cell) == Some(tile)).count(),
            81
        );
    }
}

#[test]
fn a_folder_or_a_sheet_of_hexagons_is_matched_by_its_looks() {
    for (is_pointy, margin) in [(true, 0), (false, 0), (true, 3)] {
        let padded = |tile: Picture| {
            let mut whole = Picture::filled(tile.width() + 2 * margin, tile.height(), Colour::CLEAR);
            whole.paste(Pos::flat(margin as i32, 0), &tile);
            whole
        };
        let (shell, pictures) = (Shell::new(), ROADS.map(|(_, roads)| padded(hexagon(is_pointy, GREEN, roads))));
        std::fs::create_dir(shell.path("tiles")).unwrap();
        let mut sheet = Picture::filled(5 * pictures[0].width(), pictures[0].height(), Colour::CLEAR);
        for (at, ((name, _), own)) in ROADS.iter().zip(&pictures).enumerate() {
            picture::write(&shell.path(&format!("tiles/{name}.png")), own).unwrap();
            sheet.paste(Pos::flat(at as i32 * own.width() as i32, 0), own);
        }
        picture::write(&shell.path("sheet.png"), &sheet).unwrap();
        let cut = Canvas::open_sheet(shell.path("sheet.png"), wavesmith::SheetLayout::new(pictures[0].size())).unwrap();

        let by_labels = roads([if is_pointy { "y" } else { "x" }, "odd"], [24, 24]);
        for mut canvas in
            [Canvas::open(shell.path("tiles")).unwrap(), Canvas::open_auto(shell.path("tiles")).unwrap(), cut]
        {
            assert_eq!(
                canvas.grid_shape(),
                GridShape::Hex(if is_pointy { Shifted::OddRows } else { Shifted::OddColumns })
            );
            canvas.fill().unwrap();
            let same = |pos| {
                let name = canvas.tile_at(pos).unwrap();
                let name = (0..5).fold(name.to_owned(), |name, at| name.replace(&format!("sheet-{at}"), ROADS[at].0));
                by_labels.tiles().find(&name).ok().and_then(Paint::tile)
            };
            let mut output = by_labels.clone();
            output.layers.set_choices(by_labels.grid().cells().zip(by_labels.size().positions().map(same)));
            assert_valid(&output);
            assert_eq!(canvas.tile_names().count(), 28);
            assert!((24 * 6..24 * 23).contains(&count(&output, "grass")), "{}", count(&output, "grass"));
        }
    }
}

#[test]
fn whole_terrains_without_tiles_between_them_may_all_meet() {
    let shell = Shell::new();
    std::fs::create_dir(shell.path("tiles")).unwrap();
    let mut wood = hexagon(true, Colour::rgb(20, 90, 40), &[]);
    for (at, (x, y)) in [(38, 24), (3, 18), (12, 41)].into_iter().enumerate() {
        wood.paste(Pos::flat(x - 3, y - 3), &Picture::filled(6, 6, Colour::rgb(250, 80 * at as u8, 200)));
    }
    let mut house = Picture::filled(42, 48, Colour::CLEAR);
    house.paste(Pos::flat(12, 12), &Picture::filled(18, 18, BROWN));
    let plain = |colour| hexagon(true, colour, &[]);
    let pictures =
        [("plain", plain(GREEN)), ("sea", plain(Colour::rgb(30, 80, 200))), ("wood", wood), ("house", house)];
    for (name, own) in pictures {
        picture::write(&shell.path(&format!("tiles/{name}.png")), &own).unwrap();
    }
    let cells = shell.cells("tiles --seed 1 --size 40 --paint house@3,3");
    assert_eq!(cells.iter().filter(|name| *name == "house 0").count(), 1);
    assert_eq!(BTreeSet::from_iter(cells), ["house 0", "plain 0", "sea 0", "wood 0"].map(String::from).into());
}

#[test]
fn the_other_stagger_keeps_what_a_sample_teaches() {
    for (stagger, other) in
        STAGGERS.into_iter().zip([Shifted::EvenRows, Shifted::OddRows, Shifted::EvenColumns, Shifted::OddColumns])
    {
        let before = with_lakes(stagger, 3).with_match_sample(true);
        let mut canvas =
            Canvas::from_bytes(&wavesmith::internals::formats::document::encode(&before).unwrap()).unwrap();
        canvas.set_grid_shape(GridShape::Hex(other)).unwrap();
        canvas.fill().unwrap();
        let board = Board::of_document(&before);
        let names = Vec::from_iter(before.size().positions().map(|pos| canvas.tile_at(pos).unwrap().replace(" 0", "")));
        let sample = Vec::from_iter(before.source().tile_set().unwrap().samples[0].names.iter().flatten().cloned());
        let rings = Board { shifts_even: !board.shifts_even, ..board }.rings(&names);
        assert!(rings.len() > 10 && rings.is_subset(&Board { size: (14, 14), ..board }.rings(&sample)));
        assert!(canvas.set_grid_shape(GridShape::Square).unwrap_err().to_string().contains("only for hexagons"));
    }
}

#[test]
fn the_bundled_realm_has_seas_rivers_and_roads_and_takes_a_sketch() {
    let blank = opened("hex-realm");
    let (board, outputs) = (Board::of_document(&blank), [1, 2, 3].map(|seed| filled(&blank, seed)));
    for (group, least) in [("sea", 60), ("forest", 60), ("mountains", 30), ("river", 10), ("road", 10)] {
        assert!(outputs.iter().map(|own| count(own, group)).sum::<usize>() >= least, "{group}");
    }
    let line =
        |start, way: usize| Vec::from_iter(std::iter::successors(Some(start), |&at| board.ring(at)[way]).take(12));
    let (road, river) = (line((4, 3), 2), line((2, 9), 1));
    let painted = paint(&blank, "road", &road, PaintPolicy::default()).whole().unwrap();
    let output = filled(&paint(&painted, "river", &river, PaintPolicy::default()).whole().unwrap(), 1);
    let (set, names) = (blank.source().tile_set().unwrap(), cells(&output));
    let label = |&place: &Place, side: usize| {
        let (name, variant) = &names[board.index(place)];
        labels(board, set.topology, set.tiles.iter().find(|own| own.name == *name).unwrap(), *variant).swap_remove(side)
    };
    assert!(road[..11].iter().all(|place| label(place, 2) == "road"));
    assert!(river[..11].iter().all(|place| label(place, 1) == "river"));
    assert_eq!(Vec::from_iter(road.iter().filter(|&&place| names[board.index(place)].0 == "bridge")), [&(7, 9)]);
}

#[test]
fn a_road_that_is_painted_bit_by_bit_is_one_road() {
    let blank = opened("hex-realm");
    let (set, board) = (blank.source().tile_set().unwrap(), Board::of_document(&blank));
    let everywhere = Vec::from_iter(board.places());
    let mut output = filled(&paint(&blank, "grass", &everywhere, PaintPolicy::default()).document, 1);
    output.layers.remove_paint(blank.grid().cells());
    let road = Vec::from_iter(std::iter::successors(Some((4, 3)), |&at| board.ring(at)[2]).take(12));
    for part in road.chunks(3) {
        output = paint(&output, "road", part, PaintPolicy::default()).whole().unwrap();
    }
    let names = cells(&output);
    for (name, variant) in road[..11].iter().map(|&place| &names[board.index(place)]) {
        let tile = set.tiles.iter().find(|own| own.name == *name).unwrap();
        assert_eq!(labels(board, set.topology, tile, *variant)[2], "road", "{name}");
    }
}

#[test]
fn woods_and_seas_that_never_turn_are_their_own_mirror_images() {
    let output = filled(&constrained(opened("hex-realm"), ConstraintKind::Mirror(Axis::X), &[]), 1);
    assert!(count(&output, "sea") > 20 && count(&output, "forest") > 20);
    let pines = places_of(&output, |name| name == "pines");
    assert!(pines.iter().all(|&(x, y)| x + y % 2 > 21 || pines.contains(&(21 - x - y % 2, y))));
}

#[test]
fn a_piece_elsewhere_in_the_set_leaves_roads_joining_by_their_ends() {
    let plain = roads(STAGGERS[0], [14, 14]);
    let grass = Ink::Paint(plain.tiles().find("grass").unwrap());
    let (source, _) = plain.model.source_with_piece(&[(Pos::flat(0, 0), grass), (Pos::flat(1, 0), grass)]).unwrap();
    let blank = Document::new(source, Some(plain.size())).unwrap();
    let ends = ConstraintKind::Path(vec![Pos::flat(2, 2), Pos::flat(11, 2)]);
    let mut path = constrained(blank, ends, &["straight", "end"]);
    path.set_weights(subjects(&path, "end"), 30.0).unwrap();
    assert!((3..11).all(|x| name_at(&unjudged(&path, 1), x, 2).starts_with("straight")));
}

#[test]
fn the_librarys_pixels_have_the_hexagons_interlocked() {
    let mut canvas = Canvas::bundled("hex-realm").unwrap();
    canvas.resize(Extent::flat(3, 3)).unwrap();
    canvas.fill().unwrap();
    let (size, rgba) = canvas.to_rgba().unwrap();
    assert_eq!(size, Extent::flat(3 * 56 + 28, 2 * 48 + 64));
    assert_eq!(rgba.chunks(4).filter(|pixel| pixel[3] == 255).count(), 9 * 56 * 48);
}

#[test]
fn a_version_2_document_keeps_its_hexagons() {
    let stored = |name: &str| crate::released::fixture(&format!("../v2/{name}"));
    let opened = Canvas::open(stored("hexagons.wavesmith")).unwrap();
    assert_eq!(opened.grid_shape(), GridShape::Hex(Shifted::EvenColumns));
    let shell = Shell::new();
    opened.save(shell.path("cells.csv")).unwrap();
    assert_eq!(std::fs::read(shell.path("cells.csv")).unwrap(), std::fs::read(stored("hexagons.csv")).unwrap());
    let set = Document::new(source_in(&stored("hexagons.json")), None).unwrap();
    assert_eq!((tiles(&set, "branch").len(), tiles(&set, "bend").len()), (6, 6));
    filled(&set, 1);
}
