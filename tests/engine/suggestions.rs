//! Settings come from the sample, and an output makes a good next sample.

use serde_json::{Value, json};
use wavesmith::internals::document::{Alternative, Document, Limits, Settings, learnt_from_output};
use wavesmith::internals::formats::{self, picture};
use wavesmith::internals::grid::Bounds;
use wavesmith::internals::model::analysis::Given;
use wavesmith::internals::model::{Colour, Colours, Learning, Picture, Source};
use wavesmith::internals::ops::fill;
use wavesmith::internals::render;
use wavesmith::{Canvas, Extent, Pos};

use crate::matching::{TOWN, hut, text, write_map};
use crate::settings::WithSetting;
use crate::shell::Shell;
use crate::support::*;

fn suggested(picture: Picture) -> Settings {
    Settings::suggested(&Source::of_sample("test", picture), &Given::default())
}

fn first_result(source: &Source, seed: u64) -> Document {
    let blank = Settings::suggested(source, &Given::default()).document(source).unwrap();
    fill(&blank.with_seed(seed), Limits::default()).unwrap()
}

fn plain_export(name: &str) -> Picture {
    render::picture(&filled(&opened(name), 1), 1).unwrap()
}

const HOUSES: &str = "~~~~~~~~~~~~~~ ~~~r~~~~~~~~~~ ~~rrr~~~~~~~~~ ~rrrrr~~~~~~~~ ~~w~w~~~~r~~~~ ~~w~w~~~rrr~~~ \
    ~~~~~~~rrrrr~~ ~~~~~~~~w~w~~~ ~~~~~~~~w~w~~~ ~~~~~~~~~~~~~~";

#[test]
fn which_way_is_up_ground_and_wrapping_come_from_the_picture() {
    let of = |picture| {
        let Learning { symmetry, ground, wrap_input, .. } = suggested(picture).learning;
        (symmetry.min(3), ground, wrap_input)
    };
    assert_eq!(of(drawing(SHORE)), (3, false, true));
    assert_eq!(of(drawing(HOUSES)), (2, false, true));
    assert_eq!(of(drawing(&format!("{HOUSES} gggggggggggggg gggggggggggggg"))), (2, true, true));
    // The boats are a small part of it, and its sides do not meet.
    assert_eq!(of(plain_export("islands")), (2, false, false));
    let sample = |name: &str| Picture::clone(opened(name).source().sample().unwrap());
    assert_eq!(of(sample("lava")), (3, false, true));
    assert_eq!(of(sample("bricks")), (1, false, true));
    // Its lines end in a rule that the top lacks, but that is no ground.
    assert!(!of(sample("runes")).1);
}

#[test]
fn the_pattern_size_suits_tiny_samples_and_lettering() {
    assert_eq!(suggested(drawing("aaaa abbb abcb abbb")).learning.pattern_size, 2);
    assert_eq!(suggested(drawing(SHORE)).learning.pattern_size, 3);
    let letters = [
        "aaaa a~~a aaaa a~~a a~~a",
        "aaaa a~~~ aaaa a~~~ aaaa",
        "a~~a a~~a aaaa a~~a a~~a",
        "aaaa a~~~ aaaa ~~~a aaaa",
    ];
    let mut line = Picture::filled(50, 9, drawing("~").get(0, 0));
    (0..8).for_each(|at| line.paste(Pos::flat(2 + 6 * at, 2), &drawing(letters[(at * at + at / 2) as usize % 4])));
    let Learning { pattern_size, symmetry, .. } = suggested(line).learning;
    assert_eq!((pattern_size, symmetry), (5, 1));
}

#[test]
fn enlarged_noisy_and_photographic_pictures_are_prepared() {
    let sample = Picture::clone(opened("islands").source().sample().unwrap());
    let prepared = |picture: Picture| {
        let source = Source::of_sample("test", picture);
        let settings = Settings::suggested(&source, &Given::default());
        (Picture::clone(settings.source(&source).sample().unwrap()), settings.summary(&source))
    };
    let [width, height] = sample.size();
    let large = sample.resized(width * 5, height * 5);
    let (small, summary) = prepared(large.clone());
    assert!(small == sample && summary.ends_with(", scaled down 5 times"), "{summary}");
    assert!(prepared(large.crop(1, 2, [width * 5 - 2, height * 5 - 3])).0 == sample);

    let clean = drawing(HOUSES);
    let noisy = Picture::from_fn(14, 10, |x, y| {
        Colour([0, 1, 2, 3].map(|i| clean.get(x, y).0[i] + u8::from(i == 2 && (x + 3 * y) % 7 == 0)))
    });
    assert!(prepared(noisy).0 == clean);
    let photo = Picture::from_fn(200, 150, |x, y| Colour::rgb(x as u8, (y + x / 3) as u8, (x * y / 120) as u8));
    assert_eq!(suggested(photo.clone()).steps.colours, Colours::Reduce);
    assert!(first_result(&Source::of_sample("photo", photo), 1).is_complete());
}

