//! Groups, rules within them, and tile sets made without writing rules.

use std::collections::HashSet;
use std::sync::Arc;

use wavesmith::internals::document::{Document, Limits, PaintPolicy, Run, WaveCache, route_names, with_source};
use wavesmith::internals::formats::{self, Export, Input, tile_set_json};
use wavesmith::internals::grid::{Direction, Orientation};
use wavesmith::internals::model::{Atlas, Model, Origin, Picture, Rule, Source, TileSet};
use wavesmith::internals::ops::fill;
use wavesmith::internals::solver::State;
use wavesmith::{Extent, Pos};

use crate::constraints::places;
use crate::support::*;

const TREES: [&str; 2] = ["oak", "pine"];
const WALLS: [&str; 5] = ["wall-straight", "wall-window", "door", "wall-corner", "wall-nook"];
const FLOORS: [&str; 3] = ["floor", "rug", "table"];

fn block(left: i32, top: i32, side: i32) -> Vec<(i32, i32)> {
    (top..top + side).flat_map(|y| (left..left + side).map(move |x| (x, y))).collect()
}

fn sketch(document: &Document, group: &str, cells: &[(i32, i32)]) -> Document {
    paint(document, group, cells, PaintPolicy::default()).whole().unwrap()
}

fn grouped(document: &Document, groups: &[(&str, &[(&str, f64)])]) -> wavesmith::Result<Document> {
    let mut source = document.source().clone();
    for (name, members) in groups {
        source.add_to_group(name, &members.iter().map(|&(member, weight)| (member.into(), weight)).collect::<Vec<_>>());
    }
    with_source(document, source)
}

fn all_water() -> Document {
    let mut lake = sketch(&bundled("countryside", 24), "water", &block(0, 0, 24));
    lake.layers.remove_paint(lake.grid().cells());
    lake
}

#[test]
fn every_cell_painted_with_a_group_ends_as_one_of_its_tiles_and_records_the_way() {
    let (forest, house) = (block(1, 1, 7), block(12, 12, 6));
    let sketched = sketch(&sketch(&bundled("countryside", 22), "forest", &forest), "house", &house);
    for seed in 0..20 {
        let output = filled(&sketched, seed);
        let (wooded, built) =
            (places(&output, &["oak", "pine", "grass", "flowers"]), places(&output, &[&WALLS[..], &FLOORS].concat()));
        assert!(forest.iter().all(|place| wooded.contains(place)) && house.iter().all(|place| built.contains(place)));
        assert!(forest.iter().all(|&(x, y)| route_names(&output, cell(&output, x, y))[..2] == ["land", "forest"]));
        assert!(
            house.iter().all(|&(x, y)| route_names(&output, cell(&output, x, y))[..3] == ["land", "village", "house"])
        );
        assert_eq!((output.routes.layer.filled(), &output.paint()), (22 * 22, &sketched.paint()));
    }
}

#[test]
fn edge_weights_set_the_shares_in_both_models() {
    // Three colours that mix freely: every 2×2 arrangement occurs once in each of the pictures together.
    let colours = [b'~', b'.', b'g'];
    let square = |code: usize| {
        drawing(
            &String::from_utf8(vec![
                colours[code % 3],
                colours[code / 3 % 3],
                b' ',
                colours[code / 9 % 3],
                colours[code / 27],
            ])
            .unwrap(),
        )
    };
    for pattern_size in [1, 2] {
        let learning = wavesmith::internals::model::Learning {
            pattern_size,
            symmetry: 1,
            wrap_input: false,
            ..Default::default()
        };
        let source = Source {
            learning,
            also: (1..81).map(|code| Arc::new(square(code))).collect(),
            ..Source::of_sample("free", square(0))
        };
        let plain = Document::new(source, Some(Extent::flat(100, 100))).unwrap();
        let mut document =
            grouped(&plain, &[("land", &[(SAND, 1.0), (GRASS, 3.0)]), ("root", &[("land", 4.0), (WATER, 1.0)])])
                .unwrap();
        let assert_shares = |document: &Document, wanted: [usize; 3]| {
            let output = fill(document, Limits::default()).unwrap();
            let counts = [WATER, SAND, GRASS].map(|name| count(&output, name));
            assert!(
                counts.iter().zip(wanted).all(|(got, wanted)| got.abs_diff(wanted) < 250),
                "{counts:?} at pattern size {pattern_size}"
            );
        };
        assert_shares(&document, [2000, 2000, 6000]);
        document.steering_mut().edges.insert(("land".into(), SAND.into()), 9.0);
        assert_shares(&document, [2000, 6000, 2000]);
        assert_shares(&sketch(&document, "land", &block(0, 0, 100)), [0, 7500, 2500]);
    }
}

