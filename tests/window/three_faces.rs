//! The same scenario in the library, on the command line and in the editor gives the same document.

use std::collections::HashSet;
use std::process::Command as Program;

use wavesmith::internals::document::{Document, Markers};
use wavesmith::internals::editor::Command;
use wavesmith::internals::formats::{self, Input, bundled, picture};
use wavesmith::internals::model::{Colour, Picture};
use wavesmith::internals::ops::assembly::ComponentChange;
use wavesmith::internals::ops::{self, Operation, Target};
use wavesmith::{Canvas, Error, Extent, Pos};

use crate::driver::Window;

impl Window {
    pub fn showing(name: &str) -> Self {
        let mut window = Self::new();
        window.editor_mut().pick_bundled(bundled::find(name).unwrap());
        window.settle();
        window
    }

    pub fn apply(&mut self, operation: Operation) -> &mut Self {
        self.editor_mut().apply(operation);
        self.settle()
    }

    /// The exit status and the messages of the command line, run in the window's folder.
    fn command_line(&self, line: &str) -> (i32, String) {
        let mut program = Program::new(env!("CARGO_BIN_EXE_wavesmith"));
        let output = program.args(line.split(' ')).current_dir(self.folder.path()).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
    }

    fn generated(&self, options: &str) -> Document {
        let (status, messages) = self.command_line(&format!("generate {options} -o out.wavesmith"));
        assert_eq!(status, 0, "{messages}");
        self.read("out.wavesmith")
    }

    fn read(&self, name: &str) -> Document {
        let Ok(Input::Document(document)) = formats::open(&self.path(name)) else { panic!("{name} is no document") };
        document
    }

    fn write(&self, name: &str) {
        formats::export(&self.document(), &self.path(name), Default::default()).unwrap();
    }

    /// Only the editor places markers.
    fn assert_shows(&self, canvas: &Canvas, from_command_line: Option<Document>) {
        let unmarked = |document| Document { markers: Markers::default(), ..document };
        let from_library = unmarked(formats::document::decode(&canvas.to_bytes().unwrap()).unwrap());
        assert!(unmarked(self.document()) == from_library, "the editor differs from the library");
        assert!(from_command_line.is_none_or(|own| unmarked(own) == from_library), "the command line differs");
    }
}

fn places_of(canvas: &Canvas, stem: &str) -> HashSet<Pos> {
    canvas.size().positions().filter(|&pos| canvas.tile_at(pos).is_some_and(|name| name.starts_with(stem))).collect()
}

fn is_one_region(mut places: HashSet<Pos>) -> bool {
    let mut reached = Vec::from_iter(places.iter().next().copied());
    while let Some(pos) = reached.pop() {
        if places.remove(&pos) {
            reached.extend([(1, 0), (-1, 0), (0, 1), (0, -1)].map(|(x, y)| pos + Pos::flat(x, y)));
        }
    }
    places.is_empty()
}

#[test]
fn stepping_mends_a_finished_picture_that_breaks_a_new_constraint() {
    let (mut window, mut canvas) = (Window::new(), Canvas::bundled("castle").unwrap());
    let has_two_lakes = |&seed: &u64| {
        canvas.reroll();
        canvas.set_seed(seed);
        canvas.fill().unwrap();
        !is_one_region(places_of(&canvas, "lake 0"))
    };
    let seed = (1..100).find(has_two_lakes).unwrap();
    canvas.save(window.path("filled.wavesmith")).unwrap();
    canvas.connect(&["lake"]).unwrap();
    assert!((0..100_000).any(|_| canvas.step().unwrap()), "the steps never end");
    assert!(canvas.is_complete() && is_one_region(places_of(&canvas, "lake 0")));

    let generated = window.generated(&format!("filled.wavesmith --connect lake --seed {seed}"));
    window.drop_file("filled.wavesmith").click("Rules").click("Add a constraint").click("Connected");
    window.click("Tiles of Connected").click("Use lake").click("Rules").assert_shows(&canvas, Some(generated));
}

