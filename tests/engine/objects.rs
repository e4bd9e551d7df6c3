//! Objects, judged by counting and measuring.

use wavesmith::Pos;
use wavesmith::internals::document::{
    Document, KindId, Link, Object, PaintPolicy, Setting, place_objects, put_object, with_picture,
};
use wavesmith::internals::formats::{self, Export, Input, picture};
use wavesmith::internals::model::Colour;
use wavesmith::internals::render::{self, Layers};

use crate::constraints::{is_one_region, places};
use crate::support::*;

const TREE: KindId = KindId(0);
const AXE: KindId = KindId(1);
const NEST: KindId = KindId(2);
const SPAWN: KindId = KindId(3);

/// Trees with an axe for every five and nests in each, and a spawn in the left third, far from them all.
fn woodland() -> Document {
    let mut document = learnt(SHORE, 3, 48);
    let [grass, sand, water] =
        [GRASS, SAND, WATER].map(|name| tiles(&document, name).into_iter().collect::<std::collections::BTreeSet<_>>());
    let left_third =
        document.grid().cells().filter(|&cell| document.grid().pos(cell).x < 16).map(|cell| (cell, ())).collect();
    let objects = document.objects_mut();
    let tree = objects.add_kind(None, grass.clone());
    (tree.name, tree.count, tree.apart) = ("tree".into(), [8, 12], vec![(TREE, 3)]);
    let axe = objects.add_kind(Some(TREE), sand);
    (axe.name, axe.link) = ("axe".into(), Some(Link { parent: TREE, every: 5, distance: [4, 7] }));
    let nest = objects.add_kind(Some(TREE), grass);
    (nest.count, nest.link) = ([1, 2], Some(Link { parent: TREE, every: 1, distance: [1, 2] }));
    let spawn = objects.add_kind(None, water);
    (spawn.count, spawn.region, spawn.setting, spawn.apart) = ([1, 1], left_third, Setting::Open, vec![(TREE, 5)]);
    document
}

fn of_kind(document: &Document, kind: KindId) -> Vec<Object> {
    document.objects.placed.iter().copied().filter(|object| object.kind == kind).collect()
}

fn distance(a: &Object, b: &Object) -> f64 {
    f64::from(a.at.x - b.at.x).hypot(f64::from(a.at.y - b.at.y))
}

fn assert_conditions_hold(output: &Document) {
    let (all, [trees, axes, nests, spawns]) =
        (&output.objects.placed, [TREE, AXE, NEST, SPAWN].map(|kind| of_kind(output, kind)));
    assert!((8..=12).contains(&trees.len()) && axes.len() == trees.len().div_ceil(5) && spawns.len() == 1);
    for (objects, tile) in [(&trees, GRASS), (&axes, SAND), (&nests, GRASS), (&spawns, WATER)] {
        assert!(objects.iter().all(|object| name_at(output, object.at.x, object.at.y) == tile));
    }
    for (objects, range) in [(&axes, 4.0..=7.0), (&nests, 1.0..=2.0)] {
        assert!(objects.iter().all(|object| all[object.parent.unwrap()].kind == TREE
            && range.contains(&distance(object, &all[object.parent.unwrap()]))));
    }
    for tree in &trees {
        assert!((1..=2).contains(&nests.iter().filter(|nest| all[nest.parent.unwrap()] == *tree).count()));
        assert!(
            trees.iter().all(|other| other == tree || distance(tree, other) >= 3.0)
                && distance(tree, &spawns[0]) >= 5.0
        );
    }
    let (water, Pos { x, y, .. }) = (places(output, &[WATER]), spawns[0].at);
    assert!(x < 16 && (-1..=1).all(|across| (-1..=1).all(|down| water.contains(&(x + across, y + down)))));
    assert!(all.iter().all(|a| all.iter().filter(|b| a.at == b.at).count() == 1));
}

#[test]
fn links_regions_and_distances_hold_for_every_seed() {
    for seed in 0..50 {
        let output = filled(&woodland(), seed);
        assert_conditions_hold(&output);
        assert_eq!(output.objects, filled(&woodland(), seed).objects);
    }
}

#[test]
fn corners_and_walls_are_what_they_say() {
    let room = with_picture(&learnt(SHORE, 1, 5), &drawing("..... .ggg. .ggg. .ggg. .....")).unwrap();
    for (setting, wanted) in
        [(Setting::Anywhere, 9), (Setting::AgainstWall, 8), (Setting::Corner, 4), (Setting::Open, 1)]
    {
        let mut document = room.clone();
        let kind = document.objects_mut().add_kind(None, tiles(&room, GRASS).into_iter().collect());
        (kind.count, kind.setting) = ([20, 20], setting);
        assert_eq!((place_objects(&mut document)[0].placed, document.objects.placed.len()), (wanted, wanted as usize));
    }
}