#[test]
fn a_hierarchy_with_only_a_root_is_the_plain_model() {
    for plain in [bundled("castle", 20), learnt(SHORE, 3, 20), learnt(SHORE, 1, 20)] {
        let rooted = grouped(&plain, &[("root", &[])]).unwrap();
        assert!(rooted.model.hierarchy.root().is_some());
        assert!((0..5).all(|seed| filled(&rooted, seed).choices() == filled(&plain, seed).choices()));
    }
}

#[test]
fn a_cycle_or_an_empty_group_is_refused_by_name() {
    let refusal = |groups: &[(&str, &[(&str, f64)])]| grouped(&bundled("castle", 8), groups).unwrap_err().to_string();
    assert!(refusal(&[("a", &[("b", 1.0)]), ("b", &[("grass", 1.0), ("a", 1.0)])]).contains("“a” holds “b” holds “a”"));
    assert!(refusal(&[("void", &[])]).contains("“void” would be empty"));
    assert!(refusal(&[("grass", &[("tree", 1.0)])]).contains("“grass” is taken"));
}

#[test]
fn trees_touch_in_dense_forest_and_nowhere_else() {
    let dense = block(3, 3, 8);
    let sketched = sketch(&sketch(&bundled("countryside", 26), "forest", &block(0, 0, 26)), "dense forest", &dense);
    for seed in 0..20 {
        let trees = places(&filled(&sketched, seed), &TREES);
        let touching = trees
            .iter()
            .flat_map(|&(x, y)| [[(x, y), (x + 1, y)], [(x, y), (x, y + 1)]])
            .filter(|[_, next]| trees.contains(next));
        let touching: HashSet<_> = touching.flatten().collect();
        assert!(touching.len() > 25 && touching.iter().all(|place| dense.contains(place)) && trees.len() > 150);
    }
    let row =
        paint(&bundled("countryside", 12), "oak", &(1..10).map(|x| (x, 4)).collect::<Vec<_>>(), PaintPolicy::default());
    assert_eq!((row.document.paint().filled(), row.refused.len()), (5, 4));
}

#[test]
fn a_wall_stroke_becomes_corners_and_straights() {
    let ring: Vec<_> = block(3, 3, 7).into_iter().filter(|place| !block(4, 4, 5).contains(place)).collect();
    let sketched =
        paint(&bundled("countryside", 13), "wall", &ring, PaintPolicy { confine: true, ..PaintPolicy::default() })
            .whole()
            .unwrap();
    let output = filled(&sketched, 1);
    assert!(places(&output, &WALLS[3..]).is_superset(&[(3, 3), (9, 3), (3, 9), (9, 9)].into()));
    assert_eq!(places(&output, &WALLS[..3]).iter().filter(|place| ring.contains(place)).count(), 20);
}

#[test]
fn a_road_runs_along_its_stroke() {
    let stroke: Vec<_> = (2..12).map(|x| (x, 3)).chain((4..10).map(|y| (11, y))).collect();
    let sketched = sketch(&bundled("countryside", 14), "roads", &stroke);
    let follows = |output: Document| {
        let is_all = |cells: &[(i32, i32)], name| cells.iter().all(|&(x, y)| name_at(&output, x, y) == name);
        is_all(&stroke[1..9], "road 1") && is_all(&stroke[9..10], "road-bend 2") && is_all(&stroke[10..15], "road 0")
    };
    assert!((0..20).filter(|&seed| follows(filled(&sketched, seed))).count() >= 18);
}

