//! The timeline, markers, variations and the canvas's size.

use egui::{Key, Modifiers, vec2};
use egui_kittest::kittest::Queryable;
use wavesmith::Extent;
use wavesmith::internals::document::Limits;
use wavesmith::internals::ops::fill;

use crate::driver::Window;

#[test]
fn dragging_the_timeline_replays_and_stepping_from_there_makes_something_new() {
    let mut window = Window::castle();
    let (finished, bar) = (window.document(), window.point_of("Timeline"));
    let [middle, end] = [bar.center(), bar.right_center() - vec2(2.0, 0.0)];
    let rewound = window.drag_points(&[end, bar.left_center(), middle], Modifiers::NONE).document();
    assert!((0.3..0.7).contains(&rewound.progress()) && window.shows("Step or Play makes something new"));
    assert_eq!(window.drag_points(&[middle, end], Modifiers::NONE).document().choices(), finished.choices());
    assert_eq!(window.keys("Ctrl+Z").document().choices(), rewound.choices());
    let branched = window.keys(". F").document();
    assert!(branched.is_complete() && branched.choices() != finished.choices());
    assert!(rewound.choices().iter().all(|(cell, tile)| branched.choices().get(cell) == Some(tile)));
}

#[test]
fn playing_pausing_stepping_and_hovering_give_the_cells_of_the_command_line() {
    for mut window in [Window::new(), Window::castle()] {
        let blank = window.keys("Shift+F").drag(&[(7, 7)]).document();
        window.keys(". .").hover_cell((15, 3)).type_into("Steps per tick", "3").type_into("Speed", "20").keys(".");
        let stepped = window.document().choices().filled();
        window.harness.key_press(Key::Enter);
        window.wait_until(|editor| editor.document().choices().filled() > stepped).keys("Enter").hover_cell((2, 20));
        assert_eq!(window.keys("F").document().choices(), fill(&blank, Limits::default()).unwrap().choices());
    }
}

#[test]
fn a_weight_can_change_while_playing_and_escape_stops() {
    let mut window = Window::empty_castle();
    window.click("sheep").drag(&[(3, 3)]).type_into("Speed", "5").harness.key_press(Key::Enter);
    window.wait_until(|editor| editor.view.pace.is_some()).harness.get_by_label("Raise grass").click();
    window.wait_until(|editor| !editor.document().steering.weights.is_empty() && editor.view.pace.is_some());
    assert!(!window.keys("Escape").document().is_complete());
    assert_eq!(window.painted(), [(3, 3)]);
}

#[test]
fn markers_outlive_new_variations_and_can_be_named_and_deleted() {
    let mut window = Window::castle();
    let names =
        |window: &Window| window.document().markers.iter().map(|marker| marker.name.clone()).collect::<Vec<_>>();
    let first = window.keys("Shift+M").document();
    let second = window.keys("N").document();
    window.drag(&[(3, 3)]).drag(&[(9, 9)]).keys("N");
    assert_eq!(names(&window), ["Marker 1", "Before painting 1"]);
    assert_eq!(window.click("Jump to Marker 1").document().choices(), first.choices());
    window.click("Snapshots").type_into("Name of Before painting 1", "Second").click("Delete Marker 1");
    assert_eq!(names(&window), ["Second"]);
    assert_eq!(window.click("Second").document().choices(), second.choices());
    assert_eq!(names(window.keys("Ctrl+Z Ctrl+Z")), ["Marker 1", "Second"]);
}

#[test]
fn six_different_variations_keep_the_paint_and_one_can_be_taken() {
    let mut window = Window::castle();
    window
        .click("lake")
        .drag(&[(5, 5), (8, 5)])
        .click("Variations")
        .wait_until(|editor| editor.variations.finished.len() == 6)
        .settle();
    let made: Vec<_> = window
        .editor()
        .variations
        .finished
        .iter()
        .map(|variation| variation.clone().unwrap().choices().clone())
        .collect();
    assert!((0..6).all(|at| !made[..at].contains(&made[at])));
    assert_eq!(window.click("Variation 4").document().choices(), &made[3]);
    assert_eq!(window.tile_at(7, 5), "lake 0");
    window.assert_valid();
}

#[test]
fn the_canvas_extends_from_any_side_and_keeps_the_work() {
    let mut window = Window::castle();
    window.click("sheep").drag(&[(0, 5)]).keys("Ctrl+R").type_into("Left", "4").type_into("Top", "-2").click("Apply");
    assert_eq!((window.document().size(), window.painted()), (Extent::flat(28, 22), vec![(4, 3)]));
    window.assert_valid();
    assert_eq!(window.type_into("Height", "30").click("Seamless").document().size(), Extent::flat(28, 30));
    window.assert_valid();
    assert_eq!(window.keys("Ctrl+Z Ctrl+Z Ctrl+Z").painted(), [(0, 5)]);
}

#[test]
fn dragging_a_number_is_one_undo_step() {
    let mut window = Window::castle();
    let (before, field) = (window.document(), window.point_of("Width").center());
    window.drag_points(&[0.0, 10.0, 20.0, 30.0].map(|x| field + vec2(x, 0.0)), Modifiers::NONE);
    assert!(window.document().size().x > 26);
    assert!(window.keys("Ctrl+Z").document() == before);
}
