//! Finds a map's surfaces: the sprites that fill areas, and the sprites that edge those areas.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use crate::grid::{Pos, Topology};
use crate::model::layers::{Ground, LayerId, MapLayers, SpriteId};
use crate::model::pictures::Colour;
use crate::model::source::StackGrid;

const MOST_GROUNDS: usize = 8;
/// Fills that mix freely and whose mean colours are nearer than this are variations of one.
const SAME_COLOUR: u8 = 36;
/// An edge lies no further than this from its fill on the sheet, in columns or rows.
const NEAR_ON_SHEET: i32 = 4;

/// Where a sprite is in the map, and what lies beside it on its own layer.
#[derive(Default)]
struct Use {
    places: Vec<(Pos, LayerId)>,
    beside: [BTreeSet<Option<SpriteId>>; 6],
}

struct Finder<'a> {
    layers: &'a MapLayers,
    map: &'a StackGrid,
    uses: BTreeMap<SpriteId, Use>,
    grounds: Vec<Ground>,
}

/// The largest comes first. Only those that the map's author has defined have names.
pub fn find(layers: &MapLayers, map: &StackGrid) -> Vec<Ground> {
    let mut finder = Finder { layers, map, uses: uses(layers, map), grounds: Vec::new() };
    let is_used = |ground: &&Ground| ground.fills.iter().any(|sprite| finder.uses.contains_key(sprite));
    finder.grounds = layers.grounds.iter().filter(is_used).cloned().collect();
    finder.add_fills();
    let mut grounds = std::mem::take(&mut finder.grounds);
    grounds.retain(|ground| !ground.name.is_empty() || finder.is_large(ground));
    grounds.sort_by_cached_key(|ground| Reverse(finder.places(&ground.fills).count()));
    let mut unnamed = 0..MOST_GROUNDS;
    grounds.retain(|ground| unnamed.next().is_some() || !ground.name.is_empty());
    finder.grounds = grounds;
    // An edge between two surfaces belongs to the smaller.
    for ground in (0..finder.grounds.len()).rev() {
        finder.add_edges(ground);
    }
    finder.grounds
}

fn uses(layers: &MapLayers, map: &StackGrid) -> BTreeMap<SpriteId, Use> {
    let mut uses = BTreeMap::<SpriteId, Use>::new();
    for (pos, stack) in map.iter() {
        for (layer, sprite) in layers.visible(stack) {
            let own = uses.entry(sprite).or_default();
            own.places.push((pos, layer));
            for (beside, way) in own.beside.iter_mut().zip(map.topology.level_directions()) {
                beside.extend(map.get(map.topology.next(pos, way)).map(|next| next[layer.0]));
            }
        }
    }
    uses
}

