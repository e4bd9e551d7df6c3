//! Whole-map constraints, judged by flood fill, counting and distances on the finished cells.

use std::collections::HashSet;

use wavesmith::internals::document::{Constraint, ConstraintKind, Document, Limits, PaintPolicy, WaveCache};
use wavesmith::internals::grid::Axis;
use wavesmith::internals::ops::fill;
use wavesmith::internals::render;
use wavesmith::{Error, Pos};

use crate::settings::WithSetting;
use crate::support::*;

type Place = (i32, i32);

const FLOOR: [&str; 4] = ["#c9a373", "#d8b784", "#e3c592", "#8a4a28"];
const ROCK: &str = "#1b1829";
const ROADS: [&str; 8] = ["road", "road-bend", "road-fork", "road-crossing", "cottage", "well", "bridge", "gate"];

fn with(mut document: Document, demand: ConstraintKind, names: &[&str]) -> Document {
    let tiles = names.iter().flat_map(|name| tiles(&document, name)).collect();
    document.change_constraints(|constraints| constraints.push(Constraint { kind: demand, tiles }));
    document
}

/// Fifty outputs, every other one seamless.
fn outputs(document: &Document) -> impl Iterator<Item = Document> {
    (0..50).map(|seed| filled(&document.clone().with_seamless(seed % 2 == 1), seed))
}

pub fn places(output: &Document, names: &[&str]) -> HashSet<Place> {
    let is_named = |&(x, y): &Place| names.contains(&name_at(output, x, y).split(' ').next().unwrap());
    (0..output.size().y as i32)
        .flat_map(|y| (0..output.size().x as i32).map(move |x| (x, y)))
        .filter(is_named)
        .collect()
}

fn step(output: &Document, (x, y): Place, (across, down): Place) -> Place {
    let wrap = |at: i32, side: u32| if output.settings.seamless { at.rem_euclid(side as i32) } else { at };
    (wrap(x + across, output.size().x), wrap(y + down, output.size().y))
}

/// `leaves` says whether a cell can be left in a direction.
fn flood(
    output: &Document,
    cells: &HashSet<Place>,
    start: Place,
    leaves: impl Fn(Place, Place) -> bool,
) -> HashSet<Place> {
    let (mut reached, mut open) = (HashSet::from([start]), vec![start]);
    while let Some(from) = open.pop() {
        for way in [(1, 0), (-1, 0), (0, 1), (0, -1)] {
            let to = step(output, from, way);
            if cells.contains(&to) && leaves(from, way) && leaves(to, (-way.0, -way.1)) && reached.insert(to) {
                open.push(to);
            }
        }
    }
    reached
}

pub fn is_one_region(output: &Document, names: &[&str]) -> bool {
    let cells = places(output, names);
    cells.iter().min().is_some_and(|&start| flood(output, &cells, start, |_, _| true) == cells)
}

/// Goes by the art: a road leaves a tile where the middle of its edge is not green.
fn road_leaves(output: &Document) -> impl Fn(Place, Place) -> bool {
    let (picture, side) = (render::picture(output, 1).unwrap(), output.tiles().size()[0] as i32);
    move |(x, y), (across, down)| {
        let along = |cell: i32, way: i32| (cell * side + [0, side / 2, side - 1][(way + 1) as usize]) as u32;
        let [red, green, ..] = picture.get(along(x, across), along(y, down)).0;
        red >= green
    }
}

#[test]
fn connected_tiles_form_one_region_of_a_fair_size() {
    for (document, names) in [(bundled("dungeon", 36), &FLOOR[..]), (learnt(SHORE, 1, 20), &[GRASS, SAND])] {
        assert!((0..5).any(|seed| !is_one_region(&filled(&document, seed), names)));
        for output in outputs(&with(document, ConstraintKind::Connected, names)) {
            assert!(is_one_region(&output, names), "seed {}", output.settings.seed);
        }
    }
}