#[test]
fn only_what_is_rerolled_or_painted_over_moves_and_pinned_objects_never_do() {
    let first = filled(&woodland(), 1);
    let changed = |change: &dyn Fn(&mut Document)| {
        let mut document = first.clone();
        change(&mut document);
        assert_eq!(place_objects(&mut document), []);
        document
    };
    let moved = |document: &Document, kind| {
        of_kind(&first, kind).iter().filter(|old| of_kind(document, kind).iter().all(|new| new.at != old.at)).count()
    };
    let tree = of_kind(&first, TREE)[1].at;
    assert!(changed(&|_| {}) == first);
    assert_eq!(
        [TREE, SPAWN].map(|kind| moved(&changed(&|document| document.objects_mut().reroll(Some(SPAWN))), kind)),
        [0, 1]
    );
    assert_eq!(moved(&changed(&|document| document.objects_mut().reroll_at(tree)), TREE), 1);
    let flooded =
        changed(&|document| *document = paint(document, WATER, &[(tree.x, tree.y)], PaintPolicy::default()).document);
    assert_conditions_hold(&flooded);
    assert!((1..=3).contains(&moved(&flooded, TREE)));

    let mut pinned =
        changed(&|document| put_object(document, of_kind(&first, SPAWN)[0].at, Pos::flat(47, 0), None).unwrap());
    pinned.reroll(2);
    assert_eq!(
        of_kind(&filled(&pinned, 2), SPAWN).iter().map(|spawn| spawn.at).collect::<Vec<_>>(),
        [Pos::flat(47, 0)]
    );
}

#[test]
fn a_shortfall_says_how_many_were_placed_and_what_ran_out() {
    let message = |change: &dyn Fn(&mut Document)| {
        let mut document = filled(&woodland(), 1);
        change(&mut document);
        let messages: Vec<String> =
            place_objects(&mut document).iter().map(|shortfall| shortfall.message(&document)).collect();
        (messages.join(" "), document)
    };
    let (text, _) = message(&|document| document.objects_mut().kinds[0].apart = vec![(TREE, 100)]);
    assert_eq!(text, "1 of 8 “tree” could be placed: no suitable cell is far enough from every “tree”.");
    let (text, document) = message(&|document| {
        document.objects_mut().kinds[1].link = Some(Link { parent: TREE, every: 1, distance: [90, 99] })
    });
    assert!(text.starts_with("0 of 8") && text.contains("“axe”, as no cell lies within its distance range"), "{text}");
    assert_eq!(document.objects.placed.len(), 1);
}

#[test]
fn each_layer_exports_and_reopens_even_when_written_again_elsewhere() {
    let (folder, mut document) = (tempfile::tempdir().unwrap(), filled(&woodland(), 1));
    put_object(&mut document, Pos::flat(0, 0), Pos::flat(0, 0), Some(NEST)).unwrap();
    let (path, map) = (folder.path().join("out.png"), render::picture(&document, 1).unwrap());
    for layers in [Layers::Map, Layers::Objects, Layers::Both] {
        formats::export(&document, &path, Export { layers, ..Export::default() }).unwrap();
        let mut wanted = if layers == Layers::Objects { map.recoloured(|_| Colour::CLEAR) } else { map.clone() };
        for object in document.objects.placed.iter().filter(|_| layers != Layers::Map) {
            wanted.put(object.at, document.objects.kind(object.kind).unwrap().colour);
        }
        assert_eq!(picture::read(&path).unwrap(), wanted);
        rewrite_pixels(&path, &wanted.resized(96, 96));
        assert!(matches!(formats::open(&path).unwrap(), Input::Document(read) if read == document));
    }
}

#[test]
fn the_bundled_dungeon_has_connected_floors_a_spawn_and_a_key_for_each_chest() {
    for seed in 0..10 {
        let output = filled(&formats::bundled::find("dungeon-level").unwrap().document().unwrap(), seed);
        let count =
            |name| output.objects.placed.iter().filter(|object| output.objects.name(object.kind) == name).count();
        assert!(is_one_region(&output, &["#c9a373", "#d8b784", "#e3c592", "#8a4a28"]));
        assert!(count("Spawn") == 1 && count("Chest") >= 3 && count("Key") == count("Chest"), "seed {seed}");
    }
}
