//! How much outputs resemble real games' maps, and how long suggesting settings takes.

use std::path::PathBuf;

use wavesmith::Extent;
use wavesmith::internals::document::{Document, Limits, Settings};
use wavesmith::internals::model::Source;
use wavesmith::internals::model::analysis::Given;
use wavesmith::internals::ops::fill;
use wavesmith::internals::{formats, render};

use super::cases::Case;
use super::clock::{mean, timed};
use super::likeness::{Likeness, MAPS};
use crate::settings::WithSetting;

const SEEDS: u64 = 5;
const TOWN: &str = "maps/town/tilemaps/tuxemon-town.json";

/// Variety, divergence, copied, strangers and seconds, as means over the seeds.
fn measure(source: &Source, size: Extent, match_sample: bool) -> [f64; 5] {
    let run = |seed| {
        let (output, seconds) = timed(|| {
            let blank = Document::new(source.clone(), Some(size))?.with_seed(seed).with_match_sample(match_sample);
            fill(&blank, Limits::default())
        });
        let Likeness { variety, divergence, copied, strangers } = Likeness::of(&output.expect("the map is generated"));
        [variety, divergence, copied, strangers, seconds]
    };
    means(&(1..=SEEDS).map(run).collect::<Vec<_>>())
}

fn means(rows: &[[f64; 5]]) -> [f64; 5] {
    std::array::from_fn(|column| mean(rows.iter().map(|row| row[column])))
}

fn print_row(label: &str, [variety, divergence, copied, strangers, seconds]: [f64; 5], plain: [f64; 5]) {
    let unmatched = format!("{:.2} | {:.3}", plain[0], plain[1]);
    println!("| {label} | {variety:.2} | {divergence:.3} | {copied:.3} | {strangers} | {seconds:.2} | {unmatched} |");
}

pub fn resemblance(_: &[Case]) {
    let Some(corpus) =
        std::env::var_os("WAVESMITH_CORPUS").map(PathBuf::from).filter(|corpus| corpus.join(TOWN).exists())
    else {
        return println!("This needs the maps in WAVESMITH_CORPUS.");
    };
    let open = |name: &str| formats::open(&corpus.join(name)).expect("the map opens").source().clone();
    println!(
        "| Map | Variety | Divergence | Copied | Strangers | Seconds | Variety, unmatched | Divergence, unmatched |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- | --- |");
    let row = |source: &Source, size: Option<Extent>| {
        let size = size.unwrap_or(source.map().expect("it is a map").extent);
        let [matched, plain] = [true, false].map(|match_sample| measure(source, size, match_sample));
        print_row(&format!("{} {size}", source.name), matched, plain);
        (matched, plain)
    };
    let (matched, plain): (Vec<_>, Vec<_>) = MAPS.into_iter().map(|name| row(&open(name), None)).unzip();
    print_row("**Mean**", means(&matched), means(&plain));
    for side in [40, 128] {
        row(&open(TOWN), Some(Extent::flat(side, side)));
    }
}

/// The samples are outputs of 64², which have more patterns than most drawn ones.
pub fn suggesting(cases: &[Case]) {
    let of_pixels = cases.iter().filter(|case| case.source.sample().is_some() && !case.is_classic());
    let time = |case: &Case| {
        let output = case.at_side(64).generate(1, std::time::Duration::from_secs(10)).ok()?;
        let source = Source::of_sample("output", render::picture(&output, 1).ok()?);
        Some((timed(|| Settings::suggested(&source, &Given::default())).1 * 1e3, case.label.clone()))
    };
    let mut times: Vec<(f64, String)> = of_pixels.filter_map(time).collect();
    times.sort_by(|a, b| a.0.total_cmp(&b.0));
    if let Some((slowest, label)) = times.last() {
        println!(
            "{} samples of 64²: median {:.0} ms, slowest {slowest:.0} ms ({label}).",
            times.len(),
            times[times.len() / 2].0
        );
    }
}