#[test]
fn a_house_in_a_lake_gets_its_island_whichever_way_it_overwrites() {
    let stroke = block(7, 7, 10);
    let is_inside =
        |output: &Document, names: &[&str]| places(output, names).iter().all(|place| stroke.contains(place));
    let built = [&WALLS[..], &FLOORS].concat();
    let destructive =
        paint(&all_water(), "house", &stroke, PaintPolicy { confine: true, ..PaintPolicy::default() }).whole().unwrap();
    assert_valid(&destructive);
    assert!(places(&destructive, &built).len() == 100 && is_inside(&destructive, &built));
    assert!(!places(&destructive, &["dune"]).is_empty() && !places(&destructive, &["shore"]).is_empty());

    let conservative =
        paint(&all_water(), "house", &stroke, PaintPolicy { conservative: true, ..PaintPolicy::default() }).document;
    assert_valid(&conservative);
    assert!(
        conservative.choices().differences(all_water().choices()).len() <= 100
            && is_inside(&conservative, &["shore", "dune"])
    );
    let painted =
        |x, y| conservative.paint().get(cell(&conservative, x, y)).map(|paint| conservative.tiles().name(paint));
    assert_eq!([painted(8, 12), painted(9, 12), painted(12, 12)], [Some("land"), Some("house"), Some("house")]);
}

#[test]
fn a_house_can_be_confined_inside_a_village_and_kept_paint_refuses_another_group() {
    let (village, stroke) = (sketch(&bundled("countryside", 16), "village", &block(0, 0, 16)), block(5, 5, 5));
    let confined =
        paint(&village, "house", &stroke, PaintPolicy { confine: true, ..PaintPolicy::default() }).whole().unwrap();
    for seed in 0..10 {
        let built = places(&filled(&confined, seed), &[&WALLS[..], &FLOORS].concat());
        assert!(block(4, 4, 7).iter().all(|place| built.contains(place) == stroke.contains(place)));
    }
    let kept = paint(&village, "forest", &[(3, 3)], PaintPolicy { replace_paint: false, ..PaintPolicy::default() });
    assert!(kept.document == village && kept.refusal.unwrap().reason == "forest cannot go where village is already");
}

#[test]
fn painted_areas_are_generated_first() {
    let sketched = sketch(&bundled("countryside", 30), "forest", &block(20, 20, 5));
    let mut run = Run::start(&mut WaveCache::default(), &sketched).unwrap();
    run.take_steps(25).unwrap();
    assert!(sketched.paint().cells().all(|cell| run.choices().get(cell).is_some()));
}

#[test]
fn groups_routes_and_edge_weights_survive_saving_and_doubles_export_as_their_tiles() {
    let (folder, mut document) =
        (tempfile::tempdir().unwrap(), sketch(&bundled("countryside", 12), "dense forest", &block(2, 2, 6)));
    document.steering_mut().edges.insert(("forest".into(), "grass".into()), 0.25);
    let (output, path) = (filled(&document, 1), |name| folder.path().join(name));
    ["a.png", "a.csv"].into_iter().for_each(|name| formats::export(&output, &path(name), Export::default()).unwrap());
    assert!(
        matches!(formats::open(&path("a.png")).unwrap(), Input::Document(read) if read == output && read.routes.layer == output.routes.layer)
    );
    let csv = std::fs::read_to_string(path("a.csv")).unwrap();
    assert!(csv.contains("oak 0") && !csv.contains("dense"));
}

fn designed(set: TileSet) -> Source {
    Source::new("designed", Origin::TileSet(Arc::new(set)))
}

fn allows(source: &Source, first: &str, way: Direction, second: &str) -> bool {
    let model = Model::compile(source.clone()).unwrap();
    let [first, second] = [first, second].map(|name| State(model.tiles.find(name).unwrap().tile().unwrap().0));
    model.rules.allows(first, way, second)
}

