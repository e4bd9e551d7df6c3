//! Voxels, pieces and assemblies: the time to a finished output with set-up included, and to orbit a model.

#[path = "../tests/support/check_voxels.rs"]
#[allow(dead_code)]
mod check;
#[path = "../tests/support/settings.rs"]
mod settings;

use std::time::Instant;

use wavesmith::internals::document::{Document, Limits, reframed};
use wavesmith::internals::formats::bundled;
use wavesmith::internals::ops::fill;
use wavesmith::internals::render::view3d::{Look, Mesh, Orbit, Voxels};
use wavesmith::{Extent, Pos};

use settings::WithSetting;

const TERRAIN: Extent = Extent { x: 100, y: 100, z: 8 };

/// The median and the greatest, in milliseconds.
fn summary(mut seconds: Vec<f64>) -> String {
    seconds.sort_by(f64::total_cmp);
    format!("{:.1} | {:.1}", seconds[seconds.len() / 2] * 1e3, seconds[seconds.len() - 1] * 1e3)
}

fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let outcome = work();
    (start.elapsed().as_secs_f64(), outcome)
}

fn generate(name: &str, size: Option<Extent>, seed: u64) -> Document {
    let own = bundled::find(name).unwrap().document().unwrap();
    let document = size.map_or(own.clone(), |size| reframed(&own, size, Pos::default()).unwrap());
    fill(&document.with_seed(seed), Limits::default()).unwrap()
}

fn main() {
    println!("| Source | Size | States | Seeds | Median, ms | Slowest, ms |\n| --- | --- | --- | --- | --- | --- |");
    for (name, size, seeds) in [
        ("terrain", Some(TERRAIN), 10),
        ("town", None, 10),
        ("terraces", None, 10),
        ("tetrominoes", None, 50),
        ("tetrominoes-mixed", None, 50),
        ("brick-wall", None, 50),
        ("brick-house", None, 50),
        ("steam-train", None, 50),
    ] {
        let (times, outputs): (Vec<f64>, Vec<Document>) =
            (1..=seeds).map(|seed| timed(|| generate(name, size, seed))).unzip();
        outputs.iter().for_each(check::check);
        let parts = outputs[0].assembly.iter().flat_map(|assembly| assembly.parts.iter());
        let states =
            parts.map(|part| part.model.state_count()).reduce(|a, b| a + b).unwrap_or(outputs[0].model.state_count());
        println!("| {name} | {} | {states} | {seeds} | {} |", outputs[0].size(), summary(times));
    }

    println!(
        "\n| Orbiting | Pixels | Meshing, ms | Median frame, ms | Slowest frame, ms |\n| --- | --- | --- | --- | --- |"
    );
    for (name, size) in [("terrain", Some(TERRAIN)), ("brick-house", None)] {
        let document = generate(name, size, 1);
        let voxels = || {
            Voxels::of(document.size(), document.tiles().block(), |cell, pos| {
                Look::of(&document, pos, document.choices().get(cell))
            })
        };
        let (meshing, mesh) = timed(|| Mesh::of(&voxels()));
        for (pixels, zoom) in [([776, 640], 1.0), ([1400, 900], 2.0)] {
            let orbit = |frame: u32| {
                Orbit { yaw: frame as f32 * 0.05, zoom, ..Orbit::default() }.project(voxels().world(), pixels)
            };
            let frames = (0..126).map(orbit).map(|projection| timed(|| mesh.draw(&projection)).0);
            println!(
                "| {name} | {}×{}, zoom {zoom} | {:.1} | {} |",
                pixels[0],
                pixels[1],
                meshing * 1e3,
                summary(frames.collect())
            );
        }
    }
}
