//! Labels for the sides of hexagons. A slanted side is never drawn twice alike, so sides are always compared by look.

use super::classes::SIMILAR;
use super::strip::Strip;
use crate::grid::{Hexagon, Topology};
use crate::model::source::edge_labels::ANY;
use crate::model::source::tile_set::{SetTile, TileSet};

impl TileSet {
    /// First settings for hexagons that were labelled by their look. One with a single label gains no neighbour by
    /// turning, and is mostly a wood or a town with an up. The others turn if they may, and weigh little, since with
    /// six sides and twelve variants they would crowd out all plain ground.
    pub fn settle_hexagons(&mut self, may_turn: bool) {
        const SHARE_OF_A_MIXED_TILE: f64 = 0.03;
        let shape = self.cell_shape();
        let plain =
            self.tiles.iter().filter(|tile| tile.weight > 0.0 && tile.only_label(shape.topology).is_some()).count();
        for tile in &mut self.tiles {
            let is_mixed = tile.only_label(shape.topology).is_none();
            tile.set_turning(shape, is_mixed && may_turn);
            if is_mixed && plain > 0 {
                tile.weight = (1e4 * SHARE_OF_A_MIXED_TILE * plain as f64 / f64::from(tile.variants())).round() / 1e4;
            }
        }
    }
}

fn labels(tile: &SetTile, topology: Topology) -> impl Iterator<Item = &str> + Clone {
    topology.level_directions().map(|side| tile.edges[side.index()].trim_end_matches(['<', '>']))
}

/// Whether the tiles that have several looks are roads, coasts and the like, whose sides other tiles take up.
/// Otherwise their sides differ only because a tree or a rock reaches the rim.
fn lead_across(tiles: &[&mut SetTile], topology: Topology) -> bool {
    let is_shared =
        |label: &str| tiles.iter().filter(|tile| labels(tile, topology).any(|own| own == label)).count() > 1;
    let leads = |tile: &&&mut SetTile| {
        let own = Vec::from_iter(labels(tile, topology));
        own.chunks(2).all(|ends| ends[0] == ends[1]) || own.into_iter().all(is_shared)
    };
    let mixed = Vec::from_iter(tiles.iter().filter(|tile| tile.only_label(topology).is_none()));
    2 * mixed.iter().copied().filter(leads).count() > mixed.len()
}

/// Gives each tile one label all round: the plain look that it shows most, or else a new one.
fn make_terrains(tiles: &mut [&mut SetTile], topology: Topology, mut looks: usize) {
    let plain = Vec::from_iter(tiles.iter().filter_map(|tile| tile.only_label(topology)).map(String::from));
    for tile in tiles {
        let shown = |look: &&String| labels(tile, topology).filter(|own| own == *look).count();
        let most = plain.iter().max_by_key(shown).filter(|look| shown(look) >= 3).cloned();
        looks += usize::from(most.is_none());
        let label = most.unwrap_or(format!("e{looks}"));
        topology.level_directions().for_each(|side| tile.edges[side.index()].clone_from(&label));
    }
}

/// The nearest look that is known gives a side its label. A look is known both ways round.
pub fn label(set: &mut TileSet, hexagon: Hexagon) {
    let (mut known, mut looks) = (Vec::<(Strip, String)>::new(), 0);
    for tile in &mut set.tiles {
        for side in set.topology.level_directions() {
            let strip = Strip::of_hexagon(&tile.pictures[0], hexagon, side);
            let nearest = known.iter().map(|(other, _)| strip.unlikeness(other, SIMILAR)).zip(0..).min();
            let at = nearest.filter(|&(value, _)| value <= SIMILAR).map_or(known.len(), |(_, at)| at);
            if at == known.len() {
                looks += 1;
                let backwards = strip.reversed();
                if strip.unlikeness(&backwards, SIMILAR) <= SIMILAR {
                    known.push((strip, format!("e{looks}")));
                } else {
                    known.extend([(strip, format!("e{looks}>")), (backwards, format!("e{looks}<"))]);
                }
            }
            tile.edges[side.index()] = known[at].1.clone();
        }
    }
    let shape = set.cell_shape();
    let (mut whole, things): (Vec<_>, Vec<_>) = set
        .tiles
        .iter_mut()
        .partition(|tile| shape.is_covered_by(&tile.pictures[0]) || shape.is_filled_by(&tile.pictures[0]));
    // A house without ground under it is meant for another layer.
    for tile in things.into_iter().filter(|_| !whole.is_empty()) {
        tile.weight = 0.0;
        shape.topology.level_directions().for_each(|side| tile.edges[side.index()] = ANY.into());
    }
    if !lead_across(&whole, shape.topology) {
        make_terrains(&mut whole, shape.topology, looks);
    }
    // A tile's symmetry depends on its labels.
    set.tiles
        .iter_mut()
        .filter(|tile| tile.turns && tile.pictures.len() == 1)
        .for_each(|tile| tile.set_turning(shape, true));
}
