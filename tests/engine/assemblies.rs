//! Components, attached in a tree.

use std::collections::BTreeSet;
use std::sync::Arc;

use wavesmith::internals::document::{
    Assembly, Built, ComponentId, Contact, Content, Document, Limits, PaintPolicy, Run, WaveCache, assembly_document,
    change_assembly,
};
use wavesmith::internals::grid::{Axis, Direction, Topology};
use wavesmith::internals::model::{Source, Turning};
use wavesmith::internals::ops::{self, Workspace, fill};
use wavesmith::{Canvas, Error, Extent, Follow, Pos};

use crate::pieces::{loose, piece};
use crate::shell::Shell;
use crate::support::*;

fn built<'a>(document: &'a Document, name: &str) -> &'a Built {
    document
        .assembly()
        .unwrap()
        .components
        .iter()
        .find(|component| component.name == name)
        .unwrap()
        .built
        .as_ref()
        .unwrap()
}

fn id_of(document: &Document, name: &str) -> ComponentId {
    document.assembly().unwrap().components.iter().find(|component| component.name == name).unwrap().id
}

#[test]
fn fifty_seeds_of_the_house_and_the_train_are_whole_attached_and_varied() {
    for (name, components) in [("brick-house", 5), ("steam-train", 12)] {
        let document = opened(name);
        let outputs: BTreeSet<_> =
            (1..=50).map(|seed| Vec::from_iter(filled(&document, seed).choices().iter())).collect();
        assert!(
            outputs.len() >= 45 && document.assembly().unwrap().components.len() == components,
            "{name}: {}",
            outputs.len()
        );
    }
}

/// Seen from the side: a hill that falls in steps, and a box of bricks above it.
fn hillside(contact: Contact, bricks: Source) -> Document {
    let hill = vec![
        piece("hill", drawing("h____ hh___ hhh__ hhhh_ hhhhh"), Turning::Fixed),
        piece("air", drawing("_"), Turning::Fixed),
    ];
    let mut hill = loose("hill", hill, Topology::Square);
    (hill.also, hill.learning.framed, hill.learning.symmetry, hill.learning.pattern_size) =
        (vec![Arc::new(drawing("h____ hh___ hhh__ hhhh_ hhhhh"))], true, 1, 2);
    let mut assembly = Assembly::default();
    let root = assembly.add("hill", Content::Source("hill".into()), Extent::flat(5, 5), None, Topology::Square);
    let top = assembly.add("bricks", Content::Source(bricks.name.clone()), Extent::flat(3, 4), None, Topology::Square);
    assembly.attach(top, root, Direction::North);
    assembly.get_mut(top).unwrap().attachment.as_mut().unwrap().contact = contact;
    assembly_document("hillside", vec![hill, bricks], assembly.components).unwrap()
}

fn bricks() -> Source {
    loose(
        "bricks",
        vec![piece("long", drawing("aa"), Turning::Turns), piece("short", drawing("b"), Turning::Fixed)],
        Topology::Square,
    )
}

#[test]
fn a_component_sinks_by_its_contact_and_follows_what_is_there() {
    for (contact, sunk, cells) in [(Contact::Least, 1, 12), (Contact::Median, 2, 11), (Contact::Greatest, 3, 9)] {
        for seed in 1..=10 {
            let output = filled(&hillside(contact, bricks()), seed);
            assert_eq!(
                (built(&output, "bricks").corner, built(&output, "bricks").filled().count()),
                (Pos::flat(1, sunk), cells),
                "{contact:?}"
            );
        }
    }
}

#[test]
fn patterns_follow_blocked_cells_with_whole_pieces_or_the_component_is_named() {
    let mut patterned = bricks();
    (patterned.also, patterned.learning.pattern_size, patterned.learning.symmetry) =
        (vec![Arc::new(drawing("baa aab baa aab baa aab"))], 2, 1);
    (1..=10).for_each(|seed| {
        assert_eq!(built(&filled(&hillside(Contact::Greatest, patterned.clone()), seed), "bricks").filled().count(), 9)
    });
    let bars = loose("bricks", vec![piece("bar", drawing("aaa"), Turning::Fixed)], Topology::Square);
    let error = fill(&hillside(Contact::Greatest, bars), Limits::default()).unwrap_err();
    assert!(
        matches!(&error, Error::GaveUp { cause: Some(cause), .. } if cause.contains("“bricks”") && cause.contains("filled already")),
        "{error}"
    );
}

