//! Each tool, by pointer and keys.

use egui::{Event, Modifiers, PointerButton, vec2};

use crate::driver::Window;

fn selected(window: &Window) -> usize {
    window.editor().view.selection.filled()
}

#[test]
fn the_pencil_draws_an_unbroken_line_as_one_undo_step() {
    let mut window = Window::castle();
    let before = window.document();
    window.click("grass").drag(&[(2, 2), (6, 2), (8, 4)]).assert_valid();
    assert_eq!(window.painted().len(), 9);
    assert!(window.painted().into_iter().all(|(x, y)| window.tile_at(x, y) == "grass 0"));
    let after = window.document();
    assert!(window.keys("Ctrl+Z").document() == before);
    assert!(window.keys("Ctrl+Shift+Z").document() == after);
    assert_eq!(
        window.keys("Ctrl+Z ] ] ] [").drag(&[(12, 12)]).painted().len(),
        wavesmith::internals::grid::shapes::disc(wavesmith::internals::grid::Topology::Square, Default::default(), 3)
            .count()
    );
}

#[test]
fn a_click_commits_exactly_what_hovering_previewed() {
    for mut window in [Window::new(), Window::castle()] {
        for cell in [(3, 3), (12, 20), (20, 9), (21, 9)] {
            let before = window.document();
            let preview = window.hover(window.point_at(cell)).editor().view.preview.clone().unwrap();
            assert!(window.document() == before);
            assert_eq!(window.drag(&[cell]).document().choices(), &preview);
        }
        window.assert_valid();
    }
}

#[test]
fn escape_abandons_a_stroke() {
    let mut window = Window::castle();
    let (before, points) = (window.document(), [(2, 2), (9, 2), (9, 9)].map(|cell| window.point_at(cell)));
    assert_eq!(window.hold_through(&points[..2], Modifiers::NONE).painted().len(), 8);
    assert!(window.keys("Escape").hover(points[2]).let_go(points[2], Modifiers::NONE).document() == before);
}

#[test]
fn line_rectangle_bucket_and_eraser_cover_their_cells() {
    let mut window = Window::empty_castle();
    assert_eq!(
        window.click("grass").keys("L").drag(&[(1, 1), (9, 9), (4, 1)]).painted(),
        [(1, 1), (2, 1), (3, 1), (4, 1)]
    );
    assert_eq!(window.keys("Ctrl+Z U").drag(&[(10, 10), (14, 14)]).painted().len(), 16);
    assert_eq!(window.click("flowers").keys("G").drag(&[(12, 12)]).painted().len(), 25);
    assert_eq!([window.tile_at(11, 13), window.tile_at(10, 13), window.tile_at(9, 13)], ["flowers 0", "grass 0", ""]);
    assert_eq!(window.keys("E").drag(&[(9, 12), (15, 12)]).painted().len(), 20);
    assert_eq!(window.keys("U").click("Filled").drag(&[(0, 0), (2, 3)]).painted().len(), 32);
}

#[test]
fn the_picker_and_alt_take_a_cells_tile_and_r_turns_it() {
    let mut window = Window::empty_castle();
    window.click("road").keys("R").drag(&[(3, 3)]).keys("R").drag(&[(9, 3)]).click("sheep");
    window.keys("I").drag(&[(3, 3)]).keys("B").drag(&[(3, 15)]).drag_with(&[(9, 3)], Modifiers::ALT).drag(&[(9, 15)]);
    assert_eq!(
        [(3, 3), (9, 3), (3, 15), (9, 15)].map(|(x, y)| window.tile_at(x, y)),
        ["road 0", "road 1", "road 0", "road 1"]
    );
}

#[test]
fn a_possible_tile_can_be_clicked_and_a_refusal_says_why() {
    let mut window = Window::empty_castle();
    let beside = window.point_at((6, 5));
    window.click("grass").drag(&[(5, 5)]).right_click(beside);
    assert!(!window.shows("Paint lake here"));
    assert_eq!(window.click("Paint sheep here").tile_at(6, 5), "sheep 0");

    window.click("lake").click("Keep older paint").drag(&[(4, 5), (1, 5)]).hover_cell((5, 4));
    assert!(window.shows("lake cannot be above grass"));
    assert!(window.painted().contains(&(1, 5)) && !window.painted().contains(&(4, 5)));
    assert_eq!(window.click("Keep older paint").drag(&[(5, 4)]).tile_at(5, 4), "lake 0");
    assert!(!window.painted().contains(&(5, 5)));
}

