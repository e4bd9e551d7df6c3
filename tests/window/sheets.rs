//! From a sprite sheet to a map: cutting, the sheet as a palette, and terrains.

use egui::{Modifiers, Pos2, vec2};
use wavesmith::Pos;
use wavesmith::internals::editor::Tool;
use wavesmith::internals::formats::picture;
use wavesmith::internals::grid::Direction;
use wavesmith::internals::model::{Colour, Picture, Spot};
use wavesmith::internals::solver::State;

use crate::driver::Window;
use crate::orchard;

const SHEET: &str = "The sheet";
const TERRAINS: &str = "The tiles' terrains";

fn offered() -> Window {
    let mut window = Window::new();
    picture::write(&window.path("orchard.png"), &orchard::sheet()).unwrap();
    window.drop_file("orchard.png");
    window
}

fn cut() -> Window {
    let mut window = offered();
    window.click("Cut");
    window
}

/// A point on a sheet, counted in tiles.
fn on(window: &Window, sheet: &str, x: f32, y: f32) -> Pos2 {
    let rect = window.point_of(sheet);
    rect.min + rect.size() * vec2(x / 8.0, y / 6.0)
}

fn drag(window: &mut Window, sheet: &str, points: &[(f32, f32)], keys: Modifiers) {
    let points: Vec<Pos2> = points.iter().map(|&(x, y)| on(window, sheet, x, y)).collect();
    window.drag_points(&points, keys);
}

fn chosen(window: &Window) -> Vec<String> {
    window.editor().chosen_set_tiles().iter().map(|tile| tile.name.replace("orchard-", "")).collect()
}

fn terrain_at(window: &Window, number: u32, spot: &str) -> Option<String> {
    let (document, spot) = (window.document(), Spot::named(spot).unwrap());
    document.source().tile_set().unwrap().terrains.on(&format!("orchard-{number}"))[spot.index()].map(String::from)
}

#[test]
fn a_dropped_sheet_is_offered_with_its_grid_and_its_count() {
    let mut window = offered();
    assert!(window.shows("looks like a sprite sheet") && window.shows("The sheet with its grid"));
    assert!(window.shows("41 tiles, without 7 empty places"));
    assert!(window.type_into("Tile width", "300").shows("holds no tile of 300×300"));
    assert_ne!(window.click("Cut").name(), "orchard");
    assert_eq!(window.type_into("Tile width", "16").click("Cut").name(), "orchard");
    assert_eq!(window.document().tiles().count(), 41);
    orchard::assert_whole(&window.document());
}

#[test]
fn a_sheet_can_be_a_sample_all_the_same_and_is_not_asked_about_again() {
    let mut window = Window::new();
    let pixel = |x: u32, y: u32| match (x % 9, y % 9) {
        (8, _) | (_, 8) => Colour::rgb(0, 0, 0),
        (across, down) if (across, down) == (2 + x / 9, 3 + y / 9) => Colour::rgb(200, 40, 40),
        _ => Colour::rgb(240, 240, 240),
    };
    picture::write(&window.path("dots.png"), &Picture::from_fn(26, 17, pixel)).unwrap();
    assert!(window.drop_file("dots.png").click("Use it as a sample").document().source().sample().is_some());
    assert!(!window.drop_file("dots.png").shows("Cut into tiles"));
    assert_eq!(window.click("Cut it into a tile set").document().tiles().count(), 6);
}

#[test]
fn patches_are_set_in_the_window_and_undone() {
    let mut window = cut();
    assert!(!window.shows("Patches"));
    drag(&mut window, TERRAINS, &[(1.2, 1.2)], Modifiers::NONE);
    let before = window.type_into("terrain-1 in root", "9000").document();
    let map = window.type_into("Patches", "12").document();
    assert!(map.size().positions().all(|pos| orchard::corners(orchard::number_at(&map, pos)) == Some(['w'; 4])));
    assert!(map.settings.patches == 12 && window.keys("Ctrl+Z").document() == before);
}