#[test]
fn one_that_cannot_attach_is_generated_again_and_then_reported() {
    let mut sparse = loose(
        "bricks",
        vec![piece("dot", drawing("a"), Turning::Fixed), piece("air", drawing("_"), Turning::Fixed)],
        Topology::Square,
    );
    sparse.tile_set_mut().unwrap().pieces[0].weight = 0.1;
    // About one in three comes out empty at first.
    let document = hillside(Contact::Least, sparse);
    (1..=20).for_each(|seed| _ = filled(&document, seed));
    let mut apart = document.clone();
    change_assembly(&mut apart, |assembly| assembly.components[1].offset.x = 7).unwrap();
    let error = fill(&apart, Limits::default()).unwrap_err().to_string();
    assert!(error.contains("“bricks”") && error.contains("touch “hill”"), "{error}");
}

#[test]
fn a_copy_is_mirrored_and_follows_its_original() {
    let mut document = hillside(Contact::Least, bricks());
    let (hill, bricks) = (id_of(&document, "hill"), id_of(&document, "bricks"));
    change_assembly(&mut document, |assembly| {
        assembly.add(
            "twin",
            Content::Copy { of: hill, mirror: Some(Axis::X) },
            Extent::flat(1, 1),
            Some(hill),
            Topology::Square,
        );
        let cap = assembly.add(
            "cap",
            Content::Copy { of: bricks, mirror: Some(Axis::Y) },
            Extent::flat(3, 4),
            None,
            Topology::Square,
        );
        assembly.attach(cap, bricks, Direction::North);
    })
    .unwrap();
    let mut output = filled(&document, 1);
    assert_eq!(built(&output, "twin").filled().next().unwrap().0 - built(&output, "twin").corner, Pos::flat(4, 0));
    assert_eq!(
        built(&output, "bricks").corner.y - built(&output, "cap").corner.y,
        4,
        "a dependent slides with its parent"
    );
    let before = built(&output, "cap").cells.clone();
    change_assembly(&mut output, |assembly| assembly.reroll(bricks)).unwrap();
    assert_ne!(built(&filled(&output, 1), "cap").cells, before);
}

#[test]
fn a_reroll_changes_one_component_and_a_lock_outlasts_variations() {
    let first = filled(&opened("brick-house"), 1);
    let differing = |other: &Document| -> Vec<&str> {
        first
            .assembly()
            .unwrap()
            .components
            .iter()
            .filter(|own| built(other, &own.name).cells != built(&first, &own.name).cells)
            .map(|own| own.name.as_str())
            .collect()
    };
    let (root, mut rerolled) = (&first.assembly().unwrap().components[0], first.clone());
    change_assembly(&mut rerolled, |assembly| assembly.reroll(root.id)).unwrap();
    assert_eq!(differing(&filled(&rerolled, 1)), [&root.name]);

    let mut locked = first.clone();
    Arc::make_mut(locked.assembly.as_mut().unwrap()).components[0].locked = true;
    locked.reroll(2);
    let varied = filled(&locked, 2);
    assert!(!differing(&varied).contains(&root.name.as_str()) && differing(&varied).len() >= 2);
    assert!(survives_saving(&varied) && survives_saving(&rerolled));
    assert!(reopened(&varied, "vox").source().sample().unwrap().has_levels());
}

#[test]
fn each_step_on_the_timeline_is_one_component() {
    let mut document = opened("steam-train");
    let mut run = Run::start(&mut WaveCache::default(), &document).unwrap();
    run.start_recording();
    run.finish(Limits::default(), |_| Ok(())).unwrap();
    run.store_in(&mut document);
    assert_eq!(document.timeline.steps(), 12);
    document.scrub_to(3);
    assert!(
        document
            .assembly()
            .unwrap()
            .in_order()
            .into_iter()
            .enumerate()
            .all(|(at, component)| component.is_shown_in(&document.layers) == (at < 3))
    );
    let (kept, finished) = (document.choices().clone(), filled(&document, 9));
    assert!(kept.iter().all(|(cell, tile)| finished.choices().get(cell) == Some(tile)));
}

