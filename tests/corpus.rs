//! Other people's files, from the folder in `WAVESMITH_CORPUS`. Without it, these tests show as ignored.

#[path = "support/check.rs"]
mod check;
#[path = "support/likeness.rs"]
mod likeness;

use std::path::{Path, PathBuf};
use std::process::Command;

use libtest_mimic::{Arguments, Trial};
use wavesmith::internals::document::{Document, Limits, Settings};
use wavesmith::internals::formats::{self, Export, TiledOrigin, bundled, document, job_list, picture};
use wavesmith::internals::model::Source;
use wavesmith::internals::ops::fill;
use wavesmith::internals::render;
use wavesmith::{Error, Extent};

fn main() {
    let corpus = std::env::var_os("WAVESMITH_CORPUS").map(PathBuf::from);
    let tests = [
        ("classic_jobs_finish_validly", classic_jobs as fn(&Path)),
        ("every_kind_of_png_opens", png_suite),
        ("every_file_opens_or_is_refused_for_its_reason", all_files),
        ("aseprite_files_match_their_pngs", aseprite),
        ("voxel_files_generate_and_come_through_whole", voxels),
        ("outputs_resemble_the_maps_of_real_games", resemblance),
        ("classic_pictures_get_the_settings_that_suit_them", suggestions),
        ("tiled_draws_our_maps_as_we_do", rasterized),
    ];
    let trials = tests.map(|(name, test)| {
        let folder = corpus.clone().unwrap_or_default();
        let run = move || {
            test(&folder);
            Ok(())
        };
        Trial::test(name, run).with_ignored_flag(corpus.is_none())
    });
    libtest_mimic::run(&Arguments::from_args(), trials.into()).exit();
}

fn classic_jobs(corpus: &Path) {
    let mut impossible = Vec::new();
    for job in job_list::read(&corpus.join("classic/samples.xml")).unwrap() {
        let job = job.unwrap();
        match fill(&job.document().unwrap(), Limits::default()) {
            Ok(output) => _ = check::Judge::of(output.source()).check(&output),
            Err(Error::Impossible { .. }) => impossible.push((job.name, job.size.x)),
            Err(error) => panic!("{}: {error}", job.name),
        }
    }
    assert_eq!(impossible, [("Chess".to_owned(), 47)]);
}

/// In PngSuite, `basi` files are the interlaced twins of `basn` files.
fn png_suite(corpus: &Path) {
    let paths = corpus.join("png").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut twins = 0;
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "png")) {
        let read = picture::read(&path).unwrap();
        assert_eq!(picture::decode(&picture::encode(&read)).unwrap(), read);
        let twin = path.with_file_name(path.file_name().unwrap().to_str().unwrap().replace("basi", "basn"));
        if twin != path && twin.exists() {
            assert_eq!(picture::read(&twin).unwrap(), read);
            twins += 1;
        }
    }
    assert!(twins > 0);
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own == ending)
}

/// Some files are too large to learn from with the usual settings, and make no document.
fn survives_saving(source: &Source) -> bool {
    Document::new(source.clone(), None)
        .map_or(true, |own| document::decode(&document::encode(&own).unwrap()).unwrap() == own)
}

fn all_files(corpus: &Path) {
    let mut refused = Vec::new();
    let is_read = |path: &PathBuf| {
        let is_of_ldtk = path.starts_with(corpus.join("ldtk")) && !has_ending(path, "png");
        !is_of_ldtk && !["md", "glb", "gltf", "bin"].iter().any(|ending| has_ending(path, ending))
    };
    for path in files_in(corpus).into_iter().filter(is_read) {
        match formats::open(&path) {
            Ok(input) => assert!(survives_saving(input.source()), "{}", path.display()),
            Err(error) => refused.push(error.to_string()),
        }
    }
    let reasons = ["it is a job list", "it is hexagonal", "it is staggered"];
    refused.retain(|refusal| !reasons.iter().any(|reason| refusal.contains(reason)));
    assert!(refused.is_empty(), "{refused:#?}");
}

fn aseprite(corpus: &Path) {
    let files = files_in(&corpus.join("aseprite"));
    for file in files.iter().filter(|path| has_ending(path, "aseprite")) {
        let stem = file.with_extension("").display().to_string();
        let twin = files.iter().find(|path| has_ending(path, "png") && path.display().to_string().starts_with(&stem));
        assert!(picture::read(file).unwrap() == picture::read(twin.unwrap()).unwrap(), "{stem}");
    }
}

