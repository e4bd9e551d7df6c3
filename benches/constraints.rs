//! The time to a finished map whose floor is connected.

#[path = "../tests/support/settings.rs"]
mod settings;

use std::collections::HashSet;
use std::time::Instant;

use wavesmith::Extent;
use wavesmith::internals::document::{Constraint, ConstraintKind, Document, Limits};
use wavesmith::internals::formats::{self, bundled};
use wavesmith::internals::ops::fill;
use wavesmith::internals::render;

use settings::WithSetting;

fn main() {
    println!("| Source | Size | Seeds | Median, s | Slowest, s | Floor |\n| --- | --- | --- | --- | --- | --- |");
    let dungeon = bundled::find("dungeon").unwrap().document().unwrap().source().clone();
    let mut cases = vec![(dungeon, vec!["#c9a373", "#d8b784", "#e3c592", "#8a4a28"])];
    if let Some(corpus) = std::env::var_os("WAVESMITH_CORPUS") {
        let rooms = formats::open(&std::path::Path::new(&corpus).join("classic/samples/Rooms.png")).unwrap();
        cases.insert(0, (rooms.source().clone(), vec!["#ffffff"]));
    }
    for (source, floor) in cases {
        for (side, seeds) in [(64, 50), (256, 10)] {
            let run = |seed| {
                let start = Instant::now();
                let mut document =
                    Document::new(source.clone(), Some(Extent::flat(side, side))).unwrap().with_seed(seed);
                let tiles = floor.iter().map(|name| document.tiles().find(name).unwrap().tile().unwrap()).collect();
                document.change_constraints(|constraints| {
                    constraints.push(Constraint { kind: ConstraintKind::Connected, tiles })
                });
                let output = fill(&document, Limits::default()).unwrap();
                (start.elapsed().as_secs_f64(), connected_share(&output, &floor))
            };
            let (mut times, shares): (Vec<f64>, Vec<f64>) = (0..seeds).map(run).unzip();
            times.sort_by(f64::total_cmp);
            let (median, slowest, share) =
                (times[times.len() / 2], times[times.len() - 1], shares.iter().sum::<f64>() / seeds as f64);
            println!("| {} | {side}² | {seeds} | {median:.3} | {slowest:.3} | {:.0}% |", source.name, share * 100.0);
        }
    }
}

/// The floor's share of the pixels. Panics unless a flood fill reaches all of it.
fn connected_share(output: &Document, floor: &[&str]) -> f64 {
    let picture = render::picture(output, 1).unwrap();
    let pixels = (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| (x, y)));
    let mut left: HashSet<(u32, u32)> =
        pixels.filter(|&(x, y)| floor.contains(&picture.get(x, y).to_string().as_str())).collect();
    let (count, mut open) = (left.len(), Vec::from_iter(left.iter().next().copied()));
    while let Some((x, y)) = open.pop() {
        if left.remove(&(x, y)) {
            open.extend([(x + 1, y), (x.wrapping_sub(1), y), (x, y + 1), (x, y.wrapping_sub(1))]);
        }
    }
    assert!(count > 0 && left.is_empty(), "the floor is not one region");
    count as f64 / picture.pixels().len() as f64
}
