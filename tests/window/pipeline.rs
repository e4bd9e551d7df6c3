//! The clipboard, Tiled, warnings, and a save that fails.

use std::fs;
use std::sync::Arc;

use egui::{Color32, ColorImage, Event, OutputCommand};
use wavesmith::internals::editor::{Command, Tool};
use wavesmith::internals::model::Colour;

use crate::driver::Window;

fn paste(window: &mut Window, image: ColorImage) -> &mut Window {
    window.harness.event(Event::PasteImage(Arc::new(image)));
    window.settle()
}

fn copy(window: &mut Window) -> ColorImage {
    window.editor_mut().run(Command::Copy);
    let mut copied = std::iter::repeat_with(|| {
        window.harness.step();
        window.harness.output().platform_output.commands.iter().find_map(|command| match command {
            OutputCommand::CopyImage(image) => Some(image.clone()),
            _ => None,
        })
    });
    copied.by_ref().take(100_000).flatten().next().unwrap()
}

#[test]
fn a_copy_leaves_as_a_picture_and_comes_back_as_a_stamp() {
    let mut window = Window::castle();
    let side = window.document().tiles().size()[0] as usize;
    assert_eq!(copy(&mut window).size, [24 * side; 2]);
    let (part, corner) = (copy(window.keys("M").drag(&[(4, 4), (6, 5)])), window.tile_at(4, 4));
    assert_eq!(part.size, [3 * side, 2 * side]);
    let mut elsewhere = Window::empty_castle();
    assert_eq!(paste(&mut elsewhere, part).editor().tools.tool, Tool::Stamp);
    assert_eq!((elsewhere.drag(&[(11, 11)]).painted().len(), elsewhere.tile_at(10, 10)), (6, corner));
}

#[test]
fn a_foreign_picture_becomes_the_sample_or_takes_its_place() {
    let mut window = Window::new();
    let dotted = |dot| ColorImage::new([4, 4], (0..16).map(|at| if at == 5 { dot } else { Color32::BLUE }).collect());
    let dot = |window: &Window| window.document().source().sample().unwrap().get(1, 1);
    assert_eq!(dot(paste(&mut window, dotted(Color32::RED))), Colour::rgb(255, 0, 0));
    assert_eq!(dot(paste(window.click("Edit sample"), dotted(Color32::GREEN))), Colour::rgb(0, 255, 0));
    window.assert_valid();
    assert_eq!(dot(window.keys("Ctrl+Z")), Colour::rgb(255, 0, 0));
}

#[test]
fn a_map_is_exported_to_tiled_and_learnt_from_again() {
    let mut window = Window::castle();
    let before = wavesmith::internals::render::picture(&window.document(), 1).unwrap();
    let model = window.keys("Ctrl+E").name_file("карта é.tmx").drop_file("карта é.tmx").document().model;
    let sample = model.sample().unwrap();
    assert!(wavesmith::internals::render::mosaic(&model.tiles, sample.extent, |at| sample.cells[at]) == before);
    assert!(window.document().is_complete() && window.editor().title() == "карта é");
}

#[test]
fn a_damaged_export_opens_as_a_picture_with_a_warning() {
    let mut window = Window::new();
    let bytes = fs::read(window.keys("Ctrl+E").name_file("a.png").path("a.png")).unwrap();
    fs::write(window.path("cut.png"), &bytes[..bytes.len() - 100]).unwrap();
    assert!(window.drop_file("cut.png").shows("opens as a plain picture") && window.document().source().name == "cut");
}

#[test]
fn work_stays_open_and_unsaved_when_saving_fails() {
    let mut window = Window::castle();
    fs::create_dir(window.path("gone")).unwrap();
    window.keys("Ctrl+S").name_file("gone/work").drag(&[(3, 3)]);
    fs::remove_dir_all(window.path("gone")).unwrap();
    assert!(window.keys("Ctrl+Q").click("Save first").notice().contains("Cannot write"));
    assert!(!window.editor().files.may_close && window.editor().view.unsaved && window.painted() == [(3, 3)]);
}

#[test]
fn undoing_a_change_of_source_comes_back_to_the_file() {
    let mut window = Window::castle();
    assert_eq!(window.keys("Ctrl+S").name_file("mine").click("Pipes").name(), "pipes");
    assert_eq!(window.keys("Ctrl+Z").name(), "mine");
    assert_eq!(window.drag(&[(3, 3)]).keys("Ctrl+S").click("Pipes").click("Castle").name(), "castle");
}
