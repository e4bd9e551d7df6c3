//! Documents and exports that reopen, and pictures laid onto the canvas.

use std::path::Path;
use std::sync::Arc;

use wavesmith::internals::document::{
    Brush, Document, Misfit, PaintPolicy, Run, WaveCache, brush_weights, with_picture, with_source,
};
use wavesmith::internals::formats::{self, Export, Input};
use wavesmith::internals::model::{Patch, Source, Subject};
use wavesmith::internals::render;
use wavesmith::internals::solver::State;
use wavesmith::{Extent, Order, Pos};

use crate::settings::WithSetting;
use crate::support::*;

fn open(path: &Path) -> Document {
    match formats::open(path).unwrap() {
        Input::Document(document) => document,
        Input::Source(_) => panic!("{} carries no document", path.display()),
    }
}

/// A half-finished document in which no setting has its default.
fn elaborate() -> Document {
    let plain = avoiding(&learnt(SHORE, 2, 16), "g. .g");
    let lessons = vec![Patch {
        extent: Extent::flat(2, 2),
        names: [WATER, WATER, GRASS, GRASS].map(|name| Some(name.into())).into(),
    }];
    let source = Source { also: vec![Arc::new(drawing("~~~ ~a~ ~~~"))], lessons, ..plain.source().clone() };
    let mut document = with_source(&plain, source)
        .unwrap()
        .with_seamless(true)
        .with_seed(u64::MAX)
        .with_order(Order::Fewest)
        .with_match_sample(true);
    document.set_weights(subjects(&document, SAND), 1234.5625).unwrap();
    document.set_weights([Subject::Pattern(State(1))], 0.1).unwrap();
    document.set_excluded([subjects(&document, "#c19900")[0], Subject::Pattern(State(5))], true);
    let water = tiles(&document, WATER);
    brush_weights(&mut document, &water, &[Pos::flat(4, 4)], Brush { size: 7, weight: 300.0, soft: true });
    document.place_marker("Blank", false);
    let mut document = paint(&document, GRASS, &[(8, 8)], PaintPolicy::default()).document;
    document.layers.mark_misfit(cell(&document, 0, 0), Misfit::Foreign);
    let mut run = Run::start(&mut WaveCache::default(), &document).unwrap();
    run.take_steps(12).unwrap();
    run.store_in(&mut document);
    document
}

#[test]
fn every_setting_survives_saving_and_exporting() {
    let folder = tempfile::tempdir().unwrap();
    let mut with_tiles = filled(&paint(&bundled("castle", 9), "tower", &[(4, 4)], PaintPolicy::default()).document, 1);
    with_tiles.markers = elaborate().markers;
    assert!(!elaborate().is_complete());
    for document in [elaborate(), with_tiles] {
        for (name, scale) in [("a.wavesmith", 1), ("a.png", 1), ("large.PNG", 3)] {
            let path = folder.path().join(name);
            formats::export(&document, &path, Export { scale, ..Export::default() }).unwrap();
            assert!(open(&path) == document, "{name}");
        }
    }
}

#[test]
fn an_export_is_an_ordinary_picture_and_bytes_after_its_end_are_ignored() {
    let (folder, document) = (tempfile::tempdir().unwrap(), filled(&learnt(SHORE, 3, 12), 1));
    let path = folder.path().join("out.png");
    for plain in [false, true] {
        formats::export(&document, &path, Export { plain, ..Export::default() }).unwrap();
        std::fs::write(&path, [std::fs::read(&path).unwrap(), b"weights 1 2 3".to_vec()].concat()).unwrap();
        assert_eq!(image::open(&path).unwrap().into_rgba8().into_raw(), render::picture(&document, 1).unwrap().bytes());
        assert_eq!(matches!(formats::open(&path).unwrap(), Input::Source(_)), plain);
    }
}

#[test]
fn a_laid_picture_leaves_open_what_is_transparent_or_breaks_the_rules() {
    for pattern_size in [1, 3] {
        let laid = drawing("~~~~~~~~ ~~~~~~~~ ~~~g~~~~ ~~~~~~~~ ~~~~~~~~ ~~~~~~_~ z~~~~~~~");
        let mut document = with_picture(&learnt(SHORE, pattern_size, 20), &laid).unwrap();
        WaveCache::default().drop_what_does_not_fit(&mut document).unwrap();
        assert_eq!(document.size(), Extent::flat(8, 7));
        assert_eq!(
            document.layers.misfits().cells().collect::<Vec<_>>(),
            [cell(&document, 3, 2), cell(&document, 0, 6)]
        );
        assert_eq!((document.choices().filled(), name_at(&document, 6, 5)), (53, ""));
    }
}

#[test]
fn retouched_pixels_win_over_the_embedded_cells_and_the_weights_stay() {
    let (folder, mut document) = (tempfile::tempdir().unwrap(), learnt(SHORE, 1, 6));
    document.set_weights(subjects(&document, WATER), 77.0).unwrap();
    let document = with_picture(&document, &drawing(&"~~~~~~ ".repeat(6))).unwrap();
    let path = folder.path().join("out.png");
    formats::export(&document, &path, Export::default()).unwrap();

    rewrite_pixels(&path, &drawing(&format!("._~~~~ {}", "~~~~~~ ".repeat(5))));
    let reopened = open(&path);
    assert_eq!([0, 1, 2].map(|x| name_at(&reopened, x, 0)), [SAND, "", WATER]);
    assert_eq!(reopened.steering, document.steering);
}

#[test]
fn no_cut_or_changed_byte_makes_opening_panic_or_misread() {
    let (folder, document) = (tempfile::tempdir().unwrap(), elaborate());
    for name in ["a.wavesmith", "a.png"] {
        let path = folder.path().join(name);
        formats::export(&document, &path, Export::default()).unwrap();
        let whole = std::fs::read(&path).unwrap();
        for at in (0..whole.len() - 12).step_by(13) {
            let mut changed = whole.clone();
            changed[at] ^= 0x55;
            for damaged in [&whole[..at], &changed] {
                std::fs::write(&path, damaged).unwrap();
                assert!(
                    !matches!(formats::open(&path), Ok(Input::Document(read)) if read != document),
                    "{name} at byte {at}"
                );
            }
        }
    }
}

#[test]
fn every_bundled_source_survives_saving() {
    for entry in formats::bundled::catalog() {
        assert!(survives_saving(&entry.document().unwrap()), "{}", entry.name);
    }
}
