//! The main job from end to end, bad files, and never losing work.

use std::fs;

use wavesmith::internals::formats::picture;
use wavesmith::internals::model::{Colour, Picture};

use crate::driver::Window;

pub fn dots(colour: Colour) -> Picture {
    Picture::from_fn(6, 5, |x, y| if (x, y) == (2, 2) { colour } else { Colour::rgb(0, 0, 90) })
}

#[test]
fn pick_paint_step_fill_export_and_reopen() {
    let mut window = Window::new();
    assert!(window.document().is_complete() && !window.click("Top down").click("Dungeon").editor().view.unsaved);
    let painted = window.keys("Shift+F").drag(&[(10, 10)]).document();
    assert_eq!(window.painted(), [(10, 10)]);
    assert!(window.click("Step").document().choices().filled() > painted.choices().filled());
    assert_eq!(window.click("Step back").document().choices(), painted.choices());
    let finished = window.click("Fill").document();
    window.assert_valid();
    window.keys("Ctrl+E").name_file("dungeon.png");

    let mut elsewhere = Window::new();
    fs::copy(window.path("dungeon.png"), elsewhere.path("copy.png")).unwrap();
    assert!(elsewhere.keys("Ctrl+O").name_file("copy.png").document() == finished);
}

#[test]
fn bad_input_gets_a_message_and_leaves_the_work_as_it_was() {
    let mut window = Window::new();
    fs::write(window.path("cut.png"), &picture::encode(&dots(Colour::rgb(9, 9, 9)))[..50]).unwrap();
    fs::write(window.path("words.png"), "no picture").unwrap();
    fs::write(window.path("lost.xml"), r#"<set><tiles><tile name="a"/></tiles></set>"#).unwrap();
    fs::create_dir(window.path("odd")).unwrap();
    picture::write(&window.path("odd/a.png"), &dots(Colour::rgb(9, 9, 9))).unwrap();
    fs::write(
        window.path("odd.xml"),
        r#"<set><tiles><tile name="a"/></tiles><neighbors><neighbor left="a" right="b"/></neighbors></set>"#,
    )
    .unwrap();
    let work = window.drop_file("odd/a.png").click("Sample wraps").document();
    for (file, wanted) in [
        ("gone.png", "no such file"),
        ("cut.png", "cut short"),
        ("words.png", "not a picture"),
        ("lost.xml", "a.png"),
        ("odd.xml", "“b”"),
    ] {
        assert!(
            window.drop_file(file).notice().contains(wanted) && window.shows(wanted),
            "{file}: {}",
            window.notice()
        );
    }
    assert!(window.type_into("Pattern size", "7").notice().contains("larger than the sample"));
    assert!(window.type_into("Width", "0").notice().contains("at least 1"));
    assert!(window.keys("Ctrl+E").name_file("nowhere/out.png").notice().contains("does not exist"));
    assert!(window.document() == work);
}

#[test]
fn the_unsaved_mark_follows_undo_and_closing_asks_first() {
    let mut window = Window::castle();
    assert_eq!(window.drag(&[(3, 3)]).editor().title(), "castle •");
    assert_eq!(window.keys("Ctrl+S").name_file("mine").editor().title(), "mine");
    assert_eq!(window.keys("Ctrl+Z").editor().title(), "mine •");
    assert_eq!(window.keys("Ctrl+Y").editor().title(), "mine");
    assert!(!window.drag(&[(9, 9)]).keys("Ctrl+Q").click("Cancel").editor().files.may_close);
    assert!(window.keys("Ctrl+Q").click("Save first").editor().files.may_close);

    let mut later = Window::in_folder(window.folder.clone());
    assert!(later.editor().files.autosave.orphan().is_none());
    later.click("File").harness.step();
    let recent = egui_kittest::kittest::Queryable::get_by_label_contains(&later.harness, "Open recent").rect().center();
    assert_eq!(later.hover(recent).click("mine.wavesmith").painted(), [(3, 3), (9, 9)]);
}

#[test]
fn opening_a_document_asks_before_dropping_unsaved_work() {
    let mut window = Window::castle();
    let saved = window.keys("Ctrl+S").name_file("a.wavesmith").document();
    assert_eq!(window.drag(&[(3, 3)]).drop_file("a.wavesmith").click("Cancel").painted(), [(3, 3)]);
    assert!(window.drop_file("a.wavesmith").click("Don't save").document() == saved);
}

#[test]
fn another_source_or_an_existing_file_never_silently_replaces_work() {
    let mut window = Window::castle();
    assert_eq!(
        window.keys("N").click("Pipes").click("Castle").drag(&[(3, 3)]).click("Pipes").click("Cancel").painted(),
        [(3, 3)]
    );
    fs::write(window.path("old.png"), "precious").unwrap();
    window.keys("Ctrl+E").name_file("old.png");
    assert_eq!(fs::read(window.path("old.png")).unwrap(), b"precious");
    assert!(window.click("Replace file").click("Pipes").painted().is_empty());
    assert_eq!(window.drop_file("old.png").painted(), [(3, 3)]);
}

#[test]
fn an_autosave_is_offered_only_once_its_editor_is_gone() {
    let mut window = Window::castle();
    let (work, folder) = (window.drag(&[(3, 3)]).document(), window.folder.clone());
    let has_copy = |_: &_| {
        folder
            .path()
            .join("data/autosave")
            .read_dir()
            .unwrap()
            .flatten()
            .any(|entry| entry.path().extension() == Some("wavesmith".as_ref()))
    };
    window.wait_until(has_copy);
    assert!(Window::in_folder(folder.clone()).editor().files.autosave.orphan().is_none());
    drop(window);
    let mut next = Window::in_folder(folder);
    assert!(next.click("Restore").document() == work && next.editor().view.unsaved);
}

#[test]
fn an_own_picture_joins_the_gallery_keeps_its_settings_and_reloads() {
    let mut window = Window::new();
    picture::write(&window.path("dots.png"), &dots(Colour::rgb(255, 0, 0))).unwrap();
    window.drop_file("dots.png").type_into("Pattern size", "2").click("Seamless");
    picture::write(&window.path("dots.png"), &dots(Colour::rgb(0, 255, 0))).unwrap();
    window.wait_until(|editor| editor.document().tiles().named("#00ff00").is_some()).settle().assert_valid();

    assert!(window.notice().contains("changed on disk"));

    let mut later = Window::in_folder(window.folder.clone());
    let document = later.click("Custom").click("dots").document();
    assert!(document.settings.seamless && document.source().learning.pattern_size == 2);
}

#[test]
#[cfg(unix)]
fn a_whole_path_typed_after_the_suggested_folder_starts_afresh() {
    let mut window = Window::new();
    picture::write(&window.path("dots.png"), &dots(Colour::rgb(255, 0, 0))).unwrap();
    let typed = format!("/suggested/{}", window.path("dots.png").display());
    assert_eq!(window.keys("Ctrl+O").type_into("File name", &typed).name(), "dots");
}

#[test]
fn a_photo_is_reduced_and_says_why_it_cannot_be_used_as_it_is() {
    let mut window = Window::new();
    picture::write(
        &window.path("photo.png"),
        &Picture::from_fn(128, 96, |x, y| Colour::rgb(2 * x as u8, 2 * y as u8, 0)),
    )
    .unwrap();
    assert!(window.drop_file("photo.png").document().tiles().count() <= 6 && window.shows("reduced to a few colours"));
    let reduced = window.document();
    assert!(window.click("Back to the plain file").notice().contains("4096") && window.document() == reduced);
}

#[test]
fn a_missing_picture_can_be_found_and_is_then_followed() {
    let mut window = Window::new();
    let set = r#"<tileset firstgid="1" tilewidth="3" tileheight="5"><image source="art/dots.png"/></tileset>"#;
    let layer = r#"<layer name="Ground" width="3" height="2"><data encoding="csv">1,2,2,1,1,2</data></layer>"#;
    let map = format!(r#"<map orientation="orthogonal" tilewidth="3" tileheight="5">{set}{layer}</map>"#);
    fs::write(window.path("level.tmx"), map).unwrap();
    picture::write(&window.path("moved.png"), &dots(Colour::rgb(9, 9, 9))).unwrap();
    assert!(!window.drop_file("gone.png").shows("Find the missing file"));
    assert!(window.drop_file("level.tmx").notice().contains("dots.png, but there is no such file"));
    assert_eq!(window.click("Find the missing file…").name_file("moved.png").document().source().name, "level");
    assert!(!window.shows("Find the missing file"));

    let red = Colour::rgb(200, 0, 0);
    picture::write(&window.path("moved.png"), &dots(red)).unwrap();
    window.wait_until(|editor| {
        editor.document().source().tile_set().unwrap().tiles.iter().any(|tile| tile.pictures[0].pixels().contains(&red))
    });
}
