//! The Assembly tab, the handles on a box, and editing one component alone.

use egui::Modifiers;
use egui_kittest::kittest::{NodeT, Queryable};
use wavesmith::internals::document::{Component, Document};
use wavesmith::internals::editor::{Command, Stage};
use wavesmith::internals::model::{Colour, Picture};
use wavesmith::internals::{formats, render};
use wavesmith::{Extent, Pos};

use crate::driver::Window;

impl Window {
    fn house() -> Self {
        let mut window = Self::new();
        window.editor_mut().pick_bundled(formats::bundled::find("brick-house").unwrap());
        window.settle();
        window
    }

    /// Tetrominoes at 8 by 8 cells.
    fn small_board() -> Self {
        let mut window = Self::new();
        window.click("Pieces").click("Tetrominoes").type_into("Width", "8").type_into("Height", "8");
        window
    }

    fn component(&self, name: &str) -> Component {
        self.editor().view.whole().assembly().unwrap().find(name).unwrap().clone()
    }

    /// Drags a handle by so many cells, without letting go. Returns where the pointer is.
    fn hold_handle(&mut self, label: &str, cells: [i32; 3]) -> egui::Pos2 {
        let (from, by) = (self.point_of(label).center(), self.top_of(cells) - self.top_of([0; 3]));
        self.hold_through(&[from, from + by / 2.0, from + by], Modifiers::NONE);
        from + by
    }

    fn drag_handle(&mut self, label: &str, cells: [i32; 3]) -> &mut Self {
        let end = self.hold_handle(label, cells);
        self.let_go(end, Modifiers::NONE)
    }

    fn saved_document(&self, name: &str) -> Document {
        let Ok(formats::Input::Document(document)) = formats::open(&self.path(name)) else { panic!("no document") };
        document
    }

    fn wait_for_a_size(&mut self) -> &mut Self {
        self.wait_until(|editor| !editor.size_finder.is_working()).settle()
    }
}

fn look(document: &Document) -> Vec<u8> {
    render::voxels(document, render::Layers::Map).unwrap().bytes()
}

#[test]
fn an_assembly_is_started_added_to_placed_and_undone() {
    let mut window = Window::new();
    let plain = window.click("Pieces").click("Tetrominoes").type_into("Width", "8").type_into("Height", "8").document();
    window.run(Command::StartAssembly).click("Add component").click("From tetrominoes");
    assert_eq!(window.document().size(), [16, 8, 1].into());
    window.type_into("Component name", "wing").type_into("Component width", "12").type_into("Component y", "3");
    assert_eq!(window.document().size(), [20, 11, 1].into());
    window.assert_valid();
    window
        .click("Choice of on its")
        .click("bottom")
        .click("Add component")
        .click("A copy of wing")
        .click("Choice of mirrored")
        .click("left to right");
    assert_eq!(
        (window.document().size(), window.document().assembly().unwrap().components.len()),
        ([24, 16, 1].into(), 3)
    );
    window.assert_valid();
    assert_eq!(window.click("Delete wing").document().assembly().unwrap().components.len(), 1);
    assert!(window.keys(&["Ctrl+Z"; 9].join(" ")).document() == plain);
}

#[test]
fn the_train_is_built_step_by_step_locked_and_rerolled() {
    let mut window = Window::new();
    let shown = |window: &Window| {
        window
            .document()
            .assembly()
            .unwrap()
            .components
            .iter()
            .filter(|component| component.is_shown_in(&window.document().layers))
            .count()
    };
    assert_eq!(shown(window.click("Assemblies").click("Steam train").click("Take down")), 0);
    assert_eq!(shown(window.click("Build next").click("Build next")), 2);
    let body = |window: &Window| {
        window
            .document()
            .assembly()
            .unwrap()
            .components
            .iter()
            .find(|component| component.name == "body")
            .unwrap()
            .built
            .clone()
            .unwrap()
            .cells
    };
    let first = body(window.keys("F"));
    window.click("Lock body");
    assert!((0..3).all(|_| body(window.keys("N")) == first));
    assert!((0..4).any(|_| body(window.click("Reroll body")) != first));
    window.assert_valid();
}