#[test]
fn two_clicks_give_two_terrains_to_sketch_with_and_the_map_uses_the_sheet() {
    let mut window = cut();
    drag(&mut window, TERRAINS, &[(1.2, 1.2)], Modifiers::NONE);
    assert!(window.document().source().groups[0].colour.word().contains("blue"));
    window.type_into("Terrain name", "pond");
    drag(&mut window, TERRAINS, &[(1.2, 4.2)], Modifiers::NONE);
    for (number, corners) in (0..48).filter_map(|number| Some((number as u32, orchard::corners(number)?))) {
        let painted =
            ["top left", "top right", "bottom left", "bottom right"].map(|spot| terrain_at(&window, number, spot));
        let wanted = corners.map(|own| [('w', "pond"), ('y', "terrain-1")].into_iter().find(|pair| pair.0 == own));
        assert_eq!(painted, wanted.map(|own| own.map(|(_, name)| name.to_owned())), "tile {number}");
    }
    assert_eq!(terrain_at(window.keys("Ctrl+Z"), 33, "top left"), None);
    window.keys("Ctrl+Shift+Z").click("Terrain terrain-1").click("Done");
    window.drag(&[(3, 15), (8, 15)]).click("pond").drag(&[(3, 3), (8, 3)]).keys("N");
    let map = window.document();
    let surface = |x, y| orchard::corners(orchard::number_at(&map, Pos::flat(x, y))).unwrap();
    assert!((3..=8).all(|x| surface(x, 3) == ['w'; 4] && surface(x, 15) == ['y'; 4]));
    orchard::assert_whole(&map);
    window.keys("Ctrl+E").name_file("map.tmx");
    assert!(picture::read(&window.path("map-tiles.png")).unwrap() == orchard::sheet());
}

#[test]
fn corners_and_edges_are_painted_by_dragging_and_a_preset_paints_a_block() {
    let mut window = cut();
    window.click("By corner");
    drag(&mut window, TERRAINS, &[(0.9, 0.9), (2.1, 0.9)], Modifiers::NONE);
    let is_painted = |window: &Window, number, spot| terrain_at(window, number, spot).is_some();
    let spots = [(0, "bottom right"), (1, "bottom left"), (1, "bottom right"), (2, "bottom left"), (1, "top left")];
    assert_eq!(spots.map(|(number, spot)| is_painted(&window, number, spot)), [true, true, true, true, false]);
    window.right_click(on(&window, TERRAINS, 0.9, 0.9));
    assert!(!is_painted(&window, 0, "bottom right") && is_painted(&window, 1, "bottom left"));
    window.click("By edge");
    drag(&mut window, TERRAINS, &[(5.5, 0.1)], Modifiers::NONE);
    assert!(is_painted(&window, 5, "top"));
    assert!(window.keys("Ctrl+Z Ctrl+Z Ctrl+Z").document().source().tile_set().unwrap().terrains.list.is_empty());

    window.click("Preset").click("The preset's layout").click("9 tiles: a patch, 3×3");
    drag(&mut window, TERRAINS, &[(0.5, 3.5)], Modifiers::NONE);
    let painted = ["top left", "bottom right"].map(|spot| terrain_at(&window, 24, spot).unwrap());
    assert_eq!(painted, ["ground-1", "terrain-1"]);
    assert!(window.shows("terrain-1 in root"));
}

#[test]
fn a_terrain_painted_in_an_example_keeps_its_rim() {
    let mut window = cut();
    drag(&mut window, TERRAINS, &[(1.2, 4.2)], Modifiers::NONE);
    window.click("Examples").drag(&[(2, 2), (4, 2)]).click("orchard-5").drag(&[(2, 3), (4, 3)]);
    let document = window.document();
    assert_eq!(document.source().tile_set().unwrap().examples[0].patch.names.iter().flatten().count(), 6);
    let state = |name| State(document.tiles().named(name).unwrap().tile().unwrap().0);
    assert!(!document.model.rules.allows(state("orchard-33"), Direction::South, state("orchard-5")));
}

#[test]
fn a_dragged_block_of_the_sheet_is_a_stamp() {
    let mut window = cut();
    drag(&mut window, SHEET, &[(0.5, 3.5), (1.5, 4.5), (2.5, 5.5)], Modifiers::NONE);
    assert_eq!(window.editor().tools.tool, Tool::Stamp);
    let map = window.click("Done").drag(&[(10, 10)]).document();
    let stamped = (9..12).flat_map(|y| (9..12).map(move |x| Pos::flat(x, y))).map(|pos| orchard::number_at(&map, pos));
    assert!(stamped.eq([24, 25, 26, 32, 33, 34, 40, 41, 42]));
    drag(&mut window, SHEET, &[(5.5, 1.5)], Modifiers::NONE);
    assert_eq!((window.editor().tools.tool, chosen(&window)), (Tool::Pencil, vec!["13".to_owned()]));
}