#[test]
fn a_groups_weight_is_its_weight_in_the_tree() {
    let (mut window, mut canvas) = (Window::showing("countryside"), Canvas::bundled("countryside").unwrap());
    canvas.set_seed(5);
    canvas.fill().unwrap();
    let with_forest = places_of(&canvas, "pine").len();
    canvas.reroll();
    canvas.set_weight("forest", 0.0).unwrap();
    canvas.fill().unwrap();
    assert!(places_of(&canvas, "grass").len() > 100 && places_of(&canvas, "pine").len() * 10 < with_forest);

    let generated = window.generated("countryside --weight forest=0 --seed 5");
    window.type_into("forest in land", "0").type_into("Seed", "5").assert_shows(&canvas, Some(generated));
}

#[test]
fn erasing_follows_a_mirror_and_takes_objects_away() {
    let mut window = Window::new();
    assert_eq!(window.command_line("generate dungeon-level --mirror x --seed 2 -o level.wavesmith").0, 0);
    let mut canvas = Canvas::open(window.path("level.wavesmith")).unwrap();
    let at = canvas.objects().next().unwrap().at;
    canvas.erase([at]).unwrap();
    assert_eq!(canvas.tile_at(Pos::flat(canvas.size().x as i32 - 1 - at.x, at.y)), None);
    assert!(canvas.objects().all(|object| object.at != at));
    window.drop_file("level.wavesmith").keys("E").drag(&[(at.x, at.y)]).assert_shows(&canvas, None);

    canvas.fill().unwrap();
    let generated = window.generated(&format!("level.wavesmith --erase {},{} --seed 2", at.x, at.y));
    window.run(Command::Fill).assert_shows(&canvas, Some(generated));
}

#[test]
fn weight_maps_steer_an_assembly() {
    let mut window = Window::showing("brick-house");
    let unweighted = window.type_into("Seed", "4").document();
    let tiles = Target::of_tiles(&unweighted, unweighted.tiles().ids().skip(1).step_by(23));
    window
        .apply(ops::weights::grade_map(tiles, (Pos::flat(0, 0), 1.0), (Pos::flat(20, 0), 200.0)))
        .write("house.wavesmith");
    let mut canvas = Canvas::open(window.path("house.wavesmith")).unwrap();
    canvas.reroll();
    canvas.fill().unwrap();

    let generated = window.generated("house.wavesmith --reroll --seed 4");
    assert!(generated.choices() != unweighted.choices() && !generated.steering.maps.is_empty());
    window.apply(ops::canvas::set_seed(4)).assert_shows(&canvas, Some(generated));
}

fn chequer(window: &Window, side: u32) -> Canvas {
    let sample = Picture::from_fn(2, 2, |x, y| if x == y { Colour::rgb(0, 0, 0) } else { Colour::rgb(255, 255, 255) });
    picture::write(&window.path("chequer.png"), &sample).unwrap();
    let mut canvas = Canvas::open(window.path("chequer.png")).unwrap();
    canvas.resize(Extent::flat(side, side)).unwrap();
    canvas
}

/// That several jobs share the limit is tested beside the code, in `cli/tasks.rs`.
#[test]
fn a_job_is_a_document_like_any_other_and_has_the_same_memory_limit() {
    let mut window = Window::new();
    let mut canvas = chequer(&window, 20);
    canvas.save(window.path("blank.wavesmith")).unwrap();
    let jobs = r#"<samples><overlapping name="chequer" size="20" seed="1" screenshots="1"/><overlapping name="chequer" size="60000"/></samples>"#;
    std::fs::write(window.path("jobs.xml"), jobs).unwrap();
    let (status, messages) = window.command_line("batch jobs.xml -o made");
    let refusal = canvas.resize(Extent::flat(60_000, 60_000)).unwrap_err();
    assert!(matches!(refusal, Error::Limit(_)) && status == 1 && messages.contains(&refusal.to_string()), "{messages}");
    window.drop_file("blank.wavesmith").apply(ops::canvas::resize([Some(60_000), Some(60_000), None], Pos::default()));
    assert_eq!(window.notice(), refusal.to_string());

    canvas.fill().unwrap();
    let job = window.read("made/001-chequer-1.png");
    window.run(Command::Fill).assert_shows(&canvas, Some(job));
}

