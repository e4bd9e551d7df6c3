//! Sketching with groups, and making a tile set, from the window.

use egui::Modifiers;
use wavesmith::Pos;
use wavesmith::internals::document::came_through;
use wavesmith::internals::formats::{self, picture};
use wavesmith::internals::model::{Colour, Picture};

use crate::driver::Window;

fn countryside() -> Window {
    let mut window = Window::new();
    window.click("Tile sets").click("Countryside");
    window
}

#[test]
fn a_sketch_stays_under_its_result_and_its_group_is_regenerated_alone() {
    let mut window = countryside();
    window.click("village").keys("U").click("Filled").drag(&[(5, 5), (16, 14)]).keys("N").assert_valid();
    let (before, village) = (window.document(), window.editor().tools.chosen[0]);
    assert_eq!(before.paint().filled(), 120);
    let after = window.type_into("village in land", "0.5").click("Regenerate the group").document();
    let changed = after.choices().differences(before.choices());
    assert!(
        changed.len() > 20
            && changed.iter().all(|&cell| came_through(&before, cell, village) && came_through(&after, cell, village))
    );
    assert!(after.paint() == before.paint() && after.steering.edges.len() == 1);
    window.assert_valid();

    let own = after.grid().cells().filter(|&cell| came_through(&after, cell, village)).count();
    assert_eq!(window.click("Erase the group").document().choices().filled(), 1600 - own);
    let erased = window.keys("Ctrl+Z Ctrl+D E").click("Only the chosen").drag(&[(0, 10), (39, 10)]).document();
    let opened = erased.choices().differences(after.choices());
    assert!((12..40).contains(&opened.len()) && opened.iter().all(|&cell| came_through(&after, cell, village)));
}

#[test]
fn a_long_sketch_is_unbroken_and_one_undo_step() {
    let mut window = countryside();
    let before = window.document();
    assert_eq!(window.click("lake").drag(&[(5, 5), (15, 5), (15, 15), (25, 15)]).painted().len(), 31);
    window.assert_valid();
    assert!(window.keys("Ctrl+Z").document() == before);
}

#[test]
fn the_cells_that_constrain_the_hovered_one_are_shown() {
    let mut window = countryside();
    window
        .keys("Shift+F")
        .click("Unfold lake")
        .click("water")
        .drag(&[(10, 10)])
        .drag(&[(30, 30)])
        .keys("C")
        .hover_cell((12, 10));
    assert_eq!(window.editor().view.influences, [window.document().grid().cell(Pos::flat(10, 10)).unwrap()]);
}

#[test]
fn colours_can_be_grouped_renamed_and_painted_as_one() {
    let mut window = Window::new();
    window
        .click("light green #93c655")
        .click_with("beige #f4e2a6", Modifiers::COMMAND)
        .click("Put in a group")
        .click("A new group");
    window.click("group-1").drag(&[(30, 30), (36, 30)]).type_into("Group name", "land").assert_valid();
    assert!(window.document().paint().iter().map(|(_, paint)| window.document().tiles().label(paint)).eq(["land"; 7]));
    assert!((30..=36).all(|x| ["#93c655", "#f4e2a6"].contains(&window.tile_at(x, 30).as_str())));
    assert!(window.click("Put in a group").click("Into land").notice().contains("inside itself"));
}

#[test]
fn a_tile_set_is_made_from_an_atlas_given_rules_and_saved() {
    let mut window = Window::new();
    let is_road = |tile, x, y| [false, x == 1, (x == 1 && y < 2) || (y == 1 && x > 0), y == 1][tile as usize];
    let atlas = Picture::from_fn(12, 3, |x, y| {
        if is_road(x / 3, x % 3, y) { Colour::rgb(200, 180, 90) } else { Colour::rgb(40, 140, 60) }
    });
    picture::write(&window.path("lane.png"), &atlas).unwrap();
    window.click("File").click("New tile set…").name_file("lane.png").type_into("Tile width", "3").click("Cut");
    assert_eq!(window.document().tiles().count(), 4);
    window.click("Edges").click("All tiles").click("lane-3").click("Remove tile").click("Tiles turn and mirror");
    assert_eq!(window.document().tiles().count(), 1 + 2 + 4);
    window.assert_valid();
    window.click("lane-0").type_into("Tile name", "green field");

    let touches = |window: &Window| {
        (0..23).any(|x| (0..24).any(|y| [x, x + 1].map(|x| window.tile_at(x, y)) == ["green field 0"; 2]))
    };
    assert!(touches(window.type_into("Weight of green field", "20").keys("N")));
    assert!(!touches(window.click("Pairs").click("Right of it: green field")));
    assert!(touches(window.keys("Ctrl+Z")));

    picture::write(&window.path("pond.png"), &Picture::filled(3, 3, Colour::rgb(0, 80, 200))).unwrap();
    window.drop_file("pond.png").click("Examples");
    window.click("pond").drag(&[(1, 1), (2, 1)]);
    window.click("green field").click("Context only").drag(&[(3, 1)]).keys("N");
    assert!((0..24).any(|x| (0..24).any(|y| window.tile_at(x, y) == "pond 0")));

    window.click("Edges").click("lane-2").click("Remove tile").click("Save tile set…").name_file("lanes");
    let saved = formats::open(&window.path("lanes.json")).unwrap();
    assert!(
        saved.source().origin == window.document().source().origin
            && saved.source().tile_set().unwrap().tiles.len() == 3
    );
}
