//! Labels for the sides of hexagons. A slanted side is never drawn twice alike, so sides are always compared by look.

use super::classes::SIMILAR;
use super::strip::Strip;
use crate::grid::Hexagon;
use crate::model::source::tile_set::TileSet;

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
    // A tile's symmetry depends on its labels.
    let shape = set.cell_shape();
    set.tiles
        .iter_mut()
        .filter(|tile| tile.turns && tile.pictures.len() == 1)
        .for_each(|tile| tile.set_turning(shape, true));
}
