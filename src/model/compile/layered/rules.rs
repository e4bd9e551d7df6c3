//! Rules by layer: two stacks may touch if on each layer their sprites touch somewhere in a map.
//!
//! Whole stacks would make a flower on the grass a new kind of ground, which may touch only what it was seen beside.

use std::hash::Hash;

use bitvec::vec::BitVec;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::grid::{Direction, Grid};
use crate::model::compile::adjacent::{Pair, Pairs};
use crate::model::layers::{LayerId, MapLayers, SpriteId, Stack};
use crate::model::source::Brushes;
use crate::model::tiles::{Role, TileGrid, TileId, Tiles};

/// A sprite with this share of a side drawn runs on into the next cell.
const RUNS_ON: f64 = 0.25;

/// Allows what the grids show layer by layer, and lets stamps stand wherever their ground may.
pub fn allow_by_layer<'a>(
    tiles: &Tiles,
    brushes: &Brushes,
    grids: impl Iterator<Item = (&'a TileGrid, bool)> + Clone,
    pairs: &mut Pairs,
) {
    let Some(layers) = tiles.layers() else { return };
    let stacked = Vec::from_iter(tiles.listed().filter_map(|tile| Some((tile, tiles.stack(tile)?))));
    for way in tiles.topology().forward_directions() {
        let seen = FxHashSet::from_iter(grids.clone().flat_map(|(grid, wrap)| touching(tiles, grid, way, wrap)));
        let seen = Vec::from_iter(seen.iter().filter_map(|&Pair(a, _, b)| tiles.stack(a).zip(tiles.stack(b))));
        let by_layer = Vec::from_iter(layers.ids().map(|layer| followers(tiles, &stacked, &seen, layer)));
        let bonded =
            tiles_by(tiles, stacked.iter().map(|&(tile, _)| (roles_facing(tiles, tile, way.opposite()), tile)));
        let forward = Seams::of(tiles, layers, way, seen.iter().copied());
        let backward = Seams::of(tiles, layers, way.opposite(), seen.iter().map(|&(a, b)| (b, a)));
        for &(first, stack) in &stacked {
            let Some(mut row) = bonded.get(&Vec::from_iter(tiles.roles_beyond(first, way))).cloned() else { continue };
            for (followers, sprite) in by_layer.iter().zip(&**stack) {
                match followers.get(sprite) {
                    Some(allowed) => row &= allowed,
                    None => row.fill(false),
                }
            }
            for second in row.iter_ones().map(|tile| TileId(tile as u16)) {
                if forward.holds(tiles, first, second) && backward.holds(tiles, second, first) {
                    pairs.set(Pair(first, way, second), true);
                }
            }
        }
    }
    allow_stamps(tiles, brushes, pairs);
}

fn touching<'a>(
    tiles: &Tiles,
    sample: &'a TileGrid,
    way: Direction,
    wrap: bool,
) -> impl Iterator<Item = Pair> + use<'a> {
    let grid = Grid::new(tiles.topology(), sample.extent, wrap);
    grid.cells().filter_map(move |cell| {
        Some(Pair(sample.cells[cell.index()]?, way, sample.cells[grid.neighbour(cell, way)?.index()]?))
    })
}

fn tiles_by<K: Hash + Eq>(tiles: &Tiles, keyed: impl Iterator<Item = (K, TileId)>) -> FxHashMap<K, BitVec> {
    let mut sets = FxHashMap::default();
    for (key, tile) in keyed {
        sets.entry(key).or_insert_with(|| BitVec::repeat(false, tiles.count())).set(tile.index(), true);
    }
    sets
}

/// For each sprite of a layer, the tiles that may follow it as far as that layer goes.
fn followers(
    tiles: &Tiles,
    stacked: &[(TileId, &Stack)],
    seen: &[(&Stack, &Stack)],
    layer: LayerId,
) -> FxHashMap<Option<SpriteId>, BitVec> {
    let holding = tiles_by(tiles, stacked.iter().map(|&(tile, stack)| (stack[layer.0], tile)));
    let sprites = seen.iter().map(|(first, second)| (first[layer.0], second[layer.0])).chain([(None, None)]);
    let mut followers = FxHashMap::default();
    for (first, second) in FxHashSet::from_iter(sprites) {
        if let Some(holding) = holding.get(&second) {
            *followers.entry(first).or_insert_with(|| BitVec::repeat(false, tiles.count())) |= holding;
        }
    }
    followers
}

/// The tile's own roles in the structures that go on in this direction.
fn roles_facing(tiles: &Tiles, tile: TileId, way: Direction) -> Vec<Role> {
    tiles
        .roles_beyond(tile, way)
        .map(|role| Role { at: tiles.topology().next(role.at, way.opposite()), ..role })
        .collect()
}

/// Ties between layers. Where a drawing runs off its cell and its layer ends, as a roof's top does above the wall on
/// the layer below, the next cell must show on top what it shows in a map.
struct Seams {
    /// By tile, the sprites that run on.
    running: Vec<Vec<(LayerId, SpriteId)>>,
    /// By tile.
    tops: Vec<Option<SpriteId>>,
    seen: FxHashSet<(SpriteId, Option<SpriteId>)>,
}