#[test]
fn an_atlas_is_cut_without_duplicates_and_symmetry_is_detected() {
    let drawn = [
        "~~~ ~~~ ~~~",
        "~g~ ~g~ ~g~",
        "g~~ ~g~ ~~g",
        "~g~ ~gg ~g~",
        "~g~ gg~ ~~~",
        "gg~ ~g~ ~~~",
        "~~~ ggg ~~~",
        "___ ___ ___",
    ]
    .map(drawing);
    let mut atlas = drawing("a").resized(2 + 4 * 3 + 3 + 2, 2 + 2 * 3 + 1 + 2);
    drawn.iter().zip(0..).for_each(|(tile, at)| atlas.paste(Pos::flat(2 + at % 4 * 4, 2 + at / 4 * 4), tile));
    let mut set = TileSet::default();
    let layout = Atlas { tile_size: [3, 3], margin: 2, spacing: 1 };
    let cut = layout.places(&atlas).positions().map(|place| layout.tile(&atlas, place));
    let cut: Vec<Picture> = cut.filter(|tile| !tile.is_clear()).collect();
    assert_eq!(set.add_tiles("path", &cut), 6);
    assert_eq!(set.tiles.iter().map(|tile| tile.letter.symbol()).collect::<String>(), "XI\\TLF");

    set.label_edges_by_pixels();
    let model = Model::compile(designed(set)).unwrap();
    let column = |picture: &Picture, x| picture.crop(x, 0, [1, 3]);
    for (left, right) in model.tiles.ids().flat_map(|left| model.tiles.ids().map(move |right| (left, right))) {
        let looks_right = column(&model.tiles[left].picture, 2) == column(&model.tiles[right].picture, 0);
        assert_eq!(model.rules.allows(State(left.0), Direction::East, State(right.0)), looks_right);
    }
    assert!(
        drawn[..7].iter().all(|tile| Orientation::all().all(|o| model.tiles.showing(&tile.reoriented(o)).is_some()))
    );
}

#[test]
fn examples_and_pairs_give_rules_and_the_set_is_saved_under_any_names() {
    let mut set = TileSet::default();
    [("空 sky", "~"), ("soil/earth", "."), ("grass", "g")]
        .into_iter()
        .for_each(|(name, pixel)| _ = set.add_tiles(name, &[drawing(pixel)]));
    for (y, name, transient) in
        [(0, "空 sky", true), (1, "grass", false), (2, "soil/earth", false), (3, "soil/earth", false)]
    {
        set.paint_example("ground", Pos::flat(0, y), Some((name.into(), transient)));
    }
    set.set_rule(Rule {
        pair: ["ground".into(), "ground".into()],
        way: wavesmith::internals::grid::Direction::East,
        allows: true,
        within: None,
    });
    let mut source = designed(set);
    source.add_to_group("ground", &[]);
    assert!(allows(&source, "grass", Direction::South, "空 sky"));
    source.set_turning(&["grass".into()].into(), false);
    assert!(
        allows(&source, "空 sky", Direction::South, "grass") && !allows(&source, "grass", Direction::South, "空 sky")
    );
    assert!(
        allows(&source, "grass", Direction::East, "soil/earth") && !allows(&source, "grass", Direction::East, "空 sky")
    );
    source.rename("grass", "gräs");
    let model = Model::compile(source.clone()).unwrap();
    let ground = model.tiles.group(model.tiles.artist_groups().next().unwrap());
    assert_eq!(
        ground.children.iter().map(|&(child, weight)| (model.tiles.member_name(child), weight)).collect::<Vec<_>>(),
        [("gräs", 2.0), ("soil/earth", 3.0)]
    );

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("designed.json");
    tile_set_json::write(&path, &source).unwrap();
    assert_eq!(*formats::open(&path).unwrap().source(), source);
    std::fs::write(
        &path,
        std::fs::read_to_string(&path).unwrap().replacen("\"name\": \"gräs\"", "\"name\": \"grass\"", 1),
    )
    .unwrap();
    assert!(formats::open(&path).err().unwrap().to_string().contains("“gräs”"));
}
