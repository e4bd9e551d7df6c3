//! Tiles of several cells.

use std::collections::BTreeSet;
use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use wavesmith::internals::document::{Document, Limits, PaintPolicy, erase_pieces, pieces_in};
use wavesmith::internals::formats::{self, tile_set_json};
use wavesmith::internals::grid::{Direction, Topology};
use wavesmith::internals::model::{Colour, Form, Model, Origin, Picture, Piece, Rule, Source, TileSet, Turning};
use wavesmith::internals::ops::{Workspace, fill};
use wavesmith::internals::solver::State;
use wavesmith::{Error, Extent, Pos};

use crate::check::voxels::exported_json;
use crate::settings::WithSetting;
use crate::support::*;

pub fn piece(name: &str, picture: Picture, turning: Turning) -> Piece {
    let cells = picture.pixels().iter().map(|&colour| colour != Colour::CLEAR || picture.is_clear()).collect();
    Piece {
        name: name.into(),
        form: Form { extent: picture.extent(), cells, picture },
        turning,
        weight: 1.0,
        made_of: Default::default(),
    }
}

/// Every piece may touch every other.
pub fn loose(name: &str, pieces: Vec<Piece>, topology: Topology) -> Source {
    let mut set = TileSet { topology, ..TileSet::default() };
    for (first, second) in pieces.iter().flat_map(|first| pieces.iter().map(move |second| (first, second))) {
        topology
            .directions()
            .iter()
            .for_each(|&way| set.set_rule(Rule::towards([&first.name, &second.name], way, true)));
    }
    Source::new(name, Origin::TileSet(Arc::new(TileSet { pieces, ..set })))
}

#[test]
fn fifty_seeds_of_each_bundled_source_keep_every_piece_whole() {
    for name in ["tetrominoes", "tetrominoes-mixed", "brick-wall"] {
        let outputs: BTreeSet<_> =
            (1..=50).map(|seed| Vec::from_iter(filled(&opened(name), seed).choices().iter())).collect();
        assert_eq!(outputs.len(), 50, "{name}");
    }
    let listed = exported_json(&filled(&opened("tetrominoes"), 1));
    let names: BTreeSet<&str> =
        listed["pieces"].as_array().unwrap().iter().map(|piece| piece["name"].as_str().unwrap()).collect();
    assert!(listed["pieces"].as_array().unwrap().len() == 100 && names.into_iter().eq(["I", "L", "O", "S", "T"]));
}

#[test]
fn pieces_stay_whole_across_a_seamless_edge() {
    let output = filled(&bundled("tetrominoes-mixed", 20).with_seamless(true), 1);
    assert!(
        pieces_in(&output).any(|piece| [0, 19].iter().all(|&x| piece.cells.iter().any(|&cell| output
            .grid()
            .pos(cell)
            .x
            == x)))
    );
}

fn random_shape(random: &mut Pcg32, levels: u32, colour: Colour) -> Picture {
    let extent =
        Extent { x: random.random_range(1..=4), y: random.random_range(1..=4), z: random.random_range(1..=levels) };
    let mut shapes = std::iter::repeat_with(|| {
        Picture::from_voxels(extent, |_| if random.random_bool(0.72) { colour } else { Colour::CLEAR })
    });
    shapes
        .find(|shape| {
            !shape.is_clear()
                && piece("", shape.clone(), Turning::Fixed)
                    .form
                    .is_connected(wavesmith::internals::grid::Topology::Cubic)
        })
        .unwrap()
}

