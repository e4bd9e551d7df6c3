//! No edit costs the artist work without saying so.

use std::time::{Duration, SystemTime};

use egui_kittest::kittest::{NodeT, Queryable};
use wavesmith::Pos;
use wavesmith::internals::document::Document;
use wavesmith::internals::editor::Command;
use wavesmith::internals::formats::picture;
use wavesmith::internals::model::{Colour, Picture};

use crate::driver::Window;

fn changed_cells(before: &Document, after: &Document) -> Vec<Pos> {
    let grid = before.grid();
    grid.cells().filter(|&cell| before.tile_at(cell) != after.tile_at(cell)).map(|cell| grid.pos(cell)).collect()
}

#[test]
fn a_new_constraint_changes_only_what_breaks_it() {
    let mut window = Window::castle();
    let before = window.document();
    let trees =
        |document: &Document| document.tile_counts()[document.tiles().find("tree").unwrap().tile().unwrap().index()];
    let (count, wanted) = (trees(&before), 10);
    assert!(count > wanted + 5);
    window
        .click("Rules")
        .click("Add a constraint")
        .click("Count")
        .click("Tiles of Count")
        .click("Use tree")
        .click("Rules");
    window.assert_valid();
    assert!((1..=wanted).contains(&trees(&window.document())) && window.document().is_complete());
    let changed = changed_cells(&before, &window.document());
    assert!(changed.len() <= count, "{} cells changed for {count} trees", changed.len());

    let obeying = window.document();
    assert_eq!(changed_cells(&obeying, &window.type_into("Cells, at most", "200").document()), []);
    assert!(window.type_into("Cells, at least", "9999").notice().contains("cannot hold"), "{}", window.notice());
    assert_eq!(changed_cells(&obeying, &window.document()), [], "a constraint that cannot hold costs nothing");
}

#[test]
fn connecting_joins_painted_lakes_and_keeps_the_rest() {
    let mut window = Window::empty_castle();
    window.click("lake").keys("] ] ]").drag(&[(4, 4), (8, 4)]).keys("[ [ [").drag(&[(6, 12)]).click("Fill");
    let before = window.document();
    window
        .click("Rules")
        .click("Add a constraint")
        .click("Connected")
        .click("Tiles of Connected")
        .click("Use lake")
        .click("Rules");
    window.assert_valid();
    assert!(window.editor().view.faults.broken_constraint.is_none() && window.document().paint() == before.paint());
    assert!((7..12).all(|y| (0..24).any(|x| window.tile_at(x, y) == "lake 0")));
    let changed = changed_cells(&before, &window.document()).len();
    assert!(changed < 24 * 24 / 5, "{changed} cells changed");
}

#[test]
fn a_new_mirror_keeps_the_left_half() {
    let mut window = Window::castle();
    let before = window.document();
    window.click("Rules").click("Add a constraint").click("Mirror").assert_valid();
    let changed = changed_cells(&before, &window.document());
    assert!(changed.len() > 50 && changed.iter().all(|pos| pos.x >= 9), "{changed:?}");
}

impl Window {
    /// Opens a sample of plain ground with a bar of three colours, and makes a template of that bar on the canvas.
    fn with_bar_template() -> Self {
        let mut window = Self::new();
        let bar = [Colour::rgb(255, 0, 0), Colour::rgb(0, 255, 0), Colour::rgb(0, 0, 255)];
        let colour = |x: u32, y| if y == 3 && (2..5).contains(&x) { bar[x as usize - 2] } else { Colour::rgb(0, 0, 0) };
        picture::write(&window.path("bar.png"), &Picture::from_fn(8, 8, colour)).unwrap();
        window.drop_file("bar.png").type_into("Pattern size", "2").click("Only as drawn");
        window.run(Command::ClearCanvas).click("red #ff0000").drag(&[(5, 5)]);
        window.click("Select a box").drag(&[(5, 5), (7, 5)]).run(Command::MakeTemplate);
        window
    }
}

#[test]
fn a_turned_template_that_cannot_fit_offers_what_would_let_it() {
    let mut window = Window::with_bar_template();
    let before = window.document();
    assert!(window.keys("R").drag(&[(20, 20)]).notice().contains("Left out"), "{}", window.notice());
    assert!(window.shows("Stamp it unturned") && !window.shows("Allow its turned tiles"));
    window.click("Raise the symmetry to 8");
    assert_eq!([19, 20, 21].map(|y| window.tile_at(20, y)), ["#ff0000", "#00ff00", "#0000ff"]);
    assert_eq!((window.document().source().learning.symmetry, window.painted().len()), (8, 4));
    assert!(window.keys("Ctrl+Z").document() == before, "the remedy and the stamp are one step");

    window.drag(&[(20, 20)]).click("Stamp it unturned");
    assert_eq!(window.painted(), [(5, 5), (19, 20), (20, 20), (21, 20)]);
}

#[test]
fn a_turned_template_of_excluded_orientations_offers_to_allow_them() {
    let mut window = Window::empty_castle();
    window.click("road").click("Choose road 0").drag(&[(5, 5)]).click("Allow road 1");
    window.click("Select a box").drag(&[(5, 5), (5, 6), (5, 5)]).run(Command::MakeTemplate);
    assert!(window.keys("R").drag(&[(15, 15)]).notice().contains("is excluded"), "{}", window.notice());
    assert_eq!(window.click("Allow its turned tiles").tile_at(15, 15), "road 1");
}

