//! Edge labels from how flat tiles look, and from where the artist drew them on their sheet.

mod classes;
mod hexagons;
mod pixels;
mod strip;

use rustc_hash::FxHashMap;

use super::edge_labels::matching;
use super::tile_set::TileSet;
use crate::grid::Direction;
use crate::model::pictures::Picture;
use classes::{Classes, SIMILAR};
use strip::Strip;

impl TileSet {
    /// Replaces every label, so that sides that look alike may meet. Art whose sides match pixel for pixel is held to
    /// that, since there a pixel's difference is meant.
    pub fn label_edges_by_look(&mut self) {
        if let Some(hexagon) = self.cell_shape().hexagon().filter(|_| !self.topology.has_levels()) {
            return hexagons::label(self, hexagon);
        }
        self.label_edges_by_pixels();
        if self.topology.has_levels() || self.has_exact_sides() {
            return;
        }
        let pictures: Vec<_> = self.tiles.iter().map(|tile| &tile.pictures[0]).collect();
        let axes = [Direction::East, Direction::South].map(|way| Classes::find(&pictures, way, &self.drawn_pairs(way)));
        let labels = labels_of(&axes);
        for (at, tile) in self.tiles.iter_mut().enumerate() {
            let [[west, east], [north, south]] =
                [0, 1].map(|axis| axes[axis].of_tile(at).map(|class| &labels[axis][&class]));
            // A label reads clockwise, which runs against the strips on the left and at the bottom.
            tile.edges[Direction::West.index()] = matching(west, Direction::East);
            tile.edges[Direction::East.index()] = east.clone();
            tile.edges[Direction::North.index()] = north.clone();
            tile.edges[Direction::South.index()] = matching(south, Direction::North);
        }
    }

    /// Whether most sides have a partner under the present labels.
    fn has_exact_sides(&self) -> bool {
        let turns = self.tiles.iter().any(|tile| tile.turns);
        let key = |label: &str, side: Direction| {
            if turns { (label.trim_end_matches(['<', '>']).to_owned(), None) } else { (label.to_owned(), Some(side)) }
        };
        let sides = || self.tiles.iter().flat_map(|tile| tile.edges.iter().zip(Direction::FLAT));
        let mut counts = FxHashMap::default();
        sides().for_each(|(label, side)| *counts.entry(key(label, side)).or_insert(0) += 1);
        // A side that may turn always meets its own mirror image, which shows nothing.
        let partners =
            |(label, side): &(&String, Direction)| counts.get(&key(&matching(label, *side), side.opposite()));
        10 * sides().filter(|side| partners(side).is_some_and(|&count| count > usize::from(turns))).count()
            >= 9 * sides().count()
    }

    /// Each two tiles, by index, of which the second lies in the direction `way` from the first on a sheet.
    pub(crate) fn drawn_pairs(&self, way: Direction) -> Vec<[usize; 2]> {
        let index: FxHashMap<&String, usize> = self.tiles.iter().map(|tile| &tile.name).zip(0..).collect();
        let mut pairs = Vec::new();
        for sheet in self.artists_sheets() {
            let pair = |(place, name)| Some([*index.get(name)?, *index.get(sheet.tiles.get(place + way.step())?)?]);
            pairs.extend(sheet.named().filter_map(pair));
        }
        pairs
    }
}

/// Whether copies of a flat tile would lie side by side without a plain seam.
pub fn is_seamless(tile: &Picture) -> bool {
    let seam = |way: Direction| Strip::of(tile, way).mean_unlikeness(&Strip::of(tile, way.opposite()));
    let (across, down) = (seam(Direction::East), seam(Direction::South));
    // Bricks and planks have a joint along one side.
    across.min(down) <= SIMILAR / 2 && across.max(down) <= 2 * SIMILAR
}

/// A label for each class on each axis. No two classes on an axis share one, but a class takes the label of its like
/// on the other axis and the reverse of its mirror image's, so that the labels hold for tiles that turn.
fn labels_of(axes: &[Classes; 2]) -> [FxHashMap<usize, String>; 2] {
    let mut known: Vec<(Strip, String)> = Vec::new();
    axes.each_ref().map(|classes| {
        let (mut labels, mut is_taken) = (FxHashMap::default(), vec![false; known.len()]);
        for (class, strip) in classes.typical_sides() {
            let free = (0..known.len()).filter(|&at| !is_taken[at]);
            let nearest = free.map(|at| (strip.unlikeness(&known[at].0, SIMILAR), at)).min();
            let at = nearest.filter(|&(value, _)| value <= SIMILAR).map_or(known.len(), |(_, at)| at);
            if at == known.len() {
                let (label, backwards) = (format!("e{}", at + 1), strip.reversed());
                if strip.unlikeness(&backwards, SIMILAR / 2) <= SIMILAR / 2 {
                    known.push((strip.clone(), label));
                } else {
                    known.extend([(strip.clone(), format!("{label}>")), (backwards, format!("{label}<"))]);
                }
                is_taken.resize(known.len(), false);
            }
            is_taken[at] = true;
            labels.insert(class, known[at].1.clone());
        }
        labels
    })
}