#[test]
fn each_way_of_selecting_selects_its_cells_and_can_be_undone() {
    let mut window = Window::empty_castle();
    window.click("grass").drag(&[(0, 0), (6, 0)]);
    assert_eq!(selected(window.keys("M").drag(&[(2, 2), (5, 4)])), 12);
    assert_eq!(selected(window.drag_with(&[(10, 10), (11, 11)], Modifiers::SHIFT)), 16);
    assert_eq!(selected(window.keys("Q").drag_with(&[(2, 2), (5, 2)], Modifiers::ALT)), 12);
    assert_eq!(selected(window.keys("Ctrl+I")), 24 * 24 - 12);
    assert_eq!(selected(window.keys("Ctrl+Z")), 12);
    assert_eq!(selected(window.keys("O").drag(&[(2, 10), (6, 10), (6, 14), (2, 14)])), 25);
    assert_eq!(selected(window.keys("W").drag(&[(3, 0)])), 7);
    assert_eq!(selected(window.keys("Ctrl+D")), 0);
    assert_eq!(selected(window.keys("Ctrl+Shift+A")), window.document().choices().filled());
}

#[test]
fn a_selection_is_regenerated_kept_or_erased() {
    let mut window = Window::castle();
    let before = window.keys("M").drag(&[(4, 4), (15, 13)]).document();
    let changed = window.click("Regenerate").document().choices().differences(before.choices());
    assert!(!changed.is_empty() && changed.iter().all(|&cell| window.editor().view.selection.get(cell).is_some()));
    window.assert_valid();
    assert_eq!(window.click("Erase inside").document().choices().filled(), 24 * 24 - 120);
    assert_eq!(window.keys("Ctrl+Z").click("Erase outside").document().choices().filled(), 120);
    let kept = window.click("Keep").document();
    let varied = window.keys("N").document();
    assert!(varied.is_complete() && kept.choices().iter().all(|(cell, tile)| varied.choices().get(cell) == Some(tile)));
}

#[test]
fn a_template_is_made_stamped_renamed_deleted_and_brought_back() {
    let mut window = Window::empty_castle();
    window.click("sheep").drag(&[(1, 1), (3, 1)]).keys("M").drag(&[(1, 1), (3, 1)]).keys("Ctrl+T R").drag(&[(10, 10)]);
    assert_eq!(window.painted()[3..], [(10, 9), (10, 10), (10, 11)]);
    window.click("Templates").type_into("Template name", "Flock").click("Export template…").name_file("flock");
    window.click("Delete template");
    assert!(
        Window::in_folder(window.folder.clone())
            .click("Tile sets")
            .click("Castle")
            .editor()
            .templates
            .items
            .iter()
            .all(|item| !item.is_own())
    );
    window.click("Undo deleting Flock").drop_file("flock.wavetemplate");

    let mut later = Window::in_folder(window.folder.clone());
    later.click("Tile sets").click("Castle").click("Templates");
    assert!(later.shows("Flock 2") && later.shows("Hamlet"));
    assert_eq!(later.click("Flock").drag(&[(0, 5)]).painted(), [(0, 5), (1, 5)]);
}

#[test]
fn copy_and_paste_stamp_the_selection() {
    let mut window = Window::castle();
    let tiles = |window: &Window, left: i32| [0, 1, 2].map(|x| window.tile_at(left + x, 3));
    let copied = tiles(&window, 2);
    window.keys("M").drag(&[(2, 2), (4, 4)]).harness.event(Event::Copy);
    window.settle().harness.event(Event::Paste("cells".into()));
    assert_eq!(tiles(window.settle().drag(&[(18, 3)]), 17), copied);
    window.assert_valid();
}

#[test]
fn the_wheel_zooms_at_the_pointer_and_the_middle_button_pans() {
    let mut window = Window::castle();
    let (anchor, neighbour) = (window.point_at((10, 10)), window.point_at((11, 10)));
    let wheel = Event::MouseWheel {
        unit: egui::MouseWheelUnit::Point,
        delta: vec2(0.0, 100.0),
        modifiers: Modifiers::NONE,
        phase: egui::TouchPhase::Move,
        source: egui::MouseWheelSource::Unknown,
    };
    window.hover(anchor).harness.event(wheel);
    assert!(
        window.settle().point_at((10, 10)).distance(anchor) < 1.5 && window.point_at((11, 10)).x > neighbour.x + 10.0
    );
    let moved = anchor + vec2(40.0, 0.0);
    window.button(anchor, PointerButton::Middle, true, Modifiers::NONE).hover(moved).button(
        moved,
        PointerButton::Middle,
        false,
        Modifiers::NONE,
    );
    assert!(window.settle().point_at((10, 10)).distance(moved) < 1.5 && window.painted().is_empty());
    assert_eq!(window.keys("0").point_at((11, 10)), neighbour);
}

#[test]
fn overlays_show_where_a_tile_fits_and_how_open_cells_are() {
    let mut window = Window::empty_castle();
    let tint = |window: &Window, x| {
        window.editor().view.tints.get(window.document().grid().cell(wavesmith::Pos::flat(x, 5)).unwrap())
    };
    window.click("grass").drag(&[(5, 5)]).click("lake").click("View").click("Open cells: where the tile fits");
    assert!(tint(&window, 6).is_none() && tint(&window, 12).is_some());
    window.click("View").click("Open cells: choice left");
    assert!(tint(&window, 5).is_none() && tint(&window, 6).is_some() && tint(&window, 6) != tint(&window, 20));
}
