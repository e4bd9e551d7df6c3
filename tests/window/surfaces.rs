//! The canvas's tools on samples, examples and pieces.

use std::sync::Arc;

use egui::{Event, Modifiers, MouseWheelUnit, TouchPhase, vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use wavesmith::Pos;
use wavesmith::internals::document::{Template, pieces_in};
use wavesmith::internals::editor::{Command, Tool};
use wavesmith::internals::formats::{self, picture};
use wavesmith::internals::grid::{Direction, Extent};
use wavesmith::internals::model::{Colour, Model, Patch, Picture, Subject};
use wavesmith::internals::solver::State;

use crate::driver::Window;

const RED: Colour = Colour::rgb(255, 0, 0);
const WHITE: Colour = Colour::rgb(255, 255, 255);

/// A white sample of 9 by 7 that a red wall parts in two, open for drawing in blue.
fn walled_sample() -> Window {
    let mut window = Window::new();
    picture::write(&window.path("wall.png"), &Picture::from_fn(9, 7, |x, _| if x == 3 { RED } else { WHITE })).unwrap();
    window
        .drop_file("wall.png")
        .type_into("Width", "9")
        .type_into("Height", "9")
        .click("Edit sample")
        .click("Draw with #5496d0");
    window
}

fn rows(window: &Window) -> Vec<String> {
    let sample = window.document().source().sample().unwrap().clone();
    let mark = |x, y| match sample.get(x, y) {
        RED => '#',
        WHITE => '.',
        Colour::CLEAR => ' ',
        _ => 'o',
    };
    (0..sample.height()).map(|y| (0..sample.width()).map(|x| mark(x, y)).collect()).collect()
}

/// Tiles of 2 by 2 pixels that never turn. Sand and flowers mix, water lies only by water and shore, and shore by all.
fn beach() -> Window {
    let mut window = Window::new();
    let mut tiles = Vec::new();
    for (name, edge, red) in
        [("sand", "dry", 240), ("flower", "dry", 180), ("water", "wet", 20), ("shore", "dry,wet", 99)]
    {
        let art = Picture::from_fn(2, 2, |x, y| Colour::rgb(red, 100 * x as u8, 100 * y as u8));
        picture::write(&window.path(&format!("{name}.png")), &art).unwrap();
        let edges = format!(r#"{{"left": "{edge}", "right": "{edge}", "top": "{edge}", "bottom": "{edge}"}}"#);
        tiles.push(format!(
            r#"{{"name": "{name}", "pictures": ["{name}.png"], "symmetry": "fixed", "edges": {edges}}}"#
        ));
    }
    let set = format!(r#"{{"wavesmith_tile_set": 1, "tiles": [{}]}}"#, tiles.join(","));
    std::fs::write(window.path("beach.json"), set).unwrap();
    window.drop_file("beach.json").click("Edit tile set");
    window
}

/// The first letters of a patch's names.
fn letters(patch: &Patch) -> Vec<String> {
    let letter = |name: &Option<String>| name.as_ref().and_then(|name| name.chars().next()).unwrap_or('.');
    patch.names.chunks(patch.extent.x as usize).map(|row| row.iter().map(letter).collect()).collect()
}

fn wheel(x: f32, y: f32) -> Event {
    let (unit, phase, source) = (MouseWheelUnit::Point, TouchPhase::Move, egui::MouseWheelSource::Unknown);
    Event::MouseWheel { unit, delta: vec2(x, y), phase, source, modifiers: Modifiers::NONE }
}

fn may_touch(model: &Model, first: &str, way: Direction, second: &str) -> bool {
    let state = |name| State(model.tiles.named(name).unwrap().tile().unwrap().0);
    model.rules.allows(state(first), way, state(second))
}

#[test]
fn each_tool_does_on_the_sample_what_it_does_on_the_canvas() {
    let mut window = walled_sample();
    let before = rows(&window);
    assert_eq!(rows(window.keys("G").drag(&[(1, 1)])), ["ooo#....."; 7]);
    let chosen = window.editor().chosen_tiles()[0];
    assert_eq!(window.document().tiles()[chosen].name, "#5496d0", "the Tiles tab agrees with the palette");
    assert_eq!(rows(window.keys("Ctrl+Z")), before);
    window.keys("U").drag(&[(4, 0), (5, 5), (7, 2)]).keys("L").drag(&[(0, 6), (4, 3), (8, 6)]);
    window.keys("B ]").drag(&[(0, 0)]).keys("[ E").drag(&[(0, 4), (1, 4)]);
    window.keys("I").drag(&[(3, 3)]).keys("B").drag(&[(8, 4)]);
    window.drag_with(&[(6, 4)], Modifiers::ALT).drag(&[(3, 5)]);
    let drawn = ["oo.#oooo.", "oo.#o..o.", "...#oooo.", "...#.....", "  .#....#", ".........", "ooooooooo"];
    assert_eq!(rows(&window), drawn);
    assert!(window.document().paint().is_empty() && window.document().is_complete());

    let points = [(0, 3), (8, 3)].map(|cell| window.point_at(cell));
    window.hold_through(&points, Modifiers::NONE).keys("Escape").let_go(points[1], Modifiers::NONE);
    assert_eq!(rows(&window), drawn);
}

#[test]
fn a_selection_on_the_sample_draws_nothing_and_is_cut_and_stamped() {
    let mut window = walled_sample();
    let before = window.document();
    assert!(window.keys("M").drag(&[(2, 0), (4, 0)]).document() == before && window.editor().view.selection.is_empty());
    window.run(Command::Cut).run(Command::Paste).drag(&[(7, 6)]).keys("R").drag(&[(0, 3)]);
    assert_eq!(
        rows(&window),
        ["..   ....", "...#.....", "...#.....", "#..#.....", "...#.....", "...#.....", "...#...#."]
    );
    assert_eq!(rows(window.keys("W").drag(&[(3, 3)]).keys("Delete"))[6], "... ... .");
}

#[test]
fn a_tool_that_does_not_apply_is_disabled_and_the_status_line_is_true() {
    let mut window = walled_sample();
    for name in ["Weight map", "Exclude", "Place objects", "Object region", "Path points"] {
        assert!(window.harness.get_by_label(name).accesskit_node().is_disabled(), "{name}");
    }
    let before = window.keys("M").drag(&[(0, 0), (2, 2)]).keys("G").document();
    assert!(window.keys("H X V J K Shift+N").document() == before && window.editor().tools.tool == Tool::Bucket);
    assert!(window.hover_cell((3, 2)).shows("or an empty area, of the sample") && window.shows("#ff0000"));
    assert!(window.click("The output").document() == before);
    assert!(window.click("Done").keys("H").editor().tools.tool == Tool::Weights);
    assert!(window.keys("2").editor().tools.tool == Tool::Pencil);
    window.click("Objects").click("Add a kind").click("Put by hand");
    assert!(window.editor().tools.tool == Tool::Object && window.editor().surface.is_none());
}

#[test]
fn a_surface_has_the_canvas_room_and_its_zoom_with_the_output_in_view() {
    let mut window = walled_sample();
    let (surface, output) = (window.point_of("The sample's cells"), window.point_of("The output"));
    assert!(!surface.intersects(output) && output.width() > 200.0);
    let cell_width = |window: &Window| window.point_at((1, 0)).x - window.point_at((0, 0)).x;
    let fitted = cell_width(&window);
    assert!(cell_width(window.keys("Minus")) < fitted * 0.6);
    window.keys("0").hover_cell((5, 5)).harness.event(wheel(0.0, -6.0));
    assert!(cell_width(window.settle()) < fitted);
    assert_eq!(rows(window.drag(&[(5, 5)]))[5], "...#.o...");
    assert_eq!(window.click("Done").point_of("The output").x_range(), surface.x_range());
}

#[test]
fn a_rectangle_on_a_model_is_a_rectangle() {
    let mut window = Window::new();
    window.run(Command::NewVoxelSample).keys("U");
    let points = [[2, 2, 0], [7, 3, 0], [5, 6, 0]].map(|cell| window.top_of(cell));
    let sample = window.drag_points(&points, Modifiers::NONE).document().source().sample().unwrap().clone();
    for pos in sample.extent().positions().filter(|pos| pos.z > 0) {
        let is_inside = (2..=5).contains(&pos.x) && (2..=6).contains(&pos.y) && pos.z == 1;
        let is_rim = [2, 5].contains(&pos.x) || [2, 6].contains(&pos.y);
        assert_eq!(sample.at(pos) != Colour::CLEAR, is_inside && is_rim, "{pos}");
    }
}

#[test]
fn examples_samples_and_pieces_take_shapes_and_stamps() {
    let mut window = beach();
    let names = ["flower", "water", "shore"].map(|name| Some(name.into())).into();
    let stamp = Arc::new(Template { name: "row".into(), patch: Patch { extent: Extent::flat(3, 1), names } });
    let set = |window: &Window| window.document().source().tile_set().unwrap().clone();
    for page in ["Examples", "Sample"] {
        window.click(page).click("sand").keys("U").drag(&[(0, 0), (3, 2)]).click("water").keys("G").drag(&[(1, 1)]);
        window.editor_mut().take_stamp(stamp.clone());
        let set = set(window.drag(&[(6, 0)]).keys("R").drag(&[(9, 1)]));
        let drawn = letters(if page == "Sample" { &set.samples[0] } else { &set.examples[0].patch });
        let corner: Vec<&str> = drawn[..4].iter().map(|row| &row[..10]).collect();
        assert_eq!(corner, ["ssss.fws.f", "swws.....w", "ssss.....s", ".........."], "{page}");
    }

    window.click("Pieces").click("sand").click("New piece");
    let first = window.point_at((4, 4));
    window.keys("L").drag(&[(4, 4), (2, 4)]).editor_mut().take_stamp(stamp);
    assert_eq!(window.point_at((4, 4)), first, "the piece stays in place as it grows");
    let piece = set(window.drag(&[(3, 5)])).pieces[0].clone();
    let made_of: Vec<_> = piece.form.positions().map(|pos| piece.made_of[&pos].as_str()).collect();
    assert_eq!(made_of, ["sand 0", "sand 0", "sand 0", "flower 0", "water 0", "shore 0"]);
    assert_eq!(piece.form.picture.crop(2, 2, [2, 2]), picture::read(&window.path("water.png")).unwrap());
    assert!(set(window.keys("B").drag(&[(7, 7)])).pieces[0] == piece && window.notice().contains("hang together"));
    assert!(window.editor().surface.as_ref().unwrap().drawing.at(Pos::flat(7, 7)).is_none());
    assert_eq!(set(window.keys("T").click("New piece")).pieces[1].made_of.len(), 3, "a stamp becomes a piece");
}

#[test]
fn a_piece_inherits_the_edges_of_its_tiles_and_follows_them() {
    let mut window = beach();
    window.click("Done").click("flower").keys("U").drag(&[(4, 4), (5, 5)]).keys("M").drag(&[(4, 4), (5, 5)]);
    let model = window.click("Make piece").document().model;
    let touches = |model: &Model, other| may_touch(model, "piece-1 0.0", Direction::West, other);
    assert!(touches(&model, "sand") && touches(&model, "piece-1 0.1") && !touches(&model, "water"));

    let cells = |window: &Window| window.document().source().tile_set().unwrap().pieces[0].made_of.len();
    assert_eq!(cells(window.drag(&[(6, 4)])), 5, "a piece is not drawn into itself whole");
    window.keys("Ctrl+Z").click("Done").run(Command::ClearCanvas).type_into("Weight of water", "0");
    let covered: usize = (0..5).map(|_| 4 * pieces_in(&window.keys("N").document()).count()).sum();
    let share = covered as f64 / 5.0 / window.document().size().volume() as f64;
    assert!((0.01..0.2).contains(&share), "the piece covers {share}");

    window.keys("2").click("Edges").click("flower").type_into("Tile name", "reed").type_into("Left edge", "wet");
    let model = window.document().model;
    assert!(touches(&model, "water") && !touches(&model, "sand"));
    assert!(touches(&window.click("Pairs").document().model, "shore"));
    assert!(!touches(&window.click("piece-1 with shore").document().model, "shore"), "the table overrules the tiles");

    // The tiles do not turn, but the piece may.
    window.click("Pieces").click("Turns");
    let model = window.document().model;
    let turned = |way, other| (0..4).any(|atom| may_touch(&model, &format!("piece-1 1.{atom}"), way, other));
    assert!(turned(Direction::South, "water") && !turned(Direction::South, "sand") && turned(Direction::West, "sand"));

    window.keys("Ctrl+S").name_file("beach");
    assert!(formats::open(&window.path("beach.wavesmith")).unwrap().source() == window.document().source());
}

#[test]
fn painting_an_example_raises_a_weight_and_moves_no_row() {
    let mut window = Window::castle();
    window.click("Edit tile set").click("Examples");
    let document = window.document();
    let turning = document.tiles().families().find(|&own| document.tiles().group(own).tiles.len() == 4).unwrap();
    let (name, tile) = (&document.tiles().group(turning).name, document.tiles().group(turning).tiles[0]);
    let weight = |window: &Window| window.document().steering.weight(&window.document().model, Subject::Tile(tile));
    let (before, row) = (weight(&window), window.click(name).point_of(name));
    assert_eq!(weight(window.drag(&[(1, 1)])), 2.0 * before);
    assert_eq!(weight(window.drag(&[(5, 5)])), 3.0 * before);
    assert_eq!(weight(window.click("Context only").drag(&[(7, 1)])), 3.0 * before);
    assert!(window.point_of(name) == row && window.document().model.hierarchy.root().is_none());
}

#[test]
fn the_pair_table_keeps_both_headers_in_view() {
    let mut window = Window::castle();
    window.click("Edit tile set").click("Pieces").click("New piece").click("Pairs");
    window.harness.set_size(vec2(1024.0, 640.0));
    let headers = |window: &Window, place: &str| -> Vec<_> {
        let nodes = window.harness.query_all_by_label_contains(place);
        nodes.map(|node| (node.accesskit_node().label().unwrap(), node.rect())).collect()
    };
    let [columns, rows] = ["Column of ", "Row of "].map(|place| headers(window.settle(), place));
    window.hover(rows[1].1.center() + vec2(60.0, 0.0)).harness.event(wheel(-2000.0, -2000.0));
    (0..10).for_each(|_| _ = window.settle());
    for (place, before) in [("Column of ", columns), ("Row of ", rows)] {
        let after = headers(&window, place);
        assert!(after[0].0 != before[0].0 && after.last().unwrap().0.ends_with("piece-1"), "{after:?}");
        assert!(after[0].1.min.distance(before[0].1.min) < 1.0);
    }
    assert!(window.shows("piece-1 with piece-1"));
}
