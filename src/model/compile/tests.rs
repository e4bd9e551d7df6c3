//! Tiny sources, against rules that were worked out on paper.

use std::sync::Arc;

use super::{Model, Subject};
use crate::grid::Direction::{self, East, North, South, West};
use crate::model::pictures::{Colour, Picture};
use crate::model::source::{Letter, Origin, Rule, SetTile, Source, TileSet};
use crate::model::tiles::TileId;
use crate::solver::State;

/// Grass and trees have one variant each. A road runs down as drawn, and across as variant 1.
fn countryside(rules: Vec<Rule>, groups: &[(&str, &str, f64)]) -> Source {
    let plain = |name: &str| SetTile::detect(name.into(), &Picture::filled(1, 1, Colour::CLEAR));
    let tiles = vec![plain("grass"), plain("tree"), SetTile { letter: Letter::I, ..plain("road") }];
    let mut source = Source::new("", Origin::TileSet(Arc::new(TileSet { tiles, rules, ..TileSet::default() })));
    groups.iter().for_each(|&(group, member, weight)| source.add_to_group(group, &[(member.into(), weight)]));
    source
}

fn neighbours<'a>(model: &'a Model, name: &str, way: Direction) -> Vec<&'a str> {
    let state = State(model.tiles.first_named(name).unwrap().0);
    model.rules.neighbours(state, way).map(|other| &*model.tiles[TileId(other.0)].name).collect()
}

#[test]
fn a_pattern_weighs_as_much_as_it_occurs() {
    let sample = Picture::from_fn(4, 2, |x, _| Colour::rgb([0, 0, 0, 255][x as usize], 0, 0));
    let mut source = Source::of_sample("", sample);
    (source.learning.pattern_size, source.learning.symmetry, source.learning.wrap_input) = (2, 2, false);
    let model = Model::compile(source).unwrap();
    let cells = |state| Vec::from_iter(model.pattern(state).iter().map(|tile| tile.0));
    let found = Vec::from_iter(model.states().map(|s| (cells(s), model.default_weight(Subject::Pattern(s)))));
    // Two plain windows, each counted again as its own mirror image, and one window with the red edge.
    assert_eq!(found, [(vec![0, 0, 0, 0], 4.0), (vec![0, 1, 0, 1], 1.0), (vec![1, 0, 1, 0], 1.0)]);
    assert_eq!(Vec::from_iter(model.rules.neighbours(State(1), East)), [State(2)]);
}

#[test]
fn a_rule_holds_in_every_orientation() {
    let model = Model::compile(countryside(vec![Rule::towards(["grass", "road 0"], East, true)], &[])).unwrap();
    let found = [West, East, North, South].map(|way| neighbours(&model, "grass", way));
    assert_eq!(found, [["road 0"], ["road 0"], ["road 1"], ["road 1"]]);
    assert!(neighbours(&model, "road 0", North).is_empty());
}

#[test]
fn a_cycle_of_groups_is_refused() {
    let error = Model::compile(countryside(vec![], &[("wood", "park", 1.0), ("park", "wood", 1.0)])).unwrap_err();
    assert!(error.to_string().contains("“wood” holds “park” holds “wood”"), "{error}");
}

#[test]
fn a_group_divides_its_share_among_its_possible_members() {
    let groups = [("wood", "tree", 3.0), ("wood", "grass", 1.0), ("root", "wood", 2.0), ("root", "road", 1.0)];
    let Model { tiles, hierarchy, .. } = Model::compile(countryside(vec![], &groups)).unwrap();
    let weights = hierarchy.edge_weights(|group, child| tiles.group(group).children[child].1);
    let shares = |without: &str| {
        let routes = hierarchy.descend(hierarchy.root().unwrap(), &weights, |tile| tiles[tile].name != without);
        Vec::from_iter(routes.into_iter().map(|leaf| (&*tiles[leaf.tile].name, leaf.chance)))
    };
    assert_eq!(shares(""), [("road 0", 0.25), ("road 1", 0.25), ("tree 0", 0.375), ("grass 0", 0.125)]);
    assert_eq!(shares("tree 0"), [("road 0", 0.25), ("road 1", 0.25), ("tree 0", 0.0), ("grass 0", 0.5)]);
}

#[test]
fn a_rule_within_a_group_binds_only_the_double() {
    let in_wood = Rule { within: Some("wood".into()), ..Rule::towards(["grass", "tree"], East, true) };
    let rules = vec![in_wood, Rule::towards(["grass", "road 0"], East, true)];
    let groups = [("wood", "tree", 1.0), ("wood", "grass", 1.0), ("root", "grass", 1.0)];
    let model = Model::compile(countryside(rules, &groups)).unwrap();
    // Trees occur only in the wood, so they need no double.
    assert_eq!(model.tiles.count(), 5);
    assert_eq!(neighbours(&model, "grass 0", East), ["road 0"]);
    assert_eq!(neighbours(&model, "grass 0 in wood", East), ["tree 0", "road 0"]);
}
