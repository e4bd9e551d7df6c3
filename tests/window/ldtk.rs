//! From an LDtk project to a copy of it with new levels.

use crate::driver::Window;
use crate::mine;

#[test]
fn values_are_painted_a_level_is_chosen_and_several_are_exported() {
    let mut window = Window::new();
    mine::write(&window.path("mine.ldtk"), &mine::project());
    let before = window.drop_file("mine.ldtk").document();
    window.click("Learn from").click("Lower");
    assert_eq!(window.document().source().levels().chosen.as_deref(), Some("Lower"));
    assert!(window.keys("Ctrl+Z").document() == before);
    assert!(window.click("Auto-layers").editor().display.shows_values);
    window.click("ladder").drag(&[(5, 4)]).assert_valid();

    let path = window.path("new.ldtk").display().to_string();
    window.keys("Ctrl+E").click("File name").keys("Ctrl+A").type_text(&path);
    window.type_into("New levels", "3").click("Save file");
    let (copy, width) = (mine::read(path.as_ref()), window.document().size().x as usize);
    let added = &copy["levels"].as_array().unwrap()[2..];
    assert!(added.len() == 3 && window.notice().contains("3 new levels"), "{}", window.notice());
    assert!(added.iter().all(|level| level["layerInstances"][2]["intGridCsv"][4 * width + 5] == 2));
}