#[test]
fn atom_rules_are_every_way_that_two_shapes_touch_without_overlapping() {
    let (mut random, mut in_holes) = (Pcg32::seed_from_u64(1), 0);
    for round in 0..300 {
        let topology = if round % 3 == 0 { Topology::Cubic } else { Topology::Square };
        let mut shapes = [1, 2]
            .map(|red| random_shape(&mut random, if topology.has_levels() { 3 } else { 1 }, Colour::rgb(red, 0, 0)));
        if round % 10 == 1 {
            shapes = [drawing("aaaa a__a aaaa"), drawing(["b", "bb", "b b"][round / 10 % 3])];
        }
        let ways = topology.directions();
        let wanted: Vec<Direction> = ways.iter().copied().filter(|_| random.random_bool(0.7)).collect();
        let pieces = vec![piece("a", shapes[0].clone(), Turning::Fixed), piece("b", shapes[1].clone(), Turning::Fixed)];
        let set = TileSet {
            topology,
            pieces,
            rules: wanted.iter().map(|&way| Rule::towards(["a", "b"], way, true)).collect(),
            ..TileSet::default()
        };
        let model = Model::compile(Source::new("pair", Origin::TileSet(Arc::new(set)))).unwrap();

        let [first, second] = shapes
            .each_ref()
            .map(|shape| shape.extent().positions().filter(|&pos| shape.at(pos) != Colour::CLEAR).collect::<Vec<_>>());
        let mut expected = BTreeSet::new();
        for shift in Extent::from([11; 3])
            .positions()
            .map(|pos| pos - Pos::from([5; 3]))
            .filter(|&shift| second.iter().all(|&pos| !first.contains(&(pos + shift))))
        {
            for (&way, (a, &at)) in wanted.iter().flat_map(|way| first.iter().enumerate().map(move |atom| (way, atom)))
            {
                expected.extend(
                    second.iter().position(|&pos| pos + shift == at + way.step()).map(|b| (a, way, first.len() + b)),
                );
            }
            in_holes += usize::from(round % 10 == 1 && shift == Pos::flat(1, 1));
        }
        for (cells, start) in [(&first, 0), (&second, first.len())] {
            for (&way, (a, &at)) in ways.iter().flat_map(|way| cells.iter().enumerate().map(move |atom| (way, atom))) {
                expected
                    .extend(cells.iter().position(|&pos| pos == at + way.step()).map(|b| (start + a, way, start + b)));
            }
        }
        expected.extend(expected.clone().into_iter().map(|(a, way, b)| (b, way.opposite(), a)));
        let rules = &model.rules;
        let made = State::all(model.state_count()).flat_map(|a| {
            ways.iter().flat_map(move |&way| rules.neighbours(a, way).map(move |b| (a.index(), way, b.index())))
        });
        assert_eq!(made.collect::<BTreeSet<_>>(), expected, "round {round}");
    }
    assert_eq!(in_holes, 20);
}

#[test]
fn a_ring_is_filled_and_solid_pieces_pack_a_box() {
    let rings = loose(
        "rings",
        vec![piece("ring", drawing("aaa a_a aaa"), Turning::Fixed), piece("dot", drawing("b"), Turning::Fixed)],
        Topology::Square,
    );
    assert!(count(&filled(&Document::new(rings, Some(Extent::flat(12, 12))).unwrap(), 1), "ring") > 0);
    let pieces = vec![
        piece("bend", model(&["aa a_", "a_ __"]), Turning::TurnsAndMirrors),
        piece("post", model(&["b", "b"]), Turning::Fixed),
        piece("beam", drawing("cc"), Turning::Turns),
    ];
    let packed = Document::new(loose("blocks", pieces, Topology::Cubic), Some([6, 6, 4].into())).unwrap();
    assert!((1..=10).all(|seed| count(&filled(&packed, seed), "bend") > 0));
}

#[test]
fn turned_and_mirrored_variants_are_made_on_request() {
    let variants = |rows, turning| {
        Model::compile(loose("one", vec![piece("p", drawing(rows), turning)], Topology::Square)).unwrap().tiles.count()
            / 4
    };
    let all = [Turning::Fixed, Turning::Turns, Turning::TurnsAndMirrors];
    assert_eq!(
        ["a_ a_ aa", "_aa aa_", "aaaa", "aa aa"].map(|rows| all.map(|turning| variants(rows, turning))),
        [[1, 4, 8], [1, 2, 4], [1, 2, 2], [1, 1, 1]]
    );
}

