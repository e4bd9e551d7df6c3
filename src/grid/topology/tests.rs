//! Neighbours, turns and offsets, on every flat topology.

use crate::grid::{Bounds, Enclosure, Pos, Stagger, Topology};

fn all() -> impl Iterator<Item = Topology> {
    let staggers = [Stagger::POINTY, Stagger::FLAT].map(|own| [own, Stagger { is_even: true, ..own }]).concat();
    staggers.into_iter().flat_map(|own| [Topology::Hex(own), Topology::Staggered(own)]).chain([Topology::Square])
}

fn near() -> impl Iterator<Item = Pos> {
    Bounds::between(Pos::flat(-3, -3), Pos::flat(3, 3)).positions()
}

fn neighbours(topology: Topology, x: i32, y: i32) -> Vec<[i32; 2]> {
    Vec::from_iter(topology.level_directions().map(|way| topology.next(Pos::flat(x, y), way)).map(|at| [at.x, at.y]))
}

#[test]
fn neighbours_are_those_of_tiled() {
    let (pointy, flat) = (Topology::Hex(Stagger::POINTY), Topology::Hex(Stagger { is_even: true, ..Stagger::FLAT }));
    assert_eq!(neighbours(pointy, 2, 2), [[1, 2], [3, 2], [1, 1], [2, 3], [2, 1], [1, 3]]);
    assert_eq!(neighbours(pointy, 2, 1), [[1, 1], [3, 1], [2, 0], [3, 2], [3, 0], [2, 2]]);
    assert_eq!(neighbours(flat, 2, 2), [[1, 2], [3, 3], [2, 1], [2, 3], [3, 2], [1, 3]]);
    assert_eq!(neighbours(Topology::Staggered(Stagger::POINTY), 2, 2), [[1, 1], [2, 3], [2, 1], [1, 3]]);
}

#[test]
fn turning_keeps_lengths_and_composes() {
    for (topology, offset) in all().flat_map(|own| near().map(move |offset| (own, offset))) {
        for first in topology.orientations() {
            let turned = topology.turned(first, offset);
            assert_eq!(topology.squared_length(turned), topology.squared_length(offset));
            for second in topology.orientations() {
                assert_eq!(topology.turned(first.then(second), offset), topology.turned(second, turned));
            }
        }
    }
}

#[test]
fn a_shape_has_the_same_offsets_wherever_it_lies() {
    let shape = [Pos::flat(1, 0), Pos::flat(0, 1), Pos::flat(0, 2), Pos::flat(1, 1)];
    for topology in all() {
        let offsets_at = |place| {
            let moved = shape.map(|offset| topology.sum(place, offset));
            let Enclosure { corner, extent } = topology.enclose(moved).unwrap();
            let offsets = moved.map(|pos| topology.difference(pos, corner));
            assert_eq!(Bounds::around(offsets), Some(Bounds::of(extent)));
            offsets
        };
        assert!(near().all(|place| offsets_at(place) == offsets_at(Pos::default())));
    }
}