#[test]
fn a_painted_piece_is_built_round() {
    let blank = hillside(Contact::Least, bricks());
    let painted = paint(&blank, "long 0", &[(1, 2)], PaintPolicy::default()).whole().unwrap();
    let output = fill(&painted, Limits::default()).unwrap();
    assert_eq!(
        (name_at(&output, 1, 2), name_at(&output, 2, 2), built(&output, "bricks").filled().count()),
        ("long 0.0", "long 0.1", 10)
    );
}

#[test]
fn a_tree_that_is_no_tree_is_refused_by_name() {
    let mut document = hillside(Contact::Least, bricks());
    let (hill, bricks) = (id_of(&document, "hill"), id_of(&document, "bricks"));
    let ring = change_assembly(&mut document, |assembly| assembly.attach(hill, bricks, Direction::East)).unwrap_err();
    let early = change_assembly(&mut document, |assembly| {
        assembly.components[0].content = Content::Copy { of: bricks, mirror: None }
    })
    .unwrap_err();
    assert!(ring.to_string().contains("attached to itself") && early.to_string().contains("“hill” can only copy"));
    filled(&document, 1);
}

fn changed(document: &Document, operation: ops::Operation) -> Document {
    Workspace::open(document.clone(), [operation]).unwrap().into_document()
}

#[test]
fn the_house_is_built_narrower_and_wider() {
    let house = opened("brick-house");
    for width in [38, 46, 52, 64] {
        let size = Extent { x: width, y: 14, z: 10 };
        let output = filled(&changed(&house, ops::assembly::resize(id_of(&house, "ground floor"), size)), width.into());
        assert_eq!(output.size().x, width + 10);
    }
}

/// A flat board with a tower at each end of its top, the second two cells lower, and a deck that rests on both.
fn bridge() -> Document {
    let (mut assembly, flat) = (Assembly::default(), Topology::Square);
    let mut add = |name, [x, y]: [u32; 2], parent: Option<ComponentId>, at: i32| {
        let id = assembly.add(name, Content::Source("bricks".into()), Extent::flat(x, y), None, flat);
        parent.into_iter().for_each(|parent| assembly.attach(id, parent, Direction::North));
        assembly.get_mut(id).unwrap().offset.x = at;
        id
    };
    let ground = add("ground", [12, 1], None, 0);
    let high = add("high", [2, 5], Some(ground), 0);
    let deck = add("deck", [2, 3], Some(high), 0);
    let low = add("low", [2, 3], Some(ground), 8);
    assembly.add_parent(deck, low);
    assembly_document("bridge", vec![bricks()], assembly.components).unwrap()
}

#[test]
fn a_component_on_two_uneven_parents_is_built_after_both_and_sinks_until_it_touches_both() {
    let document = bridge();
    let order = Vec::from_iter(document.assembly().unwrap().in_order().iter().map(|own| own.name.clone()));
    assert_eq!(order, ["ground", "high", "low", "deck"]);
    for seed in 1..=10 {
        let output = filled(&document, seed);
        let deck = built(&output, "deck");
        assert_eq!((deck.corner, deck.filled().count()), (Pos::flat(0, 2), 10 * 3 - 2 * 2));
    }
    let (deck, high) = (id_of(&document, "deck"), id_of(&document, "high"));
    let short = changed(&document, ops::assembly::resize(deck, Extent::flat(6, 3)));
    assert!(fill(&short, Limits::default()).unwrap_err().to_string().contains("touch “high” and “low”"));
    let ring = change_assembly(&mut document.clone(), |assembly| assembly.add_parent(high, deck));
    assert!(ring.unwrap_err().to_string().contains("attached to itself"));
}

