//! The bundled countryside, whose patches make a landscape before any painting.

use std::collections::HashSet;

use wavesmith::internals::document::{Document, PaintPolicy};

use crate::constraints::places;
use crate::support::*;

const SIDE: i32 = 48;
const FEATURES: [&[&str]; 3] =
    [&["oak", "pine"], &["water", "water-ripples"], &["wall-straight", "wall-window", "wall-corner", "door"]];

/// How much likelier a feature is about three cells from itself than anywhere. That is 1 for speckle.
fn clustering(output: &Document, names: &[&str]) -> f64 {
    let found: HashSet<(i32, i32)> = places(output, names);
    let near = Vec::from_iter(
        found
            .iter()
            .flat_map(|&(x, y)| [(x + 3, y), (x, y + 3), (x + 2, y + 2), (x + 3, y + 1)])
            .filter(|&(x, y)| x.max(y) < SIDE),
    );
    let share_near = near.iter().filter(|place| found.contains(place)).count() as f64 / near.len().max(1) as f64;
    share_near * f64::from(SIDE * SIDE) / found.len().max(1) as f64
}

#[test]
fn forests_lakes_and_villages_lie_in_areas_with_open_meadow_between() {
    let blank = bundled("countryside", SIDE as u32);
    for seed in 1..=4 {
        let output = filled(&blank, seed);
        for names in FEATURES {
            let (cells, clustering) = (places(&output, names).len(), clustering(&output, names));
            assert!(cells > 40 && clustering > 1.6, "seed {seed}: {cells} of {names:?}, clustered {clustering}");
        }
        let open = places(&output, &["grass", "flowers", "rocks"]);
        let is_meadow = |&(x, y): &(i32, i32)| (0..36).all(|at| open.contains(&(x + at % 6, y + at / 6)));
        assert!(open.iter().any(is_meadow), "seed {seed}");
    }
    let mut speckled = blank;
    speckled.settings.patches = 0;
    assert!(clustering(&filled(&speckled, 1), FEATURES[0]) < 1.6);
}

#[test]
fn paint_with_a_group_of_groups_is_shared_out_too() {
    let all = Vec::from_iter((0..SIDE * SIDE).map(|at| (at % SIDE, at / SIDE)));
    let land = paint(&bundled("countryside", SIDE as u32), "land", &all, PaintPolicy::default()).whole().unwrap();
    let output = filled(&land, 1);
    assert!(places(&output, FEATURES[1]).is_empty() && clustering(&output, FEATURES[0]) > 1.6);
}

#[test]
fn an_exported_output_is_a_sketch_of_its_groups_and_not_of_its_looks() {
    let shell = crate::shell::Shell::new();
    shell.succeed("generate countryside --size 8 --paint forest@0,0:3,7 --paint meadow@4,0:7,7 --seed 1 -o rough.png");
    shell.succeed("generate countryside --size 16 --sketch rough.png --seed 1 -o fine.wavesmith");
    let painted = "countryside --size 16 --paint forest@0,0:7,15 --paint meadow@8,0:15,15 --seed 1";
    shell.succeed(&format!("generate {painted} -o painted.wavesmith"));
    let paint = |name: &str| {
        let saved = crate::support::unpacked(&std::fs::read(shell.path(name)).unwrap());
        saved["canvas"].get("paint").unwrap().clone()
    };
    assert_eq!(paint("fine.wavesmith"), paint("painted.wavesmith"));
}

#[test]
fn a_sketch_of_unpainted_land_tells_its_forests_from_its_meadows() {
    use wavesmith::internals::formats;

    let shell = crate::shell::Shell::new();
    shell.succeed("generate countryside --size 48 --seed 1 -o rough.png");
    let formats::Input::Document(rough) = formats::open(&shell.path("rough.png")).unwrap() else { panic!() };
    let (_, legend) = formats::read_sketch(&shell.path("rough.png"), rough.tiles()).unwrap();
    let has = |name: &str| legend.values().flatten().any(|own| own == name);
    assert!(has("forest") && has("meadow") && !has("land"), "{legend:?}");
}