#[test]
fn roads_connect_only_through_their_ends() {
    let is_one_network = |output: &Document| {
        let roads = places(output, &ROADS);
        roads.iter().min().is_some_and(|&start| flood(output, &roads, start, road_leaves(output)) == roads)
    };
    assert!(
        outputs(&bundled("castle", 18)).any(|output| !places(&output, &ROADS).is_empty() && !is_one_network(&output))
    );
    // Leaving out every road would satisfy the rule too.
    let some_road = with(bundled("castle", 18), ConstraintKind::Count { least: 12, most: u32::MAX }, &ROADS);
    for output in outputs(&with(some_road, ConstraintKind::Connected, &ROADS)) {
        assert!(is_one_network(&output), "seed {}", output.settings.seed);
    }
}

#[test]
fn a_path_joins_its_points() {
    let points = [(2, 3), (15, 14), (3, 13)];
    let path = || ConstraintKind::Path(points.map(|(x, y)| Pos::flat(x, y)).into());
    for output in outputs(&with(bundled("castle", 18), path(), &ROADS)) {
        let reached = flood(&output, &places(&output, &ROADS), points[0], road_leaves(&output));
        assert!(points.iter().all(|point| reached.contains(point)), "seed {}", output.settings.seed);
    }
    for output in outputs(&with(learnt(SHORE, 2, 22), path(), &[GRASS])) {
        let reached = flood(&output, &places(&output, &[GRASS]), points[0], |_, _| true);
        assert!(points.iter().all(|point| reached.contains(point)), "seed {}", output.settings.seed);
    }
}

#[test]
fn a_count_holds_and_is_spread_over_the_canvas() {
    let cases =
        [("castle", "sheep", 8, 8), ("castle", "grass", 0, 40), ("castle", "lake", 30, u32::MAX), ("", GRASS, 60, 70)];
    for (source, name, least, most) in cases {
        let document = if source.is_empty() { learnt(SHORE, 3, 24) } else { bundled(source, 24) };
        // Row by row, where generation starts and ends is known.
        let document =
            with(document, ConstraintKind::Count { least, most }, &[name]).with_order(wavesmith::Order::Scanline);
        let mut quarters = [0; 4];
        for output in outputs(&document) {
            let found = places(&output, &[name]);
            assert!(
                (least..=most).contains(&(found.len() as u32)),
                "{} of {name}, seed {}",
                found.len(),
                output.settings.seed
            );
            found.iter().for_each(|&(_, y)| quarters[y as usize / 6] += 1);
        }
        let total: i32 = quarters.iter().sum();
        assert!(quarters.iter().all(|&count| count * 10 > total && count * 5 < total * 2), "{name}: {quarters:?}");
    }
}

#[test]
fn a_border_fills_its_sides() {
    for (document, name) in [(bundled("castle", 12), "forest"), (learnt(SHORE, 3, 12), WATER)] {
        for output in outputs(&with(document, ConstraintKind::Border([true, false, false, true]), &[name])) {
            let found = places(&output, &[name]);
            assert!((0..12).all(|at| found.contains(&(0, at)) && found.contains(&(at, 11))));
        }
    }
}

#[test]
fn a_mirror_makes_the_picture_its_own_image() {
    for side in [20, 21] {
        let both = with(
            with(learnt(SHORE, 3, side), ConstraintKind::Mirror(Axis::X), &[]),
            ConstraintKind::Mirror(Axis::Y),
            &[],
        );
        for output in outputs(&both) {
            let (grass, last) = (places(&output, &[GRASS, SAND]), side as i32 - 1);
            assert!(grass.iter().all(|&(x, y)| [(last - x, y), (x, last - y)].iter().all(|&(a, b)| name_at(
                &output, a, b
            ) == name_at(
                &output, x, y
            ))));
        }
        for output in outputs(&with(bundled("castle", side), ConstraintKind::Mirror(Axis::X), &[])) {
            let (roads, leaves, last) = (places(&output, &ROADS[..4]), road_leaves(&output), side as i32 - 1);
            assert!(
                roads.iter().all(|&(x, y)| roads.contains(&(last - x, y))
                    && leaves((x, y), (1, 0)) == leaves((last - x, y), (-1, 0)))
            );
        }
    }
}

