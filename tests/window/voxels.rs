//! Drawing a voxel sample, and working on the model.

use egui::{Event, Modifiers, PointerButton, vec2};
use wavesmith::Pos;
use wavesmith::internals::editor::Command;
use wavesmith::internals::model::Colour;
use wavesmith::internals::render::{self, Layers};

use crate::driver::Window;

const WOOD: Colour = Colour::rgb(196, 128, 84);

fn in_sample(window: &Window, pos: [i32; 3]) -> Colour {
    window.document().source().sample().unwrap().at(pos.into())
}

fn on_canvas(window: &Window, pos: [i32; 3]) -> Colour {
    render::voxels(&window.document(), Layers::Map).unwrap().at(pos.into())
}

fn painted(window: &Window) -> Vec<[i32; 3]> {
    window.document().paint().cells().map(|cell| window.document().grid().pos(cell).into()).collect()
}

/// A sample with one post of two voxels, drawn level by level, over a canvas with none.
fn with_a_post() -> Window {
    let mut window = Window::new();
    window.run(Command::NewVoxelSample);
    window.keys("5");
    for level in ["1", "2"] {
        window.type_into("Level of the drawing", level).drag(&[(4, 4)]);
    }
    window.click("Done").type_into("Weight of orange #c48054", "0").keys("N").click("orange #c48054");
    window
}

#[test]
fn a_sample_is_drawn_by_level_and_on_faces_and_resized() {
    let mut window = Window::new();
    let before = window.run(Command::NewVoxelSample).document();
    window.keys("5").type_into("Level of the drawing", "1").drag(&[(1, 1), (3, 1)]);
    assert!((1..=3).all(|x| in_sample(&window, [x, 1, 1]) == WOOD));
    window.assert_valid();
    assert!(window.keys("Ctrl+Z").document() == before);

    let on_the_ground = window.keys("5").top_of([6, 6, 0]);
    let wood = |window: &Window| {
        let sample = window.document().source().sample().unwrap().clone();
        sample.extent().positions().filter(|&pos| sample.at(pos) == WOOD).collect::<Vec<Pos>>()
    };
    assert!(matches!(wood(window.click_at(on_the_ground))[..], [Pos { z: 1, .. }]));
    assert_eq!(wood(window.click_at(on_the_ground)).len(), 2, "the second goes on a face of the first");
    assert_eq!(wood(window.click("Eraser").click_at(on_the_ground)).len(), 1);
    assert_eq!(
        window
            .type_into("Sample levels", "9")
            .type_into("Sample width", "6")
            .document()
            .source()
            .sample()
            .unwrap()
            .extent(),
        [6, 10, 9].into()
    );
}

#[test]
fn the_pencil_builds_on_a_face_as_previewed_from_any_side() {
    let mut window = with_a_post();
    let (before, point) = (window.document(), window.top_of([10, 20, 0]));
    let preview = window.hover(point).editor().view.preview.clone().unwrap();
    assert!(window.click_at(point).document().choices() == &preview && painted(&window) == [[10, 20, 1]]);
    assert_eq!(on_canvas(&window, [10, 20, 1]), WOOD);
    window.assert_valid();

    window.hover(point).button(point, PointerButton::Secondary, true, Modifiers::NONE);
    (1..=4).for_each(|step| {
        window.harness.event(Event::PointerMoved(point + vec2(70.0 * step as f32, 0.0)));
        window.harness.step();
    });
    window.button(point + vec2(280.0, 0.0), PointerButton::Secondary, false, Modifiers::NONE).settle();
    assert!(window.top_of([10, 20, 0]).distance(point) > 50.0, "the right button orbits");
    let point = window.top_of([25, 5, 0]);
    assert_eq!(painted(window.click_at(point)), [[25, 5, 1], [10, 20, 1]]);
    assert!(window.keys("Ctrl+Z Ctrl+Z").document().choices() == before.choices());
}

#[test]
fn one_level_is_painted_erased_selected_and_stamped() {
    let mut window = with_a_post();
    window.keys("5 PageUp PageUp PageUp").drag(&[(8, 8)]);
    assert!(
        painted(&window) == [[8, 8, 4]] && (1..=4).all(|z| on_canvas(&window, [8, 8, z]) == WOOD),
        "the post grows up to the paint"
    );
    assert_eq!(
        window.keys("M").drag(&[(7, 7), (9, 9)]).editor().view.selection.filled(),
        9 * 7,
        "a selection reaches through all levels"
    );
    window.keys("Ctrl+T").drag(&[(20, 20)]);
    assert!((1..=4).all(|z| on_canvas(&window, [20, 20, z]) == WOOD));
    window.assert_valid();
    assert_eq!(window.keys("E").drag(&[(8, 8)]).document().choices().filled(), window.document().size().volume() - 1);
    assert_eq!(
        window.click("All levels").drag(&[(8, 8)]).document().choices().filled(),
        window.document().size().volume() - 7
    );
}

#[test]
fn a_cut_away_lets_the_pointer_reach_inside() {
    let mut window = with_a_post();
    window.keys("5 PageUp PageUp PageUp").drag(&[(8, 8)]).keys("5 PageDown PageDown E");
    assert!(
        window.editor().display.levels.cuts_away && window.editor().display.levels.top(window.document().size()) == 2
    );
    let (point, grid) = (window.top_of([8, 8, 2]), window.document().grid());
    assert_eq!(window.click_at(point).document().choices().get(grid.cell([8, 8, 2].into()).unwrap()), None);
}

#[test]
fn a_model_is_stepped_marked_extended_and_exported() {
    let mut window = Window::new();
    let finished = window.click("3D").click("Terraces").keys("Shift+M").document();
    let stepped = window.keys("Shift+F . . .").document().choices().filled();
    assert!(window.keys(",").document().choices().filled() < stepped && stepped < finished.size().volume());
    assert!(window.click("Jump to Marker 1").document().choices() == finished.choices());
    assert_eq!(window.keys("Ctrl+R").type_into("Top", "2").click("Apply").document().size().z, finished.size().z + 2);
    window.assert_valid();
    for (name, start) in [("out.vox", b"VOX "), ("out.glb", b"glTF")] {
        window.keys("Ctrl+E").name_file(name);
        assert!(std::fs::read(window.path(name)).unwrap().starts_with(start));
    }
}
