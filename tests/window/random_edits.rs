//! Random edits, steps, undos and redos, against a wave derived from scratch.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use wavesmith::internals::document::{Document, PaintPolicy, WaveCache, reframed};
use wavesmith::internals::editor::{Hover, Keys, Pace, Session, Stroke, Tool, ToolOptions};
use wavesmith::internals::formats::bundled;
use wavesmith::internals::model::{Paint, Subject, TileId};
use wavesmith::internals::ops::{self, After, Target};
use wavesmith::internals::render::{Overlay, Tints};
use wavesmith::{Extent, Pos};

use crate::settings::WithSetting;

fn random_stroke(random: &mut Pcg32, document: &Document) -> Stroke {
    let tool = [
        Tool::Pencil,
        Tool::Pencil,
        Tool::Line,
        Tool::Rectangle,
        Tool::Bucket,
        Tool::Eraser,
        Tool::SelectBox,
        Tool::Weights,
    ][random.random_range(0..8)];
    let policy = PaintPolicy {
        overwrite: random.random_bool(0.8),
        replace_paint: random.random(),
        conservative: random.random_bool(0.3),
        confine: random.random_bool(0.2),
    };
    let (tiles, first) = (document.tiles(), Pos::flat(random.random_range(-1..19), random.random_range(-1..15)));
    let first = Pos { z: random.random_range(0..document.size().z as i32), ..first };
    let tile = TileId(random.random_range(0..tiles.count() as u16));
    let groups: Vec<_> = tiles.families().chain(tiles.artist_groups()).collect();
    Stroke {
        tool,
        options: ToolOptions { size: random.random_range(1..=2), policy, ..ToolOptions::default() },
        keys: Keys::default(),
        model: document.model.clone(),
        chosen: vec![if random.random() {
            Paint::Tile(tiles.as_listed(tile))
        } else {
            tiles.any_of(groups[random.random_range(0..groups.len())])
        }],
        points: vec![first, first + Pos::flat(random.random_range(-3..=3), random.random_range(-3..=3))],
    }
}

/// Returns whether the action is one that may change paint.
fn act(session: &mut Session, random: &mut Pcg32) -> bool {
    let (document, kind) = (session.document().clone(), random.random_range(0..20));
    let (stroke, share) = (random_stroke(random, &document), random.random::<f32>());
    let subject = Subject::Tile(document.tiles().listed_in(stroke.chosen[0])[0]);
    match kind {
        0..7 => {
            session.hover(Hover::default(), Some(stroke.clone()));
            let preview = session.view().preview.unwrap_or(document.choices().clone());
            session.apply(stroke.operation());
            assert_eq!(session.document().choices(), &preview, "the click differs from its preview");
        }
        7 => session.undo(),
        8 => session.redo(),
        9 => session.apply(ops::weights::toggle_exclusion(&document, subject)),
        10 => session.apply(ops::canvas::set_seamless(!document.settings.seamless)),
        11..14 => {
            session.speed.steps_per_tick = random.random_range(1..30);
            session.play(Pace::Step);
        }
        14 => session.play(Pace::Fill),
        15 => session.apply(ops::canvas::new_variation().then(After::Fill)),
        16 => session.apply(ops::weights::set(Target::picked(&document, [subject]), (share * 3.0).floor().into())),
        17 => session.hover(Hover { cell: Some(stroke.points[0]), ..Hover::default() }, Some(stroke)),
        _ => {
            session.scrub(|_, steps| (share * steps as f32) as usize);
            session.commit();
        }
    }
    // Random paint may be unsolvable in a way that takes long to prove, which is not what is tested here.
    (0..20).for_each(|_| session.tick());
    session.stop();
    kind <= 10
}

fn assert_derived_from_scratch(session: &mut Session) {
    let (view, mut fresh) = (session.view(), WaveCache::default());
    let document = &view.document;
    let Ok(wanted) = fresh.with_paint_wave_of(document) else { return assert!(view.blocked.is_some()) };
    assert!(session.engine.cache.with_paint_wave_of(document).unwrap().both() == wanted.both(), "the wave differs");
    let mut tints = Tints::default();
    tints.update(document, wanted, Overlay::Blend);
    for cell in document.grid().cells() {
        let is_allowed =
            |paint| wanted.tiles_at(cell).iter().all(|tile| document.tiles().members(&paint).contains(tile));
        assert!(
            document.paint().get(cell).is_none_or(is_allowed) && document.shown(cell).is_none_or(is_allowed),
            "a pin does not hold"
        );
        assert!(
            document.choices().get(cell).is_some() || tints.layer.get(cell) == view.tints.get(cell),
            "the overlay is stale"
        );
    }
    if document.is_complete() {
        crate::check::Judge::of(document.source()).check(document);
    }
}

#[test]
fn the_wave_is_always_that_of_the_document_and_history_is_whole() {
    let names = [
        "castle",
        "islands",
        "pipes",
        "skyline",
        "dungeon",
        "countryside",
        "tetrominoes",
        "brick-wall",
        "terraces",
        "town",
        "hex-realm",
    ];
    for (seed, name) in (0..33).zip(names.into_iter().cycle()) {
        let own = bundled::find(name).unwrap().document().unwrap();
        let blank = reframed(&own, Extent { x: 18, y: 14, z: own.size().z.min(8) }, Pos::default()).unwrap();
        let first = blank.with_seamless(seed / 11 % 2 == 1);
        let (mut session, mut random) = (Session::new(first.clone(), seed), Pcg32::seed_from_u64(seed));
        for step in 0..80 {
            println!("{name}, seed {seed}, step {step}");
            let paint = session.document().paint().clone();
            assert!(act(&mut session, &mut random) || session.document().paint() == &paint, "paint changed by itself");
            assert_derived_from_scratch(&mut session);
        }
        let mut travel = |go: fn(&mut Session)| {
            (0..80).for_each(|_| go(&mut session));
            assert_derived_from_scratch(&mut session);
            session.document().clone()
        };
        let last = travel(Session::redo);
        assert!(travel(Session::undo) == first && travel(Session::redo) == last);
    }
}
