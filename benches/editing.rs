//! How long the artist waits: for a preview, a stroke and its undo, a reopened export, and a frame while filling.

#[path = "../tests/support/settings.rs"]
mod settings;

use std::time::{Duration, Instant};

use egui_kittest::kittest::Queryable;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use wavesmith::internals::document::{Document, Limits, Stale, WaveCache, reframed, state_weights, with_source};
use wavesmith::internals::editor::{Command, Editor, Hover, Keys, Session, Stroke, Tool, ToolOptions};
use wavesmith::internals::formats::{self, Export, Input, bundled};
use wavesmith::internals::model::{Colour, Paint, Picture, Rule, Subject};
use wavesmith::internals::ops::{self, fill};
use wavesmith::internals::ui::{App, Setup};
use wavesmith::{Extent, Pos};

use settings::WithSetting;

const SOURCES: [&str; 5] = ["castle", "pipes", "lava", "dungeon", "islands"];
const EDITS: usize = 200;
const EDITS_IN_TURN: usize = 10;
/// An edit is near if it changes what is possible in no more cells than this.
const NEAR: usize = 144;

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let sections: [(&str, fn()); 7] = [
        ("maps", maps),
        ("palette", palette),
        ("groups", groups),
        ("strokes", strokes),
        ("reopening", reopening),
        ("frames", frames),
        ("escape", escape),
    ];
    sections
        .into_iter()
        .filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|word| word == name))
        .for_each(|(_, section)| section());
}

/// Those that the arguments name, or else all.
fn sources() -> Vec<&'static str> {
    let named: Vec<_> = SOURCES.into_iter().filter(|name| std::env::args().any(|word| word == *name)).collect();
    if named.is_empty() { SOURCES.into() } else { named }
}

/// Without patches, so that a source can be compared with and without its groups.
fn blank(name: &str, side: u32) -> Document {
    let mut document = bundled::find(name).unwrap().document().unwrap();
    document.settings.patches = 0;
    reframed(&document, Extent::flat(side, side), Pos::default()).unwrap()
}

fn finished(name: &str, side: u32) -> Document {
    fill(&blank(name, side), Limits::default()).unwrap()
}

fn milliseconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1e3
}

fn percentile(times: &mut [f64], share: f64) -> f64 {
    times.sort_by(f64::total_cmp);
    times.get((times.len().saturating_sub(1) as f64 * share).round() as usize).copied().unwrap_or(f64::NAN)
}

struct Click {
    /// In milliseconds, each up to the view that the window gets: the preview, the click, and its undo.
    times: [f64; 3],
    is_near: bool,
}

/// Paints a random tile at a random place, and takes it back, again and again.
fn clicks(document: &Document) -> impl Iterator<Item = Click> {
    let (mut session, mut random) = (Session::new(document.clone(), 1), Pcg32::seed_from_u64(1));
    let (families, mut witness): (Vec<_>, _) = (document.tiles().families().collect(), WaveCache::default());
    session.view();
    std::iter::repeat_with(move || {
        let pos = Pos::from([document.size().x, document.size().y, 1].map(|side| random.random_range(0..side as i32)));
        let chosen = vec![document.tiles().any_of(families[random.random_range(0..families.len())])];
        let (options, model) = (ToolOptions::default(), document.model.clone());
        let stroke = Stroke { tool: Tool::Pencil, options, keys: Keys::default(), model, chosen, points: vec![pos] };
        let mut time = |action: &dyn Fn(&mut Session)| {
            let start = Instant::now();
            action(&mut session);
            let view = session.view();
            (start.elapsed().as_secs_f64() * 1e3, view.document)
        };
        let hover = Hover { cell: Some(pos), ..Hover::default() };
        let (preview, _) = time(&|session| session.hover(hover, Some(stroke.clone())));
        let (commit, painted) = time(&|session| session.apply(stroke.clone().operation()));
        let (undo, restored) = time(&Session::undo);
        assert!(restored == *document);
        witness.of(document).unwrap().take_stale();
        let is_near = matches!(witness.of(&painted).unwrap().take_stale(), Stale::Cells(cells) if cells.len() <= NEAR);
        Click { times: [preview, commit, undo], is_near }
    })
}

/// The canvases take turns, so that a change in the machine's speed falls on all of them.
fn time_clicks(documents: &[Document; 3]) -> [Vec<Click>; 3] {
    let mut canvases = documents.each_ref().map(|document| (clicks(document), Vec::new()));
    for _ in 0..EDITS / EDITS_IN_TURN {
        canvases.iter_mut().for_each(|(clicks, timed)| timed.extend(clicks.take(EDITS_IN_TURN)));
    }
    canvases.map(|(_, timed)| timed)
}

