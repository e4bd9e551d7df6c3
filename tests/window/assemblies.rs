//! The Assembly tab.

use wavesmith::internals::editor::Command;

use crate::driver::Window;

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
