//! Opening a file of one's own: suggested settings, other settings, advice and matching.

use wavesmith::Extent;
use wavesmith::internals::editor::{Command, Stage};
use wavesmith::internals::formats::{bundled, picture};
use wavesmith::internals::model::{Colour, Picture};

use crate::driver::Window;

fn meadow() -> Picture {
    Picture::clone(bundled::open("meadow").unwrap().source().sample().unwrap())
}

fn enlarged(picture: &Picture) -> Picture {
    picture.resized(picture.width() * 4, picture.height() * 4)
}

fn sample(window: &Window) -> Picture {
    Picture::clone(window.document().source().sample().unwrap())
}

fn with_enlarged_meadow() -> Window {
    let mut window = Window::new();
    picture::write(&window.path("mine.png"), &enlarged(&meadow())).unwrap();
    window.drop_file("mine.png");
    window
}

const TAKEN: &str = "Side view with ground, scaled down 4 times.";

#[test]
fn a_new_file_gets_suggested_settings_and_one_click_takes_them_back() {
    let mut window = with_enlarged_meadow();
    let suggested = window.document();
    assert!(window.shows(TAKEN) && sample(&window) == meadow());
    assert!(suggested.source().learning.ground && suggested.settings.match_sample && suggested.is_complete());
    window.assert_valid();

    window.click("Back to the plain file");
    let plain = window.document();
    assert!(sample(&window) == enlarged(&meadow()) && plain.source().learning == Default::default());
    assert!(
        plain.is_complete()
            && !plain.settings.match_sample
            && plain.size() == Extent::flat(48, 48)
            && !window.shows(TAKEN)
    );
    window.keys("Ctrl+Z");
    assert!(window.document() == suggested && window.shows(TAKEN));
}

#[test]
fn advice_lies_over_the_canvas_with_its_fix() {
    let mut window = with_enlarged_meadow();
    window.click("Back to the plain file");
    let (button, canvas_top) = (window.point_of("Scale it down"), window.point_at((0, 0)));
    assert!(button.bottom() < canvas_top.y && button.left() > canvas_top.x);
    window.click("Scale it down");
    assert!(sample(&window) == meadow() && !window.shows("scaled up"));
    window.keys("Ctrl+Z").click("Hide this advice");
    assert!(!window.shows("scaled up"));
}

#[test]
fn the_preparation_is_remembered_and_applied_again_when_the_file_changes() {
    let mut window = with_enlarged_meadow();
    let mut redrawn = meadow();
    redrawn.pixels_mut()[45] = Colour::rgb(255, 0, 0);
    picture::write(&window.path("mine.png"), &enlarged(&redrawn)).unwrap();
    window.wait_until(|editor| editor.document().source().sample().is_some_and(|sample| **sample != meadow())).settle();
    assert!(sample(&window) == redrawn);

    let mut later = Window::in_folder(window.folder.clone());
    later.drop_file("mine.png");
    assert!(
        sample(&later) == redrawn
            && later.document().settings.match_sample
            && later.shows(&format!("As last time. {TAKEN}"))
    );
}

#[test]
fn other_settings_show_as_pictures_and_a_click_takes_one() {
    let mut window = with_enlarged_meadow();
    let before = window.document();
    window.click("Try other settings").wait_until(|editor| !editor.other_settings.is_working()).settle();
    let made = &window.editor().other_settings.finished;
    assert!((6..=9).contains(&made.len()));
    let wilder = made.iter().find(|tryout| tryout.name == "Wilder").unwrap().document.clone();
    window.click("Wilder");
    assert!(window.document() == wilder && wilder.source().learning.pattern_size == 2);
    assert_eq!(window.editor().display.stage, Stage::Canvas);
    window.assert_valid();
    assert!(window.keys("Ctrl+Z").document() == before);
}

#[test]
fn matching_shows_its_progress_stops_on_escape_and_goes_on_to_the_same_cells() {
    let mut window = with_enlarged_meadow();
    window.type_into("Width", "400").type_into("Seed", "5");
    let whole = window.document();
    let steps = whole.timeline.steps();
    assert!(
        whole
            .timeline
            .choices_at(steps - 1)
            .is_some_and(|before| before.filled() == whole.size().volume() && before != *whole.choices())
    );

    window.keys("Shift+F").type_into("Seed", "5").editor_mut().run(Command::Fill);
    window.wait_until(|editor| editor.view.matching.is_some());
    assert!(window.shows("Matching the sample: "));
    window.keys("Escape").assert_valid();
    assert!(window.document().choices() != whole.choices() && window.editor().can(Command::Fill));
    assert!(window.run(Command::Fill).document().choices() == whole.choices());
    assert!(!window.editor().can(Command::Fill));
}

#[test]
fn opening_another_file_leaves_the_other_settings_for_the_canvas() {
    let mut window = with_enlarged_meadow();
    picture::write(&window.path("other.png"), &enlarged(&meadow())).unwrap();
    window.click("Try other settings").drop_file("other.png");
    assert!(window.editor().display.stage == Stage::Canvas && window.shows(TAKEN));
}
