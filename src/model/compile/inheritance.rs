//! A piece that is made of tiles may touch whatever those tiles may.

use rustc_hash::FxHashMap;

use super::adjacent::{Pair, Pairs};
use crate::model::tiles::{TileId, Tiles};

/// Gives the open sides of pieces the pairs of their tiles, whichever rules those pairs came from. A pair that a rule
/// has forbidden by name stays forbidden.
pub(super) fn apply(tiles: &Tiles, pairs: &mut Pairs) {
    let mut heirs = FxHashMap::<TileId, Vec<TileId>>::default();
    let mut turned = FxHashMap::<TileId, Vec<_>>::default();
    for atom in tiles.ids() {
        match (tiles.made_of(atom), tiles[atom].atom.and_then(|own| own.made_of)) {
            (Some(tile), _) => heirs.entry(tile).or_default().push(atom),
            (None, Some((tile, orientation))) => turned.entry(tile).or_default().push((atom, orientation)),
            (None, None) => {}
        }
    }
    if heirs.is_empty() {
        return;
    }
    let with_heirs = |tile: TileId| heirs.get(&tile).into_iter().flatten().copied().chain([tile]);
    let is_ground = |tile| tiles.topology().level_directions().all(|way| pairs.allows(Pair(tile, way, tile)));
    let mut inherited = Vec::new();
    for Pair(tile, way, other) in pairs.iter() {
        for &atom in heirs.get(&tile).into_iter().flatten() {
            inherited.extend(with_heirs(other).map(|other| Pair(atom, way, other)));
        }
        // A piece may turn although its tiles do not. It then meets only what is the same from every side.
        for &(atom, by) in turned.get(&tile).into_iter().flatten() {
            let other = tiles.reoriented(other, by).or(is_ground(other).then_some(other));
            inherited.extend(other.map(|other| Pair(atom, tiles.topology().turned_side(by, way), other)));
        }
    }
    inherited.into_iter().for_each(|pair| pairs.allow_unless_forbidden(pair));
}