#[test]
fn the_canvas_becomes_the_first_component_with_all_its_work() {
    let mut window = Window::castle();
    window.click("Rules").click("Add a constraint").click("Count").click("Tiles of Count").click("Use sheep");
    window.keys("Escape").type_into("Cells, at least", "33").click("Seamless");
    window.click("Tiles").click("windmill").drag(&[(4, 7)]).type_into("Weight of tree", "7");
    let plain = window.click("grass").click("Objects").click("Add a kind").document();

    let whole = window.run(Command::StartAssembly).document();
    assert!(look(&whole) == look(&plain) && whole.objects.placed == plain.objects.placed);
    assert!(whole.assembly().unwrap().is_painted_at(Pos::flat(4, 7)) && !whole.steering.weights.is_empty());
    assert!(
        window.shows("1 component from 1 source") && window.shows("1 painted cell, 1 weight, 1 constraint, seamless")
    );

    window.keys("N Ctrl+S").name_file("whole.wavesmith");
    let sheep = (0..24 * 24).filter(|at| window.tile_at(at % 24, at / 24).starts_with("sheep")).count();
    assert!(look(&window.document()) != look(&plain) && window.tile_at(4, 7).starts_with("windmill") && sheep >= 33);
    let varied = window.document();
    assert!(window.saved_document("whole.wavesmith") == varied);

    let own = window.drop_file("whole.wavesmith").click("Edit component").document();
    assert!(own.paint() == plain.paint() && own.steering == plain.steering && own.settings == plain.settings);
    assert!(look(&own) == look(&varied));
    window.assert_valid();
}

#[test]
fn a_component_is_edited_alone_saved_whole_and_undone_in_one_history() {
    let mut window = Window::new();
    window.click("Top down").click("Dungeon").run(Command::StartAssembly).click("Add component").click("From dungeon");
    let before = window.keys("Ctrl+S").name_file("two.wavesmith").document();
    window.click("Edit sample");
    assert!(window.editor().display.stage == Stage::Sample && window.shows("Shares its source with dungeon"));
    assert!(window.editor().title() == "two" && window.document().is_complete());

    window.run(Command::Show(Stage::Canvas)).type_into("Width", "30").click("Sample wraps").drag(&[(10, 10)]);
    let own = window.keys("Ctrl+S").document();
    assert!(window.editor().title() == "two" && window.editor().view.outer.is_some());
    let (saved, whole) = (window.saved_document("two.wavesmith"), window.click("Back to the assembly").document());
    assert!(
        saved.is_complete()
            && look(&saved) == look(&whole)
            && whole.size().x == window.component("dungeon").size.x + 30
    );
    assert!(whole.assembly().unwrap().sources().eq([own.source()]));
    assert_eq!(window.component("dungeon 2").work.unwrap().layers, own.layers);

    assert!(window.keys("Ctrl+Z").document() == own);
    assert!(window.keys("Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Z").document() == before);
}

#[test]
fn a_visit_to_each_component_of_the_house_changes_nothing() {
    let mut window = Window::house();
    let before = window.document();
    window.click("Edit component");
    for name in ["upper floor", "balcony", "roof", "chimney"] {
        let own = window.click("Component to edit").click(name).document();
        assert!(own.is_complete() && own.size() == window.component(name).size, "{name}");
    }
    assert!(window.click("Back to the assembly").document() == before && !window.editor().view.unsaved);

    let chimney = window.component("chimney").built.unwrap();
    window.click("Edit component").keys("N").click("Back to the assembly").assert_valid();
    let rebuilt = window.component("chimney").built.unwrap();
    assert!(rebuilt.corner == chimney.corner && rebuilt.cells != chimney.cells, "it still follows the roof");
}

#[test]
fn dragging_the_ground_floor_wider_widens_the_house() {
    let mut window = Window::house();
    let before = window.click("ground floor").document();
    window.drag_handle("Drag the box's right", [6, 0, 0]).assert_valid();
    let widths = ["ground floor", "upper floor", "balcony", "roof", "chimney"].map(|own| window.component(own).size.x);
    assert_eq!((widths, window.component("chimney").offset.x), ([46, 46, 30, 56, 6], 37));
    assert_eq!(window.component("roof").size.z, 25, "the gable keeps its slope");
    assert!(window.document().paint().is_empty() && window.keys("Ctrl+Z").document() == before);

    let end = window.click("chimney").hold_handle("Move the box", [-9, 0, 0]);
    assert!(window.keys("Escape").let_go(end, Modifiers::NONE).document() == before);
    window.drag_handle("Move the box", [-17, 2, 0]).assert_valid();
    assert_eq!(window.component("chimney").offset, Pos { x: 14, y: 6, z: 17 });
    window.click("Level").drag_handle("Move the box", [20, -1, 0]).assert_valid();
    assert_eq!(window.component("chimney").offset, Pos { x: 34, y: 5, z: 17 });
    window.click("ground floor").drag_handle("Drag the box's left", [-2, 0, 0]).assert_valid();
    assert_eq!(window.component("roof").size.x, 52);
    window.click("Model").click("chimney").drag_handle("Drag the box's top", [0, 0, 3]).assert_valid();
    assert_eq!(window.component("chimney").size.z, 15);
}

