//! From a game's map to a level: brushes, picking from the map, and layers.

use egui::{Modifiers, Pos2, vec2};
use wavesmith::internals::document::Document;
use wavesmith::internals::editor::{Command, Tool};
use wavesmith::internals::model::{LayerId, SpriteId};

use crate::driver::Window;

pub fn open_town(window: &mut Window) {
    for name in ["town.tmx", "town.tsx", "town.png"] {
        std::fs::copy(format!("{}/samples/maps/{name}", env!("CARGO_MANIFEST_DIR")), window.path(name)).unwrap();
    }
    window.drop_file("town.tmx");
}

fn town() -> Window {
    let mut window = Window::new();
    open_town(&mut window);
    window
}

fn layer(document: &Document, layer: usize) -> Vec<Option<SpriteId>> {
    document.choices().iter().map(|(_, tile)| document.tiles().stack(tile).unwrap()[layer]).collect()
}

fn structures(window: &Window) -> Vec<String> {
    window.document().tiles().structures().map(|(_, own)| own.name.clone()).collect()
}

fn on_map(window: &Window, x: f32, y: f32) -> Pos2 {
    let rect = window.point_of("The map");
    rect.min + rect.size() * vec2((x + 0.5) / 40.0, (y + 0.5) / 32.0)
}

#[test]
fn a_house_is_one_click_and_a_path_one_stroke() {
    let mut window = town();
    let before = window.document();
    window.click("house").drag(&[(10, 10)]);
    assert_eq!(window.painted(), Vec::from_iter((8..12).flat_map(|y| (8..12).map(move |x| (x, y)))));
    window.drag(&[(0, 0)]).click("path").drag(&[(2, 20), (30, 20)]);
    assert!(window.painted().len() == 16 + 16 + 29 && window.document().is_complete());
    window.assert_valid();
    window.keys("E").drag(&[(9, 9)]);
    assert_eq!(window.painted().len(), 16 + 29);
    assert!(window.keys("Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Z").document().layers == before.layers);
}

#[test]
fn a_structure_is_steered_and_edited_at_the_foot_of_the_palette() {
    let mut window = town();
    window.click("tree").type_into("Structure name", "oak").click("Count").type_into("from, at most", "3");
    let document = window.document();
    let firsts = document.tiles().first_cell_of(document.tiles().find("oak").unwrap()).unwrap();
    assert_eq!(document.choices().iter().filter(|(_, tile)| firsts.contains(tile)).count(), 3);
    window.click("Split").click("1 row from the top");
    assert!(structures(&window).contains(&"oak-2".into()));
    window.click("Merge").click("With oak-2").click("Remove structure");
    assert!(!structures(&window).iter().any(|name| name.starts_with("oak")));
    assert!(window.keys("Ctrl+Z Ctrl+Z Ctrl+Z").document() == document);
}

#[test]
fn the_map_gives_tiles_stamps_and_new_structures() {
    let mut window = town();
    let point = on_map(window.click("Map"), 1.0, 1.0);
    let sample = window.document().model.sample().unwrap().clone();
    assert_eq!(window.click_at(point).editor().tools.chosen[0].tile(), sample.cells[41]);
    let corners = [on_map(&window, 1.0, 1.0), on_map(&window, 12.0, 9.0)];
    assert_eq!(window.drag_points(&corners, Modifiers::NONE).editor().tools.tool, Tool::Stamp);
    assert_eq!(window.drag(&[(20, 16)]).painted().len(), 12 * 9);
    window.click("Make it a structure");
    assert!(structures(&window).contains(&"structure".into()), "{}", window.notice());
    assert_eq!(window.document().tiles().name(window.editor().tools.chosen[0]), "structure");

    let sheet = window.click("Sheet").point_of("The sheet");
    window.click_at(sheet.min + vec2(4.0, 4.0));
    assert_eq!(
        window.document().tiles().sprite_of(window.editor().tools.chosen[0]),
        Some((LayerId(0), Some(SpriteId(1))))
    );
}

#[test]
fn layers_are_hidden_and_locked_in_their_panel() {
    let mut window = town();
    let before = window.document();
    window.click("Hide layer Things");
    assert_eq!(window.editor().display.shown_layers(&before), Some(vec![true, false, true]));
    let after = window.click("Lock layer Ground").run(Command::NewVariation).document();
    assert!(layer(&after, 0) == layer(&before, 0) && layer(&after, 1) != layer(&before, 1));
    assert!(window.keys("Ctrl+Z Ctrl+Z").shows("Lock layer Ground"));
}
