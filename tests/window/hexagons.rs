//! The editor's tools on hexagons.

use std::collections::BTreeSet;

use wavesmith::internals::grid::Orientation;

use crate::check::staggered::Board;
use crate::driver::Window;

fn realm() -> Window {
    let mut window = Window::new();
    window.click("Tile sets").click("Hex realm");
    window
}

#[test]
fn a_brush_is_a_hexagon_and_a_stroke_goes_from_side_to_side() {
    let mut window = realm();
    let (before, board) = (window.document(), Board::of_document(&window.document()));
    window.click("forest").keys("] ]").drag(&[(9, 9)]).assert_valid();
    let ring = board.ring((9, 9)).into_iter().flatten().chain([(9, 9)]);
    assert_eq!(BTreeSet::from_iter(window.painted()), ring.collect());
    assert!(window.keys("Ctrl+Z").document() == before);

    window.keys("[ [").drag(&[(3, 4), (12, 11)]).assert_valid();
    let painted = window.painted();
    let along = board.steps_from((3, 4), |place| painted.contains(&place))[board.index((12, 11))];
    assert_eq!(along, board.steps_from((3, 4), |_| true)[board.index((12, 11))]);
    assert_eq!(along, Some(painted.len() as u32 - 1));
}

#[test]
fn a_copy_is_stamped_in_six_turns() {
    let mut window = realm();
    window.keys("M").drag(&[(4, 4), (6, 6)]).keys("Ctrl+C Ctrl+V");
    let turns = [(); 6].map(|()| window.keys("R").editor().tools.options.orientation);
    assert_eq!((BTreeSet::from(turns).len(), turns[5]), (6, Orientation::UPRIGHT));
    window.keys("R").drag(&[(14, 13)]).assert_valid();
    assert_eq!(window.painted().len(), 9);
}

#[test]
fn an_odd_height_says_why_it_cannot_be_seamless() {
    let mut window = realm();
    window.type_into("Height", "13").click("Seamless");
    assert!(window.notice().contains("22×14") && !window.document().settings.seamless, "{}", window.notice());
    window.type_into("Height", "14").click("Seamless").assert_valid();
    assert!(window.document().settings.seamless);
}

#[test]
fn the_tile_set_editor_has_six_edges_and_the_stagger() {
    let mut window = realm();
    let before = window.document();
    window.click("Edit tile set").click("Stagger").click("Even rows shifted right").assert_valid();
    assert!(Board::of_document(&window.document()).shifts_even);
    assert!(window.keys("Ctrl+Z").document() == before);
    let grass = before.tiles().find("grass").unwrap();
    window.editor_mut().choose(grass);
    window.settle().type_into("Bottom left edge", "land, road");
    let edited = window.document();
    let grass = edited.source().tile_set().unwrap().tiles.iter().find(|tile| tile.name == "grass").unwrap();
    assert_eq!(grass.edges[wavesmith::internals::grid::Direction::SouthWest.index()], "land, road");
}
