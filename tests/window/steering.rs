//! Weights, maps, orientations, exclusions and samples, from the window.

use egui::{Modifiers, vec2};
use wavesmith::Pos;
use wavesmith::internals::formats::picture;
use wavesmith::internals::model::{Colour, Subject};
use wavesmith::internals::render;

use crate::driver::Window;
use crate::files::dots;

fn weight(window: &Window, name: &str) -> f64 {
    let document = window.document();
    document.steering.weight(&document.model, Subject::Tile(document.tiles().find(name).unwrap().tile().unwrap()))
}

fn excluded(window: &Window) -> Vec<String> {
    window.document().steering.excluded.iter().map(|&subject| window.document().model.label(subject)).collect()
}

#[test]
fn weights_are_typed_stepped_shared_and_reset() {
    let mut window = Window::castle();
    let original = weight(&window, "sheep");
    window.type_into("Weight of sheep", "300.5").click("Raise sheep").click_with("Raise sheep", Modifiers::COMMAND);
    assert_eq!(weight(window.click_with("Lower sheep", Modifiers::SHIFT), "sheep"), 261.5);
    window.click("rocks").click_with("road", Modifiers::COMMAND).type_into("Weight of rocks", "7");
    assert_eq!(["rocks", "road 0", "road 1"].map(|name| weight(&window, name)), [7.0; 3]);
    assert_eq!(weight(window.click("sheep").click("Reset weight"), "sheep"), original);
    assert!(window.click("Reset all").document().steering.weights.is_empty());
    assert_eq!(weight(window.keys("Ctrl+Z"), "rocks"), 7.0);
}

#[test]
fn a_weight_map_is_brushed_graded_exported_and_imported() {
    let mut window = Window::castle();
    let at = |window: &Window, x| {
        let document = window.document();
        document.steering.weight_at(
            &document.model,
            window.editor().chosen_tiles()[0],
            document.grid().cell(Pos::flat(x, 10)).unwrap(),
        )
    };
    window.click("sheep").keys("H").drag(&[(10, 10)]);
    assert!(
        at(&window, 10) == 100.0
            && (5.0..90.0).contains(&at(&window, 13))
            && at(&window, 20) == weight(&window, "sheep")
    );
    assert_eq!(at(window.click("Hard").type_into("Value", "40").drag(&[(10, 10)]), 13), 40.0);
    window.click("Gradient").drag(&[(2, 3), (22, 3)]).click("Export map…").name_file("map.png").click("Remove map");
    assert!(window.document().steering.maps.is_empty());
    window.click("Import map…").name_file("map.png");
    assert_eq!([0, 12, 23].map(|x| at(&window, x)), [0.0, 20.0, 40.0]);
}

#[test]
fn orientations_can_be_locked_and_idle_controls_are_hidden() {
    let mut window = Window::castle();
    assert!(!window.click("grass").shows("May turn"));
    assert!(window.click("road").shows("May turn") && !window.shows("May mirror"));
    assert_eq!(excluded(window.click("Choose road 1").click("May turn")), ["road 0"]);
    assert_eq!(excluded(window.click("May turn").click("road-bend").click("Allow road-bend 2")), ["road-bend 2"]);
    window.assert_valid();
    assert_eq!(
        window.editor().view.tile_counts
            [window.document().tiles().find("road-bend 2").unwrap().tile().unwrap().index()],
        0
    );
}

#[test]
fn a_pattern_is_found_and_excluded_in_the_list_the_sample_and_the_output() {
    let mut window = Window::new();
    picture::write(&window.path("dots.png"), &dots(Colour::rgb(255, 0, 0))).unwrap();
    window.drop_file("dots.png").click("Patterns");
    let found = window.hover(window.point_of("pattern 1").center()).editor().view.occurrences.clone().unwrap();
    assert!(found.in_sample.filled() == 9 && found.in_output.filled() > 9 && found.dependents == 8);
    assert_eq!(excluded(window.right_click(window.point_of("pattern 1").center())), ["pattern 1"]);
    assert!(window.shows("also rule out 8"));

    let dot = window.keys("Ctrl+Z X").point_of("The sample").center() - vec2(10.0, 0.0);
    assert_eq!(excluded(window.drag_points(&[dot], Modifiers::NONE)).len(), 1);
    assert!((1..47).all(|x| (1..47).all(|y| window.tile_at(x, y) == "#00005a")));
    assert!(window.drag(&[(20, 20)]).shows("exclusions leave nothing"));
    assert!(window.click("Rules").click("Bring all back").editor().view.blocked.is_none());
}

#[test]
fn drawing_on_the_sample_changes_the_output() {
    let mut window = Window::new();
    picture::write(&window.path("dots.png"), &dots(Colour::rgb(255, 0, 0))).unwrap();
    let before = window.drop_file("dots.png").click("Edit sample").click("Draw with #ff0000").document();
    window.drag(&[(0, 2), (5, 2)]);
    assert!((0..6).all(|x| window.document().source().sample().unwrap().get(x, 2) == Colour::rgb(255, 0, 0)));
    window.assert_valid();
    assert!(window.keys("Ctrl+Z").document() == before);
}

#[test]
fn the_output_or_a_selection_becomes_the_sample() {
    let mut window = Window::new();
    let output = render::picture(&window.document(), 1).unwrap();
    window.click("Rules").click("Use output as sample");
    assert_eq!(**window.document().source().sample().unwrap(), output);
    window.keys("Ctrl+Z M").drag(&[(10, 5), (39, 24)]).click("Use output as sample");
    assert_eq!(**window.document().source().sample().unwrap(), output.crop(10, 5, [30, 20]));
}

#[test]
fn paint_teaches_a_rule_only_when_asked_to() {
    let mut window = Window::empty_castle();
    window.click("grass").drag(&[(5, 5)]).click("lake").click("Keep older paint").drag(&[(6, 5)]);
    assert_eq!(window.painted(), [(5, 5)]);
    window.click("Learn from my paint").drag(&[(6, 5)]);
    assert_eq!([window.tile_at(5, 5), window.tile_at(6, 5)], ["grass 0", "lake 0"]);
    assert_eq!(window.click("Rules").click("Forget them").document().layers.misfits().filled(), 1);
}

#[test]
fn further_negative_and_laid_pictures_come_from_files() {
    let mut window = Window::new();
    picture::write(&window.path("red.png"), &dots(Colour::rgb(255, 0, 0))).unwrap();
    picture::write(&window.path("green.png"), &dots(Colour::rgb(0, 255, 0))).unwrap();
    window.drop_file("red.png").click("Rules").click("Add a sample…").name_file("green.png");
    assert_eq!(window.document().model.state_count(), 19);
    window.click("File").click("Lay picture on canvas…").name_file("green.png");
    assert_eq!((window.tile_at(2, 2), window.painted().len()), ("#00ff00".into(), 30));
    assert_eq!(window.click("Add a negative sample…").name_file("red.png").document().model.state_count(), 9);
}
