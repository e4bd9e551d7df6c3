//! How much a map resembles its sample, from the two grids of numbers alone, with none of the matcher's logic.

use std::collections::{BTreeMap, BTreeSet};

use wavesmith::internals::document::Document;
use wavesmith::internals::formats::TiledOrigin;

/// Maps of real games, in the corpus.
pub const MAPS: [&str; 7] = [
    "tiled/desert.tmx",
    "tiled/orthogonal-outside.tmx",
    "maps/platformer/tilemaps/platformer.tmx",
    "maps/tuxemon/maps/cotton_town.tmx",
    "maps/tuxemon/maps/player_house_downstairs.tmx",
    "maps/tuxemon/maps/route1.tmx",
    "maps/tuxemon/maps/route2.tmx",
];

/// For each cell, row by row, the tile on each layer. 0 is none.
pub struct Layers {
    width: usize,
    cells: Vec<Vec<u32>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Likeness {
    /// The share of the sample's kinds of tile, by layer, that the output has.
    pub variety: f64,
    /// Jensen-Shannon, in bits, between the frequencies of touching pairs.
    pub divergence: f64,
    /// The share of the output's busy 10×10 windows that stand in the sample.
    pub copied: f64,
    /// Touching pairs that the sample lacks.
    pub strangers: f64,
}

impl Layers {
    /// The sample and the output of a document that was made from a Tiled map.
    pub fn of(document: &Document) -> [Self; 2] {
        let (source, tiles) = (document.source(), document.tiles());
        let (map, stacks) = (
            source.map().expect("the source is a map"),
            &source.tile_set().and_then(TiledOrigin::of).expect("so it has stacks").stacks,
        );
        let stack = |name: &str| stacks[name].clone();
        let sample = map.names.iter().flatten().map(|name| stack(name)).collect();
        let gids =
            |tile| tiles.stack(tile).expect("a map's tile").iter().map(|own| own.map_or(0, |own| own.0)).collect();
        let output = document.choices().iter().map(|(_, tile)| gids(tile)).collect();
        [
            Self { width: map.extent.x as usize, cells: sample },
            Self { width: document.size().x as usize, cells: output },
        ]
    }

    fn kinds(&self) -> BTreeSet<(usize, u32)> {
        self.cells.iter().flat_map(|stack| stack.iter().copied().enumerate()).filter(|&(_, tile)| tile != 0).collect()
    }

    /// By layer, whether it lies across, and its two tiles.
    fn pairs(&self) -> BTreeMap<(usize, bool, u32, u32), f64> {
        let mut pairs = BTreeMap::new();
        for (at, stack) in self.cells.iter().enumerate() {
            let right = self.cells.get(at + 1).filter(|_| (at + 1) % self.width != 0);
            for (is_across, next) in [(true, right), (false, self.cells.get(at + self.width))] {
                for (layer, (&a, &b)) in stack.iter().zip(next.into_iter().flatten()).enumerate() {
                    if a != 0 || b != 0 {
                        *pairs.entry((layer, is_across, a, b)).or_default() += 1.0;
                    }
                }
            }
        }
        pairs
    }

    fn busy_windows(&self) -> Vec<Vec<&Vec<u32>>> {
        const SIDE: usize = 10;
        let [across, down] = [self.width, self.cells.len() / self.width].map(|side| (side + 1).saturating_sub(SIDE));
        let window = |at: usize| -> Vec<_> {
            (0..SIDE * SIDE)
                .map(|i| &self.cells[(at / across + i / SIDE) * self.width + at % across + i % SIDE])
                .collect()
        };
        (0..across * down).map(window).filter(|window| BTreeSet::from_iter(window).len() >= 4).collect()
    }
}

impl Likeness {
    pub fn of(document: &Document) -> Self {
        let [sample, output] = Layers::of(document);
        let (known, found) = (sample.pairs(), output.pairs());
        let totals: [f64; 2] = [&known, &found].map(|pairs| pairs.values().sum());
        let term = |own: f64, other: f64| if own > 0.0 { own * (2.0 * own / (own + other)).log2() / 2.0 } else { 0.0 };
        let shares = BTreeSet::from_iter(known.keys().chain(found.keys()))
            .into_iter()
            .map(|pair| [known.get(pair).unwrap_or(&0.0) / totals[0], found.get(pair).unwrap_or(&0.0) / totals[1]]);
        let (known_windows, windows) = (BTreeSet::from_iter(sample.busy_windows()), output.busy_windows());
        Self {
            variety: sample.kinds().intersection(&output.kinds()).count() as f64 / sample.kinds().len() as f64,
            divergence: shares.map(|[p, q]| term(p, q) + term(q, p)).sum(),
            copied: windows.iter().filter(|&window| known_windows.contains(window)).count() as f64
                / windows.len().max(1) as f64,
            strangers: found
                .iter()
                .filter(|(pair, _)| !known.contains_key(pair))
                .fold(0.0, |sum, (_, count)| sum + count),
        }
    }
}