#[test]
fn a_grid_that_pieces_cannot_fill_is_impossible() {
    let fill = |document: &Document| fill(document, Limits::default()).unwrap_err();
    assert!(
        matches!(fill(&bundled("tetrominoes", 5)), Error::Impossible { cause, .. } if cause.contains("multiple of 4") && cause.contains("25"))
    );
    // Two bars would have to touch.
    assert!(matches!(fill(&sized(&opened("tetrominoes"), [8, 1, 1])), Error::Impossible { .. }));
}

#[test]
fn paint_and_the_eraser_take_whole_pieces() {
    let blank = bundled("tetrominoes-mixed", 20);
    let painted = paint(&blank, "T2 0", &[(9, 9), (10, 9)], PaintPolicy::default()).whole().unwrap();
    assert_eq!(painted.paint().filled(), 16, "the second would overlap the first");
    let cut = paint(&blank, "T2 0", &[(0, 0)], PaintPolicy::default());
    assert!(cut.document.paint().is_empty() && cut.refusal.unwrap().reason.contains("cut off"));

    let mut finished =
        filled(&paint(&filled(&blank, 1), "O2 0", &[(9, 9)], PaintPolicy::default()).whole().unwrap(), 1);
    assert!(name_at(&finished, 9, 9).starts_with("O2"));
    erase_pieces(&mut finished, [cell(&blank, 9, 9)]);
    assert_eq!((finished.choices().filled(), finished.paint().filled()), (400 - 16, 0));
}

#[test]
fn a_stopped_run_shows_no_part_of_a_piece() {
    let mut workspace = Workspace::open(opened("brick-wall"), []).unwrap();
    workspace.generate(|run| run.take_steps(6)).unwrap();
    let document = workspace.into_document();
    let shown = document
        .choices()
        .iter()
        .filter(|&(_, tile)| document.tiles()[tile].atom.is_some() && !document.tiles().look(tile).is_clear())
        .count();
    assert!(
        shown > 0
            && !document.is_complete()
            && pieces_in(&document).map(|piece| piece.cells.len()).sum::<usize>() == shown
    );
}

fn learnt_from(samples: &[&str], pattern_size: u32) -> Result<Document, Error> {
    let pieces = vec![
        piece("long", drawing("aaa"), Turning::Fixed),
        piece("short", drawing("aa"), Turning::Fixed),
        piece("post", drawing("b b"), Turning::Fixed),
    ];
    let mut source = Source::new("wall", Origin::TileSet(Arc::new(TileSet { pieces, ..TileSet::default() })));
    (source.also, source.learning.pattern_size) =
        (samples.iter().map(|rows| Arc::new(drawing(rows))).collect(), pattern_size);
    Document::new(source, Some(Extent::flat(7, 2)))
}

#[test]
fn pieces_are_found_in_samples_or_the_place_is_named() {
    // The longest piece first would leave one cell over.
    let found = learnt_from(&["aaaabaa aaaabaa", "aaabaaa aaabaaa"], 2).unwrap();
    let names = found.model.sample().unwrap().cells[..5].iter().map(|tile| found.tiles()[tile.unwrap()].name.as_str());
    assert!(names.eq(["short 0.0", "short 0.1", "short 0.0", "short 0.1", "post 0.0"]));
    assert!((1..=12).any(|seed| count(&filled(&found, seed), "long") > 0), "the second sample is learnt too");
    for (rows, x, y) in [("aaabaa aaabab", 4, 1), ("aabaaa aabzaa", 3, 1)] {
        assert!(
            matches!(learnt_from(&[rows], 1), Err(Error::Indivisible { place, .. }) if place == Pos::flat(x, y)),
            "{rows}"
        );
    }
}

#[test]
fn pieces_and_their_samples_survive_every_file() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["tetrominoes", "brick-wall", "terraces"] {
        let (output, path) = (filled(&opened(name), 1), folder.path().join(format!("{name}.json")));
        tile_set_json::write(&path, output.source()).unwrap();
        assert!(survives_saving(&output) && formats::open(&path).unwrap().source() == output.source(), "{name}");
    }
}