fn strokes() {
    println!(
        "\n| Source | Canvas | Near edits | Their 99th percentile | That of all edits | Median | 1024² against 64² |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for name in sources() {
        for (make, canvas) in [(blank as fn(&str, u32) -> Document, "open"), (finished, "finished")] {
            let [small, middle, large] = time_clicks(&[64, 256, 1024].map(|side| make(name, side)));
            let at = |clicks: &[Click], only_near: bool, share| {
                let counted = || clicks.iter().filter(|click| click.is_near || !only_near);
                [0, 1, 2].map(|action| {
                    percentile(&mut counted().map(|click| click.times[action]).collect::<Vec<_>>(), share)
                })
            };
            let text = |figures: [f64; 3]| figures.map(|figure| format!("{figure:.2}").replace("NaN", "–")).join(" / ");
            let growth = [0, 1, 2].map(|action| at(&large, false, 0.5)[action] / at(&small, false, 0.5)[action]);
            let near = middle.iter().filter(|click| click.is_near).count() * 100 / EDITS;
            let columns =
                [at(&middle, true, 0.99), at(&middle, false, 0.99), at(&middle, false, 0.5), growth].map(text);
            println!("| {name} | {canvas} | {near}% | {} |", columns.join(" | "));
        }
    }
}

/// The bundled town, and any maps that the arguments name. Each is grown to 100² and then opened as a sample.
fn maps() {
    println!("\n| Map | Opening it at 100², ms | Brush | Median move, ms | Slowest, ms | Moves of 80 over 16 ms |");
    println!("| --- | --- | --- | --- | --- | --- |");
    let named = std::env::args().filter(|word| word.ends_with(".tmx") || word.ends_with(".json"));
    for path in [format!("{}/samples/maps/town.tmx", env!("CARGO_MANIFEST_DIR"))].into_iter().chain(named) {
        let source = formats::open(path.as_ref()).unwrap().source().clone();
        let large = fill(&Document::new(source, Some(Extent::flat(100, 100))).unwrap(), Limits::default()).unwrap();
        let folder = tempfile::tempdir().unwrap();
        formats::export(&large, &folder.path().join("large.tmx"), Export::default()).unwrap();
        let opening = milliseconds(|| {
            assert!(formats::open(&folder.path().join("large.tmx")).unwrap().source().brushes().is_some())
        });
        for (brush, is_stroke) in [("path", true), ("house", false)] {
            let mut groups = large.tiles().group_ids().map(Paint::Group);
            let paint = groups.find(|&own| large.tiles().name(own).eq_ignore_ascii_case(brush)).unwrap();
            let (mut session, chosen) = (Session::new(large.clone(), 1), vec![paint]);
            let (options, model) = (ToolOptions::default(), large.model.clone());
            let mut stroke =
                Stroke { tool: Tool::Pencil, options, keys: Keys::default(), model, chosen, points: Vec::new() };
            session.view();
            let mut move_to = |step: i32| {
                stroke.points.retain(|_| is_stroke);
                stroke.points.push(Pos::flat(80 - (step - 40).abs(), 10 + step));
                session.draft_stroke(stroke.clone());
                session.view();
            };
            let mut times: Vec<f64> = (0..80).map(|step| milliseconds(|| move_to(step))).collect();
            let [median, slowest] = [0.5, 1.0].map(|share| percentile(&mut times, share));
            let late = times.iter().filter(|&&time| time > 16.0).count();
            println!("| {} | {opening:.0} | {brush} | {median:.1} | {slowest:.1} | {late} |", large.source().name);
        }
    }
}

