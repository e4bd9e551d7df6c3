//! Files as each version of the format has them. They are never regenerated: if a test here fails, add a migration.

use std::fs;
use std::path::{Path, PathBuf};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::Value;
use wavesmith::internals::document::{Document, route_names};
use wavesmith::internals::formats::preferences::Preferences;
use wavesmith::internals::formats::{self, Input, picture, template, tile_set_json};
use wavesmith::internals::render;

use crate::shell::Shell;
use crate::support::*;

pub const DOCUMENTS: [&str; 4] = ["sample.wavesmith", "tile-set.wavesmith", "tiled.wavesmith", "assembly.wavesmith"];

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/v1").join(name)
}

fn document(name: &str) -> Document {
    match formats::open(&fixture(name)).unwrap() {
        Input::Document(document) => document,
        Input::Source(_) => panic!("{name} opens as a source"),
    }
}

fn json_in(path: &Path) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

/// Later versions may add fields, and may pack a picture differently.
fn assert_kept(old: &Value, new: &Value, place: &str) {
    let pixels = |text: &str| picture::decode(&BASE64_STANDARD.decode(text.rsplit(':').next()?).ok()?).ok();
    match (old, new) {
        (Value::Object(fields), _) => {
            fields.iter().for_each(|(key, old)| assert_kept(old, &new[key], &format!("{place}.{key}")))
        }
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            old.iter().zip(new).for_each(|(old, new)| assert_kept(old, new, place));
        }
        (Value::String(old), Value::String(new)) if pixels(old).is_some() => {
            assert!(pixels(old) == pixels(new), "{place}")
        }
        _ => assert_eq!(old, new, "{place}"),
    }
}

#[test]
fn each_document_opens_whole_and_shows_what_it_did() {
    for name in DOCUMENTS {
        let opened = document(name);
        let (old, new) = (fs::read(fixture(name)).unwrap(), formats::document::encode(&opened).unwrap());
        assert_kept(&unpacked(&old), &unpacked(&new), name);
        let shown = fixture(name).with_extension(if opened.topology().has_levels() { "vox" } else { "png" });
        assert!(render::voxels(&opened, render::Layers::Map).unwrap() == picture::read(&shown).unwrap(), "{name}");
    }
    assert!(document("sample.png") == document("sample.wavesmith"));
}

#[test]
fn the_documents_mean_what_they_did() {
    let sample = document("sample.wavesmith");
    assert_eq!(
        (sample.settings.seed, sample.settings.seamless, sample.markers.len(), sample.layers.misfits().filled()),
        (u64::MAX, true, 2, 2)
    );
    assert_eq!(
        (sample.steering.constraints.len(), sample.objects.kinds.len(), sample.objects.placed[1].parent),
        (8, 3, Some(0))
    );
    assert_eq!(sample.steering.weight(&sample.model, subjects(&sample, SAND)[0]), 1234.5625);
    assert_eq!(route_names(&sample, cell(&sample, 8, 8)), ["island", "land"]);
    let assembly = document("assembly.wavesmith");
    assert!(assembly.assembly().unwrap().components[0].locked && assembly.is_complete());
    assert!(document("assembly.json").assembly().unwrap().parts == assembly.assembly().unwrap().parts);
    let shell = Shell::new();
    formats::export(&document("tiled.wavesmith"), &shell.path("tiled.tmj"), Default::default()).unwrap();
    assert_kept(&json_in(&fixture("tiled.tmj")), &json_in(&shell.path("tiled.tmj")), "tiled.tmj");
}

#[test]
fn the_tile_set_the_template_and_the_preferences_open_whole() {
    let (shell, source) = (Shell::new(), source_in(&fixture("tile-set.json")));
    assert!(source == *document("tile-set.wavesmith").source());
    tile_set_json::write(&shell.path("tile-set.json"), &source).unwrap();
    template::write(&shell.path("flock.wavetemplate"), &template::read(&fixture("flock.wavetemplate")).unwrap())
        .unwrap();
    Preferences::read(&fixture("preferences.json")).unwrap().write(&shell.path("preferences.json")).unwrap();
    for name in ["tile-set.json", "flock.wavetemplate", "preferences.json"] {
        assert_kept(&json_in(&fixture(name)), &json_in(&shell.path(name)), name);
    }
}

#[test]
fn a_version_2_document_keeps_its_colour_names_and_weight_sets() {
    let path = fixture("../v2/named.wavesmith");
    let mut canvas = wavesmith::Canvas::open(&path).unwrap();
    assert_kept(&unpacked(&fs::read(&path).unwrap()), &unpacked(&canvas.to_bytes().unwrap()), "v2");
    assert_eq!(canvas.colour_name("#f4e2a6").as_deref(), Some("sand"));
    canvas.recall_weight_set("beaches").unwrap();
    let steering = formats::document::decode(&canvas.to_bytes().unwrap()).unwrap().steering;
    assert!(steering.weights.values().eq(&[40.0]) && steering.maps.len() == 1);
}

