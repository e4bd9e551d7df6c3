//! The same seed gives the same cells, whatever else differs. Also what the solver promises about shares and memory.

#[path = "support/check.rs"]
mod check;
#[path = "support/settings.rs"]
mod settings;

use std::path::Path;
use std::process::Command;
use std::sync::Arc;
use std::time::{Duration, Instant};

use wavesmith::internals::document::{
    Document, Limits, PaintPolicy, Run, WaveCache, paint_marks, reframed, state_weights,
};
use wavesmith::internals::formats::{self, Export, bundled};
use wavesmith::internals::grid::Cell;
use wavesmith::internals::model::Paint;
use wavesmith::internals::ops::fill;
use wavesmith::internals::solver::{Search, Status, Strategy, Wave};
use wavesmith::{Error, Extent, Limit, Pos};

use check::Judge;
use settings::WithSetting;

fn blank(name: &str, side: u32) -> Document {
    reframed(&bundled::open(name).unwrap(), Extent::flat(side, side), Pos::default()).unwrap().with_seed(7)
}

fn filled(document: &Document) -> Document {
    fill(document, Limits::default()).unwrap()
}

/// Both models, sets of several widths, ground, a seam and corrected weights.
fn documents() -> Vec<Document> {
    let mut documents =
        ["pipes", "castle", "village", "meadow", "islands", "hex-realm"].map(|name| blank(name, 40)).to_vec();
    documents.push(blank("circuit", 40).with_seamless(true));
    documents.push(blank("kilim", 48).with_seamless(true).with_match_sample(true));
    documents
}

fn generate(arguments: &[&str], output: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_wavesmith"));
    command.arg("generate").args(arguments).arg("-o").arg(output);
    command
}

/// How many threads a process has. Only Linux tells.
fn threads_of(process: u32) -> Option<usize> {
    Some(std::fs::read_dir(format!("/proc/{process}/task")).ok()?.count())
}

#[test]
fn a_seed_gives_the_same_cells_again_and_another_seed_gives_others() {
    for (document, again) in documents().into_iter().zip(documents()) {
        let (first, name) = (filled(&document), &document.source().name);
        Judge::of(document.source()).check(&first);
        assert!(first.choices() == filled(&again).choices(), "{name}");
        assert!(first.choices() != filled(&again.with_seed(8)).choices(), "{name}");
    }
}

#[test]
fn the_command_line_runs_on_the_threads_asked_for_and_gives_the_same_cells_on_any_number() {
    const SEEDS: [u64; 5] = [7, 8, 9, 10, 11];
    let folder = tempfile::tempdir().unwrap();
    let expected = SEEDS.map(|seed| {
        let path = folder.path().join("expected.csv");
        formats::export(&filled(&blank("castle", 40).with_seed(seed)), &path, Export::default()).unwrap();
        std::fs::read(path).unwrap()
    });
    assert!(expected.windows(2).all(|pair| pair[0] != pair[1]), "the files should show the cells");

    for threads in [1, 2, 5] {
        // So many outputs keep the program at work until its threads are counted.
        let arguments =
            ["castle", "--size", "40", "--seed", "7", "--count", "20000", "--threads", &threads.to_string()];
        let mut program = generate(&arguments, &folder.path().join(format!("{threads}-{{seed}}.csv"))).spawn().unwrap();
        let paths = SEEDS.map(|seed| folder.path().join(format!("{threads}-{seed}.csv")));
        let deadline = Instant::now() + Duration::from_secs(30);
        let running = loop {
            let is_written = paths.iter().all(|path| path.exists());
            let running = threads_of(program.id()).unwrap_or(threads);
            if is_written && running >= threads || Instant::now() > deadline {
                break running;
            }
            std::thread::sleep(Duration::from_millis(10));
        };
        program.kill().unwrap();
        program.wait().unwrap();
        assert_eq!(running, threads, "threads at work");
        assert!(paths.map(|path| std::fs::read(path).unwrap()) == expected, "{threads} threads");
    }
}