#[test]
fn a_component_rests_on_two_parents_and_spans_them_as_they_move() {
    let mut window = Window::small_board();
    let add = |window: &mut Window, parent: &str, name: &str, side: &str| {
        window.editor_mut().display.component = None;
        window
            .settle()
            .click(parent)
            .click("Add component")
            .click("From tetrominoes")
            .type_into("Component name", name);
        window.click("Choice of on its").click(side);
    };
    window.run(Command::StartAssembly).click("tetrominoes").type_into("Component name", "ground");
    add(window.type_into("Component width", "32"), "ground", "west", "top");
    add(window.type_into("Component x", "0"), "ground", "east", "top");
    add(window.type_into("Component x", "16"), "west", "bridge", "top");
    window.click("Choice of further parents").click("also on east").keys("Escape").assert_valid();
    assert_eq!(
        (window.component("bridge").size, window.component("bridge").parents().count()),
        (Extent::flat(24, 8), 2)
    );

    window.click("east").drag_handle("Move the box", [4, 0, 0]).assert_valid();
    assert_eq!(window.component("bridge").size, Extent::flat(28, 8));
    window.click("Choice of left to right").click("stays by the right").click("ground");
    window.drag_handle("Drag the box's right", [2, 0, 0]).assert_valid();
    assert_eq!((window.component("east").offset.x, window.component("bridge").size.x), (22, 30));
    assert!(
        window.keys("Ctrl+S").name_file("bridge.wavesmith").saved_document("bridge.wavesmith") == window.document()
    );

    window.click("Delete west").assert_valid();
    assert_eq!(window.component("bridge").parent(), Some(window.component("east").id));
}

#[test]
fn a_size_that_works_is_named_and_taken() {
    let mut window = Window::small_board();
    window.type_into("Width", "7").type_into("Height", "7").wait_for_a_size();
    assert!(window.shows("Try another size") && window.shows("It works at 8×7."));
    assert_eq!(window.click("Use 8×7").document().size(), Extent::flat(8, 7));
    window.assert_valid();
    assert!(!window.shows("It works"));
}

#[test]
fn a_size_that_fails_in_a_follower_is_mended_at_its_leader() {
    let mut window = Window::house();
    window.click("ground floor").type_into("Component width", "43").wait_for_a_size();
    assert!(window.notice().contains("“balcony”") && window.shows("It works with “ground floor” at 44×14×10."));
    window.click("Use 44×14×10").assert_valid();
    assert_eq!(window.component("roof").size.x, 54);
}

#[test]
fn the_tab_fits_a_small_window_and_tab_follows_reading_order() {
    let mut window = Window::house();
    window.click("roof").harness.set_size(egui::vec2(1024.0, 640.0));
    let (first, last) = ("Add component", "Choice of sinks");
    window.settle().harness.get_by_label(first).focus();
    let mut places = Vec::new();
    while places.last().is_none_or(|(name, _)| name != last) {
        let node = window.settle().harness.get_by(|node| node.is_focused());
        places.push((node.accesskit_node().label().unwrap_or_default(), node.rect()));
        window.keys("Tab");
        assert!(places.len() < 60, "Tab never reaches the last control");
    }
    assert!(places.len() > 30);
    for pair in places.windows(2) {
        let ((before, from), (name, to)) = (&pair[0], &pair[1]);
        let is_next = if (to.center().y - from.center().y).abs() < 6.0 {
            to.left() >= from.right()
        } else {
            to.top() > from.top()
        };
        assert!(is_next && to.right() <= 1024.0 && to.bottom() <= 640.0, "{name} at {to:?} after {before} at {from:?}");
    }
}

#[test]
fn drawing_on_a_components_sample_rebuilds_all_that_are_made_from_it() {
    let (mut window, white) = (Window::new(), Colour::rgb(255, 255, 255));
    let sample = Picture::from_fn(6, 6, |x, _| if x == 3 { Colour::rgb(255, 0, 0) } else { white });
    formats::picture::write(&window.path("wall.png"), &sample).unwrap();
    window.drop_file("wall.png").type_into("Width", "12").type_into("Height", "12").run(Command::StartAssembly);
    let before = window.click("Add component").click("From wall").document();
    window.click("Edit sample").click("Draw with #5496d0").keys("G").drag(&[(3, 2)]).keys("Shift+M");
    let whole = window.click("Back to the assembly").document();
    assert!(whole.is_complete() && window.editor().display.stage == Stage::Canvas);
    for name in ["wall", "wall 2"] {
        let built = window.component(name).built.unwrap();
        let colours = Vec::from_iter(built.filled().map(|(_, tile)| whole.tiles()[tile].colour.to_string()));
        assert!(colours.contains(&"#5496d0".into()) && !colours.contains(&"#ff0000".into()), "{name}");
    }
    assert!(whole.markers.len() == 1 && whole.markers[0].document.assembly.is_some());
    assert!(window.keys("Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Z").document() == before);
}
