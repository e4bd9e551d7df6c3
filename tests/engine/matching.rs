//! Outputs resemble their sample, large things included, and matching keeps to what the artist has said.

use wavesmith::internals::document::{
    Constraint, ConstraintKind, Document, Limits, WaveCache, output_warning, set_weight_map, why_plain,
};
use wavesmith::internals::formats::picture;
use wavesmith::internals::grid::Axis;
use wavesmith::internals::model::{Colour, Learning, Paint, Picture, Source};
use wavesmith::internals::ops::fill;
use wavesmith::internals::render;
use wavesmith::{Canvas, Error, Extent, Pos};

use crate::likeness::Likeness;
use crate::settings::WithSetting;
use crate::shell::Shell;
use crate::support::*;

/// Two houses of twelve tiles, `A` to `L`, a hall of twenty, `a` to `t`, flowers and a pond, on grass.
pub const TOWN: &str = "
    ....................
    .ABCD....*..........
    .EFGH.......abcde...
    .IJKL..*....fghij...
    ............klmno.*.
    ...*........pqrst...
    ....................
    .........*..........
    ..1223..............
    ..4556.....ABCD.....
    ..4556.....EFGH..*..
    ..7889.....IJKL.....
    .......*............
    ....................";
const HOUSE: [&str; 3] = ["ABCD", "EFGH", "IJKL"];
const HALL: [&str; 4] = ["abcde", "fghij", "klmno", "pqrst"];