#[test]
fn a_screenshot_is_cut_into_its_tiles_wherever_it_was_cropped() {
    let screenshot = plain_export("castle");
    let grid = |picture| {
        let Settings { learning, steps, .. } = suggested(picture);
        (learning.tile_size, steps.tile_offset, steps.scale_down, learning.pattern_size, learning.symmetry)
    };
    assert_eq!(grid(screenshot.clone()), ([16, 16], None, 1, 1, 1));
    assert_eq!(grid(screenshot.crop(5, 9, [370, 361])), ([16, 16], Some([11, 7]), 1, 1, 1));
    assert_eq!(grid(screenshot.resized(768, 768)), ([16, 16], None, 2, 1, 1));
    // One drawing on a plain ground is no grid.
    let ring = |x: u32, y: u32| (36..64).contains(&(x.abs_diff(15).pow(2) + y.abs_diff(15).pow(2)));
    assert_eq!(grid(Picture::from_fn(30, 30, |x, y| Colour::rgb(255 * u8::from(ring(x, y)), 0, 0))).0, [1, 1]);
}

const ROOM: &str = "1222222223 4........6 4.AB...*.6 4.CD.....6 4......*.6 4...*....6 4........6 7888.88889";

#[test]
fn a_room_keeps_its_walls_and_an_open_map_gets_no_frame() {
    let shell = Shell::new();
    write_map(&shell, "room.tmx", ROOM);
    write_map(&shell, "town.tmx", TOWN);
    let open = Settings::suggested(&source_in(&shell.path("town.tmx")), &Given::default());
    assert_eq!((open.learning.framed, open.size, open.match_sample), (false, Some(Extent::flat(20, 21)), true));
    for seed in 1..=3 {
        let rows = text(&first_result(&source_in(&shell.path("room.tmx")), seed));
        assert_eq!((rows[0].as_str(), rows.len()), ("122222222222223", 12));
        assert!(rows[1..11].iter().all(|row| row.starts_with('4') && row.ends_with('6')));
        assert!(rows[11].matches('8').count() >= 9 && rows.concat().contains("AB"), "{rows:#?}");
    }
}

#[test]
fn a_building_that_fills_its_box_gets_room_and_is_built_again_whole() {
    for (extent, corner) in [([6, 5, 5], Pos::default()), ([30, 30, 30], Pos { x: 9, y: 12, z: 3 })] {
        let output = first_result(&Source::of_sample("hut", hut(extent.into(), corner, false)), 1);
        assert_valid(&output);
        let (voxels, size) = (render::voxels(&output, render::Layers::Map).unwrap(), output.size());
        let at = |pos: Pos| {
            voxels.pixels()[(pos.z as usize * size.y as usize + pos.y as usize) * size.x as usize + pos.x as usize]
        };
        let built: Vec<Pos> = size.positions().filter(|&pos| at(pos) != Colour::CLEAR).collect();
        assert!(built.len() > 200 && built.iter().any(|pos| pos.z == 0), "{}", built.len());
        assert!(built.iter().all(|pos| pos.x.min(pos.y) > 0 && pos.x + 1 < size.x as i32 && pos.y + 1 < size.y as i32));
    }
}

fn suggestion(shell: &Shell, arguments: &str) -> Value {
    serde_json::from_str::<Value>(&shell.succeed(&format!("inspect {arguments} --json"))).unwrap()["suggested"].take()
}

#[test]
fn auto_takes_what_inspect_reports_and_options_win() {
    let shell = Shell::new();
    let picture = drawing(&format!("{HOUSES} gggggggggggggg gggggggggggggg"));
    picture::write(&shell.path("side.png"), &picture.resized(42, 36)).unwrap();
    let reported = suggestion(&shell, "side.png");
    let taken = |options: &str| {
        shell.succeed(&format!("generate side.png {options} --seed 1 -o out.wavesmith"));
        unpacked(&std::fs::read(shell.path("out.wavesmith")).unwrap())
    };
    let auto = taken("--auto");
    for (field, value) in [
        ("pattern_size", json!(3)),
        ("symmetry", json!(2)),
        ("wrap_input", json!(true)),
        ("ground", json!(true)),
        ("tile_size", json!([1, 1])),
    ] {
        assert_eq!((&reported[field], &auto["sources"][0]["learning"][field]), (&value, &value), "{field}");
    }
    assert_eq!((&reported["scale_down"], &reported["size"]), (&json!(3), &auto["canvas"]["size"]));
    let overruled = taken("--auto --no-ground --symmetry 1 --size 20");
    let learning = &overruled["sources"][0]["learning"];
    assert_eq!(
        (&learning["ground"], &learning["symmetry"], &overruled["canvas"]["size"]),
        (&json!(false), &json!(1), &json!([20, 20, 1]))
    );
    assert_eq!(taken("--count 1")["sources"][0]["learning"]["symmetry"], 8);

    let mut canvas = Canvas::open_auto(shell.path("side.png")).unwrap();
    canvas.fill().unwrap();
    let cells: Vec<_> = canvas.size().positions().map(|pos| canvas.tile_at(pos).unwrap().to_owned()).collect();
    assert_eq!(cells, shell.cells("side.png --auto --seed 1"));
}