#[test]
fn boxes_follow_their_parent_by_start_middle_end_or_size_without_drifting() {
    for (follow, at, width) in
        [(Follow::Start, 8, 2), (Follow::Middle, 11, 2), (Follow::End, 14, 2), (Follow::Size, 8, 8)]
    {
        let mut document = bridge();
        let (ground, low) = (id_of(&document, "ground"), id_of(&document, "low"));
        change_assembly(&mut document, |assembly| assembly.get_mut(low).unwrap().follows[0] = follow).unwrap();
        (13..=18).for_each(|x| document = changed(&document, ops::assembly::resize(ground, Extent::flat(x, 1))));
        let [low, deck] = ["low", "deck"].map(|name| document.assembly().unwrap().find(name).unwrap());
        assert_eq!((low.offset.x, low.size.x, deck.size.x), (at, width, at as u32 + width), "{follow:?}");
    }
}

#[test]
fn a_document_is_version_2_only_if_its_components_need_that() {
    let version = |document: &Document| wavesmith::internals::formats::document::encode(document).unwrap()[HEADER - 1];
    assert_eq!([&opened("steam-train"), &opened("brick-house"), &bridge()].map(version), [1, 2, 2]);
    assert!(survives_saving(&filled(&bridge(), 1)));
}

#[test]
fn the_library_authors_an_assembly_whose_paint_moves_with_its_component() {
    let mut castle = Canvas::bundled("castle").unwrap();
    castle.resize(Extent::flat(8, 8)).unwrap();
    castle.paint("windmill", [Pos::flat(2, 3)]).unwrap();
    let mut whole = Canvas::from_bytes(&castle.to_bytes().unwrap()).unwrap();
    whole.start_assembly().unwrap();
    whole.add_component("east", &castle, &["castle"]).unwrap();
    whole.edit_component("east", |east| east.set_count(&["sheep"], 5..=5)).unwrap();
    whole.move_component("east", Pos::flat(8, 2)).unwrap();
    whole.resize_component("castle", Extent::flat(10, 8)).unwrap();
    let mut whole = Canvas::from_bytes(&whole.to_bytes().unwrap()).unwrap();
    whole.fill().unwrap();
    let has = |pos, name| whole.tile_at(pos).unwrap().starts_with(name);
    assert!(has(Pos::flat(2, 3), "windmill") && has(Pos::flat(12, 5), "windmill"));
    assert_eq!(whole.size().positions().filter(|&pos| pos.x >= 10 && has(pos, "sheep")).count(), 5);
    assert!(
        whole.resize_component("west", Extent::flat(1, 1)).unwrap_err().to_string().contains("It has castle, east")
    );
    assert!(whole.edit_component("east", Canvas::start_assembly).is_err() && whole.start_assembly().is_err());
}

#[test]
fn the_command_line_names_a_size_that_it_can_then_fill() {
    let shell = Shell::new();
    let (status, _, messages) = shell.run("generate tetrominoes --size 7x7 --seed 1 -o out.png");
    assert!(status == 3 && messages.contains("It works at 8×7."), "{messages}");
    shell.succeed("generate tetrominoes --size 8x7 --seed 1 -o out.png");
}

#[test]
fn wrong_parents_and_follows_in_a_file_are_refused_by_name() {
    let shell = Shell::new();
    for (fields, wanted) in [
        (r#""parent": "a", "also_on": ["c"]"#, "no component is called “c”"),
        (r#""parent": "a", "also_on": ["a"]"#, "“b” has the same parent twice"),
        (r#""parent": "a", "follows": {"x": "wide"}"#, "“wide” is not one of start, middle, end, size"),
        (r#""parent": "a", "follows": {"z": "size"}"#, "“z” is not one of x, y"),
        (r#""parent": "a", "rise": {"x": -1}"#, "“b” needs a rise from 0 to 16"),
        (r#""follows": {"x": "size"}"#, "need a “parent”"),
    ] {
        let [a, b] = ["a", "b"].map(|name| format!(r#""name": "{name}", "source": "shore", "size": [4, 4, 1]"#));
        let head = r#""wavesmith_assembly": 2, "sources": {"shore": "shore.png"}"#;
        let message =
            refusal(&shell.write("wrong.json", format!(r#"{{{head}, "components": [{{{a}}}, {{{b}, {fields}}}]}}"#)));
        assert!(message.contains(wanted), "{message}");
    }
}