impl Finder<'_> {
    fn places<'a>(&'a self, sprites: &'a [SpriteId]) -> impl Iterator<Item = (Pos, LayerId)> + 'a {
        sprites.iter().filter_map(|sprite| self.uses.get(sprite)).flat_map(|own| own.places.iter().copied())
    }

    fn is_free(&self, sprite: SpriteId) -> bool {
        !self.grounds.iter().any(|ground| ground.has(sprite))
    }

    /// Whether the sprite has been seen with one of these on each of its sides, which an edge never has.
    fn is_amid(&self, sprite: SpriteId, others: &[SpriteId]) -> bool {
        let sides = &self.uses[&sprite].beside[..self.map.topology.level_directions().count()];
        sides.iter().all(|beside| others.iter().any(|&other| beside.contains(&Some(other))))
    }

    fn add_fills(&mut self) {
        // A diamond fills half of its picture, and a hexagon three quarters.
        let whole = match self.map.topology {
            Topology::Staggered(_) => 0.45,
            topology => {
                if topology.is_hex() {
                    0.65
                } else {
                    0.97
                }
            }
        };
        let opaque = self.uses.keys().copied().filter(|sprite| self.layers.sprites[sprite].coverage() > whole);
        let mut opaque = Vec::from_iter(opaque.map(|sprite| (sprite, self.layers.sprites[&sprite].picture.mean())));
        opaque.sort_by_key(|(sprite, _)| Reverse(self.uses[sprite].places.len()));
        // A rare variation may touch only other rare variations, and joins in the second round.
        for &(sprite, colour) in opaque.iter().chain(&opaque) {
            if !self.is_free(sprite) {
                continue;
            }
            let repeats = self.is_amid(sprite, &[sprite]);
            let takes = |ground: &Ground| {
                let first = ground.fills.iter().find_map(|own| self.layers.sprites.get(own));
                let is_alike = first.is_some_and(|first| first.picture.mean().distance(colour) < SAME_COLOUR);
                self.is_amid(sprite, &ground.fills) && (is_alike || !repeats)
            };
            match self.grounds.iter().position(takes) {
                Some(ground) => self.grounds[ground].fills.push(sprite),
                None if repeats => self.grounds.push(Ground { fills: vec![sprite], ..Ground::default() }),
                None => {}
            }
        }
    }

    /// The middle of a large roof repeats too, but it covers little, and lies on something else.
    fn is_large(&self, ground: &Ground) -> bool {
        let is_lowest = |&(pos, layer): &(Pos, LayerId)| {
            self.map.get(pos).and_then(|stack| self.layers.visible(stack).next()).is_some_and(|(own, _)| own == layer)
        };
        let (all, lowest) = (self.places(&ground.fills).count(), self.places(&ground.fills).filter(is_lowest).count());
        let share = if 2 * lowest > all { 0.004 } else { 0.015 };
        all >= 4 && all as f64 >= share * self.map.cells.len() as f64
    }

    /// An edge lies near the fill in the map and on the sheet, and has the fill's colours.
    fn add_edges(&mut self, index: usize) {
        let ground = &self.grounds[index];
        let ends_at_nothing = || {
            let own_layers = BTreeSet::from_iter(self.places(&ground.fills).map(|(_, layer)| layer));
            let empty = self.map.iter().filter(|(_, stack)| own_layers.iter().all(|own| stack[own.0].is_none()));
            empty.count() * 10 > self.map.cells.len()
        };
        // The largest surface is what the others lie in, so the edges are theirs.
        if !ground.name.is_empty() || (index == 0 && !ends_at_nothing()) {
            return;
        }
        let fills = Vec::from_iter(ground.fills.iter().map(|sprite| &self.layers.sprites[sprite]));
        let coarse = |colour: &Colour| colour.0.map(|channel| channel >> 3);
        let palette = FxHashSet::from_iter(fills.iter().flat_map(|fill| fill.picture.pixels()).map(coarse));
        let suits = |sprite: &SpriteId| {
            let own = &self.layers.sprites[sprite];
            let is_near = own.place.map(|place| {
                let on_sheet = fills.iter().filter_map(|fill| fill.place).filter(|fill| fill.sheet == place.sheet);
                on_sheet.map(|fill| fill.at - place.at).any(|by| by.x.abs().max(by.y.abs()) <= NEAR_ON_SHEET)
            });
            let pixels = own.picture.pixels();
            let shared = || pixels.iter().filter(|pixel| palette.contains(&coarse(pixel))).count() as f64;
            is_near != Some(false) && shared() >= if is_near.is_some() { 0.08 } else { 0.3 } * pixels.len() as f64
        };
        let mut candidates = Vec::from_iter(self.uses.keys().copied().filter(|&own| self.is_free(own)).filter(suits));
        let near = |sprites: &[SpriteId]| {
            let (topology, places) = (self.map.topology, self.places(sprites));
            Vec::from_iter(places.flat_map(|(pos, _)| topology.surroundings().map(move |by| topology.sum(pos, by))))
        };
        let (mut reached, mut edges) = (FxHashSet::from_iter(near(&ground.fills)), Vec::new());
        loop {
            let touches = |sprite: &mut SpriteId| self.uses[sprite].places.iter().any(|(pos, _)| reached.contains(pos));
            let found = Vec::from_iter(candidates.extract_if(.., touches));
            if found.is_empty() {
                break;
            }
            reached.extend(near(&found));
            edges.extend(found);
        }
        self.grounds[index].edges = edges;
    }
}
