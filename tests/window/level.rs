//! Constraints and objects, from the window.

use wavesmith::internals::formats::picture;
use wavesmith::internals::model::{Colour, Picture};
use wavesmith::{Pos, PropertyValue};

use crate::driver::Window;

fn places(window: &Window) -> Vec<(i32, i32)> {
    window.document().objects.placed.iter().map(|object| (object.at.x, object.at.y)).collect()
}

fn count(window: &Window, name: &str) -> usize {
    (0..24).flat_map(|x| (0..24).map(move |y| (x, y))).filter(|&(x, y)| window.tile_at(x, y) == name).count()
}

#[test]
fn a_constraint_is_set_up_saved_and_undone() {
    let mut window = Window::castle();
    let before = window.document();
    window
        .click("Rules")
        .click("Add a constraint")
        .click("Count")
        .click("Tiles of Count")
        .click("Use sheep")
        .keys("Escape");
    assert_eq!(count(window.type_into("Cells, at least", "33"), "sheep 0"), 33);
    let constrained = window.keys("Ctrl+E").name_file("out.png").document();
    assert!(window.type_into("Cells, at least", "9999").shows("constraint Count"));
    assert!(window.keys("Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Z").document() == before);
    assert!(window.drop_file("out.png").click("Don't save").document() == constrained);
}

#[test]
fn path_points_are_placed_on_the_canvas_and_a_mirror_doubles_the_paint() {
    let mut window = Window::castle();
    window
        .click("Rules")
        .click("Add a constraint")
        .click("Path")
        .click("Tiles of Path")
        .click("Use lake")
        .keys("Escape");
    window.drag(&[(3, 3)]).drag(&[(9, 20)]).drag(&[(20, 4)]).drag(&[(9, 20)]).assert_valid();
    assert_eq!([window.tile_at(3, 3), window.tile_at(20, 4)], ["lake 0"; 2]);
    assert!(count(&window, "lake 0") >= 19);
    window
        .click("Remove Path")
        .click("Add a constraint")
        .click("Mirror")
        .click("Tiles")
        .click("windmill")
        .drag(&[(4, 7)]);
    assert_eq!(window.painted(), [(4, 7), (19, 7)]);
    assert!(window.editor().view.faults.broken_constraint.is_none());
}

#[test]
fn objects_are_defined_linked_confined_moved_and_rerolled() {
    let mut window = Window::castle();
    window
        .click("grass")
        .click("Objects")
        .click("Add a kind")
        .type_into("Object name", "Chest")
        .type_into("Colour code or name", "gold");
    assert_eq!(window.document().objects.kinds[0].colour.to_string(), "#ffd700");
    assert!(places(&window).len() == 5 && places(&window).iter().all(|&(x, y)| window.tile_at(x, y) == "grass 0"));
    window.type_into("How many, at most", "3").click("Paint region").drag(&[(4, 4), (4, 20)]);
    assert!(places(&window).len() == 3 && places(&window).iter().all(|&(x, _)| x <= 8));
    assert_eq!(places(window.click("Add a linked kind")).len(), 6);

    let before = places(&window);
    let free = (0..24).map(|y| (22, y)).find(|place| !before.contains(place)).unwrap();
    window.keys("V").drag(&[before[1], free]).keys("N").click("Reroll objects");
    assert!(
        window.document().objects.placed.iter().any(|object| object.at == Pos::flat(free.0, free.1) && object.pinned)
    );
    let point = window.point_at(free);
    assert!(
        window
            .right_click(point)
            .click("Unpin and reroll this Item 2")
            .document()
            .objects
            .placed
            .iter()
            .all(|object| !object.pinned)
    );
    let chest = places(&window)[0];
    assert!(window.drag(&[chest]).type_into("How many, at least", "500").shows("of 500 “Chest” could be placed"));
    assert!(places(window.click("Delete Chest")).is_empty());
    assert!(!places(window.keys("Ctrl+Z")).is_empty());
}

#[test]
fn a_kind_gets_a_picture_properties_and_varieties_and_each_change_is_undone() {
    let mut window = Window::castle();
    picture::write(&window.path("coin.png"), &Picture::filled(3, 5, Colour::rgb(255, 200, 0))).unwrap();
    let before = window.click("grass").click("Objects").click("Add a kind").document();
    window.click("Load picture…").name_file("coin.png").type_into("Width of the picture", "6");
    window.click("Add a property…").click("Whole number").type_into("Name of property1", "worth");
    window.type_into("Value of worth", "5").click("Add a variety").type_into("Value of worth", "50");
    window.click("Use chosen tile").click("By area").type_into("Cells for the count", "48");

    let document = window.document();
    let describe = |object| {
        let variety = document.objects.variety(object).unwrap();
        (variety.sprite().unwrap().size, variety.properties["worth"].value.clone())
    };
    let found = Vec::from_iter(document.objects.placed.iter().map(describe));
    let wanted = [([6, 10], PropertyValue::Int(5)), (document.tiles().size(), PropertyValue::Int(50))];
    assert_eq!(found.len(), 5 * 24 * 24 / 48);
    assert!(found.iter().all(|own| wanted.contains(own)) && wanted.iter().all(|own| found.contains(own)));
    assert_eq!(window.click("Delete variety").document().objects.kinds[0].varieties.len(), 1);
    assert!(window.keys(&["Ctrl+Z"; 11].join(" ")).document() == before);
}

#[test]
fn a_tiled_map_opens_with_its_objects() {
    let mut window = Window::showing("town-map");
    window.wait_until(|editor| !editor.document().objects.placed.is_empty());
    assert_eq!(places(&window).len(), 9);
    assert!(window.click("Objects").click("chest").shows("Value of gold") && window.shows("Delete variety"));
}
