//! A mesh kit in the window.

use wavesmith::Pos;

use crate::driver::Window;
use crate::kit_files::{town, write_folder};

fn with_a_kit() -> Window {
    let mut window = Window::new();
    write_folder(&window.path("kit"), &town(), |point| point);
    window
        .drop_file("kit")
        .wait_until(|editor| editor.document().source().kit().is_some() && editor.document().is_complete());
    window
}

#[test]
fn a_dropped_kit_is_painted_on_as_previewed() {
    let mut window = with_a_kit();
    // Nothing stands in front of the nearest corner.
    let (before, point) = (window.document(), window.click("house").top_of([23, 23, 0]) + egui::vec2(0.0, 14.0));
    let preview = window.hover(point).editor().view.preview.clone().unwrap();
    let after = window.click_at(point).document();
    assert!(
        after.choices() == &preview && after.paint().cells().map(|cell| after.grid().pos(cell)).eq([Pos::flat(23, 23)])
    );
    window.assert_valid();
    assert!(window.keys("Ctrl+Z").document() == before);
}

#[test]
fn corrections_to_a_kit_are_undone() {
    let mut window = with_a_kit();
    let before = window.document();
    assert_eq!(window.type_into("Cell height", "2").document().source().kit().unwrap().cell.height, 2.0);
    assert!(window.click("Mirror meshes").document().tiles().count() > before.tiles().count());
    window.assert_valid();
    assert!(window.keys("Ctrl+Z").keys("Ctrl+Z").document() == before);
}