#[test]
fn a_turned_block_of_a_sheet_offers_to_let_its_tiles_turn() {
    let mut window = Window::new();
    picture::write(&window.path("orchard.png"), &crate::orchard::sheet()).unwrap();
    let sheet = window.drop_file("orchard.png").click("Cut").click("Done").point_of("The sheet");
    let step = sheet.width() / 8.0;
    let [from, to] = [0.5, 2.5].map(|across| sheet.min + egui::vec2(across, 0.5) * step);
    window.drag_points(&[from, to], egui::Modifiers::NONE).keys("R").drag(&[(12, 12)]);
    assert!(window.painted().len() < 3, "{}", window.notice());
    assert_eq!(window.click("Let its tiles turn").painted(), [(12, 11), (12, 12), (12, 13)]);
}

#[test]
fn paint_that_a_stamp_or_a_stroke_removes_is_named_and_stays_outlined() {
    let mut window = Window::with_bar_template();
    let notice = window.drag(&[(5, 6)]).hover_cell((30, 30)).notice();
    assert!(
        notice.starts_with("Removed older paint") && notice.contains("red #ff0000, in 1 cell, at 5, 5"),
        "{notice}"
    );
    let cell = window.document().grid().cell(Pos::flat(5, 5)).unwrap();
    assert_eq!(window.editor().view.notice.as_ref().unwrap().removed, [cell]);

    let notice = window.keys("Ctrl+Z R").drag(&[(5, 7)]).notice();
    assert!(notice.contains("Left out") && notice.contains("Removed older paint"), "{notice}");
    assert!(window.keys("Ctrl+Z").click("blue #0000ff").drag(&[(6, 5)]).notice().contains("in 1 cell, at 5, 5"));
    assert_eq!(window.drag(&[(30, 30)]).notice(), "");
}

#[test]
fn undoing_a_change_of_source_brings_back_all_that_went_with_the_old() {
    let is_lit = |window: &Window, card: &str| {
        window.harness.get_by_label(card).accesskit_node().toggled() == Some(egui::accesskit::Toggled::True)
    };
    let mut window = Window::new();
    window.click("Weights").drag(&[(3, 3)]).keys("Ctrl+S").name_file("mine.wavesmith");
    let saved = window.document();
    assert!(window.click("Texture").shows("This texture tiles") && is_lit(&window, "Texture"));

    assert!(window.keys("Ctrl+Z").document() == saved);
    assert_eq!(window.editor().title(), "mine");
    assert!(window.shows("Sheep are likelier") && !window.shows("This texture tiles"));
    assert_eq!(window.editor().messages.example.map(|example| example.title), Some("Weights"));
    assert!(!window.editor().display.shows_repeats);

    assert_eq!(window.keys("Ctrl+Shift+Z").editor().title(), "lava");
    assert!(window.shows("This texture tiles") && window.editor().display.shows_repeats);
    assert_eq!(window.keys("Ctrl+Z Ctrl+Z").editor().title(), "mine •");
}

#[test]
fn undoing_a_change_of_source_follows_the_old_sources_file_again() {
    let mut window = Window::new();
    let dots = |colour| Picture::from_fn(6, 6, |x, y| if (x, y) == (2, 2) { colour } else { Colour::rgb(0, 0, 0) });
    picture::write(&window.path("dots.png"), &dots(Colour::rgb(255, 0, 0))).unwrap();
    window.drop_file("dots.png").click("Tile sets").click("Castle").keys("Ctrl+Z");
    assert!(!window.editor().view.unsaved);
    picture::write(&window.path("dots.png"), &dots(Colour::rgb(0, 255, 0))).unwrap();
    window.wait_until(|editor| editor.document().tiles().named("#00ff00").is_some());
}

/// The folder that a killed editor has left, with changes to `keep.wavesmith` from three hours ago.
pub fn crashed() -> (std::sync::Arc<tempfile::TempDir>, Document) {
    let mut window = Window::castle();
    window.keys("Ctrl+S").name_file("keep.wavesmith").drag(&[(3, 3)]);
    let (work, folder, copies) = (window.document(), window.folder.clone(), window.path("data/autosave"));
    drop(window);
    let paths = copies.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let copy = paths.into_iter().find(|path| path.extension() == Some("wavesmith".as_ref())).unwrap();
    let then = SystemTime::now() - Duration::from_secs(3 * 3600 + 60);
    std::fs::File::options().write(true).open(copy).unwrap().set_modified(then).unwrap();
    (folder, work)
}

#[test]
fn work_left_by_a_crash_is_offered_with_its_name_time_and_picture() {
    let (folder, work) = crashed();
    let mut window = Window::in_folder(folder.clone());
    assert!(window.shows("Picture of keep") && window.shows("Last changed 3 hours ago"));
    assert!(!window.click("Not now").shows("Restore"));
    drop(window);

    let mut window = Window::in_folder(folder);
    assert!(window.click("Restore").document() == work);
    assert_eq!(window.editor().title(), "keep •");
    assert_eq!(window.keys("Ctrl+S").editor().title(), "keep");
}

#[test]
fn a_damaged_copy_says_so_and_can_be_discarded() {
    let folder = std::sync::Arc::new(tempfile::tempdir().unwrap());
    let copy = folder.path().join("data/autosave/1.wavesmith");
    std::fs::create_dir_all(copy.parent().unwrap()).unwrap();
    std::fs::write(&copy, b"WAVESMITH").unwrap();
    let mut window = Window::in_folder(folder);
    assert!(window.shows("damaged") && !window.click("Discard").shows("Restore") && !copy.exists());
}
