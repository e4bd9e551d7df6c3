//! How long the artist waits: for a preview, a stroke and its undo, a reopened export, and a frame while filling.

use std::time::{Duration, Instant};

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use wavesmith::document::{Document, Limits, Possibilities};
use wavesmith::editor::{Command, Edit, Hover, Keys, Session, Stroke, Tool, ToolOptions};
use wavesmith::formats::{self, Export, Input, bundled};
use wavesmith::ui::{App, Setup};
use wavesmith::{Extent, Pos};

const SOURCES: [&str; 4] = ["castle", "pipes", "islands", "dungeon"];
const EDITS: usize = 500;

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let sections: [(&str, fn()); 3] = [("strokes", strokes), ("reopening", reopening), ("frames", frames)];
    sections
        .into_iter()
        .filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|word| word == name))
        .for_each(|(_, section)| section());
}

fn blank(name: &str, side: u32) -> Document {
    bundled::find(name).unwrap().document().unwrap().reframed(Extent::flat(side, side), Pos::default()).unwrap()
}

fn finished(name: &str, side: u32) -> Document {
    Possibilities::default().fill(&blank(name, side), Limits::default()).unwrap()
}

fn milliseconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1e3
}

fn percentile(times: &mut [f64], share: f64) -> f64 {
    times.sort_by(f64::total_cmp);
    times[((times.len() - 1) as f64 * share).round() as usize]
}

/// The times of a preview, the click, and its undo, each up to the view that the window gets.
fn time_clicks(document: &Document) -> [Vec<f64>; 3] {
    let (mut session, mut random) = (Session::new(document.clone(), 1), Pcg32::seed_from_u64(1));
    let (tiles, mut times) = (document.tiles(), [(); 3].map(|()| Vec::new()));
    let families: Vec<_> = tiles.group_ids().collect();
    session.view();
    for _ in 0..EDITS {
        let pos =
            Pos::flat(random.random_range(0..document.size.x as i32), random.random_range(0..document.size.y as i32));
        let chosen = vec![tiles.any_of(families[random.random_range(0..families.len())])];
        let (options, model) = (ToolOptions::default(), document.model.clone());
        let click = Stroke { tool: Tool::Pencil, options, keys: Keys::default(), model, chosen, points: vec![pos] };
        let mut time = |action: &dyn Fn(&mut Session)| {
            milliseconds(|| {
                action(&mut session);
                session.view();
            })
        };
        times[0].push(time(&|session| {
            session.hover(Hover { cell: Some(pos), ..Hover::default() }, Some(click.clone().into_edit()))
        }));
        times[1].push(time(&|session| session.edit(click.clone().into_edit())));
        times[2].push(time(&Session::undo));
    }
    assert!(session.document() == document);
    times
}

fn strokes() {
    println!(
        "\n| Source | Action | 256², median | 256², 99th percentile | 64², median | 1024², median | Ratio |\n| --- | --- | --- | --- | --- | --- | --- |"
    );
    for name in SOURCES {
        for (make, actions) in [
            (blank as fn(&str, u32) -> Document, ["Preview, open canvas", "Pencil cell", "Its undo"]),
            (finished, ["Preview, finished canvas", "Overwrite", "Its undo"]),
        ] {
            let [mut small, mut middle, mut large] = [64, 256, 1024].map(|side| time_clicks(&make(name, side)));
            for (at, action) in actions.into_iter().enumerate() {
                let [small, median, large] =
                    [&mut small, &mut middle, &mut large].map(|times| percentile(&mut times[at], 0.5));
                let slow = percentile(&mut middle[at], 0.99);
                println!(
                    "| {name} | {action} | {median:.2} | {slow:.2} | {small:.2} | {large:.2} | {:.1} |",
                    large / small
                );
            }
        }
    }
}

fn reopening() {
    println!("\n| Source | Reopening a finished 128² PNG, median of 9, ms |\n| --- | --- |");
    let folder = tempfile::tempdir().unwrap();
    for name in SOURCES {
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
    for name in SOURCES {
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
        app.editor_mut().edit(Edit::plain("source", |document| *document = large));
        until_idle(&mut app);
        app.editor_mut().run(Command::Fill);
        let mut times = until_idle(&mut app);
        assert!(app.editor().document().is_complete());
        let mut stop_at = |progress: f32| {
            app.editor_mut().run(Command::NewVariation);
            while app.editor().view.pace.is_none() || app.editor().document().progress() < progress {
                frame(&mut app, 14);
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