#[test]
fn overwriting_that_runs_out_of_reach_gives_up_and_changes_nothing() {
    let mut window = Window::new();
    let (mut canvas, middle) = (chequer(&window, 120), Pos::flat(60, 60));
    canvas.fill().unwrap();
    canvas.save(window.path("board.wavesmith")).unwrap();
    let other = canvas.tile_at(Pos::flat(61, 60)).unwrap().to_owned();
    assert!(matches!(canvas.paint(&other, [middle]), Err(Error::GaveUp { .. })));
    assert!(matches!(canvas.paint(&other, [Pos::flat(61, 60), middle]), Err(Error::Impossible { .. })));
    assert_eq!(window.command_line(&format!("generate board.wavesmith --paint {other}@60,60 -o out.png")).0, 4);
    let paint = window.drop_file("board.wavesmith").document().tiles().find(&other).unwrap();
    window.editor_mut().paint_cell(middle, paint);
    assert!(window.settle().notice().starts_with("Not painted"));
    window.assert_shows(&canvas, Some(window.read("board.wavesmith")));

    // With every choice cleared, the same paint fits, so nothing had been proved.
    canvas.reroll();
    canvas.paint(&other, [middle]).unwrap();
}

#[test]
fn overwriting_clears_a_wall_that_cannot_be_cut_as_far_as_it_runs() {
    let window = Window::new();
    let (rows, colours) = ([0, 0, 1, 1], [Colour::rgb(0, 0, 0), Colour::rgb(255, 255, 255)]);
    for is_upright in [false, true] {
        let at = |along: i32, across: i32| if is_upright { Pos::flat(across, along) } else { Pos::flat(along, across) };
        let stripes = Picture::from_fn(5, 5, |x, y| colours[rows[if is_upright { x } else { y } as usize % 4]]);
        picture::write(&window.path("stripes.png"), &stripes).unwrap();
        let line = "generate stripes.png --pattern-size 2 --symmetry 1 --size 120x120 --seed 1 -o stripes.wavesmith";
        assert_eq!(window.command_line(line).0, 0);
        let before = Canvas::open(window.path("stripes.wavesmith")).unwrap();
        let wall = before.tile_at(at(0, 60));
        let other = (0..120).filter_map(|across| before.tile_at(at(0, across))).find(|&own| Some(own) != wall).unwrap();
        for width in [1, 3] {
            let mut canvas = Canvas::open(window.path("stripes.wavesmith")).unwrap();
            canvas.paint(other, (60..60 + width).map(|along| at(along, 60))).unwrap();
            assert!((0..120).all(|along| canvas.tile_at(at(along, 60)) == Some(other)));
            for across in (0..57).chain(64..120) {
                assert!((0..120).all(|along| canvas.tile_at(at(along, across)) == before.tile_at(at(along, across))));
            }
        }
    }
}

#[test]
fn a_component_that_does_not_attach_is_given_up() {
    let mut window = Window::showing("steam-train");
    let last = window.document().assembly().unwrap().components.last().unwrap().id;
    let move_away = [0, 1, 2].map(|axis| ops::assembly::change_component(last, ComponentChange::Position(axis, 40)));
    window.apply(Operation::all(move_away)).write("apart.wavesmith");
    let mut canvas = Canvas::open(window.path("apart.wavesmith")).unwrap();
    let error = canvas.fill().unwrap_err();
    assert!(matches!(error, Error::GaveUp { .. }) && error.to_string().contains("cannot be brought to touch"));
    let (status, messages) = window.command_line("generate apart.wavesmith --seed 1 -o out.vox");
    assert!(status == 4 && messages.contains(&error.to_string()), "{messages}");
    assert_eq!(window.notice(), error.to_string());
    window.assert_shows(&canvas, Some(window.read("apart.wavesmith")));
}