impl Seams {
    fn of<'a>(
        tiles: &Tiles,
        layers: &MapLayers,
        way: Direction,
        seen: impl Iterator<Item = (&'a Stack, &'a Stack)>,
    ) -> Self {
        // Only a square's sides lie along the sides of its picture.
        let inked = layers.sprites.iter().filter(|(_, sprite)| tiles.topology().is_box() && sprite.ink(way) >= RUNS_ON);
        let inked = FxHashSet::from_iter(inked.map(|(&id, _)| id));
        let running = |stack: &Stack| Vec::from_iter(layers.visible(stack).filter(|(_, own)| inked.contains(own)));
        let top = |stack: &Stack| layers.visible(stack).next_back().map(|(_, sprite)| sprite);
        let ending = |(first, second): (&Stack, &'a Stack)| {
            let ending = running(first).into_iter().filter(|(layer, _)| second[layer.0].is_none());
            Vec::from_iter(ending.map(|(_, sprite)| (sprite, top(second))))
        };
        Self {
            running: tiles.ids().map(|tile| tiles.stack(tile).map(running).unwrap_or_default()).collect(),
            tops: tiles.ids().map(|tile| tiles.stack(tile).and_then(top)).collect(),
            seen: seen.flat_map(ending).collect(),
        }
    }

    fn holds(&self, tiles: &Tiles, first: TileId, second: TileId) -> bool {
        let goes_on = |layer: LayerId| tiles.stack(second).is_some_and(|stack| stack[layer.0].is_some());
        let is_met = |&(layer, sprite): &_| goes_on(layer) || self.seen.contains(&(sprite, self.tops[second.index()]));
        self.running[first.index()].iter().all(is_met)
    }
}

fn allow_stamps(tiles: &Tiles, brushes: &Brushes, pairs: &mut Pairs) {
    // By ground and direction, the tiles with a side that counts as that ground.
    let mut open = FxHashMap::<(TileId, Direction), Vec<TileId>>::default();
    for tile in tiles.listed() {
        let Some(ground) = tiles[tile].stacked.as_ref().and_then(|own| own.stands_on) else { continue };
        // A path that leaves the structure must go on, and cannot end at plain ground.
        let mut sprites = tiles.roles(tile).iter().flat_map(|role| &tiles.structure(role.structure).cells[&role.at]);
        if !sprites.any(|&sprite| brushes.is_ground(sprite)) {
            let sides =
                tiles.topology().level_directions().filter(|&way| tiles.roles_beyond(tile, way).next().is_none());
            sides.for_each(|way| open.entry((ground, way)).or_default().push(tile));
        }
    }
    for (&(ground, way), firsts) in open.iter().filter(|((_, way), _)| way.is_forward()) {
        for &second in open.get(&(ground, way.opposite())).into_iter().flatten() {
            firsts.iter().for_each(|&first| pairs.set(Pair(first, way, second), true));
        }
    }
    for stamp in tiles.structures.iter().flat_map(|structure| &structure.stamps) {
        let by_place = FxHashMap::from_iter(stamp.iter().copied());
        for (&(at, tile), way) in
            stamp.iter().flat_map(|cell| tiles.topology().forward_directions().map(move |way| (cell, way)))
        {
            by_place
                .get(&tiles.topology().next(at, way))
                .into_iter()
                .for_each(|&next| pairs.set(Pair(tile, way, next), true));
        }
    }
}

/// Forbids the stacks that touch in a negative sample, in all their variants.
pub fn forbid_stacks(tiles: &Tiles, sample: &TileGrid, pairs: &mut Pairs) {
    let touching = tiles.topology().forward_directions().flat_map(|way| touching(tiles, sample, way, false));
    let families = |Pair(a, way, b)| (tiles[a].family, way, tiles[b].family);
    let unwanted = FxHashSet::from_iter(
        touching.flat_map(|Pair(a, way, b)| [Pair(a, way, b), Pair(b, way.opposite(), a)]).map(families),
    );
    pairs.retain(|pair| !unwanted.contains(&families(pair)));
}

/// Drops the pairs that would cut a structure, whichever rule they came from.
pub fn keep_structures_whole(tiles: &Tiles, pairs: &mut Pairs) {
    if !tiles.structures.is_empty() {
        let sides = |side: &dyn Fn(TileId, Direction) -> Vec<Role>| {
            Vec::from_iter(tiles.ids().map(|tile| Direction::ALL.map(|way| side(tile, way))))
        };
        let wanted = sides(&|tile, way| tiles.roles_beyond(tile, way).collect());
        let offered = sides(&|tile, way| roles_facing(tiles, tile, way.opposite()));
        pairs.retain(|Pair(a, way, b)| wanted[a.index()][way.index()] == offered[b.index()][way.index()]);
    }
}