#[test]
fn spacing_and_the_longest_run_hold() {
    let dots = || learnt("~~~~ ~g~~ ~~~~ ~~~g", 2, 20);
    for (document, name) in [(bundled("castle", 20), "tree"), (dots(), GRASS)] {
        for output in outputs(&with(document, ConstraintKind::Spacing(4), &[name])) {
            let found = places(&output, &[name]);
            let ways = (-3..=3).flat_map(|x| (-3..=3).map(move |y| (x, y))).filter(|&way| way != (0, 0));
            assert!(
                !found.is_empty()
                    && found.iter().all(|&at| ways.clone().all(|way| !found.contains(&step(&output, at, way))))
            );
        }
    }
    for (document, name, longest) in [(bundled("castle", 20), "grass", 2), (learnt(SHORE, 2, 20), WATER, 6)] {
        for output in outputs(&with(document, ConstraintKind::Run(longest as u32), &[name])) {
            let found = places(&output, &[name]);
            let is_long =
                |at, (x, y): Place| (0..=longest).all(|far| found.contains(&step(&output, at, (x * far, y * far))));
            assert!(found.iter().all(|&at| !is_long(at, (1, 0)) && !is_long(at, (0, 1))));
        }
    }
}

#[test]
fn connected_border_and_count_hold_together() {
    let document = with(
        with(bundled("dungeon", 40), ConstraintKind::Connected, &FLOOR),
        ConstraintKind::Border([true; 4]),
        &[ROCK],
    );
    for output in outputs(&with(document, ConstraintKind::Count { least: 300, most: 500 }, &FLOOR)) {
        let rock = places(&output, &[ROCK]);
        assert!(is_one_region(&output, &FLOOR) && (300..=500).contains(&places(&output, &FLOOR).len()));
        assert!((0..40).all(|at| [(0, at), (39, at), (at, 0), (at, 39)].iter().all(|place| rock.contains(place))));
    }
}

#[test]
fn a_contradiction_is_impossible_and_names_its_constraint() {
    let wall: Vec<Place> = (0..12).map(|y| (6, y)).collect();
    for pattern_size in [1, 2] {
        let walled = paint(&learnt(SHORE, pattern_size, 12), WATER, &wall, PaintPolicy::default()).document;
        let path = ConstraintKind::Path(vec![Pos::flat(1, 5), Pos::flat(10, 5)]);
        for (demand, name) in [(ConstraintKind::Count { least: 145, most: 200 }, "Count"), (path, "Path")] {
            let error = fill(&with(walled.clone(), demand, &[GRASS]), Limits::default()).unwrap_err();
            assert!(
                matches!(error, Error::Impossible { .. }) && error.to_string().contains(&format!("constraint {name}")),
                "{error}"
            );
        }
    }
}

#[test]
fn a_finished_picture_is_mended_for_a_new_constraint_and_painting_keeps_it() {
    let plain =
        (0..).map(|seed| filled(&learnt(SHORE, 1, 24), seed)).find(|output| !is_one_region(output, &[WATER])).unwrap();
    let constrained = with(plain, ConstraintKind::Connected, &[WATER]);
    assert!(WaveCache::default().check_constraints(&constrained).is_err());
    let mended = filled(&constrained, 1);
    assert!(is_one_region(&mended, &[WATER]));
    for place in [(5, 5), (12, 18), (20, 3)] {
        assert!(is_one_region(&paint(&mended, WATER, &[place], PaintPolicy::default()).document, &[WATER]));
    }
}
