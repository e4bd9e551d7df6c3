//! Voxels, pieces, assemblies and kits: the time to a finished output with set-up included, and to orbit a model.

#[path = "../tests/support/check_voxels.rs"]
#[allow(dead_code)]
mod check;
#[path = "../tests/support/settings.rs"]
mod settings;

use std::time::Instant;

use wavesmith::internals::document::{Document, Limits, reframed};
use wavesmith::internals::formats::{self, Export, bundled};
use wavesmith::internals::ops::fill;
use wavesmith::internals::render::view3d::{Look, Orbit, Solid, Space, Voxels};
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
        let (meshing, mesh) = timed(|| Solid::of_voxels(&voxels()));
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
    kits();
}

/// The bundled kit, and the corpus's if `WAVESMITH_CORPUS` names it.
fn kits() {
    let corpus = std::env::var_os("WAVESMITH_CORPUS").map(|corpus| std::path::Path::new(&corpus).join("kits"));
    let others = corpus.into_iter().flat_map(|kits| ["city", "hex"].map(|name| kits.join(name)));
    let paths = Vec::from_iter(
        [concat!(env!("CARGO_MANIFEST_DIR"), "/samples/kits/hamlet.glb").into()].into_iter().chain(others),
    );
    let made = |path: &std::path::Path, side: u32, seed: u64| {
        let source = formats::open(path).unwrap().source().clone();
        let size = Extent { x: side, y: side, z: source.kit().unwrap().levels };
        fill(&Document::new(source, Some(size)).unwrap().with_seed(seed), Limits::default()).unwrap()
    };
    let folder = tempfile::tempdir().unwrap();
    println!("\n| Kit, from its files to a .glb of 100×100 | Median, ms | Slowest, ms |\n| --- | --- | --- |");
    for path in &paths {
        let job =
            |seed| formats::export(&made(path, 100, seed), &folder.path().join("out.glb"), Export::default()).unwrap();
        println!(
            "| {} | {} |",
            path.file_stem().unwrap().display(),
            summary((1..=5).map(|seed| timed(|| job(seed)).0).collect())
        );
    }
    println!(
        "\n| Orbiting 64×64 | Triangles | Pixels | Drawn as | Median frame, ms | Slowest frame, ms |\n| --- | --- | --- | --- | --- | --- |"
    );
    for path in &paths {
        let document = made(path, 64, 1);
        let (tiles, size) = (document.tiles(), document.size());
        let solid = Solid::of(tiles, size, |cell, pos| Look::of(&document, pos, document.choices().get(cell)));
        let Solid::Meshes(meshes) = &solid else { continue };
        for (pixels, zoom) in [([776, 640], 1.0), ([1400, 900], 2.0), ([1400, 900], 8.0)] {
            let orbit = |frame: u32| {
                Orbit { yaw: frame as f32 * 0.3, zoom, ..Orbit::default() }
                    .project(Space::of(tiles, size).world(), pixels)
            };
            for way in ["stamps", "triangles", "triangles, smoothed"] {
                let draw = |camera| {
                    if way.contains(',') {
                        solid.draw_finely(&camera)
                    } else {
                        Some(meshes.draw(&camera, way == "stamps"))
                    }
                };
                let (frames, [width, height]) =
                    (summary((0..21).map(|frame| timed(|| draw(orbit(frame))).0).collect()), pixels);
                let name = path.file_stem().unwrap().display();
                println!("| {name} | {} | {width}×{height}, zoom {zoom} | {way} | {frames} |", meshes.triangle_count());
            }
        }
    }
}
