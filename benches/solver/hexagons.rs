//! What a hexagonal cell costs beside a square one, with as many tiles under the same kind of rule.

use std::sync::Arc;

use wavesmith::Extent;
use wavesmith::internals::document::Document;
use wavesmith::internals::grid::{Stagger, Topology};
use wavesmith::internals::model::{Colour, Origin, Picture, SetTile, Source, TileSet};
use wavesmith::internals::ops::fill;

use super::cases::Case;
use super::check::Judge;
use super::clock::{mean, timed};
use super::settings::WithSetting;

/// Each side has one of two labels, and the tiles go through all the ways to label the sides, as often as it takes.
fn wang_tiles(topology: Topology, count: usize) -> Source {
    let tile = |number: usize| {
        let mut tile = SetTile::upright(
            format!("t{number}"),
            Picture::filled(2, 2, Colour::rgb(number as u8, (number >> 8) as u8, 0)),
        );
        for (bit, side) in topology.directions().iter().enumerate() {
            tile.edges[side.index()] = format!("{}{}", side.axis(), number >> bit & 1);
        }
        SetTile { weight: 1.0 + (number % 7) as f64, ..tile }
    };
    let set = TileSet { topology, tiles: (0..count).map(tile).collect(), ..TileSet::default() };
    Source::new("wang", Origin::TileSet(Arc::new(set)))
}

pub fn beside_squares(_: &[Case]) {
    const SIDE: u32 = 512;
    println!("| Tiles | ns a square | ns a hexagon | Ratio |\n| --- | --- | --- | --- |");
    for count in [64, 128, 256] {
        let per_cell = |topology, seed| {
            let source = wang_tiles(topology, count);
            let generate = || {
                fill(
                    &Document::new(source.clone(), Some(Extent::flat(SIDE, SIDE)))?.with_seed(seed),
                    Default::default(),
                )
            };
            let (output, seconds) = timed(generate);
            let output = output.expect("every way to label the sides has its tile");
            if seed == 1 && topology.is_hex() {
                Judge::of(&source).check(&output);
            }
            seconds * 1e9 / f64::from(SIDE * SIDE)
        };
        // The shapes take turns, so that a busy spell slows both.
        let rounds = [1, 2, 3, 4, 5]
            .map(|seed| [Topology::Square, Topology::Hex(Stagger::POINTY)].map(|own| per_cell(own, seed)));
        let [square, hexagon] = [0, 1].map(|shape| mean(rounds.map(|round| round[shape])));
        println!("| {count} | {square:.0} | {hexagon:.0} | {:.2} |", hexagon / square);
    }
}
