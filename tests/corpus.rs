//! Other people's files, from the folder in `WAVESMITH_CORPUS`. Without it, these tests show as ignored.

#[path = "support/check.rs"]
mod check;
#[path = "support/likeness.rs"]
mod likeness;

use std::path::{Path, PathBuf};
use std::process::Command;

use libtest_mimic::{Arguments, Trial};
use serde_json::{Value, json};
use wavesmith::internals::document::{Document, Limits, Settings};
use wavesmith::internals::formats::{
    self, Export, LdtkOrigin, RuledLayer, TiledOrigin, bundled, document, job_list, picture,
};
use wavesmith::internals::grid::{Bounds, Direction};
use wavesmith::internals::model::analysis::sprite_sheet::sheet_layout;
use wavesmith::internals::model::{Atlas, Model, Origin, Source, Spot, TileSet};
use wavesmith::internals::ops::fill;
use wavesmith::internals::render;
use wavesmith::internals::solver::State;
use wavesmith::{Error, Extent, Pos};

fn main() {
    let corpus = std::env::var_os("WAVESMITH_CORPUS").map(PathBuf::from);
    let tests = [
        ("classic_jobs_finish_validly", classic_jobs as fn(&Path)),
        ("every_kind_of_png_opens", png_suite),
        ("every_file_opens_or_is_refused_for_its_reason", all_files),
        ("aseprite_files_match_their_pngs", aseprite),
        ("voxel_files_generate_and_come_through_whole", voxels),
        ("mesh_kits_use_their_tiles_and_survive_saving", kits),
        ("outputs_resemble_the_maps_of_real_games", resemblance),
        ("maps_of_real_games_open_as_brushes", brushes),
        ("classic_pictures_get_the_settings_that_suit_them", suggestions),
        ("sprite_sheets_are_told_from_other_pictures", sheets),
        ("edges_matched_by_look_agree_with_the_artists_terrains", edge_matching),
        ("tiled_draws_our_maps_as_we_do", rasterized),
        ("auto_layer_rules_give_the_tiles_that_ldtk_stored", auto_layers),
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
    for job in job_list::read(&corpus.join("classic/samples.xml")).unwrap().jobs {
        let job = job.unwrap();
        match fill(&job.open().unwrap().0, Limits::default()) {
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
        !path.ends_with("JSON_SCHEMA.json")
            && !["md", "txt", "ldtkl", "glb", "gltf", "bin"].iter().any(|ending| has_ending(path, ending))
    };
    for path in files_in(corpus).into_iter().filter(is_read) {
        match formats::open(&path) {
            Ok(input) => assert!(survives_saving(input.source()), "{}", path.display()),
            Err(error) => refused.push(error.to_string()),
        }
    }
    let reasons = ["it is a job list"];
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

fn kits(corpus: &Path) {
    for (kit, wanted) in [("city", &["road", "building", "grass"][..]), ("hex", &["road", "river", "coast", "water"])] {
        let output = generated(&corpus.join("kits").join(kit), Extent::flat(32, 32));
        let names = Vec::from_iter(output.choices().iter().map(|(_, tile)| &output.tiles()[tile].name));
        assert!(wanted.iter().all(|word| names.iter().filter(|name| name.contains(word)).count() >= 10), "{kit}");
        assert!(survives_saving(output.source()), "{kit}");
    }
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

fn brushes(corpus: &Path) {
    // A terrain with a capital has the name that the map's author gave it.
    let expected: [(&str, &str, &[[u32; 2]]); 4] = [
        ("maps/town/tilemaps/tuxemon-town.json", "Path", &[[2, 2], [5, 4], [8, 4], [3, 3]]),
        ("maps/tuxemon/maps/cotton_town.tmx", "path", &[[2, 3], [5, 4], [3, 3], [10, 10]]),
        ("maps/tuxemon/maps/route1.tmx", "path", &[[2, 3], [9, 14]]),
        ("tiled/orthogonal-outside.tmx", "Dirt", &[[4, 4]]),
    ];
    for (name, terrain, sizes) in expected {
        let open = || wavesmith::Canvas::open(corpus.join(name)).unwrap();
        let found = Vec::from_iter(open().structures().map(|own| (own.name.to_owned(), own.size)));
        assert!(
            found.len() <= 28 && sizes.iter().all(|&[x, y]| found.iter().any(|own| own.1 == Extent::flat(x, y))),
            "{found:?}"
        );
        for (structure, _) in found {
            let mut canvas = open();
            canvas.set_match_sample(false);
            canvas.paint(terrain, (0..24).map(|x| wavesmith::Pos::flat(x, 20))).unwrap();
            let stamped = canvas.paint(&structure, [wavesmith::Pos::flat(1, 1)]).and_then(|()| canvas.fill());
            assert_eq!(stamped, Ok(()), "{name}: {structure}");
        }
    }
    for name in likeness::MAPS {
        assert!(generated(&corpus.join(name), Extent::flat(8, 8)).is_complete());
    }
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

/// The layouts are those that the artists' own Tiled and LDtk files give.
fn sheets(corpus: &Path) {
    let guess = |path: &Path| sheet_layout(&picture::read(path).unwrap());
    let square = |side, margin, spacing| Some(Atlas { tile_size: [side; 2], margin, spacing });
    let wanted = [
        ("tmw_desert_spacing.png", square(32, 1, 1)),
        ("extruded.png", square(32, 1, 2)),
        ("Cavernas_by_Adam_Saltsman.png", square(8, 0, 0)),
        ("Inca_front_by_Kronbits-extended.png", square(16, 0, 0)),
        ("TopDown_by_deepnight.png", square(16, 0, 0)),
        ("buch-outdoor.png", square(16, 0, 0)),
        ("tilesheet.png", square(32, 0, 0)),
        ("walkways.png", square(32, 0, 0)),
        ("wangblob.png", square(32, 0, 0)),
        ("/core_", square(16, 0, 0)),
        ("/classic/", None),
        ("/png/", None),
        ("/aseprite/", None),
    ];
    let (mut wrong, mut judged) = (Vec::new(), 0);
    for path in files_in(corpus).into_iter().filter(|path| has_ending(path, "png")) {
        let name = format!("/{}", path.strip_prefix(corpus).unwrap().display());
        let Some((_, layout)) = wanted.iter().find(|(part, _)| name.contains(part)) else { continue };
        wrong.extend(Some((name, guess(&path))).filter(|(_, guess)| guess != layout));
        judged += 1;
    }
    assert!(wrong.is_empty() && judged > 200, "{wrong:#?}");
    let atlas = picture::read(&corpus.join("ldtk/atlas/TopDown_by_deepnight.png")).unwrap();
    let floors = Source::of_sheet("floors".into(), atlas.into(), square(16, 0, 0).unwrap()).unwrap();
    let map = fill(&Document::new(floors, None).unwrap(), Limits::default()).unwrap();
    let rows = map.grid().cells().map(|cell| map.tiles()[map.tile_at(cell).unwrap()].name.clone());
    let row_of = |name: String| name["floors-".len()..name.len() - 2].parse::<u32>().unwrap() / 11;
    assert!(std::collections::BTreeSet::from_iter(rows.map(row_of)).len() >= 4, "each row of the atlas is a floor");
    let map = generated(&corpus.join("tiled/desert.tmx"), Extent::flat(20, 16));
    assert_eq!(sheet_layout(&render::picture(&map, 1).unwrap()), None, "a screenshot is no sheet");
}

/// Prints the figures of `docs/tile-sets.md`. A true pair is two tiles whose touching corners and edges have the same
/// colours in the file's largest terrain set, which is read here without the product's reader.
fn edge_matching(corpus: &Path) {
    // The least share of true pairs found, and the most false pairs for each hundred true ones.
    let cases = [
        ("desert.tsx", 95, 1),
        ("orthogonal-outside.tmx", 95, 1),
        ("wangblob.tsx", 95, 1),
        ("walkways.tsx", 75, 1),
        ("tilesheet_wangsets.tsx", 35, 60),
    ];
    let mut poor = Vec::new();
    for (file, least, most) in cases {
        let text = std::fs::read_to_string(corpus.join("tiled").join(file)).unwrap();
        let xml = roxmltree::Document::parse(&text).unwrap();
        let named = |tag: &'static str| xml.descendants().filter(move |node| node.has_tag_name(tag));
        let wang_set = named("wangset").max_by_key(|set| set.children().count()).unwrap();
        let colours = wang_set.children().filter_map(|tile| {
            Some((
                tile.attribute("tileid")?.parse::<usize>().ok()?,
                Vec::from_iter(tile.attribute("wangid")?.split(',')),
            ))
        });
        let colours: Vec<_> = colours.collect();
        let image = named("image").next().unwrap().attribute("source").unwrap();
        let sheet = picture::read(&corpus.join("tiled").join(image)).unwrap();
        let mut set = TileSet::default();
        set.add_sheet("sheet", sheet.clone().into(), sheet_layout(&sheet).unwrap()).unwrap();
        let source = Source::new("sheet", Origin::TileSet(set.into()));
        let (names, model) =
            (source.tile_set().unwrap().sheets[0].tiles.names.clone(), Model::compile(source).unwrap());
        let state = |id: usize| Some(State(model.tiles.named(names[id].as_ref()?)?.tile()?.0));
        let (mut all, mut found, mut false_pairs) = (0, 0, 0);
        for (way, touching) in
            [(Direction::East, [(1, 7), (2, 6), (3, 5)]), (Direction::South, [(5, 7), (4, 0), (3, 1)])]
        {
            for ((first, own), (second, other)) in colours.iter().flat_map(|a| colours.iter().map(move |b| (a, b))) {
                let Some((first, second)) = state(*first).zip(state(*second)) else { continue };
                let is_true = touching.iter().all(|&(a, b)| own[a] == other[b]);
                let is_allowed = model.rules.allows(first, way, second);
                all += u32::from(is_true);
                found += u32::from(is_true && is_allowed);
                false_pairs += u32::from(!is_true && is_allowed);
            }
        }
        println!("{image}: {found} of {all} true pairs found, {false_pairs} false pairs added");
        poor.extend((found * 100 < all * least || false_pairs * 100 > all * most).then_some(file));
    }
    assert!(poor.is_empty(), "{poor:?}");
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
    let cut = [false, true].map(|turns| {
        let sheet = picture::read(&corpus.join("tiled/tmw_desert_spacing.png")).unwrap();
        let mut source =
            Source::of_sheet("desert".into(), sheet.clone().into(), sheet_layout(&sheet).unwrap()).unwrap();
        source.set_turning(&source.tile_set().unwrap().names().cloned().collect(), turns);
        source.paint_terrains(&[(("desert-9".into(), Spot::named("top left").unwrap()), Some("brick".into()))]);
        fill(&Document::new(source, None).unwrap(), Limits::default()).unwrap()
    });
    let of_files = names.map(|name| generated(&corpus.join("tiled").join(name), Extent::flat(20, 16)));
    for mut output in of_files.into_iter().chain([castle]).chain(cut) {
        // Tiled draws an object without a picture in its own way.
        let objects = output.objects.clone();
        output.objects_mut().remove(|_, object| objects.variety(object).unwrap().sprite().is_none());
        let has_files =
            output.source().tile_set().and_then(TiledOrigin::of).is_some_and(|origin| !origin.files.is_empty());
        for (name, link_tile_sets) in [("map.tmx", false), ("map.tmj", false), ("linked.tmx", has_files)] {
            let (map, drawn) = (folder.path().join(name), folder.path().join("drawn.png"));
            formats::export(&output, &map, Export { link_tile_sets, ..Export::default() }).unwrap();
            let run = Command::new("tmxrasterizer").env("QT_QPA_PLATFORM", "offscreen").arg(&map).arg(&drawn).output();
            let run = run.expect("tmxrasterizer is installed");
            assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
            assert!(
                picture::read(&drawn).unwrap() == render::layers(&output, render::Layers::Both, 1).unwrap(),
                "{} as {name}",
                output.source().name
            );
        }
    }
}

/// Cells in which a rule with Perlin noise has drawn, here or in LDtk, are left out.
fn auto_layers(corpus: &Path) {
    let (mut compared, mut all) = (0, 0);
    for path in files_in(&corpus.join("ldtk")).iter().filter(|path| has_ending(path, "ldtk")) {
        let source = formats::open(path).unwrap().source().clone();
        let project = &LdtkOrigin::of(source.tile_set().unwrap()).unwrap().project;
        for (level, stored) in project.levels().zip(project.json().unwrap()["levels"].as_array().unwrap()) {
            for (def, stored) in project.root.defs.layers.iter().zip(stored["layerInstances"].as_array().unwrap()) {
                let Some((values, set)) = def.rule_source().zip(level.tile_set_of(def)) else { continue };
                let extent = def.extent_in(level.pixels());
                let replacing = def.auto_tiles_killed_by_other_layer_uid.and_then(|uid| level.layer(uid));
                let index = |pos: Pos| pos.y as usize * extent.x as usize + pos.x as usize;
                let corner = |pos: Pos| [pos.x, pos.y].map(|at| at * def.grid_size as i32);
                let layer = RuledLayer {
                    project,
                    def,
                    set: project.tile_set(set).unwrap(),
                    extent,
                    seed: stored["seed"].as_i64().unwrap(),
                    optional_groups: &level.layer(def.uid).unwrap().optional_rules,
                    biomes: Vec::new(),
                    value_at: &|pos| level.layer(values).unwrap().int_grid_csv[index(pos)],
                    is_replaced: &|pos| {
                        replacing.is_some_and(|own| own.grid_tiles.iter().any(|own| own.px == corner(pos)))
                    },
                };
                let ours = layer.tiles(Bounds::of(extent)).into_iter();
                let ours = ours.map(|own| json!([[own.rule, index(own.cell)], own.px, own.id, own.flips, own.alpha]));
                let theirs = stored["autoLayerTiles"].as_array().unwrap().iter();
                let theirs = theirs.map(|own| json!([own["d"], own["px"], own["t"], own["f"], own["a"].as_f64()]));
                let mut both = [Vec::from_iter(ours), Vec::from_iter(theirs)];
                let rules = || def.auto_rule_groups.iter().flat_map(|group| &group.rules);
                let is_noisy = |tile: &&Value| rules().any(|rule| rule.perlin_active && json!(rule.uid) == tile[0][0]);
                let noisy = Vec::from_iter(both.iter().flatten().filter(is_noisy).map(|tile| tile[0][1].clone()));
                all += both[1].len();
                both.iter_mut().for_each(|tiles| tiles.retain(|tile| !noisy.contains(&tile[0][1])));
                assert!(both[0] == both[1], "{} in {} of {}", def.identifier, level.identifier, path.display());
                compared += both[1].len();
            }
        }
    }
    println!("{compared} of {all} stored tiles are compared");
    assert!(compared > 2000 && compared * 4 > all * 3);
}