/// A map of 64² in which 4,000 cells have a tile of their own. The pointer moves and scrolls in each frame.
fn palette() {
    println!(
        "\n| The palette with 4,000 tiles | First frame, ms | Median, ms | Slowest, ms |\n| --- | --- | --- | --- |"
    );
    let folder = tempfile::tempdir().unwrap();
    let sheet = Picture::from_fn(1024, 1024, |x, y| Colour::rgb((x / 4) as u8, (y / 4) as u8, (x * y) as u8));
    formats::picture::write(&folder.path().join("sheet.png"), &sheet).unwrap();
    let map = serde_json::json!({
        "orientation": "orthogonal", "width": 64, "height": 64, "tilewidth": 16, "tileheight": 16,
        "tilesets": [{"firstgid": 1, "name": "sheet", "image": "sheet.png", "tilewidth": 16, "tileheight": 16}],
        "layers": [{"type": "tilelayer", "name": "Ground", "width": 64, "height": 64, "data": Vec::from_iter((0..4096).map(|at| at % 4000 + 1))}],
    });
    std::fs::write(folder.path().join("map.tmj"), map.to_string()).unwrap();
    let source = formats::open(&folder.path().join("map.tmj")).unwrap().source().clone();
    let document = fill(&Document::new(source, None).unwrap(), Limits::default()).unwrap();
    let frame = |ui: &mut egui::Ui, app: &mut Option<App>| {
        let setup = || Setup { data_folder: folder.path().into(), seed: 1, native_dialogs: false };
        app.get_or_insert_with(|| App::new(ui.ctx(), setup()).unwrap()).show(ui);
    };
    let mut window = egui_kittest::Harness::builder().with_size([1360.0, 860.0]).build_ui_state(frame, None);
    window.state_mut().as_mut().unwrap().editor_mut().apply(ops::canvas::replace(document));
    while window.query_by_label("Sheet").is_none() || window.state().as_ref().unwrap().editor().is_busy() {
        window.step();
    }
    for view in ["Map", "Sheet", "All"] {
        window.query_all_by_label(view).last().unwrap().click();
        let first = milliseconds(|| (0..2).for_each(|_| window.step()));
        let mut move_to = |step: u8| {
            let (delta, phase) = (egui::vec2(0.0, -9.0), egui::TouchPhase::Move);
            let wheel = egui::Event::MouseWheel {
                unit: egui::MouseWheelUnit::Point,
                delta,
                phase,
                modifiers: Default::default(),
                source: egui::MouseWheelSource::Unknown,
            };
            window
                .input_mut()
                .events
                .extend([egui::Event::PointerMoved(egui::pos2(1100.0 + f32::from(step), 300.0)), wheel]);
            window.step();
        };
        let mut times: Vec<f64> = (0..200).map(|step| milliseconds(|| move_to(step))).collect();
        let [median, slowest] = [0.5, 1.0].map(|share| percentile(&mut times, share));
        println!("| {view} | {first:.0} | {median:.1} | {slowest:.1} |");
    }
}

fn groups() {
    println!(
        "\n| A stroke 16 cells wide on 256², 120 moves | Canvas | Median move, ms | Slowest, ms |\n| --- | --- | --- | --- |"
    );
    for (document, canvas) in [(blank("countryside", 256), "open"), (finished("countryside", 256), "finished")] {
        for group in ["forest", "village", "lake"] {
            let (mut session, options) =
                (Session::new(document.clone(), 1), ToolOptions { size: 16, ..ToolOptions::default() });
            let (model, chosen) = (document.model.clone(), vec![document.tiles().find(group).unwrap()]);
            let mut stroke =
                Stroke { tool: Tool::Pencil, options, keys: Keys::default(), model, chosen, points: Vec::new() };
            session.view();
            let mut move_to = |step: i32| {
                stroke.points.push(Pos::flat(220 - 3 * (step - 60).abs(), 60 + step));
                session.draft_stroke(stroke.clone());
                assert!(session.view().feedback.refused.is_empty());
            };
            let mut times: Vec<f64> = (0..120).map(|step| milliseconds(|| move_to(step))).collect();
            println!(
                "| {group} | {canvas} | {:.1} | {:.1} |",
                percentile(&mut times, 0.5),
                percentile(&mut times, 1.0)
            );
        }
    }
    // The same tiles, rules and overall weights, without the hierarchy.
    let grouped = blank("countryside", 256);
    let mut source = grouped.source().clone();
    source.groups.clear();
    let set = source.tile_set_mut().unwrap();
    set.rules.retain(|rule| rule.within.is_none());
    let trees = [["oak", "oak"], ["oak", "pine"], ["pine", "pine"]].map(|pair| pair.map(String::from));
    set.rules.extend(trees.map(|pair| Rule {
        pair,
        way: wavesmith::internals::grid::Direction::East,
        allows: false,
        within: None,
    }));
    let mut plain = with_source(&grouped, source).unwrap();
    for (tile, weight) in grouped.tiles().listed().zip(state_weights(&grouped)) {
        plain.set_weights([Subject::Tile(tile)], weight).unwrap();
    }
    let mut times = [Vec::new(), Vec::new()];
    for (seed, at) in (0..30).zip([0, 1].into_iter().cycle()) {
        let document = [&grouped, &plain][at].clone().with_seed(seed);
        times[at].push(milliseconds(|| assert!(fill(&document, Limits::default()).unwrap().is_complete())));
    }
    let [with, without] = times.map(|mut times| percentile(&mut times, 0.5));
    println!(
        "\nFilling 256², median of 15: {with:.1} ms with groups, {without:.1} ms without, {:.2} times.",
        with / without
    );
}