#[test]
fn switches_apply_to_every_tile_of_a_range() {
    let mut window = cut();
    window.click("Done");
    drag(&mut window, SHEET, &[(5.5, 1.5)], Modifiers::NONE);
    drag(&mut window, SHEET, &[(6.5, 2.5)], Modifiers::SHIFT);
    assert_eq!(chosen(&window), ["13", "14", "21", "22"]);
    let turning =
        |window: &Window| window.document().source().tile_set().unwrap().tiles.iter().filter(|own| own.turns).count();
    assert_eq!(turning(window.click("Turns")), 4);
    assert_eq!(turning(window.click("Tiles turn and mirror")), 41);
    assert_eq!(window.click("Tiles turn and mirror").document().tiles().count(), 41);

    window.click("All tiles").click("orchard-5").click_with("orchard-7", Modifiers::SHIFT);
    assert_eq!(chosen(&window), ["5", "6", "7"]);
    let rows = ["orchard-15", "orchard-14", "orchard-13"].map(|name| window.point_of(name).center());
    assert_eq!(chosen(window.drag_points(&rows, Modifiers::NONE)), ["13", "14", "15"]);
    let document = window.click("Exclude orchard-14").document();
    let excluded = document.steering.excluded.iter().map(|&own| document.model.label(own));
    assert!(excluded.eq(["orchard-13", "orchard-14", "orchard-15"]));
}

#[test]
fn the_sheet_zooms_and_the_list_is_searched() {
    let mut window = cut();
    let width = window.point_of(SHEET).width();
    assert!(window.click("Enlarge the sheet").point_of(SHEET).width() > 1.4 * width);
    assert_eq!(window.click("Fit the sheet").point_of(SHEET).width(), width);
    window.click("All tiles").type_into("Search tiles", "D-4");
    assert!(window.shows("orchard-43") && !window.shows("orchard-13"));
}

#[test]
fn a_sketch_is_painted_by_its_legend_and_the_output_becomes_a_finer_sketch() {
    let mut window = cut();
    for point in [(1.2, 1.2), (1.2, 4.2), (5.5, 0.3)] {
        drag(&mut window, TERRAINS, &[point], Modifiers::NONE);
    }
    let (blue, grey) = (Colour::rgb(70, 140, 210), Colour::rgb(200, 190, 170));
    picture::write(&window.path("plan.png"), &Picture::from_fn(2, 1, |x, _| [blue, grey][x as usize])).unwrap();
    let before = window.click("File").click("Paint from a sketch…").name_file("plan.png").document();
    let legend = &window.editor().files.sketching.as_ref().unwrap().legend;
    assert!(legend.contains(&(grey, Some("terrain-2".into()))));
    window.click(&format!("What {blue} stands for")).click("terrain-1").click("Paint");
    let is_all = |window: &Window, mut columns: std::ops::Range<i32>, ground: char| {
        let map = window.document();
        orchard::assert_whole(&map);
        let rows = |x| (0..map.size().y as i32).map(move |y| Pos::flat(x, y));
        columns.all(|x| rows(x).all(|pos| orchard::corners(orchard::number_at(&map, pos)) == Some([ground; 4])))
    };
    // Water and paving cannot touch, so a shore and a wall come between them.
    assert!(is_all(&window, 0..10, 'w') && is_all(&window, 14..24, 'y'));
    assert!(window.keys("Ctrl+Z").document() == before);

    window
        .keys("Ctrl+Shift+Z M")
        .drag(&[(6, 2), (21, 9)])
        .click("Generate")
        .click("Use output as sketch…")
        .click("Paint");
    assert_eq!(window.document().size(), wavesmith::Extent::flat(32, 16));
    assert!(is_all(&window, 0..8, 'w') && is_all(&window, 16..32, 'y'));
}

#[test]
fn a_tile_that_can_never_appear_says_so() {
    let mut window = cut();
    drag(&mut window, SHEET, &[(5.5, 1.5)], Modifiers::NONE);
    window.click("Edges").type_into("Left edge", "thorns");
    window.hover(on(&window, SHEET, 5.5, 1.5));
    (0..8).for_each(|_| window.harness.step());
    assert!(window.shows("It can never appear"));
    window.hover(on(&window, SHEET, 6.5, 1.5));
    (0..8).for_each(|_| window.harness.step());
    assert!(window.shows("orchard-14") && !window.shows("It can never appear"));
}