#[test]
fn a_version_2_document_keeps_the_names_and_order_of_its_cut_tiles() {
    let path = fixture("../v2/output-as-sample.wavesmith");
    let Input::Document(opened) = formats::open(&path).unwrap() else { panic!("it opens as a source") };
    assert_kept(&unpacked(&fs::read(&path).unwrap()), &unpacked(&formats::document::encode(&opened).unwrap()), "v2");
    assert!(render::picture(&opened, 1).unwrap() == picture::read(&path.with_extension("png")).unwrap());
    // The sample begins with another tile, which would otherwise be the first.
    let first = opened.model.sample().unwrap().cells[0].unwrap();
    assert_ne!(opened.tiles()[first].name, "tile0 0");
}

#[test]
fn a_version_2_piece_inherits_its_pairs_and_only_version_2_examples_raise_weights() {
    use wavesmith::internals::{grid::Direction, model::Model, solver::State};
    let source = source_in(&fixture("../v2/inheriting.json"));
    let saved = fs::read(fixture("../v2/inheriting.wavesmith")).unwrap();
    let opened = formats::document::decode(&saved).unwrap();
    assert!(*opened.source() == source && formats::document::encode(&opened).unwrap().starts_with(b"WAVESMITH\0\x02"));
    let state = |name| State(opened.tiles().named(name).unwrap().tile().unwrap().0);
    let beside =
        |atom, way| ["sand", "water", "reed"].map(|tile| opened.model.rules.allows(state(atom), way, state(tile)));
    assert_eq!(beside("bank 0.0", Direction::West), [true, false, true]);
    assert_eq!(beside("bank 0.1", Direction::East), [false, true, true]);

    let weights = |model: &Model| {
        let weight = |group, member| {
            let own = model.tiles.group_ids().map(|id| model.tiles.group(id)).find(|own| own.name == group).unwrap();
            own.children.iter().find(|&&(child, _)| model.tiles.member_name(child) == member).unwrap().1
        };
        [weight("root", "sand"), weight("marsh", "water"), weight("marsh", "reed")]
    };
    assert_eq!(weights(&opened.model), [9.0, 8.0, 1.0]);
    let mut older = source;
    older.tile_set_mut().unwrap().examples.iter_mut().for_each(|example| example.raises_weights = false);
    assert_eq!(weights(&Model::compile(older).unwrap()), [2.0, 1.0, 1.0]);
}

#[test]
fn version_2_assemblies_keep_their_parents_followers_and_components_canvases() {
    let (name, planned) = ("../v2/assembly.wavesmith", document("../v2/assembly.json"));
    let opened = document(name);
    let encoded = formats::document::encode(&opened).unwrap();
    assert_kept(&unpacked(&fs::read(fixture(name)).unwrap()), &unpacked(&encoded), name);
    let shown = picture::read(&fixture("../v2/assembly.vox")).unwrap();
    assert!(render::voxels(&opened, render::Layers::Map).unwrap() == shown);
    for document in [&opened, &planned] {
        let deck = document.assembly().unwrap().find("deck").unwrap();
        assert_eq!((deck.parents().count(), deck.follows[0], deck.rise[0]), (2, wavesmith::Follow::Size, 0.5));
    }
    assert!(!opened.assembly().unwrap().find("base").unwrap().work.as_ref().unwrap().layers.paint().is_empty());
}

#[test]
fn a_version_2_document_keeps_its_ldtk_project_and_its_level() {
    let (name, shell) = ("../v2/ldtk.wavesmith", Shell::new());
    let opened = document(name);
    assert!(render::picture(&opened, 1).unwrap() == picture::read(&fixture("../v2/ldtk.png")).unwrap());
    assert_eq!(opened.source().levels().chosen.as_deref(), Some("Upper"));
    assert_eq!(
        Vec::from_iter(opened.source().tile_set().unwrap().objects.kinds.iter().map(|own| own.limit)),
        [None, Some(0)]
    );
    formats::export(&opened, &shell.path("new.ldtk"), Default::default()).unwrap();
    assert_eq!(wavesmith::Canvas::open(shell.path("new.ldtk")).unwrap().levels(), ["Upper", "Lower", "Seed_1"]);
}

#[test]
fn a_version_2_map_keeps_its_brushes_its_locks_and_its_paint_for_one_layer() {
    let opened = document("../v2/brushes.wavesmith");
    assert!(render::picture(&opened, 1).unwrap() == picture::read(&fixture("../v2/brushes.png")).unwrap());
    let tiles = opened.tiles();
    assert!(tiles.structure_of(tiles.find("house").unwrap()).is_some() && tiles.find("water").is_ok());
    assert_eq!(opened.steering.locks["Ground"].filled(), opened.size().volume());
    assert!(opened.paint().iter().any(|(_, paint)| tiles.sprite_of(paint).is_some()));
    assert!(survives_saving(&opened));
}
