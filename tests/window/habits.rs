//! What an artist expects from other tools: pictures for settings, names of their own, and room for the work.

use egui_kittest::kittest::{NodeT, Queryable};
use wavesmith::internals::editor::Command;
use wavesmith::internals::formats::{document, picture};
use wavesmith::internals::model::{Colour, Picture};
use wavesmith::{Canvas, Pos};

use crate::driver::Window;

#[test]
fn the_gallery_folds_once_work_has_begun_and_stays_open_when_asked() {
    let mut window = Window::castle();
    assert!(window.click("New variation").hover_cell((1, 1)).shows("Fold the gallery"), "browsing is not work");
    assert!(window.drag(&[(3, 3)]).shows("Unfold the gallery") && !window.shows("Custom"));
    assert!(window.click("Unfold the gallery").drag(&[(9, 9)]).shows("Custom"));
    assert!(!window.editor().preferences.current.layout.gallery_folded);
}

#[test]
fn pattern_size_and_symmetry_are_chosen_by_their_pictures() {
    let mut window = Window::new();
    let width = window.point_of("Patterns of 2×2");
    let learning = window.click("Patterns of 2×2").click("With its mirror image").document().source().learning.clone();
    assert_eq!((learning.pattern_size, learning.symmetry), (2, 2));
    assert_eq!(window.point_of("Patterns of 2×2"), width, "the gallery must not fold under the pointer");
}

#[test]
fn the_repeat_view_is_beside_seamless_and_fits_three_by_three() {
    let mut window = Window::castle();
    let (seamless, repeat) = (window.point_of("Seamless"), window.point_of("Repeat view"));
    assert!(seamless.expand(16.0).intersects(repeat));
    window.click("Seamless").keys("=").click("Repeat view");
    let canvas = window.point_of("The output");
    assert!([(-24, -24), (47, 47)].iter().all(|&corner| canvas.contains(window.point_at(corner))));
    let tile = egui::Rect::from_two_pos(window.point_at((0, 0)), window.point_at((23, 23)));
    let is_on_rim = |end: &egui::Pos2| !tile.contains(*end) && tile.expand(12.0).contains(*end);
    let is_edge = |shape: &egui::Shape| matches!(shape, egui::Shape::LineSegment { points, stroke } if stroke.width > 2.0 && points.iter().all(is_on_rim));
    assert_eq!(window.harness.output().shapes.iter().filter(|clipped| is_edge(&clipped.shape)).count(), 4);
    assert!(!canvas.contains(window.click("Repeat view").point_at((47, 47))));
}

#[test]
fn tiles_with_a_weight_map_are_marked() {
    let is_marked = |window: &Window, tile| {
        window
            .harness
            .get_by_label(tile)
            .accesskit_node()
            .description()
            .is_some_and(|about| about.contains("weight map"))
    };
    let mut window = Window::castle();
    assert!(!is_marked(&window, "tree"));
    window.click("tree").keys("H").drag(&[(5, 5), (9, 9)]).click("lake");
    assert!(is_marked(&window, "tree") && !is_marked(&window, "lake"));
}

#[test]
fn sets_of_weights_are_named_recalled_undone_and_saved() {
    let mut window = Window::castle();
    window.type_into("Weight of lake", "7").click("tree").keys("H").drag(&[(5, 5)]);
    let wet = window.document().steering.present_weights();
    window
        .click("Weight sets")
        .click("Keep the present weights")
        .type_into("Name of Set 1", "wet")
        .click("Weight sets");
    window.click("Remove map").type_into("Weight of lake", "0").click("Weight sets").click("Keep the present weights");
    assert!(window.type_into("Name of Set 1", "wet").notice().contains("already"));
    let dry = window.document();
    assert!(window.click("Recall wet").document().steering.has_weights_of(&wet));
    assert!(window.click("Weight sets").keys("Ctrl+Z").document() == dry);

    window.type_into("Width", "30").keys("Ctrl+S").name_file("sets.wavesmith");
    let mut canvas = Canvas::open(window.path("sets.wavesmith")).unwrap();
    assert!(canvas.weight_sets().eq(["Set 1", "wet"]) && canvas.recall_weight_set("damp").is_err());
    canvas.recall_weight_set("wet").unwrap();
    let recalled = document::decode(&canvas.to_bytes().unwrap()).unwrap();
    let cell = recalled.grid().cell(Pos::flat(5, 5)).unwrap();
    assert!(
        recalled.steering.weights == wet.weights && recalled.steering.maps.values().any(|map| map.get(cell).is_some())
    );
    assert_eq!(window.click("Weight sets").click("Delete wet").document().steering.weight_sets.len(), 1);
}

#[test]
fn a_colour_is_renamed_without_changing_the_picture() {
    let mut window = Window::new();
    let before = window.document();
    window.click("beige #f4e2a6").type_into("Colour name", "sand");
    assert!(window.shows("sand #f4e2a6") && window.document().choices() == before.choices());
    assert!(window.click("light green #93c655").type_into("Colour name", "sand").notice().contains("already"));

    window.keys("Ctrl+S").name_file("named.wavesmith");
    assert_eq!(
        std::fs::read(window.path("named.wavesmith")).unwrap()[9..11],
        [0, 2],
        "older programs would drop the name"
    );
    let mut canvas = Canvas::open(window.path("named.wavesmith")).unwrap();
    canvas.paint("sand", [Pos::flat(4, 4)]).unwrap();
    assert_eq!(canvas.tile_at(Pos::flat(4, 4)), Some("#f4e2a6"));
    assert!(window.keys("Ctrl+Z").document() == before && window.shows("beige #f4e2a6"));
}

#[test]
fn one_of_a_thing_is_singular() {
    let mut window = Window::castle();
    assert!(window.run(Command::StartAssembly).shows("1 component") && !window.shows("1 components"));
}

#[test]
fn a_flat_sample_has_two_numbers_until_it_is_given_levels() {
    let mut window = Window::new();
    let dot = |x, y| if (x, y) == (2, 2) { Colour::rgb(255, 0, 0) } else { Colour::rgb(0, 0, 0) };
    picture::write(&window.path("dot.png"), &Picture::from_fn(6, 6, dot)).unwrap();
    window.drop_file("dot.png").type_into("Width", "8").type_into("Height", "8").click("Edit sample");
    assert!(window.shows("Sample height") && !window.shows("Sample levels"));
    assert!(window.click("Add levels").shows("Sample levels"));
}