const HOUSE_TILE: &str = "gggggg ggrrgg grrrrg gwwwwg gwwwwg gggggg";
const GRASS_TILE: &str = "gggggg gggggg gggggg gggggg gggggg gggggg";

/// Whether each roof in the output of a folder lies above its walls.
fn are_houses_upright(shell: &Shell, options: &str) -> bool {
    shell.succeed(&format!("generate tiles {options} --seed 1 --size 12 --plain -o out.png"));
    let (output, house) = (picture::read(&shell.path("out.png")).unwrap(), drawing(HOUSE_TILE));
    let cells = Extent::flat(12, 12).positions().map(|pos| output.block(pos, house.extent()));
    let houses: Vec<Picture> = cells.filter(|cell| cell.pixels().contains(&house.get(2, 1))).collect();
    assert!(!houses.is_empty());
    houses.iter().all(|found| *found == house)
}

#[test]
fn tiles_in_a_folder_stay_as_drawn_when_asked_and_things_have_an_up() {
    let shell = Shell::new();
    std::fs::create_dir(shell.path("tiles")).unwrap();
    write_drawing(&shell.path("tiles/grass.png"), GRASS_TILE);
    write_drawing(&shell.path("tiles/house.png"), HOUSE_TILE);
    assert!(!are_houses_upright(&shell, "--count 1"));
    assert!(["--symmetry 1", "--symmetry 2", "--auto"].iter().all(|options| are_houses_upright(&shell, options)));
    assert_eq!(suggestion(&shell, "tiles")["symmetry"], 1);

    // Roads must turn to join, and the house still stays upright.
    write_drawing(&shell.path("tiles/road.png"), "gggggg gggggg ...... ...... gggggg gggggg");
    write_drawing(&shell.path("tiles/bend.png"), "gg..gg gg..gg gg.... gg.... gggggg gggggg");
    assert!(are_houses_upright(&shell, "--auto"));
    assert!(shell.cells("tiles --auto --seed 1").iter().any(|name| name == "road 1"));
}

#[test]
fn a_lower_symmetry_holds_for_a_tile_set_with_its_own_rules() {
    let shell = Shell::new();
    assert!(shell.cells("pipes --seed 1").iter().any(|name| !name.ends_with(" 0")));
    assert!(shell.cells("pipes --seed 1 --symmetry 1").iter().all(|name| name.ends_with(" 0")));
}

#[test]
fn there_are_enough_different_settings_to_choose_from() {
    let shell = Shell::new();
    write_map(&shell, "town.tmx", TOWN);
    for source in [Source::of_sample("shore", drawing(SHORE)), source_in(&shell.path("town.tmx"))] {
        let all = Alternative::all(&source);
        assert!(all.len() >= 12 && all[0].settings == Settings::suggested(&source, &Given::default()));
        assert!(all.iter().any(|alternative| alternative.settings == Settings::plain(&source)));
    }
}

fn names(document: &Document) -> Vec<String> {
    document.tiles().listed().map(|tile| document.tiles()[tile].name.clone()).collect()
}

#[test]
fn an_output_as_sample_keeps_the_settings_and_the_tiles_and_wraps_only_if_seamless() {
    let learning = Learning { tile_size: [16, 16], pattern_size: 1, symmetry: 1, ..Learning::default() };
    let cut = Document::new(Source { learning, ..Source::of_sample("cut", plain_export("castle")) }, None).unwrap();
    for blank in [opened("islands"), opened("lava"), opened("castle"), opened("countryside"), cut] {
        let output = fill(&blank, Limits::default()).unwrap();
        let next = learnt_from_output(&output, Bounds::of(output.size())).unwrap();
        assert_eq!(
            next.source().learning,
            Learning { wrap_input: blank.settings.seamless, ..blank.source().learning.clone() }
        );
        assert_eq!(names(&next), names(&blank));
        assert!(next.tiles().listed().all(|tile| next.tiles()[tile].picture == blank.tiles()[tile].picture));
        assert!(survives_saving(&fill(&next, Limits::default()).unwrap()));
        let part = learnt_from_output(&output, Bounds::of(Extent::flat(20, 20))).unwrap();
        assert!(!part.source().learning.wrap_input);
    }
    // What the first sample does not allow, such as land against the sea, does not come about in the third generation.
    let first = filled(&opened("islands"), 1);
    let second = filled(&learnt_from_output(&first, Bounds::of(first.size())).unwrap(), 2);
    crate::check::Judge::of(first.source()).check(&second);
}

#[test]
fn only_a_document_that_needs_version_2_is_written_as_that() {
    let version = |document: &Document| formats::document::encode(document).unwrap()[HEADER - 1];
    let first = filled(&learnt(SHORE, 3, 16), 1);
    assert_eq!((version(&first), version(&learnt_from_output(&first, Bounds::of(first.size())).unwrap())), (1, 2));
}