fn reopening() {
    println!("\n| Source | Reopening a finished 128² PNG, median of 9, ms |\n| --- | --- |");
    let folder = tempfile::tempdir().unwrap();
    for name in sources() {
        let (path, document) = (folder.path().join("export.png"), finished(name, 128));
        formats::export(&document, &path, Export::default()).unwrap();
        let mut session = Session::new(blank(name, 8), 1);
        let mut reopen = || {
            let Input::Document(opened) = formats::open(&path).unwrap() else {
                panic!("the export carries no document")
            };
            session.open(opened);
            session.view();
        };
        let mut times: Vec<f64> = (0..9).map(|_| milliseconds(&mut reopen)).collect();
        assert!(*session.document() == document);
        println!("| {name} | {:.1} |", percentile(&mut times, 0.5));
    }
}

/// Runs the whole window at 60 frames a second, without a screen. The times leave out the graphics driver.
fn frames() {
    println!(
        "\n| Source | Frames while filling 1024² | Median, ms | Slowest, ms | Escape to stopped, slowest of 5, ms |\n| --- | --- | --- | --- | --- |"
    );
    for name in sources() {
        let (folder, ctx) = (tempfile::tempdir().unwrap(), egui::Context::default());
        let mut app =
            App::new(&ctx, Setup { data_folder: folder.path().into(), seed: 1, native_dialogs: false }).unwrap();
        let frame = |app: &mut App, pause: u64| {
            std::thread::sleep(Duration::from_millis(pause));
            let screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1360.0, 860.0)));
            milliseconds(|| {
                ctx.run_ui(egui::RawInput { screen_rect, ..Default::default() }, |ui| app.show(ui))
                    .drop_without_applying_deltas()
            })
        };
        let until_idle = |app: &mut App| {
            let is_idle = |app: &App| !app.editor().is_busy() && app.editor().view.pace.is_none();
            std::iter::from_fn(|| (!is_idle(app)).then(|| frame(app, 14))).collect::<Vec<f64>>()
        };
        let large = blank(name, 1024);
        app.editor_mut().apply(ops::canvas::replace(large));
        until_idle(&mut app);
        app.editor_mut().run(Command::Fill);
        let mut times = until_idle(&mut app);
        assert!(app.editor().document().is_complete());
        let mut stop_at = |progress: f32| {
            app.editor_mut().run(Command::NewVariation);
            while app.editor().view.pace.is_none() || app.editor().document().progress() < progress {
                frame(&mut app, 14);
                assert!(
                    app.editor().is_busy() || app.editor().view.pace.is_some(),
                    "it finished before it could be stopped"
                );
            }
            app.editor_mut().run(Command::Stop);
            let time = milliseconds(|| {
                while app.editor().view.pace.is_some() {
                    frame(&mut app, 1);
                }
            });
            until_idle(&mut app);
            time
        };
        let escape = [0.1, 0.25, 0.4, 0.55, 0.7].map(&mut stop_at).into_iter().fold(0.0, f64::max);
        println!(
            "| {name} | {} | {:.1} | {:.1} | {escape:.0} |",
            times.len(),
            percentile(&mut times, 0.5),
            percentile(&mut times, 1.0)
        );
    }
}

/// From Escape until the worker is free again, at moments all through a matched model's change of pattern size.
fn escape() {
    println!("\n| Source | New pattern size | Escape to idle, median, ms | Slowest, ms |\n| --- | --- | --- | --- |");
    for (name, pattern_size) in [("town", 2), ("town", 4), ("terrain", 2), ("terrain", 4)] {
        let folder = tempfile::tempdir().unwrap();
        let mut editor = Editor::new(folder.path().into(), 1, std::sync::Arc::new(|| {})).unwrap();
        let until_idle = |editor: &mut Editor| {
            while editor.is_busy() || editor.view.pace.is_some() {
                std::thread::sleep(Duration::from_millis(1));
                editor.update();
            }
        };
        let model = fill(&bundled::open(name).unwrap(), Limits::default()).unwrap();
        let stop_after = |pause: u64| {
            let model = model.clone();
            editor.apply(ops::canvas::replace(model));
            until_idle(&mut editor);
            editor.apply(ops::source::change_learning(ops::source::LearningChange::PatternSize(pattern_size)));
            std::thread::sleep(Duration::from_millis(pause));
            editor.run(Command::Stop);
            milliseconds(|| until_idle(&mut editor))
        };
        let mut times = [10, 200, 500, 1000, 2000].map(stop_after);
        println!(
            "| {name} | {pattern_size} | {:.0} | {:.0} |",
            percentile(&mut times, 0.5),
            percentile(&mut times, 1.0)
        );
    }
}
