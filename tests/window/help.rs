//! Examples, the guide, the command lists, and what is remembered.

use wavesmith::internals::editor::{Command, Dialog, Example};

use crate::driver::Window;

#[test]
fn each_example_fills_its_canvas_and_says_what_to_try() {
    let mut window = Window::new();
    assert!(window.shows(Example::ALL[0].tip));
    for example in Example::ALL {
        window.click(example.title);
        assert!(
            window.shows(example.tip) && window.document().is_complete() && window.notice().is_empty(),
            "{}",
            example.title
        );
    }
    assert!(!window.click("Dismiss").shows(Example::ALL[8].tip));

    window.click("Texture").click("Rules").click("Sketch a map");
    assert!(window.shows("All tiles"), "the tip points to the groups, so their tab comes to the front");
}

#[test]
fn each_panel_opens_its_page_of_the_guide() {
    let mut window = Window::new();
    for (tab, topic, words) in [
        ("Tiles", "Gallery", "learns from"),
        ("Tiles", "Source", "Pattern size is"),
        ("Tiles", "Tools", "Hovering shows"),
        ("Tiles", "Timeline", "A marker remembers"),
        ("Tiles", "Tiles", "Its weight says"),
        ("Patterns", "Patterns", "small squares"),
        ("Templates", "Templates", "stamp again"),
        ("Objects", "Objects", "A linked kind"),
        ("Rules", "Rules", "A constraint holds"),
    ] {
        assert!(window.click(tab).click(&format!("Help on {topic}")).shows(words), "{topic}");
        assert_eq!(window.click("Close").editor().display.dialog, None);
    }
}

#[test]
fn the_palette_runs_a_command_and_the_sheet_lists_every_shortcut() {
    let mut window = Window::castle();
    assert_eq!(window.keys("Ctrl+K").editor().display.dialog, Some(Dialog::Palette));
    window.harness.event(egui::Event::Text("clear".into()));
    assert!(window.settle().keys("ArrowDown Enter").document().choices().is_empty());
    assert_eq!(window.editor().view.undo.as_deref(), Some("clear generated cells"));
    window.keys("F1");
    for command in Command::all().filter(|command| command.shortcut().is_some()) {
        assert!(window.shows(&format!("{}: ", command.label().trim_end_matches('…'))), "{command:?}");
    }
}

#[test]
fn the_theme_and_the_layout_are_remembered() {
    let mut window = Window::new();
    window.run(Command::LightTheme).click("Fold the gallery");
    window.drag_points(
        &[egui::pos2(268.0, 1500.0), egui::pos2(300.0, 1500.0), egui::pos2(330.0, 1500.0)],
        Default::default(),
    );
    window.wait_until(|editor| editor.preferences.current.layout.source_width > 300).settle();
    let later = Window::in_folder(window.folder.clone());
    let preferences = &later.editor().preferences;
    assert!(
        preferences.current.light_theme
            && preferences.current.layout.size == [1360, 2000]
            && later.shows("Unfold the gallery")
    );
    assert!(later.point_of("Pencil").left() > 300.0 || later.point_of("Line").left() > 340.0);
}

#[test]
fn damaged_preferences_are_set_aside_and_not_written_over() {
    let window = Window::new();
    let (folder, path) = (window.folder.clone(), window.path("data/preferences.json"));
    drop(window);
    std::fs::write(&path, "{\"custom\": [oh").unwrap();
    assert!(Window::in_folder(folder.clone()).shows("It is kept as"));
    assert!(std::fs::read_to_string(path.with_extension("old.json")).unwrap().contains("oh"));
}

#[test]
fn an_idle_window_asks_for_no_more_frames() {
    let mut window = Window::new();
    wavesmith::internals::formats::picture::write(&window.path("own.png"), &crate::files::dots(Default::default()))
        .unwrap();
    window.drop_file("own.png").hover_cell((5, 5));
    // Thumbnails and previews may still be on their way.
    let rests = (0..2000).any(|_| {
        window.settle().harness.output().viewport_output[&egui::ViewportId::ROOT].repaint_delay
            == std::time::Duration::MAX
    });
    assert!(rests);
}