/// A Tiled map in which a character's code is its tile's id.
pub fn write_map(shell: &Shell, name: &str, rows: &str) {
    let sheet =
        Picture::from_fn(256, 2, |x, y| Colour::rgb((x / 2 * 37) as u8, (x / 2 * 101) as u8, (x / 2 * 2 + y) as u8));
    picture::write(&shell.path("sheet.png"), &sheet).unwrap();
    let rows: Vec<&str> = rows.split_whitespace().collect();
    let cells: Vec<String> = rows.concat().bytes().map(|code| (u32::from(code) + 1).to_string()).collect();
    let size = format!(r#"width="{}" height="{}""#, rows[0].len(), rows.len());
    let set = r#"<tileset firstgid="1" name="t" tilewidth="2" tileheight="2"><image source="sheet.png"/></tileset>"#;
    let layer = format!(r#"<layer name="all" {size}><data encoding="csv">{}</data></layer>"#, cells.join(","));
    shell.write(
        name,
        format!(r#"<map orientation="orthogonal" {size} tilewidth="2" tileheight="2">{set}{layer}</map>"#),
    );
}

fn tile(code: char) -> String {
    format!("t-{}", u32::from(code))
}

fn town(size: [u32; 2]) -> Document {
    let shell = Shell::new();
    write_map(&shell, "town.tmx", TOWN);
    Document::new(source_in(&shell.path("town.tmx")), Some(Extent::flat(size[0], size[1]))).unwrap()
}

fn made(document: &Document, seed: u64) -> Document {
    let output = fill(&document.clone().with_seed(seed), Limits::default()).unwrap();
    assert!(output.is_complete() && Likeness::of(&output).strangers == 0.0);
    output
}

/// The output in the characters of its map.
pub fn text(document: &Document) -> Vec<String> {
    let code = |x, y| char::from(name_at(document, x, y)[2..].trim_end_matches(" 0").parse::<u8>().unwrap());
    (0..document.size().y as i32).map(|y| (0..document.size().x as i32).map(|x| code(x, y)).collect()).collect()
}

fn amount(rows: &[String], codes: &str) -> usize {
    rows.concat().chars().filter(|&code| codes.contains(code)).count()
}

/// How many there are of a building. Panics if any is cut off.
fn whole(rows: &[String], building: &[&str]) -> usize {
    let counts: Vec<usize> = building.concat().chars().map(|code| amount(rows, &code.to_string())).collect();
    assert!(counts.iter().all(|&count| count == counts[0]), "a building is cut:\n{}", rows.join("\n"));
    counts[0]
}

#[test]
fn a_map_is_matched_by_default_and_gets_its_buildings_whole() {
    let blank = town([20, 14]);
    assert!(blank.settings.match_sample);
    let mut layouts = std::collections::BTreeSet::new();
    for seed in 1..=6 {
        let output = made(&blank, seed);
        let (Likeness { variety, divergence, copied, .. }, rows) = (Likeness::of(&output), text(&output));
        assert!(variety == 1.0 && divergence < 0.04 && copied < 0.1, "seed {seed}: {variety} {divergence} {copied}");
        assert!(whole(&rows, &HOUSE) >= 1 && whole(&rows, &HALL) == 1);
        assert!(output.choices() == made(&blank, seed).choices() && layouts.insert(rows));
    }
    let unmatched = blank.with_match_sample(false);
    assert!((1..=6).map(|seed| Likeness::of(&made(&unmatched, seed)).divergence).sum::<f64>() > 6.0 * 0.04);
}

#[test]
fn a_larger_canvas_has_more_buildings_in_proportion_and_a_smaller_still_has_some() {
    let rows = text(&made(&town([60, 42]), 1));
    assert!((15..=21).contains(&whole(&rows, &HOUSE)) && (7..=11).contains(&whole(&rows, &HALL)));
    for seed in 1..=4 {
        let rows = text(&made(&town([9, 8]), seed));
        assert!(whole(&rows, &HOUSE) + whole(&rows, &HALL) + amount(&rows, "1") >= 1, "{rows:#?}");
    }
}

#[test]
fn matching_keeps_paint_and_earlier_choices() {
    let painted = paint(&town([30, 20]), &tile('*'), &[(0, 0), (12, 9), (29, 19)], Default::default()).document;
    // One painted tile of a house brings the rest.
    let mut output = made(&paint(&painted, &tile('A'), &[(0, 5)], Default::default()).document, 1);
    let before = text(&output);
    assert_eq!([&before[0][..1], &before[9][12..13], &before[19][29..], &before[5][..2]], ["*", "*", "*", "AB"]);
    let right_half: Vec<_> = output.grid().cells().filter(|&cell| output.grid().pos(cell).x >= 15).collect();
    output.layers.clear_choices(right_half);
    let after = text(&made(&output, 2));
    assert!(before != after && before.iter().zip(&after).all(|(before, after)| before[..15] == after[..15]));
}

#[test]
fn matching_follows_weights_exclusions_and_weight_maps() {
    let blank = town([40, 28]);
    let flowers = subjects(&blank, &tile('*'));
    let with_weight = |factor: f64| {
        let mut document = blank.clone();
        document.set_weights(flowers.clone(), factor * blank.steering.weight(&blank.model, flowers[0])).unwrap();
        amount(&text(&made(&document, 1)), "*")
    };
    let [none, few, usual, many] = [0.0, 0.25, 1.0, 4.0].map(with_weight);
    assert!(none == 0 && few * 2 < usual && (22..=34).contains(&usual) && many > usual * 5 / 2, "{few} {usual} {many}");

    let mut excluded = blank.clone();
    excluded.set_excluded(subjects(&blank, &tile('h')), true);
    let rows = text(&made(&excluded, 1));
    assert!(amount(&rows, "h") == 0 && whole(&rows, &HOUSE) >= 6);

    let mut mapped = blank.clone();
    let levels = Picture::from_fn(2, 1, |x, _| if x == 0 { Colour::rgb(12, 12, 12) } else { Colour::rgb(1, 1, 1) });
    set_weight_map(&mut mapped, &tiles(&blank, &tile('*')), &levels);
    let rows = text(&made(&mapped, 1));
    let [left, right] =
        [0..20, 20..40].map(|half| rows.iter().map(|row| row[half.clone()].matches('*').count()).sum::<usize>());
    assert!(right > 0 && left > 5 * right, "{left} against {right}");
}

#[test]
fn matching_keeps_every_kind_of_constraint() {
    let with = |demand: ConstraintKind, codes: &str| {
        let mut document = town([30, 22]);
        let tiles = codes.chars().flat_map(|code| tiles(&document, &tile(code))).collect();
        document.change_constraints(|all| all.push(Constraint { kind: demand, tiles }));
        let rows = text(&made(&document, 1));
        assert!(amount(&rows, "A") >= 2 && amount(&rows, "a") >= 1, "{rows:#?}");
        rows
    };
    assert_eq!(amount(&with(ConstraintKind::Count { least: 3, most: 3 }, "*"), "*"), 3);
    // The sample's share would be two or three ponds.
    assert!(amount(&with(ConstraintKind::Connected, "123456789"), "1") <= 1);
    let rows = with(ConstraintKind::Spacing(7), "*");
    let flowers: Vec<_> =
        (0..30 * 22usize).map(|at| (at % 30, at / 30)).filter(|&(x, y)| &rows[y][x..=x] == "*").collect();
    let is_apart = |a: &(usize, usize), b: &(usize, usize)| a == b || a.0.abs_diff(b.0).max(a.1.abs_diff(b.1)) >= 7;
    assert!(flowers.len() > 3 && flowers.iter().all(|a| flowers.iter().all(|b| is_apart(a, b))));

    let mut mirrored = learnt(SHORE, 3, 30).with_match_sample(true);
    mirrored.change_constraints(|all| {
        all.push(Constraint { kind: ConstraintKind::Mirror(Axis::X), tiles: Default::default() })
    });
    let output = filled(&mirrored, 1);
    let picture = render::picture(&output, 1).unwrap();
    assert!(picture == picture.reoriented(Axis::X.flip()) && (60..160).contains(&count(&output, GRASS)));
}

#[test]
fn stepping_through_matching_gives_the_same_cells_and_it_can_be_stopped() {
    let shell = Shell::new();
    write_map(&shell, "town.tmx", TOWN);
    let [mut stepped, mut whole, mut stopped] = [(); 3].map(|()| Canvas::open(shell.path("town.tmx")).unwrap());
    let mut steps_while_full = 0;
    while !stepped.step().unwrap() {
        steps_while_full += usize::from(stepped.is_complete());
    }
    let mut reported = Vec::new();
    whole.fill_while(|progress| reported.push_mut(progress).is_finite()).unwrap();
    assert!(steps_while_full > 3 && stepped.to_rgba() == whole.to_rgba(), "{steps_while_full}");
    assert!(reported.iter().filter(|&&progress| (0.25..1.0).contains(&progress)).count() > 1);
    assert_eq!(stopped.fill_while(|progress| progress < 0.25), Err(Error::Cancelled));
}

#[test]
fn a_saved_document_keeps_its_setting_and_an_option_overrides_it() {
    let shell = Shell::new();
    write_map(&shell, "town.tmx", TOWN);
    let setting = |arguments: &str| {
        shell.succeed(&format!("generate {arguments} --size 8 --seed 1 -o out.wavesmith"));
        unpacked(&std::fs::read(shell.path("out.wavesmith")).unwrap())["canvas"]["match_sample"] == true
    };
    assert!(setting("town.tmx") && setting("out.wavesmith"));
    assert!(
        !setting("town.tmx --no-match-sample") && !setting("out.wavesmith") && setting("out.wavesmith --match-sample")
    );
    assert!(!setting("shore.png") && setting("shore.png --auto") && !setting("shore.png --auto --no-match-sample"));
}

/// A hollow hut with a roof, on a lawn or on nothing.
pub fn hut(extent: Extent, corner: Pos, has_lawn: bool) -> Picture {
    Picture::from_voxels(extent, |pos| match <[i32; 3]>::from(pos - corner) {
        [0..6, 0..5, 4] => Colour::rgb(200, 60, 50),
        [0 | 5, 0..5, 0..4] | [0..6, 0 | 4, 0..4] => Colour::rgb(230, 220, 190),
        _ if has_lawn && pos.z == 0 => Colour::rgb(90, 160, 80),
        _ => Colour::CLEAR,
    })
}

#[test]
fn a_model_keeps_its_ground_and_its_share_of_buildings() {
    let sample = hut([14, 14, 8].into(), Pos { x: 4, y: 4, z: 1 }, true);
    let blank = Document::new(Source::of_sample("hut", sample.clone()), Some([28, 28, 8].into())).unwrap();
    for seed in 1..=3 {
        let output = render::voxels(&filled(&blank, seed), render::Layers::Map).unwrap();
        let (lawn, above) = output.pixels().split_at(28 * 28);
        let built = |voxels: &[Colour]| voxels.iter().filter(|&&colour| colour != Colour::CLEAR).count();
        assert_eq!(built(lawn), 28 * 28);
        let huts = built(above) as f32 / built(&sample.pixels()[14 * 14..]) as f32;
        assert!((2.5..5.5).contains(&huts), "{huts}");
    }
}

/// Rock that reaches high, under a roof of something else.
const CAVE: &str = "cccccccccccc cc~~cccc~~cc ~~~~~~~~~~~~ ~~~~~~~~~~~~ ~ggg~~~~~~~~ ~ggg~~~~~~~~ ~ggg~~~ggg~~ ~ggg~~~ggg~~ \
    ~ggg~~~ggg~~ gggggggggggg gggggggggggg gggggggggggg";

#[test]
fn ground_never_fills_the_picture() {
    for (pattern_size, seed) in (2..=3).flat_map(|size| (1..=6).map(move |seed| (size, seed))) {
        let learning = Learning { pattern_size, symmetry: 2, ground: true, ..Learning::default() };
        let source = Source { learning, ..Source::of_sample("cave", drawing(CAVE)) };
        let output = filled(&Document::new(source, Some(Extent::flat(24, 24))).unwrap().with_seamless(true), seed);
        assert!((0..24).all(|x| name_at(&output, x, 23) == GRASS && name_at(&output, x, 0) != GRASS));
        assert!(count(&output, GRASS) < 24 * 20 && count(&output, WATER) > 24 * 2);
    }
}

#[test]
fn with_ground_a_sample_that_does_not_wrap_is_seamless_from_left_to_right() {
    let learning = Learning { symmetry: 2, ground: true, wrap_input: false, ..Learning::default() };
    let source = Source { learning, ..Source::of_sample("cave", drawing(CAVE)) };
    let blank = Document::new(source, Some(Extent::flat(24, 14))).unwrap().with_seamless(true);
    let output = fill(&blank, Limits::default()).unwrap();
    let picture = render::picture(&output, 1).unwrap();
    let twice = (0..14 * 48).map(|at| u32::from_le_bytes(picture.get(at % 24, at / 48).0));
    crate::check::Judge::of(output.source())
        .check_pixels(&crate::check::Pixels { width: 48, values: twice.collect() }, false);
    assert!((0..24).all(|x| name_at(&output, x, 13) == GRASS && name_at(&output, x, 0) != GRASS));
}

#[test]
fn a_picture_that_would_be_all_one_tile_is_matched_unasked_or_gets_a_warning() {
    let big = Picture::from_fn(20, 20, |x, y| match (x, y) {
        (3..17, 3..17) => Colour::rgb(x as u8 * 12, y as u8 * 12, 90),
        _ => Colour::rgb(0, 0, 0),
    });
    let learning = Learning { pattern_size: 2, symmetry: 1, ..Learning::default() };
    let source = Source { learning, ..Source::of_sample("block", big) };
    let seamless = |side| Document::new(source.clone(), Some(Extent::flat(side, side))).unwrap().with_seamless(true);
    for seed in 1..=6 {
        let output = filled(&seamless(20), seed);
        assert_eq!((count(&output, "#000000"), why_plain(&output)), (400 - 14 * 14, None));
    }
    let cramped = filled(&seamless(13), 1);
    assert!(
        why_plain(&cramped)
            .unwrap()
            .contains("nearly all black #000000, because the sample's shapes do not repeat seamlessly at 13×13")
    );
    let mut painted = seamless(13);
    let black = Paint::Tile(tiles(&cramped, "#000000")[0]);
    cramped.grid().cells().for_each(|cell| painted.layers.put_paint(cell, black, cramped.tiles()));
    assert_eq!(why_plain(&painted), None);
}

#[test]
fn deriving_a_models_waves_can_be_stopped() {
    let (mut cache, town) = (WaveCache::default(), opened("town"));
    assert!(matches!(cache.prepare(&town, &|| true), Err(Error::Cancelled)));
    assert!(cache.prepare(&town, &|| false).is_ok() && cache.prepare(&town, &|| true).is_ok());
}

#[test]
fn an_output_that_can_only_be_its_sample_says_so() {
    let shell = Shell::new();
    write_map(&shell, "rigid.tmx", "abcd efgh ijkl");
    assert!(
        shell
            .run("generate rigid.tmx --no-wrap-input --size 4x3 --seed 1 -o out.csv")
            .2
            .contains("The output is the sample again")
    );
    assert_eq!(output_warning(&made(&town([20, 14]), 1)), None);
}