fn generated(path: &Path, size: Extent) -> Document {
    let document = Document::new(formats::open(path).unwrap().source().clone(), Some(size)).unwrap();
    fill(&document, Limits::default()).unwrap()
}

fn voxels(corpus: &Path) {
    let folder = tempfile::tempdir().unwrap();
    for path in files_in(&corpus.join("vox")).into_iter().filter(|path| has_ending(path, "vox")) {
        let (read, copy) = (picture::read(&path).unwrap(), folder.path().join("copy.vox"));
        picture::write(&copy, &read).unwrap();
        assert!(picture::read(&copy).unwrap() == read, "{}", path.display());
    }
    let columns = generated(&corpus.join("vox/columns.vox"), [32, 32, 12].into());
    check::Judge::of(columns.source()).check(&columns);
    let castle = generated(&corpus.join("vox/castle"), [6, 6, 3].into());
    assert!(castle.tiles().families().count() > 5 && castle.topology().has_levels());
    check::Judge::of(castle.source()).check(&castle);
}

fn resemblance(corpus: &Path) {
    let measure = |name: &str| {
        let path = corpus.join(name);
        likeness::Likeness::of(&generated(&path, formats::open(&path).unwrap().source().map().unwrap().extent))
    };
    let all = likeness::MAPS.map(measure);
    let mean = |of: fn(&likeness::Likeness) -> f64| all.iter().map(of).sum::<f64>() / all.len() as f64;
    assert!(mean(|own| own.variety) >= 0.9 && mean(|own| own.divergence) <= 0.04, "{all:#?}");
    assert!(mean(|own| own.copied) <= 0.1 && mean(|own| own.strangers) == 0.0, "{all:#?}");
}

fn suggestions(corpus: &Path) {
    // The pattern size, whether it stays upright, and ground.
    let wanted = [
        ("Flowers", 3, true, true),
        ("Skyline", 3, true, true),
        ("Platformer", 3, true, true),
        ("Village", 3, true, false),
        ("Font", 5, true, false),
        ("RedMaze", 2, false, false),
        ("Knot", 3, false, false),
        ("Circle", 3, false, false),
    ];
    for (name, pattern_size, is_upright, ground) in wanted {
        let input = formats::open(&corpus.join(format!("classic/samples/{name}.png"))).unwrap();
        let own = Settings::suggested(input.source(), &Default::default()).learning;
        assert_eq!((own.pattern_size, own.symmetry <= 2, own.ground), (pattern_size, is_upright, ground), "{name}");
    }
    for name in ["Castle", "Circuit", "FloorPlan", "Knots", "Summer"] {
        let input = formats::open(&corpus.join(format!("classic/tilesets/{name}.xml"))).unwrap();
        assert_eq!(wavesmith::internals::model::advice::on_source(input.source()), [], "{name}");
    }
}

/// Needs `tmxrasterizer`, which comes with Tiled.
fn rasterized(corpus: &Path) {
    let folder = tempfile::tempdir().unwrap();
    let names = [
        "desert.tmx",
        "orthogonal-outside.tmx",
        "desert.tsx",
        "wangblob.tsx",
        "walkways.tsx",
        "tiled_csv_wangsets.tmx",
        "tiled_group_layers.tmx",
        "tilesheet_wangsets.tsx",
    ];
    let castle = fill(&bundled::open("castle").unwrap(), Limits::default()).unwrap();
    for output in
        names.map(|name| generated(&corpus.join("tiled").join(name), Extent::flat(20, 16))).into_iter().chain([castle])
    {
        let has_files =
            output.source().tile_set().and_then(TiledOrigin::of).is_some_and(|origin| !origin.files.is_empty());
        for (name, link_tile_sets) in [("map.tmx", false), ("map.tmj", false), ("linked.tmx", has_files)] {
            let (map, drawn) = (folder.path().join(name), folder.path().join("drawn.png"));
            formats::export(&output, &map, Export { link_tile_sets, ..Export::default() }).unwrap();
            let run = Command::new("tmxrasterizer").env("QT_QPA_PLATFORM", "offscreen").arg(&map).arg(&drawn).output();
            let run = run.expect("tmxrasterizer is installed");
            assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
            assert!(
                picture::read(&drawn).unwrap() == render::picture(&output, 1).unwrap(),
                "{} as {name}",
                output.source().name
            );
        }
    }
}