#[test]
fn vector_instructions_change_no_cell() {
    for document in documents() {
        let solve = |with_vectors: bool| {
            let (rules, grid) = (&document.model.rules, document.layout().anchors);
            let mut wave = Wave::new(rules.clone(), grid, rules.all_states().view());
            if !with_vectors {
                wave.disable_vectors();
            }
            wave.propagate().unwrap();
            let (weights, match_frequencies) = (state_weights(&document), document.settings.match_sample);
            let strategy =
                Strategy { seed: 7, order: document.settings.order, weights, match_frequencies, ..Strategy::default() };
            let mut search = Search::new(Arc::new(wave), strategy);
            while search.step() == Status::Running {}
            grid.cells().map(|cell| search.state(cell).unwrap()).collect::<Vec<_>>()
        };
        assert!(solve(true) == solve(false), "{}", document.source().name);
    }
}

#[test]
fn splitting_a_run_into_steps_and_looking_at_it_changes_no_cell() {
    let mut conflicts = 0;
    for document in documents() {
        let mut run = Run::start(&mut WaveCache::default(), &document).unwrap();
        for steps in [1, 2, 50, 7, 300].into_iter().cycle() {
            if run.take_steps(steps).unwrap() {
                break;
            }
            run.choices();
        }
        assert!(run.choices() == filled(&document).choices(), "{}", document.source().name);
        conflicts += run.conflicts();
    }
    assert!(conflicts > 10, "these runs should need recovery, but met {conflicts} conflicts");
}

#[test]
fn an_unfinished_picture_is_the_same_however_often_it_was_looked_at() {
    for document in documents() {
        let [mut watched, mut unwatched] = [(); 2].map(|()| Run::start(&mut WaveCache::default(), &document).unwrap());
        watched.start_recording();
        for _ in 0..4 {
            assert_eq!(watched.take_steps(90).unwrap(), unwatched.take_steps(90).unwrap());
            assert!(watched.choices() == unwatched.choices(), "{}", document.source().name);
        }
    }
}

#[test]
fn recording_changes_no_cell() {
    for mut document in documents() {
        let (expected, mut run) = (filled(&document), Run::start(&mut WaveCache::default(), &document).unwrap());
        run.start_recording();
        run.finish(Limits::default(), |_| Ok(())).unwrap();
        run.store_in(&mut document);
        assert!(document.choices() == expected.choices(), "{}", document.source().name);
        assert!(document.timeline.choices_at(document.timeline.steps()).as_ref() == Some(expected.choices()));
    }
}

#[test]
fn previews_of_paint_change_no_cell() {
    for document in documents() {
        let (mut cache, mut previews) = (WaveCache::default(), 0);
        for (tile, cell) in document.tiles().ids().zip((30..1500).step_by(170)) {
            let preview =
                paint_marks(&mut cache, &document, &[(Cell(cell), Paint::Tile(tile))], PaintPolicy::default());
            previews += preview.unwrap().document.paint().filled();
        }
        let mut run = Run::start(&mut cache, &document).unwrap();
        run.finish(Limits::default(), |_| Ok(())).unwrap();
        assert!(previews > 0 && run.choices() == filled(&document).choices(), "{}", document.source().name);
    }
}

#[test]
fn matching_the_sample_at_least_halves_the_divergence() {
    let total = |match_sample: bool| -> f64 {
        let divergence = |document: Document| Judge::of(document.source()).check(&filled(&document)).unwrap();
        let documents = bundled::catalog()
            .iter()
            .filter(|entry| !check::voxels::applies_to(entry.document().unwrap().source()))
            .map(|entry| blank(&entry.name, 48).with_match_sample(match_sample));
        let pictures = documents.filter(|document| document.model.is_overlapping());
        pictures.flat_map(|document| (1..=4).map(move |seed| document.clone().with_seed(seed))).map(divergence).sum()
    };
    let (plain, matched) = (total(false), total(true));
    assert!(matched < plain / 2.0, "{matched} against {plain}");
}

#[test]
fn an_output_too_large_for_memory_is_refused_with_the_estimate_and_what_to_lower() {
    let source = bundled::find("islands").unwrap().document().unwrap().source().clone();
    let Err(Error::Limit(Limit::Memory { needed_mb, limit_mb, .. })) =
        Document::new(source, Some(Extent::flat(60_000, 60_000)))
    else {
        panic!("it should be refused for its memory");
    };
    assert!(needed_mb > limit_mb);

    let folder = tempfile::tempdir().unwrap();
    let output = generate(&["islands", "--size", "60000"], &folder.path().join("huge.json")).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success() && !folder.path().join("huge.json").exists());
    assert!(message.contains(&format!("{needed_mb} MB")) && message.contains("Lower the size"), "{message}");
}
